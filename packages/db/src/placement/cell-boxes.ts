import { orientedX, orientedY, type Rect } from "../geometry.js";
import { type Halo, type LayoutDesign, MasterKind, type Placement } from "../layout.js";

/** The outlines of cells where they stand. */
export class CellBoxes {
  constructor(
    readonly design: LayoutDesign,
    readonly placement: Placement,
  ) {}

  get count(): number {
    return this.design.netlist.cellMaster.length;
  }

  /** The `MasterKind` of its master. */
  kindOf(cell: number): number {
    return this.design.layout.masters.kind[this.design.netlist.cellMaster[cell]];
  }

  /** Whether it stands somewhere, and keeps others from standing there. */
  takesRoom(cell: number): boolean {
    return this.placement.placed[cell] === 1 && this.kindOf(cell) !== MasterKind.Terminal && this.areaOf(cell) > 0;
  }

  areaOf(cell: number): number {
    const { width, height } = this.design.layout.masters;
    const master = this.design.netlist.cellMaster[cell];
    return width[master] * height[master];
  }

  /** Its bounding box, in database units. */
  of(cell: number): Rect {
    const { x, y, orientation } = this.placement;
    const { width, height } = this.design.layout.masters;
    const master = this.design.netlist.cellMaster[cell];
    const isOnItsSide = orientation[cell] & 4;
    const right = x[cell] + (isOnItsSide ? height : width)[master];
    return { left: x[cell], bottom: y[cell], right, top: y[cell] + (isOnItsSide ? width : height)[master] };
  }

  /** What it covers: its box, or the parts of a macro of another shape. */
  partsOf(cell: number): Rect[] {
    const outline = this.design.layout.masters.outline?.[this.design.netlist.cellMaster[cell]];
    return outline?.length ? outline.map((part) => this.placed(cell, part)) : [this.of(cell)];
  }

  /** What a halo covers, its macro included. */
  coverOf({ cell, ...margin }: Halo): Rect[] {
    const { width, height, outline } = this.design.layout.masters;
    const master = this.design.netlist.cellMaster[cell];
    const box = { left: 0, bottom: 0, right: width[master], top: height[master] };
    return (outline?.[master].length ? outline[master] : [box]).map((part) =>
      this.placed(cell, withMargins(part, margin)),
    );
  }

  /** Where a rectangle of its master lies. */
  placed(cell: number, rect: Rect): Rect {
    const { x, y, orientation } = this.placement;
    const { width, height } = this.design.layout.masters;
    const master = this.design.netlist.cellMaster[cell];
    return movedBy(orientedRect(rect, orientation[cell], width[master], height[master]), x[cell], y[cell]);
  }
}

/** A rectangle of a master of this size, from the lower left corner of the master as it is turned. */
export function orientedRect(rect: Rect, orientation: number, width: number, height: number): Rect {
  const x1 = orientedX(orientation, rect.left, rect.bottom, width, height);
  const y1 = orientedY(orientation, rect.left, rect.bottom, width, height);
  const x2 = orientedX(orientation, rect.right, rect.top, width, height);
  const y2 = orientedY(orientation, rect.right, rect.top, width, height);
  return { left: Math.min(x1, x2), bottom: Math.min(y1, y2), right: Math.max(x1, x2), top: Math.max(y1, y2) };
}

export const movedBy = ({ left, bottom, right, top }: Rect, x: number, y: number): Rect => ({
  left: left + x,
  bottom: bottom + y,
  right: right + x,
  top: top + y,
});

export const withMargins = ({ left, bottom, right, top }: Rect, margin: Rect): Rect => ({
  left: left - margin.left,
  bottom: bottom - margin.bottom,
  right: right + margin.right,
  top: top + margin.top,
});

/** The area in which two rectangles overlap. */
export function areaInCommon(a: Rect, b: Rect): number {
  const width = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const height = Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);
  return width > 0 && height > 0 ? width * height : 0;
}

/** What is left of some rectangles without another. */
export function subtractRect(rects: readonly Rect[], hole: Rect): Rect[] {
  return rects.flatMap((rect) => {
    if (areaInCommon(rect, hole) === 0) return [rect];
    const [bottom, top] = [Math.max(rect.bottom, hole.bottom), Math.min(rect.top, hole.top)];
    const parts = [
      { ...rect, top: bottom },
      { ...rect, bottom: top },
      { left: rect.left, right: hole.left, bottom, top },
      { left: hole.right, right: rect.right, bottom, top },
    ];
    return parts.filter((part) => part.left < part.right && part.bottom < part.top);
  });
}

export const isCovered = (rect: Rect, cover: readonly Rect[]) =>
  cover.reduce<Rect[]>(subtractRect, [rect]).length === 0;
