// Runs Cellroute and the outside tools as whole processes, one at a time, as a user would.
import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sharedPath } from "@cellroute/test-support/shared-data";
import { THREADS } from "./machine.js";

const CLI = fileURLToPath(new URL("../apps/cli/bin/cellroute.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

export type Args = readonly (string | number)[];

let folder: string | undefined;

export function scratchFile(name: string): string {
  if (folder === undefined) {
    const made = mkdtempSync(join(tmpdir(), "cellroute-bench-"));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
    folder = made;
  }
  return join(folder, name);
}

/** A program that ended with no result. */
export class RunFailure extends Error {
  constructor(
    command: string,
    /** What it said. */
    readonly reason: string,
  ) {
    super(`${command} failed: ${reason}`);
  }
}

/** Runs a script under Node, and gives its output, wall time and peak memory. */
export function runNode(...args: Args) {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, ...args.map(String)], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  // Status 1 is a result that breaks a rule or has overflow, which its figures then show.
  if (status !== 0 && status !== 1) throw new RunFailure(args.join(" "), stderr.replace(/(^|\n)\d+\n$/, ""));
  return { stdout, seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export type Figure =
  | "densityOverflow"
  | "detailedVias"
  | "detailedWirelength"
  | "displacement"
  | "final"
  | "hpwl"
  | "steinerLength"
  | "initialSteinerLength"
  | "initial"
  | "maxDisplacement"
  | "megabytes"
  | "moved"
  | "overflow"
  | "seconds"
  | "vias"
  | "wirelength";

/** The fields of `--json` that the benchmarks read, of which each command gives its own. */
export interface Summary extends Readonly<Record<Figure, number>> {
  readonly valid: boolean;
  readonly legal: boolean;
  readonly layers: readonly { readonly capacity: number }[];
  readonly global: { readonly outcome: string; readonly overflow: number };
  readonly before: { readonly overflow: number };
  readonly after?: { readonly overflow: number };
}

/** What a command prints with `--json`, with the time and memory of its whole process. */
export function cellroute(command: string, ...args: Args): Summary {
  const { stdout, ...cost } = runNode(CLI, command, "--json", "--quiet", "--threads", THREADS, ...args);
  console.error(`  ${cost.seconds.toFixed(1).padStart(6)} s  ${command} ${args.join(" ").replace(/\S*\//g, "")}`);
  return { ...JSON.parse(stdout), ...cost };
}

export const route = (...args: Args) => cellroute("route", ...args, "-o", scratchFile("routes"));

/** Runs a command that writes a placement, which has to be legal for its figures to count. */
export function placed(command: string, ...args: Args) {
  const output = scratchFile("placement");
  const summary = cellroute(command, ...args, "-o", output);
  if (!summary.legal) throw new Error(`${command} ${args.join(" ")} gave an illegal placement`);
  return { ...summary, output };
}

/** The score by the outside referee: 0 for a solution that breaks a rule. */
export function refereeScore(design: string, solution: string): number {
  // Started through a link, the referee takes itself for a library and prints nothing.
  return JSON.parse(runNode(realpathSync(sharedPath("tools/referee.mjs")), design, solution).stdout).score;
}

export function optimizeCase(design: string, ...flags: Args) {
  const solution = scratchFile("solution.txt");
  const { seconds, megabytes } = cellroute("optimize", design, "-o", solution, ...flags);
  return { score: refereeScore(design, solution), seconds, megabytes };
}

export function generatedCase(...flags: Args): string {
  const path = scratchFile("generated.txt");
  cellroute("generate", "-o", path, ...flags);
  return path;
}

/** The flags that give the generated design. */
export function generatedLayout(...flags: Args): string[] {
  const [lef, def] = ["generated.lef", "generated.def"].map(scratchFile);
  cellroute("generate", "-o", def, "--output-lef", lef, ...flags);
  return ["--lef", lef, "--def", def];
}
