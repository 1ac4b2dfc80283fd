import { type FaultKind, type GridDesign, type Solution, scoreOf, type Verdict } from "@cellroute/db";
import { detailsOf, type Validity } from "./validity.js";

/** For these, the contests' evaluators still measure a solution. For any other fault they reject the file outright. */
const MEASURED_KINDS: readonly FaultKind[] = ["overflow", "open", "voltage-area"];

/** Of a solution to an ICCAD case. `faults` is what the contests' evaluators would say. */
export interface CaseMetrics extends Validity {
  /** The weighted length of the case as it was given, and of the solution. */
  readonly initial: number;
  readonly final: number;
  readonly score: number;
  readonly moved: number;
  readonly maxMoves: number;
  readonly overflow: number;
}

/** The first kind that rejects the file, or else all the measured ones. */
function contestKinds(kinds: readonly FaultKind[]): FaultKind[] {
  if (kinds.includes("too-many-moves")) return ["too-many-moves"];
  const rejection = kinds.find((kind) => !MEASURED_KINDS.includes(kind));
  return rejection ? [rejection] : MEASURED_KINDS.filter((kind) => kinds.includes(kind));
}

export function caseMetrics({ rules }: GridDesign, initial: Verdict, final: Verdict): CaseMetrics {
  return {
    valid: final.valid,
    faults: contestKinds(final.faults.map(({ kind }) => kind)),
    initial: initial.length,
    final: final.length,
    score: scoreOf(initial, final),
    moved: final.moved,
    maxMoves: rules.maxMoves,
    overflow: final.overflow,
    faultDetails: detailsOf(final.faults),
  };
}

/** The steps from one node to the next that the segments take: along a layer, and between layers. */
export function countSteps({ grid: { columns, layers } }: GridDesign, { routes: { from, to } }: Solution) {
  let wirelength = 0;
  let vias = 0;
  for (let segment = 0; segment < from.length; segment++) {
    const apart = Math.abs(to[segment] - from[segment]);
    if (apart < layers) vias += apart;
    else wirelength += apart / (apart < columns * layers ? layers : columns * layers);
  }
  return { wirelength, vias };
}
