// The promise of every step: its output has no fault that its input lacked, and all that it does not own is unchanged.
import { checkPlacement } from "@cellroute/db";
import { evaluate, legalize, optimize, place, relieve, route } from "@cellroute/flow";
import { generateLefDef } from "@cellroute/generator";
import { featureLayouts } from "@cellroute/test-support/feature-layouts";
import { expect } from "vitest";
import { enterFolder, openDef, QUICK, read } from "./workspace.js";

export { featureLayouts };

const OUT = { ...QUICK, output: "out.def" };

export const STEPS = {
  optimize: (design) => optimize(design, OUT),
  "optimize --method overflow": (design) => optimize(design, { ...OUT, method: "overflow", layerAdjustment: 0.8 }),
  place: (design) => place(design, OUT),
  "place --from detail": (design) => place(design, { ...OUT, from: "detail" }),
  legalize: (design) => legalize(design, OUT),
  relieve: (design) => relieve(design, { ...OUT, layerAdjustment: 0.8 }),
  route: (design) => route(design, { ...QUICK, output: "out.guide" }),
};

/** Moves some gates a site to the right, which may break any rule. */
function nudged(def: string, count: number): string {
  let seen = 0;
  return def.replace(/(XOR2 \+ PLACED \( )(\d+)/g, (all, start, x) =>
    seen++ < count ? `${start}${Number(x) + 200}` : all,
  );
}

/** A DEF less its fillers, and the places of the cells that nothing ties. */
function notOwned(def: string, tied: ReadonlySet<string>): string {
  return def
    .replace(/^ {2}- \S+ FILL.*\n|^COMPONENTS \d+/gm, "")
    .replace(/^( {2}- (\S+) \S+ \+ PLACED) \( \S+ \S+ \) \w+/gm, (all, start, name) => (tied.has(name) ? all : start));
}

function tiedCells(def: string): Set<string> {
  const wired = def.split("\n").filter((line) => / \+ (FIXED|COVER) M3 /.test(line));
  const onWires = wired.flatMap((line) => [...line.matchAll(/\( (\S+) [A-Z]\S* \)/g)].map(([, name]) => name));
  return new Set([...onWires, ...[...def.matchAll(/- (\S+) TAP /g)].map(([, name]) => name)]);
}

async function findingsIn(file: string) {
  const design = await (await openDef(file)).read();
  const { faults, advisories } = checkPlacement(design);
  return [...faults, ...advisories].map(({ kind, rule, cell }) => `${rule ?? kind} ${design.names.cells[cell]}`);
}

export async function expectNoHarm(step: string, options, nudges: number): Promise<void> {
  const { lef, def } = generateLefDef(options);
  const given = nudged(def, nudges);
  enterFolder({ "toy.lef": lef, "toy.def": given });
  const design = await openDef("toy.def");
  await STEPS[step](design);
  expect(read("toy.def")).toBe(given);
  if (step === "route") {
    expect((await evaluate(design, { guide: "out.guide" })).metrics.faults).toEqual([]);
    return;
  }
  const before = new Set(await findingsIn("toy.def"));
  expect((await findingsIn("out.def")).filter((finding) => !before.has(finding))).toEqual([]);
  expect(notOwned(read("out.def"), tiedCells(given))).toBe(notOwned(given, tiedCells(given)));
}
