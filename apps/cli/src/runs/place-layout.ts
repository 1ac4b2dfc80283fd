import { readPlacement, writePlacement } from "@cellroute/contest-io";
import { hpwlOf, judgeLayout, type LayoutDesign, type Placement } from "@cellroute/db";
import type { FlowOptions, FlowPlacement, PlaceStep, RoutabilityMethod, RoutablePlacement } from "@cellroute/placer";
import type { DesignFlags, LefDefPaths } from "../design-input.js";
import { loadEngine } from "../engines/load-engine.js";
import { inputName, readBytes } from "../files/input.js";
import { type Output, openOutput } from "../files/output.js";
import type { EngineFlags } from "../flags.js";
import { loadBookshelf } from "../formats/bookshelf.js";
import { countRemoved, loadDefPlacement, loadLefDef, saveDef } from "../formats/lefdef.js";
import { loadCellList, withNetWeights } from "../formats/name-lists.js";
import { type Input, sniff } from "../formats/sniff.js";
import { GRID_FLAGS, type GridFlags, gridOptions } from "../grid-flags.js";
import { type LimitFlags, placementLimits } from "../limit-flags.js";
import { describePlacement, describeRemoved, excused } from "../terminal/placement.js";
import type { Report, Result } from "../terminal/report.js";
import { unitsOf } from "../terminal/text.js";
import type { Drawing } from "./drawing.js";
import { engineSeconds, startWorkClock } from "./time-budget.js";
import { WatchedRun } from "./watched-run.js";

export interface PlaceFlags
  extends EngineFlags,
    DesignFlags,
    GridFlags,
    LimitFlags,
    Pick<FlowOptions, "engine" | "padding"> {
  readonly placer?: string;
  readonly from: PlaceStep;
  readonly to: PlaceStep;
  readonly routability?: RoutabilityMethod;
  readonly resume?: string;
  readonly keep?: string;
  readonly netWeights?: string;
}

interface PlaceJob {
  readonly output: Output;
  readonly report: Report;
  readonly drawing: Drawing;
}

/** What differs from one file format to another. */
interface LayoutFiles<Design> {
  readonly unitName: string;
  load(): Promise<Design>;
  loadPlacement(path: string, design: Design): Promise<Placement>;
  /** Returns what there is to say of the file, beside its placement. */
  save(design: Design, placement: Placement): Promise<Result[]>;
}

/** A global placement is not meant to be legal. */
function asGlobal(placed: Result): Result {
  const summary = placed.summary.map((row) =>
    row[0] === "legal" ? ([row[0], "not yet: go on with --from legalize"] as const) : row,
  );
  return excused({ ...placed, summary });
}

function describeGlobal({ global }: FlowPlacement): Result {
  if (!global) return { fields: {}, summary: [] };
  const overflow = `${(100 * global.overflow).toFixed(1)}% of the cells' area over the target density`;
  return { fields: { global }, summary: [["global", `${global.outcome}, with ${overflow}`]] };
}

function describeRoutability({ routability }: RoutablePlacement): Result {
  if (!routability) return { fields: {}, summary: [] };
  const { method, rounds } = routability;
  const relief = rounds === 0 ? "no relief" : `${rounds} ${rounds === 1 ? "round" : "rounds"} of relief`;
  return { fields: { routability }, summary: [["routability", `${method}, with ${relief}`]] };
}

/** Detailed placement needs a start that is legal, and has its padding. */
function firstStep(design: LayoutDesign, start: Placement, { from, padding }: PlaceFlags, report: Report): PlaceStep {
  if (from !== "detail") return from;
  const [fault] = judgeLayout(design, start).faults;
  if (fault) report.warn({ message: `the placement is legalized first, since ${fault.message}` });
  return fault || padding ? "legalize" : from;
}

async function placeLayout<Design extends LayoutDesign>(files: LayoutFiles<Design>, flags: PlaceFlags, job: PlaceJob) {
  const { output, report } = job;
  const { to, engine, padding, routability } = flags;
  const placer = await loadEngine("placer", flags, report);
  const secondsWorked = startWorkClock();
  const design = await withNetWeights(await files.load(), flags.netWeights, report);
  const loadSeconds = secondsWorked();
  const given = await placementLimits(design, flags, report);
  // A contest's limit on displacement means nothing to a placement from scratch.
  const limits = flags.from === "global" ? { density: given.density } : given;
  const keep = flags.keep === undefined ? undefined : await loadCellList(design, flags.keep, report);
  const start = flags.resume === undefined ? design.initial : await files.loadPlacement(flags.resume, design);

  const from = firstStep(design, start, flags, report);

  const grid = GRID_FLAGS.some((name) => flags[name] !== undefined) ? gridOptions(design, flags) : undefined;
  const run = new WatchedRun(flags);
  const { unitsPerMicron } = design.layout;
  const result = await run.solve(
    (options) =>
      placer.place(design, {
        ...options,
        routability,
        grid,
        ...limits,
        from,
        to,
        engine,
        padding,
        keep,
        start,
      }),
    (time) => engineSeconds(time, { loadSeconds, routed: true, gzip: output.gzip }),
    unitsPerMicron,
  );
  const rounded = (axis: Float64Array) =>
    axis.map((at, cell) => (design.netlist.cellFixed[cell] ? at : Math.round(at)));
  const placement =
    to === "global" && unitsPerMicron > 1 ? { ...result, x: rounded(result.x), y: rounded(result.y) } : result;
  const verdict = judgeLayout(design, placement, limits);
  const notes = await files.save(design, placement);
  const placed = describePlacement(hpwlOf(design), verdict, limits, unitsOf(unitsPerMicron, files.unitName));
  const isExcused = to === "global" && !verdict.legal;
  report.finish(
    isExcused ? asGlobal(placed) : placed,
    describeGlobal(result),
    describeRoutability(result),
    ...notes,
    run.wrote(output),
  );
  const drawn = { before: { placement: start }, after: { placement }, faults: isExcused ? undefined : verdict.faults };
  await job.drawing.draw(({ layoutScene }) => layoutScene(design, drawn), { history: run.history });
}

export function placeLefDef(paths: LefDefPaths, flags: PlaceFlags, job: PlaceJob): Promise<void> {
  return placeLayout(
    {
      unitName: "µm",
      load: () => loadLefDef(paths, job.report, flags.from === "detail" && flags.resume === undefined),
      loadPlacement: async (path, design) => loadDefPlacement(await sniff(path), paths, design),
      async save(design, placement) {
        await saveDef(job.output, design, placement);
        return [describeRemoved(countRemoved(design, placement))];
      },
    },
    flags,
    job,
  );
}

export function placeBookshelf(input: Input, flags: PlaceFlags, job: PlaceJob): Promise<void> {
  const { output, report } = job;
  return placeLayout(
    {
      unitName: "",
      // Only the .aux tells which other files are inputs, and must not be written.
      load: () => loadBookshelf(input, report, (path) => openOutput(flags.output, path)),
      loadPlacement: (path, design) => readPlacement(readBytes(path), design, report.readOptions(inputName(path))),
      async save(design, placement) {
        await output.write(writePlacement(design, placement, { gzip: output.gzip }));
        return [];
      },
    },
    flags,
    job,
  );
}
