import { type Command, Option } from "commander";
import { addDesignArguments } from "../design-input.js";
import { addDrawingFlags } from "../drawing-flags.js";
import { addCommonFlags, outputFlag, wholeNumber } from "../flags.js";
import { addGridFlags } from "../grid-flags.js";

export function addRelieve(program: Command): void {
  const command = program
    .command("relieve")
    .description("slide cells along their rows at predicted hotspots, and keep that if it routes with less overflow");
  addDesignArguments(command, "a Bookshelf .aux")
    .addOption(outputFlag("DEF or .pl"))
    .addOption(new Option("--method <name>", "how to move the cells").choices(["spread", "shift"]).default("spread"))
    .option("--evaluations <n>", "the most predictions that shift makes (default: 100)", wholeNumber(1, 1_000_000))
    .option("--effort <1-9>", "how hard the two routes work (default: to suit the design's size)", wholeNumber(1, 9))
    .option("--model <file>", "a model from train (default: the one that ships)")
    .option("--placement <file>", "a .pl, in place of a Bookshelf design's own")
    .option("--keep <file>", "cells to leave alone, one to a line");
  addCommonFlags(addDrawingFlags(addGridFlags(command))).action(async (path, flags) =>
    (await import("../runs/relieve-layout.js")).relieveLayout(path, flags),
  );
}
