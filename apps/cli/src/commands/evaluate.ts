import { type EvaluateResult, evaluate, type ReportOptions, report } from "@cellroute/flow";
import type { Command } from "commander";
import { addCommonFlags, addDrawingFlags, addPngFlag } from "../flags/common.js";
import { addDesignArguments, addGridFlags, addLimitFlags, guideUnitsFlag, maxMovesFlag } from "../flags/design.js";
import { pageName } from "../flags/values.js";
import { designOf, type Flags, runStep } from "../run-step.js";
import { describeCase } from "../terminal/case.js";
import { faultLines } from "../terminal/faults.js";
import { placementRows } from "../terminal/placement.js";
import type { Result } from "../terminal/report.js";
import { describeRouting } from "../terminal/routing.js";
import { formatNumber } from "../terminal/text.js";

const FORMATS = "an ICCAD 2020 or 2021, ISPD 2008 or Labyrinth case, or a Bookshelf .aux";
const SOLUTIONS = "a solution or .pl; for LEF/DEF, guides or another DEF (default: the design as it stands)";

function describe(result: EvaluateResult): Result {
  if (result.format === "iccad") return describeCase(result.metrics);
  if (result.format === "ispd2008") return describeRouting(result.format, result.metrics);
  const summary = placementRows(result);
  if (result.guideVerdict) {
    const { valid, nets, boxes, faults } = result.guideVerdict;
    const state = valid ? "connected, and cover every pin" : `at fault on ${formatNumber(faults.length)} nets`;
    summary.push(["guides", `${formatNumber(boxes)} boxes for ${formatNumber(nets)} nets: ${state}`]);
  }
  return { fields: result.metrics, summary, brokenRules: faultLines(result.metrics.faultDetails) };
}

function actionOf(step: typeof report) {
  return (first: string | undefined, second: string | undefined, flags: Flags<ReportOptions>) => {
    // With --def, the first argument is the solution.
    const [path, solution] = flags.def !== undefined && second === undefined ? [undefined, first] : [first, second];
    const call = async (options: ReportOptions) => step(await designOf(path, flags), { ...options, solution });
    return runStep(flags, call, { describe });
  };
}

export function addEvaluate(program: Command): void {
  const command = program.command("evaluate").description("check and score a placement, route guides or a solution");
  addDesignArguments(command, FORMATS)
    .argument("[solution]", SOLUTIONS)
    .option("--guide <file>", "guides to check, beside the placement")
    .addOption(guideUnitsFlag())
    .addOption(maxMovesFlag());
  addCommonFlags(addDrawingFlags(addLimitFlags(command))).optionsGroup(
    "To draw guides, the grid that they were made on:",
  );
  addGridFlags(command).action(actionOf(evaluate));
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("draw a saved result as one self-contained page, or as PNG maps");
  addDesignArguments(command, FORMATS)
    .argument("[solution]", SOLUTIONS)
    .option("-o, --output <page.html>", "where to write the page", pageName);
  addPngFlag(command)
    .option(
      "--before <solution>",
      "an earlier solution, .pl, DEF or guides to compare with (default: the design's own)",
    )
    .addOption(maxMovesFlag());
  addCommonFlags(addLimitFlags(command))
    .optionsGroup("For LEF/DEF:")
    .option("--guide <file>", "the guides of the placement")
    .addOption(guideUnitsFlag())
    .option("--route", "route each placement that has no guides, to show its congestion by layer");
  addGridFlags(command).action(actionOf(report));
}
