import { checkPlacement, copyPlacement, MasterKind } from "@cellroute/db";
import { generateLefDef } from "@cellroute/generator";
import { featureLayouts } from "@cellroute/test-support/feature-layouts";
import { designFromText } from "@cellroute/test-support/layouts";
import { ROW, SITE, standardCells } from "@cellroute/test-support/placements";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { RowState } from "../src/index.js";
import { isWithin, rangesOutside, spansOf } from "../src/spans.js";

const ranges = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 6 });
const points = Array.from({ length: 45 }, (_, i) => i / 2 - 1);

test.prop([ranges])("spans hold the points inside any of their ranges", (given) => {
  const spans = spansOf(given);
  expect(points.filter((x) => isWithin(spans, x))).toEqual(
    points.filter((x) => given.some(([from, to]) => from < x && x < to)),
  );
});

test.prop([ranges])("the ranges outside others hold all other points", (given) => {
  const spans = spansOf(rangesOutside(given));
  expect(points.filter((x) => !isWithin(spans, x))).toEqual(
    points.filter((x) => given.some(([from, to]) => from <= x && x <= to)),
  );
});

const trials = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat(3)), { minLength: 60, maxLength: 60 });

test.prop([featureLayouts, trials], { numRuns: 25 })(
  "the row state lets a lone cell stand just where the judge finds nothing against it",
  async (options, tried) => {
    const design = await designFromText(generateLefDef({ ...options, fillers: false }));
    const { netlist, layout } = design;
    const cells = standardCells(design);
    const empty = copyPlacement(design.initial);
    for (const cell of cells) empty.placed[cell] = 0;
    const state = new RowState(design, design.initial);
    for (const cell of empty.placed.keys())
      if (empty.placed[cell] && state.boxes.kindOf(cell) !== MasterKind.Terminal) state.block(cell);

    for (const [which, lineIndex, offset, orientation] of tried) {
      const cell = cells[which % cells.length];
      const [width, height] = [layout.masters.width, layout.masters.height].map(
        (sizes) => sizes[netlist.cellMaster[cell]],
      );
      const line = state.sites.lines[lineIndex % (state.sites.lines.length - height / ROW + 1)];
      const site = offset % (line.sites - width / SITE + 1);
      let isFree = true;
      state.sites.forEachRun(state.outlineAt(cell, line, site), false, (start, end) => {
        isFree &&= state.sites.zone.subarray(start, end).every((zone) => state.admits(zone, state.regionOf(cell)));
      });
      const isOnSites =
        isFree &&
        state.rules.allowsRow(cell, { row: line, count: height / ROW, height }, orientation) &&
        state.rules.allowsSite(cell, line, state.xAt(cell, line, site), orientation);

      const placement = copyPlacement(empty);
      [placement.x[cell], placement.y[cell]] = [state.xAt(cell, line, site), line.bottom];
      [placement.orientation[cell], placement.placed[cell]] = [orientation, 1];
      const { faults, advisories } = checkPlacement(design, placement);
      const found = [...faults, ...advisories].filter((fault) => fault.cell === cell);
      const isGap = ({ rule }) => rule === "one-site-gap" || rule === "edge-spacing";
      expect(found.every(isGap), found[0]?.message).toBe(isOnSites);
      // The row state also keeps a cell from being one site from a blockage.
      if (isOnSites && found.length > 0) expect(state.allowsAt(cell, line, site, orientation)).toBe(false);
    }
  },
);
