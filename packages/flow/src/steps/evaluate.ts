import { judge, judgeRouting } from "@cellroute/db";
import { type Design, type IccadSource, type IspdSource, refuseOptions } from "../designs/design.js";
import { type CaseMetrics, caseMetrics } from "../metrics/case.js";
import { type IspdMetrics, ispdMetrics } from "../metrics/routing.js";
import {
  type DrawingOptions,
  GRID_OPTIONS,
  type GridOptions,
  type GuideOptions,
  LAYOUT_LIMITS,
  type LimitOptions,
  type StepOptions,
  type StepResult,
} from "../options.js";
import { withMoveLimit } from "../run/limits.js";
import { type Outcome, Step } from "../run/step.js";
import { firstGiven, flagOf, usageError } from "../usage-error.js";
import { type EvaluatedLayout, evaluateBookshelf, evaluateLefDef } from "./evaluate-layout.js";

export type { EvaluatedLayout };

/** The grid options are those that guides were made on, and serve only to draw them. */
export interface EvaluateOptions
  extends StepOptions<EvaluateResult>,
    DrawingOptions,
    GridOptions,
    GuideOptions,
    LimitOptions {
  /** A solution or `.pl`; for LEF/DEF, guides or another DEF. @defaultValue the design as it stands */
  readonly solution?: string;
  /** Guides to check, beside the placement. */
  readonly guide?: string;
}

export interface ReportOptions extends Omit<EvaluateOptions, "report"> {
  /** Where to write the page. */
  readonly output?: string;
  /** An earlier solution, `.pl`, DEF or guides to compare with. @defaultValue the design's own */
  readonly before?: string;
  /** Routes each placement that has no guides, to show its congestion by layer. @defaultValue false */
  readonly route?: boolean;
}

export interface EvaluatedCase extends StepResult<CaseMetrics> {
  readonly format: "iccad";
}

export interface EvaluatedRouting extends StepResult<IspdMetrics> {
  readonly format: "ispd2008";
}

export type EvaluateResult = EvaluatedLayout | EvaluatedCase | EvaluatedRouting;

async function evaluateIccad(source: IccadSource, options: ReportOptions, step: Step): Promise<Outcome<EvaluatedCase>> {
  const { readSolution } = await import("@cellroute/contest-io");
  const design = withMoveLimit(await source.read({ onWarning: step.warn }), options.maxMoves);
  const load = (path: string | undefined) =>
    path === undefined ? undefined : step.read(path, (bytes, reading) => readSolution(bytes, design, reading));
  const [before, after] = [await load(options.before), await load(options.solution)];
  const initial = judge(design);
  return {
    format: "iccad",
    metrics: caseMetrics(design, initial, after ? judge(design, after) : initial),
    picture: { scene: ({ gridScene }) => gridScene(design, { before, after }) },
  };
}

async function evaluateIspd(
  source: IspdSource,
  options: ReportOptions,
  step: Step,
): Promise<Outcome<EvaluatedRouting>> {
  if (options.solution === undefined)
    throw usageError("a global routing case has no routes of its own: give a solution too");
  const { readGlobalRoutes } = await import("@cellroute/contest-io");
  const design = await source.read({ onWarning: step.warn });
  const load = (path: string) => step.read(path, (bytes, reading) => readGlobalRoutes(bytes, design, reading));
  const before = options.before === undefined ? undefined : await load(options.before);
  const after = await load(options.solution);
  return {
    format: "ispd2008",
    metrics: ispdMetrics(design, judgeRouting(design, after)),
    picture: { scene: ({ trackScene }) => trackScene(design, { before, after }) },
  };
}

function judgeAndDraw(name: string, design: Design, options: ReportOptions & DrawingOptions): Promise<EvaluateResult> {
  const inputs = [...design.files, options.solution, options.guide, options.constraints, options.before];
  return Step.perform<EvaluateResult>(name, options, inputs, async (step) => {
    const gridOption = firstGiven(options, GRID_OPTIONS);
    if (gridOption && !firstGiven(options, ["report", "png"]))
      throw usageError(`${flagOf(gridOption)} goes with --report or --png`);
    step.openDrawing();
    if (design.format === "lefdef") return evaluateLefDef(design, options, step);
    refuseOptions(design, options, ["guide", "guideUnits", "route", ...GRID_OPTIONS]);
    if (design.format === "bookshelf") return evaluateBookshelf(design, options, step);
    refuseOptions(design, options, LAYOUT_LIMITS);
    if (design.format === "iccad") return evaluateIccad(design, options, step);
    refuseOptions(design, options, ["maxMoves"]);
    return evaluateIspd(design, options, step);
  });
}

/**
 * Judges and scores a solution, route guides or a placement.
 *
 * @throws CellrouteError for bad input or options. A broken rule is no error: see `metrics.valid`.
 * @example
 * const { metrics } = await evaluate(await openDesign("case.txt"), { solution: "solution.txt" });
 */
export function evaluate(design: Design, options: EvaluateOptions = {}): Promise<EvaluateResult> {
  return judgeAndDraw("evaluate", design, options);
}

/**
 * Judges a saved result as {@link evaluate} does, and draws it as one page or as PNG maps.
 *
 * @example
 * await report(design, { solution: "better.def", route: true, output: "page.html" });
 */
export async function report(design: Design, { output, ...options }: ReportOptions): Promise<EvaluateResult> {
  if ((output ?? options.png) === undefined) throw usageError("give --output for a page, --png for maps, or both");
  return judgeAndDraw("report", design, { ...options, report: output });
}
