import { type RouteOptions, type RouteResult, route } from "@cellroute/flow";
import type { Command } from "commander";
import { addDrawingFlags, addEngineFlags, engineFlag } from "../flags/common.js";
import { addDesignArguments, addGridFlags, guideUnitsFlag, netWeightsFlag } from "../flags/design.js";
import { designOf, type Flags, runStep } from "../run-step.js";
import { describeCase } from "../terminal/case.js";
import type { Result } from "../terminal/report.js";
import { describeRouting } from "../terminal/routing.js";
import { formatNumber } from "../terminal/text.js";
import { withRun } from "../terminal/wrote.js";

function describe({ format, metrics }: RouteResult): Result {
  if (format !== "iccad") return describeRouting(format, metrics);
  const steps = `${formatNumber(metrics.wirelength)} steps of wire, ${formatNumber(metrics.vias)} vias`;
  return describeCase(metrics, ["routes", steps]);
}

function run(path: string | undefined, flags: Flags<RouteOptions>): Promise<void> {
  return runStep(flags, async (options: RouteOptions) => route(await designOf(path, flags), options), {
    outputs: [flags.output],
    describe: (result) => withRun(describe(result), result, flags),
  });
}

export function addRoute(program: Command): void {
  const command = program.command("route").description("global-route every net, and move no cell");
  addDesignArguments(command, "an ICCAD 2020 or 2021, ISPD 2008 or Labyrinth case");
  addGridFlags(addDrawingFlags(addEngineFlags(command, "solution, or for LEF/DEF the guides")))
    .addOption(engineFlag("router", "the router"))
    .addOption(guideUnitsFlag())
    .addOption(netWeightsFlag())
    .option("--auction", "plan detours by auction before routing (not for ICCAD cases)")
    .action(run);
}
