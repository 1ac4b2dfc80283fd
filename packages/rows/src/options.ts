import type { PlacementRule } from "./rule.js";

/** What a caller adds to a layout's own rules. */
export interface RowOptions {
  /** By cell: 1 for one to leave where it stands. */
  readonly keep?: Uint8Array;
  /** The sites to hold free on each side of every standard cell that may move. @defaultValue 0 */
  readonly padding?: number;
  /** By cell: further sites to hold free, on both sides together. An odd one goes to the right. */
  readonly cellPadding?: ArrayLike<number>;
  /** Rules to keep beside the standard ones. */
  readonly rules?: readonly PlacementRule[];
  /** Keeps only what a legal placement needs. @defaultValue false */
  readonly dropAdvisories?: boolean;
}

/** In sites, on both sides together. */
export const paddingOf = ({ padding = 0, cellPadding }: RowOptions, cell: number) =>
  2 * padding + (cellPadding?.[cell] ?? 0);
