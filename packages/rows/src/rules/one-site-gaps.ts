import type { Layout } from "@cellroute/db";
import { givenVerdict } from "../per-design.js";
import type { GapCheck, PlacementRule } from "../rule.js";

const isWiderThanASite = (width: number | undefined, { rows }: Layout) => rows.some(({ step }) => step < (width ?? 0));

const BETWEEN_CELLS: GapCheck = { reach: 2, allows: (left, right, sites) => sites !== 1 || !left || !right };
const ANYWHERE: GapCheck = { reach: 2, allows: (_left, _right, sites) => sites !== 1 };

/** Where no filler is one site wide, no two cells are one site apart. */
export const oneSiteGaps: PlacementRule = ({ layout }) =>
  isWiderThanASite(layout.narrowest?.filler, layout) ? { kindOf: () => 0, gaps: BETWEEN_CELLS } : {};

/**
 * Nor is a cell one site from a row's end or a blockage. With no filler at all, OpenROAD still refuses a gap that is
 * narrower than every cell: a legal placement that has none gets none.
 */
export const otherOneSiteGaps: PlacementRule = (design) => {
  const { filler, cell } = design.layout.narrowest ?? {};
  if (!isWiderThanASite(filler ?? cell, design.layout)) return {};
  if (filler !== undefined) return { kindOf: () => 0, gaps: ANYWHERE, isAdvisory: true };
  const { legal, advisories } = givenVerdict(design);
  const hasNone = legal && !advisories.some(({ rule }) => rule === "one-site-gap");
  return hasNone ? { kindOf: () => 0, gaps: BETWEEN_CELLS, isAdvisory: true } : {};
};
