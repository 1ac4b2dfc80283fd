import type { Placement } from "../layout.js";
import type { Fault } from "../verdict.js";

const MANY = { cells: 10, share: 0.25 };

/** Whether so many cells are off the sites that a placement has yet to be legalized, and is not one with a few faults. */
export function isGlobalPlacement(faults: readonly Fault[], { placed }: Placement): boolean {
  const loose = faults.filter(({ kind }) => kind === "off-row" || kind === "off-site" || kind === "unplaced");
  return loose.length >= Math.max(MANY.cells, MANY.share * placed.length);
}
