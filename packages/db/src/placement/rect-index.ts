import type { Rect } from "../geometry.js";
import { areaInCommon } from "./cell-boxes.js";

const MOST_BINS_A_SIDE = 256;

/** Finds the rectangles that overlap another, by a uniform grid of bins. */
export class RectIndex<Item extends Rect> {
  readonly #bins: Item[][];
  readonly #side: number;

  /** What lies outside `bounds` goes to the bins at their edge. */
  constructor(
    readonly items: readonly Item[],
    private readonly bounds: Rect,
  ) {
    this.#side = Math.min(MOST_BINS_A_SIDE, Math.ceil(Math.sqrt(items.length)) || 1);
    this.#bins = Array.from({ length: this.#side ** 2 }, () => []);
    for (const item of items) this.#forEachBin(item, (bin) => bin.push(item));
  }

  overlapping(rect: Rect): Item[] {
    const found: Item[] = [];
    this.#forEachBin(rect, (bin) => {
      for (const item of bin) if (areaInCommon(item, rect) > 0) found.push(item);
    });
    return found.length > 1 ? [...new Set(found)] : found;
  }

  #forEachBin(rect: Rect, visit: (bin: Item[]) => void): void {
    const { left, bottom, right, top } = this.bounds;
    const lastColumn = this.#binAt(rect.right, left, right);
    const lastRow = this.#binAt(rect.top, bottom, top);
    for (let row = this.#binAt(rect.bottom, bottom, top); row <= lastRow; row++) {
      for (let column = this.#binAt(rect.left, left, right); column <= lastColumn; column++)
        visit(this.#bins[row * this.#side + column]);
    }
  }

  #binAt(at: number, low: number, high: number): number {
    return Math.max(0, Math.min(this.#side - 1, Math.floor(((at - low) / (high - low)) * this.#side) || 0));
  }
}
