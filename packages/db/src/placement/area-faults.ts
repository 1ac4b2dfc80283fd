// The areas that a cell has to be in, or out of.
import { MasterKind } from "../layout.js";
import { areaInCommon, isCovered } from "./cell-boxes.js";
import type { Findings } from "./findings.js";
import { findOverlaps } from "./overlaps.js";
import { RectIndex } from "./rect-index.js";

/** With other cells, and with hard blockages. */
export function checkOverlaps(movable: readonly number[], fixed: readonly number[], findings: Findings): void {
  const { boxes } = findings;
  const { layout, names } = boxes.design;
  const hasOutlines = layout.masters.outline !== undefined;
  const ownersOf = (cells: readonly number[]) =>
    hasOutlines ? cells.flatMap((cell) => boxes.partsOf(cell).map(() => cell)) : cells;
  const looking = ownersOf(movable);
  const owners = looking.concat(ownersOf(fixed));
  const cells = movable.concat(fixed);
  const parts = hasOutlines ? cells.flatMap((cell) => boxes.partsOf(cell)) : cells.map((cell) => boxes.of(cell));
  const blockages = layout.blockages.filter((blockage) => blockage.hard && areaInCommon(blockage, blockage) > 0);
  let reported = -1;
  for (const [i, other] of findOverlaps(parts.concat(blockages), looking.length).entries()) {
    if (other < 0 || reported === owners[i]) continue;
    reported = owners[i];
    if (other >= owners.length) findings.fault("blockage", reported, "is on a placement blockage");
    else findings.fault("overlap", reported, `overlaps ${names.cells[owners[other]]}`);
  }
}

/** The halos of macros that may move, and partial blockages. Both concern only the cells in rows. */
export function checkKeepOuts(movable: readonly number[], findings: Findings): void {
  const { boxes } = findings;
  const { layout, names } = boxes.design;
  const halos = (layout.halos ?? [])
    .filter(({ cell, hard }) => hard && boxes.takesRoom(cell))
    .flatMap((halo) => boxes.coverOf(halo).map((rect) => ({ ...rect, owner: halo.cell })));
  const partials = layout.blockages.filter(({ isPartial }) => isPartial);
  if (halos.length + partials.length === 0) return;
  const [haloIndex, partialIndex] = [new RectIndex(halos, layout.die), new RectIndex(partials, layout.die)];
  for (const cell of movable) {
    if (boxes.kindOf(cell) === MasterKind.Block) continue;
    const box = boxes.of(cell);
    const [halo] = haloIndex.overlapping(box);
    if (halo) findings.fault("blockage", cell, `is in the halo of ${names.cells[halo.owner]}`);
    if (boxes.kindOf(cell) === MasterKind.Core && partialIndex.overlapping(box).length > 0)
      findings.advise("blockage", cell, "is on a partial blockage");
  }
}

export function checkRegions(cell: number, findings: Findings): void {
  const { boxes } = findings;
  const { layout, names } = boxes.design;
  if (layout.regions.length === 0 || boxes.kindOf(cell) === MasterKind.Filler) return;
  const parts = boxes.partsOf(cell);
  const isStandard = boxes.kindOf(cell) === MasterKind.Core;
  for (const [region, { kind, rects }] of layout.regions.entries()) {
    const name = names.areas[region];
    if (region !== layout.cellRegion[cell]) {
      if (kind === "fence" && rects.some((rect) => parts.some((part) => areaInCommon(rect, part) > 0)))
        findings.fault("fence", cell, `is in the fence ${name}, to which it does not belong`);
    } else if (parts.every((part) => isCovered(part, rects))) {
      if (isStandard && !rects.some((rect) => isCovered(parts[0], [rect])))
        findings.advise("fence", cell, `lies across two rectangles of its region ${name}`);
    } else if (kind !== "guide") findings.fault("fence", cell, `is not within its region ${name}`);
    else if (isStandard) findings.advise("fence", cell, `is not within its guide region ${name}`);
  }
}
