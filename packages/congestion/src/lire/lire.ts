// LIRE, a lightweight incremental routing estimator: Hu, Kim and Markov, "Taming the Complexity of Coordinated Place and
// Route", DAC 2013.
import { CellrouteError, type TrackDesign } from "@cellroute/db";
import type { EdgeUse } from "../edge-use.js";
import { Estimate } from "./estimate.js";

/** The gcells that a box may be enlarged by double from round to round, from 2 to 32. */
const WIDENING_ROUNDS = 4;
/** Rerouting ends when so many rounds together take less than this share off the overflow. */
const LEAST_GAIN = { rounds: 3, share: 0.08 };
/** Overflow under this share of all usage gets every round. */
const MILD_SHARE = 0.005;
/** Overflow may well rise while the boxes are narrow and the history is short, so that says nothing yet. */
const LEAST_ROUNDS = 13;
const MOST_ROUNDS = 22;
/** The rounds in which nearly any detour is better than overflow. The first leaves room that narrow boxes can find. */
const CLOSING_MARGINS = [32, 4, 4, 4, 4];

export interface LireOptions {
  /** Takes the better L shape for every connection, and never searches. @defaultValue false */
  readonly lShapesOnly?: boolean;
}

/**
 * Estimates what routing would use, on a flat grid. It keeps its paths from one placement to the next, and finds new
 * ones only for nets whose pins have changed gcell, and connections that cross congestion.
 *
 * @example
 * const lire = new Lire();
 * for (const placement of placements) console.log(totalOverflow(lire.estimate(trackDesignOf(design, placement))));
 */
export class Lire {
  readonly #lShapesOnly: boolean;
  #last: Estimate | undefined;

  constructor({ lShapesOnly = false }: LireOptions = {}) {
    this.#lShapesOnly = lShapesOnly;
  }

  /** A design with another grid or other nets than the last one starts afresh. */
  estimate(design: TrackDesign): EdgeUse {
    const { grid, access } = design;
    if (access.nodes.some((node) => node < 0 || node >= grid.capacity.tracks.length)) {
      throw new CellrouteError("malformed-input", "a pin is off the grid");
    }
    const last = this.#last && isSameProblem(this.#last.design, design) ? this.#last : undefined;
    const estimate = new Estimate(design, last);
    estimate.routeStale(this.#lShapesOnly);
    if (!this.#lShapesOnly) negotiate(estimate);
    this.#last = estimate;
    return estimate.use();
  }
}

/** Heavy congestion is soon known. Mild congestion takes more rounds to clear, but they are cheap. */
function negotiate(estimate: Estimate): void {
  const mild = MILD_SHARE * estimate.use().usage.reduce((sum, used) => sum + used, 0);
  const overflows: number[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const overflow = estimate.overflow;
    if (overflow === 0) return;
    const earlier = overflows.at(-LEAST_GAIN.rounds) ?? Infinity;
    if (round >= LEAST_ROUNDS && overflow > Math.max(mild, (1 - LEAST_GAIN.share) * earlier)) break;
    overflows.push(overflow);
    estimate.relieve(2 << Math.min(round, WIDENING_ROUNDS));
  }
  for (const margin of CLOSING_MARGINS) estimate.relieve(margin, true);
}

function isSameProblem(a: TrackDesign, b: TrackDesign): boolean {
  const { pinStart } = a.access;
  return (
    (["rows", "columns", "layers"] as const).every((size) => a.grid[size] === b.grid[size]) &&
    pinStart.length === b.access.pinStart.length &&
    pinStart.every((pin, net) => pin === b.access.pinStart[net])
  );
}
