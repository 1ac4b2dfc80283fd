// The flags that name a design, its routing grid, and the limits on its placement.
import { type Command, Option } from "commander";
import { addWithAlias } from "./alias.js";
import { collect, parseDensity, parseDistance, parseMoveLimit, positiveNumber } from "./values.js";

export function addDesignArguments(command: Command, formats: string): Command {
  return command
    .argument("[design]", `${formats}; plain or gzipped; - for stdin`)
    .option("--lef <file>", "a technology or cell LEF; give one for each, in any order", collect)
    .option("--def <file>", "the design as a DEF, in place of the argument");
}

export const placementFlag = () => new Option("--placement <file>", "a .pl, in place of a Bookshelf design's own");

export const netWeightsFlag = () =>
  new Option("--net-weights <file>", "a net and its weight on each line; other nets weigh 1");

export const guideUnitsFlag = () =>
  new Option(
    "--guide-units <units>",
    "whose database units the guides are in; OpenROAD takes the LEF's (default: def)",
  ).choices(["lef", "def"]);

export const maxMovesFlag = () =>
  new Option("--max-moves <n|p%>", "the most cells that may move (default: a case's own limit, or all)").argParser(
    parseMoveLimit,
  );

export function addFixedCellsFlag(command: Command): Command {
  const option = new Option("--fixed-cells <file>", "don't-touch cells, which stay where they are: one on each line");
  return addWithAlias(command, option, "--keep");
}

export function addGridFlags(command: Command): Command {
  const adjustment = new Option(
    "--layer-adjustment <[layer=]fraction>",
    "the share of routing capacity to take away, on all layers, one, or min:max; may be repeated",
  );
  command
    .option(
      "--gcell <microns>",
      "the side of a gcell (default: that of the DEF's GCELLGRID, or 15 tracks)",
      positiveNumber("microns"),
    )
    .option("--layers <min:max>", "the routing layers, by name or number (default: all but the lowest)");
  return addWithAlias(command, adjustment.argParser(collect), "--reserve");
}

export function addLimitFlags(command: Command): Command {
  return command
    .option("--max-displacement <microns>", "the largest Manhattan distance that a cell may move", parseDistance)
    .option("--density <share>", "the target density, in bins of 8 x 8 rows", parseDensity)
    .option("--constraints <file>", "a contest's placement.constraints, for displacement and density");
}
