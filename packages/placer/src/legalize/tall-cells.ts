import { type Berth, type Berths, firstSiteOf, lastSiteOf } from "./berths.js";
import type { CellPosition, Item } from "./segments.js";

interface Position {
  readonly cost: number;
  readonly berth: Berth;
  readonly site: number;
}

/** Stands cells of several rows on the nearest free sites that are open to them, and takes those out of the segments. */
export class TallCells {
  #best: Position | undefined;

  /** @param leastGap A gap of fewer sites beside a cell is closed, since little else would fit in it. */
  constructor(
    private readonly berths: Berths,
    private readonly leastGap: number,
  ) {}

  /** Returns nothing if there is no room for it. */
  place(item: Item): CellPosition | undefined {
    const position = this.#nearestPosition(item);
    if (!position) return undefined;
    const { segments } = position.berth;
    const [base] = segments;
    const left = base.left + position.site * base.line.step;
    for (const segment of segments) this.berths.segments.cut(segment, left, left + base.widthOf(item) * base.line.step);
    return base.positionOf(item, position.site, position.berth.orientation);
  }

  #nearestPosition(item: Item): Position | undefined {
    this.#best = undefined;
    this.berths.segments.search(item, (segment) => {
      for (const berth of this.berths.on(segment, item)) this.#consider(item, berth);
      return this.#best?.cost ?? Infinity;
    });
    return this.#best;
  }

  #consider(item: Item, berth: Berth): void {
    const [base] = berth.segments;
    const { step, bottom } = base.line;
    const [first, last] = [firstSiteOf(berth), lastSiteOf(berth, item)];
    if (first > last) return;
    const wish = base.wishOf(item);
    let nearest = Math.max(first, Math.min(Math.round(wish), last));
    if (Math.min(nearest - first, last - nearest) < this.leastGap)
      nearest = nearest - first <= last - nearest ? first : last;
    for (const way of [1, -1]) {
      for (let site = nearest; site >= first && site <= last; site += way) {
        const cost = ((site - wish) * step) ** 2 + (bottom - item.y) ** 2;
        if (cost >= (this.#best?.cost ?? Infinity)) break;
        if (!this.berths.isOpenEitherWay(item, berth, site + (item.reserve >> 1))) continue;
        this.#best = { cost, berth, site };
        break;
      }
    }
  }
}
