import {
  checkPlacement,
  guidesOf,
  judgeLayout,
  judgeRouting,
  type LayoutDesign,
  type PlacementLimits,
  type Routes,
  type TrackDesign,
} from "@cellroute/db";
import type { LayoutResult, LayoutSolution } from "@cellroute/mover";
import { type Design, type IccadSource, type LefDefSource, refuseDesign, refuseOptions } from "../designs/design.js";
import { placementIn, savePlacement } from "../designs/layout.js";
import type { AtlasTechnique } from "../engines/built-in.js";
import { type EngineMetrics, loadEngine } from "../engines/load-engine.js";
import type { Output } from "../files/output.js";
import { loadCellList, withNetWeights } from "../formats/name-lists.js";
import { type EstimateMetrics, estimateMetrics } from "../metrics/estimate.js";
import {
  judgePlacement,
  type PlacementMetrics,
  type PlacementResult,
  type RemovalMetrics,
  removalMetrics,
} from "../metrics/placement.js";
import { type RoutingMetrics, routingMetrics } from "../metrics/routing.js";
import { inMicrons } from "../metrics/units.js";
import { joined } from "../metrics/validity.js";
import {
  type EngineOptions,
  GRID_OPTIONS,
  type GridOptions,
  type GuideOptions,
  LAYOUT_LIMITS,
  type LimitOptions,
  type ListOptions,
  type StepResult,
} from "../options.js";
import { gridOf } from "../run/grid.js";
import { guideScaleOf } from "../run/guide-units.js";
import { legalStart, newAmong, warnOfAdvisories } from "../run/legal-start.js";
import { limitsOf } from "../run/limits.js";
import { type Outcome, Step } from "../run/step.js";
import { startWorkClock } from "../run/time-budget.js";
import { usageError } from "../usage-error.js";
import { type SolvedCase, solveCase } from "./solve-case.js";

export interface OptimizeOptions
  extends EngineOptions<OptimizeResult>,
    GridOptions,
    GuideOptions,
    LimitOptions,
    ListOptions {
  /** `anneal`, `atlas` (ICCAD), `overflow` (LEF/DEF), or a plug-in's package or path. @defaultValue "anneal" */
  readonly method?: string;
  /** The parts of `atlas` to switch off. */
  readonly without?: readonly AtlasTechnique[];
  /** A solution or DEF to go on from, which may be the output. Moves still count from the design's own places. */
  readonly resume?: string;
  /** The time from one checkpoint of the output files to the next. @defaultValue 20 */
  readonly checkpointSeconds?: number;
  /** Where to write the route guides of a DEF. */
  readonly guide?: string;
  /** Lets the cells that drive clock nets move. @defaultValue false */
  readonly moveClockCells?: boolean;
}

/** @inline */
interface GainMetrics {
  /** The starting placement, routed from nothing. */
  readonly before: Pick<RoutingMetrics, "wirelength" | "vias" | "overflow"> & EstimateMetrics;
}

export interface OptimizedLayout
  extends StepResult<
      EngineMetrics & PlacementMetrics & RoutingMetrics & EstimateMetrics & GainMetrics & RemovalMetrics
    >,
    PlacementResult {
  readonly format: "lefdef";
  /** The routing grid of the placement, and the routes on it. */
  readonly tracks: TrackDesign;
  readonly routes: Routes;
}

export type OptimizeResult = OptimizedLayout | SolvedCase;

interface LayoutOutputs {
  readonly output: Output | undefined;
  readonly guide: Output | undefined;
}

async function judgeResult(design: LayoutDesign, result: LayoutResult, limits: PlacementLimits) {
  const { unitsPerMicron } = design.layout;
  const microns = (length: number) => inMicrons(length, unitsPerMicron);
  const placed = judgePlacement(design, result.placement, limits);
  const [before, after] = [result.before, result].map(({ tracks, routes }) => judgeRouting(tracks, routes));
  const metrics = {
    ...joined(placed.metrics, routingMetrics(result.tracks, after, unitsPerMicron)),
    ...(await estimateMetrics(design, result)),
    initial: microns(before.wirelength),
    final: microns(after.wirelength),
    score: microns(before.wirelength - after.wirelength),
    before: {
      wirelength: microns(before.wirelength),
      vias: before.vias,
      overflow: before.overflow,
      ...(await estimateMetrics(design, result.before)),
    },
    ...removalMetrics(design, result.placement),
  };
  return { ...placed, metrics };
}

async function optimizeLayout(
  source: LefDefSource,
  options: OptimizeOptions,
  { output, guide }: LayoutOutputs,
  step: Step,
): Promise<Outcome<OptimizedLayout>> {
  const { engine, named } = await loadEngine("layoutMover", options, step);
  const { writeGuides } = await import("@cellroute/lefdef");
  const secondsWorked = startWorkClock();
  const read = await source.read({ requirePlaced: true, onWarning: step.warn });
  const design = await withNetWeights(read, options.netWeights, step.warn);
  const loadSeconds = secondsWorked();
  const limits = await limitsOf(design, options, step);
  const grid = gridOf(design, options);
  const scale = guide && guideScaleOf(read, options, step.warn);
  const keep = await loadCellList(design, options.fixedCells, step.warn);
  const given = await placementIn(options.resume, source, design, step);
  const start = await legalStart(design, { start: given, keep, limits }, step.warn);

  const save = async ({ placement, tracks, routes }: LayoutSolution) => {
    // Guides first: should the run be killed between the two, the DEF is the older file, and says so.
    await guide?.write(writeGuides(design, guidesOf(tracks, routes), { gzip: guide.gzip, scale }));
    await savePlacement(source, placement, output);
  };
  const saveIfNoWorse = async (solution: LayoutSolution) => {
    const { faults } = judgeLayout(design, solution.placement, limits);
    if (faults.length === 0 || newAmong(checkPlacement(design, start).faults)(faults).length === 0)
      await save(solution);
  };
  const kinds = [output, guide].flatMap((file) => file?.kind ?? []);
  const onCheckpoint = kinds.length > 0 && kinds.every((kind) => kind === "file") ? saveIfNoWorse : undefined;
  const { moveClockCells, checkpointSeconds } = options;
  const moves = { ...limits, grid, keep, start, moveClockCells, onCheckpoint, checkpointSeconds };
  const result = await step.solve((run) => engine.optimize(design, { ...run, ...moves }), {
    loadSeconds,
    routed: false,
    unitsPerMicron: design.layout.unitsPerMicron,
  });

  const judged = await judgeResult(design, result, limits);
  warnOfAdvisories(design, judged.verdict.advisories, true, step.warn);
  await save(result);
  const drawn = { before: result.before, after: result, faults: judged.verdict.faults };
  return {
    format: "lefdef",
    ...judged,
    tracks: result.tracks,
    routes: result.routes,
    metrics: { ...named, ...judged.metrics },
    picture: step.withHistory(({ layoutScene }) => layoutScene(design, drawn)),
  };
}

/**
 * Moves cells and routes again, for the least routed length. A DEF that is not legal is legalized first. A long run
 * saves its best result to the output files as it goes.
 *
 * @throws CellrouteError for bad input or options, and for an output that cannot be written.
 * @example
 * const design = await openDesign({ lef: "cells.lef", def: "placed.def" });
 * const { metrics } = await optimize(design, { output: "better.def", guide: "better.guide" });
 */
export function optimize(design: LefDefSource, options?: OptimizeOptions): Promise<OptimizedLayout>;
export function optimize(design: IccadSource, options?: OptimizeOptions): Promise<SolvedCase>;
export function optimize(design: Design, options?: OptimizeOptions): Promise<OptimizeResult>;
export function optimize(design: Design, options: OptimizeOptions = {}): Promise<OptimizeResult> {
  const { method = "anneal", maxMoves, resume, checkpointSeconds } = options;
  const inputs = [...design.files, options.netWeights, options.fixedCells, options.constraints];
  return Step.perform<OptimizeResult>("optimize", options, inputs, async (step) => {
    if (options.without && method !== "atlas") throw usageError("--without goes with --method atlas");
    const output = step.openOutput(options.output);
    const guide = step.openOutput(options.guide, "--guide");
    step.openDrawing({ ...options, method });
    if (design.format === "lefdef") return optimizeLayout(design, options, { output, guide }, step);
    if (design.format === "ispd2008") refuseDesign(design, "optimize", "it has no cells to move, so use route");
    if (design.format === "bookshelf") refuseDesign(design, "optimize", "use place");
    const layoutOnly = ["guide", "guideUnits", "netWeights", "fixedCells", "moveClockCells"] as const;
    refuseOptions(design, options, [...GRID_OPTIONS, ...LAYOUT_LIMITS, ...layoutOnly]);
    const { engine, named } = await loadEngine("gridMover", options, step);
    const solve: typeof engine.optimize = (grid, run) => engine.optimize(grid, { ...run, checkpointSeconds });
    return solveCase(design, { solve, named, output, maxMoves, resume }, step);
  });
}
