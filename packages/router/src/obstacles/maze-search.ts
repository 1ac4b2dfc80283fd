// Maze routing in the plane, with no window: A* of Hart, Nilsson and Raphael, IEEE Trans. SSC, 1968.
import { Direction, type GridSize } from "@cellroute/db";
import { MinHeap } from "../search/min-heap.js";

const NO_STATE = -1;
/** Of paths that cost the same, this makes the search follow the one that is nearest to its end. */
const TIE_BREAK = 1 + 2 ** -14;

/** A *state* is `2 * place + direction`: a place, and the way that the wire runs there. */
export class MazeSearch {
  readonly #grid: GridSize;
  readonly #bendCost: number;
  readonly #cost: Float64Array;
  readonly #cameFrom: Int32Array;
  /** By state: the last search that reached it, negated once that has settled it. */
  readonly #seenBy: Int32Array;
  #searches = 0;

  /** Costs are in steps. */
  constructor(grid: GridSize, bendCost: number) {
    const states = 2 * grid.rows * grid.columns;
    this.#grid = grid;
    this.#bendCost = bendCost;
    this.#cost = new Float64Array(states);
    this.#cameFrom = new Int32Array(states);
    this.#seenBy = new Int32Array(states);
  }

  /** The places of the cheapest path, from a target back to a source. An edge costs from 1 up to infinity. */
  find(sources: Iterable<number>, targets: ReadonlySet<number>, costOf: (edge: number) => number) {
    const { rows, columns } = this.#grid;
    const [cost, cameFrom, seenBy, search] = [this.#cost, this.#cameFrom, this.#seenBy, ++this.#searches];
    const estimate = distanceToBoxOf(targets, columns);
    const heap = new MinHeap();
    const reach = (state: number, total: number, from: number) => {
      if (total === Infinity || seenBy[state] === -search || (seenBy[state] === search && cost[state] <= total)) return;
      seenBy[state] = search;
      cost[state] = total;
      cameFrom[state] = from;
      heap.push(total + TIE_BREAK * estimate(state >> 1), state);
    };
    for (const place of sources) for (const state of [2 * place, 2 * place + 1]) reach(state, 0, NO_STATE);
    while (heap.size > 0) {
      const state = heap.pop();
      if (seenBy[state] === -search) continue;
      seenBy[state] = -search;
      const place = state >> 1;
      if (targets.has(place)) return this.#pathTo(state);
      const isVertical = (state & 1) === Direction.Vertical;
      const stride = isVertical ? 2 * columns : 2;
      const along = isVertical ? Math.floor(place / columns) : place % columns;
      reach(state ^ 1, cost[state] + this.#bendCost, state);
      if (along > 0) reach(state - stride, cost[state] + costOf(state - stride), state);
      if (along + 1 < (isVertical ? rows : columns)) reach(state + stride, cost[state] + costOf(state), state);
    }
    return undefined;
  }

  #pathTo(end: number): number[] {
    const places: number[] = [];
    for (let state = end; state !== NO_STATE; state = this.#cameFrom[state]) {
      if (places.at(-1) !== state >> 1) places.push(state >> 1);
    }
    return places;
  }
}

function distanceToBoxOf(places: Iterable<number>, columns: number): (place: number) => number {
  let [left, bottom, right, top] = [Infinity, Infinity, 0, 0];
  for (const place of places) {
    const [column, row] = [place % columns, Math.floor(place / columns)];
    [left, right] = [Math.min(left, column), Math.max(right, column)];
    [bottom, top] = [Math.min(bottom, row), Math.max(top, row)];
  }
  return (place) => {
    const row = Math.floor(place / columns);
    const column = place - row * columns;
    return Math.max(0, left - column, column - right) + Math.max(0, bottom - row, row - top);
  };
}
