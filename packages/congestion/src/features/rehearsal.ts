// Where one round of rip-up and reroute leaves overflow is much a matter of chance. Where round after round does is not.
// The shipped model is fitted to these rounds: rebuild it after a change to LIRE's costs or searches.
import type { TrackDesign } from "@cellroute/db";
import type { EdgeUse } from "../edge-use.js";
import { Estimate } from "../lire/estimate.js";

/** In gcells, taken in turn. A router that meets wide congestion can seldom afford far detours either. */
const MARGINS = [4, 12];
/** Of each half. */
const ROUNDS = 12;

/** Means over some rounds, by edge as in `EdgeUse`. */
export interface Spell extends EdgeUse {
  readonly excess: Float64Array;
  /** The usage, less that before the first round. */
  readonly detours: Float64Array;
  /** The share of the rounds that ended with overflow. */
  readonly overflowing: Float64Array;
  /** What past overflow added to the edge's cost, in steps of wire. It marks the cuts that wires cannot get round. */
  readonly price: Float64Array;
}

/** LIRE's rerouting with short detours: its earlier rounds, and its later ones. */
export function rehearse(design: TrackDesign): Spell[] {
  const estimate = new Estimate(design);
  estimate.routeStale(false);
  const { use, history } = estimate.weights;
  const before = use.usage.slice();
  let isClear = false;
  return [0, 1].map(() => {
    const [detours, excess, overflowing, price] = [0, 1, 2, 3].map(() => new Float64Array(use.usage.length));
    for (let round = 0; round < ROUNDS; round++) {
      if (!isClear) estimate.relieve(MARGINS[round % MARGINS.length]);
      isClear = true;
      for (let edge = 0; edge < before.length; edge++) {
        detours[edge] += use.usage[edge] - before[edge];
        price[edge] += history[edge];
        if (use.usage[edge] <= use.capacity[edge]) continue;
        excess[edge] += use.usage[edge] - use.capacity[edge];
        overflowing[edge]++;
        isClear = false;
      }
    }
    for (const sums of [detours, excess, overflowing, price]) {
      for (let edge = 0; edge < sums.length; edge++) sums[edge] /= ROUNDS;
    }
    const usage = before.map((tracks, edge) => tracks + detours[edge]);
    return { ...use, usage, detours, excess, overflowing, price };
  });
}
