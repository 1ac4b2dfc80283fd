import { readFileSync } from "node:fs";
import { featuresOf, rentExponentOf } from "@cellroute/congestion";
import type { LayoutDesign } from "@cellroute/db";
import { generateNetlist } from "@cellroute/generator";
import { readDesign, readLibrary } from "@cellroute/lefdef";
import { placementFlow } from "@cellroute/placer";
import { sharedLayout, sharedLefDef } from "../test/support/layouts.js";
import { ARIANE } from "./routing.js";
import { printTable } from "./table.js";
import { cpuSeconds } from "./timing.js";

const AES = "aes_ng45/aes.defok";

async function benchMaps(): Promise<void> {
  const design = await sharedLayout(ARIANE);
  const [began, cpuBegan] = [performance.now(), cpuSeconds()];
  const { maps, tracks } = featuresOf(design);
  const seconds = [(performance.now() - began) / 1000, cpuSeconds() - cpuBegan];
  printTable("All the features of ariane136, after reading", [
    ["Maps", "Gcells", "Seconds", "CPU seconds"],
    [maps.length, tracks.grid.rows * tracks.grid.columns, ...seconds.map((time) => time.toFixed(1))],
  ]);
}

/** The exponent is measured on a placement, so one placer places them all. */
async function rentRow(title: string, design: LayoutDesign) {
  const placement = await placementFlow.place(design, { effort: 2, threads: 1 });
  const { arithmetic, geometric } = rentExponentOf(design, placement);
  return [title, design.names.nets.length, arithmetic.toFixed(2), geometric.toFixed(2)];
}

async function benchRent(): Promise<void> {
  const lef = sharedLefDef(AES).lef.map((file) => ({ file, source: readFileSync(file) }));
  const library = await readLibrary(lef);
  const rows = [await rentRow("aes_ng45", await sharedLayout(AES))];
  for (const netBox of [0.4, 0.9, 2]) {
    const { def } = generateNetlist(library, { cells: 17_000, netBox });
    const design = await readDesign({ lef, def: { file: "generated.def", source: Buffer.from(def) } });
    rows.push(await rentRow(`Generated, \`--net-box ${netBox}\``, design));
  }
  printTable("The Rent exponent of a real netlist, and of generated ones on its library", [
    ["Netlist", "Nets", "By arithmetic means", "By geometric means"],
    ...rows,
  ]);
}

export async function benchFeatures(): Promise<void> {
  await benchMaps();
  await benchRent();
}
