import { quote } from "@cellroute/text";
import { type Command, InvalidArgumentError } from "commander";
import type { JsonValue } from "./json-value.js";

/** The values of each flag, by its name without dashes. A switch has `true` or `false`. */
export type Options = ReadonlyMap<string, readonly string[] | boolean>;

/** Further outputs. Each job needs its own, so `true` asks for one of this name in the job's folder. */
export const EXTRA_OUTPUTS = new Map([
  ["guide", "routes.guide"],
  ["report", "report.html"],
  ["png", "maps"],
]);

const SET_BY_BATCH = new Map([
  ["output", "each job writes into a folder of its own"],
  ["seed", 'list them under "seeds"'],
  ["lef", 'give it under "designs"'],
  ["def", 'give it under "designs"'],
  ["json", "the batch sets it"],
  ["quiet", "the batch sets it"],
]);

/** The two ways to bound a run. A job has one or the other. */
const BOUNDS = ["time", "effort"];

/** Checks a value as the command itself will, so that a slip is told by its line, and before any job has run. */
export function readOption(command: Command, name: string, value: JsonValue): readonly string[] | boolean {
  if (SET_BY_BATCH.has(name)) value.fail(`${quote(name)} is not an option here: ${SET_BY_BATCH.get(name)}`);
  const option = command.options.find(({ long, hidden }) => long === `--${name}` && !hidden);
  if (!option) value.fail(`there is no flag ${quote(`--${name}`)}: see "cellroute ${command.name()} --help"`);
  if (option.isBoolean() || EXTRA_OUTPUTS.has(name)) {
    return value.type === "boolean" ? value.isTrue : value.refuse("true or false");
  }
  const items = value.items();
  let parsed: unknown;
  for (const item of items) {
    try {
      parsed = option.parseArg?.(item.word(), parsed);
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      item.fail(`--${name} cannot be ${quote(item.word())}. ${error.message}`);
    }
  }
  // A flag that does not gather its values would keep the last alone, where the user expects a job for each.
  if (items.length > 1 && typeof parsed !== "object") {
    value.fail(`--${name} takes one value: to try several, give each its own entry under "methods"`);
  }
  return items.map((item) => item.word());
}

export function readOptions(command: Command, value: JsonValue | undefined): Options {
  const fields = [...(value?.fields() ?? [])].map(([key, field]) => [key.replace(/^--/, ""), field] as const);
  const options = new Map(fields.map(([name, field]) => [name, readOption(command, name, field)]));
  if (BOUNDS.every((name) => options.has(name))) value?.fail('give "time" or "effort", not both');
  return options;
}

/** Later options count over earlier ones, and a later `time` or `effort` over either. */
export function mergeOptions(...levels: readonly Options[]): Options {
  const merged = new Map<string, readonly string[] | boolean>();
  for (const [name, values] of levels.flatMap((level) => [...level])) {
    if (BOUNDS.includes(name)) for (const bound of BOUNDS) merged.delete(bound);
    merged.set(name, values);
  }
  return merged;
}

/** With `=`, so that no value is taken for a flag. */
export const asFlags = (options: Options) =>
  [...options].flatMap(([name, values]) => {
    if (typeof values === "boolean") return values ? [`--${name}`] : [];
    return values.map((value) => `--${name}=${value}`);
  });
