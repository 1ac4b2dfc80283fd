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
  readonly hasClosedSites: boolean;

  /** @param crossesZones Whether a berth runs on into the adjoining segments that admit the cell too. */
  constructor(
    private readonly state: RowState,
    readonly segments: Segments,
    private readonly crossesZones = false,
  ) {
    this.hasClosedSites = state.rules.hasSiteRules;
  }

  /** Those whose lowest segment is `base`, each in the orientation that is nearest to the item's own. */
  on(base: Segment, item: Item): Berth[] {
    const berths: Berth[] = [];
    if (this.state.admits(base.zone, item.region)) this.#climb(item, [base], -Infinity, Infinity, berths);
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
    return !this.hasClosedSites || state.rules.allowsSite(cell, line, state.xAt(cell, line, first + site), orientation);
  }

  isOpenEitherWay(item: Item, berth: Berth, site: number): boolean {
    if (this.isOpen(item, berth, site)) return true;
    const flipped = this.flipped(item, berth);
    return flipped !== undefined && this.isOpen(item, flipped, site);
  }

  /** The last segment, to the right or with a `way` of -1 to the left, that an item can reach from one. */
  #furthest(item: Item, from: Segment, way: number): Segment {
    if (!this.crossesZones) return from;
    const level = this.segments.levelAt(from.line.bottom);
    let last = from;
    for (let i = firstEndingAfter(level, from.left) + way; i >= 0 && i < level.length; i += way) {
      const adjoins = way > 0 ? last.adjoins(level[i]) : level[i].adjoins(last);
      if (!adjoins || !this.state.admits(level[i].zone, item.region)) break;
      last = level[i];
    }
    return last;
  }

  /** Goes on upward from segments of which all but the last have the stretch from `from` to `to` in common. */
  #climb(item: Item, segments: readonly Segment[], from: number, to: number, found: Berth[]): void {
    const base = segments[0].line;
    const last = segments[segments.length - 1];
    const { line } = last;
    const left = Math.max(from, this.#furthest(item, last, -1).left);
    const right = Math.min(to, this.#furthest(item, last, 1).right);
    if (right - left < item.width - TOLERANCE) return;
    const top = line.bottom + line.height;
    if (top >= base.bottom + item.height - TOLERANCE) {
      const rows = { row: base, count: segments.length, height: top - base.bottom };
      const orientation = this.state.orientationOn(item.cell, rows);
      if (orientation !== NO_ORIENTATION) found.push({ segments, left, right, rows, orientation });
      return;
    }
    const level = this.segments.levelAt(top);
    for (let i = firstEndingAfter(level, left); i < level.length && level[i].left < right; i++) {
      if (!this.state.admits(level[i].zone, item.region)) continue;
      this.#climb(item, [...segments, level[i]], left, right, found);
      for (const end = this.#furthest(item, level[i], 1); level[i] !== end; ) i++;
    }
  }
}

/** In a berth's lowest segment: the first site at which a cell's padding may begin. */
export const firstSiteOf = ({ segments, left }: Berth) =>
  Math.ceil((left - segments[0].left) / segments[0].line.step - TOLERANCE);

export const lastSiteOf = ({ segments, right }: Berth, item: Item) =>
  Math.floor((right - segments[0].left) / segments[0].line.step + TOLERANCE) - segments[0].widthOf(item);
