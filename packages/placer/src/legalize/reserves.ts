// Abacus knows only widths. So that it leaves room for what the rules on sites and gaps will waste, cells are widened.
import type { RowState } from "@cellroute/rows";
import { type Berths, firstSiteOf, lastSiteOf } from "./berths.js";
import { GapTable } from "./gap-table.js";
import type { Item, Segment } from "./segments.js";

/** How many cells stand for all, as a cell's neighbours. */
const SAMPLES = 64;
/** In sites. A cell that is further from an open one is not kept off by a narrow obstacle, and wastes nothing. */
const LONGEST_DETOUR = 16;
/** The share of the free sites that may be reserved. */
const MOST_RESERVED = 0.8;

/** By item: the sites that it needs between it and a neighbour, on average. */
function usualGaps(state: RowState, items: readonly Item[]): number[] {
  const gaps = new GapTable(state);
  const profiles = items.map(({ cell }) => gaps.profileOf(cell));
  const stride = Math.ceil(items.length / SAMPLES);
  const samples = profiles.filter((_, i) => i % stride === 0);
  const meanOf = (own: number) =>
    samples.reduce((sum, other) => sum + gaps.leastGap(own, other) + gaps.leastGap(other, own), 0) /
    (2 * samples.length);
  const means = new Map(Array.from(new Set(profiles), (profile) => [profile, meanOf(profile)]));
  return profiles.map((profile) => means.get(profile) ?? 0);
}

/** How many sites an item is from the nearest that is open to it, in the nearest row. */
function detourOf(berths: Berths, item: Item): number {
  let [least, detour] = [Infinity, 0];
  berths.segments.search(item, (segment) => {
    const [berth] = berths.on(segment, item);
    if (!berth) return Math.min(least, (2 * item.height) ** 2);
    const wish = Math.max(firstSiteOf(berth), Math.min(Math.round(segment.wishOf(item)), lastSiteOf(berth, item)));
    const isOpenAt = (sites: number) => berths.isOpenEitherWay(item, berth, wish + sites);
    while (detour < LONGEST_DETOUR && !isOpenAt(detour) && !isOpenAt(-detour)) detour++;
    least = 0;
    return least;
  });
  return detour < LONGEST_DETOUR ? detour : 0;
}

export function withReserves(
  state: RowState,
  berths: Berths,
  items: readonly Item[],
  room: readonly Segment[],
): Item[] {
  const { hasSiteRules } = state.rules;
  const wastes = usualGaps(state, items).map((gap, i) => gap + (hasSiteRules ? detourOf(berths, items[i]) : 0));
  const { step } = room[0].line;
  const free =
    room.reduce((sum, { left, right, line }) => sum + (right - left) * line.height, 0) -
    items.reduce((sum, { width, height, padding }) => sum + (width + padding * step) * height, 0);
  const wasted = items.reduce((sum, { height }, i) => sum + wastes[i] * step * height, 0);
  const scale = wasted > 0 ? Math.max(0, Math.min(1, (MOST_RESERVED * free) / wasted)) : 0;
  // What rounding leaves is carried on to the next cell.
  let owed = 0.5;
  return items.map((item, i) => {
    owed += scale * wastes[i];
    const reserve = Math.floor(owed);
    owed -= reserve;
    return { ...item, reserve };
  });
}
