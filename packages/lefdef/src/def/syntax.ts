// The pieces that several sections of a DEF share.
import type { LayerRect, Rect } from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { MetalRect } from "../box-list.js";
import type { Lexer } from "../lexer.js";
import { FILE_LIMITS } from "../limits.js";
import { isPassedOver, type Scope } from "../passed-over.js";
import { boundsOf, type Point, rectsOfPolygon } from "../polygon.js";
import { readProperties } from "../read-properties.js";
import { readShapeSpacing, type ShapeSpacing } from "../shape-spacing.js";
import { NOT_ROUTING, type TechnologyIndex } from "../technology-index.js";

/** A range of a file's bytes. */
export type Span = readonly [start: number, end: number];

/**
 * Reads a section after its keyword: `count ;`, items that start with `-`, and `END name`. `readItem` takes an item
 * with its semicolon, and is told from where to cut it out. Returns where the count stands.
 */
export function readSection(lexer: Lexer, name: string, limit: number, readItem: (before: number) => void): Span {
  const { line, start, end } = lexer;
  const count = lexer.count(`the number of ${name}`);
  if (count > limit) lexer.fail(`${count} ${name} are over the limit of ${limit}`, "limit-exceeded");
  lexer.expect(";");
  let found = 0;
  for (let before = lexer.cutStart; lexer.accept("-"); before = lexer.cutStart, found++) {
    lexer.notKept.startItem();
    readItem(before);
  }
  if (!lexer.accept("END")) lexer.unexpected(`"-" or END ${name}`);
  lexer.expect(name);
  if (found !== count) lexer.warnings.add(line, `the number of ${name} is given as ${count}, and there are ${found}`);
  return [start, end];
}

/** The items of a DEF, by what a warning calls them. */
const SCOPES = {
  row: "floorplan",
  region: "floorplan",
  group: "floorplan",
  via: "via",
  rule: "rule",
  component: "component",
  pin: "pin",
  blockage: "blockage",
  fill: "blockage",
  net: "net",
} as const satisfies Record<string, Scope>;

export type ItemKind = keyof typeof SCOPES;

/** For an option that is not read. Of a `PROPERTY` it takes the names and values, and of any other nothing. */
export function passOver(lexer: Lexer, item: ItemKind, keyword: string): void {
  const note = (rule: string, name: string) => isPassedOver(SCOPES[item], rule) || lexer.notKept.add(name, item, lexer);
  if (keyword === "PROPERTY") readProperties(lexer, note);
  else note(keyword, keyword);
}

/** Takes an option that is not read, after its `+`. */
export function passOverOption(lexer: Lexer, item: ItemKind): void {
  // Large designs have these on every item, so no text is made of them.
  if (!lexer.is("SOURCE") && !lexer.is("WEIGHT") && !lexer.is("+") && !lexer.is(";"))
    passOver(lexer, item, lexer.keyword("an option"));
  lexer.skipOption();
}

/**
 * Calls `read` with the keyword of each `+` option of an item, and takes what that leaves, and the semicolon. `read`
 * returns whether it knows the option.
 */
export function readOptions(lexer: Lexer, item: ItemKind, read: (keyword: string) => boolean): void {
  while (lexer.accept("+")) {
    const keyword = lexer.keyword("an option");
    if (!read(keyword)) passOver(lexer, item, keyword);
    lexer.skipOption();
  }
  if (!lexer.accept(";")) lexer.unexpected('"+" or ";"');
}

/** `( x y )`, where `*` repeats the coordinate of the point before. */
export function readPoint(lexer: Lexer, last?: Point): Point {
  lexer.expect("(");
  const x = last && lexer.accept("*") ? last[0] : lexer.coordinate();
  const y = last && lexer.accept("*") ? last[1] : lexer.coordinate();
  lexer.expect(")");
  return [x, y];
}

export function readPoints(lexer: Lexer, least: number): Point[] {
  const points: Point[] = [];
  while (points.length < least || lexer.is("(")) {
    if (points.push(readPoint(lexer, points.at(-1))) <= FILE_LIMITS.polygonPoints) continue;
    lexer.fail(`a shape has more points than the limit of ${FILE_LIMITS.polygonPoints}`, "limit-exceeded");
  }
  return points;
}

export function readRect(lexer: Lexer): Rect {
  const first = readPoint(lexer);
  return boundsOf([first, readPoint(lexer, first)]);
}

/** What follows `+ REGION`: a name, or before DEF 5.5 the corners of rectangles. */
export interface RegionOption {
  readonly name: string;
  readonly line: number;
  readonly rects?: readonly Rect[];
}

export function readRegionOption(lexer: Lexer): RegionOption {
  const { line } = lexer;
  if (!lexer.is("(")) return { line, name: lexer.name("a region's name") };
  const rects: Rect[] = [];
  while (lexer.is("(")) rects.push(readRect(lexer));
  const name = rects.map(({ left, bottom, right, top }) => `( ${left} ${bottom} ) ( ${right} ${top} )`).join(" ");
  return { line, name, rects };
}

/** The points of a `POLYGON`, or for any other keyword of a rectangle. */
export function readOutline(lexer: Lexer, keyword: string): Rect[] {
  return keyword === "POLYGON" ? rectsOfPolygon(readPoints(lexer, 3)) : [readRect(lexer)];
}

/** Takes a layer's name, and returns its id or `NOT_ROUTING`. */
export function readLayerName(lexer: Lexer, { layerIds }: TechnologyIndex): number {
  const name = lexer.name("a layer's name");
  return layerIds.get(name) ?? lexer.fail(`unknown layer ${quote(name)}: give the technology LEF that defines it`);
}

/** The same for a layer that other tools let be unknown. */
export function readLayerNameOrWarn(lexer: Lexer, { layerIds }: TechnologyIndex, noun: string): number {
  const name = lexer.name("a layer's name");
  if (!layerIds.has(name))
    lexer.warnings.add(lexer.lastLine, `left out ${noun} on a layer that no LEF defines`, () => quote(name));
  return layerIds.get(name) ?? NOT_ROUTING;
}

export function readViaName(lexer: Lexer, { vias }: TechnologyIndex): readonly LayerRect[] {
  const name = lexer.name("a via's name");
  return vias.get(name) ?? lexer.fail(`unknown via ${quote(name)}: give the technology LEF that defines it`);
}

/** `layer`, any qualifiers such as `+ MASK 1`, and the points of a rectangle or polygon. */
export function readLayerShape(lexer: Lexer, technology: TechnologyIndex, keyword: string): MetalRect[] {
  const layer = readLayerName(lexer, technology);
  let spacing: ShapeSpacing | undefined;
  while (!lexer.is("(")) {
    const given = readShapeSpacing(lexer);
    if (given) spacing = given;
    else lexer.skip('"("');
  }
  const rects = readOutline(lexer, keyword);
  return layer === NOT_ROUTING ? [] : rects.map((rect) => technology.spaced({ ...rect, layer }, spacing, 1, lexer));
}
