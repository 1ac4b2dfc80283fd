import { trackDesignOf } from "@cellroute/db";
import { TrackSession } from "@cellroute/router";

import {
  congestedFlags,
  congestedName,
  GCD,
  ISPD18,
  labyrinthCase,
  lefDefFlags,
  NVDLA_P,
  readLayout,
  shortName,
} from "../designs.js";
import { THREADS } from "../machine.js";
import { CUGR2 } from "../peers.js";
import { cellroute, route, scratchFile } from "../programs.js";
import type { Section } from "../section.js";
import { sum, table, versus, whole } from "../table.js";

function besideCugr2({ design, gcell, length, vias }: (typeof CUGR2)[number]) {
  const guides = scratchFile("out.guide");
  const ours = cellroute("route", ...lefDefFlags(design), "--gcell", gcell, "-o", guides);
  if (!cellroute("evaluate", ...lefDefFlags(design), guides).valid) throw new Error(`bad guides for ${design}`);
  const quality = [versus(ours.wirelength, length), versus(ours.vias, vias), ours.overflow];
  return [shortName(design), gcell, ...quality, ours.seconds.toFixed(1), whole(ours.megabytes)];
}

/** OpenROAD's congestion tests keep a tenth of the tracks up to a layer, and none above. */
function withOpenRoadCuts(topLayer: number) {
  const { layers, overflow } = route(
    ...lefDefFlags(GCD),
    "--layer-adjustment",
    1,
    "--layer-adjustment",
    `2:${topLayer}=0.9`,
  );
  return `2:${topLayer} have capacity ${whole(sum(layers.map(({ capacity }) => capacity)))} and overflow ${overflow}`;
}

async function millisecondsToReroute(design: string, nets: number): Promise<number> {
  const repeats = 20;
  const tracks = trackDesignOf(await readLayout(design));
  const session = await TrackSession.open(tracks, { threads: THREADS });
  const start = performance.now();
  for (let i = 0; i < repeats; i++) {
    await session.reroute(Array.from({ length: nets }, (_, k) => ((i * nets + k) * 7919) % tracks.netWeight.length));
  }
  const milliseconds = (performance.now() - start) / repeats;
  await session.close();
  return milliseconds;
}

export const routing: Section = {
  name: "routing",
  title: "Global routing",
  method: `\`route\`, with the change from [CUGR2](#other-tools) in brackets. Both count length between gcell centres, and one via for
each layer crossed. These vias say little of those after a detailed router.`,
  seconds: 35,
  needs: ["data/lefdef"],
  async *measure(isSmoke) {
    const header = ["Design", "Gcell µm", "Length µm", "Vias", "Overflow", "Seconds", "MB"];
    yield table(header, (isSmoke ? CUGR2.slice(0, 1) : CUGR2).map(besideCugr2));
    yield `On gcd_ng45 with a tenth of the tracks, as in OpenROAD's tests, layers ${[3, 6].map(withOpenRoadCuts).join("; ")}.`;
    const design = isSmoke ? GCD : NVDLA_P;
    const milliseconds = await millisecondsToReroute(design, 100);
    yield `A \`TrackSession\` reroutes 100 nets of ${shortName(design)} in ${milliseconds.toFixed(1)} ms.`;
  },
};

export const auction: Section = {
  name: "auction",
  title: "Auction",
  method: "`route` without and with `--auction`. Length is in tiles for the Labyrinth cases, and otherwise in µm.",
  seconds: 10,
  needs: ["data/gr", "data/lefdef"],
  *measure(isSmoke) {
    const congested = [ISPD18, 3, 0.35] as const;
    const designs = [
      ...["ibm01", "ibm02"].map((name) => ({ name, flags: [labyrinthCase(name)] })),
      { name: congestedName(congested), flags: congestedFlags(congested) },
    ];
    const rows = (isSmoke ? designs.slice(0, 1) : designs).map(({ name, flags }) => [
      name,
      ...[route(...flags), route(...flags, "--auction")].flatMap((run) => [whole(run.wirelength), run.overflow]),
    ]);
    yield table(["Design", "Length", "Overflow", "Length, auction", "Overflow, auction"], rows);
  },
};
