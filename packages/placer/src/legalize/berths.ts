// The rows on which a cell may stand, and which way up.
import { NO_ORIENTATION, type RowStack, type RowState, TOLERANCE } from "@cellroute/rows";
import { firstEndingAfter, type Item, type Segment, type Segments } from "./segments.js";

/** Segments that lie on each other, as high as a cell, and an orientation in which it may stand there. */
export interface Berth {
  /** From the bottom up. */
  readonly segments: readonly Segment[];
  /** The stretch that they have in common. */
  readonly left: number;
  readonly right: number;
  /** As the rules are asked about them. */
  readonly rows: RowStack;
  readonly orientation: number;
}

export class Berths {
  constructor(
    private readonly state: RowState,
    readonly segments: Segments,
  ) {}

  /** Those whose lowest segment is `base`, each in the orientation that is nearest to the item's own. */
  on(base: Segment, item: Item): Berth[] {
    const berths: Berth[] = [];
    this.#climb(item, [base], base.left, base.right, berths);
    return berths;
  }

  /** The berth and site at which an item has its corner just here, if there is one. */
  at(item: Item, x: number, y: number): { berth: Berth; site: number } | undefined {
    const level = this.segments.levelAt(y);
    const base = level.at(firstEndingAfter(level, x));
    if (!base) return undefined;
    const exact = (x - base.left) / base.line.step - (item.padding >> 1);
    const site = Math.round(exact);
    const holds = (berth: Berth) => firstSiteOf(berth) <= site && site <= lastSiteOf(berth, item);
    const berth = Math.abs(site - exact) <= TOLERANCE ? this.on(base, item).find(holds) : undefined;
    return berth && { berth, site };
  }

  /** The same with the item flipped, if it may be and a rule could tell. */
  flipped({ cell }: Item, { segments, left, right, rows, orientation }: Berth): Berth | undefined {
    const { state } = this;
    const mayFlip =
      state.rules.hasLocalRules && state.mayFlip(cell) && state.rules.allowsRow(cell, rows, orientation ^ 1);
    return mayFlip ? { segments, left, right, rows, orientation: orientation ^ 1 } : undefined;
  }

  /** Whether no rule closes a site of the lowest segment to an item whose padding would begin there. */
  isOpen({ cell }: Item, { segments, orientation }: Berth, site: number): boolean {
    const { state } = this;
    const { line, first } = segments[0];
    return (
      !state.rules.hasSiteRules || state.rules.allowsSite(cell, line, state.xAt(cell, line, first + site), orientation)
    );
  }

  isOpenEitherWay(item: Item, berth: Berth, site: number): boolean {
    if (this.isOpen(item, berth, site)) return true;
    const flipped = this.flipped(item, berth);
    return flipped !== undefined && this.isOpen(item, flipped, site);
  }

  /** Goes on upward from segments that have the stretch from `left` to `right` in common. */
  #climb(item: Item, segments: readonly Segment[], left: number, right: number, found: Berth[]): void {
    const base = segments[0].line;
    const { line, zone } = segments[segments.length - 1];
    if (right - left < item.width - TOLERANCE || !this.state.admits(zone, item.region)) return;
    const top = line.bottom + line.height;
    if (top >= base.bottom + item.height - TOLERANCE) {
      const rows = { row: base, count: segments.length, height: top - base.bottom };
      const orientation = this.state.orientationOn(item.cell, rows);
      if (orientation !== NO_ORIENTATION) found.push({ segments, left, right, rows, orientation });
      return;
    }
    const level = this.segments.levelAt(top);
    for (let i = firstEndingAfter(level, left); i < level.length && level[i].left < right; i++) {
      const next = level[i];
      this.#climb(item, [...segments, next], Math.max(left, next.left), Math.min(right, next.right), found);
    }
  }
}

/** In a berth's lowest segment: the first site at which a cell's padding may begin. */
export const firstSiteOf = ({ segments, left }: Berth) =>
  Math.ceil((left - segments[0].left) / segments[0].line.step - TOLERANCE);

export const lastSiteOf = ({ segments, right }: Berth, item: Item) =>
  Math.floor((right - segments[0].left) / segments[0].line.step + TOLERANCE) - segments[0].widthOf(item);
