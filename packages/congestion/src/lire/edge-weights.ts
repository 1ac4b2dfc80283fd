import type { TrackDesign } from "@cellroute/db";
import { type EdgeUse, flatten } from "../edge-use.js";
import { UNREACHED } from "./bfy.js";

/** In steps of wire: what an edge with no room costs, and what each round that ends with overflow on it adds. */
const FULL_PENALTY = 5;
const HISTORY_STEP = 5;
const MOST_HISTORY = 120;
/** In the closing rounds nearly any detour is better than overflow. */
const CLOSING_PENALTY = 40;
/** The ends of vias that a pin is taken to cause on each of the two lowest open layers, for itself and its bends. */
const VIA_ENDS_PER_PIN = [1.5, 0.8];

/** The use of every edge, and from that what one more wire on it costs. */
export class EdgeWeights {
  readonly use: EdgeUse;
  readonly weight: Int32Array;
  /** Weights count in these parts of a step of wire: fewer on a grid so large that paths could cost too much. */
  readonly #parts: number;
  readonly #history: Float64Array;
  #penalty = FULL_PENALTY;

  /** Starts with no wires, but with the vias that the pins will need. */
  constructor(design: TrackDesign, pinPlace: Int32Array) {
    const { rows, columns } = design.grid;
    const { lowestLayer } = design.rules;
    const pins = new Int32Array(rows * columns);
    for (const place of pinPlace) if (place >= 0) pins[place]++;
    this.use = flatten(design, (layer, a, b) => (VIA_ENDS_PER_PIN[layer - lowestLayer] ?? 0) * (pins[a] + pins[b]));
    this.weight = new Int32Array(2 * pins.length);
    this.#parts = Math.min(256, UNREACHED / (2 * (rows + columns) * (CLOSING_PENALTY + MOST_HISTORY + 1)));
    this.#history = new Float64Array(2 * pins.length);
    for (let edge = 0; edge < this.weight.length; edge++) this.add(edge, 0);
  }

  add(edge: number, tracks: number): void {
    const { capacity, usage } = this.use;
    usage[edge] += tracks;
    const room = capacity[edge] - usage[edge];
    // The slope breaks ties in favour of the emptier way.
    this.weight[edge] = Math.ceil(this.#parts * (1 + this.#history[edge] + (room >= 1 ? 0.3 / room : this.#penalty)));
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
    for (let edge = 0; edge < this.weight.length; edge++) {
      if (this.overflows(edge)) this.#history[edge] = Math.min(MOST_HISTORY, this.#history[edge] + HISTORY_STEP);
      this.add(edge, 0);
    }
  }
}
