import {
  hpwlOf,
  judgeLayout,
  type LayoutDesign,
  MasterKind,
  type Placement,
  type Progress,
  type Rect,
  type Row,
} from "@cellroute/db";
import { areaInCommon, CellBoxes } from "@cellroute/db/geometry";
import { anyToyOptions, toyLayout } from "@cellroute/test-support/layouts";
import { fc, test } from "@fast-check/vitest";
import { describe, expect } from "vitest";
import { boxAround, movableCells } from "../../src/global/floor.js";
import { placeGlobally } from "../../src/global/global-placer.js";
import { type GlobalPlaceOptions, globalPlacer, legalizer } from "../../src/index.js";
import { ENGINES, netsOf, range, sum, withNets } from "./support.js";

function areaIn(design: LayoutDesign, placement: Placement, rect: Rect, cells = movableCells(design)): number {
  const boxes = new CellBoxes(design, placement);
  return sum(cells.map((cell) => areaInCommon(boxes.of(cell), rect)));
}

/** A part of the rows' box, given in shares of its sides. */
function windowOf({ layout: { rows } }: LayoutDesign, left: number, bottom: number, right: number, top: number): Rect {
  const core = boxAround(
    rows.map((row) => ({ ...row, right: row.left + row.sites * row.step, top: row.bottom + row.height })),
  );
  const x = (share: number) => Math.round(core.left + share * (core.right - core.left));
  const y = (share: number) => Math.round(core.bottom + share * (core.top - core.bottom));
  return { left: x(left), bottom: y(bottom), right: x(right), top: y(top) };
}

const fillOf = (design: LayoutDesign, placement: Placement, rect: Rect) =>
  areaIn(design, placement, rect) / areaInCommon(rect, rect);

/** The fullest of many overlapping windows. */
function peakOf(design: LayoutDesign, placement: Placement): number {
  const windows = range(49).map((i) => [(i % 7) / 8, Math.floor(i / 7) / 8]);
  return Math.max(...windows.map(([x, y]) => fillOf(design, placement, windowOf(design, x, y, x + 0.25, y + 0.25))));
}

const isLegal = async (design: LayoutDesign, start: Placement) =>
  judgeLayout({ ...design, initial: await legalizer.place(design, { start }) }).legal;

function withRegion(
  design: LayoutDesign,
  kind: "inside" | "guide",
  rect: Rect,
  cells: readonly number[],
): LayoutDesign {
  const cellRegion = design.layout.cellRegion.map((_, cell) => (cells.includes(cell) ? 0 : -1));
  return { ...design, layout: { ...design.layout, regions: [{ kind, rects: [rect] }], cellRegion } };
}

const loose = await toyLayout({ cells: 1500, utilization: 0.4 });

describe.each(ENGINES)("the %s engine", (engine) => {
  const place = (design: LayoutDesign, options: GlobalPlaceOptions = {}) =>
    globalPlacer.place(design, { engine, threads: 1, effort: 3, ...options });

  test.prop([anyToyOptions], { numRuns: 30 })(
    "gives any layout a placement that can be made legal",
    async (options) => {
      // Any fuller, and whether the cells fit a small fence is a matter of bin packing.
      const design = await toyLayout({ ...options, utilization: Math.min(0.7, options.utilization) });
      const before = structuredClone(design.initial);
      const placement = await place(design);
      expect(design.initial).toEqual(before);
      expect(placement.outcome).toBe("converged");
      const fixedOf = ({ x, y }: Placement) =>
        [x, y].map((column) => column.filter((_, cell) => design.netlist.cellFixed[cell]));
      expect(fixedOf(placement)).toEqual(fixedOf(before));
      expect(await isLegal(design, placement)).toBe(true);
    },
  );

  test.prop([anyToyOptions, fc.integer({ min: 1, max: 30 }), fc.constantFrom(0.3, 0.7, 1)], { numRuns: 30 })(
    "converges on a handful of cells, at any density",
    async (options, cells, density) => {
      expect((await place(await toyLayout({ ...options, cells }), { density })).outcome).toBe("converged");
    },
  );

  test("gives the same bytes at any thread count and from any input places, and others for another seed", async () => {
    const options = { cells: 6000, fences: 1, macros: 1 };
    const design = await toyLayout(options);
    const placement = await place(design, { effort: 1 });
    expect(await place(await toyLayout({ ...options, placement: "none" }), { effort: 1, threads: 4 })).toEqual(
      placement,
    );
    expect((await place(design, { effort: 1, seed: 2 })).x).not.toEqual(placement.x);
  });

  test("finds nets as short as those that the generator drew around its own placement", async () => {
    const design = await toyLayout({ cells: 2000 });
    expect(hpwlOf(design, await legalizer.place(design, { start: await place(design) }))).toBeLessThan(hpwlOf(design));
  });

  test("keeps to the target density, and raises one that cannot be met", async () => {
    expect(peakOf(loose, await place(loose))).toBeGreaterThan(0.85);
    expect(peakOf(loose, await place(loose, { density: 0.5 }))).toBeLessThan(0.58);
    const even = await place(loose, { density: 0.1 });
    expect(even.outcome).toBe("converged");
    expect(peakOf(loose, even)).toBeLessThan(0.48);
  });

  test("keeps cells in their fences, and others out, and all off macros and blockages", async () => {
    const design = await toyLayout({ cells: 3000, fences: 2, macros: 2, blockages: 2 });
    const placement = await place(design);
    const { regions, cellRegion, blockages } = design.layout;
    const cells = movableCells(design);
    const total = (rects: readonly Rect[], some: number[]) =>
      sum(rects.map((rect) => areaIn(design, placement, rect, some)));
    expect(regions).toHaveLength(2);
    for (const [region, { rects }] of regions.entries()) {
      const own = cells.filter((cell) => cellRegion[cell] === region);
      expect(total(rects, own) / total([design.layout.die], own)).toBeGreaterThan(0.95);
      expect(total(rects, cells) / total(rects, own)).toBeLessThan(1.1);
    }
    const boxes = new CellBoxes(design, placement);
    const macros = range(boxes.count).filter((cell) => boxes.kindOf(cell) === MasterKind.Block);
    const barred = [...macros.map((cell) => boxes.of(cell)), ...blockages.filter(({ hard }) => hard)];
    expect(total(barred, cells) / sum(barred.map((rect) => areaInCommon(rect, rect)))).toBeLessThan(0.1);
  });

  test("respects a partial blockage, and a gap in the rows", async () => {
    const middle = windowOf(loose, 0.3, 0.3, 0.7, 0.7);
    const blockages = [{ ...middle, hard: false, density: 0.3 }];
    expect(fillOf(loose, await place({ ...loose, layout: { ...loose.layout, blockages } }), middle)).toBeLessThan(0.4);
    const rows = loose.layout.rows.flatMap((row) => {
      const sites = Math.floor(0.3 * row.sites);
      return [
        { ...row, sites },
        { ...row, sites, left: row.left + (row.sites - sites) * row.step },
      ];
    });
    expect(fillOf(loose, await place({ ...loose, layout: { ...loose.layout, rows } }), middle)).toBeLessThan(0.06);
  });

  test("holds cells in a region that is no fence, drops a guide that is too small, and says when it diverges", async () => {
    const corner = windowOf(loose, 0, 0, 0.3, 0.3);
    const [few, most] = [range(100), range(1200)];
    for (const kind of ["inside", "guide"] as const) {
      const placement = await place(withRegion(loose, kind, corner, few));
      expect(areaIn(loose, placement, corner, few) / areaIn(loose, placement, loose.layout.die, few)).toBeCloseTo(1);
    }
    expect((await place(withRegion(loose, "guide", corner, most))).outcome).toBe("converged");
    const crowded = await place(withRegion(loose, "inside", corner, most));
    expect(crowded.outcome).toBe("diverged");
    expect(crowded.overflow).toBeGreaterThan(0.4);
    expect([...crowded.x, ...crowded.y].every(Number.isFinite)).toBe(true);
  });

  test("shortens the nets that weigh more", async () => {
    const isHeavy = (net: number) => net % 10 === 0;
    const heavyOnly = withNets(
      loose,
      netsOf(loose).filter((_, net) => isHeavy(net)),
    );
    const netWeight = loose.netlist.netWeight.map((_, net) => (isHeavy(net) ? 10 : 1));
    const weighted = await place({ ...loose, netlist: { ...loose.netlist, netWeight } });
    expect(hpwlOf(heavyOnly, weighted)).toBeLessThan(0.85 * hpwlOf(heavyOnly, await place(loose)));
  });

  test("unfolds a mesh with no fixed pin, and takes a net of 20,000 pins, or no nets", async () => {
    const mesh = range(1444).flatMap((cell) => [
      ...(cell % 38 ? [[cell, cell - 1]] : []),
      ...(cell < 38 ? [] : [[cell, cell - 38]]),
    ]);
    const design = withNets(loose, mesh);
    const side = Math.sqrt(areaIn(loose, loose.initial, loose.layout.die) / 1500);
    for (const nets of [mesh, [...mesh, range(20_000).map((pin) => pin % 1444)]]) {
      const placement = await place(withNets(loose, nets), { effort: 5 });
      expect(placement.outcome).toBe("converged");
      expect(hpwlOf(design, placement) / mesh.length / side).toBeLessThan(2);
    }
    expect((await place(withNets(loose, []))).outcome).toBe("converged");
  });

  test("parts like cells that hang on the same net, even from one point", async () => {
    const { cellMaster } = loose.netlist;
    const cells = movableCells(loose);
    const nets = [...new Set(cellMaster)].map((master) => cells.filter((cell) => cellMaster[cell] === master));
    const start = { ...loose.initial, x: loose.initial.x.map(() => 0), y: loose.initial.y.map(() => 0) };
    const { x, y, outcome } = await place(withNets(loose, nets), { start });
    expect(outcome).toBe("converged");
    expect(new Set(cells.map((cell) => `${x[cell]} ${y[cell]}`)).size).toBeGreaterThan(0.99 * cells.length);
  });

  test("leaves movable macros where legalization need not move them", async () => {
    const toy = await toyLayout({ cells: 3000, macros: 6 });
    const kindOf = (cell: number) => toy.layout.masters.kind[toy.netlist.cellMaster[cell]];
    const macros = range(toy.initial.x.length).filter((cell) => kindOf(cell) === MasterKind.Block);
    const cellFixed = toy.netlist.cellFixed.map((fixed, cell) => (macros.includes(cell) ? 0 : fixed));
    const design = { ...toy, netlist: { ...toy.netlist, cellFixed } };
    const start = await place(design);
    const legal = await legalizer.place(design, { start });
    const cornersOf = ({ x, y }: Placement) => macros.map((cell) => [x[cell], y[cell]]);
    expect(macros.length).toBeGreaterThan(2);
    expect(cornersOf(start)).not.toEqual(cornersOf(toy.initial));
    expect(cornersOf(legal)).toEqual(cornersOf(start));
    expect(judgeLayout({ ...design, initial: legal }).legal).toBe(true);
    expect(hpwlOf(design, legal)).toBeLessThan(1.15 * hpwlOf(design, start));
  });

  test("goes on from a placement without losing its shape", async () => {
    const design = await toyLayout({ cells: 2000 });
    const start = await place(design);
    const next = await place(design, { start, seed: 5 });
    const moves = movableCells(design).map(
      (cell) => Math.abs(next.x[cell] - start.x[cell]) + Math.abs(next.y[cell] - start.y[cell]),
    );
    expect(sum(moves) / moves.length).toBeLessThan(0.08 * (design.layout.die.right - design.layout.die.left));
    expect(hpwlOf(design, next)).toBeLessThan(1.03 * hpwlOf(design, start));
  });

  test("reports progress, and stops at a signal or with no time, with its cells spread", async () => {
    const design = await toyLayout({ cells: 4000 });
    const reports: Progress[] = [];
    const controller = new AbortController();
    const onProgress = (progress: Progress) => {
      reports.push(progress);
      controller.abort();
    };
    const aborted = await place(design, { effort: 9, signal: controller.signal, onProgress });
    expect(reports.map(({ stage }) => stage)).toEqual(["global placement", "done"]);
    expect(reports[1].length).toBe(hpwlOf(design, aborted));
    for (const { outcome, overflow } of [aborted, await place(design, { effort: undefined, seconds: 0 })]) {
      expect(outcome).toBe("stopped");
      expect(overflow).toBeLessThan(0.2);
    }
    expect((await place(await toyLayout({ cells: 100 }), { effort: undefined, seconds: 600 })).outcome).toBe(
      "converged",
    );
  });

  test("obeys steering: inflation, then reserved white space, and more of both than there is room for", async () => {
    const middle = windowOf(loose, 0.3, 0.3, 0.7, 0.7);
    const reserve = {
      xEdges: Int32Array.of(middle.left, middle.right),
      yEdges: Int32Array.of(middle.bottom, middle.top),
      share: [1],
    };
    const inflated = (factor: number) => new Float32Array(loose.initial.x.length).fill(factor);
    const reliefs = [{ inflation: inflated(1.6) }, { reserve }];
    const peaks: number[] = [];
    const steered = await placeGlobally(
      loose,
      { engine, effort: 3, threads: 1 },
      {
        onCheckpoint: ({ placement, overflow, round }) => {
          expect(overflow).toBeLessThanOrEqual(0.2);
          peaks.push(peakOf(loose, placement));
          return reliefs[round];
        },
      },
    );
    expect(peaks.map((peak) => peak > 0.8)).toEqual([true, false, false]);
    expect(fillOf(loose, steered, middle)).toBeLessThan(0.08);
    const greedy = await placeGlobally(
      loose,
      { engine, effort: 3, threads: 1 },
      { relief: { inflation: inflated(50), reserve } },
    );
    expect(greedy.outcome).toBe("converged");
    expect(peakOf(loose, greedy)).toBeLessThan(0.5);
  });
});

test.each([
  [{ density: 0 }, /density/],
  [{ density: 1.1 }, /density/],
  [{ density: Number.NaN }, /density/],
  [{ engine: "magnetic" }, /electrostatic or quadratic/],
  [{ effort: 10 }, /effort/],
])("refuses %o", async (options, reason) => {
  const refusal = { code: "invalid-option", message: expect.stringMatching(reason) };
  await expect(globalPlacer.place(loose, options as GlobalPlaceOptions)).rejects.toMatchObject(refusal);
});

test("refuses a design with no rows, and returns one with nothing to move as it is", async () => {
  await expect(globalPlacer.place({ ...loose, layout: { ...loose.layout, rows: [] } })).rejects.toThrow(/no rows/);
  const cellFixed = loose.netlist.cellFixed.map(() => 1);
  expect(await globalPlacer.place({ ...loose, netlist: { ...loose.netlist, cellFixed } })).toMatchObject(loose.initial);
});

test.each([
  ["above", (row: Row, core: Rect) => [{ ...row, site: Number(row.bottom >= core.bottom) }]],
  [
    "beside",
    (row: Row, core: Rect) => {
      const sites = Math.round((core.left - row.left) / row.step);
      return [
        { ...row, sites, site: 0 },
        { ...row, left: row.left + sites * row.step, sites: row.sites - sites, site: 1 },
      ];
    },
  ],
])("cells are spread over the rows of their own site, which lie %s the others", async (_, split) => {
  const { layout, netlist } = loose;
  const rows = layout.rows.flatMap((row) => split(row, windowOf(loose, 0.5, 0.5, 1, 1)));
  const site = Int32Array.from(layout.masters.kind, (_, master) => master % 2);
  const design = { ...loose, layout: { ...layout, rows, masters: { ...layout.masters, site } } };
  const placement = await globalPlacer.place(design, { threads: 1, effort: 1 });
  for (const own of [0, 1]) {
    const cells = movableCells(design).filter((cell) => site[netlist.cellMaster[cell]] === own);
    const areas = rows.map((row) => ({ ...row, right: row.left + row.sites * row.step, top: row.bottom + row.height }));
    const home = boxAround(areas.filter((row) => row.site === own));
    expect(areaIn(design, placement, home, cells) / areaIn(design, placement, layout.die, cells)).toBeGreaterThan(0.99);
  }
});
