import {
  CellrouteError,
  checkPlacement,
  type GridOptions,
  judgeRouting,
  type LayoutDesign,
  type Placement,
  type RunOptions,
  trackDesignOf,
} from "@cellroute/db";
import { isGlobalPlacement } from "@cellroute/db/geometry";
import { type SlideOptions, slideCells } from "@cellroute/placer";
import { trackRouter } from "@cellroute/router";
import { Random } from "@cellroute/runtime";
import { type PredictOptions, predict } from "./predict.js";

export interface RelieveOptions
  extends GridOptions,
    Pick<PredictOptions, "placement" | "model">,
    Pick<SlideOptions, "rules">,
    Pick<RunOptions, "seed" | "threads" | "effort" | "onProgress"> {
  /** Moves white space in between the cells around hotspots, or searches over small shifts. @defaultValue "spread" */
  readonly method?: "spread" | "shift";
  /** By gcell: 1 where to act, in place of the model's hotspots. */
  readonly hotspots?: Uint8Array;
  /** The most predictions that `shift` makes. @defaultValue 100 */
  readonly evaluations?: number;
  /** By cell: 1 for one that has to stay. Those that drive clocks or have fixed wiring always do. */
  readonly keep?: Uint8Array;
  /** Ends the run early, with the placement as it was. */
  readonly signal?: AbortSignal;
}

export interface RoutedFigures {
  /** Global-route overflow, in tracks. */
  readonly overflow: number;
  /** In database units. */
  readonly wirelength: number;
}

export interface Relief {
  /** The changed placement if it was `kept`, and otherwise the one given. It has no new fault. */
  readonly placement: Placement;
  /** Whether the change routed with less overflow. */
  readonly kept: boolean;
  /** How many gcells were acted on, and how many cells the change moved, kept or not. */
  readonly hotspots: number;
  readonly moved: number;
  /** Absent where no cell moved, or the run was ended early. */
  readonly routed?: { readonly before: RoutedFigures; readonly after: RoutedFigures };
}

function checkRequest(design: LayoutDesign, placement: Placement, method: string, evaluations: number, seed: number) {
  const refuse = (reason: string) => new CellrouteError("invalid-option", reason);
  if (method !== "spread" && method !== "shift") throw refuse(`the method must be spread or shift, not ${method}`);
  if (!(Number.isInteger(evaluations) && evaluations > 0)) throw refuse(`there cannot be ${evaluations} evaluations`);
  if (!Number.isSafeInteger(seed)) throw refuse(`the seed must be a whole number, not ${seed}`);
  const { faults } = checkPlacement(design, placement);
  if (isGlobalPlacement(faults, placement))
    throw new CellrouteError("malformed-input", `the placement has to be legalized first: ${faults[0].message}`);
}

/**
 * Acts on a prediction: slides cells along their rows at the predicted hotspots, routes before and after, and keeps the
 * change only if the real route has less overflow.
 *
 * @throws CellrouteError as `predict` does, or `malformed-input` for a global placement.
 * @example
 * const { placement, kept } = await relieve(design, { method: "spread", highestLayer: 3 });
 */
export async function relieve(design: LayoutDesign, options: RelieveOptions = {}): Promise<Relief> {
  const { placement = design.initial, method = "spread", evaluations = 100, seed = 1 } = options;
  const { threads, effort, signal, onProgress } = options;
  checkRequest(design, placement, method, evaluations, seed);
  const predictFor = (tried: Placement) => predict(design, { ...options, placement: tried, signal: undefined });
  const prediction = await predictFor(placement);
  const flags = options.hotspots ?? prediction.hotspots;
  if (flags.length !== prediction.hotspots.length) {
    throw new CellrouteError(
      "invalid-option",
      `hotspots needs a flag for each of ${prediction.hotspots.length} gcells`,
    );
  }

  let evaluated = 0;
  const cost = async (tried: Placement) => {
    const maps = await predictFor(tried);
    const [length, overflow] = [maps.wire, maps.overflow].map((map) => map.reduce((sum, value) => sum + value));
    onProgress?.({ stage: "shifting", fraction: ++evaluated / evaluations, length, overflow, moved: 0 });
    // A signal can arrive only while the event loop runs.
    await new Promise((resolve) => setTimeout(resolve));
    return overflow;
  };
  const random = new Random(seed);
  const changed = await slideCells(design, placement, {
    gcells: prediction.gcells,
    hotspots: flags,
    keep: options.keep,
    rules: options.rules,
    search: method === "shift" ? { random: () => random.fraction(), cost, evaluations, signal } : undefined,
  });

  const moved = changed.x.filter((x, cell) => x !== placement.x[cell]).length;
  const undone = { placement, kept: false, hotspots: flags.filter(Boolean).length, moved };
  if (moved === 0) return undone;
  const figures: RoutedFigures[] = [];
  for (const tried of [placement, changed]) {
    const tracks = trackDesignOf(design, tried, options);
    const routes = await trackRouter.route(tracks, { seed, threads, effort, signal, onProgress });
    // Half a route says nothing of which placement is better.
    if (signal?.aborted) return undone;
    const { overflow, wirelength } = judgeRouting(tracks, routes);
    figures.push({ overflow, wirelength });
  }
  const [before, after] = figures;
  const kept = after.overflow < before.overflow;
  return { ...undone, kept, placement: kept ? changed : placement, routed: { before, after } };
}
