// A made-up technology and cell library. Lengths are in nanometres, which are the DEF's units.
import type { Features, LayoutFeature } from "./toy-features.js";

export const SITE_WIDTH = 200;
export const ROW_HEIGHT = 1600;
export const PITCH = 200;
export const LAYER_COUNT = 6;
export const WIRE = 100;
/** Between two edges of the type `hot`, in sites. */
export const EDGE_SPACING = 2;
/** The part of a macro with an outline that is left out, at its upper right corner. */
export const NOTCH = { rows: 2, sites: 20 };

export interface ToyMaster {
  readonly name: string;
  readonly sites: number;
  readonly rows: number;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly kind: "CORE" | "CORE SPACER" | "CORE WELLTAP" | "BLOCK";
  /** For one that has rows of its own. */
  readonly site?: "highv" | "twin";
}

const gate = (name: string, sites: number, inputs: string, rows = 1): ToyMaster => ({
  name,
  sites,
  rows,
  inputs: inputs.split(" "),
  outputs: ["Y"],
  kind: "CORE",
});
const bus = (name: string) => Array.from({ length: 8 }, (_, bit) => `${name}[${bit}]`);

export const GATES = [
  gate("INV", 3, "A"),
  gate("NAND2", 4, "A B"),
  gate("NOR3", 5, "A B C"),
  gate("XOR2", 7, "A B"),
  gate("AOI22", 8, "A B C D"),
];
export const FLIP_FLOP = gate("DFF", 14, "D CK");
export const TALL_GATES = [gate("MUX2_2R", 5, "A B S", 2), gate("ADD_3R", 6, "A B C", 3)];
export const FILLER: ToyMaster = { name: "FILL", sites: 1, rows: 1, inputs: [], outputs: [], kind: "CORE SPACER" };
export const MACRO: ToyMaster = { name: "RAM", sites: 48, rows: 6, inputs: bus("D"), outputs: bus("Q"), kind: "BLOCK" };

export const WIDE_FILLERS = [2, 3].map((sites): ToyMaster => ({ ...FILLER, name: `FILL${sites}`, sites }));
export const TAP: ToyMaster = { ...FILLER, name: "TAP", sites: 2, kind: "CORE WELLTAP" };
/** By master of one row: its like for the rows of the site `highv`. */
export const HIGH_VOLTAGE = new Map(
  [...GATES, FLIP_FLOP, FILLER, ...WIDE_FILLERS].map((master) => [
    master,
    { ...master, name: `${master.name}_HV`, site: "highv" } as const,
  ]),
);

/** The edges of a master that have the type `hot`, where the library has edge spacing. */
export function hotEdgesOf({ name }: ToyMaster): readonly ("LEFT" | "RIGHT")[] {
  if (/^(DFF|MUX2)/.test(name)) return ["LEFT", "RIGHT"];
  return name.startsWith("XOR2") ? ["RIGHT"] : [];
}

/** Whether a master lacks SYMMETRY X, where the library limits symmetry. */
export const staysUpright = ({ name }: ToyMaster) => name === "NOR3";

const microns = (...lengths: number[]) => lengths.map((length) => length / 1000).join(" ");

function layerText(layer: number): string {
  const rules = `PITCH ${microns(PITCH)} ; WIDTH ${microns(WIRE)} ; SPACING ${microns(PITCH - WIRE)} ;`;
  const direction = layer % 2 === 1 ? "HORIZONTAL" : "VERTICAL";
  const cut = layer < LAYER_COUNT ? `LAYER V${layer}\n  TYPE CUT ;\nEND V${layer}\n` : "";
  return `LAYER M${layer}\n  TYPE ROUTING ; DIRECTION ${direction} ;\n  ${rules}\nEND M${layer}\n${cut}`;
}

function masterText(master: ToyMaster, features: Features): string {
  const { name, sites, rows, inputs, outputs, kind } = master;
  const [width, height] = [sites * SITE_WIDTH, rows * ROW_HEIGHT];
  const pinText = (pin: string, direction: string, use: string, layer: string, rects: number[][]) => {
    const port = rects.map((rect) => ` RECT ${microns(...rect)} ;`).join("");
    return `  PIN ${pin}\n    DIRECTION ${direction} ; USE ${use} ;\n    PORT LAYER ${layer} ;${port} END\n  END ${pin}\n`;
  };
  const signals = [...inputs, ...outputs].map((pin, i, all) => {
    const [direction, use] = [i < inputs.length ? "INPUT" : "OUTPUT", pin === "CK" ? "CLOCK" : "SIGNAL"];
    if (kind === "BLOCK") return pinText(pin, direction, use, "M3", [[0, 450 + 400 * i, PITCH, 450 + 400 * i + WIRE]]);
    const left = Math.floor((i * (sites - 1)) / (all.length - 1)) * SITE_WIDTH + WIRE / 2;
    return pinText(pin, direction, use, "M1", [[left, 400, left + WIRE, i < inputs.length ? 900 : 1200]]);
  });
  const rails = ["GROUND", "POWER"].map((use, parity) => {
    const edges = Array.from({ length: rows + 1 }, (_, edge) => edge).filter((edge) => edge % 2 === parity);
    const rects = edges.map((edge) => [0, edge * ROW_HEIGHT - WIRE, width, edge * ROW_HEIGHT + WIRE]);
    return kind === "BLOCK" ? "" : pinText(parity === 0 ? "VSS" : "VDD", "INOUT", use, "M1", rects);
  });
  const site = master.site ?? (rows === 2 && features.has("sites") ? "twin" : "core");
  const edges = features.has("edge-spacing") ? hotEdgesOf(master).map((side) => `EDGETYPE ${side} hot ;`) : [];
  const rest = [
    kind === "BLOCK" ? `  OBS ${obstructionText(width, height, features)} END\n` : `  SITE ${site} ;\n`,
    edges.length > 0 ? `  PROPERTY LEF58_EDGETYPE "${edges.join(" ")}" ;\n` : "",
  ];
  const size = `SIZE ${microns(width)} BY ${microns(height)} ;`;
  const symmetry = features.has("symmetry") && staysUpright(master) ? "Y" : "X Y";
  const body = [...signals, ...rails, ...rest].join("");
  return `MACRO ${name}\n  CLASS ${kind} ; ${size} SYMMETRY ${symmetry} ;\n${body}END ${name}\n`;
}

function obstructionText(width: number, height: number, features: Features): string {
  const hasNotch = features.has("outlines");
  const [notchLeft, notchBottom] = [width - NOTCH.sites * SITE_WIDTH, height - NOTCH.rows * ROW_HEIGHT];
  const rectsFrom = (left: number) =>
    hasNotch
      ? `RECT ${microns(left, 0, width, notchBottom)} ; RECT ${microns(left, 0, notchLeft, height)} ;`
      : `RECT ${microns(left, 0, width, height)} ;`;
  const metal = ["M1", "M2", "M3"].map((layer) => `LAYER ${layer} ; ${rectsFrom(2 * PITCH)}`);
  return metal.concat(hasNotch ? `LAYER outline ; ${rectsFrom(0)}` : []).join(" ");
}

const EDGE_RULES = `PROPERTYDEFINITIONS
  MACRO LEF58_EDGETYPE STRING ;
  LIBRARY LEF58_CELLEDGESPACINGTABLE STRING "CELLEDGESPACINGTABLE EDGETYPE hot hot ${microns(EDGE_SPACING * SITE_WIDTH)} ;" ;
END PROPERTYDEFINITIONS
`;

const BACKSIDE_LAYER = `LAYER back
  TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 4 ; WIDTH 2 ; PROPERTY LEF58_BACKSIDE "BACKSIDE ;" ;
END back
`;

export function toyLef(features: Features): string {
  const given = <Item>(feature: LayoutFeature, ...items: Item[]) => (features.has(feature) ? items : []);
  const siteText = (name: string, rows: number) => {
    const symmetry = features.has("symmetry") && name !== "highv" ? "" : " SYMMETRY Y ;";
    return `SITE ${name}\n  CLASS CORE ;${symmetry} SIZE ${microns(SITE_WIDTH)} BY ${microns(rows * ROW_HEIGHT)} ;\nEND ${name}\n`;
  };
  const fillers = features.has("wide-fillers") ? WIDE_FILLERS : [FILLER];
  const plain = [...GATES, FLIP_FLOP, ...TALL_GATES, ...fillers, MACRO, ...given("taps", TAP)];
  const masters = plain.concat(given("sites", ...plain.flatMap((master) => HIGH_VOLTAGE.get(master) ?? [])));
  return [
    'VERSION 5.8 ;\nBUSBITCHARS "[]" ;\nDIVIDERCHAR "/" ;\nUNITS\n  DATABASE MICRONS 1000 ;\nEND UNITS\n',
    ...given("halos", `MANUFACTURINGGRID ${microns(WIRE / 2)} ;\n`),
    ...given("edge-spacing", EDGE_RULES),
    ...given("outlines", "LAYER outline\n  TYPE OVERLAP ;\nEND outline\n"),
    ...given("routing-rules", BACKSIDE_LAYER),
    ...Array.from({ length: LAYER_COUNT }, (_, layer) => layerText(layer + 1)),
    siteText("core", 1),
    ...given("sites", siteText("highv", 1), siteText("twin", 2)),
    ...masters.map((master) => masterText(master, features)),
    "END LIBRARY\n",
  ].join("\n");
}
