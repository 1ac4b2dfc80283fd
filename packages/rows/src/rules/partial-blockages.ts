import { type LayoutDesign, MasterKind, type PlacementBlockage } from "@cellroute/db";
import { CellBoxes, isGlobalPlacement, RectIndex } from "@cellroute/db/geometry";
import { Kinds } from "../kinds.js";
import { givenVerdict } from "../per-design.js";
import type { PlacementRule } from "../rule.js";
import { clipped, rowSpans } from "./row-spans.js";

/**
 * A design's blockages, with those partial ones made hard that allow no cell, or that a detailed placement has left empty.
 * OpenROAD takes every partial blockage for a hard one.
 */
export function strictBlockages(design: LayoutDesign): readonly PlacementBlockage[] {
  const { blockages, die } = design.layout;
  const partials = blockages.filter(({ isPartial }) => isPartial);
  if (partials.length === 0) return blockages;
  const { faults, advisories } = givenVerdict(design);
  const [boxes, index] = [new CellBoxes(design, design.initial), new RectIndex(partials, die)];
  const hasRoomOutside = !isGlobalPlacement(faults, design.initial);
  const used = new Set(advisories.flatMap(({ cell }) => (cell === undefined ? [] : index.overlapping(boxes.of(cell)))));
  return blockages.map((blockage) => {
    const isClosed = blockage.isPartial && (blockage.density === 0 || (hasRoomOutside && !used.has(blockage)));
    return isClosed ? { ...blockage, hard: true, density: 0 } : blockage;
  });
}

/** Global placement sets the density in the other partial blockages. After it, no further cell enters them. */
export const partialBlockages: PlacementRule = (design, start) => {
  const { netlist, layout } = design;
  const open = strictBlockages(design).filter(({ isPartial, hard }) => isPartial && !hard);
  if (open.length === 0) return {};
  const [boxes, index] = [new CellBoxes(design, start), new RectIndex(open, layout.die)];
  const { width, height } = layout.masters;
  const sizes = new Kinds((master: number) => `${width[master]} ${height[master]}`);
  const cellKind = Array.from(netlist.cellMaster, (master, cell) => {
    const isOutside =
      boxes.kindOf(cell) === MasterKind.Core && start.placed[cell] && index.overlapping(boxes.of(cell)).length === 0;
    return isOutside ? sizes.idOf(master) : undefined;
  });
  const closedSpans = rowSpans({
    bandOf: (kind) => `${height[sizes.examples[kind]]}`,
    areasNear(kind, bottom) {
      const top = bottom + height[sizes.examples[kind]];
      return index
        .overlapping({ left: -Infinity, bottom, right: Infinity, top })
        .map((area) => clipped(area, bottom, top));
    },
    closedRanges: (kind, areas) => areas.map(({ left, right }) => [left - width[sizes.examples[kind]], right]),
  });
  return { kindOf: (cell) => cellKind[cell], closedSpans, isAdvisory: true };
};
