import { judgeLayout, type LayoutDesign, type Placement } from "@cellroute/db";
import type { Run } from "@cellroute/runtime";
import type { LayoutMoveOptions } from "./options.js";

/** Of a timed run. No checkpoint falls within a warm-up, so one that is due draws the share down to the least. */
const TIME_SHARE = { least: 0.12, most: 0.6 };
/** Its result has to be routed again, so a warm-up pays only in a run that lasts for this many routes. */
const LEAST_ROUTES = 10;

export interface WarmUpPart {
  /** When all moves have to be over, on the run's clock. */
  readonly deadline: number;
  /** The share of the run that is done after the warm-up. */
  readonly to: number;
}

/** What `options.warmUp` makes of the start, or nothing if it is of no use. To be called once the start is routed. */
export async function warmedUp(
  design: LayoutDesign,
  options: LayoutMoveOptions,
  run: Run,
  stays: Uint8Array,
  { deadline, to, effort }: WarmUpPart & { readonly effort: number },
): Promise<Placement | undefined> {
  const { warmUp, start = design.initial, maxMoves = Infinity, maxDisplacement, density, rules } = options;
  // Moves that are counted go further when routed cost chooses them all.
  if (!warmUp || maxMoves < start.x.length || run.aborted || deadline < LEAST_ROUTES * run.elapsed) return undefined;
  const limits = { maxDisplacement, density };
  const untilCheckpoint = options.onCheckpoint ? run.checkpointSeconds : Infinity;
  const seconds = Math.min(TIME_SHARE.most * deadline, Math.max(TIME_SHARE.least * deadline, untilCheckpoint));
  const part = run.child({ timeShare: seconds / run.secondsLeft, to, stage: "warming up" });
  // A move of the warm-up costs a fraction of a routed one, so it gets the higher effort.
  const pace = run.seconds === undefined && { effort: Math.min(9, effort + 1) };
  const placement = await warmUp.place(design, { ...part, ...pace, ...limits, start, keep: stays, rules });
  const faultsOf = (own: Placement) => judgeLayout(design, own, limits).faults.length;
  const faults = faultsOf(placement);
  return faults === 0 || faults <= faultsOf(start) ? placement : undefined;
}
