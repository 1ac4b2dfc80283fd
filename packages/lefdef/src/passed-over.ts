// The statements that are passed over with no warning, since neither a placement nor a guide can break them. Any other
// that a reader does not take is counted as not kept. docs/lefdef.md has the same lists.
import { matcherOf } from "@cellroute/text";

/** By where they stand. `*` is for any letters. */
export const PASSED_OVER = {
  library:
    "VERSION BUSBITCHARS DIVIDERCHAR USEMINSPACING CLEARANCEMEASURE VIARULE SPACING BEGINEXT *ANTENNA* " +
    "LEF58_MAXFLOATING* LEF58_METALWIDTHVIAMAP",
  routingLayer:
    "MASK DIAG* MINSIZE *MINWIDTH MAXWIDTH WIREEXTENSION *MINIMUMCUT *MINSTEP *MINENCLOSEDAREA *PROTRUSIONWIDTH " +
    "ENDOFLINE *NOTCH* SAMENET *LENGTHTHRESHOLD *ANTENNA* *DENSITY* *FILL* HEIGHT THICKNESS SHRINKAGE CAPMULTIPLIER " +
    "LEF58_AREA LEF58_WIDTH* LEF58_PITCH LEF58_RECTONLY LEF58_RIGHTWAYONGRIDONLY",
  cutLayer: "MASK *SPACING* *ENCLOSURE* *ANTENNA* *DENSITY* LEF58_CUTCLASS LEF58_KEEPOUTZONE",
  implantLayer: "MASK",
  site: "",
  via: "VIARULE PATTERN*",
  rule: "HARDSPACING VIA VIARULE USEVIA* MINCUTS",
  macro: "FOREIGN EEQ SOURCE DENSITY",
  pin: "CLASS SHAPE TAPERRULE NETEXPR *SENSITIVITY *ANTENNA*",
  floorplan: "",
  component: "SOURCE EEQMASTER WEIGHT",
  blockage: "PUSHDOWN EXCEPTPGNET MASK OPC",
  net: "SOURCE ORIGINAL WEIGHT ESTCAP FREQUENCY VOLTAGE XTALK FIXEDBUMP SHAPE MASK",
} as const;

export type Scope = keyof typeof PASSED_OVER;

/** What versions before 5.6 say of timing, power, noise and slots, and of where things come from. */
const OBSOLETE =
  "NAMESCASESENSITIVE NOWIREEXTENSIONATPIN MINFEATURE DIELECTRIC LEQ FOREIGN GENERATE GENERATOR TIMING CLOCKTYPE " +
  "TOPOFSTACKONLY POWER LEAKAGE *CAPACITANCE *RESISTANCE MAXDELAY MAXLOAD CORRECTIONTABLE IV_TABLES IRDROP DRIVECELL " +
  "RISE* FALL* EDGERATE* CURRENT* PULLDOWNRES TIEOFFR VHI VLO *NOISE* *SLOT* SPLITWIREWIDTH";

const matchers = new Map(
  Object.entries(PASSED_OVER).map(([scope, list]) => [scope, `${list} ${OBSOLETE}`.trim().split(" ").map(matcherOf)]),
);

export function isPassedOver(scope: Scope, keyword: string): boolean {
  return matchers.get(scope)?.some((matches) => matches(keyword)) ?? false;
}
