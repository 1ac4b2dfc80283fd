import { edgeUseOf, Lire, routingCongestion, totalOverflow } from "@cellroute/congestion";
import { judgeRouting, trackDesignOf } from "@cellroute/db";
import { trackRouter } from "@cellroute/router";
import { sharedLayout } from "../test/support/layouts.js";
import { cutGrid, ISPD18, NVDLA_M, shortName, UART } from "./routing.js";
import { percentOver, printTable, whole } from "./table.js";
import { timed } from "./timing.js";

/** The top layer, counted from 1, and reserves from mild congestion to heavy. */
const CUTS = [
  [UART, 5, [0.5, 0.6, 0.7]],
  ["aes_ng45/aes.defok", 6, [0.55, 0.65]],
  [ISPD18, 3, [0.45, 0.55, 0.7]],
  ["dynamic_node_ng45/medium01.defok", 5, [0.5, 0.6]],
  [NVDLA_M, 5, [0.65, 0.7]],
] as const;

export async function benchCongestion(): Promise<void> {
  const rows = [];
  for (const [name, topLayer, reserves] of CUTS) {
    const design = await sharedLayout(name);
    for (const share of reserves) {
      const tracks = trackDesignOf(design, design.initial, cutGrid(design, topLayer, share));
      const routed = await timed(() => trackRouter.route(tracks, { threads: 1 }));
      const { overflow } = judgeRouting(tracks, routed.result);
      const lShapes = new Lire({ lShapesOnly: true }).estimate(tracks);
      const lire = await timed(() => new Lire().estimate(tracks));
      const beside = (estimate: number) => `${whole(estimate)} (${percentOver(estimate, overflow)})`;
      rows.push([
        ...[shortName(name), `2:${topLayer}`, share, overflow],
        ...[beside(totalOverflow(lire.result)), beside(totalOverflow(lShapes))],
        ...[edgeUseOf(tracks, routed.result), lire.result].map((use) => routingCongestion(use).toFixed(1)),
        ...[routed.seconds.toFixed(1), (lire.seconds / routed.seconds).toFixed(2)],
      ]);
    }
  }
  printTable("Total overflow, by the router and by estimates", [
    [
      "Design",
      "Layers",
      "Reserve",
      "Router",
      "LIRE",
      "L shapes",
      "RC, router",
      "RC, LIRE",
      "Router CPU s",
      "LIRE's share",
    ],
    ...rows,
  ]);
}
