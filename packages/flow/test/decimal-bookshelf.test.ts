// Sums of decimal fractions are rounded, so edges that meet on paper may differ in their last digit.
import { evaluate, legalize, openDesign, place } from "@cellroute/flow";
import { expect, test } from "vitest";
import { enterFolder, QUICK, read } from "./workspace.js";

const [ROWS, SITES] = [14, 60];
/** In sites and rows. The first is a macro. */
const SIZES = [[11, 5], ...Array.from({ length: 90 }, (_, i) => [2 + (i % 7), i % 15 === 0 ? 2 : 1])];

const decimal = (value: number) => Number(value.toFixed(6));

function openWith(step: number, height: number, origin: number) {
  const at = (site: number, row: number) => `${decimal(origin + site * step)} ${decimal(origin + row * height)}`;
  const nodes = SIZES.map(([sites, rows], i) => `c${i} ${decimal(sites * step)} ${decimal(rows * height)}\n`);
  const nets = SIZES.slice(1).map((_, i) => `NetDegree : 2 n${i}\n c${i} O : 0 0\n c${i + 1} I : 0 0\n`);
  const rows = Array.from(
    { length: ROWS },
    (_, row) => `CoreRow Horizontal\n Coordinate : ${decimal(origin + row * height)}\n Height : ${height}
 Sitespacing : ${step}\n SubrowOrigin : ${origin} NumSites : 23
 SubrowOrigin : ${decimal(origin + 23 * step)} NumSites : ${SITES - 23}\nEnd\n`,
  );
  enterFolder({
    "d.aux": "RowBasedPlacement : d.nodes d.nets d.pl d.scl\n",
    "d.nodes": `UCLA nodes 1.0\n${nodes.join("")}`,
    "d.nets": `UCLA nets 1.0\n${nets.join("")}`,
    "d.pl": `UCLA pl 1.0\n${SIZES.map((_, i) => `c${i} ${at((7 * i) % 50, (5 * i + 3) % 9)} : N\n`).join("")}`,
    "d.scl": `UCLA scl 1.0\n${rows.join("")}`,
  });
  return openDesign("d.aux");
}

/** The sites under each cell of a `.pl`, counted in whole numbers. */
function sitesTaken(text: string, step: number, height: number, origin: number): string[] {
  return [...text.matchAll(/^c(\d+) (\S+) (\S+)/gm)].flatMap(([, cell, x, y]) => {
    const [site, row] = [decimal((Number(x) - origin) / step), decimal((Number(y) - origin) / height)];
    const [wide, tall] = SIZES[Number(cell)];
    expect([site, row].every(Number.isInteger) && site + wide <= SITES && row + tall <= ROWS).toBe(true);
    return Array.from({ length: wide * tall }, (_, i) => `${site + (i % wide)} ${row + Math.floor(i / wide)}`);
  });
}

test.each([
  [0.19, 1.4, 0],
  [0.054, 0.27, 0.1],
  [0.46, 2.72, 5.52],
])("sites of %f by %f from %f are placed as whole numbers are", async (step, height, origin) => {
  const design = await openWith(step, height, origin);
  for (const run of [legalize, place]) {
    expect((await run(design, { ...QUICK, output: "out.pl" })).metrics.valid).toBe(true);
    const taken = sitesTaken(read("out.pl"), step, height, origin);
    expect(new Set(taken).size).toBe(SIZES.reduce((sum, [wide, tall]) => sum + wide * tall, 0));
    expect((await evaluate(design, { solution: "out.pl" })).metrics.valid).toBe(true);
    expect((await legalize(design, { resume: "out.pl", output: "again.pl" })).metrics.valid).toBe(true);
    expect(read("again.pl")).toBe(read("out.pl"));
  }
});
