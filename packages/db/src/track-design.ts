import type { EdgeCapacity, Grid } from "./grid.js";
import type { Gcells } from "./layout.js";
import type { Names } from "./netlist.js";

/** Where each pin can be reached. A route needs one node of each pin. */
export interface PinAccess {
  /** Net `n` owns the pins from `pinStart[n]` up to, not including, `pinStart[n + 1]`. */
  readonly pinStart: Int32Array;
  /** Pin `p` owns the items of `nodes` from `nodeStart[p]` on, likewise. One that has none needs no wire. */
  readonly nodeStart: Int32Array;
  readonly nodes: Int32Array;
}

/** A cost for an edge that is filling up. It steers wires to emptier edges and layers, and never counts as overflow. */
export interface Spreading {
  /** By layer: what its wire costs, over its length. */
  readonly layerCost: Float64Array;
  /** By layer: what a wire pays more on a full edge, in steps to the next gcell. It goes with the square of the load. */
  readonly fullCost: Float64Array;
  /** By layer: the tracks that a pin's own wire takes of each edge at its gcell, for a pin up to the lowest layer. */
  readonly pinTracks: Float64Array;
}

export interface TrackRules {
  /** Wires run on these layers and those between. Vias reach pins on the others. */
  readonly lowestLayer: number;
  readonly highestLayer: number;
  /** By layer: the length of wire that costs as much as a via up from it. At 0 the two layers are one, and no via counts. */
  readonly viaLength: Float64Array;
  /** By layer: this many ends of vias, at the two nodes of an edge together, take one of its tracks. 0 for never. */
  readonly viasPerTrack: Int32Array;
  /** By net: its row in `wireTracks`. Row 0 is the default rule. */
  readonly netRule: Int32Array;
  /** By rule and layer: how much of an edge's capacity one wire takes, from 1 up. */
  readonly wireTracks: Int32Array;
  /** For routes that a detailed router will follow. */
  readonly spreading?: Spreading;
  /** As in ISPD 2008: a step that a net lists twice counts twice, and wire apart from its pins is a fault. */
  readonly countsEverySegment?: boolean;
}

/** Pins on a grid whose edges count tracks: the problem of global routing. */
export interface TrackDesign {
  readonly grid: Grid<EdgeCapacity>;
  /** Length runs from the centre of one gcell to the centre of the next. */
  readonly gcells: Gcells;
  readonly names: Pick<Names, "nets" | "layers">;
  readonly access: PinAccess;
  readonly netWeight: Float64Array;
  readonly rules: TrackRules;
}
