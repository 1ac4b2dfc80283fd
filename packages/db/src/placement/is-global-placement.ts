import type { Placement } from "../layout.js";
import type { Fault, FaultKind } from "../verdict.js";

const LOOSE: readonly FaultKind[] = ["unplaced", "off-row", "off-site", "overlap"];
const MANY = { cells: 10, share: 0.25 };

/** Whether so many cells are without sites of their own that a placement has yet to be legalized, and is not one with a few faults. */
export function isGlobalPlacement(faults: readonly Fault[], { placed }: Placement): boolean {
  const loose = new Set(faults.filter(({ kind, rule }) => !rule && LOOSE.includes(kind)).map(({ cell }) => cell));
  return loose.size >= Math.max(MANY.cells, MANY.share * placed.length);
}
