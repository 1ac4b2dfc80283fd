// Where one round of rip-up and reroute leaves overflow is much a matter of chance. Where round after round does is not.
// The shipped model is fitted to these rounds: rebuild it after a change to LIRE's costs or searches.
import type { TrackDesign } from "@cellroute/db";
import type { EdgeUse } from "../edge-use.js";
import { Estimate } from "../lire/estimate.js";

/** In gcells, taken in turn. A router that meets wide congestion can seldom afford far detours either. */
const MARGINS = [4, 12];
/** More would tell little more: what is left is the chance in the route itself. */
const ROUNDS = { early: 8, late: 24 };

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

export interface Rehearsal {
  /** With L shapes alone. */
  readonly first: EdgeUse;
  readonly early: Spell;
  readonly late: Spell;
}

function nextSpell(estimate: Estimate, before: EdgeUse, rounds: number): Spell {
  const { capacity } = before;
  const [usage, detours, excess, overflowing, price] = [0, 1, 2, 3, 4].map(() => new Float64Array(capacity.length));
  for (let round = 0; round < rounds; round++) {
    estimate.relieve(MARGINS[round % MARGINS.length]);
    const { room, history } = estimate;
    for (let edge = 0; edge < room.length; edge++) {
      usage[edge] += capacity[edge] - room[edge];
      price[edge] += history[edge];
      if (room[edge] >= 0) continue;
      excess[edge] -= room[edge];
      overflowing[edge]++;
    }
  }
  for (const sums of [usage, excess, overflowing, price]) {
    for (let edge = 0; edge < sums.length; edge++) sums[edge] /= rounds;
  }
  for (let edge = 0; edge < usage.length; edge++) detours[edge] = usage[edge] - before.usage[edge];
  return { ...before, usage, detours, excess, overflowing, price };
}

/** LIRE's first pass, and its rerouting with short detours. */
export function rehearse(design: TrackDesign): Rehearsal {
  const estimate = new Estimate(design);
  estimate.routeStale(true);
  const first = estimate.use();
  estimate.routeStale(false);
  const before = estimate.use();
  return { first, early: nextSpell(estimate, before, ROUNDS.early), late: nextSpell(estimate, before, ROUNDS.late) };
}
