import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type LayoutDesign, trackDesignOf } from "@cellroute/db";
import { TrackSession } from "@cellroute/router";
import { sharedLayout } from "../test/support/layouts.js";
import { sharedPath } from "../test/support/shared-data.js";
import { cellroute, lefDefFlags, scratchFile } from "./programs.js";
import { percentOver, printTable, whole } from "./table.js";

export const ARIANE = "ariane136/ariane136.def";
export const NVDLA_M = "nvdla_m/NV_NVDLA_partition_m.def";
export const NVDLA_P = "nvdla_p/NV_NVDLA_partition_p.def";
export const ISPD18 = "ispd18_test1/ispd18_test1.input.def";
export const UART = "uart_sky130hd/overlapping_edges.def";
export const shortName = (design: string) => design.split("/")[0];

/** What `--layers 2:TOP --reserve SHARE` ask for. */
export const cutGrid = (design: LayoutDesign, topLayer: number, share: number) => ({
  highestLayer: topLayer - 1,
  reserve: design.names.layers.map(() => share),
});

/** The gcell in µm, then CUGR2's length, vias, overflow, seconds and MB, on one thread of a like machine. */
const CUGR2 = [
  [ISPD18, 1.5, 81_924, 39_475, 0, 0.4, 55],
  ["aes_ng45/aes.defok", 2.85, 413_922, 119_595, 0, 1.7, 121],
  [UART, 6.9, 328_934, 42_810, 0, 0.7, 64],
  [NVDLA_M, 0.54, 78_774, 155_157, 0, 2, 155],
  [NVDLA_P, 0.54, 345_053, 609_549, 4, 8.6, 522],
  [ARIANE, 0.54, 1_121_947, 1_234_025, 26, 28, 1059],
] as const;

export const routeLefDef = (...args: (string | number)[]) =>
  cellroute("route", ...args, "-o", scratchFile("out.guide"));

export async function benchRouting(): Promise<void> {
  const rows = CUGR2.map(([design, gcell, length, vias, overflow, seconds, megabytes]) => {
    const ours = routeLefDef(...lefDefFlags(design), "--gcell", gcell);
    if (!cellroute("evaluate", ...lefDefFlags(design), scratchFile("out.guide")).valid)
      throw new Error(`bad guides for ${design}`);
    return [
      ...[shortName(design), gcell, `${whole(ours.wirelength)} (${percentOver(ours.wirelength, length)})`],
      ...[`${whole(ours.vias)} (${percentOver(ours.vias, vias)})`, `${ours.overflow} (${overflow})`],
      ...[`${ours.seconds.toFixed(1)} (${seconds})`, `${whole(ours.megabytes)} (${whole(megabytes)})`],
    ];
  });
  printTable("Routing from nothing, with CUGR2 in brackets", [
    ["Design", "Gcell µm", "Length µm", "Vias", "Overflow", "Seconds", "MB"],
    ...rows,
  ]);
  const start = performance.now();
  await sharedLayout(ARIANE);
  console.log(`Reading ariane136 takes ${((performance.now() - start) / 1000).toFixed(1)} s.\n`);
}

export function benchLabyrinth(): void {
  const others = { ibm01: [59_893, 56_773], ibm02: [157_898, 153_784], ibm03: ["", ""] };
  const rows = Object.entries(others).map(([name, figures]) => {
    const ours = cellroute("route", sharedPath(`data/gr/${name}.modified.txt.gz`), "-o", scratchFile("routes.txt"));
    return [name, ours.wirelength, ours.overflow, ours.seconds.toFixed(1), ...figures];
  });
  printTable("Labyrinth cases", [
    ["Case", "Length", "Overflow", "Seconds", "A public course router", "Lower bound"],
    ...rows,
  ]);
}

/** OpenROAD's tests keep a tenth of the tracks of the layers up to this one, and none above. */
const CUTS = { congestion1: 3, congestion2: 6 };

export function benchCuts(): void {
  for (const [name, topLayer] of Object.entries(CUTS)) {
    const log = String(gunzipSync(readFileSync(sharedPath(`data/lefdef/gcd_ng45/${name}.ok.gz`))));
    const theirs = (layer: string) =>
      new RegExp(String.raw`^${layer} +(\d+) .* (\d+)$`, "m").exec(log)?.slice(1).map(Number) ?? [];
    const ours = routeLefDef(...lefDefFlags("gcd_ng45/gcd.def"), "--reserve", 1, "--reserve", `2:${topLayer}=0.9`);
    const total = {
      name: "Total",
      overflow: ours.overflow,
      capacity: ours.layers.reduce((sum: number, layer: { capacity: number }) => sum + layer.capacity, 0),
    };
    printTable(`gcd with the cuts of OpenROAD's ${name} test`, [
      ["Layer", "Capacity", "OpenROAD's", "Overflow", "OpenROAD's"],
      ...[...ours.layers.slice(1, topLayer), total].map(({ name, capacity, overflow }) => [
        name,
        capacity,
        theirs(name)[0],
        overflow,
        theirs(name)[1],
      ]),
    ]);
  }
}

export async function benchIncremental(): Promise<void> {
  const counts = [1, 100, 10_000];
  const rows = [];
  for (const design of [NVDLA_M, NVDLA_P]) {
    const tracks = trackDesignOf(await sharedLayout(design));
    const session = await TrackSession.open(tracks, { threads: 2 });
    const times: string[] = [];
    for (const count of counts) {
      const repeats = Math.ceil(1000 / count);
      const start = performance.now();
      for (let i = 0; i < repeats; i++) {
        await session.reroute(
          Array.from({ length: count }, (_, k) => ((i * count + k) * 7919) % tracks.netWeight.length),
        );
      }
      times.push(((performance.now() - start) / repeats).toFixed(2));
    }
    await session.close();
    rows.push([shortName(design), tracks.netWeight.length, ...times]);
  }
  printTable("Rerouting a few nets: ms a call", [
    ["Design", "Its nets", ...counts.map((count) => `${whole(count)} of them`)],
    ...rows,
  ]);
}
