// Runs standalone TritonRoute, the detailed router that judges guides. `TRITONROUTE` is the path of its program.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { RunFailure, scratchFile } from "./programs.js";

/** Its limit on passes, which a design with no violation ends long before. */
const MOST_PASSES = 20;

export interface DetailedResult {
  /** In µm. */
  readonly wire: number;
  readonly vias: number;
  /** After each pass. */
  readonly violations: readonly number[];
  readonly seconds: number;
}

function textOf(path: string): string {
  const bytes = readFileSync(path);
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

function scratchWith(name: string, text: string): string {
  writeFileSync(scratchFile(name), text);
  return scratchFile(name);
}

/** The figures in a log, which repeats them after each pass. */
export function readLog(log: string): Omit<DetailedResult, "seconds"> | undefined {
  const valuesOf = (label: string) =>
    log
      .split("\n")
      .flatMap((line) => (line.trim().startsWith(`${label} =`) ? Number.parseInt(line.split("=")[1], 10) : []));
  const [wire, vias] = ["total wire length", "total number of vias"].map((label) => valuesOf(label).at(-1));
  if (wire === undefined || vias === undefined) return undefined;
  return { wire, vias, violations: valuesOf("number of violations") };
}

export function tritonRoute(lefs: readonly string[], def: string, guide: string): DetailedResult {
  // It reads one LEF, with the layers first, and a DEF of before pins had ports.
  const hasLayers = (lef: string) => Number(/TYPE\s+ROUTING/.test(lef));
  const library = lefs
    .map((lef) => textOf(lef).replace(/^\s*END\s+LIBRARY/m, ""))
    .sort((a, b) => hasLayers(b) - hasLayers(a))
    .join("\n");
  const parameters = [
    `lef:${scratchWith("detailed.lef", `${library}\nEND LIBRARY\n`)}`,
    `def:${scratchWith("detailed.def", textOf(def).replace(/\+\s*PORT(?=\s)/g, ""))}`,
    `guide:${scratchWith("detailed.guide", textOf(guide))}`,
    `output:${scratchFile("detailed-result.def")}`,
    `drouteEndIterNum:${MOST_PASSES}`,
    "threads:1",
    "verbose:1",
  ];
  const start = performance.now();
  const { stdout, status, error } = spawnSync(
    resolve(process.env.INIT_CWD ?? ".", process.env.TRITONROUTE ?? ""),
    [scratchWith("detailed.parameters", `${parameters.join("\n")}\n`)],
    { cwd: scratchFile(""), encoding: "utf8", maxBuffer: 2 ** 30 },
  );
  const seconds = (performance.now() - start) / 1000;
  const figures = status === 0 ? readLog(stdout) : undefined;
  if (!figures) throw new RunFailure("TritonRoute", error?.message ?? stdout.slice(-500));
  console.error(`  ${seconds.toFixed(1).padStart(6)} s  TritonRoute`);
  return { ...figures, seconds };
}
