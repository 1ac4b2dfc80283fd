// Field annealing on rows. Temperatures and prices are in steps of wire from one gcell to the next.
import type { LayoutDesign, Mover } from "@cellroute/db";
import { Scope, UNIT } from "@cellroute/router/engine";
import { FIRST_PRICE, steered } from "../leaving-price.js";
import type { LayoutEngine } from "./layout-engine.js";
import type { LayoutMoveOptions, LayoutResult } from "./options.js";
import { type Course, runLayout } from "./run-layout.js";
import { warmedUp } from "./warm-up.js";

const SWEEPS_BY_EFFORT = [3, 6, 12, 25, 50, 100, 200, 500, 1200];
/** A timed run ends early after these. */
const MOST_SWEEPS = 5000;
/** A warm-up leaves only the congestion to answer: a share of the sweeps, from a temperature that undoes little of it. */
const AFTER_WARM_UP = { sweeps: 0.2, temperature: 0.2 };
/** Where the start overflows, its prices are this much higher, to outweigh the Steiner length that holds cells together. */
const OVERFLOW_PRESSURE = 6;
/** The share of settled nets that a rerouting pass takes. */
const SAMPLE_SHARE = 0.05;

/**
 * Moves the cells of a layout to other legal sites, by what their nets cost when they are routed.
 *
 * @example
 * const { placement, tracks, routes } = await layoutAnnealer.optimize(design, { maxDisplacement: 5000 });
 */
export const layoutAnnealer: Mover<LayoutDesign, LayoutResult, LayoutMoveOptions> = {
  name: "anneal",
  optimize(design, options = {}) {
    const effort = options.effort ?? effortFor(design.netlist.cellFixed.filter((isFixed) => !isFixed).length);
    return runLayout(design, options, {
      warmUp: (run, stays, part) => warmedUp(design, options, run, stays, { ...part, effort }),
      move: (engine, course) => anneal(engine, course, effort),
    });
  },
};

function effortFor(cells: number): number {
  return cells <= 3000 ? 7 : cells <= 30_000 ? 6 : cells <= 60_000 ? 5 : 4;
}

/** A longer run can afford to undo more of what it was given, unless each cell that strays takes one of few moves. */
function firstTemperature(sweeps: number, isLimited: boolean): number {
  return isLimited ? 0.4 : Math.min(0.9, 0.2 * Math.cbrt(sweeps));
}

async function anneal(
  engine: LayoutEngine,
  { shouldStop, deadline, isWarm, checkpoint }: Course,
  effort: number,
): Promise<void> {
  const { kernel, run, rows, cellCount } = engine;
  const sweeps =
    run.seconds === undefined
      ? Math.ceil(SWEEPS_BY_EFFORT[effort - 1] * (isWarm ? AFTER_WARM_UP.sweeps : 1))
      : MOST_SWEEPS;
  const isLimited = rows.isMoveLimited;
  const limit = engine.moved + rows.movesLeft;
  const pressure = UNIT * (engine.overflow > 0 ? OVERFLOW_PRESSURE : 1);
  const began = run.elapsed;
  // Where most of a timed run is still to come, it does better to melt what the warm-up made.
  const isNearlyDone = isWarm && (run.seconds === undefined || began > deadline / 3);
  let price = isLimited ? FIRST_PRICE * (1 - (limit - rows.movedOutside) / cellCount) : 0;
  run.stage = "annealing";
  for (let sweep = 1, progress = 0; progress < 1 && limit > 0 && cellCount > 0 && !shouldStop(); sweep++) {
    const before = engine.moved;
    // Overflow is cheap, and the edges' prices keep it down: they push cells from a crowded region before it is full.
    kernel.setOverflowPenalty(2 * pressure, false);
    kernel.setSearch(Scope.Unsettled, 1, SAMPLE_SHARE);
    // A timed run plans anew by its pace so far.
    const planned = run.seconds === undefined ? sweeps : progress > 0 ? (sweep - 1) / progress : 1;
    const temperature =
      (isNearlyDone ? AFTER_WARM_UP.temperature : firstTemperature(planned, isLimited)) * (1 - progress);
    engine.setAnnealing(temperature, price);
    await engine.sweep(shouldStop);
    const traffic = { limit, before, after: engine.moved, refused: engine.refused };
    if (sweep % 2 === 0) await engine.reroute(shouldStop, 8);
    kernel.updateHistory(0.6 * pressure, 0.3 * pressure, 3);
    progress = Math.max(sweep / sweeps, (run.elapsed - began) / (deadline - began));
    if (isLimited) price = steered(price, traffic, progress, progress / sweep);
    run.fraction = progress;
    await checkpoint();
  }
}
