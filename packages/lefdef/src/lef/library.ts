// What LEF files say, in microns and by name. Names are looked up only once all the files are read.
import type { EdgeSpacing, RangeSpacing, Rect, SpacingTable, TechSite } from "@cellroute/db";
import type { Lexer, Place } from "../lexer.js";
import { isPassedOver, type Scope } from "../passed-over.js";
import { readProperties } from "../read-properties.js";
import type { ShapeSpacing } from "../shape-spacing.js";

/** A rectangle on a layer; or a via, at the rectangle's lower left corner. */
export interface LefShape {
  readonly kind: "layer" | "via";
  readonly name: string;
  readonly rect: Rect;
  /** Whether it is the centre line of a wire of the layer's own width. */
  readonly isCentreLine?: boolean;
  readonly spacing?: ShapeSpacing;
  readonly line: number;
}

/** Each definition keeps the lexer of its file, for errors and warnings. */
export interface Defined {
  readonly name: string;
  readonly place: Place;
  readonly lexer: Lexer;
  /** The rules in it that no engine keeps. They count only if the design uses it. */
  readonly notKept: Set<string>;
}

export interface LefLayer extends Defined {
  type: "routing" | "cut" | "overlap" | "implant" | "masterslice" | "other";
  /** Whether it is metal that signals do not use: on the wafer's backside, or the plate of a capacitor. */
  isOffStack?: boolean;
  direction?: number;
  /** Between vertical tracks, and between horizontal ones. */
  pitch?: readonly [number, number];
  offset?: readonly [number, number];
  width?: number;
  spacing?: number;
  minArea: number;
  spacingTable?: SpacingTable;
  readonly rangeSpacings: RangeSpacing[];
  resistance?: number;
  capacitance?: number;
  edgeCapacitance?: number;
}

export interface LefSite extends Defined {
  class: TechSite["class"];
  symmetry: number;
  rowPattern: readonly { readonly site: string; readonly orientation: number }[];
  width: number;
  height: number;
}

export interface LefVia extends Defined {
  isDefault: boolean;
  resistance?: number;
  readonly shapes: LefShape[];
  /** Of a via that a rule generates. */
  readonly generatedCuts: LefShape[];
}

export interface LefPin {
  readonly name: string;
  use: string;
  drives: boolean;
  /** The pin that it has to be wired to. */
  mustJoin?: string;
  readonly shapes: LefShape[];
}

export interface LefEdge {
  readonly side: "left" | "right" | "top" | "bottom";
  readonly type: string;
  /** Where a part of the edge begins and ends, in rows from the bottom. */
  readonly rows?: readonly [number, number];
}

export interface LefMacro extends Defined {
  /** The words after CLASS. */
  class: string;
  /** Whether its LEF58_CLASS says so. */
  isEndCap?: boolean;
  width?: number;
  height?: number;
  origin: readonly [number, number];
  symmetry: number;
  site?: string;
  readonly pins: Map<string, LefPin>;
  readonly obstructions: LefShape[];
  readonly edges: LefEdge[];
}

/** A non-default rule: by layer, a wire's width and its spacing. */
export type WireRule = Map<string, { width?: number; spacing?: number }>;

export interface LefFile {
  readonly lexer: Lexer;
  unitsPerMicron?: number;
  manufacturingGrid?: number;
  /** Of all its vias and macros so far. */
  shapeCount: number;
  readonly layers: LefLayer[];
  readonly sites: LefSite[];
  readonly vias: LefVia[];
  readonly macros: LefMacro[];
  readonly rules: Map<string, WireRule>;
  readonly edgeSpacings: EdgeSpacing[];
}

export function startDefinition(lexer: Lexer, noun: string): Defined {
  const { place } = lexer;
  return { name: lexer.name(`the name of a ${noun}`), place, lexer, notKept: new Set() };
}

/** For a statement that is not read. Of a `PROPERTY` it takes the names and values, and of any other nothing. */
export function passOver({ lexer, notKept }: Defined, scope: Scope, keyword: string): void {
  const note = (rule: string, name: string) => isPassedOver(scope, rule) || notKept.add(name);
  if (keyword === "PROPERTY") readProperties(lexer, note);
  else note(keyword, keyword);
}

export function countNotKept({ lexer, notKept, place }: Defined, noun: string): void {
  lexer.notKept.addItem(notKept, noun, place);
}

/** For a statement that a design can be placed and routed without, so that a slip in it stops no run. */
export function warnLeftOut(lexer: Lexer, reason: string): void {
  lexer.warnings.add(lexer.lastLine, `${reason}, so it is left out`);
}

/** The one number of such a statement, up to its semicolon. */
export function readQuantity(lexer: Lexer, keyword: string): number | undefined {
  const value = lexer.isNumber ? lexer.number(keyword) : -1;
  if (value >= 0 && lexer.is(";")) return value;
  warnLeftOut(lexer, `${keyword} needs one number from 0 up, and then ";"`);
  return undefined;
}

/** Calls `read` with the keyword of each statement, up to `END` and the name. `read` takes the rest of the statement. */
export function readBlock(lexer: Lexer, name: string, read: (keyword: string) => void, mayEndBare = false): void {
  while (!lexer.accept("END")) if (!lexer.accept(";")) read(lexer.keyword(`END ${name}`));
  if (lexer.text.toUpperCase() === name.toUpperCase()) lexer.advance();
  else if (!mayEndBare) lexer.unexpected(`${name} after END`);
}
