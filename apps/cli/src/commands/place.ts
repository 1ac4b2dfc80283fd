import { legalize, type PlaceOptions, type PlaceResult, place } from "@cellroute/flow";
import { type Command, Option } from "commander";
import { addDrawingFlags, addEngineFlags, engineFlag } from "../flags/common.js";
import {
  addDesignArguments,
  addFixedCellsFlag,
  addGridFlags,
  addLimitFlags,
  maxMovesFlag,
  netWeightsFlag,
} from "../flags/design.js";
import { wholeNumber } from "../flags/values.js";
import { designOf, type Flags, runStep } from "../run-step.js";
import { faultLines } from "../terminal/faults.js";
import { placementRows, removalRows } from "../terminal/placement.js";
import type { Result } from "../terminal/report.js";
import { formatChange, formatCount, lengthFormat } from "../terminal/text.js";
import { withRun } from "../terminal/wrote.js";

const STEPS = ["global", "legalize", "detail"] as const;
const ENGINES = ["electrostatic", "quadratic"] as const;
const OBJECTIVES = ["steiner", "hpwl"] as const;
const METHODS = ["auto", "none", "polar", "copr", "crisp", "crisp-pins", "pins"] as const;

function describe(result: PlaceResult): Result {
  const { metrics } = result;
  const { global, routability, valid, legal } = metrics;
  const summary = placementRows(result, valid && !legal ? "not yet: go on with --from legalize" : undefined);
  const { initialSteinerLength = 0, steinerLength } = metrics;
  if (steinerLength !== undefined)
    summary.splice(1, 0, ["Steiner", formatChange(initialSteinerLength, steinerLength, lengthFormat(result.format))]);
  if (global) {
    const overflow = `${(100 * global.overflow).toFixed(1)}% of the cells' area over the target density`;
    summary.push(["global", `${global.outcome}, with ${overflow}`]);
  }
  if (routability) {
    const relief = routability.rounds === 0 ? "no relief" : `${formatCount(routability.rounds, "round")} of relief`;
    summary.push(["routability", `${routability.method}, with ${relief}`]);
  }
  summary.push(...removalRows(metrics));
  return { fields: metrics, summary, brokenRules: faultLines(metrics.faultDetails) };
}

const actionOf = (step: typeof place) => (path: string | undefined, flags: Flags<PlaceOptions>) =>
  runStep(flags, async (options: PlaceOptions) => step(await designOf(path, flags), options), {
    outputs: [flags.output],
    describe: (result) => withRun(describe(result), result, flags),
  });

function addPlacerFlags(command: Command): Command {
  addEngineFlags(addDesignArguments(command, "a Bookshelf .aux"), ".pl, or for LEF/DEF the DEF");
  addDrawingFlags(command)
    .addOption(engineFlag("placer", "the placer"))
    .option("--resume <placement>", "start from this .pl or DEF, which may be the output file")
    .option("--padding <sites>", "free sites on each side of every movable standard cell", wholeNumber(0, 10_000));
  return addLimitFlags(addFixedCellsFlag(command).addOption(maxMovesFlag()));
}

export function addPlace(program: Command): void {
  const command = program.command("place").description("global placement, legalization and detailed placement");
  const routability = new Option(
    "--routability <method>",
    "the routability-driven method (default: auto, from scratch on a design with routing layers)",
  );
  addPlacerFlags(command)
    .addOption(new Option("--from <step>", "the first step").choices(STEPS).default("global"))
    .addOption(new Option("--to <step>", "the last step").choices(STEPS).default("detail"))
    .addOption(new Option("--engine <name>", "for global placement (default: electrostatic)").choices(ENGINES))
    .addOption(
      new Option("--objective <length>", "what to shorten (default: steiner, but hpwl for Bookshelf)").choices(
        OBJECTIVES,
      ),
    )
    .addOption(routability.choices(METHODS))
    .addOption(netWeightsFlag());
  addGridFlags(command).action(actionOf(place));
}

export function addLegalize(program: Command): void {
  const command = program.command("legalize").description("put every cell on free sites, with little displacement");
  addPlacerFlags(command).action(actionOf(legalize));
}
