import { readdirSync, readFileSync } from "node:fs";
import { evaluate, legalize, openDesign, place } from "@cellroute/flow";
import { expect, test } from "vitest";
import { openCase } from "./open-case.js";
import { enterFolder, QUICK, read } from "./workspace.js";

const kindsOf = async (design) => (await evaluate(design)).verdict.faults.map(({ kind }) => kind);

test.each([place, legalize])("a macro lands on the manufacturing grid: %o", async (run) => {
  const offGrid = (def: string) => def.replace("- m BLK ;", "- m BLK + PLACED ( 3533 10442 ) N ;");
  expect(await kindsOf(await openCase("macro-off-grid", offGrid))).toHaveLength(1);
  for (const change of [undefined, offGrid]) {
    const { metrics } = await run(await openCase("macro-off-grid", change), { ...QUICK, output: "out.def" });
    const corner = /- m BLK \+ PLACED \( (\d+) (\d+) \)/.exec(read("out.def"))?.slice(1);
    expect([metrics.valid, corner?.map((at) => Number(at) % 50)]).toEqual([true, [0, 0]]);
  }
});

test.each([place, legalize])("a Bookshelf macro lands on a row and a site: %o", async (run) => {
  const folder = new URL("cases/bookshelf-macro-rows/", import.meta.url);
  enterFolder(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))])));
  const design = await openDesign("tiny.aux");
  expect(await kindsOf(design)).toEqual(["off-row"]);
  const { metrics } = await run(design, { ...QUICK, output: "out.pl" });
  const [x, y] = (/^big\s+(\S+)\s+(\S+)/m.exec(read("out.pl")) ?? []).slice(1).map(Number);
  expect([metrics.valid, x % 2, y % 10]).toEqual([true, 0, 0]);
});
