import { CellrouteError } from "@cellroute/db";
import type { Command } from "commander";
import { requireOneStandardInput } from "./files/input.js";
import { type Input, sniff } from "./formats/sniff.js";
import { usageError } from "./usage-error.js";

export interface DesignFlags {
  readonly lef?: readonly string[];
  readonly def?: string;
}

export interface LefDefPaths {
  readonly format: "lefdef";
  readonly lef: readonly string[];
  readonly def: string;
}

export type DesignInput = LefDefPaths | (Input & { readonly format: "contest" | "global" | "bookshelf" });

const DESCRIPTIONS = {
  contest: "an ICCAD case",
  global: "an ISPD 2008 or Labyrinth case",
  bookshelf: "a Bookshelf design",
  lefdef: "LEF/DEF",
};

export const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];

/** The argument and the flags by which a command is given its design. */
export function addDesignArguments(command: Command, formats: string): Command {
  return command
    .argument("[design]", `${formats}; plain or gzipped; - for stdin`)
    .option("--lef <file>", "a technology or cell LEF; give one for each, in any order", collect)
    .option("--def <file>", "the design as a DEF, in place of the argument");
}

/** The files that a command reads its design from, none of which it may write. */
export const designPaths = (path: string | undefined, { lef = [], def }: DesignFlags) =>
  [path, def, ...lef].filter((given) => given !== undefined);

/** Finds what kind of design a command was given. `others` are the other files that it reads. */
export async function openDesign(
  path: string | undefined,
  flags: DesignFlags,
  ...others: (string | undefined)[]
): Promise<DesignInput> {
  const { lef, def = lef && path } = flags;
  if (path !== undefined && flags.def !== undefined)
    throw usageError("give the design once: as an argument, or by --def");
  requireOneStandardInput(...designPaths(path, flags), ...others);
  if (def !== undefined && lef) return { format: "lefdef", lef, def };
  if (def !== undefined) throw usageError("--def needs the technology LEF and the cells' LEFs: give each with --lef");
  if (path === undefined)
    throw usageError(lef ? "--lef needs a design: give it with --def" : "missing required argument 'design'");
  const input = await sniff(path);
  if (input.format === "def" || input.format === "lef") {
    const reason = `this is a ${input.format.toUpperCase()}: give the design with --def, and each of its LEFs with --lef`;
    throw new CellrouteError("invalid-option", reason, { file: input.file });
  }
  return { ...input, format: input.format === "other" ? "contest" : input.format };
}

/** Refuses flags that mean nothing for this kind of design, so that none is silently ignored. */
export function refuseFlags<Flags extends object>(
  { format }: DesignInput,
  flags: Flags,
  names: readonly (keyof Flags & string)[],
): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given)
    throw usageError(
      `--${given.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)} does not apply to ${DESCRIPTIONS[format]}`,
    );
}

export function refuseDesign({ format }: DesignInput, command: string, advice: string): never {
  throw usageError(`${command} does not take ${DESCRIPTIONS[format]}: ${advice}`);
}
