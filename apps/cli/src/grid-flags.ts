import type { GridOptions, LayoutDesign } from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { Command } from "commander";
import { collect } from "./design-input.js";
import { positiveNumber } from "./flags.js";
import { usageError } from "./usage-error.js";

export interface GridFlags {
  readonly gcell?: number;
  readonly layers?: string;
  readonly reserve?: readonly string[];
}

export const GRID_FLAGS = ["gcell", "layers", "reserve"] as const;

/** The flags that turn a layout into a routing grid. */
export function addGridFlags(command: Command): Command {
  return command
    .option(
      "--gcell <microns>",
      "the side of a gcell (default: the DEF's GCELLGRID, or 15 tracks)",
      positiveNumber("microns"),
    )
    .option("--layers <min:max>", "the layers for wires, by name or number (default: all but the lowest)")
    .option(
      "--reserve <[layer=]fraction>",
      "tracks to leave unused, on all layers, one, or min:max; may be repeated",
      collect,
    );
}

const namesLayers = (entry: string) => entry.includes("=") && !entry.startsWith("*=");

export function gridOptions({ names: { layers: names }, layout }: LayoutDesign, flags: GridFlags): GridOptions {
  const find = (text: string) => {
    const named = names.includes(text)
      ? names.indexOf(text)
      : names.findIndex((name) => name.toLowerCase() === text.toLowerCase());
    return named < 0 && /^\d+$/.test(text) && Number(text) <= names.length ? Number(text) - 1 : named;
  };
  const layerOf = (text: string) => {
    if (text === "") return undefined;
    if (find(text) < 0) throw usageError(`there is no routing layer ${quote(text)}: choose from ${names.join(", ")}`);
    return find(text);
  };
  /** OpenROAD writes a range with a hyphen. */
  const rangeOf = (text: string) => {
    const ends = find(text) >= 0 ? [text, text] : text.split(text.includes(":") ? ":" : "-");
    if (ends.length > 2) throw usageError(`${quote(text)} is not a range of layers: give MIN:MAX`);
    return ends.map(layerOf);
  };

  const reserve = names.map(() => 0);
  // What names layers counts for more than what does not, whichever comes first.
  const entries = (flags.reserve ?? []).flatMap((list) => list.split(","));
  for (const entry of entries.toSorted((a, b) => Number(namesLayers(a)) - Number(namesLayers(b)))) {
    const equals = entry.lastIndexOf("=");
    const text = entry.slice(equals + 1).trim();
    const fraction = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
    if (text === "" || !(fraction >= 0 && fraction <= 1))
      throw usageError(`--reserve ${quote(entry)}: give a fraction from 0 to 1`);
    const [low = 0, high = names.length - 1] = namesLayers(entry) ? rangeOf(entry.slice(0, equals).trim()) : [];
    if (low > high) throw usageError(`--reserve ${quote(entry)}: give the lower layer first`);
    reserve.fill(fraction, low, high + 1);
  }
  const [lowestLayer, highestLayer] = flags.layers === undefined ? [] : rangeOf(flags.layers);
  const gcellSize = flags.gcell === undefined ? undefined : Math.round(flags.gcell * layout.unitsPerMicron);
  return { gcellSize, lowestLayer, highestLayer, reserve };
}
