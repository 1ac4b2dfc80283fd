import type { LayoutDesign, Placement, Row } from "@cellroute/db";
import type { Spans } from "./spans.js";

/** The kernels keep the gaps that a pair of cells allows as the bits of a word. */
export const LONGEST_REACH = 31;

/** The rows that a cell stands on. */
export interface RowStack {
  /** The lowest. */
  readonly row: Row;
  readonly count: number;
  /** Of all together. */
  readonly height: number;
}

/** A cell on one side of a gap. */
export interface Neighbour {
  readonly kind: number;
  /** Whether its left and right edges have changed places. */
  readonly isFlipped: boolean;
}

/** A rule on the free sites between neighbours in a row. */
export interface GapCheck {
  /** A gap of this many sites or more is always allowed. At most 31. */
  readonly reach: number;
  /** A side is `undefined` for the end of a row, a blockage, or a cell that has no kind. */
  allows(left: Neighbour | undefined, right: Neighbour | undefined, sites: number): boolean;
}

/**
 * What one rule demands of standard cells. The checks are asked about a *kind* of cell, so that they can be turned into
 * tables for the kernels.
 */
export interface RuleChecks {
  /** Whether a cell must not be moved for the sake of a better result. */
  holds?(cell: number): boolean;
  /** Any number that the checks below understand, or `undefined` for a cell that they do not concern. @defaultValue its master */
  kindOf?(cell: number): number | undefined;
  allowsRow?(kind: number, stack: RowStack, orientation: number): boolean;
  /** `x` is the cell's left edge, and `row` the lowest that it stands on. */
  allowsSite?(kind: number, row: Row, x: number, orientation: number): boolean;
  /**
   * Says the same for a whole row at once, and far faster: where the cell's left edge may not be. Rows that are alike
   * should get the very same array.
   */
  closedSpans?(kind: number, row: Row, orientation: number): Spans;
  readonly gaps?: GapCheck;
  /** Whether a placement that breaks the rule is still legal. The legalizer drops such rules if they leave no room. */
  readonly isAdvisory?: boolean;
}

/**
 * A rule on where cells may stand. The legalizer, detailed placement, `optimize` and `relieve` all keep it. `start` is
 * the placement that the engine begins with.
 *
 * @example
 * const offTheBottomRow: PlacementRule = ({ layout }) => ({
 *   allowsRow: (_master, { row }) => row.bottom > layout.rows[0].bottom,
 * });
 */
export type PlacementRule = (design: LayoutDesign, start: Placement) => RuleChecks;
