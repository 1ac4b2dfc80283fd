import { readFileSync } from "node:fs";
import { optimize, route } from "@cellroute/flow";
import { expect, test } from "vitest";
import { enterFolder, openDef, QUICK } from "./workspace.js";

/** One net, with a block of 60 x 1,200 um on every layer between its two pins. */
function openBlocked() {
  const textOf = (file: string) => readFileSync(new URL(`cases/detour-round-macro/${file}`, import.meta.url), "utf8");
  enterFolder({ "toy.lef": textOf("cells.lef"), "toy.def": textOf("top.def") });
  return openDef("toy.def");
}

test.each([{}, { effort: 1 }, { effort: 9 }, { seconds: 0.5 }])(
  "route goes round a large macro, with %o",
  async (terms) => {
    const { metrics } = await route(await openBlocked(), terms);
    expect(metrics).toMatchObject({ valid: true, overflow: 0 });
    expect(metrics.wirelength).toBeLessThanOrEqual(1326);
  },
);

test("optimize goes round it, before its moves and after them", async () => {
  const { metrics } = await optimize(await openBlocked(), { ...QUICK, maxDisplacement: 5 });
  expect([metrics.valid, metrics.before.overflow, metrics.overflow]).toEqual([true, 0, 0]);
});
