import { type Command, Option } from "commander";
import { addDesignArguments, designPaths, openDesign, refuseDesign } from "../design-input.js";
import { addDrawingFlags } from "../drawing-flags.js";
import { engineFlag } from "../engines/built-in.js";
import { openOutput } from "../files/output.js";
import { addEngineFlags, netWeightsFlag, wholeNumber } from "../flags.js";
import { addGridFlags } from "../grid-flags.js";
import { addLimitFlags } from "../limit-flags.js";
import { maxMovesFlag } from "../move-limit.js";
import { Drawing } from "../runs/drawing.js";
import type { PlaceFlags } from "../runs/place-layout.js";
import { Report } from "../terminal/report.js";
import { usageError } from "../usage-error.js";

const STEPS = ["global", "legalize", "detail"] as const;
const ENGINES = ["electrostatic", "quadratic"] as const;
const METHODS = ["auto", "none", "polar", "copr", "crisp", "crisp-pins", "pins"] as const;

async function place(path: string | undefined, flags: PlaceFlags): Promise<void> {
  const { from, to } = flags;
  if (STEPS.indexOf(from) > STEPS.indexOf(to)) throw usageError(`--from ${from} comes after --to ${to}`);
  if (from !== "global" && flags.engine) throw usageError("--engine goes with --from global");
  if (from === "global" && (flags.maxMoves ?? flags.maxDisplacement ?? flags.resume) !== undefined) {
    throw usageError("--resume, --max-moves and --max-displacement go with --from legalize or --from detail");
  }
  const lists = [flags.netWeights, flags.keep, flags.constraints];
  const inputs = [...designPaths(path, flags), ...lists];
  // The placement to resume from is read whole before anything is written, so it may be the output.
  const output = openOutput(flags.output, ...inputs);
  const report = new Report(flags, output);
  const drawing = new Drawing("place", flags, { inputs: [...inputs, flags.resume], outputs: [output] });
  const input = await openDesign(path, flags, flags.resume, ...lists);
  const { placeBookshelf, placeLefDef } = await import("../runs/place-layout.js");
  if (input.format === "lefdef") return placeLefDef(input, flags, { output, report, drawing });
  if (input.format === "bookshelf") return placeBookshelf(input, flags, { output, report, drawing });
  refuseDesign(input, "place", "give a Bookshelf .aux, or --lef and --def");
}

export function addPlace(program: Command): void {
  const command = program.command("place").description("place cells legally on rows, for the least HPWL");
  addEngineFlags(addDesignArguments(command, "a Bookshelf .aux"), ".pl, or for LEF/DEF the DEF");
  addDrawingFlags(command)
    .addOption(engineFlag("placer", "what places"))
    .addOption(new Option("--from <step>", "the first step").choices(STEPS).default("global"))
    .addOption(new Option("--to <step>", "the last step").choices(STEPS).default("detail"))
    .addOption(new Option("--engine <name>", "for global placement (default: electrostatic)").choices(ENGINES))
    .addOption(
      new Option(
        "--routability <method>",
        "make room for wires (default: auto, from scratch on a design with routing layers)",
      ).choices(METHODS),
    )
    .option("--resume <placement>", "start from this .pl or DEF, which may be the output file")
    .option("--padding <sites>", "free sites on each side of every movable standard cell", wholeNumber(0, 10_000))
    .option("--keep <file>", "cells to leave alone, one to a line")
    .addOption(netWeightsFlag())
    .addOption(maxMovesFlag());
  addGridFlags(addLimitFlags(command)).action(place);
}
