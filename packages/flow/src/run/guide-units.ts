import type { DefDesign } from "@cellroute/lefdef";
import type { GuideOptions } from "../options.js";
import { usageError } from "../usage-error.js";
import type { Warn } from "../warning.js";

/** The units of a guide file in one of the design's. Guides do not name theirs, so a choice left open gets a warning. */
export function guideScaleOf(design: DefDesign, { guideUnits }: GuideOptions, warn: Warn): number {
  const def = design.layout.unitsPerMicron;
  const lef = design.lefUnitsPerMicron ?? def;
  if (guideUnits === "lef") return lef / def;
  if (guideUnits !== undefined && guideUnits !== "def")
    throw usageError(`--guide-units is lef or def, not ${guideUnits}`);
  if (guideUnits === undefined && lef !== def) {
    const difference = `the LEF has ${lef} units to a micron and the DEF ${def}`;
    const advice = "for OpenROAD give --guide-units lef, or else confirm with --guide-units def";
    warn({ code: "guide-units", message: `${difference}, and the guides are in the DEF's: ${advice}` });
  }
  return 1;
}
