// Shortest paths on a grid without a heap: Bellman-Ford, with Yen's alternation of the order of nodes.
import { Direction } from "@cellroute/db";

/** More than any path may cost, and safe to add a weight to. */
export const UNREACHED = 2 ** 30;

/** The place at the other end of an edge. Places and edges are numbered as in `EdgeUse`. */
export function across(edge: number, place: number, columns: number): number {
  return edge >> 1 !== place ? edge >> 1 : place + ((edge & 1) === Direction.Vertical ? columns : 1);
}

/** With no branch, since the processor cannot foretell which of two costs is less. */
function least(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

export class Bfy {
  /** By place, within the box of the search. */
  readonly cost: Int32Array;
  readonly #columns: number;
  readonly #weight: Int32Array;
  #low = 0;
  #high = 0;

  /** The weights are by edge, and above 0. */
  constructor(columns: number, weight: Int32Array) {
    this.#columns = columns;
    this.#weight = weight;
    this.cost = new Int32Array(weight.length / 2);
  }

  /** Begins a search in a box, given by its lower left and upper right corners. */
  clear(low: number, high: number): void {
    const { cost } = this;
    const width = (high - low) % this.#columns;
    this.#low = low;
    this.#high = high;
    for (let start = low; start <= high; start += this.#columns) {
      for (let place = start; place <= start + width; place++) cost[place] = UNREACHED;
    }
  }

  addSource(place: number): void {
    this.cost[place] = 0;
  }

  /** The warm start: takes in a path from a source, so that the result is no dearer. */
  offer(source: number, path: readonly number[]): void {
    const { cost } = this;
    for (let i = 0, place = source; i < path.length; i++) {
      const next = across(path[i], place, this.#columns);
      cost[next] = least(cost[next], cost[place] + this.#weight[path[i]]);
      place = next;
    }
  }

  /** One pass over a box, row by row from one corner, treating each node's two edges ahead. */
  pass(from: number, to: number): void {
    const columns = this.#columns;
    const width = Math.abs((to % columns) - (from % columns));
    const height = Math.abs(((to / columns) | 0) - ((from / columns) | 0));
    const step = to % columns >= from % columns ? 1 : -1;
    const toStep = 2 * Math.min(0, step) + Direction.Horizontal;
    const { cost } = this;
    const weight = this.#weight;
    for (let row = 0, first = from; row <= height; row++) {
      // In the last row a node is its own neighbour, which changes nothing.
      const rise = row === height ? 0 : to >= from ? columns : -columns;
      const toRise = 2 * Math.min(0, rise) + Direction.Vertical;
      const last = first + width * step;
      let own = cost[first];
      // `| 0` spares V8 its checks for overflow, and the last node is taken apart to spare the loop a branch.
      for (let place = first; place !== last; place = (place + step) | 0) {
        const up = weight[((place << 1) + toRise) | 0];
        const above = cost[(place + rise) | 0];
        const along = weight[((place << 1) + toStep) | 0];
        const beside = cost[(place + step) | 0];
        // Duplex relaxation. Both edges are tried backwards first, which has the effect of the paper's echo.
        own = least(own, least((beside + along) | 0, (above + up) | 0));
        cost[(place + rise) | 0] = least(above, (own + up) | 0);
        cost[place] = own;
        own = least(beside, (own + along) | 0);
      }
      const up = weight[2 * last + toRise];
      own = least(own, (cost[last + rise] + up) | 0);
      cost[last + rise] = least(cost[last + rise], (own + up) | 0);
      cost[last] = own;
      first += rise;
    }
  }

  /** Passes out to each corner of the box and in again, which finds the best path that turns back at most once. */
  findDetours(from: number, to: number): void {
    const width = (this.#high - this.#low) % this.#columns;
    const corners = [this.#low, this.#low + width, this.#high - width, this.#high];
    for (const corner of corners) this.pass(from, corner);
    for (const corner of corners) this.pass(corner, to);
  }

  /**
   * Sets `path` to the edges from a place that has been reached back to a source, and returns that source. Finding each
   * step from the costs is cheaper than having the passes note it for every node.
   */
  trace(target: number, path: number[]): number {
    const { cost } = this;
    const columns = this.#columns;
    let place = target;
    let cheapest = 0;
    let best = 0;
    const consider = (edge: number, other: number) => {
      if (cost[other] + this.#weight[edge] >= cheapest) return;
      cheapest = cost[other] + this.#weight[edge];
      best = edge;
    };
    path.length = 0;
    while (cost[place] > 0) {
      cheapest = UNREACHED;
      if (place % columns > this.#low % columns) consider(2 * (place - 1) + Direction.Horizontal, place - 1);
      if (place % columns < this.#high % columns) consider(2 * place + Direction.Horizontal, place + 1);
      if (place - columns >= this.#low) consider(2 * (place - columns) + Direction.Vertical, place - columns);
      if (place + columns <= this.#high) consider(2 * place + Direction.Vertical, place + columns);
      path.push(best);
      place = across(best, place, columns);
    }
    return place;
  }
}
