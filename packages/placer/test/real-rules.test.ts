import { checkPlacement, trackDesignOf } from "@cellroute/db";
import { Random } from "@cellroute/runtime";
import { featureLayouts } from "@cellroute/test-support/feature-layouts";
import { toyLayout } from "@cellroute/test-support/layouts";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { routabilityPlacer, slideCells } from "../src/index.js";

const NOTHING = { faults: [], advisories: [] };

test.prop([featureLayouts, fc.boolean()], { numRuns: 30 })(
  "sliding cells keeps every rule",
  async (options, searches) => {
    const design = await toyLayout(options);
    const { gcells, grid } = trackDesignOf(design, design.initial);
    const random = new Random(options.seed);
    const hotspots = Uint8Array.from({ length: grid.rows * grid.columns }, () => Number(random.chance(0.3)));
    let cost = 0;
    const search = searches
      ? { random: () => random.fraction(), cost: async () => cost--, evaluations: 20 }
      : undefined;
    const slid = await slideCells(design, design.initial, { gcells, hotspots, search });
    expect(slid.x).not.toEqual(design.initial.x);
    expect(checkPlacement(design, slid)).toMatchObject(NOTHING);
  },
);

test.each(["polar", "copr", "crisp", "pins"])("so does placing for routability by %s", async (routability) => {
  const design = await toyLayout({ cells: 400, utilization: 0.6, macros: 1, fences: 1, features: ["all"] });
  const grid = { reserve: new Array(6).fill(0.8) };
  const placement = await routabilityPlacer.place(design, { routability, grid, effort: 1, threads: 1 });
  expect(checkPlacement(design, placement)).toMatchObject(NOTHING);
});
