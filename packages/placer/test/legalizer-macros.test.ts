import { judgeLayout, type LayoutDesign } from "@cellroute/db";
import { areaInCommon, CellBoxes } from "@cellroute/db/geometry";
import { designFromText } from "@cellroute/test-support/layouts";
import {
  copies,
  placesOf,
  ROW,
  SITE,
  type Sketch,
  type SketchCell,
  sketchText,
} from "@cellroute/test-support/placements";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { type LegalizeOptions, legalizer, placementFlow } from "../src/index.js";

/** An L of 40 sites by 4 rows, which lacks its upper right quarter. */
const ELL = `LAYER OUTLINE TYPE OVERLAP ; END OUTLINE
MACRO ELL CLASS BLOCK ; SIZE 8 BY 6.4 ; SYMMETRY X Y ; OBS LAYER OUTLINE ; RECT 0 0 8 3.2 ; RECT 0 3.2 4 6.4 ; END END ELL
MACRO BOX CLASS BLOCK ; SIZE 4 BY 3.2 ; END BOX\n`;

/** Macro `m` gets a halo of so many sites on each side. */
function drawn(sketch: Sketch, { grid = 0, halo = 0 } = {}) {
  const { lef, def } = sketchText({ ...sketch, moreLef: ELL });
  return designFromText({
    lef: grid ? lef.replace("END UNITS", `END UNITS\nMANUFACTURINGGRID ${grid} ;`) : lef,
    def: halo ? def.replace(/- m \w+/, `$& + HALO ${halo * SITE} 0 ${halo * SITE} 0`) : def,
  });
}

async function legalPlaces(design: LayoutDesign, options?: LegalizeOptions) {
  const placement = await legalizer.place(design, options);
  expect(judgeLayout(design, placement).faults).toEqual([]);
  return placesOf(design, placement);
}

const anyPlace = fc.tuple(fc.integer({ min: -500, max: 9000 }), fc.integer({ min: -200, max: 1200 }));
const anyMacros = fc
  .array(fc.tuple(fc.constantFrom("ELL", "BOX"), anyPlace, fc.constantFrom("N", "FN", "S", "FS")), { maxLength: 4 })
  .map((macros) =>
    Object.fromEntries(
      macros.map(([master, [x, y], turn], i): [string, SketchCell] => [`m${i}`, [master, x / 100, y / 100, turn]]),
    ),
  );

test.prop([anyMacros, fc.constantFrom(0.0005, 0.0025, 0.05, 0.07)], { numRuns: 40 })(
  "macros end on the manufacturing grid, and stay there when a cell has to move",
  async (macros, grid) => {
    const design = await drawn({ rows: 14, sites: 110, cells: { ...macros, c: ["INV", 3.5, 2] } }, { grid });
    const start = await legalizer.place(design);
    expect(judgeLayout(design, start).faults).toEqual([]);
    const places = placesOf(design, start);
    start.x[design.names.cells.indexOf("c")] += 10;
    expect(await legalPlaces(design, { start })).toEqual(places);
  },
);

test("a macro that is only off the grid moves by less than its pitch", async () => {
  const design = await drawn({ rows: 8, sites: 60, cells: { m: ["BOX", 1533 / SITE, 2442 / ROW] } }, { grid: 0.05 });
  expect(await legalPlaces(design)).toEqual({ m: [1550 / SITE, 2450 / ROW] });
});

test.prop([anyMacros], { numRuns: 30 })("where macros have to, they stand wholly on rows and sites", async (macros) => {
  const design = await drawn({ rows: 14, sites: 110, cells: macros });
  const rows = design.layout.rows.slice(1).map((row, i) => (i < 3 ? { ...row, sites: 70 } : row));
  const places = await legalPlaces({
    ...design,
    layout: { ...design.layout, rows, hasMacrosOnRows: true, hasPowerRails: false },
  });
  expect(
    Object.values(places)
      .flat()
      .filter((at) => !Number.isInteger(at)),
  ).toEqual([]);
});

test("a macro stays in another's notch, and one that overlaps it a little slips in", async () => {
  for (const site of [20, 18]) {
    const cells = { ell: ["ELL", 0, 0, "N"], box: ["BOX", site, 2, "N"], c: ["INV", 50.5] } as const;
    expect(await legalPlaces(await drawn({ rows: 8, sites: 60, cells }))).toMatchObject({ ell: [0, 0], box: [20, 2] });
  }
});

test("a legal macro does not give way to a larger one that has to move", async () => {
  const cells = { big: ["RAM", -10, 0, "N"], small: ["BOX", 40, 0, "N"] } as const;
  expect(await legalPlaces(await drawn({ rows: 9, sites: 120, cells }))).toEqual({ big: [0, 2], small: [40, 0] });
});

test.each(["fixed", "kept"])("a moved macro keeps its halo off a %s cell", async (how) => {
  const cell: SketchCell = how === "fixed" ? ["INV", 30, 0, "N", "FIXED"] : ["INV", 30];
  const design = await drawn({ rows: 2, sites: 80, cells: { m: ["BOX", 31, 0, "N"], cell } }, { halo: 5 });
  expect(await legalPlaces(design, { keep: Uint8Array.of(0, 1) })).toEqual({ m: [38, 0], cell: [30, 0] });
});

test("a halo lies over a fixed cell where it did already, or where there is no other room", async () => {
  const cell: SketchCell = ["INV", 0, 0, "N", "FIXED"];
  const given = await drawn(
    { rows: 2, sites: 80, cells: { m: ["BOX", 4, 0, "N"], cell, c: ["INV", 25] } },
    { halo: 5 },
  );
  expect(await legalPlaces(given)).toMatchObject({ m: [4, 0], c: [29, 0] });
  const tight = await drawn({ rows: 2, sites: 24, cells: { m: ["BOX", 1, 0, "N"], cell } }, { halo: 5 });
  expect(await legalPlaces(tight)).toMatchObject({ m: [3, 0] });
});

test("global placement leaves room for the halo of a macro that it moves", async () => {
  const cells = { m: ["BOX", 0], ...copies("c", 200, ["NAND2", 0]) } as const;
  const nets = Object.fromEntries(Array.from({ length: 199 }, (_, i) => [`n${i}`, [`c${i} Y`, `c${i + 1} A`]]));
  const design = await drawn({ rows: 10, sites: 120, cells, nets }, { halo: 30 });
  const boxes = new CellBoxes(design, await placementFlow.place(design, { to: "global", threads: 1 }));
  const [cover] = (design.layout.halos ?? []).flatMap((halo) => boxes.coverOf(halo));
  const covered = design.names.cells.slice(1).reduce((sum, _, i) => sum + areaInCommon(boxes.of(i + 1), cover), 0);
  expect(covered).toBeLessThan(0.25 * areaInCommon(cover, design.layout.die));
});
