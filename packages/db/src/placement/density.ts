// The density penalty of Bustany, Chinnery, Shinnerl and Yutsis, "ISPD 2015 benchmarks with fence regions and routing
// blockages for detailed-routing-driven placement", ISPD 2015.
import type { Rect } from "../geometry.js";
import { MasterKind } from "../layout.js";
import { areaInCommon, type CellBoxes, subtractRect } from "./cell-boxes.js";

const ROWS_PER_BIN = 8;
const MOST_BINS = 2048;

const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

/** Square bins over the rows' bounding box, with the area that each has free for the cells of one region. */
export class DensityBins {
  readonly core: Rect;
  readonly rowHeight: number;
  readonly side: number;
  readonly columns: number;
  readonly rows: number;

  constructor(private readonly boxes: CellBoxes) {
    const { rows, die } = boxes.design.layout;
    const extreme = (pick: (a: number, b: number) => number, values: number[]) => values.reduce((a, b) => pick(a, b));
    this.core =
      rows.length === 0
        ? die
        : {
            left: extreme(
              Math.min,
              rows.map((row) => row.left),
            ),
            bottom: extreme(
              Math.min,
              rows.map((row) => row.bottom),
            ),
            right: extreme(
              Math.max,
              rows.map((row) => row.left + row.sites * row.step),
            ),
            top: extreme(
              Math.max,
              rows.map((row) => row.bottom + row.height),
            ),
          };
    const [width, height] = [this.core.right - this.core.left, this.core.top - this.core.bottom];
    this.rowHeight =
      rows.length === 0
        ? height
        : extreme(
            Math.min,
            rows.map((row) => row.height),
          );
    this.side = Math.max(ROWS_PER_BIN * this.rowHeight, Math.ceil(Math.max(width, height) / MOST_BINS));
    this.columns = Math.ceil(width / this.side);
    this.rows = Math.ceil(height / this.side);
  }

  /** The fence that a cell belongs to, or -1. */
  fenceOf(cell: number): number {
    const { regions, cellRegion } = this.boxes.design.layout;
    return regions[cellRegion[cell]]?.kind === "fence" ? cellRegion[cell] : -1;
  }

  /** Whether a cell counts as load. Fixed ones take from the free area instead, and fillers do neither. */
  isLoad(cell: number): boolean {
    const { boxes } = this;
    return boxes.takesRoom(cell) && !boxes.design.netlist.cellFixed[cell] && boxes.kindOf(cell) !== MasterKind.Filler;
  }

  /** By bin: the area that is not under a fixed cell or a hard blockage, within a fence or for -1 outside all. */
  freeArea(fence: number): Float64Array {
    const { boxes } = this;
    const { regions, blockages } = boxes.design.layout;
    const pieces = Array.from({ length: this.rows * this.columns }, (): Rect[] => []);
    const cut = (hole: Rect) =>
      this.forEachBin(hole, (bin) => {
        pieces[bin] = subtractRect(pieces[bin], hole);
      });
    for (const rect of fence < 0 ? [this.core] : regions[fence].rects) {
      cut(rect);
      this.forEachBin(rect, (bin, part) => pieces[bin].push(part));
    }
    if (fence < 0) for (const { kind, rects } of regions) if (kind === "fence") rects.forEach(cut);
    for (const blockage of blockages) if (blockage.hard) cut(blockage);
    for (let cell = 0; cell < boxes.count; cell++) {
      if (boxes.design.netlist.cellFixed[cell] && boxes.takesRoom(cell))
        for (const part of boxes.partsOf(cell)) cut(part);
    }
    return Float64Array.from(pieces, (rects) => rects.reduce((sum, rect) => sum + areaInCommon(rect, rect), 0));
  }

  /** By bin: the area of the movable cells of a fence, or for -1 of none; of all, or of those that `counts`. */
  load(fence: number, counts: (cell: number) => boolean = () => true): Float64Array {
    const load = new Float64Array(this.rows * this.columns);
    for (let cell = 0; cell < this.boxes.count; cell++) {
      if (!this.isLoad(cell) || this.fenceOf(cell) !== fence || !counts(cell)) continue;
      this.forEachBin(this.boxes.of(cell), (bin, part) => {
        load[bin] += areaInCommon(part, part);
      });
    }
    return load;
  }

  /** A fence that is fuller than the target has its own utilization as its limit. */
  limitOf(fence: number, target: number, free: Float64Array, load: Float64Array): number {
    return fence < 0 ? target : Math.min(1, Math.max(target, sum(load) / sum(free) || 0));
  }

  private forEachBin(rect: Rect, visit: (bin: number, part: Rect) => void): void {
    const { core, side } = this;
    const firstColumn = Math.max(0, Math.floor((rect.left - core.left) / side));
    for (let row = Math.max(0, Math.floor((rect.bottom - core.bottom) / side)); row < this.rows; row++) {
      const bottom = Math.max(rect.bottom, core.bottom + row * side);
      const top = Math.min(rect.top, core.top, core.bottom + (row + 1) * side);
      if (bottom >= top) return;
      for (let column = firstColumn; column < this.columns; column++) {
        const left = Math.max(rect.left, core.left + column * side);
        const right = Math.min(rect.right, core.right, core.left + (column + 1) * side);
        if (left >= right) break;
        visit(row * this.columns + column, { left, bottom, right, top });
      }
    }
  }
}

export interface DensityOverflow {
  /** The area over the limit, summed over the bins, as a share of the movable cells' area. */
  readonly overflow: number;
  /** The contest's f_of, in square rows. */
  readonly penalty: number;
}

/** Regions count by the area of their cells. */
export function densityOverflow(boxes: CellBoxes, limit: number): DensityOverflow {
  const bins = new DensityBins(boxes);
  const fences = new Set(
    [...boxes.placement.placed.keys()].filter((cell) => bins.isLoad(cell)).map((cell) => bins.fenceOf(cell)),
  );
  let [area, overflow, penalty] = [0, 0, 0];
  for (const fence of fences) {
    const [free, load] = [bins.freeArea(fence), bins.load(fence)];
    const own = bins.limitOf(fence, limit, free, load);
    const excess = sum(load.map((used, bin) => Math.max(0, used - own * free[bin])));
    area += sum(load);
    overflow += excess;
    penalty += excess * (bins.side / bins.rowHeight) ** 2 * own;
  }
  return area > 0 ? { overflow: overflow / area, penalty: penalty / area } : { overflow: 0, penalty: 0 };
}
