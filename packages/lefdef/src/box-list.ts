import { CellrouteError, type LayerRect, orientedX, orientedY, type Shapes } from "@cellroute/db";
import { intColumn } from "@cellroute/text";
import { checkCoordinate, type Place } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";

/** A rectangle of metal, with the distance that wires keep from it if that is not its layer's. */
export interface MetalRect extends LayerRect {
  readonly spacing?: number;
}

/** A rectangle turned about the origin. */
export function turned(rect: MetalRect, orientation: number): MetalRect {
  const { left, bottom, right, top } = rect;
  const [x1, x2] = [orientedX(orientation, left, bottom, 0, 0), orientedX(orientation, right, top, 0, 0)];
  const [y1, y2] = [orientedY(orientation, left, bottom, 0, 0), orientedY(orientation, right, top, 0, 0)];
  return { ...rect, left: Math.min(x1, x2), bottom: Math.min(y1, y2), right: Math.max(x1, x2), top: Math.max(y1, y2) };
}

export function checkShapeCount(count: number, place: Place, limit: number = FILE_LIMITS.shapes): void {
  if (count <= limit) return;
  throw new CellrouteError("limit-exceeded", `${count} shapes are over the limit of ${limit}`, place);
}

/** Gathers shapes, owner by owner. */
export class BoxList {
  private readonly start = intColumn();
  private readonly layer = intColumn();
  private readonly box = intColumn();
  /** Of the few shapes that have their own. */
  private readonly spacings = new Map<number, number>();

  constructor() {
    this.start.push(0);
  }

  get size(): number {
    return this.layer.length;
  }

  add(layer: number, left: number, bottom: number, right: number, top: number): void {
    this.layer.push(layer);
    this.box.push(left);
    this.box.push(bottom);
    this.box.push(right);
    this.box.push(top);
  }

  /** Adds a rectangle, moved by `x` and `y`. */
  addAt(rect: MetalRect, x: number, y: number, place: Place): void {
    checkShapeCount(this.size + 1, place);
    if (rect.spacing !== undefined) this.spacings.set(this.size, rect.spacing);
    const at = (value: number) => checkCoordinate(value, place, place.line);
    this.add(rect.layer, at(rect.left + x), at(rect.bottom + y), at(rect.right + x), at(rect.top + y));
  }

  endOwner(): void {
    this.start.push(this.size);
  }

  finish(): Shapes {
    const shapes = { start: this.start.finish(), layer: this.layer.finish(), box: this.box.finish() };
    if (this.spacings.size === 0) return shapes;
    return { ...shapes, spacing: shapes.layer.map((_, shape) => this.spacings.get(shape) ?? -1) };
  }
}
