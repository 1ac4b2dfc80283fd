import { copyPlacement, judgeLayout, type LayoutDesign, type Placement } from "@cellroute/db";
import { generateLefDef } from "@cellroute/generator";
import { anyToyOptions, designFromText, toyLayout } from "@cellroute/test-support/layouts";
import {
  copies,
  placesOf,
  ROW,
  rectText,
  regionsText,
  SITE,
  type Sketch,
  type SketchCell,
  sketched,
  sketchText,
  standardCells,
} from "@cellroute/test-support/placements";
import { toyBreaches, toyRules } from "@cellroute/test-support/toy-rules";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { legalizer } from "../src/index.js";

type Text = { lef: string; def: string };

const EDGE_TYPES = { NAND2: "LEFT a ; EDGETYPE RIGHT a", DFF: "LEFT a ; EDGETYPE RIGHT b", MUX2_2R: "RIGHT a" };

/** Each adds a rule to a design on the generator's library. */
const RULES = {
  edgeSpacing({ lef, def }: Text): Text {
    const table = `PROPERTYDEFINITIONS MACRO LEF58_EDGETYPE STRING ;
LIBRARY LEF58_CELLEDGESPACINGTABLE STRING "CELLEDGESPACINGTABLE EDGETYPE a a 0.4 EDGETYPE a b 0.2 ;" ;
END PROPERTYDEFINITIONS`;
    const typed = Object.entries(EDGE_TYPES).reduce(
      (text, [name, types]) => text.replace(`END ${name}\n`, `PROPERTY LEF58_EDGETYPE "EDGETYPE ${types} ;" ;\n$&`),
      lef,
    );
    return { lef: typed.replace("END UNITS", `$&\n${table}`), def };
  },
  noOneSiteGaps: ({ lef, def }: Text): Text => ({
    lef: lef.replace("SIZE 0.2 BY 1.6 ; SYMMETRY X Y", "SIZE 0.4 BY 1.6 ; SYMMETRY X Y"),
    def: def.replace(/COMPONENTS (\d+) ;[\s\S]*END COMPONENTS/, (section) => {
      const kept = section.split("\n").filter((line) => /^\s*- /.test(line) && !line.includes(" FILL "));
      return `COMPONENTS ${kept.length} ;\n${kept.join("\n")}\nEND COMPONENTS`;
    }),
  }),
  /** One site wide, every 60 sites, on the layer above the pins. */
  stripes({ lef, def }: Text): Text {
    const [right, top] = (/DIEAREA \( 0 0 \) \( (\d+) (\d+)/.exec(def) ?? []).slice(1).map(Number);
    const xs = Array.from({ length: Math.ceil(right / (60 * SITE)) }, (_, i) => (60 * i + 0.5) * SITE);
    const wires = xs.map((x) => `M2 ${SITE} + SHAPE STRIPE ( ${x} 0 ) ( ${x} ${top} )`).join(" NEW ");
    const section = `SPECIALNETS 1 ;\n- grid + USE POWER + ROUTED ${wires} ;\nEND SPECIALNETS\n`;
    return { lef, def: def.replace(/SPECIALNETS [\s\S]*END SPECIALNETS\n/, "").replace(/^NETS /m, `${section}$&`) };
  },
};
type RuleName = keyof typeof RULES;
const NAMES = Object.keys(RULES) as RuleName[];

const withRules = (text: Text, names: readonly RuleName[]) =>
  designFromText(names.reduce((changed, name) => RULES[name](changed), text));

function breachesOf(design: LayoutDesign, placement: Placement) {
  const { faults, advisories = [] } = judgeLayout(design, placement);
  return [...faults, ...advisories];
}

const distancesOf = (design: LayoutDesign, from: Placement, to: Placement) =>
  standardCells(design).map((cell) => Math.abs(to.x[cell] - from.x[cell]) + Math.abs(to.y[cell] - from.y[cell]));

test.prop([anyToyOptions, fc.subarray(NAMES, { minLength: 1 }), fc.constantFrom("legal", "rough", "none")], {
  numRuns: 40,
})("edge spacing, one-site gaps and stripes are kept, from any start", async (options, names, placement) => {
  const text = generateLefDef({ ...options, cells: options.cells + 150, utilization: 0.7, placement });
  const design = await withRules(text, names);
  expect(judgeLayout(design, await legalizer.place(design)).faults).toEqual([]);
});

test.each<[RuleName[], number, number]>([
  [["edgeSpacing"], 0.94, 0],
  [["edgeSpacing"], 0.92, 0.15],
  [["noOneSiteGaps"], 0.98, 0],
  [["noOneSiteGaps"], 0.95, 0.15],
  [["stripes"], 0.93, 0],
  [NAMES, 0.9, 0.1],
])("%j at a utilization of %d, with a share of %d of tall cells", async (names, utilization, tallShare) => {
  const text = generateLefDef({ cells: 2000, utilization, tallShare, macros: 1, placement: "rough" });
  const design = await withRules(text, names);
  const placement = await legalizer.place(design);
  expect(breachesOf(design, placement)).toEqual([]);
  const distances = distancesOf(design, design.initial, placement);
  expect(distances.reduce((sum, distance) => sum + distance) / distances.length).toBeLessThan(1.25 * ROW);
  expect(Math.max(...distances)).toBeLessThan(12 * ROW);
  expect(breachesOf(design, await legalizer.place(await designFromText(text)))).not.toEqual([]);
});

test.prop([fc.subarray(NAMES), fc.nat(), fc.nat()], { numRuns: 15 })(
  "when one cell is put on another, only cells near it move",
  async (names, first, second) => {
    const text = generateLefDef({ cells: 1500, utilization: 0.7, tallShare: 0.1, placement: "rough" });
    const design = await withRules(text, names);
    const start = await legalizer.place(design);
    const cells = standardCells(design);
    const [guest, host] = [cells[first % cells.length], cells[second % cells.length]];
    [start.x[guest], start.y[guest]] = [start.x[host], start.y[host]];
    const placement = await legalizer.place(design, { start: copyPlacement(start) });
    expect(judgeLayout(design, placement).faults).toEqual([]);
    const moved = cells.filter((cell) => placement.x[cell] !== start.x[cell] || placement.y[cell] !== start.y[cell]);
    expect(moved.length).toBeLessThan(30);
  },
);

test.prop([anyToyOptions], { numRuns: 20 })("a caller's rules are kept at a utilization of 70%", async (options) => {
  const design = await toyLayout({ ...options, cells: options.cells + 200, fences: 0, utilization: 0.7 });
  const placement = await legalizer.place(design, { rules: toyRules });
  expect([...judgeLayout(design, placement).faults, ...toyBreaches(design, placement)]).toEqual([]);
});

test("a row that edge spacing fills to its last site is packed", async () => {
  const cells = { ...copies("n", 4, ["NAND2", 8]), ...copies("i", 3, ["INV", 0]) };
  const design = await withRules(sketchText({ rows: 1, sites: 25, cells }), ["edgeSpacing"]);
  expect(breachesOf(design, await legalizer.place(design))).toEqual([]);
});

test("a design that only its gaps overfill is refused", async () => {
  const design = await withRules(sketchText({ rows: 4, sites: 21, cells: copies("n", 16, ["NAND2", 8]) }), [
    "edgeSpacing",
  ]);
  await expect(legalizer.place(design)).rejects.toThrow("that keeps the rules on sites and gaps");
});

test.each(["", "+ TYPE GUIDE"])(
  "cells across the border of a region %s stay while another is repaired",
  async (type) => {
    const cells = { r0: ["INV", 12], low: ["NAND2", 8, 0], high: ["NAND2", 18, 1], off: ["INV", 30.2] } as const;
    const moreDef = regionsText({ r: `${rectText(10, 0, 20, 3)} ${type}` });
    for (const more of [{}, { tall: ["MUX2_2R", 8, 2] }] as const) {
      const design = await sketched({ rows: 4, sites: 40, cells: { ...cells, ...more }, moreDef });
      expect(placesOf(design, await legalizer.place(design))).toEqual({
        ...placesOf(design, design.initial),
        off: [30, 0],
      });
    }
  },
);

test("cells of two rows push each other aside", async () => {
  const cells = { a: ["MUX2_2R", 10], b: ["MUX2_2R", 11] } as const;
  const design = await sketched({ rows: 2, sites: 30, cells });
  expect(placesOf(design, await legalizer.place(design))).toEqual({ a: [8, 0], b: [13, 0] });
});

/** Cells of some masters in turn, strewn evenly over a core. */
const strewn = (count: number, masters: readonly string[], { rows, sites }: Pick<Sketch, "rows" | "sites">) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i): [string, SketchCell] => [
      `c${i}`,
      [masters[i % masters.length], ((i * 0.618_034) % 1) * (sites - 8), (i / count) * (rows - 1)],
    ]),
  );

const rowsOf = (site: string, count: number, height: number, left: number, sites: number) =>
  Array.from({ length: count }, (_, i) => {
    const turn = height === ROW && i % 2 ? "FS" : "N";
    return `ROW ${site}${i} ${site} ${left * SITE} ${i * height} ${turn} DO ${sites} BY 1 STEP ${SITE} 0 ;\n`;
  }).join("");

test.each([
  ["beside the others, in one line", 1, rowsOf("core", 20, ROW, 0, 100) + rowsOf("own", 20, ROW, 100, 100), 740],
  ["twice as high, beside the others", 2, rowsOf("core", 20, ROW, 0, 66) + rowsOf("own", 10, 2 * ROW, 66, 134), 480],
  [
    "twice as high, over some of the others",
    2,
    rowsOf("core", 20, ROW, 0, 200) + rowsOf("own", 10, 2 * ROW, 50, 150),
    480,
  ],
])("a core that is nine tenths full, with rows of a second site %s", async (_, rowCount, rowText, count) => {
  const height = (rowCount * ROW) / 1000;
  const moreLef = `SITE own CLASS CORE ; SIZE 0.2 BY ${height} ; END own
MACRO OWN CLASS CORE ; SIZE 1 BY ${height} ; SYMMETRY X Y ; SITE own ; END OWN\n`;
  const core = { rows: 20, sites: 200 };
  const design = await sketched({ ...core, moreLef, rowText, cells: strewn(count, ["NOR3", "OWN"], core) });
  expect(breachesOf(design, await legalizer.place(design))).toEqual([]);
});
