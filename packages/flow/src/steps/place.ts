import { checkPlacement, type LayoutDesign, MasterKind, type Placement, type PlaceStep } from "@cellroute/db";
import type { RoutabilityOptions, RoutablePlacement } from "@cellroute/placer";
import { quote } from "@cellroute/text";
import { type Design, refuseDesign } from "../designs/design.js";
import { placementIn, removalsOf, savePlacement } from "../designs/layout.js";
import { type EngineMetrics, loadEngine } from "../engines/load-engine.js";
import { loadCellList, withNetWeights } from "../formats/name-lists.js";
import {
  judgePlacement,
  type PlacementMetrics,
  type PlacementResult,
  type RemovalMetrics,
} from "../metrics/placement.js";
import { type SteinerMetrics, steinerMetrics } from "../metrics/steiner-length.js";
import { waived } from "../metrics/validity.js";
import {
  type EngineOptions,
  GRID_OPTIONS,
  type GridOptions,
  type LimitOptions,
  type ListOptions,
  type StepResult,
} from "../options.js";
import { gridOf } from "../run/grid.js";
import { firstOf, isLackOfRoom, warnOfAdvisories } from "../run/legal-start.js";
import { limitsOf } from "../run/limits.js";
import { type Outcome, Step } from "../run/step.js";
import { startWorkClock } from "../run/time-budget.js";
import { firstGiven, usageError } from "../usage-error.js";

const STEPS: readonly PlaceStep[] = ["global", "legalize", "detail"];

export interface LegalizeOptions
  extends EngineOptions<PlaceResult>,
    LimitOptions,
    Pick<ListOptions, "fixedCells">,
    Pick<RoutabilityOptions, "padding"> {
  /** A plug-in's package or path. @defaultValue the built-in placer */
  readonly placer?: string;
  /** A `.pl` or DEF to start from, which may be the output. */
  readonly resume?: string;
}

export interface PlaceOptions
  extends LegalizeOptions,
    GridOptions,
    ListOptions,
    Pick<RoutabilityOptions, "from" | "to" | "engine" | "objective" | "routability"> {}

/** A global placement is not expected to be legal, so it is `valid` either way. */
export interface PlaceResult
  extends StepResult<
      EngineMetrics &
        PlacementMetrics &
        Pick<RoutablePlacement, "global" | "routability"> &
        Partial<RemovalMetrics & SteinerMetrics>
    >,
    PlacementResult {
  readonly format: "lefdef" | "bookshelf";
}

function checkSteps(options: PlaceOptions) {
  const { from = "global", to = "detail" } = options;
  const unknown = [from, to].find((name) => !STEPS.includes(name));
  if (unknown !== undefined) throw usageError(`a step is one of ${STEPS.join(", ")}, not ${unknown}`);
  if (STEPS.indexOf(from) > STEPS.indexOf(to)) throw usageError(`--from ${from} comes after --to ${to}`);
  if (from !== "global" && options.engine) throw usageError("--engine goes with --from global");
  if (from === "global" && firstGiven(options, ["maxMoves", "maxDisplacement", "resume"]))
    throw usageError("--resume, --max-moves and --max-displacement go with --from legalize or --from detail");
  return { from, to };
}

/** Detailed placement needs a start that is legal, and has its padding. */
function needsLegalizing(design: LayoutDesign, start: Placement, { padding }: PlaceOptions, step: Step): boolean {
  const { legal, faults } = checkPlacement(design, start);
  if (!legal)
    step.warn({ code: "legalized-first", message: `the placement is legalized first, since ${firstOf(faults)}` });
  return Boolean(!legal || padding);
}

function warnOfUnplacedPins({ netlist, layout, names, initial }: LayoutDesign, step: Step): void {
  const isUnplacedPin = (cell: number) =>
    !initial.placed[cell] &&
    netlist.cellFixed[cell] &&
    layout.masters.kind[netlist.cellMaster[cell]] === MasterKind.Terminal;
  const [first, ...others] = names.cells.filter((_, cell) => isUnplacedPin(cell));
  if (first === undefined) return;
  const pins =
    others.length > 0 ? `I/O pins ${quote(first)} and ${others.length} more are` : `I/O pin ${quote(first)} is`;
  step.warn({ code: "unplaced-pins", message: `${pins} not placed, and no cell is drawn towards such a pin` });
}

/** A DEF has whole database units, which a global placement does not keep to. */
function rounded({ netlist }: LayoutDesign, placement: Placement): Placement {
  const round = (axis: Float64Array) => axis.map((at, cell) => (netlist.cellFixed[cell] ? at : Math.round(at)));
  return { ...placement, x: round(placement.x), y: round(placement.y) };
}

async function placeLayout(source: Design, options: PlaceOptions, step: Step): Promise<Outcome<PlaceResult>> {
  const steps = checkSteps(options);
  const output = step.openOutput(options.output);
  step.openDrawing(options);
  if (source.format !== "lefdef" && source.format !== "bookshelf")
    refuseDesign(source, step.name, "give a Bookshelf .aux, or --lef and --def");
  const { engine: placer, named } = await loadEngine("placer", options, step);
  const secondsWorked = startWorkClock();
  const requirePlaced = steps.from === "detail" && options.resume === undefined;
  const read: LayoutDesign = await source.read({ requirePlaced, onWarning: step.warn });
  if (!requirePlaced) warnOfUnplacedPins(read, step);
  const design = await withNetWeights(read, options.netWeights, step.warn);
  const loadSeconds = secondsWorked();
  const given = await limitsOf(design, options, step);
  // A contest's limit on displacement means nothing to a placement from scratch.
  const limits = steps.from === "global" ? { density: given.density } : given;
  const keep = await loadCellList(design, options.fixedCells, step.warn);
  const start = await placementIn(options.resume, source, design, step);
  const from = steps.from === "detail" && needsLegalizing(design, start, options, step) ? "legalize" : steps.from;
  const grid = firstGiven(options, GRID_OPTIONS) && gridOf(design, options);

  const { to } = steps;
  const { engine, objective, padding, routability } = options;
  const { unitsPerMicron } = design.layout;
  const placeFrom = (first: PlaceStep) =>
    step.solve(
      (run) =>
        placer.place(design, {
          ...run,
          ...limits,
          from: first,
          to,
          start,
          keep,
          grid,
          engine,
          objective,
          padding,
          routability,
        }),
      { loadSeconds, routed: true, unitsPerMicron },
    );
  const {
    global,
    routability: relief,
    ...placed
  } = await placeFrom(from).catch((error) => {
    if (from === steps.from || padding || !isLackOfRoom(error)) throw error;
    step.warn({ code: "left-illegal", message: `the placement cannot be legalized: ${error.message}` });
    return placeFrom(steps.from);
  });

  const placement = to === "global" && unitsPerMicron > 1 ? rounded(design, placed) : placed;
  const judged = judgePlacement(design, placement, limits);
  await savePlacement(source, placement, output);
  const isWaived = to === "global" && !judged.verdict.legal;
  if (to !== "global") warnOfAdvisories(design, judged.verdict.advisories, true, step.warn);
  const faults = isWaived ? undefined : judged.verdict.faults;
  return {
    format: source.format,
    ...judged,
    metrics: {
      ...named,
      ...(isWaived ? waived(judged.metrics) : judged.metrics),
      ...(source.format === "lefdef" && to === "detail" && (await steinerMetrics(design, placement))),
      ...(global && { global }),
      ...(relief && { routability: relief }),
      ...removalsOf(source, design, placement),
    },
    picture: step.withHistory(({ layoutScene }) =>
      layoutScene(design, { before: { placement: start }, after: { placement }, faults }),
    ),
  };
}

function runPlacer(name: string, design: Design, options: PlaceOptions): Promise<PlaceResult> {
  const inputs = [...design.files, options.netWeights, options.fixedCells, options.constraints];
  return Step.perform(name, options, inputs, (step) => placeLayout(design, options, step));
}

/**
 * Global placement, legalization and detailed placement of LEF/DEF or Bookshelf, or some of the three. The output is a
 * DEF or a `.pl`.
 *
 * @throws CellrouteError for bad input or options, for an output that cannot be written, or `does-not-fit`.
 * @example
 * const { metrics } = await place(design, { output: "placed.def", density: 0.7 });
 */
export function place(design: Design, options: PlaceOptions = {}): Promise<PlaceResult> {
  return runPlacer("place", design, options);
}

/**
 * Puts every cell on free sites, with little displacement. It is {@link place} with that step alone.
 *
 * @example
 * const { metrics } = await legalize(design, { output: "legal.def" });
 */
export function legalize(design: Design, options: LegalizeOptions = {}): Promise<PlaceResult> {
  return runPlacer("legalize", design, { ...options, from: "legalize", to: "legalize" });
}
