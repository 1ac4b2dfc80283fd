import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { openDesign, type RouteOptions, route } from "@cellroute/flow";
import { globalCase, smallCase } from "@cellroute/test-support/tiny-cases";
import { describe, expect, test } from "vitest";
import { caseOf, list, metricsOf, QUICK, read, stoppedOnceStarted, toyLayout, write } from "./workspace.js";

const OUT = { output: "out", threads: 1 };

describe("on LEF/DEF, route", () => {
  test("writes guides that pass, the same at any thread count and through gzip", async () => {
    const design = await toyLayout({ cells: 300, macros: 1 });
    const { metrics, interrupted } = await route(design, OUT);
    expect({ ...metrics, interrupted }).toMatchObject({
      valid: true,
      faults: [],
      overflow: 0,
      hotspots: [],
      interrupted: false,
    });
    const sum = (field: "vias" | "wirelength") => metrics.layers.reduce((total, layer) => total + layer[field], 0);
    expect([metrics.layers[0].wirelength, sum("vias")]).toEqual([0, metrics.vias]);
    expect(sum("wirelength")).toBeCloseTo(metrics.wirelength);
    expect(await metricsOf(design, "out")).toMatchObject({ valid: true });

    write({ lef: gzipSync(read("toy.lef")), def: gzipSync(read("toy.def")) });
    await route(await openDesign({ lef: "lef", def: "def" }), { output: "out.gz", threads: 2 });
    expect(String(gunzipSync(readFileSync("out.gz")))).toBe(read("out"));
  });

  test("estimates a detailed router's wire and vias, which hardly depend on the gcells", async () => {
    const design = await toyLayout({ cells: 300 });
    const [fine, coarse] = [await route(design, QUICK), await route(design, { ...QUICK, gcell: 1000 })];
    if (fine.format !== "lefdef" || coarse.format !== "lefdef") throw new Error("the layout was taken for a case");
    expect(coarse.metrics.detailedWirelength / fine.metrics.detailedWirelength).toBeCloseTo(1, 1);
    expect(fine.metrics.detailedVias).toBeGreaterThan(fine.metrics.vias);
  });

  test("covers nets that lie in one gcell", async () => {
    const design = await toyLayout();
    expect((await route(design, { ...OUT, gcell: 1000 })).metrics).toMatchObject({ valid: true, wirelength: 0 });
    expect(await metricsOf(design, "out")).toMatchObject({ valid: true });
  });

  test("keeps to its layers, and an adjustment for one layer overrides one for all", async () => {
    const design = await toyLayout();
    const capacities = async (options: RouteOptions) =>
      (await route(design, { ...OUT, ...options })).metrics.layers.map(({ capacity }) => capacity);
    const [whole, half] = [await capacities({}), await capacities({ layerAdjustment: "50%" })];
    expect(half[3] / whole[3]).toBeCloseTo(0.5, 1);
    expect(await capacities({ layerAdjustment: 0.5 })).toEqual(half);
    const mixed = await capacities({ layers: "m2:5", layerAdjustment: ["M3=0,M4-M4=1", "*=0.5"] });
    expect(mixed).toEqual([0, half[1], whole[2], 0, half[4], 0]);
    expect(read("out")).not.toContain("M6");
  });

  test("with overflow left, writes the guides, and lists hotspots with their nets", async () => {
    const design = await toyLayout();
    const { metrics } = await route(design, { ...OUT, ...QUICK, layers: "M2:M3", layerAdjustment: 0.95 });
    expect(metrics).toMatchObject({ valid: false, faults: ["overflow"] });
    expect(metrics.hotspots[0]).toMatchObject({
      layers: expect.arrayContaining(["M2"]),
      nets: expect.arrayContaining([expect.stringMatching(/^n\d/)]),
    });
    expect(await metricsOf(design, "out")).toMatchObject({ valid: true });
  });

  test("ends on a signal with guides that pass", async () => {
    const design = await toyLayout({ cells: 4000 });
    const tight = { layers: "M2:M3", layerAdjustment: 0.7, time: 300 };
    expect(await route(design, { ...OUT, ...tight, ...stoppedOnceStarted() })).toMatchObject({ interrupted: true });
    expect(await metricsOf(design, "out")).toMatchObject({ valid: true });
  });

  test("names an unplaced cell, with file and line, and writes nothing, though the design was read before", async () => {
    const design = await toyLayout({ cells: 9, placement: "none" });
    const lines = read("toy.def").split("\n");
    await design.read();
    await expect(route(design, OUT)).rejects.toMatchObject({
      code: "malformed-input",
      file: "toy.def",
      line: lines.findIndex((text) => text.includes("UNPLACED")) + 1,
      message: expect.stringContaining("place the design first"),
    });
    expect(list()).toEqual(["toy.def", "toy.lef"]);
  });
});

describe("on a global routing case, route", () => {
  test("goes round a full edge, and evaluate agrees", async () => {
    const design = await caseOf(gzipSync(globalCase(2)));
    const expected = { valid: true, wirelength: 8, vias: 4, overflow: 0, final: 12 };
    expect((await route(design, { ...OUT, output: "out.gz" })).metrics).toMatchObject(expected);
    expect(await metricsOf(design, "out.gz")).toMatchObject(expected);
    write({ bare: "a 0\n!\n" });
    expect(await metricsOf(design, "bare")).toMatchObject({ valid: false, faults: ["open"] });
  });

  test("writes a solution with overflow", async () => {
    const design = await caseOf(globalCase(1));
    const expected = {
      valid: false,
      faults: ["overflow"],
      overflow: 4,
      maxOverflow: 2,
      hotspots: [{ nets: ["a", "b", "c"] }],
    };
    expect((await route(design, OUT)).metrics).toMatchObject(expected);
    expect(await metricsOf(design, "out")).toMatchObject(expected);
  });

  test("takes Labyrinth's format, in which a turn is free", async () => {
    const design = await caseOf(
      "grid 3 3\nvertical capacity 1\nhorizontal capacity 1\nnum net 2\na 0 2\n0 0\n2 2\nb 1 3\n0 1\n2 1\n1 2\n",
    );
    const expected = { valid: true, wirelength: 7, vias: 0 };
    expect((await route(design, OUT)).metrics).toMatchObject(expected);
    expect(await metricsOf(design, "out")).toMatchObject(expected);
  });
});

describe("on an ICCAD case, route", () => {
  test("routes one that has no routes, round a full gGrid, and counts wire and vias", async () => {
    const { metrics } = await route(await caseOf(smallCase({ middleSupply: 0, routed: false })), OUT);
    expect(metrics).toMatchObject({ valid: true, moved: 0, wirelength: 2, vias: 4, overflow: 0 });
  });

  test("reports the overflow that it cannot remove", async () => {
    const { metrics } = await route(await caseOf(smallCase().replace("M1 1 H 2", "M1 1 H 0")), OUT);
    expect(metrics).toMatchObject({ valid: false, faults: ["overflow"], overflow: 2 });
  });
});
