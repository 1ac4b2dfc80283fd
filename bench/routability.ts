import { edgeUseOf, routingCongestion, scaledHpwl } from "@cellroute/congestion";
import { hpwlOf, judgeLayout, judgeRouting, trackDesignOf } from "@cellroute/db";
import { routabilityPlacer } from "@cellroute/placer";
import { trackRouter } from "@cellroute/router";
import { sharedLayout } from "../test/support/layouts.js";
import { cutGrid, ISPD18, shortName, UART } from "./routing.js";
import { percentOver, printTable, whole } from "./table.js";
import { cpuSeconds } from "./timing.js";

const METHODS = ["none", "auto", "polar", "copr", "pins", "crisp", "crisp-pins"] as const;

/** The top layer is counted from 1, and `share` is the reserve. */
async function compareMethods(name: string, topLayer: number, share: number): Promise<void> {
  const design = await sharedLayout(name);
  const grid = cutGrid(design, topLayer, share);
  const microns = (length: number) => whole(length / design.layout.unitsPerMicron);
  const rows = [];
  let plain: { hpwl: number; seconds: number } | undefined;
  for (const routability of METHODS) {
    const start = cpuSeconds();
    const placement = await routabilityPlacer.place(design, { routability, grid, threads: 1 });
    const seconds = cpuSeconds() - start;
    if (!judgeLayout(design, placement).legal) throw new Error(`${routability} is not legal on ${name}`);
    const tracks = trackDesignOf(design, placement, grid);
    const routes = await trackRouter.route(tracks, { threads: 1 });
    const { wirelength, overflow } = judgeRouting(tracks, routes);
    const [hpwl, rc] = [hpwlOf(design, placement), routingCongestion(edgeUseOf(tracks, routes))];
    plain ??= { hpwl, seconds };
    rows.push([
      ...[routability, `${microns(hpwl)} (${percentOver(hpwl, plain.hpwl)})`, rc.toFixed(1)],
      ...[microns(scaledHpwl(hpwl, rc)), microns(wirelength), overflow, (seconds / plain.seconds).toFixed(1)],
    ]);
    console.error(rows.at(-1)?.join(" "));
  }
  printTable(`${shortName(name)}, with --layers 2:${topLayer} --reserve ${share}`, [
    ["Method", "HPWL µm", "RC", "Scaled HPWL", "Routed µm", "Overflow", "CPU time"],
    ...rows,
  ]);
}

export const benchRoutability = () => compareMethods(ISPD18, 3, 0.55);
export const benchRoutabilityUart = () => compareMethods(UART, 5, 0.4);
export const benchRoutabilityLarge = () => compareMethods("dynamic_node_ng45/medium01.def", 5, 0.4);
