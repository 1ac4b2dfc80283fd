import { ObstacleKind } from "@cellroute/db";
import { BoxList, checkShapeCount, type MetalRect, turned } from "../box-list.js";
import type { Lexer } from "../lexer.js";
import type { Point } from "../polygon.js";
import { NOT_ROUTING, type RuledWire, type TechnologyIndex } from "../technology-index.js";
import type { Obstacles } from "./obstacles.js";
import { passOver, readLayerName, readLayerShape, readPoint, readViaName } from "./syntax.js";

export interface WiringKind {
  /** In SPECIALNETS, a path gives its width, and has no extension unless it says so. */
  readonly special: boolean;
  /** Whether new wires have to keep clear of it. */
  readonly fixed: boolean;
  /** The net's non-default rule, by layer. */
  readonly rule?: readonly (RuledWire | undefined)[];
}

const shapeKind = (special: boolean) => (special ? ObstacleKind.ViaOrFill : ObstacleKind.FixedWiring);

/** Reads paths and shapes. The wires and vias of regular nets are listed, and whatever is fixed becomes an obstacle. */
export class WiringReader {
  readonly wires = new BoxList();
  readonly vias = new BoxList();
  private layer = NOT_ROUTING;
  private width = 0;
  /** That of the path, which may taper. */
  private rule: WiringKind["rule"];
  private x = 0;
  private y = 0;
  private extension = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly technology: TechnologyIndex,
    private readonly obstacles: Obstacles,
  ) {}

  /** What follows `ROUTED` and its like, up to the next option. */
  readPaths(kind: WiringKind): void {
    const { lexer, technology } = this;
    do {
      this.layer = readLayerName(lexer, technology);
      if (kind.special) this.width = lexer.coordinate("the wire's width");
      this.readQualifiers(kind);
      if (!kind.special) this.width = this.ruledWidth;
      this.readPoint(kind, true);
      while (this.readStep(kind));
    } while (lexer.accept("NEW"));
  }

  /** `+ RECT`, `+ POLYGON` or `+ VIA` in a special net or a fill. */
  readShape(keyword: string): void {
    const { lexer, technology } = this;
    if (keyword !== "VIA") {
      this.block(ObstacleKind.SpecialWire, readLayerShape(lexer, technology, keyword), 0, 0);
      return;
    }
    const via = readViaName(lexer, technology);
    let orientation = 0;
    while (!lexer.is("(")) {
      const given = lexer.optionalOrientation();
      if (given < 0) lexer.skip('"("');
      else orientation = given;
    }
    const metal = via.map((rect) => turned(rect, orientation));
    for (let last: Point | undefined; lexer.is("("); ) {
      last = readPoint(lexer, last);
      this.block(ObstacleKind.ViaOrFill, metal, ...last);
    }
  }

  private get ruledWidth(): number {
    return this.rule?.[this.layer]?.width ?? this.technology.defaultWidth(this.layer);
  }

  /** What stands between a path's layer, or its width, and its first point. */
  private readQualifiers(kind: WiringKind): void {
    const { lexer, technology } = this;
    this.rule = kind.rule;
    while (!lexer.is("(")) {
      if (lexer.accept("+")) continue;
      if (lexer.accept("TAPER")) this.rule = undefined;
      else if (lexer.accept("TAPERRULE")) this.rule = technology.rules.get(lexer.name("a rule's name"));
      else if (lexer.accept("SHAPE") || lexer.accept("MASK") || (!kind.fixed && lexer.accept("STYLE")))
        lexer.skip("a value");
      else if (lexer.isNumber) lexer.advance();
      else passOver(lexer, "net", lexer.keyword('"("'));
    }
  }

  private readStep(kind: WiringKind): boolean {
    const { lexer } = this;
    if (lexer.is("(")) this.readWire(kind);
    else if (lexer.accept("MASK")) lexer.skip("a mask");
    else if (lexer.accept("VIRTUAL")) this.readPoint(kind, false);
    else if (lexer.accept("RECT")) this.readPatch(kind);
    else if (lexer.is("NEW") || lexer.is("+") || lexer.is(";") || lexer.is("-") || isWiringStatus(lexer)) return false;
    else this.readVia(kind);
    return true;
  }

  private readPoint({ special }: WiringKind, isFirst: boolean): void {
    const { lexer } = this;
    lexer.expect("(");
    if (isFirst || !lexer.accept("*")) this.x = lexer.coordinate();
    if (isFirst || !lexer.accept("*")) this.y = lexer.coordinate();
    this.extension = lexer.is(")") ? (special ? 0 : this.width / 2) : lexer.coordinate("the wire's extension");
    lexer.expect(")");
  }

  private readWire(kind: WiringKind): void {
    const { layer, x, y, extension } = this;
    this.readPoint(kind, false);
    if (layer === NOT_ROUTING) return;
    const [left, right] = x < this.x ? [x, this.x] : [this.x, x];
    const [bottom, top] = y < this.y ? [y, this.y] : [this.y, y];
    if (!kind.special && layer >= 0) this.wires.add(layer, left, bottom, right, top);
    if (!kind.fixed) return;
    const half = this.width / 2;
    const [lowEnd, highEnd] = x + y < this.x + this.y ? [extension, this.extension] : [this.extension, extension];
    const [toLeft, toRight] = bottom === top ? [lowEnd, highEnd] : [half, half];
    const [down, up] = left === right && bottom !== top ? [lowEnd, highEnd] : [half, half];
    const spacing = this.rule?.[layer]?.spacing;
    const metal = { layer, left: left - toLeft, bottom: bottom - down, right: right + toRight, top: top + up, spacing };
    this.block(kind.special ? ObstacleKind.SpecialWire : ObstacleKind.FixedWiring, [metal], 0, 0);
  }

  private readPatch({ special, fixed }: WiringKind): void {
    const { lexer, layer } = this;
    lexer.expect("(");
    const [left, bottom, right, top] = [0, 1, 2, 3].map(() => lexer.coordinate());
    lexer.expect(")");
    if (!fixed || layer === NOT_ROUTING) return;
    this.block(shapeKind(special), [turned({ layer, left, bottom, right, top }, 0)], this.x, this.y);
  }

  private readVia({ special, fixed }: WiringKind): void {
    const { lexer, x, y } = this;
    const via = readViaName(lexer, this.technology);
    const orientation = lexer.optionalOrientation();
    let [columns, rows, stepX, stepY] = [1, 1, 0, 0];
    if (lexer.accept("DO")) {
      columns = lexer.count("the columns");
      lexer.expect("BY");
      rows = lexer.count("the rows");
      lexer.expect("STEP");
      [stepX, stepY] = [lexer.coordinate(), lexer.coordinate()];
      checkShapeCount(this.obstacles.size + columns * rows * via.length, lexer.place);
    }
    if (via.length === 0) return;
    let [lowest, highest] = [via[0].layer, via[0].layer];
    for (const { layer } of via) [lowest, highest] = [Math.min(lowest, layer), Math.max(highest, layer)];
    if (!special && lowest >= 0 && lowest < highest) this.vias.add(lowest, x, y, x, y);
    const metal = fixed && orientation > 0 ? via.map((rect) => turned(rect, orientation)) : via;
    for (let i = 0; fixed && i < columns * rows; i++) {
      this.block(shapeKind(special), metal, x + (i % columns) * stepX, y + Math.floor(i / columns) * stepY);
    }
    // The path goes on from the via's other layer.
    this.layer = this.layer === lowest ? highest : lowest;
    if (!special) this.width = this.ruledWidth;
  }

  private block(kind: number, rects: readonly MetalRect[], x: number, y: number): void {
    this.obstacles.add(kind, rects, x, y, this.lexer);
  }
}

export const isWiringStatus = (lexer: Lexer) =>
  lexer.is("ROUTED") || lexer.is("FIXED") || lexer.is("COVER") || lexer.is("NOSHIELD");
