import {
  ATLAS_TECHNIQUES,
  type AtlasTechnique,
  type OptimizedLayout,
  type OptimizeOptions,
  optimize,
} from "@cellroute/flow";
import { type Command, InvalidArgumentError } from "commander";
import { addDrawingFlags, addEngineFlags, engineFlag } from "../flags/common.js";
import {
  addDesignArguments,
  addFixedCellsFlag,
  addGridFlags,
  addLimitFlags,
  guideUnitsFlag,
  maxMovesFlag,
  netWeightsFlag,
} from "../flags/design.js";
import { designOf, type Flags, runStep } from "../run-step.js";
import { describeCase } from "../terminal/case.js";
import { placementRows, removalRows } from "../terminal/placement.js";
import type { Result } from "../terminal/report.js";
import { ESTIMATED, routingFaultLines } from "../terminal/routing.js";
import { formatChange, lengthFormat } from "../terminal/text.js";
import { withRun } from "../terminal/wrote.js";

const TECHNIQUE_NAMES = ATLAS_TECHNIQUES.join(", ");

function techniqueList(list: string, earlier: readonly AtlasTechnique[] = []): AtlasTechnique[] {
  const techniques = list.split(",").map((name) => {
    const technique = ATLAS_TECHNIQUES.find((known) => known === name.trim());
    if (!technique) throw new InvalidArgumentError(`Choose from ${TECHNIQUE_NAMES}.`);
    return technique;
  });
  return [...earlier, ...techniques];
}

function describeLayout(result: OptimizedLayout): Result {
  const { metrics } = result;
  const { before } = metrics;
  const length = lengthFormat(result.format);
  return {
    fields: metrics,
    summary: [
      ...placementRows(result),
      ["wire", `${formatChange(before.detailedWirelength, metrics.detailedWirelength, length)}, ${ESTIMATED}`],
      ["vias", `${formatChange(before.detailedVias, metrics.detailedVias)}, ${ESTIMATED}`],
      [
        "on gcells",
        `${formatChange(before.wirelength, metrics.wirelength, length)}, ${formatChange(before.vias, metrics.vias)} vias`,
      ],
      ["overflow", formatChange(before.overflow, metrics.overflow)],
      ...removalRows(metrics),
    ],
    brokenRules: routingFaultLines(metrics),
  };
}

export function runOptimize(path: string | undefined, flags: Flags<OptimizeOptions>): Promise<void> {
  return runStep(flags, async (options: OptimizeOptions) => optimize(await designOf(path, flags), options), {
    outputs: [flags.output, flags.guide],
    describe: (result) =>
      withRun(result.format === "lefdef" ? describeLayout(result) : describeCase(result.metrics), result, flags),
  });
}

export function addOptimize(program: Command): void {
  const command = program.command("optimize").description("move cells and reroute, for the least routed wirelength");
  addEngineFlags(addDesignArguments(command, "an ICCAD 2020 or 2021 case"), "solution, or for LEF/DEF the DEF");
  addDrawingFlags(command)
    .addOption(engineFlag("method", "how to move cells").default("anneal"))
    .option("--without <techniques>", `parts of atlas to switch off, with commas: ${TECHNIQUE_NAMES}`, techniqueList)
    .addOption(maxMovesFlag())
    .option("--resume <solution>", "continue from this solution or DEF, which may be the output file")
    .optionsGroup("For LEF/DEF:")
    .option("--guide <file>", "where to write the route guides")
    .addOption(guideUnitsFlag())
    .addOption(netWeightsFlag());
  addFixedCellsFlag(command).option("--move-clock-cells", "let the cells that drive clock nets move too");
  addLimitFlags(addGridFlags(command)).action(runOptimize);
}
