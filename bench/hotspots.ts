import { routeLabelsOf } from "@cellroute/congestion";
import { type Routes, trackDesignOf } from "@cellroute/db";
import { predict } from "@cellroute/learn";
import { trackRouter } from "@cellroute/router";
import { inputsOf } from "../packages/learn/src/inputs/inputs-of.js";
import { above, confusionOf, joined, meanOf, thresholdFor } from "../packages/learn/src/training/scores.js";
import { sharedLayout } from "../test/support/layouts.js";
import { named } from "./learn.js";
import { cellroute, lefDefFlags, scratchFile } from "./programs.js";
import { cutGrid, ISPD18, NVDLA_M, NVDLA_P, routeLefDef, shortName, UART } from "./routing.js";
import { percent, printTable } from "./table.js";
import { timed } from "./timing.js";

/** The top layer is counted from 1. */
type Cut = readonly [design: string, topLayer: number, reserve: number];

const CUTS: Record<string, Cut[]> = {
  "Hotspots, on the cases that features were chosen by": [
    [UART, 5, 0.5],
    [UART, 5, 0.6],
    [ISPD18, 3, 0.45],
    [ISPD18, 3, 0.55],
    ["aes_ng45/aes.defok", 6, 0.55],
    [NVDLA_M, 5, 0.65],
  ],
  "Hotspots, on other designs": [
    ["dynamic_node_ng45/medium01.defok", 5, 0.5],
    ["dynamic_node_ng45/medium01.defok", 5, 0.6],
    ["aes_asap7/aes_place.def", 5, 0.75],
    [NVDLA_P, 5, 0.6],
  ],
};
const OTHER_SEEDS = [2, 3, 4, 5, 6, 7];

const nameOf = ([design, topLayer, reserve]: Cut) => `${shortName(design)}, 2:${topLayer}, ${reserve}`;

async function open([name, topLayer, reserve]: Cut) {
  const design = await sharedLayout(name);
  return { design, grid: cutGrid(design, topLayer, reserve) };
}

/** By gcell. `votes` counts the routes with other seeds that overflow there, with ties broken by `probability`. */
type Outcome = Record<"truth" | "flags" | "probability" | "rudy" | "votes", Float32Array>;

async function outcomeOf(cut: Cut): Promise<Outcome> {
  const { design, grid } = await open(cut);
  const { hotspots, hotspotProbability: probability, routable } = await predict(design, grid);
  if (routable) console.log(`${nameOf(cut)} is wrongly said to route.\n`);
  const { tracks, maps } = inputsOf(design, design.initial, grid);
  const overflowOf = (routes: Routes) => named(routeLabelsOf(design, tracks, routes), "route_overflow");
  let votes = probability;
  for (const seed of OTHER_SEEDS) {
    const overflow = overflowOf(await trackRouter.route(tracks, { seed }));
    votes = votes.map((count, tile) => count + Number(overflow[tile] > 0));
  }
  const truth = overflowOf(await trackRouter.route(tracks));
  return { truth, flags: new Float32Array(hotspots), probability, rudy: maps.rudy_load, votes };
}

function cellsOf(outcomes: Outcome[]): string[] {
  const all = (field: keyof Outcome) => joined(outcomes.map((outcome) => outcome[field]));
  const truth = all("truth");
  const { recall, falsePositiveRate } = confusionOf(all("flags"), truth);
  const atOnePercent = (scores: Float32Array) =>
    percent(confusionOf(above(thresholdFor(0.01, scores, truth), scores), truth).recall);
  return [
    percent(meanOf(above(0, truth)), 1),
    `${percent(recall)} at ${percent(falsePositiveRate, 2)}`,
    ...[all("probability"), all("rudy"), all("votes")].map(atOnePercent),
  ];
}

export async function benchHotspots(): Promise<void> {
  for (const [title, cuts] of Object.entries(CUTS)) {
    const outcomes: Outcome[] = [];
    for (const cut of cuts) outcomes.push(await outcomeOf(cut));
    printTable(title, [
      ["Design, layers, reserve", "Hotspots", "Found, at false positives", "At 1%", "RUDY at 1%", "Six routes at 1%"],
      ...cuts.map((cut, i) => [nameOf(cut), ...cellsOf([outcomes[i]])]),
      ["All gcells together", ...cellsOf(outcomes)],
    ]);
  }
}

export async function benchPredictionSpeed(): Promise<void> {
  const beside = (predicting: { seconds: number }, routing: { seconds: number }) =>
    `${predicting.seconds.toFixed(1)}, ${routing.seconds.toFixed(1)} (${(routing.seconds / predicting.seconds).toFixed(1)}x)`;
  const rows = [];
  for (const cut of Object.values(CUTS).flat()) {
    const { design, grid } = await open(cut);
    const predicting = await timed(() => predict(design, grid));
    const routing = await timed(() => trackRouter.route(trackDesignOf(design, design.initial, grid), { threads: 1 }));
    const flags = [...lefDefFlags(cut[0]), "--layers", `2:${cut[1]}`, "--reserve", cut[2]];
    const command = cellroute("predict", ...flags, "-o", scratchFile("prediction"));
    rows.push([nameOf(cut), beside(predicting, routing), beside(command, routeLefDef(...flags))]);
  }
  printTable("Seconds to predict, and to route", [
    ["Design, layers, reserve", "Calls, CPU", "Commands, wall"],
    ...rows,
  ]);
}
