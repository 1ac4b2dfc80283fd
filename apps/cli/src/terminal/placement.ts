import type { PlacementLimits, PlacementVerdict } from "@cellroute/db";
import type { Result, SummaryRow } from "./report.js";
import { formatChange, formatNumber, type Units } from "./text.js";
import { describeFaults } from "./verdict.js";

/** The judge's verdict on a placement, beside the HPWL of the design as it was given. */
export function describePlacement(
  initialHpwl: number,
  verdict: PlacementVerdict,
  limits: PlacementLimits,
  units: Units,
): Result {
  const { legal, hpwl, moved, displacement, maxDisplacement, density } = verdict;
  const { kinds, details, lines } = describeFaults(verdict.faults);
  const distances = `by ${units.format(displacement)} in all and ${units.format(maxDisplacement)} at most`;
  const summary: SummaryRow[] = [
    ["legal", legal ? "yes" : `no: ${kinds.join(", ")}`],
    ["HPWL", formatChange(initialHpwl, hpwl, units.format)],
    ["moved", `${formatNumber(moved)} cells${moved > 0 ? `, ${distances}` : ""}`],
    [
      "density",
      `${(100 * density.overflow).toFixed(2)}% of the cells' area is over ${limits.density ?? 1}; penalty ${formatNumber(density.penalty)}`,
    ],
  ];
  const fields = {
    valid: legal,
    legal,
    faults: kinds,
    initial: units.of(initialHpwl),
    final: units.of(hpwl),
    score: units.of(initialHpwl - hpwl),
    hpwl: units.of(hpwl),
    moved,
    displacement: units.of(displacement),
    maxDisplacement: units.of(maxDisplacement),
    densityOverflow: density.overflow,
    densityPenalty: density.penalty,
    faultDetails: details,
  };
  return { fields, summary, brokenRules: lines };
}

/** A placement that is not on trial: the rules that it breaks are told, and are no failure. */
export const excused = ({ fields, summary }: Result): Result => ({
  fields: { ...fields, valid: true, faults: [], faultDetails: [] },
  summary,
});

export function describeRemoved(removed: { fillersRemoved: number; netsUnrouted: number }): Result {
  const { fillersRemoved, netsUnrouted } = removed;
  const summary: SummaryRow[] = [];
  if (fillersRemoved > 0)
    summary.push(["fillers", `${formatNumber(fillersRemoved)} were in the way and are removed: insert fillers again`]);
  if (netsUnrouted > 0)
    summary.push(["wiring", `that of ${formatNumber(netsUnrouted)} nets is removed: run the detailed router again`]);
  return { fields: removed, summary };
}
