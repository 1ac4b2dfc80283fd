import { copyPlacement, hpwlOf, judgeLayout, type LayoutDesign, type Progress, Symmetry } from "@cellroute/db";
import { expectSameEverywhere } from "@cellroute/test-support/kernels";
import { anyToyOptions, sharedLayout, toyLayout } from "@cellroute/test-support/layouts";
import {
  placesOf,
  ROW,
  rectText,
  regionsText,
  rowText,
  type Sketch,
  type SketchCell,
  sketched,
  standardCells,
  withPadding,
} from "@cellroute/test-support/placements";
import { hasShared } from "@cellroute/test-support/shared-data";
import { fc, test } from "@fast-check/vitest";
import { describe, expect } from "vitest";
import { type DetailOptions, detailedPlacer, legalizer } from "../src/index.js";

async function improved(design: LayoutDesign, options: DetailOptions = {}) {
  const placement = await detailedPlacer.place(design, { effort: 2, threads: 1, objective: "hpwl", ...options });
  const verdict = judgeLayout(design, placement, options);
  expect(verdict.faults).toEqual([]);
  return { placement, places: placesOf(design, placement), ...verdict };
}

test.prop([anyToyOptions, fc.nat()], { numRuns: 100 })("the result is legal, and no longer", async (options, seed) => {
  const design = await toyLayout(options);
  const before = copyPlacement(design.initial);
  expect((await improved(design, { seed })).hpwl).toBeLessThanOrEqual(hpwlOf(design));
  expect(design.initial).toEqual(before);
});

const anyLimits = fc.record(
  {
    maxMoves: fc.nat({ max: 60 }),
    maxDisplacement: fc.nat({ max: 3 * ROW }),
    density: fc.constantFrom(0.4, 0.75, 0.95),
  },
  { requiredKeys: [] },
);

const anyObjective = fc.constantFrom("hpwl", "steiner");

test.prop([anyToyOptions, anyLimits, anyObjective], { numRuns: 60 })(
  "every limit holds, and kept cells stay",
  async (options, limits, objective) => {
    const design = await toyLayout({ ...options, cells: 10 * options.cells });
    const keep = design.netlist.cellFixed.map((_, cell) => Number(cell % 7 === 0));
    const { placement, density } = await improved(design, { ...limits, keep, objective, effort: 1 });
    expect(density.overflow).toBeLessThanOrEqual(judgeLayout(design, design.initial, limits).density.overflow + 1e-9);
    for (const column of ["x", "y", "orientation", "placed"] as const) {
      const kept = (values: ArrayLike<number>) => Array.from(values).filter((_, cell) => keep[cell]);
      expect(kept(placement[column])).toEqual(kept(design.initial[column]));
    }
  },
);

test.prop([anyToyOptions], { numRuns: 25 })("padding stays free", async (options) => {
  const design = await toyLayout({ ...options, cells: options.cells + 150, utilization: 0.3 });
  const padding = { padding: 1, cellPadding: design.netlist.cellFixed.map((_, cell) => cell % 2) };
  const start = await legalizer.place(design, padding);
  const { placement, hpwl } = await improved(design, { ...padding, start });
  expect(judgeLayout(withPadding(design, placement, (cell) => 2 + (cell % 2))).faults).toEqual([]);
  expect(hpwl).toBeLessThan(hpwlOf(design, start));
});

test.each(["hpwl", "steiner"])(
  "by %s, one seed gives one result bounds-checked and on any threads, and another seed another",
  async (objective) => {
    const design = await toyLayout({ cells: 10_000, tallShare: 0.1, fences: 2 });
    const run = async (seed: number, threads: number) =>
      (await improved(design, { seed, threads, objective, effort: 1, density: 0.8, maxMoves: 5000 })).placement;
    await expectSameEverywhere((threads) => run(1, threads));
    expect((await run(2, 1)).x).not.toEqual((await run(1, 1)).x);
  },
);

test("more effort gains more, and a few moves go to those that gain most", async () => {
  const design = await toyLayout({ cells: 2000, utilization: 0.9, tallShare: 0.1 });
  const gain = async (options: DetailOptions) => hpwlOf(design) - (await improved(design, options)).hpwl;
  const quick = await gain({ effort: 1 });
  expect(await gain({ effort: 4 })).toBeGreaterThan(quick);
  expect(await gain({ effort: 4, maxMoves: 200 })).toBeGreaterThan(0.2 * quick);
});

/** Two fixed cells at the ends of a row, and those that are given. */
const between = (cells: Record<string, SketchCell>, nets: Sketch["nets"], more: Partial<Sketch> = {}) =>
  sketched({
    rows: 1,
    sites: 30,
    cells: { west: ["INV", 0, 0, "N", "FIXED"], east: ["INV", 27, 0, "N", "FIXED"], ...cells },
    nets,
    ...more,
  });

test("cells in a full row are put in order", async () => {
  const design = await between(
    { c: ["DFF", 3], b: ["XOR2", 17], a: ["INV", 24] },
    { n: ["west Y", "a A"], m: ["a Y", "b A"], k: ["c Y", "east A"] },
  );
  expect((await improved(design, { effort: 5 })).places).toMatchObject({ a: [3, 0], b: [6, 0], c: [13, 0] });
});

test("the heavier net wins", async () => {
  const design = await between({ c: ["INV", 14] }, { n: ["west Y", "c A"], m: ["c Y", "east A"] });
  const siteAt = async (...weights: number[]) =>
    (await improved({ ...design, netlist: { ...design.netlist, netWeight: Float64Array.from(weights) } })).places.c[0];
  expect([await siteAt(3, 1), await siteAt(1, 3)]).toEqual([3, 24]);
});

test("on a DEF a cell is drawn to its net's tree by default, where HPWL sees no gain", async () => {
  const corners = {
    nw: ["INV", 0, 8, "N", "FIXED"],
    ne: ["INV", 57, 8, "N", "FIXED"],
    sw: ["INV", 0, 0, "N", "FIXED"],
  };
  const nets = { n: ["nw Y", "ne A", "sw A", "c A"] };
  const design = await sketched({ rows: 9, sites: 60, cells: { ...corners, c: ["INV", 30, 4] }, nets });
  expect((await improved(design, { effort: 5 })).moved).toBe(0);
  const [site, row] = (await improved(design, { effort: 5, objective: undefined })).places.c;
  expect(site <= 2 || row === 8).toBe(true);
});

test("cells with many pins are kept from crowding", async () => {
  const design = await toyLayout({ cells: 1500, utilization: 0.5 });
  const fullestBins = ({ x, y }) => {
    const pins = new Map<string, number>();
    const { cellMaster, pinCell } = design.netlist;
    for (const cell of pinCell) {
      const centre = [x[cell] + design.layout.masters.width[cellMaster[cell]] / 2 - ROW, y[cell] - ROW / 2];
      const bin = `${centre.map((at) => Math.floor(at / (2 * ROW)))}`;
      pins.set(bin, (pins.get(bin) ?? 0) + 1);
    }
    return [...pins.values()].filter((count) => count > 22).length;
  };
  const [byHpwl, bySteiner] = [
    await improved(design, { effort: 4 }),
    await improved(design, { effort: 4, objective: "steiner" }),
  ];
  expect(fullestBins(bySteiner.placement)).toBeLessThan(0.25 * fullestBins(byHpwl.placement));
});

test("a cell is mirrored only if its symmetry allows", async () => {
  const design = await between({ c: ["DFF", 8] }, { n: ["west Y", "c Y"], m: ["c D", "east A"] });
  expect((await improved(design)).placement.orientation[2]).toBe(1);
  design.layout.masters.symmetry.fill(Symmetry.X);
  expect((await improved(design)).placement.orientation[2]).toBe(0);
});

test("a cell of two rows moves, to rows with its rails", async () => {
  const design = await between({ c: ["MUX2_2R", 20, 4] }, { n: ["west Y", "c A"] }, { rows: 7 });
  expect((await improved(design, { effort: 4 })).places.c).toEqual([3, 0]);
});

test("a cell stops at the edge of its region, and crosses a gap in its row", async () => {
  const more = {
    rowText: rowText(0, 0, 13) + rowText(0, 16.5, 14),
    moreDef: regionsText({ c: rectText(8, 0, 30, 1) }),
  };
  const design = await between({ c: ["INV", 20.5] }, { n: ["west Y", "c A"] }, more);
  expect((await improved(design, { effort: 5 })).places.c).toEqual([8, 0]);
});

test("a cell with no signal or with fixed wiring stays, though it is in the way", async () => {
  const nets = { n: ["west Y", "c A"], m: ["wired Y", "east A", "+ FIXED M2 ( 0 0 ) ( 0 100 )"] };
  const { places } = await improved(await between({ tap: ["INV", 3], wired: ["INV", 6], c: ["INV", 20] }, nets));
  expect(places).toMatchObject({ tap: [3, 0], wired: [6, 0], c: [9, 0] });
});

test.prop([anyToyOptions, fc.integer({ min: 3, max: 20 })], { numRuns: 25 })(
  "an illegal start gets no new fault",
  async (options, stride) => {
    const design = await toyLayout({ ...options, fillers: false });
    const start = copyPlacement(design.initial);
    for (const cell of standardCells(design))
      if (cell % stride === 0) start[cell % 2 ? "x" : "y"][cell] += 100 * (cell % 33);
    const faulty = (placement: typeof start) => judgeLayout(design, placement).faults.map(({ cell }) => cell);
    const placement = await detailedPlacer.place(design, { start, effort: 1, threads: 1 });
    expect(faulty(start)).toEqual(expect.arrayContaining(faulty(placement)));
  },
);

test("a net on every one of 20,000 cells does not keep the others from getting shorter", async () => {
  const placeOf = (i: number) => [4 * (i % 200), Math.floor(i / 200)] as const;
  const ids = [...Array(20_000).keys()];
  const cells = Object.fromEntries(ids.map((i): [string, SketchCell] => [`c${i}`, ["NAND2", ...placeOf(i)]]));
  const pairs = ids.filter((i) => i % 8 < 4).map((i) => [`n${i}`, [`c${i} Y`, `c${i + 4} A`]]);
  const design = await sketched({
    rows: 100,
    sites: 800,
    cells,
    nets: { all: ids.map((i) => `c${i} B`), ...Object.fromEntries(pairs) },
  });
  for (const objective of ["hpwl", "steiner"])
    expect((await improved(design, { effort: 1, objective })).hpwl).toBeLessThan(0.5 * hpwlOf(design));
});

test("a signal ends the run with a legal result that is no longer, and progress ends on that", async () => {
  const design = await toyLayout({ cells: 3000 });
  const controller = new AbortController();
  const reports: Progress[] = [];
  const onProgress = (progress: Progress) => reports.push(progress) === 3 && controller.abort();
  const { hpwl } = await improved(design, { effort: undefined, seconds: 1000, signal: controller.signal, onProgress });
  expect(hpwl).toBeLessThanOrEqual(hpwlOf(design));
  expect(reports.at(-1)).toMatchObject({ stage: "done", fraction: 1, length: hpwl });
  expect((await improved(design, { effort: undefined, seconds: 0 })).moved).toBe(0);
});

test.each<DetailOptions>([
  { density: 0 },
  { maxMoves: -1 },
  { maxDisplacement: Number.NaN },
  { effort: 10 },
  { objective: "area" },
])("refuses %o", async (options) => {
  await expect(detailedPlacer.place(await between({}, {}), options)).rejects.toMatchObject({
    code: "invalid-option",
  });
});

describe.runIf(hasShared("data/lefdef"))("on OpenROAD's test designs", () => {
  test("aes ends at least 2% under OpenROAD's result, even at a low effort", async () => {
    const { hpwl } = await improved(await sharedLayout("aes_ng45/aes-opt.def"), { effort: 3 });
    expect(hpwl / 2000).toBeLessThan(0.98 * 359_806);
  });
});
