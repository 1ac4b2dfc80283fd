import type { LayoutDesign, Placement } from "../layout.js";
import type { Fault } from "../verdict.js";
import { CellBoxes } from "./cell-boxes.js";
import { checkPlacement, moveOf } from "./check-placement.js";
import { type DensityOverflow, densityOverflow } from "./density.js";
import { Findings } from "./findings.js";
import { hpwlOf } from "./hpwl.js";

export interface PlacementLimits {
  /** The most cells that may differ from the initial placement, in place or orientation. */
  readonly maxMoves?: number;
  /** In database units, as a Manhattan distance. */
  readonly maxDisplacement?: number;
  /** The share of any bin that cells should fill at most. It is soft: what is over it is measured, and is no fault. */
  readonly density?: number;
}

export interface PlacementVerdict {
  /** Whether there is no fault. */
  readonly legal: boolean;
  /** In database units, as are the displacements. */
  readonly hpwl: number;
  /** Of the cells that have a place in both placements. */
  readonly moved: number;
  readonly displacement: number;
  readonly maxDisplacement: number;
  readonly density: DensityOverflow;
  readonly faults: readonly Fault[];
  /** As {@link checkPlacement} gives them. */
  readonly advisories?: readonly Fault[];
}

/**
 * Measures a placement from scratch, and lists every rule that it breaks: those of {@link checkPlacement}, and the limits.
 *
 * @example
 * const { legal, hpwl, faults } = judgeLayout(design, await legalizer.place(design));
 */
export function judgeLayout(
  design: LayoutDesign,
  placement: Placement = design.initial,
  limits: PlacementLimits = {},
): PlacementVerdict {
  const { faults: broken, advisories } = checkPlacement(design, placement);
  const boxes = new CellBoxes(design, placement);
  const overLimits = new Findings(boxes);
  let [moved, displacement, maxDisplacement] = [0, 0, 0];
  for (let cell = 0; cell < boxes.count; cell++) {
    const distance = moveOf(design, placement, cell);
    if (distance === undefined) continue;
    moved++;
    displacement += distance;
    maxDisplacement = Math.max(maxDisplacement, distance);
    if (distance > (limits.maxDisplacement ?? Infinity) && !design.netlist.cellFixed[cell] && boxes.takesRoom(cell))
      overLimits.fault("too-far", cell, `has moved by ${distance}, which is too far`);
  }
  const faults = overLimits.faults.concat(broken);
  if (moved > (limits.maxMoves ?? Infinity)) {
    faults.push({ kind: "too-many-moves", message: `${moved} cells have moved, and at most ${limits.maxMoves} may` });
  }
  const [hpwl, density] = [hpwlOf(design, placement), densityOverflow(boxes, limits.density ?? 1)];
  return { legal: faults.length === 0, hpwl, moved, displacement, maxDisplacement, density, faults, advisories };
}
