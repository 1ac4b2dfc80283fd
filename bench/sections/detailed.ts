// The judge of placements and guides: what a detailed router makes of them.
import { sharedLefDef } from "@cellroute/test-support/layouts";
import { sharedPath } from "@cellroute/test-support/shared-data";
import { GCD, GCD_SKY130, ISPD18, lefDefFlags, shortName } from "../designs.js";
import { cellroute, placed, type Summary, scratchFile } from "../programs.js";
import type { Section } from "../section.js";
import { type Row, table, versus, whole } from "../table.js";
import { type DetailedResult, tritonRoute } from "../triton-route.js";

/** The guides that come with a design, and whose they are. */
const OWN_GUIDES: Readonly<Record<string, readonly [by: string, path: string]>> = {
  [ISPD18]: ["The contest's", "ispd18_test1/ispd18_test1.input.guide"],
  [GCD]: ["OpenROAD's", "gcd_ng45/gcd.guideok"],
};

function rowOf(name: string, real: DetailedResult, estimate?: Summary, base?: [DetailedResult, Summary]): Row {
  const [realBase, estimateBase] = base ?? [];
  return [
    name,
    versus(real.wire, realBase?.wire),
    estimate ? versus(estimate.detailedWirelength, estimateBase?.detailedWirelength) : "",
    versus(real.vias, realBase?.vias),
    estimate ? versus(estimate.detailedVias, estimateBase?.detailedVias) : "",
    `${real.violations[1] ?? 0}, ${real.violations.at(-1)}`,
    whole(real.seconds),
  ];
}

function designRows(design: string): Row[] {
  const { lef, def } = sharedLefDef(design);
  const guide = scratchFile("routes.guide");
  const routed = (placement: string): [DetailedResult, Summary] => {
    const estimate = cellroute("route", ...lefDefFlags(design, placement), "-o", guide);
    return [tritonRoute(lef, placement, guide), estimate];
  };
  const rows: Row[] = [];
  if (design in OWN_GUIDES) {
    const [by, path] = OWN_GUIDES[design];
    rows.push(rowOf(by, tritonRoute(lef, def, sharedPath(`data/lefdef/${path}.gz`))));
  }
  const given = routed(def);
  rows.push(rowOf("`route`", ...given));
  const optimized = placed("optimize", ...lefDefFlags(design), "--guide", guide);
  rows.push(rowOf("`optimize`", tritonRoute(lef, optimized.output, guide), optimized, given));
  rows.push(rowOf("`place`, `route`", ...routed(placed("place", ...lefDefFlags(design)).output), given));
  return rows.map((row, i) => [i === 0 ? shortName(design) : "", ...row]);
}

export const detailed: Section = {
  name: "detailed",
  title: "After a detailed router",
  method: `Standalone TritonRoute (758cdac), on one thread, beside Cellroute's estimates. Violations are those after pass 2, and
at the end.`,
  seconds: 500,
  needs: ["data/lefdef", "$TRITONROUTE"],
  *measure(isSmoke) {
    const header = ["Design", "Guides", "Wire µm", "Estimate", "Vias", "Estimate", "Violations", "Router's seconds"];
    yield table(header, (isSmoke ? [GCD] : [ISPD18, GCD, GCD_SKY130]).flatMap(designRows));
  },
};
