import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type FeatureMap, routeLabelsOf, wiringLabelsOf } from "@cellroute/congestion";
import { type Routes, trackDesignOf } from "@cellroute/db";
import { type Model, predict, train } from "@cellroute/learn";
import { readDesign } from "@cellroute/lefdef";
import { trackRouter } from "@cellroute/router";
import { inputsOf } from "../packages/learn/src/inputs/inputs-of.js";
import { above, confusionOf, fitOf, joined, meanOf, thresholdFor } from "../packages/learn/src/training/scores.js";
import { sharedLayout, sharedLefDef } from "../test/support/layouts.js";
import { cpuSeconds } from "./auction.js";
import { ISPD18, NVDLA_M, shortName, UART } from "./routing.js";
import { printTable } from "./table.js";

const ROUTED = [
  "nvdla_m_routed/NV_NVDLA_partition_m.def",
  "gcd_ng45/report_wire_length7.def",
  "gcd_sky130hs/gcd_routed.def",
];
/** The top layer, counted from 1, and the reserves. */
const CUTS = [
  [UART, 5, [0.5, 0.6]],
  [ISPD18, 3, [0.45, 0.55]],
  ["aes_ng45/aes.defok", 6, [0.55]],
  [NVDLA_M, 5, [0.65]],
] as const;

const percent = (share: number | null, digits = 0) => (share === null ? "-" : `${(100 * share).toFixed(digits)}%`);
const named = (maps: FeatureMap[], wanted: string) => maps.filter(({ name }) => name === wanted)[0].values;

/** The design as read from a DEF whose nets have lost their wiring. */
async function withWiringHidden(name: string) {
  const { lef, def } = sharedLefDef(name);
  const text = String(gunzipSync(readFileSync(def)));
  const bare = text.replace(/^NETS.*^END NETS/ms, (nets) => nets.replace(/\+ (ROUTED|FIXED|COVER)\s[^;]*/g, ""));
  const design = await readDesign({
    lef: lef.map((file) => ({ file, source: readFileSync(file) })),
    def: { file: def, source: Buffer.from(bare) },
  });
  if (wiringLabelsOf(design, trackDesignOf(design).gcells).length > 0) throw new Error("the wiring is still there");
  return design;
}

async function benchWire(routed: string): Promise<void> {
  const design = await withWiringHidden(routed);
  const { tracks, maps, row, tiling } = inputsOf(design, design.initial, {});
  const real = named(wiringLabelsOf(await sharedLayout(routed), tracks.gcells), "real_wire");
  const { unitsPerMicron } = design.layout;
  const { span, area } = tiling;
  const wireBy = async (model?: Model) => (await predict(design, { model })).wire.map((wire) => wire / unitsPerMicron);
  const labels = {
    real_wire_density: real.map((wire, tile) => (wire * unitsPerMicron) / span / area[tile]),
    route_overflow: real.map(() => 0),
  };
  const itself = { name: "own", design: "own", settings: {}, ...tracks, span, unitsPerMicron, maps, row, labels };
  const estimates = {
    "`predict`": await wireBy(),
    RUDY: maps.rudy.map((density, tile) => (density * area[tile] * span) / unitsPerMicron),
    "Our full router": named(
      routeLabelsOf(design, tracks, await trackRouter.route(tracks, { threads: 1 })),
      "route_wire",
    ),
    "Trained on the answer": await wireBy((await train([itself], { realWire: true })).model),
  };
  const whereWired = (map: Float32Array) => map.filter((_, tile) => real[tile] > 0);
  const densest = (map: Float32Array) => [...map.keys()].sort((a, b) => map[b] - map[a]).slice(0, map.length / 20);
  const truth = whereWired(real);
  const trulyDensest = new Set(densest(truth));
  printTable(`Wire against the real wiring of ${shortName(routed)}, over the gcells that hold wire`, [
    ["Estimate", "Pearson r", "Densest 5% found", "Length, of the real"],
    ...Object.entries(estimates).map(([name, map]) => {
      const wire = whereWired(map);
      const found = densest(wire).filter((tile) => trulyDensest.has(tile)).length / trulyDensest.size;
      return [
        name,
        fitOf(wire, truth).correlation.toFixed(3),
        percent(found, 1),
        percent(meanOf(wire) / meanOf(truth)),
      ];
    }),
  ]);
}

type Outcome = Record<"truth" | "again" | "flags" | "probability" | "rudy" | "seconds", Float32Array>;

function hotspotCells({ truth, again, flags, probability, rudy, seconds }: Outcome) {
  const foundBy = (answers: Float32Array) => {
    const { recall, falsePositiveRate } = confusionOf(answers, truth);
    return `${percent(recall)} at ${percent(falsePositiveRate, 2)}`;
  };
  const atOnePercent = (scores: Float32Array) =>
    percent(confusionOf(above(thresholdFor(0.01, scores, truth), scores), truth).recall);
  const [predicting, routing] = [0, 1].map((which) =>
    seconds.reduce((sum, time, i) => sum + (i % 2 === which ? time : 0), 0),
  );
  return [
    ...[percent(meanOf(above(0, truth)), 1), foundBy(flags)],
    ...[atOnePercent(probability), atOnePercent(rudy), foundBy(again)],
    ...[predicting, routing, routing / predicting].map((figure) => figure.toFixed(1)),
  ];
}

async function benchHotspots(): Promise<void> {
  const rows = [];
  const outcomes: Outcome[] = [];
  for (const [name, topLayer, reserves] of CUTS) {
    const design = await sharedLayout(name);
    for (const share of reserves) {
      const grid = { highestLayer: topLayer - 1, reserve: design.names.layers.map(() => share) };
      const began = cpuSeconds();
      const prediction = await predict(design, grid);
      const predicted = cpuSeconds();
      const tracks = trackDesignOf(design, design.initial, grid);
      const routes = await trackRouter.route(tracks, { threads: 1 });
      const overflowOf = (routed: Routes) => named(routeLabelsOf(design, tracks, routed), "route_overflow");
      const outcome = {
        seconds: Float32Array.of(predicted - began, cpuSeconds() - predicted),
        truth: overflowOf(routes),
        again: overflowOf(await trackRouter.route(tracks, { threads: 1, seed: 2 })),
        flags: new Float32Array(prediction.hotspots),
        probability: prediction.hotspotProbability,
        rudy: inputsOf(design, design.initial, grid).maps.rudy_load,
      };
      outcomes.push(outcome);
      rows.push([
        `${shortName(name)}, 2:${topLayer}, ${share}`,
        ...hotspotCells(outcome),
        prediction.routable ? "yes" : "no",
      ]);
    }
  }
  const all = (field: keyof Outcome) => joined(outcomes.map((outcome) => outcome[field]));
  const pooled = {
    truth: all("truth"),
    again: all("again"),
    flags: all("flags"),
    probability: all("probability"),
    rudy: all("rudy"),
    seconds: all("seconds"),
  };
  printTable("Hotspots of global-route overflow, on real designs with their capacity cut", [
    [
      ...[
        "Design, layers, reserve",
        "Hotspots",
        "Found, at false positives",
        "Found at 1%",
        "RUDY at 1%",
        "Router, seed 2",
      ],
      ...["`predict` CPU s", "Route CPU s", "Times as fast", "Said to route"],
    ],
    ...rows,
    ["All gcells together", ...hotspotCells(pooled), ""],
  ]);
}

export async function benchLearn(): Promise<void> {
  for (const routed of ROUTED) await benchWire(routed);
  await benchHotspots();
}
