import { contestFiles, contestLayout, displacementByHeight } from "@cellroute/test-support/iccad17";
import {
  ARIANE,
  bookshelfFile,
  CONGESTED_GCD,
  CONGESTED_HEADER,
  type Congested,
  congestedFlags,
  congestedName,
  DYNAMIC_NODE,
  DYNAMIC_NODE_UNPLACED,
  GCD,
  ISPD18,
  lefDefFlags,
  NVDLA_P,
  shortName,
  UART,
} from "../designs.js";
import { COLOQUINTE, ICCAD17_WINNER } from "../peers.js";
import { cellroute, generatedLayout, placed, route, scratchFile } from "../programs.js";
import type { Section } from "../section.js";
import { percentOver, type Row, table, versus, whole } from "../table.js";

function besideColoquinte(isSmoke: boolean): string {
  const rows = (isSmoke ? COLOQUINTE.slice(0, 1) : COLOQUINTE).map(({ name, hpwl }) => {
    const run = placed("place", bookshelfFile(name), ...(isSmoke ? ["--effort", 1] : []));
    return [name, versus(run.hpwl, hpwl), run.seconds.toFixed(1)];
  });
  return table(["Design", "HPWL", "Seconds"], rows);
}

function globalEngines(design: string): string {
  const flags = [...lefDefFlags(design), "--density", 0.7, "--to", "global", "-o", scratchFile("global.def")];
  const rows = [["electrostatic"], ["electrostatic", "--effort", 1], ["quadratic"]].map((engine) => {
    const { hpwl, global, seconds } = cellroute("place", ...flags, "--engine", ...engine);
    return [`\`${engine.join(" ")}\``, whole(hpwl), global.overflow.toFixed(3), seconds.toFixed(1)];
  });
  const figures = table(["Engine", "HPWL µm", "Density overflow", "Seconds"], rows);
  return `${shortName(design)}, with \`--density 0.7 --to global\`:\n\n${figures}`;
}

function besideGivenPlacement(design: string): string {
  const flags = lefDefFlags(design);
  const ours = placed("place", ...flags, "--density", 0.6);
  const [before, after] = [route(...flags), route(...lefDefFlags(design, ours.output))];
  return `${shortName(design)} at \`--density 0.6\`, with its macros fixed, takes ${whole(ours.seconds)} s and ${whole(ours.megabytes)} MB.
Against the placement in its file, HPWL is ${percentOver(ours.hpwl, cellroute("evaluate", ...flags).hpwl)} and routed length ${percentOver(after.wirelength, before.wirelength)}, with overflow ${after.overflow}.`;
}

export const placement: Section = {
  name: "placement",
  title: "Placement",
  method: "Legal HPWL of `place` from scratch, with the change from [Coloquinte](#other-tools) in brackets.",
  seconds: 95,
  needs: ["data/bookshelf", "data/lefdef"],
  *measure(isSmoke) {
    yield besideColoquinte(isSmoke);
    yield globalEngines(isSmoke ? GCD : DYNAMIC_NODE_UNPLACED);
    yield besideGivenPlacement(isSmoke ? GCD : ARIANE);
  },
};

function legalized(name: string, flags: readonly string[]): Row {
  const { displacement, maxDisplacement, initial, hpwl, seconds } = placed("legalize", ...flags);
  return [name, whole(displacement), maxDisplacement.toFixed(1), versus(hpwl, initial), seconds.toFixed(1)];
}

async function besideContestWinner(): Promise<string> {
  const rows: Row[] = [];
  for (const { name, mean, largest } of ICCAD17_WINNER) {
    const { lef, def } = contestFiles(name);
    const { output, seconds } = placed("legalize", ...lef.flatMap((path) => ["--lef", path]), "--def", def);
    const moved = displacementByHeight(await contestLayout(name), (await contestLayout(name, output)).initial);
    rows.push([name, moved.mean.toFixed(3), mean, moved.largest.toFixed(1), largest, seconds.toFixed(1)]);
  }
  return table(["ICCAD 2017", "Mean by height, rows", "Winner", "At most", "Winner", "Seconds"], rows);
}

export const legalize: Section = {
  name: "legalize",
  title: "Legalization",
  method: "`legalize` on global placements. The generated ones have 100,000 cells, 8 fences and 10 macros.",
  seconds: 45,
  needs: ["data/lefdef", "data/iccad17"],
  async *measure(isSmoke) {
    const real = isSmoke ? [GCD] : ["aes_ng45/aes_cipher_top_replace.def", DYNAMIC_NODE];
    const floorplan = ["--cells", isSmoke ? 2000 : 100_000, "--fences", 8, "--macros", 10, "--blockages", 10];
    const generated = (utilization: number, tallShare: number) =>
      generatedLayout(...floorplan, "--placement", "rough", "--utilization", utilization, "--tall-share", tallShare);
    yield table(
      ["Design", "Displacement µm", "At most", "HPWL µm", "Seconds"],
      [
        ...real.map((design) => legalized(shortName(design), lefDefFlags(design))),
        legalized("95% full, 10% multi-row", generated(0.95, 0.1)),
        legalized("99% full", generated(0.99, 0)),
      ],
    );
    if (!isSmoke) yield await besideContestWinner();
  },
};

export const detail: Section = {
  name: "detail",
  title: "Detailed placement",
  method: "`place --from detail`, from the legal placement in each file.",
  seconds: 35,
  needs: ["data/lefdef"],
  *measure(isSmoke) {
    const aes = "aes_ng45/aes-opt.def";
    const runs = isSmoke
      ? [{ design: GCD, effort: 1 }]
      : [...[1, 5, 7].map((effort) => ({ design: aes, effort })), { design: NVDLA_P, effort: 4 }];
    const rows = runs.map(({ design, effort }) => {
      const run = placed("place", ...lefDefFlags(design), "--from", "detail", "--effort", effort);
      return [
        shortName(design),
        effort,
        versus(run.steinerLength, run.initialSteinerLength),
        versus(run.hpwl, run.initial),
        run.seconds.toFixed(1),
      ];
    });
    yield table(["Design", "Effort", "Steiner length µm", "HPWL µm", "Seconds"], rows);
  },
};

const ALL_METHODS = ["auto", "copr", "polar", "pins", "crisp", "crisp-pins"];

/** Plain placement comes first, as what the others are measured against. */
function routabilityRows(design: Congested, methods: readonly string[]): Row[] {
  const runs = ["none", ...methods].map((method) => {
    const { hpwl, seconds, output } = placed("place", ...congestedFlags(design), "--routability", method);
    return { method, hpwl, seconds, overflow: route(...congestedFlags(design, output)).overflow };
  });
  return runs.map(({ method, hpwl, overflow, seconds }, i) => [
    i === 0 ? congestedName(design) : "",
    `\`${method}\``,
    i === 0 ? whole(hpwl) : percentOver(hpwl, runs[0].hpwl),
    overflow,
    whole(seconds),
  ]);
}

export const routability: Section = {
  name: "routability",
  title: "Routability",
  method: "`place --routability` from scratch, and the overflow that `route` then leaves.",
  seconds: 150,
  needs: ["data/lefdef"],
  *measure(isSmoke) {
    const rows = isSmoke
      ? routabilityRows(CONGESTED_GCD, ALL_METHODS)
      : [
          ...routabilityRows([ISPD18, 3, 0.55], ["auto"]),
          ...routabilityRows([DYNAMIC_NODE_UNPLACED, 5, 0.4], ["auto"]),
          ...routabilityRows([UART, 5, 0.4], ALL_METHODS),
        ];
    yield table([CONGESTED_HEADER, "Method", "HPWL µm", "Overflow", "Seconds"], rows);
  },
};
