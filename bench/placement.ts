// Placement from scratch, by whole runs of `cellroute place`.
import { sharedPath } from "../test/support/shared-data.js";
import { cellroute, generated, lefDefFlags, scratchFile } from "./programs.js";
import { ARIANE, routeLefDef } from "./routing.js";
import { percent, percentOver, printTable, whole } from "./table.js";

const ENGINES = ["electrostatic", "quadratic"];

/** Coloquinte's legal HPWL, the better of efforts 3 and 6, and its seconds at effort 3. */
const COLOQUINTE = [
  ["ibm01-cu85", 49_321_511, 7],
  ["ibm02-cu90", 135_260_220, 11],
  ["ibm03", 4_850_536, 13],
  ["ibm05", 9_278_929, 17],
] as const;

/** In µm, from OpenROAD's log, at density 0.7 and an overflow of 0.099. */
const OPENROAD_HPWL = 383_023;

/** At this target the placement in the file is 2.6% over, and at 0.5 it is 13% over. */
const ARIANE_DENSITY = 0.6;

function place(...args: (string | number)[]) {
  const run = cellroute("place", ...args);
  if (!run.valid || run.global.outcome !== "converged") throw new Error(`place ${args.join(" ")} failed`);
  return run;
}

const placeBookshelf = (name: string, ...flags: (string | number)[]) =>
  place(sharedPath(`data/bookshelf/${name}/${name}.aux.gz`), ...flags, "-o", scratchFile("out.pl"));

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

export function benchPlacement(): void {
  printTable("Legal HPWL from scratch", [
    ["Design", "`place`", "Seconds", "Coloquinte", "Seconds at effort 3"],
    ...COLOQUINTE.map(([name, hpwl, seconds]) => {
      const run = placeBookshelf(name);
      return [
        name,
        `${whole(run.hpwl)} (${percentOver(run.hpwl, hpwl)})`,
        run.seconds.toFixed(1),
        whole(hpwl),
        seconds,
      ];
    }),
  ]);
  printTable("The engines, with `--to legalize`", [
    ["Engine", "Effort", "Mean HPWL beside Coloquinte's", "Seconds for all four"],
    ...ENGINES.flatMap((engine) =>
      [1, 6].map((effort) => {
        const runs = COLOQUINTE.map(([name]) =>
          placeBookshelf(name, "--engine", engine, "--effort", effort, "--to", "legalize"),
        );
        const ratios = runs.map(({ hpwl }, i) => hpwl / COLOQUINTE[i][1]);
        return [
          engine,
          effort,
          percentOver(sum(ratios), runs.length),
          sum(runs.map(({ seconds }) => seconds)).toFixed(1),
        ];
      }),
    ),
  ]);
  const flags = [...lefDefFlags("dynamic_node_ng45/medium01.def"), "--density", 0.7, "--to", "global"];
  printTable("Global placement of dynamic_node_ng45 at density 0.7, beside OpenROAD's", [
    ["Engine", "HPWL µm", "Overflow", "Seconds"],
    ...ENGINES.map((engine) => {
      const { hpwl, global, seconds } = place(...flags, "--engine", engine, "-o", scratchFile("out.def"));
      return [
        engine,
        `${whole(hpwl)} (${percentOver(hpwl, OPENROAD_HPWL)})`,
        global.overflow.toFixed(3),
        seconds.toFixed(1),
      ];
    }),
  ]);
}

export function benchLargePlacement(): void {
  const def = scratchFile("out.def");
  const given = cellroute("evaluate", ...lefDefFlags(ARIANE), "--density", ARIANE_DENSITY);
  const placed = place(...lefDefFlags(ARIANE), "--density", ARIANE_DENSITY, "-o", def);
  const figures = ({ hpwl, densityOverflow }: typeof given, path?: string) => {
    const { wirelength, vias, overflow } = routeLefDef(...lefDefFlags(ARIANE, path));
    return [whole(hpwl), percent(densityOverflow, 1), whole(wirelength), vias, overflow];
  };
  printTable(`ariane136 with its macros fixed, at density ${ARIANE_DENSITY}`, [
    ["Placement", "HPWL µm", "Area over density", "Routed µm", "Vias", "Routing overflow", "Seconds", "MB"],
    ["as given", ...figures(given), "", ""],
    ["`place`", ...figures(placed, def), placed.seconds.toFixed(0), whole(placed.megabytes)],
  ]);
}

export function benchPlacementGrowth(): void {
  const lef = scratchFile("growth.lef");
  const runs = [2000, 20_000, 200_000].map((cells) => {
    const def = generated("growth.def", "--output-lef", lef, "--cells", cells, "--placement", "none");
    return { cells, ...place("--lef", lef, "--def", def, "--effort", 3, "-o", scratchFile("out.def")) };
  });
  printTable("Growth of `place`: generated layouts, at `--effort 3`", [
    ["Cells", "Seconds", "Times the row above", "Peak MB"],
    ...runs.map(({ cells, seconds, megabytes }, i) => [
      whole(cells),
      seconds.toFixed(1),
      i > 0 ? (seconds / runs[i - 1].seconds).toFixed(1) : "",
      whole(megabytes),
    ]),
  ]);
}
