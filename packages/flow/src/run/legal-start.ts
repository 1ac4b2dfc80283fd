// What a step does about the faults that its input has, and those that its result is left with.
import {
  CellrouteError,
  checkPlacement,
  type Fault,
  judgeLayout,
  type LayoutDesign,
  type Placement,
  type PlacementLimits,
} from "@cellroute/db";
import { kindOf, kindsOf } from "../metrics/validity.js";
import type { Warn } from "../warning.js";

export const isLackOfRoom = (error: unknown): error is CellrouteError =>
  error instanceof CellrouteError && error.code === "does-not-fit";

/** The first of some faults, and how many more there are. */
export const firstOf = ([first, ...others]: readonly Fault[]) =>
  others.length > 0 ? `${first.message}, and ${others.length} more` : first.message;

/** A legal placement to start from, if there is room and the limits allow one. If not, the faults stay for now. */
export async function legalStart(
  design: LayoutDesign,
  { start, keep, limits }: { start: Placement; keep?: Uint8Array; limits?: PlacementLimits },
  warn: Warn,
): Promise<Placement> {
  const { faults } = checkPlacement(design, start);
  if (faults.length === 0) return start;
  const problem = `the placement is not legal (${firstOf(faults)})`;
  const leaveIllegal = (reason: string) => {
    warn({ code: "left-illegal", message: `${problem}, and ${reason}` });
    return start;
  };
  const { legalizer } = await import("@cellroute/placer");
  try {
    const legal = await legalizer.place(design, { start, keep });
    if (judgeLayout(design, legal, limits).faults.some(({ kind }) => kind === "too-far" || kind === "too-many-moves"))
      return leaveIllegal("legalizing it would pass the limits on moves");
    warn({ code: "legalized-first", message: `${problem}, so it is legalized first` });
    return legal;
  } catch (error) {
    if (!isLackOfRoom(error)) throw error;
    return leaveIllegal(`it cannot be legalized: ${error.message}`);
  }
}

/** For a step that moves no cell. */
export function warnIfIllegal(design: LayoutDesign, warn: Warn): void {
  const { legal, faults } = checkPlacement(design);
  if (!legal)
    warn({ code: "left-illegal", message: `the placement is not legal (${firstOf(faults)}), and is routed as it is` });
}

const keyOf = (fault: Fault) => `${kindOf(fault)} ${fault.cell}`;

/** Tells which of some faults a cell did not have among the given ones. */
export function newAmong(given: readonly Fault[]): (faults: readonly Fault[]) => Fault[] {
  const known = new Set(given.map(keyOf));
  return (faults) => faults.filter((fault) => !known.has(keyOf(fault)));
}

/** One warning for each kind. With `isResult`, it says how many the design's own placement lacked. */
export function warnOfAdvisories(
  design: LayoutDesign,
  advisories: readonly Fault[] = [],
  isResult: boolean,
  warn: Warn,
): void {
  if (advisories.length === 0) return;
  const newOnes = isResult ? newAmong(checkPlacement(design).advisories) : undefined;
  for (const kind of kindsOf(advisories)) {
    const own = advisories.filter((advisory) => kindOf(advisory) === kind);
    const added = newOnes?.(own).length;
    const origin = added === undefined ? "" : added === 0 ? " (as in the input)" : ` (${added} not in the input)`;
    warn({ code: "advisory", message: `${firstOf(own)}${origin}: this is legal, but a later tool may refuse it` });
  }
}
