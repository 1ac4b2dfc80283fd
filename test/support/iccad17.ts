// The global placements of the ICCAD 2017 contest on multi-deck legalization, and its measure.
import { readFileSync } from "node:fs";
import type { LayoutDesign, Placement } from "@cellroute/db";
import { readDesign } from "@cellroute/lefdef";
import { standardCells } from "./placements.js";
import { sharedPath } from "./shared-data.js";

export function contestFiles(name: string) {
  const pathOf = (file: string) => sharedPath(`data/iccad17/${name}/${file}.gz`);
  return { lef: ["tech.lef", "cells_modified.lef"].map(pathOf), def: pathOf("global.def") };
}

/** With its global placement, or with that of another DEF. */
export function contestLayout(name: string, def = contestFiles(name).def) {
  const open = (file: string) => ({ file, source: readFileSync(file) });
  return readDesign({ lef: contestFiles(name).lef.map(open), def: open(def) });
}

/** Manhattan displacement in rows: the mean of each cell height's mean, and the largest. */
export function displacementByHeight(design: LayoutDesign, { x, y }: Placement) {
  const { netlist, layout, initial } = design;
  const byHeight = new Map<number, number[]>();
  let largest = 0;
  for (const cell of standardCells(design)) {
    const height = layout.masters.height[netlist.cellMaster[cell]];
    const rows = (Math.abs(x[cell] - initial.x[cell]) + Math.abs(y[cell] - initial.y[cell])) / layout.rows[0].height;
    if (!byHeight.get(height)?.push(rows)) byHeight.set(height, [rows]);
    largest = Math.max(largest, rows);
  }
  const meanOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value) / values.length;
  return { mean: meanOf([...byHeight.values()].map(meanOf)), largest };
}
