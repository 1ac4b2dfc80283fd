import { CellrouteError } from "@cellroute/db";
import { requireRange } from "../options.js";
import { type Features, LAYOUT_FEATURES, type LayoutFeature } from "./toy-features.js";

export interface LefDefOptions {
  /** About how many standard cells. */
  readonly cells: number;
  /** A whole number. The same options give the same files. @defaultValue 1 */
  readonly seed?: number;
  /** The share of the free sites that the cells fill, from 0.05 to 1. @defaultValue 0.7 */
  readonly utilization?: number;
  /** The share of the cells that are two or three rows high. @defaultValue 0 */
  readonly tallShare?: number;
  /** Fixed macros, fences and placement blockages: of each, as many of these as there is room for. @defaultValue 0 */
  readonly macros?: number;
  readonly fences?: number;
  readonly blockages?: number;
  /** Whether fillers take every site that is left. @defaultValue false */
  readonly fillers?: boolean;
  /** `rough` shifts each cell off its legal place by up to two rows, as a global placer leaves it. @defaultValue "legal" */
  readonly placement?: "legal" | "rough" | "none";
  /** Rules of real libraries and floorplans to draw. A legal placement keeps them all. @defaultValue [] */
  readonly features?: readonly (LayoutFeature | "all")[];
}

export type LefDefSettings = Required<Omit<LefDefOptions, "features">> & { readonly features: Features };

export function lefDefSettings(options: LefDefOptions): LefDefSettings {
  const { cells, seed = 1, utilization = 0.7, tallShare = 0, macros = 0, fences = 0, blockages = 0 } = options;
  const { fillers = false, placement = "legal" } = options;
  requireRange("cells", cells, "whole number", 1, 1_000_000);
  requireRange("seed", seed, "whole number", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  requireRange("utilization", utilization, "number", 0.05, 1);
  requireRange("the share of tall cells", tallShare, "number", 0, 1);
  for (const [name, count] of Object.entries({ macros, fences, blockages }))
    requireRange(name, count, "whole number", 0, 1000);
  if (!["legal", "rough", "none"].includes(placement)) {
    throw new CellrouteError("invalid-option", `placement must be legal, rough or none, not ${placement}`);
  }
  const unknown = options.features?.find((name) => name !== "all" && !LAYOUT_FEATURES.includes(name));
  if (unknown !== undefined) {
    throw new CellrouteError(
      "invalid-option",
      `a feature is all or one of ${LAYOUT_FEATURES.join(", ")}, not ${unknown}`,
    );
  }
  const features = new Set(
    LAYOUT_FEATURES.filter((name) => options.features?.some((own) => own === name || own === "all")),
  );
  return { cells, seed, utilization, tallShare, macros, fences, blockages, fillers, placement, features };
}
