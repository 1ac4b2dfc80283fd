import type { CellId, NetId } from "./netlist.js";

export type FaultKind =
  /** A fixed cell has moved, or is listed as moved. */
  | "fixed-cell"
  | "too-many-moves"
  /** A place, node or listed cell does not exist. */
  | "outside-grid"
  /** A segment changes more than one of row, column and layer. */
  | "diagonal"
  /** A wire runs across its layer's direction. */
  | "direction"
  /** A wire runs below its net's minimum layer. */
  | "min-layer"
  /** A wire runs outside the layers that are open to wires. */
  | "layer-range"
  | "voltage-area"
  | "unplaced"
  /** A standard cell is not wholly on rows of its height and site, or a macro not within the die. */
  | "off-row"
  | "off-site"
  /** A macro is off the manufacturing grid. */
  | "off-grid"
  /** A cell is on its side, its power rails are not those of its row, or it lacks the symmetry to be turned as it is. */
  | "orientation"
  /** A cell's metal is on or too near special wiring, fixed wiring or a fill. */
  | "pin-short"
  /** A special wire lies over a cell's pins. */
  | "pin-access"
  | "edge-spacing"
  /** One site is free beside a cell, and no filler is that narrow. */
  | "one-site-gap"
  | "overlap"
  | "blockage"
  /** A cell is outside its own region, or inside the fence of others. */
  | "fence"
  /** A cell is further from its initial place than is allowed. */
  | "too-far"
  /** A net's pins are not all connected. */
  | "open"
  /** No route guide lies over a pin. */
  | "uncovered-pin"
  /** A node's demand exceeds its supply. */
  | "overflow";

/** One broken rule, and where. */
export interface Fault {
  readonly kind: FaultKind;
  /** Uses the design's names, and counts rows, columns and layers from 1. */
  readonly message: string;
  readonly cell?: CellId;
  readonly net?: NetId;
  readonly node?: number;
}

export interface Verdict {
  /** Whether there is no fault. */
  readonly valid: boolean;
  /** Net weight x layer weight, summed over the distinct nodes of every net. */
  readonly length: number;
  /** The cells that count against the move limit. */
  readonly moved: number;
  /** Demand over supply, summed over the grid. */
  readonly overflow: number;
  /** Those of the placement first, then those of each net, then overflow by node. */
  readonly faults: readonly Fault[];
}
