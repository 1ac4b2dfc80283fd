import type { TrackDesign } from "@cellroute/db";
import { type EdgeUse, flatten } from "../edge-use.js";
import { UNREACHED } from "./bfy.js";
import { countStacks } from "./pin-places.js";

/** In steps of wire: what an edge with no room costs, and what each track of overflow adds to it after a round. */
const FULL_PENALTY = 5;
const HISTORY_STEP = 3;
const MOST_RISE = 9;
const MOST_HISTORY = 220;
/** In the closing rounds nearly any detour is better than overflow. */
const CLOSING_PENALTY = 40;
/** The ends of vias on each of the two lowest open layers, for one stack over pins and the bends that go with it. */
const VIA_ENDS_PER_STACK = [1.7, 0.9];

/** The use of every edge, and from that what one more wire on it costs. */
export class EdgeWeights {
  readonly use: EdgeUse;
  readonly weight: Int32Array;
  /** In steps of wire: what past overflow adds to an edge. */
  readonly history: Float64Array;
  /** Weights count in these parts of a step of wire: fewer on a grid so large that paths could cost too much. */
  readonly #parts: number;
  #penalty = FULL_PENALTY;

  /** Starts with no wires, but with the vias that the pins will need. */
  constructor(design: TrackDesign, pinPlace: Int32Array) {
    const { rows, columns } = design.grid;
    const { lowestLayer } = design.rules;
    const stacks = countStacks(design, pinPlace);
    this.use = flatten(
      design,
      (layer, a, b) => (VIA_ENDS_PER_STACK[layer - lowestLayer] ?? 0) * (stacks[a] + stacks[b]),
    );
    this.weight = new Int32Array(2 * stacks.length);
    this.#parts = Math.min(256, UNREACHED / (2 * (rows + columns) * (CLOSING_PENALTY + MOST_HISTORY + 1)));
    this.history = new Float64Array(2 * stacks.length);
    for (let edge = 0; edge < this.weight.length; edge++) this.add(edge, 0);
  }

  add(edge: number, tracks: number): void {
    const { capacity, usage } = this.use;
    usage[edge] += tracks;
    const room = capacity[edge] - usage[edge];
    // The slope breaks ties in favour of the emptier way.
    this.weight[edge] = Math.ceil(this.#parts * (1 + this.history[edge] + (room >= 1 ? 0.3 / room : this.#penalty)));
  }

  overflows(edge: number): boolean {
    return this.use.usage[edge] > this.use.capacity[edge];
  }

  /** Whether a path has an edge with less room than `tracks`. */
  lacksRoom(path: ArrayLike<number>, start: number, end: number, tracks: number): boolean {
    const { capacity, usage } = this.use;
    for (let i = start; i < end; i++) if (usage[path[i]] + tracks > capacity[path[i]]) return true;
    return false;
  }

  /** Makes the overflowing edges dearer. */
  beginRound(isClosing: boolean): void {
    if (isClosing) this.#penalty = CLOSING_PENALTY;
    const { history, use } = this;
    for (let edge = 0; edge < history.length; edge++) {
      const rise = Math.min(MOST_RISE, HISTORY_STEP * (use.usage[edge] - use.capacity[edge]));
      if (rise > 0) history[edge] = Math.min(MOST_HISTORY, history[edge] + rise);
      else if (!isClosing) continue;
      this.add(edge, 0);
    }
  }
}
