import { readPlacement } from "@cellroute/contest-io";
import {
  type GridOptions,
  type GuideVerdict,
  hpwlOf,
  judgeGuides,
  judgeLayout,
  type LayoutDesign,
  type RunOptions,
  trackDesignOf,
} from "@cellroute/db";
import { readGuides } from "@cellroute/lefdef";
import type { LayoutState } from "@cellroute/report";
import type { LefDefPaths } from "../design-input.js";
import { inputName, readBytes } from "../files/input.js";
import { loadBookshelf } from "../formats/bookshelf.js";
import { loadDefPlacement, loadLefDef } from "../formats/lefdef.js";
import { type Input, sniff } from "../formats/sniff.js";
import { type GridFlags, gridOptions } from "../grid-flags.js";
import { type LimitFlags, placementLimits } from "../limit-flags.js";
import { describePlacement, excused } from "../terminal/placement.js";
import type { Report, Result } from "../terminal/report.js";
import { formatNumber, unitsOf } from "../terminal/text.js";
import { describeFaults } from "../terminal/verdict.js";
import { usageError } from "../usage-error.js";
import type { Drawing } from "./drawing.js";

function describeGuides({ valid, nets, boxes, faults }: GuideVerdict): Result {
  const { kinds, details, lines } = describeFaults(faults);
  const state = valid ? "connected, and cover every pin" : `at fault on ${formatNumber(faults.length)} nets`;
  return {
    fields: { valid, faults: kinds, nets, boxes, faultDetails: details },
    summary: [["guides", `${formatNumber(boxes)} boxes for ${formatNumber(nets)} nets: ${state}`]],
    brokenRules: lines,
  };
}

export interface LayoutEvaluationFlags extends LimitFlags, GridFlags, Pick<RunOptions, "seed" | "threads"> {
  readonly guide?: string;
  readonly before?: string;
  readonly route?: boolean;
}

export interface Evaluation {
  readonly solutionPath: string | undefined;
  readonly report: Report;
  readonly drawing: Drawing;
}

/** A placement to draw, with the tracks that its guides are on, or under `--route` with routes. */
async function withTracks(
  design: LayoutDesign,
  state: LayoutState,
  grid: GridOptions,
  flags: LayoutEvaluationFlags,
): Promise<LayoutState> {
  if (!state.guides && !flags.route) return state;
  const tracks = trackDesignOf(design, state.placement, grid);
  if (state.guides) return { ...state, tracks };
  const { trackRouter } = await import("@cellroute/router");
  return { ...state, tracks, routes: await trackRouter.route(tracks, { seed: flags.seed, threads: flags.threads }) };
}

/** Given guides and no second DEF, only the guides are on trial: a router cannot help the placement that it was given. */
export async function evaluateLefDef(paths: LefDefPaths, flags: LayoutEvaluationFlags, job: Evaluation) {
  const { solutionPath, report, drawing } = job;
  const solution = solutionPath === undefined ? undefined : await sniff(solutionPath);
  const otherDef = solution?.format === "def" ? solution : undefined;
  if (solution && !otherDef && flags.guide !== undefined)
    throw usageError("give the guides once: as an argument, or by --guide");
  const guideInput = flags.guide === undefined ? (otherDef ? undefined : solution) : await sniff(flags.guide);
  const earlier = flags.before === undefined ? undefined : await sniff(flags.before);
  const design = await loadLefDef(paths, report, (guideInput !== undefined || flags.route === true) && !otherDef);
  const limits = await placementLimits(design, flags, report);
  const grid = gridOptions(design, flags);
  const load = async (def: Input | undefined, guides: Input | undefined): Promise<LayoutState> => ({
    placement: def ? await loadDefPlacement(def, paths, design) : design.initial,
    guides: guides && (await readGuides(guides.source, design, report.readOptions(guides.file))),
  });
  const after = await load(otherDef, guideInput);
  const before =
    earlier?.format === "def"
      ? await load(earlier, undefined)
      : (earlier ?? otherDef) && (await load(undefined, earlier));

  const verdict = judgeLayout(design, after.placement, limits);
  const placed = describePlacement(hpwlOf(design), verdict, limits, unitsOf(design.layout.unitsPerMicron, "µm"));
  const guided = after.guides && judgeGuides(design, after.guides, after.placement);
  const isExcused = guided && !otherDef;
  report.finish(isExcused ? excused(placed) : placed, ...(guided ? [describeGuides(guided)] : []));
  await drawing.draw(async ({ layoutScene }) =>
    layoutScene(design, {
      before: before && (await withTracks(design, before, grid, flags)),
      after: await withTracks(design, after, grid, flags),
      faults: [...(isExcused ? [] : verdict.faults), ...(guided?.faults ?? [])],
    }),
  );
}

export async function evaluateBookshelf(input: Input, flags: LayoutEvaluationFlags, job: Evaluation) {
  const { solutionPath, report, drawing } = job;
  const design = await loadBookshelf(input, report);
  const limits = await placementLimits(design, flags, report);
  const load = async (path: string | undefined) => ({
    placement:
      path === undefined
        ? design.initial
        : await readPlacement(readBytes(path), design, report.readOptions(inputName(path))),
  });
  const after = await load(solutionPath);
  const before = (flags.before ?? solutionPath) === undefined ? undefined : await load(flags.before);
  const verdict = judgeLayout(design, after.placement, limits);
  report.finish(describePlacement(hpwlOf(design), verdict, limits, unitsOf(1, "")));
  await drawing.draw(({ layoutScene }) => layoutScene(design, { before, after, faults: verdict.faults }));
}
