import { fileURLToPath } from "node:url";
import { judgeLayout, type LayoutDesign, type Placement, type PlacementLimits } from "@cellroute/db";
import { Kernel } from "@cellroute/runtime";
import { buildKernel } from "@cellroute/runtime/build";
import { withCheckedKernels } from "@cellroute/test-support/kernels";
import { anyToyOptions, toyLayout } from "@cellroute/test-support/layouts";
import { ROW, rowText, SITE, sketched } from "@cellroute/test-support/placements";
import { range } from "@cellroute/test-support/range";
import { toyBreaches, toyRules } from "@cellroute/test-support/toy-rules";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import {
  hpwlInputs,
  KernelRows,
  pinDensityInputs,
  type RowOptions,
  RowState,
  steinerInputs,
  Tiling,
} from "../src/index.js";
import { slowTerms, steinerBounds } from "./slow-terms.js";

await buildKernel({
  name: "shuffle",
  entry: "assembly/index.ts",
  folder: fileURLToPath(new URL("shuffle", import.meta.url)),
});
const { shuffleKernel } = await import("./shuffle/build/shuffle.js");

/** The bounds-checked kernel, with every term counted. */
async function loaded(design: LayoutDesign, start: Placement, options: PlacementLimits & RowOptions) {
  const rows = new KernelRows(new RowState(design, start, options), options);
  const tiling = new Tiling(rows);
  const inputs = {
    ...rows.inputs(),
    ...tiling.inputs(),
    ...hpwlInputs(rows),
    ...steinerInputs(rows, 3),
    ...pinDensityInputs(rows, 2),
  };
  const kernel = await withCheckedKernels(
    () => new Kernel(shuffleKernel, { ...inputs, totals: 6, movePrice: { perCell: 7 } }),
  );
  kernel.exports.standCells();
  kernel.exports.recount();
  return { rows, tiling, kernel };
}

/** Random moves in two rounds of tiles, with each term's value before and after. */
async function shuffled(design: LayoutDesign, seed: number, options: PlacementLimits & RowOptions = {}) {
  const { rows, tiling, kernel } = await loaded(design, design.initial, options);
  const { exports, memory } = kernel;
  const before = [...memory.totals];
  for (const key of [seed, Math.imul(seed + 1, 0x9e3779b1)]) {
    const tiles = exports.cut(...tiling.shifts(key));
    await tiling.withBudgets(memory, tiles, key, () => kernel.run(key, tiles));
  }
  const running = [...memory.totals];
  const trees = exports.measureTrees();
  exports.recount();
  // A tree that is built anew may differ from the one that was kept up, so the Steiner term is counted on the latter.
  const recounted = [...memory.totals];
  recounted[5] += 3 * (trees - recounted[1]);
  recounted[1] = trees;
  return { before, running, recounted, placement: rows.placementOf(memory.cells) };
}

const anyLimits = fc.record(
  {
    maxMoves: fc.nat({ max: 60 }),
    maxDisplacement: fc.nat({ max: 4 * ROW }),
    density: fc.constantFrom(0.25, 0.5, 0.75),
  },
  { requiredKeys: [] },
);

test.prop([anyToyOptions, anyLimits, fc.nat()], { numRuns: 60 })(
  "after random moves the placement is legal, and each term's prices add up to its recount and to its definition",
  async (options, limits, seed) => {
    const toy = await toyLayout(options);
    const netWeight = toy.netlist.netWeight.map((_, net) => (net + seed) % 4);
    const design = { ...toy, netlist: { ...toy.netlist, netWeight } };
    const { before, running, recounted, placement } = await shuffled(design, seed, limits);
    expect(judgeLayout(design, placement, limits).faults).toEqual([]);
    const [first, last] = [design.initial, placement].map((own) => slowTerms(design, own, limits.density));
    for (const term of range(0, 6)) expect(running[term]).toBeCloseTo(recounted[term], 2);
    const anew = (await loaded(design, placement, limits)).kernel.memory.totals;
    for (const term of [0, 2, 3, 4]) expect(anew[term] - before[term]).toBeCloseTo(last[term] - first[term], 2);
    for (const term of [0, 2, 3, 4]) expect(recounted[term]).toBeCloseTo(anew[term], 2);
    expect(recounted[3]).toBeLessThanOrEqual(before[3] + 1);
  },
);

test("so they do over many tiles, where most cells move", async () => {
  const design = await toyLayout({ cells: 5000, tallShare: 0.1, fences: 1 });
  const { before, running, recounted, placement } = await shuffled(design, 5);
  const verdict = judgeLayout(design, placement);
  expect([verdict.faults, running]).toEqual([[], recounted.map((total) => expect.closeTo(total, 2))]);
  expect(verdict.moved).toBeGreaterThan(4000);
  expect(recounted[0] - before[0]).toBe(verdict.hpwl - judgeLayout(design).hpwl);
});

const withoutVias = (design: LayoutDesign) => ({ ...design, layout: { ...design.layout, metal: undefined } });

test.prop([fc.array(fc.array(fc.nat(59), { minLength: 2, maxLength: 40 }), { minLength: 1, maxLength: 3 }), fc.nat()], {
  numRuns: 60,
})(
  "a tree is never shorter than the shortest, and a new one is no longer than a spanning tree",
  async (lists, seed) => {
    const cells = Object.fromEntries(
      range(0, 60).map((i) => [`c${i}`, ["DFF", 16 * (i % 6), Math.floor(i / 6)] as const]),
    );
    const pins = ["D", "CK", "Y"];
    const nets = Object.fromEntries(
      lists.map((list, i) => [`n${i}`, [...new Set(list)].map((cell) => `c${cell} ${pins[i]}`)]),
    );
    const design = withoutVias(await sketched({ rows: 10, sites: 110, cells, nets }));
    const { before, running, placement } = await shuffled(design, seed);
    const [least, most] = steinerBounds(design, design.initial);
    expect(before[1]).toBeGreaterThanOrEqual(least);
    expect(before[1]).toBeLessThanOrEqual(most);
    expect(running[1]).toBeGreaterThanOrEqual(steinerBounds(design, placement)[0]);
  },
);

test.each([
  ["in one column", 0, 0],
  ["a jog apart", 2, 0],
  ["half sure of a via", 3.5, 1],
  ["far apart", 20, 2],
])("two pins %s cost their distance and their vias", async (_, sites, vias) => {
  const rows = `${rowText(0, 0, 40)}ROW shifted core ${sites * SITE} ${ROW} FS DO 10 BY 1 STEP ${SITE} 0 ;\n`;
  const cells = { a: ["INV", 0, 0], b: ["INV", sites, 1] } as const;
  const design = await sketched({ rows: 2, sites: 40, rowText: rows, cells, nets: { n: ["a A", "b A"] } });
  const { kernel } = await loaded(design, design.initial, {});
  expect(kernel.memory.totals[1]).toBeCloseTo(judgeLayout(design).hpwl + vias * 6 * SITE, 2);
});

test("a net of 300 pins counts in parts, whose prices add up too", async () => {
  const ids = range(0, 300);
  const cells = Object.fromEntries(ids.map((i) => [`c${i}`, ["INV", 5 * (i % 20), Math.floor(i / 20)] as const]));
  const design = await sketched({ rows: 15, sites: 100, cells, nets: { all: ids.map((i) => `c${i} A`) } });
  const { before, running, recounted } = await shuffled(design, 1);
  expect(running).toEqual(recounted.map((total) => expect.closeTo(total, 2)));
  expect(recounted[1]).not.toBe(before[1]);
});

test.prop([anyToyOptions, fc.nat()], { numRuns: 40 })(
  "no move adds a breach of a rule on rows, sites or gaps",
  async (options, seed) => {
    const design = await toyLayout(options);
    const { placement } = await shuffled(design, seed, { rules: toyRules });
    expect(judgeLayout(design, placement).faults).toEqual([]);
    expect(toyBreaches(design, design.initial)).toEqual(expect.arrayContaining(toyBreaches(design, placement)));
  },
);
