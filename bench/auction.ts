import { readFileSync } from "node:fs";
import { readGlobalCase } from "@cellroute/contest-io";
import { judgeRouting, nodeAt, type TrackDesign, trackDesignOf } from "@cellroute/db";
import { trackRouter } from "@cellroute/router";
import { trackDesign } from "@cellroute/testkit";
import { sharedLayout } from "../test/support/layouts.js";
import { sharedPath } from "../test/support/shared-data.js";
import { cutGrid, ISPD18 } from "./routing.js";
import { printTable, whole } from "./table.js";
import { timed } from "./timing.js";

/** Short and long two-pin nets, strewn over a grid as large as ISPD 2008's largest, with square blocks of no tracks. */
function blockedGrid(): TrackDesign {
  const side = 742;
  let state = 1;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const near = (at: number, reach: number) => Math.max(0, Math.min(side - 1, at + below(2 * reach + 1) - reach));
  const isBlocked = (row: number, column: number) => row % 100 >= 88 && column % 100 >= 88;
  const nets = Array.from({ length: 100_000 }, (_, net) => {
    const [row, column, reach] = [below(side), below(side), net % 20 === 0 ? 60 : 8];
    return [[row, column, 0] as const, [near(row, reach), near(column, reach), 0] as const];
  }).filter((pins) => !pins.some(([row, column]) => isBlocked(row, column)));
  const pinsOf = (points: (typeof nets)[number]) => points.map((point) => [point]);
  const design = trackDesign({ rows: side, columns: side, layers: 2, nets: nets.map(pinsOf), tracks: [3] });
  for (let place = 0; place < side * side; place++) {
    const [row, column] = [Math.floor(place / side), place % side];
    if (isBlocked(row, column)) design.grid.capacity.tracks.fill(0, nodeAt(design.grid, row, column, 0), 2 * place + 2);
  }
  return design;
}

export async function benchAuction(): Promise<void> {
  const labyrinth = (name: string) => readGlobalCase(readFileSync(sharedPath(`data/gr/${name}.modified.txt.gz`)));
  const layout = await sharedLayout(ISPD18);
  const cut = trackDesignOf(layout, layout.initial, cutGrid(layout, 3, 0.35));
  const cases: [string, TrackDesign, number][] = [
    ["ibm01", await labyrinth("ibm01"), 1],
    ["ibm02", await labyrinth("ibm02"), 1],
    ["ibm03", await labyrinth("ibm03"), 1],
    ["ispd18_test1, cut", cut, layout.layout.unitsPerMicron],
    ["742 × 742, with blocks", blockedGrid(), 10],
  ];
  const rows = [];
  for (const [name, design, perUnit] of cases) {
    for (const effort of [1, 4]) {
      const row: (string | number)[] = [name, effort];
      for (const auction of [false, true]) {
        const { result, seconds } = await timed(() => trackRouter.route(design, { auction, effort, threads: 1 }));
        const { wirelength, overflow } = judgeRouting(design, result);
        row.push(whole(wirelength / perUnit), overflow, seconds.toFixed(1));
      }
      console.error(row.join(" "));
      rows.push(row);
    }
  }
  printTable("Routing without the auction, and with it", [
    ["Design", "Effort", "Length", "Overflow", "CPU s", "Length, auction", "Overflow, auction", "CPU s, auction"],
    ...rows,
  ]);
}
