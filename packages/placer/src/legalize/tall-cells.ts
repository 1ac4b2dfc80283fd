import { NO_ORIENTATION, type RowState, TOLERANCE } from "@cellroute/rows";
import { firstEndingAfter, type Item, type Segment, type Segments } from "./segments.js";

/** A place for a cell on several rows. */
interface Position {
  readonly cost: number;
  /** From the bottom up. */
  readonly stack: readonly Segment[];
  /** Of the lowest segment. */
  readonly site: number;
  readonly orientation: number;
}

/** Stands cells of several rows on the nearest free sites, and takes those out of the segments. */
export class TallCells {
  #best: Position | undefined;

  /** @param leastGap A gap of fewer sites beside a cell is closed, since little else would fit in it. */
  constructor(
    private readonly state: RowState,
    private readonly segments: Segments,
    private readonly leastGap: number,
  ) {}

  /** Returns false if there is no room for it. */
  place(item: Item): boolean {
    const position = this.#nearestPosition(item);
    if (!position) return false;
    const [base] = position.stack;
    this.state.placement.orientation[item.cell] = position.orientation;
    this.state.put(item.cell, base.line, base.first + position.site);
    const left = base.left + position.site * base.line.step;
    for (const segment of position.stack) this.segments.cut(segment, left, left + base.widthOf(item) * base.line.step);
    return true;
  }

  #nearestPosition(item: Item): Position | undefined {
    this.#best = undefined;
    this.segments.search(item, (segment) => {
      this.#climb(item, [segment], segment.left, segment.right);
      return this.#best?.cost ?? Infinity;
    });
    return this.#best;
  }

  /** Goes on upward from a stack of segments that have the stretch from `left` to `right` in common. */
  #climb(item: Item, stack: readonly Segment[], left: number, right: number): void {
    const [base, { line, zone }] = [stack[0], stack[stack.length - 1]];
    if (right - left < item.width - TOLERANCE || !this.state.admits(zone, item.region)) return;
    const top = line.bottom + line.height;
    if (top >= base.line.bottom + item.height - TOLERANCE) {
      this.#consider(item, stack, left, right);
      return;
    }
    const level = this.segments.levelAt(top);
    for (let i = firstEndingAfter(level, left); i < level.length && level[i].left < right; i++) {
      this.#climb(item, [...stack, level[i]], Math.max(left, level[i].left), Math.min(right, level[i].right));
    }
  }

  #consider(item: Item, stack: readonly Segment[], left: number, right: number): void {
    const [base] = stack;
    const { step, bottom } = base.line;
    const first = Math.ceil((left - base.left) / step - TOLERANCE);
    const last = Math.floor((right - base.left) / step + TOLERANCE) - base.widthOf(item);
    if (first > last) return;
    const wish = base.wishOf(item);
    let nearest = Math.max(first, Math.min(Math.round(wish), last));
    if (Math.min(nearest - first, last - nearest) < this.leastGap)
      nearest = nearest - first <= last - nearest ? first : last;
    // Only a rule on sites or gaps gives a reason to look further, on either side in turn.
    const tries = this.state.rules.hasLocalRules ? 2 * Math.max(nearest - first, last - nearest) + 1 : 1;
    for (let i = 0; i < tries; i++) {
      const site = nearest + (i % 2 === 0 ? i / 2 : -(i + 1) / 2);
      const cost = ((site - wish) * step) ** 2 + (bottom - item.y) ** 2;
      if (site < first || site > last || cost >= (this.#best?.cost ?? Infinity)) continue;
      const orientation = this.#orientationAt(item, stack, site);
      if (orientation !== NO_ORIENTATION) this.#best = { cost, stack, site, orientation };
    }
  }

  #orientationAt({ cell }: Item, stack: readonly Segment[], site: number): number {
    const { state } = this;
    const [{ line, first }, top] = [stack[0], stack[stack.length - 1].line];
    const rows = { row: line, count: stack.length, height: top.bottom + top.height - line.bottom };
    const orientation = state.orientationOn(cell, rows);
    if (orientation === NO_ORIENTATION) return orientation;
    const mayFlip = state.mayFlip(cell) && state.rules.allowsRow(cell, rows, orientation ^ 1);
    const choices = mayFlip ? [orientation, orientation ^ 1] : [orientation];
    return choices.find((choice) => state.allowsAt(cell, line, first + site, choice)) ?? NO_ORIENTATION;
  }
}
