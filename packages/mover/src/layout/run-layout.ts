// The course of a run on a layout, whatever its method: route, move, and clear the overflow that the moves left.
import { type LayoutDesign, type Placement, type TrackDesign, trackDesignOf } from "@cellroute/db";
import { trackRouter } from "@cellroute/router";
import {
  adoptCapacities,
  loadTracks,
  negotiate,
  onTrial,
  routeAll,
  routeRoundObstacles,
  type ShouldStop,
  scheduleFor,
} from "@cellroute/router/engine";
import { stayingCells } from "@cellroute/rows";
import { assertOption, Run } from "@cellroute/runtime";
import { isBetter, type Judged, judged, plain } from "./judged.js";
import { LayoutEngine } from "./layout-engine.js";
import type { LayoutMoveOptions, LayoutResult } from "./options.js";
import type { WarmUpPart } from "./warm-up.js";

/** Of a timed run, what routing the start may take. */
export const BASELINE_SHARE = 0.3;
/** The longest that a checkpoint may spend on clearing overflow. */
const MOST_REPAIR_SECONDS = 3;
/** The share of the work that is done at the end of each part. */
const PARTS = { routing: 0.05, warmingUp: 0.6, routingAgain: 0.65, moving: 0.95 };

export interface Course {
  readonly shouldStop: ShouldStop;
  /** When the moves have to be over, on the run's clock. */
  readonly deadline: number;
  /** Whether the moves begin from the result of a warm-up. */
  readonly isWarm: boolean;
  /** To be awaited now and then. It leaves the engine as it was. */
  checkpoint(): Promise<void>;
}

export interface LayoutMethod {
  /** A better placement to begin with, if it has one. It is asked only where the start routes without overflow. */
  warmUp?(run: Run, stays: Uint8Array, part: WarmUpPart): Promise<Placement | undefined>;
  move(engine: LayoutEngine, course: Course): Promise<void>;
}

function checkOptions({ initial }: LayoutDesign, options: LayoutMoveOptions): void {
  const { maxMoves = 0, maxDisplacement = 0, density = 1, keep, start = initial } = options;
  assertOption(maxMoves >= 0 && maxDisplacement >= 0, "a limit on moves or on displacement cannot be below 0");
  assertOption(density > 0 && density <= 1, `a density has to be above 0 and at most 1, not ${density}`);
  assertOption(
    [start.x, keep ?? start.y].every(({ length }) => length === initial.x.length),
    "the cells given are not those of this design",
  );
}

/** The result is never worse than the start: it has less overflow, or as much and less weighted wire and vias. */
export async function runLayout(
  design: LayoutDesign,
  options: LayoutMoveOptions,
  method: LayoutMethod,
): Promise<LayoutResult> {
  checkOptions(design, options);
  const { start = design.initial, grid, seed, threads, signal, onCheckpoint } = options;
  const run = new Run(options);
  run.beginPart(PARTS.routing);
  const stays = stayingCells(design, options);
  const tracks = trackDesignOf(design, start, grid);
  let loaded = await loadTracks(tracks, run);
  let engine = new LayoutEngine({ design, start, stays, loaded, run, options });
  const startAgainFrom = async (placement: Placement, tracks: TrackDesign) => {
    loaded = await loadTracks(tracks, run);
    const old = engine;
    engine = new LayoutEngine({ design, start: placement, stays, loaded, run, options });
    await old.close();
    await routeAll(engine, loaded, undefined, 0.7);
  };
  const judgeNow = (placement: Placement, tracks: TrackDesign) =>
    judged({ placement, tracks, routes: engine.routes() }, engine.placementCost());
  /** Moves put up with some overflow, and cells take their own metal with them, which the capacities did not follow. */
  const settle = async (passes: number, shouldStop: ShouldStop) => {
    const placement = engine.placement();
    const tracks = trackDesignOf(design, placement, grid);
    adoptCapacities(engine, tracks);
    await negotiate(engine, { ...scheduleFor(4, 0), passes, rounds: 0, shouldStop });
    await routeRoundObstacles(engine, loaded, { design: tracks, shouldStop });
    return judgeNow(placement, tracks);
  };
  const closingSeconds = 0.8 * run.elapsed;
  let before: Judged;
  let beforeMoves: Judged;
  let saved: Judged;
  let best: Judged;
  let routingSeconds: number;
  try {
    await routeAll(engine, loaded, undefined, BASELINE_SHARE);
    before = beforeMoves = judgeNow(start, tracks);
    routingSeconds = run.elapsed;
    const end = (run.seconds ?? Infinity) - closingSeconds;
    const settlingSeconds = Math.min(1.2 * routingSeconds, 0.2 * (end - routingSeconds));
    const deadline = end - settlingSeconds - 0.3 * (routingSeconds - closingSeconds);
    const shouldStop = () => run.aborted || run.elapsed >= deadline;

    const warm =
      before.verdict.overflow === 0 && (await method.warmUp?.(run, stays, { deadline, to: PARTS.warmingUp }));
    let isWarm = false;
    if (warm) {
      run.beginPart(PARTS.routingAgain);
      const warmTracks = trackDesignOf(design, warm, grid);
      await startAgainFrom(warm, warmTracks);
      const warmed = judgeNow(warm, warmTracks);
      if (isBetter(warmed, before, before)) beforeMoves = warmed;
      isWarm = warmed.verdict.overflow === 0;
      if (!isWarm && !run.aborted) await startAgainFrom(start, tracks);
    }

    run.beginPart(PARTS.moving);
    saved = beforeMoves;
    let hasSaved = false;
    const takeCheckpoint = async () => {
      const limit = run.elapsed + MOST_REPAIR_SECONDS;
      const solution = await onTrial(engine, () => settle(0, () => shouldStop() || run.elapsed >= limit));
      // With nothing better yet, what the moves began with is still worth having.
      if (isBetter(solution, saved, before)) saved = solution;
      else if (hasSaved) return;
      hasSaved = true;
      await onCheckpoint?.(plain(saved));
    };
    await method.move(engine, { deadline, isWarm, shouldStop, checkpoint: () => run.checkpointIfDue(takeCheckpoint) });

    run.beginPart(1);
    const passes = run.aborted || run.hasLessThan(closingSeconds + routingSeconds / 2) ? 0 : 1;
    best = await settle(passes, () => run.hasLessThan(closingSeconds));
  } finally {
    await engine.close();
  }

  const seconds = run.seconds === undefined ? undefined : run.seconds - run.elapsed - closingSeconds / 2;
  if (!run.aborted && best.verdict.overflow > 0 && (seconds ?? Infinity) > routingSeconds) {
    const routes = await trackRouter.route(best.tracks, { seed, threads, signal, seconds });
    const fresh = judged({ ...plain(best), routes }, best.placementCost);
    if (isBetter(fresh, best, before)) best = fresh;
  }
  // When checkpoints fall depends on the clock, so a run that has to repeat does not take one.
  const rival = run.aborted || run.seconds !== undefined ? saved : beforeMoves;
  if (!isBetter(best, rival, before)) best = rival;
  run.finish({ length: best.routedCost, overflow: best.verdict.overflow, moved: engine.moved });
  return { ...plain(best), before: plain(before) };
}
