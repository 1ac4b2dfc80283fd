// A jobs file spells options as the command line does. These are the flags of each command, and the option of
// `@cellroute/flow` that each stands for.
import { ATLAS_TECHNIQUES, type EngineRole } from "@cellroute/flow";

export interface Flag {
  /** The value that a text stands for, or `undefined` if the flag does not take it. A switch has no `parse`. */
  readonly parse?: (text: string) => unknown;
  /** What it does take. */
  readonly advice?: string;
  readonly choices?: readonly string[];
  /** Whether it may be given several times. `parse` then gives lists, to be joined. */
  readonly repeats?: boolean;
  /** For an older spelling: the flag that it stands for. */
  readonly aliasOf?: string;
}

const SWITCH: Flag = {};
const TEXT: Flag = { parse: (text) => text };
const TEXTS: Flag = { parse: (text) => [text], repeats: true };

const number = (advice: string, fits: (value: number) => boolean = Number.isFinite): Flag => ({
  parse: (text) => (text.trim() !== "" && fits(Number(text)) ? Number(text) : undefined),
  advice,
});

const wholeNumber = (least: number, most: number): Flag => ({
  parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  advice: `Give a whole number from ${least} to ${most}.`,
});

const aboveZero = (unit: string) =>
  number(`Give a number of ${unit} above 0.`, (value) => value > 0 && value < Infinity);

const oneOf = (...choices: readonly string[]): Flag => ({
  parse: (text) => choices.find((choice) => choice === text),
  advice: `Choose from ${choices.join(", ")}.`,
  choices,
});

const commaList = ({ parse, advice }: Flag): Flag => ({
  parse(text) {
    const items = text.split(",").map((item) => parse?.(item.trim()));
    return items.includes(undefined) ? undefined : items;
  },
  advice,
  repeats: true,
});

const NUMBER = number("Give a number.");
const NUMBERS = commaList(NUMBER);

const DENSITY: Flag = {
  parse(text) {
    const share = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
    return share > 0 && share <= 1 ? share : undefined;
  },
  advice: "Give a share above 0 and up to 1, such as 0.7 or 70%.",
};

const MOVE_LIMIT: Flag = {
  parse(text) {
    if (/^\d+$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
    return /^\d*\.?\d+%$/.test(text) && Number.parseFloat(text) <= 100 ? text : undefined;
  },
  advice: "Give a count of cells, or a share from 0% to 100%.",
};

const COMMON = {
  lef: TEXTS,
  def: TEXT,
  output: TEXT,
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER),
  threads: wholeNumber(1, 1024),
};
const DRAWN = { ...COMMON, report: TEXT, png: TEXT, effort: wholeNumber(1, 9) };
const TIMED = { ...DRAWN, time: aboveZero("seconds") };
const GRID = {
  gcell: aboveZero("microns"),
  layers: TEXT,
  "layer-adjustment": TEXTS,
  reserve: { ...TEXTS, aliasOf: "layer-adjustment" },
};
const GUIDE_UNITS = { "guide-units": oneOf("lef", "def") };
const FIXED_CELLS = { "fixed-cells": TEXT, keep: { ...TEXT, aliasOf: "fixed-cells" } };
const MOVING = {
  ...TIMED,
  ...FIXED_CELLS,
  resume: TEXT,
  "max-moves": MOVE_LIMIT,
  "max-displacement": number("Give a distance from 0 up.", (value) => value >= 0),
  density: DENSITY,
  constraints: TEXT,
};
const LEGALIZING = { ...MOVING, placer: TEXT, padding: wholeNumber(0, 10_000) };
const PLACE_STEP = oneOf("global", "legalize", "detail");

export type BatchCommand = "optimize" | "route" | "place" | "legalize" | "relieve" | "dataset";

interface CommandFlags {
  /** The flag that a method's name is given to. */
  readonly methodFlag?: EngineRole;
  readonly flags: Readonly<Record<string, Flag>>;
}

export const COMMANDS: Readonly<Record<BatchCommand, CommandFlags>> = {
  optimize: {
    methodFlag: "method",
    flags: {
      ...MOVING,
      ...GRID,
      method: TEXT,
      without: commaList(oneOf(...ATLAS_TECHNIQUES)),
      guide: TEXT,
      ...GUIDE_UNITS,
      "net-weights": TEXT,
      "move-clock-cells": SWITCH,
    },
  },
  route: {
    methodFlag: "router",
    flags: { ...TIMED, ...GRID, ...GUIDE_UNITS, router: TEXT, "net-weights": TEXT, auction: SWITCH },
  },
  place: {
    methodFlag: "placer",
    flags: {
      ...LEGALIZING,
      ...GRID,
      from: PLACE_STEP,
      to: PLACE_STEP,
      engine: oneOf("electrostatic", "quadratic"),
      objective: oneOf("steiner", "hpwl"),
      routability: oneOf("auto", "none", "polar", "copr", "crisp", "crisp-pins", "pins"),
      "net-weights": TEXT,
    },
  },
  legalize: { methodFlag: "placer", flags: LEGALIZING },
  relieve: {
    methodFlag: "method",
    flags: {
      ...DRAWN,
      ...GRID,
      ...FIXED_CELLS,
      method: oneOf("spread", "shift"),
      evaluations: wholeNumber(1, 1_000_000),
      model: TEXT,
      placement: TEXT,
    },
  },
  dataset: {
    flags: {
      ...COMMON,
      designs: NUMBER,
      cells: NUMBER,
      utilizations: NUMBERS,
      "layer-counts": NUMBERS,
      "layer-adjustments": NUMBERS,
      reserves: { ...NUMBERS, aliasOf: "layer-adjustments" },
      "gcell-tracks": NUMBERS,
      placement: TEXT,
      only: TEXT,
      name: TEXT,
      violations: TEXT,
    },
  },
};

/** The name and the value of `--name=value`. A switch has no value. */
export function splitFlag(flag: string): [name: string, value: string | undefined] {
  const [, name = "", value] = /^--([^=]+)(?:=(.*))?$/s.exec(flag) ?? [];
  return [name, value];
}

/** The options of a step, from flags that the reader of the jobs file has checked. */
export function optionsOf(command: BatchCommand, flags: readonly string[]): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [name, text] of flags.map(splitFlag)) {
    const { parse, repeats, aliasOf = name } = COMMANDS[command].flags[name];
    const key = aliasOf.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const value = parse && text !== undefined ? parse(text) : true;
    options[key] = repeats ? [options[key] ?? [], value].flat() : value;
  }
  return options;
}
