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
  /** A cell is on its side, its power rails are not those of its row, or it lacks the symmetry to be turned as it is. */
  | "orientation"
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

/** Narrower than a {@link FaultKind}. The kinds are a closed list that programs may switch on, and this one grows. */
export type FaultRule =
  /** An `off-site` macro is off the manufacturing grid. */
  | "off-grid"
  /** An `off-site` cell leaves one site free, and no filler is that narrow. */
  | "one-site-gap"
  /** The `overlap` is that of a cell's metal with special wiring, fixed wiring or a fill, or with their spacing. */
  | "pin-short"
  /** The `overlap` is that of a cell with the spacing that the edge of another needs. */
  | "edge-spacing"
  /** The `blockage` is a special wire over a cell's pins. */
  | "pin-access";

/** One broken rule, and where. */
export interface Fault {
  readonly kind: FaultKind;
  readonly rule?: FaultRule;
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
