import { guidesOf, judgeRouting, type Routes, type TrackDesign, trackDesignOf } from "@cellroute/db";
import {
  type Design,
  type IccadSource,
  type IspdSource,
  type LefDefSource,
  refuseDesign,
  refuseOptions,
} from "../designs/design.js";
import { type EngineMetrics, loadEngine } from "../engines/load-engine.js";
import type { Output } from "../files/output.js";
import { withNetWeights } from "../formats/name-lists.js";
import { countSteps } from "../metrics/case.js";
import { type EstimateMetrics, estimateMetrics } from "../metrics/estimate.js";
import { type IspdMetrics, ispdMetrics, type RoutingMetrics, routingMetrics } from "../metrics/routing.js";
import {
  type EngineOptions,
  GRID_OPTIONS,
  type GridOptions,
  type GuideOptions,
  type ListOptions,
  type StepResult,
} from "../options.js";
import { gridOf } from "../run/grid.js";
import { guideScaleOf } from "../run/guide-units.js";
import { warnIfIllegal } from "../run/legal-start.js";
import { type Outcome, Step } from "../run/step.js";
import { startWorkClock } from "../run/time-budget.js";
import { type SolvedCase, solveCase } from "./solve-case.js";

export interface RouteOptions
  extends EngineOptions<RouteResult>,
    GridOptions,
    GuideOptions,
    Pick<ListOptions, "netWeights"> {
  /** A plug-in's package or path. @defaultValue the built-in router for the design */
  readonly router?: string;
  /** Plans detours by auction before routing. Not for ICCAD cases. @defaultValue false */
  readonly auction?: boolean;
}

interface Routed<Format, Metrics> extends StepResult<EngineMetrics & Metrics> {
  readonly format: Format;
  /** The routing grid, and the routes on it. */
  readonly tracks: TrackDesign;
  readonly routes: Routes;
}

export type RoutedTracks = Routed<"lefdef", RoutingMetrics & EstimateMetrics> | Routed<"ispd2008", IspdMetrics>;

export interface RoutedCase extends SolvedCase {
  readonly metrics: SolvedCase["metrics"] & Pick<RoutingMetrics, "wirelength" | "vias">;
}

export type RouteResult = RoutedTracks | RoutedCase;

type Router<Source, Result extends RouteResult> = (
  source: Source,
  options: RouteOptions,
  output: Output | undefined,
  step: Step,
) => Promise<Outcome<Result>>;

const routeLayout: Router<LefDefSource, RoutedTracks> = async (source, options, output, step) => {
  const { engine, named } = await loadEngine("trackRouter", options, step);
  const { writeGuides } = await import("@cellroute/lefdef");
  const secondsWorked = startWorkClock();
  const read = await source.read({ requirePlaced: true, onWarning: step.warn });
  const design = await withNetWeights(read, options.netWeights, step.warn);
  const scale = guideScaleOf(read, options, step.warn);
  warnIfIllegal(design, step.warn);
  const tracks = trackDesignOf(design, design.initial, gridOf(design, options));
  const { unitsPerMicron } = design.layout;
  const routes = await step.solve((run) => engine.route(tracks, { ...run, auction: options.auction }), {
    loadSeconds: secondsWorked() / 2,
    routed: false,
    unitsPerMicron,
  });
  const after = { placement: design.initial, tracks, routes };
  const metrics = {
    ...named,
    ...routingMetrics(tracks, judgeRouting(tracks, routes), unitsPerMicron),
    ...(await estimateMetrics(design, after)),
  };
  await output?.write(writeGuides(design, guidesOf(tracks, routes), { gzip: output.gzip, scale }));
  const picture = step.withHistory(({ layoutScene }) => layoutScene(design, { after, faults: [] }));
  return { format: "lefdef", tracks, routes, metrics, picture };
};

const routeIspdCase: Router<IspdSource, RoutedTracks> = async (source, options, output, step) => {
  const { engine, named } = await loadEngine("trackRouter", options, step);
  const { writeGlobalRoutes } = await import("@cellroute/contest-io");
  const secondsWorked = startWorkClock();
  const tracks = await source.read({ onWarning: step.warn });
  const routes = await step.solve((run) => engine.route(tracks, { ...run, auction: options.auction }), {
    loadSeconds: 2 * secondsWorked(),
    routed: false,
  });
  const metrics = { ...named, ...ispdMetrics(tracks, judgeRouting(tracks, routes)) };
  await output?.write(writeGlobalRoutes(tracks, routes, { gzip: output.gzip }));
  const picture = step.withHistory(({ trackScene }) => trackScene(tracks, { after: routes }));
  return { format: "ispd2008", tracks, routes, metrics, picture };
};

const routeIccadCase: Router<IccadSource, RoutedCase> = async (source, options, output, step) => {
  const { engine, named } = await loadEngine("gridRouter", options, step);
  const solved = await solveCase(source, { solve: (...args) => engine.route(...args), named, output }, step);
  return { ...solved, metrics: { ...solved.metrics, ...countSteps(await source.read(), solved.solution) } };
};

/**
 * Routes every net, and moves no cell. For LEF/DEF the output is route guides.
 *
 * @throws CellrouteError for bad input or options, and for an output that cannot be written.
 * @example
 * const { metrics } = await route(design, { output: "placed.guide", layers: "M2:M5", layerAdjustment: 0.3 });
 */
export function route(design: LefDefSource | IspdSource, options?: RouteOptions): Promise<RoutedTracks>;
export function route(design: IccadSource, options?: RouteOptions): Promise<RoutedCase>;
export function route(design: Design, options?: RouteOptions): Promise<RouteResult>;
export function route(design: Design, options: RouteOptions = {}): Promise<RouteResult> {
  return Step.perform<RouteResult>("route", options, [...design.files, options.netWeights], async (step) => {
    const output = step.openOutput(options.output);
    step.openDrawing(options);
    if (design.format === "lefdef") return routeLayout(design, options, output, step);
    if (design.format === "bookshelf") refuseDesign(design, "route", "it routes LEF/DEF and contest cases");
    refuseOptions(design, options, [...GRID_OPTIONS, "netWeights", "guideUnits"]);
    if (design.format === "ispd2008") return routeIspdCase(design, options, output, step);
    refuseOptions(design, options, ["auction"]);
    return routeIccadCase(design, options, output, step);
  });
}
