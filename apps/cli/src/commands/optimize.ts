import type { AtlasOptions } from "@cellroute/mover";
import { type Command, InvalidArgumentError } from "commander";
import {
  addDesignArguments,
  type DesignFlags,
  designPaths,
  openDesign,
  refuseDesign,
  refuseFlags,
} from "../design-input.js";
import { addDrawingFlags } from "../drawing-flags.js";
import { engineFlag } from "../engines/built-in.js";
import { loadEngine } from "../engines/load-engine.js";
import { openOutput } from "../files/output.js";
import { addEngineFlags, netWeightsFlag } from "../flags.js";
import { addGridFlags, GRID_FLAGS } from "../grid-flags.js";
import { addLimitFlags, LIMIT_FLAGS } from "../limit-flags.js";
import { maxMovesFlag } from "../move-limit.js";
import { Drawing } from "../runs/drawing.js";
import type { LayoutFlags } from "../runs/optimize-layout.js";
import { runEngine } from "../runs/run-engine.js";
import { Report } from "../terminal/report.js";
import { usageError } from "../usage-error.js";

const TECHNIQUES = new Map<string, keyof AtlasOptions>([
  ["coarse", "coarse"],
  ["fine", "fine"],
  ["adjusted-weights", "adjustedWeights"],
  ["congestion-cost", "congestionCost"],
  ["putting-back", "puttingBack"],
]);
const TECHNIQUE_NAMES = [...TECHNIQUES.keys()].join(", ");

function switchOff(list: string, earlier: AtlasOptions = {}): AtlasOptions {
  const switches = list.split(",").map((name) => {
    const option = TECHNIQUES.get(name.trim());
    if (!option) throw new InvalidArgumentError(`Choose from ${TECHNIQUE_NAMES}.`);
    return [option, false];
  });
  return { ...earlier, ...Object.fromEntries(switches) };
}

interface OptimizeFlags extends LayoutFlags, DesignFlags {
  readonly method: string;
  readonly without?: AtlasOptions;
  readonly guide?: string;
}

export async function optimize(path: string | undefined, flags: OptimizeFlags, signal?: AbortSignal): Promise<void> {
  const { method } = flags;
  if (flags.without && method !== "atlas") throw usageError("--without goes with --method atlas");
  const lists = [flags.netWeights, flags.keep, flags.constraints];
  const inputs = [...designPaths(path, flags), ...lists];
  const output = openOutput(flags.output, ...inputs);
  const guideOutput = flags.guide === undefined ? undefined : openOutput(flags.guide, ...inputs, flags.resume);
  if (output.identity === guideOutput?.identity) throw usageError("--output and --guide name the same file");
  const report = new Report(flags, output, guideOutput);
  const drawing = new Drawing("optimize", flags, { inputs: [...inputs, flags.resume], outputs: [output, guideOutput] });
  const input = await openDesign(path, flags, flags.resume, ...lists);
  if (input.format === "lefdef") {
    const mover = await loadEngine("layoutMover", flags, report);
    return (await import("../runs/optimize-layout.js")).optimizeLayout(input, flags, {
      mover,
      output,
      guideOutput,
      report,
      drawing,
    });
  }
  if (input.format === "global") refuseDesign(input, "optimize", "it has no cells to move, so use route");
  if (input.format === "bookshelf") refuseDesign(input, "optimize", "use place");
  refuseFlags(input, flags, [...GRID_FLAGS, ...LIMIT_FLAGS, "guide", "netWeights", "keep", "moveClockCells"]);
  const mover = await loadEngine("gridMover", flags, report);
  await runEngine(input, flags, {
    solve: (design, options) => mover.optimize(design, options),
    signal,
    output,
    report,
    drawing,
  });
}

export function addOptimize(program: Command): void {
  const command = program.command("optimize").description("move cells and route again, for the least length");
  addEngineFlags(addDesignArguments(command, "an ICCAD 2020 or 2021 case"), "solution, or for LEF/DEF the DEF");
  addDrawingFlags(command)
    .addOption(engineFlag("method", "how to move cells").default("anneal"))
    .option("--without <techniques>", `parts of atlas to switch off, with commas: ${TECHNIQUE_NAMES}`, switchOff)
    .addOption(maxMovesFlag())
    .option("--resume <solution>", "go on from this solution or DEF, which may be the output file")
    .optionsGroup("For LEF/DEF:")
    .option("--guide <file>", "where to write the route guides")
    .addOption(netWeightsFlag())
    .option("--keep <file>", "cells to leave alone, one to a line")
    .option("--move-clock-cells", "let the cells that drive clock nets move too");
  addLimitFlags(addGridFlags(command)).action((path: string | undefined, flags: OptimizeFlags) =>
    optimize(path, flags),
  );
}
