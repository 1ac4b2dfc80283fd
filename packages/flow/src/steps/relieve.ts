import { checkPlacement } from "@cellroute/db";
import { isGlobalPlacement } from "@cellroute/db/geometry";
import type { Relief, RelieveOptions as ReliefOptions, RoutedFigures } from "@cellroute/learn";
import type { Design } from "../designs/design.js";
import { type PlacedOptions, readPlaced, removalsOf, savePlacement, withRoutingLayers } from "../designs/layout.js";
import { loadCellList } from "../formats/name-lists.js";
import {
  judgePlacement,
  type PlacementMetrics,
  type PlacementResult,
  type RemovalMetrics,
} from "../metrics/placement.js";
import { inMicrons } from "../metrics/units.js";
import type { DrawingOptions, EngineOptions, GridOptions, ListOptions, StepOptions, StepResult } from "../options.js";
import { gridOf } from "../run/grid.js";
import { legalStart, warnOfAdvisories } from "../run/legal-start.js";
import { Step } from "../run/step.js";
import { usageError } from "../usage-error.js";

export interface RelieveOptions
  extends StepOptions<RelieveResult>,
    DrawingOptions,
    GridOptions,
    PlacedOptions,
    Pick<EngineOptions, "output" | "effort">,
    Pick<ListOptions, "fixedCells">,
    Pick<ReliefOptions, "method" | "evaluations"> {
  /** A model from `train`. @defaultValue the one that ships */
  readonly model?: string;
}

/** @inline */
interface ReliefMetrics {
  /** Whether the moves routed with less overflow, and so are in the result. */
  readonly kept: boolean;
  readonly hotspots: number;
  /** How many cells were moved for the trial. */
  readonly tried: number;
  /** The two trial routes. They are absent where no cell moved, or the run was ended early. */
  readonly before?: RoutedFigures;
  readonly after?: RoutedFigures;
}

export interface RelieveResult
  extends StepResult<ReliefMetrics & PlacementMetrics & Partial<RemovalMetrics>>,
    PlacementResult {
  readonly format: "lefdef" | "bookshelf";
}

function reliefMetrics({ kept, hotspots, moved, routed }: Relief, unitsPerMicron: number): ReliefMetrics {
  const figures = ({ overflow, wirelength }: RoutedFigures) => ({
    overflow,
    wirelength: inMicrons(wirelength, unitsPerMicron),
  });
  const trials = routed && { before: figures(routed.before), after: figures(routed.after) };
  return { kept, hotspots, tried: moved, ...trials };
}

/**
 * Slides cells along their rows at predicted hotspots, and keeps the change if it routes with less overflow. A
 * placement with a few faults is legalized first.
 *
 * @throws CellrouteError for bad input or options, such as a global placement.
 * @example
 * const { metrics } = await relieve(design, { output: "relieved.def", layerAdjustment: 0.5 });
 */
export function relieve(given: Design, options: RelieveOptions = {}): Promise<RelieveResult> {
  const { method = "spread", evaluations } = options;
  const inputs = [...given.files, options.placement, options.model, options.fixedCells];
  return Step.perform<RelieveResult>("relieve", options, inputs, async (step) => {
    if (evaluations !== undefined && method !== "shift") throw usageError("--evaluations goes with --method shift");
    const output = step.openOutput(options.output);
    step.openDrawing({ ...options, method });
    const learn = await import("@cellroute/learn");
    const { source, design, placement } = await readPlaced(given, options, step);
    const model = options.model === undefined ? undefined : await step.read(options.model, learn.readModel);
    const keep = await loadCellList(design, options.fixedCells, step.warn);
    const layered = { ...(await withRoutingLayers(design, step)), initial: placement };
    const grid = gridOf(layered, options);

    const start = isGlobalPlacement(checkPlacement(layered).faults, placement)
      ? placement
      : await legalStart(layered, { start: placement, keep }, step.warn);

    const { unitsPerMicron } = design.layout;
    const relief = await step.solve(
      (run) => learn.relieve(layered, { ...run, ...grid, placement: start, method, evaluations, model, keep }),
      { loadSeconds: 0, routed: true, unitsPerMicron },
    );
    await savePlacement(source, relief.placement, output);
    const judged = judgePlacement(layered, relief.placement);
    warnOfAdvisories(layered, judged.verdict.advisories, true, step.warn);
    const drawn = { before: { placement }, after: { placement: relief.placement }, faults: judged.verdict.faults };
    return {
      format: source.format,
      ...judged,
      metrics: {
        ...reliefMetrics(relief, unitsPerMicron),
        ...judged.metrics,
        ...removalsOf(source, design, relief.placement),
      },
      picture: { scene: ({ layoutScene }) => layoutScene(layered, drawn) },
    };
  });
}
