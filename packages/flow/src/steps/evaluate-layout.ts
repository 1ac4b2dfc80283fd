import { type GridOptions, type GuideVerdict, judgeGuides, type LayoutDesign, trackDesignOf } from "@cellroute/db";
import type { LayoutState } from "@cellroute/report";
import type { BookshelfSource, LefDefSource } from "../designs/design.js";
import { placementIn } from "../designs/layout.js";
import type { Input } from "../files/input.js";
import { sniff } from "../formats/sniff.js";
import { judgePlacement, type PlacementMetrics, type PlacementResult } from "../metrics/placement.js";
import { detailsOf, joined, kindsOf, waived } from "../metrics/validity.js";
import type { StepResult } from "../options.js";
import { gridOf } from "../run/grid.js";
import { guideScaleOf } from "../run/guide-units.js";
import { warnOfAdvisories } from "../run/legal-start.js";
import { limitsOf } from "../run/limits.js";
import type { Outcome, Step } from "../run/step.js";
import { usageError } from "../usage-error.js";
import { readerOptions } from "../warning.js";
import type { ReportOptions } from "./evaluate.js";

/** Given guides and no second DEF, only the guides decide `valid`: a router cannot help the placement that it gets. */
export interface EvaluatedLayout
  extends StepResult<PlacementMetrics & Partial<Pick<GuideVerdict, "nets" | "boxes">>>,
    PlacementResult {
  readonly format: "lefdef" | "bookshelf";
  readonly guideVerdict?: GuideVerdict;
}

function guideMetrics({ valid, nets, boxes, faults }: GuideVerdict) {
  return { valid, faults: kindsOf(faults), nets, boxes, faultDetails: detailsOf(faults) };
}

/** A placement to draw, with the tracks that its guides are on, or if asked with routes. */
async function withTracks(
  design: LayoutDesign,
  state: LayoutState,
  grid: GridOptions,
  { route, seed, threads }: ReportOptions,
): Promise<LayoutState> {
  if (!state.guides && !route) return state;
  const tracks = trackDesignOf(design, state.placement, grid);
  if (state.guides) return { ...state, tracks };
  const { trackRouter } = await import("@cellroute/router");
  return { ...state, tracks, routes: await trackRouter.route(tracks, { seed, threads }) };
}

interface StateFiles {
  readonly def?: Input;
  readonly guides?: Input;
}

/** A file that is no DEF is taken for guides. */
async function defOrGuides(path: string | undefined): Promise<StateFiles> {
  if (path === undefined) return {};
  const input = await sniff(path);
  return input.format === "def" ? { def: input } : { guides: input };
}

export async function evaluateLefDef(
  source: LefDefSource,
  options: ReportOptions,
  step: Step,
): Promise<Outcome<EvaluatedLayout>> {
  const { readGuides } = await import("@cellroute/lefdef");
  const solution = await defOrGuides(options.solution);
  if (solution.guides && options.guide !== undefined)
    throw usageError("give the guides once: as an argument, or by --guide");
  const files = options.guide === undefined ? solution : { ...solution, guides: await sniff(options.guide) };
  const requirePlaced = Boolean(files.guides || options.route) && !files.def;
  const design = await source.read({ requirePlaced, onWarning: step.warn });
  const limits = await limitsOf(design, options, step);
  const grid = gridOf(design, options);
  const earlier = await defOrGuides(options.before);
  const scale = (files.guides ?? earlier.guides) && guideScaleOf(design, options, step.warn);
  const load = async ({ def, guides }: StateFiles): Promise<LayoutState> => ({
    placement: def ? await source.readPlacement(def) : design.initial,
    guides: guides && (await readGuides(guides.source, design, { ...readerOptions(step.warn, guides.file), scale })),
  });
  const after = await load(files);
  const before = options.before !== undefined || files.def ? await load(earlier) : undefined;

  const judged = judgePlacement(design, after.placement, limits);
  const guideVerdict = after.guides && judgeGuides(design, after.guides, after.placement);
  const isWaived = guideVerdict && !files.def;
  if (!isWaived) warnOfAdvisories(design, judged.verdict.advisories, files.def !== undefined, step.warn);
  const placed = isWaived ? waived(judged.metrics) : judged.metrics;
  return {
    format: "lefdef",
    ...judged,
    guideVerdict,
    metrics: guideVerdict ? joined(placed, guideMetrics(guideVerdict)) : placed,
    picture: {
      scene: async ({ layoutScene }) =>
        layoutScene(design, {
          before: before && (await withTracks(design, before, grid, options)),
          after: await withTracks(design, after, grid, options),
          faults: [...(isWaived ? [] : judged.verdict.faults), ...(guideVerdict?.faults ?? [])],
        }),
    },
  };
}

export async function evaluateBookshelf(
  source: BookshelfSource,
  options: ReportOptions,
  step: Step,
): Promise<Outcome<EvaluatedLayout>> {
  const design = await source.read({ onWarning: step.warn });
  const limits = await limitsOf(design, options, step);
  const load = async (path: string | undefined) => ({ placement: await placementIn(path, source, design, step) });
  const after = await load(options.solution);
  const before = (options.before ?? options.solution) === undefined ? undefined : await load(options.before);
  const judged = judgePlacement(design, after.placement, limits);
  return {
    format: "bookshelf",
    ...judged,
    picture: { scene: ({ layoutScene }) => layoutScene(design, { before, after, faults: judged.verdict.faults }) },
  };
}
