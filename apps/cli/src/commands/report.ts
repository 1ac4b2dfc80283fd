import type { Command } from "commander";
import { addDesignArguments } from "../design-input.js";
import { addPngFlag, pageName } from "../drawing-flags.js";
import { addCommonFlags } from "../flags.js";
import { addGridFlags } from "../grid-flags.js";
import { addLimitFlags } from "../limit-flags.js";
import { maxMovesFlag } from "../move-limit.js";
import { usageError } from "../usage-error.js";
import { type EvaluateFlags, evaluate } from "./evaluate.js";

async function report(
  first: string | undefined,
  second: string | undefined,
  flags: EvaluateFlags & { output?: string },
) {
  if ((flags.output ?? flags.png) === undefined) throw usageError("give --output for a page, --png for maps, or both");
  await evaluate("report", [first, second], { ...flags, report: flags.output });
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("draw a saved result as one self-contained page, or as PNG maps");
  addDesignArguments(command, "an ICCAD 2020 or 2021, ISPD 2008 or Labyrinth case, or a Bookshelf .aux")
    .argument("[solution]", "a solution or .pl; for LEF/DEF, guides or another DEF (default: the design as it stands)")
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
    .option("--route", "route each placement that has no guides, to show its congestion by layer");
  addGridFlags(command).action(report);
}
