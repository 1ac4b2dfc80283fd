import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type FeatureMap, routeLabelsOf, wiringLabelsOf } from "@cellroute/congestion";
import { trackDesignOf } from "@cellroute/db";
import { type Model, predict, train } from "@cellroute/learn";
import { readDesign } from "@cellroute/lefdef";
import { trackRouter } from "@cellroute/router";
import { inputsOf } from "../packages/learn/src/inputs/inputs-of.js";
import { fitOf, meanOf } from "../packages/learn/src/training/scores.js";
import { sharedLayout, sharedLefDef } from "../test/support/layouts.js";
import { shortName } from "./routing.js";
import { percent, printTable } from "./table.js";

const ROUTED = [
  "nvdla_m_routed/NV_NVDLA_partition_m.def",
  "gcd_ng45/report_wire_length7.def",
  "gcd_sky130hs/gcd_routed.def",
];

export const named = (maps: FeatureMap[], wanted: string) => maps.filter(({ name }) => name === wanted)[0].values;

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

export async function benchLearn(): Promise<void> {
  for (const routed of ROUTED) await benchWire(routed);
}
