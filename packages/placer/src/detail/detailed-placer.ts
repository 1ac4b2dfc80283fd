import { copyPlacement, type LayoutDesign, type Placement, type PlacementLimits, type Placer } from "@cellroute/db";
import { type Footprint, KernelRows, RowState } from "@cellroute/rows";
import { assertOption, Run } from "@cellroute/runtime";
import { checkedStart, type LegalizeOptions, type ObjectiveOptions, objectiveOf } from "../options.js";
import { progressOf } from "../progress.js";
import { cool } from "./schedule.js";
import { TileAnnealer } from "./tile-annealer.js";

/** The HPWL that progress shows takes a part of a round to find. */
const SECONDS_BETWEEN_MEASURES = 0.5;

/** Moves and displacement count from the design's own placement. Density overflow may not grow. */
export interface DetailOptions extends LegalizeOptions, ObjectiveOptions, PlacementLimits {}

export function checkLimits({ maxMoves, maxDisplacement, density }: PlacementLimits): void {
  assertOption(maxMoves === undefined || maxMoves >= 0, `maxMoves cannot be ${maxMoves}`);
  assertOption(maxDisplacement === undefined || maxDisplacement >= 0, `maxDisplacement cannot be ${maxDisplacement}`);
  assertOption(
    density === undefined || (density > 0 && density <= 1),
    `the density must be above 0 and up to 1, not ${density}`,
  );
}

/** The side of a square as large as the average cell. */
function pitchOf(footprints: readonly Footprint[]): number {
  const area = footprints.reduce(
    (sum, { outline: { left, bottom, right, top } }) => sum + (right - left) * (top - bottom),
    0,
  );
  return Math.sqrt(area / footprints.length);
}

async function improve(design: LayoutDesign, start: Placement, options: DetailOptions, run: Run): Promise<Placement> {
  const objective = objectiveOf(design, options);
  if (run.hasLessThan(0) || run.aborted) return copyPlacement(start);
  const rows = new KernelRows(new RowState(design, start, options), options);
  const { footprints, isMoveLimited } = rows;
  if (footprints.length === 0) return copyPlacement(start);
  const annealer = new TileAnnealer(rows, objective, run.threads);
  try {
    const before = annealer.recount();
    let [state, statedAt] = [progressOf(design, start), run.elapsed];
    const report = () => {
      if (options.onProgress && run.elapsed - statedAt > SECONDS_BETWEEN_MEASURES) {
        [state, statedAt] = [progressOf(design, annealer.current()), run.elapsed];
      }
      return run.yieldToEventLoop(state);
    };
    const unit = pitchOf(footprints) * annealer.usualWeight;
    await cool(annealer, run, { unit, objective, cells: footprints.length, isMoveLimited, report });
    // A run that is stopped while it is warm may be worse than its start.
    return annealer.recount() < before ? annealer.result() : copyPlacement(start);
  } finally {
    await annealer.close();
  }
}

/**
 * Shortens the weighted Steiner length or HPWL of a legal placement, by swaps, moves, reordering and flips at a low temperature. The result
 * is legal, and no worse by that objective. Cells that overlap, or are off their sites, are left there.
 *
 * @example
 * const placement = await detailedPlacer.place(design, { start: await legalizer.place(design), effort: 5 });
 */
export const detailedPlacer: Placer<DetailOptions> = {
  name: "detail",
  async place(design, options = {}) {
    const run = new Run(options);
    checkLimits(options);
    run.stage = "detailed placement";
    const placement = await improve(design, checkedStart(design, options), options, run);
    if (options.onProgress) run.finish(progressOf(design, placement));
    return placement;
  },
};
