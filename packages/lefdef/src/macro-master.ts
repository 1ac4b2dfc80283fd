// From a macro as a LEF gives it to a master in the DEF's units.
import {
  type CellEdge,
  CellrouteError,
  type LayerRect,
  type Layout,
  MasterKind,
  NetUse,
  Rail,
  type Rect,
} from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { MetalRect } from "./box-list.js";
import { countNotKept, type LefMacro, type LefPin, type LefShape } from "./lef/library.js";
import { edgesOf, outlineOf } from "./macro-outline.js";
import { shifted } from "./polygon.js";
import { isOnStack, type TechnologyIndex } from "./technology-index.js";

export interface Pin {
  readonly name: string;
  readonly use: number;
  readonly drives: boolean;
  readonly metal: readonly MetalRect[];
  /** The other pins of its master, by their index, that are on any net that it is on. */
  readonly joined?: readonly number[];
}

export interface Master {
  readonly name: string;
  readonly kind: number;
  readonly width: number;
  readonly height: number;
  readonly symmetry: number;
  readonly bottomRail: number;
  readonly site: number;
  /** Whether its cells are there for the sake of their places: pads, covers, rings, end caps and taps. */
  readonly isAnchor?: boolean;
  readonly pins: readonly Pin[];
  readonly obstructions: readonly MetalRect[];
  readonly outline?: readonly Rect[];
  readonly edges?: readonly CellEdge[];
}

export function useOf(keyword: string): number {
  if (keyword === "CLOCK") return NetUse.Clock;
  return keyword === "POWER" || keyword === "GROUND" ? NetUse.Supply : NetUse.Signal;
}

const OFF_STACK_PIN = "a backside signal pin";

const standsInRows = (macro: LefMacro) => /^(CORE\b|ENDCAP (PRE|POST)$)/.test(macro.class);

/** Older libraries give their fillers no class of their own. */
const fills = (macro: LefMacro) =>
  !macro.isEndCap &&
  (macro.class === "CORE SPACER" ||
    (macro.class === "CORE" && /fill/i.test(macro.name) && !/tap|tie/i.test(macro.name)));

export function narrowestOf({ macros, unitsPerMicron }: TechnologyIndex): Layout["narrowest"] {
  const widthOf = (some: readonly LefMacro[]) => {
    const least = some.reduce((narrowest, { width }) => Math.min(narrowest, width || Infinity), Infinity);
    return least < Infinity ? Math.round(least * unitsPerMicron) : undefined;
  };
  return { filler: widthOf(macros.filter(fills)), cell: widthOf(macros.filter(standsInRows)) };
}

function kindOf(macro: LefMacro, pins: readonly Pin[]): number {
  if (macro.class.startsWith("COVER")) return MasterKind.Terminal;
  if (!standsInRows(macro)) return MasterKind.Block;
  return fills(macro) && pins.every(({ use }) => use === NetUse.Supply) ? MasterKind.Filler : MasterKind.Core;
}

function isAnchor(macro: LefMacro, pins: readonly Pin[]): boolean {
  if (macro.isEndCap || /^(PAD|ENDCAP|COVER|RING|CORE WELLTAP)\b/.test(macro.class)) return true;
  return macro.class === "CORE" && /tap|tie/i.test(macro.name) && pins.every(({ use }) => use === NetUse.Supply);
}

/** Whether a pin gets its supply wherever its cell stands. Older libraries give rails and wells no USE. */
export function isSuppliedByRows({ use, metal }: Pin, { kind, width, height }: Master): boolean {
  const isRail = ({ left, bottom, right, top }: LayerRect) =>
    left <= 0 && right >= width && (bottom < 0 || top > height);
  return kind !== MasterKind.Block && (use === NetUse.Supply || metal.length === 0 || metal.some(isRail));
}

/** By pin: the others that MUSTJOIN ties it to, directly or through more. */
function joinedPins(pins: readonly LefPin[]): number[][] {
  const setOf = pins.map((_, pin) => [pin]);
  for (const [pin, { mustJoin }] of pins.entries()) {
    const other = mustJoin === undefined ? -1 : pins.findIndex(({ name }) => name === mustJoin);
    if (other < 0 || setOf[other] === setOf[pin]) continue;
    const union = setOf[pin].concat(setOf[other]);
    for (const member of union) setOf[member] = union;
  }
  return setOf.map((set, pin) => set.filter((member) => member !== pin));
}

function bottomRailOf(given: readonly LefPin[], pins: readonly Pin[]): number {
  const isAtBottom = (use: string) =>
    pins.some(({ metal }, i) => given[i].use === use && metal.some(({ bottom, top }) => bottom <= 0 && top > 0));
  const [ground, power] = [isAtBottom("GROUND"), isAtBottom("POWER")];
  if (ground === power) return Rail.Unknown;
  return ground ? Rail.Ground : Rail.Power;
}

export function masterOfMacro(macro: LefMacro, technology: TechnologyIndex): Master {
  const { name, symmetry, site, place } = macro;
  if (macro.width === undefined || macro.height === undefined) {
    throw new CellrouteError("malformed-input", `macro ${quote(name)} has no SIZE`, place);
  }
  if (site !== undefined && !technology.sites.has(site)) {
    const reason = "a macro stands on a site that no LEF defines, so any row of its height will do";
    macro.lexer.warnings.add(place.line, reason, () => quote(site));
  }
  const [x, y, width, height] = [...macro.origin, macro.width, macro.height].map((microns) =>
    technology.length(microns, macro),
  );
  const metalOf = (shapes: readonly LefShape[], noun: string) =>
    technology.metalOf(shapes, macro, noun).map((rect) => shifted(rect, x, y));
  const pinOf = (pin: LefPin): Pin => {
    const use = useOf(pin.use);
    const metal = metalOf(pin.shapes, "a pin");
    const unknown = pin.shapes.find((shape) => shape.kind === "layer" && !technology.layerIds.has(shape.name));
    if (unknown && metal.length === 0 && use !== NetUse.Supply) {
      const reason = `pin ${quote(pin.name)} of ${quote(name)} is on the unknown layer ${quote(unknown.name)}`;
      const advice = "give the technology LEF that this library was made for";
      throw new CellrouteError("malformed-input", `${reason}: ${advice}`, { file: place.file, line: unknown.line });
    }
    if (use !== NetUse.Supply && metal.length > 0 && !metal.some(isOnStack)) macro.notKept.add(OFF_STACK_PIN);
    return { name: pin.name, use, drives: pin.drives, metal };
  };
  const given = [...macro.pins.values()];
  const joined = joinedPins(given);
  const pins = given.map((pin, i) => ({ ...pinOf(pin), joined: joined[i] }));
  const obstructions = metalOf(macro.obstructions, "an obstruction");
  const [kind, bottomRail] = [kindOf(macro, pins), bottomRailOf(given, pins)];
  const shape = { width, height, symmetry, bottomRail, site: technology.siteId(site), pins, obstructions };
  const outline = kind === MasterKind.Block ? outlineOf(macro, technology) : [];
  const edges = edgesOf(macro, height, technology);
  countNotKept(macro, "macro");
  return { name, kind, isAnchor: isAnchor(macro, pins), ...shape, outline, edges };
}
