import { CellrouteError } from "../errors.js";
import { type LayoutDesign, MasterKind, type Placement } from "../layout.js";
import type { Fault } from "../verdict.js";
import { checkKeepOuts, checkOverlaps, checkRegions } from "./area-faults.js";
import { CellBoxes, isCovered } from "./cell-boxes.js";
import { Findings } from "./findings.js";
import { checkGaps } from "./gap-faults.js";
import { REASONS, RowCheck } from "./row-faults.js";
import { checkStraps } from "./strap-faults.js";
import { TOLERANCE } from "./tolerance.js";

export interface PlacementCheck {
  /** Whether there is no fault. */
  readonly legal: boolean;
  readonly faults: readonly Fault[];
  /** What is legal, and may yet stop a later tool such as OpenROAD's `check_placement`. Engines add none where they can help it. */
  readonly advisories: readonly Fault[];
}

/** The Manhattan distance of a cell from its own place, if it has a place in both. Turning it is a move of 0. */
export function moveOf(
  { initial }: LayoutDesign,
  { x, y, orientation, placed }: Placement,
  cell: number,
): number | undefined {
  if (!placed[cell] || !initial.placed[cell]) return undefined;
  const distance = Math.abs(x[cell] - initial.x[cell]) + Math.abs(y[cell] - initial.y[cell]);
  return !(distance <= TOLERANCE) || orientation[cell] !== initial.orientation[cell] ? distance : undefined;
}

/**
 * Lists every rule of library and floorplan that a placement breaks. A fixed cell only has to stay where it was, and a
 * filler may have no place.
 *
 * @example
 * const { faults, advisories } = checkPlacement(design);
 */
export function checkPlacement(design: LayoutDesign, placement: Placement = design.initial): PlacementCheck {
  const { netlist, layout, initial } = design;
  const { x, y, orientation, placed } = placement;
  const boxes = new CellBoxes(design, placement);
  if ([x, y, orientation, placed].some(({ length }) => length !== boxes.count)) {
    throw new CellrouteError("malformed-input", "the placement is not one of this design");
  }
  const findings = new Findings(boxes);
  const rows = new RowCheck(findings);
  const movable: number[] = [];
  const fixed: number[] = [];
  for (let cell = 0; cell < boxes.count; cell++) {
    if (netlist.cellFixed[cell]) {
      const isAnchored = layout.cellAnchored?.[cell] === 1;
      if (moveOf(design, placement, cell) !== undefined || placed[cell] !== initial.placed[cell])
        findings.fault("fixed-cell", cell, `${isAnchored ? "is tied to its place" : "is fixed"}, and has moved`);
      else if (isAnchored && boxes.kindOf(cell) === MasterKind.Core) checkPlace(cell, rows, findings);
      if (boxes.takesRoom(cell)) fixed.push(cell);
    } else if (!placed[cell]) {
      if (boxes.kindOf(cell) !== MasterKind.Filler) findings.fault("unplaced", cell, "has no place");
    } else if (!Number.isFinite(x[cell] + y[cell])) findings.fault("off-row", cell, REASONS["off-row"]);
    else if (boxes.takesRoom(cell)) {
      checkPlace(cell, rows, findings);
      movable.push(cell);
    }
  }
  checkOverlaps(movable, fixed, findings);
  checkKeepOuts(movable, findings);
  checkStraps(movable, findings);
  checkGaps(movable, fixed, findings);
  const { faults, advisories } = findings;
  return { legal: faults.length === 0, faults, advisories };
}

function checkPlace(cell: number, rows: RowCheck, findings: Findings): void {
  const { boxes } = findings;
  const { layout, technology } = boxes.design;
  if (boxes.kindOf(cell) !== MasterKind.Block || layout.hasMacrosOnRows) rows.check(cell);
  else {
    const box = boxes.of(cell);
    const grid = technology?.manufacturingGrid;
    const isOffGrid = (at: number) => grid && Math.abs(at / grid - Math.round(at / grid)) > TOLERANCE;
    if (!isCovered(box, [layout.die])) findings.fault("off-row", cell, "is not within the die");
    else if (isOffGrid(box.left) || isOffGrid(box.bottom))
      findings.fault("off-grid", cell, `is off the manufacturing grid of ${grid}`);
  }
  checkRegions(cell, findings);
}
