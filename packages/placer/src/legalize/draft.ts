// A placement with no overlaps: cells of several rows on the nearest free sites, then the rest by Abacus. Without rules on
// sites and gaps it is legal.
import { NO_ORIENTATION, type RowState, TOLERANCE } from "@cellroute/rows";
import { arrange, assignToSegments, type Suits } from "./abacus.js";
import { Berths } from "./berths.js";
import { makeRoom, recallStrays } from "./make-room.js";
import { rebalance } from "./rebalance.js";
import { type CellPosition, type Item, type Segment, Segments } from "./segments.js";
import { TallCells } from "./tall-cells.js";

export interface DraftTerms {
  /** A gap of fewer sites beside a tall cell is closed. */
  readonly leastGap: number;
  /** How far tall cells are drawn to the lowest row, from 0 to 1. */
  readonly sinking: number;
}

/** Every item at its place, or else one that is left over. */
export type Outcome = { readonly placed: readonly CellPosition[] } | { readonly homeless: Item };

const byNeed = (a: Item, b: Item) =>
  b.region - a.region || b.height - a.height || b.width - a.width || a.y - b.y || a.x - b.x;

/** @param isOpen Whether the rules on sites leave an item enough of a segment. */
export function draft(
  state: RowState,
  items: readonly Item[],
  room: readonly Segment[],
  { leastGap, sinking }: DraftTerms,
  isOpen?: Suits,
): Outcome {
  const segments = new Segments(room);
  const heights = new Set(room.map(({ line }) => line.height));
  const lowest = Math.min(...heights);
  // Among rows of several heights a cell keeps to those of its own, until that has failed.
  const hasOwnRows = (item: Item) => leastGap < Infinity && heights.has(item.height);
  const isTall = (item: Item) => item.height > lowest + TOLERANCE && !hasOwnRows(item);
  const suits: Suits = (item, segment) =>
    state.admits(segment.zone, item.region) &&
    (segment.line.height === item.height || !hasOwnRows(item)) &&
    state.orientationOn(item.cell, segment.stack) !== NO_ORIENTATION &&
    (!isOpen || isOpen(item, segment));

  const placed: CellPosition[] = [];
  const tallCells = new TallCells(new Berths(state, segments), leastGap);
  for (const item of items.filter(isTall).sort(byNeed)) {
    const position = tallCells.place({ ...item, y: item.y + sinking * (room[0].line.bottom - item.y) });
    if (!position) return { homeless: item };
    placed.push(position);
  }
  const others = items.filter((item) => !isTall(item));
  const homeless = makeRoom(assignToSegments(others, segments, suits), segments, suits);
  if (homeless) return { homeless };
  rebalance(segments, suits);
  if (recallStrays(segments, suits)) rebalance(segments, suits);
  for (const segment of segments.all()) {
    for (const [i, site] of arrange(segment).entries()) {
      const item = segment.items[i];
      placed.push(segment.positionOf(item, site, state.orientationOn(item.cell, segment.stack)));
    }
  }
  return { placed };
}
