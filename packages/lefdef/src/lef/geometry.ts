import type { Rect } from "@cellroute/db";
import { checkShapeCount } from "../box-list.js";
import type { Lexer } from "../lexer.js";
import { FILE_LIMITS } from "../limits.js";
import type { Scope } from "../passed-over.js";
import { boundsOf, grown, type Point, rectsOfPolygon, shifted } from "../polygon.js";
import { readShapeSpacing, type ShapeSpacing } from "../shape-spacing.js";
import { type Defined, type LefFile, type LefShape, passOver } from "./library.js";

function readPoints(lexer: Lexer, least: number): Point[] {
  const points: Point[] = [];
  while (points.length < least || lexer.is("(") || lexer.isNumber) {
    if (points.length === FILE_LIMITS.polygonPoints) {
      lexer.fail(`a shape has more points than the limit of ${points.length}`, "limit-exceeded");
    }
    const bracketed = lexer.accept("(");
    points.push([lexer.number("x"), lexer.number("y")]);
    if (bracketed) lexer.expect(")");
  }
  return points;
}

/** `DO columns BY rows STEP x y`, if it is there. */
function readRepeats(lexer: Lexer) {
  if (!lexer.accept("DO")) return { columns: 1, count: 1, x: 0, y: 0 };
  const columns = lexer.count("the columns");
  lexer.expect("BY");
  const count = columns * lexer.count("the rows");
  lexer.expect("STEP");
  return { columns, count, x: lexer.number("the step"), y: lexer.number("the step") };
}

function rectsOfPath(points: readonly Point[], width: number): Rect[] {
  const ends = points.length > 1 ? points.slice(1) : points;
  return ends.map((end, i) => grown(boundsOf([points[i], end]), width / 2));
}

/** Reads the statements that draw a port, an obstruction or a via. */
export class GeometryReader {
  private layer: string | undefined;
  private width: number | undefined;
  private spacing: ShapeSpacing | undefined;

  constructor(
    private readonly lef: LefFile,
    private readonly shapes: LefShape[],
    private readonly owner: Defined,
    private readonly scope: Scope,
  ) {}

  /** Takes the rest of a statement, whatever its keyword. */
  read(keyword: string): void {
    const { lexer } = this.lef;
    if (keyword === "LAYER") {
      this.layer = lexer.name("a layer's name");
      this.width = undefined;
      lexer.accept("EXCEPTPGNET");
      this.spacing = readShapeSpacing(lexer);
      lexer.accept("EXCEPTPGNET");
      if (!lexer.is(";")) passOver(this.owner, this.scope, lexer.keyword('";"'));
    } else if (keyword === "WIDTH") this.width = lexer.number("the width");
    else if (["RECT", "POLYGON", "PATH", "VIA"].includes(keyword)) this.readShape(keyword);
    else passOver(this.owner, this.scope, keyword);
    lexer.skipStatement();
  }

  private readShape(keyword: string): void {
    const lexer: Lexer = this.lef.lexer;
    const line = lexer.lastLine;
    while (lexer.accept("ITERATE") || (lexer.accept("MASK") && lexer.number("the mask") >= 0));
    const points = readPoints(lexer, keyword === "RECT" ? 2 : keyword === "POLYGON" ? 3 : 1);
    if (keyword === "RECT" && points.length > 2) lexer.fail("a RECT has more than two corners");
    const name = keyword === "VIA" ? lexer.name("a via's name") : this.layer;
    if (name === undefined) lexer.fail(`${keyword} needs a LAYER before it`);
    let rects = [boundsOf(points)];
    if (keyword === "POLYGON") rects = rectsOfPolygon(points);
    if (keyword === "PATH") rects = rectsOfPath(points, this.width ?? 0);
    const { columns, count, x, y } = readRepeats(lexer);
    if (!lexer.is(";")) lexer.unexpected('";"');
    this.lef.shapeCount += count * rects.length;
    checkShapeCount(this.lef.shapeCount, lexer.place, FILE_LIMITS.libraryShapes);
    const kind = keyword === "VIA" ? "via" : "layer";
    const isCentreLine = keyword === "PATH" && this.width === undefined;
    for (const first of rects) {
      for (let i = 0; i < count; i++) {
        const rect = shifted(first, (i % columns) * x, Math.floor(i / columns) * y);
        this.shapes.push({ kind, name, rect, isCentreLine, spacing: this.spacing, line });
      }
    }
  }
}
