import type { Boxes, Rect, Shapes } from "./geometry.js";
import type { Names, Netlist } from "./netlist.js";
import type { Technology } from "./technology.js";

export const MasterKind = {
  /** A standard cell, which stands in rows. */
  Core: 0,
  /** A standard cell that only fills a gap. */
  Filler: 1,
  /** A macro or a pad. */
  Block: 2,
  /** Takes no room: an I/O pin, or a cover. */
  Terminal: 3,
} as const;

/** As bits. A master that is symmetric in `Y` may be flipped left and right, and one in `X` top and bottom. */
export const Symmetry = { Y: 1, X: 2, R90: 4 } as const;

export const Rail = { Unknown: 0, Ground: 1, Power: 2 } as const;

export const NetUse = { Signal: 0, Clock: 1, Supply: 2 } as const;

/** What a shape among the obstacles is. All but a blockage are metal, which the pins of cells keep clear of. */
export const ObstacleKind = { Blockage: 0, SpecialWire: 1, ViaOrFill: 2, FixedWiring: 3 } as const;

/** A stretch of a master's left or right edge, with its `LEF58_EDGETYPE`. */
export interface CellEdge {
  readonly side: "left" | "right";
  readonly type: string;
  readonly bottom: number;
  readonly top: number;
}

/** The least distance between two facing edges of these types. */
export interface EdgeSpacing {
  readonly types: readonly [string, string];
  readonly spacing: number;
  /** Whether only this very distance is forbidden. */
  readonly isExact: boolean;
  readonly mayAbut: boolean;
  /** Whether it is a preference. */
  readonly isSoft: boolean;
}

/** Margins that standard cells keep round a macro. They are given for orientation N, and move and turn with it. */
export interface Halo extends Rect {
  readonly cell: number;
  readonly hard: boolean;
}

/** One item for each master. Shapes are given for orientation N, from the lower left corner. */
export interface MasterShapes {
  /** A {@link MasterKind}. */
  readonly kind: Uint8Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
  readonly symmetry: Uint8Array;
  /** The {@link Rail} along the bottom edge. */
  readonly bottomRail: Uint8Array;
  readonly obstructions: Shapes;
  /** Its site in the design's technology, or -1 if it names none. */
  readonly site?: Int32Array;
  /** Of a macro that does not fill its box: rectangles that do not overlap. Any other master has none. */
  readonly outline?: readonly (readonly Rect[])[];
  /** Those that an edge spacing concerns. */
  readonly edges?: readonly (readonly CellEdge[])[];
}

/** One item for each library pin. */
export interface PinShapes {
  /** The point that HPWL measures from: the centre of the pin's bounding box. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A {@link NetUse}. */
  readonly use: Uint8Array;
  /** 1 for a pin that drives its net. */
  readonly drives: Uint8Array;
  readonly metal: Shapes;
}

export interface Row {
  readonly left: number;
  readonly bottom: number;
  readonly height: number;
  /** From one site to the next. */
  readonly step: number;
  readonly sites: number;
  readonly orientation: number;
  /** Its site in the design's technology. */
  readonly site?: number;
}

export interface PlacementBlockage extends Rect {
  /** Only a hard blockage is a rule. Global placement respects the others too. */
  readonly hard: boolean;
  /** The share of it that cells may fill. */
  readonly density: number;
  /** Whether the file calls it partial. One that is neither that nor hard is soft. */
  readonly isPartial?: boolean;
}

/** `names.areas` names the regions. */
export interface Region {
  /** A fence holds its cells in and all others out, an `inside` region only holds its own in, and a guide is a preference. */
  readonly kind: "fence" | "inside" | "guide";
  readonly rects: readonly Rect[];
}

export interface RoutingLayer {
  /** A `Direction`. */
  readonly direction: number;
  readonly pitch: number;
  readonly width: number;
  readonly spacing: number;
  /** The least area of a piece of metal, or 0. */
  readonly minArea: number;
  /** The centre lines of the tracks that run along its direction, ascending. With none, it carries no wire. */
  readonly tracks: Int32Array;
}

/** The borders of the gcells, ascending: one more than there are columns, and rows. */
export interface Gcells {
  readonly xEdges: Int32Array;
  readonly yEdges: Int32Array;
}

/** The detailed wiring that a design came with: centre lines, and vias as points on their lower layer. */
export interface Wiring {
  readonly wires: Shapes;
  readonly vias: Shapes;
  /** By net: 1 if any of its wiring is fixed. */
  readonly fixed: Uint8Array;
}

/** What a layout offers to wires. */
export interface Metal {
  readonly layers: readonly RoutingLayer[];
  /** The file's own gcells, if it has any. */
  readonly gcells?: Gcells;
  /** What no new wire may touch, cells apart: blockages, power wiring, fixed wiring and fills. */
  readonly obstacles: Boxes;
  /** By obstacle: an {@link ObstacleKind}. One that has none is a blockage. */
  readonly obstacleKind?: Uint8Array;
  /** By net: its row in `rulePitch`. Row 0 is the default rule. */
  readonly netRule: Int32Array;
  /** By rule and layer: a wire's width and spacing together, or 0 for the default. */
  readonly rulePitch: Int32Array;
  /** The part of each `rulePitch` that is spacing. @defaultValue the layer's spacing */
  readonly ruleSpacing?: Int32Array;
  readonly wiring: Wiring;
}

/** The geometry of a design, in database units. */
export interface Layout {
  /** 1 for a format that has no microns. */
  readonly unitsPerMicron: number;
  /** The bounding box. What lies within it and outside a die of another shape is covered by blockages. */
  readonly die: Rect;
  readonly masters: MasterShapes;
  readonly pins: PinShapes;
  readonly rows: readonly Row[];
  /** Whether cells have to be the right way up for their rows. */
  readonly hasPowerRails: boolean;
  /** Whether macros that may move have to stand on rows and sites, as standard cells do. */
  readonly hasMacrosOnRows?: boolean;
  /** With the halos of fixed cells. */
  readonly blockages: readonly PlacementBlockage[];
  /** Of the macros that may move. */
  readonly halos?: readonly Halo[];
  readonly edgeSpacings?: readonly EdgeSpacing[];
  /** The widths of the narrowest filler and standard cell in the whole library, used or not. */
  readonly narrowest?: { readonly filler?: number; readonly cell?: number };
  readonly regions: readonly Region[];
  /** The region of each cell, or -1. */
  readonly cellRegion: Int32Array;
  /**
   * By cell: 1 for one that is in `cellFixed` only since its place matters: a pad, end cap or tap, or one that is tied to
   * wiring or a blockage that cannot follow it. It still has to be on its rows.
   */
  readonly cellAnchored?: Uint8Array;
  /** A {@link NetUse} for each net. */
  readonly netUse: Uint8Array;
  /** Absent from a format that has no routing layers. */
  readonly metal?: Metal;
}

/** Where every cell stands. */
export interface Placement {
  /** The lower left corner of the cell as it is turned. Whole numbers, once the placement is legal. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly orientation: Uint8Array;
  /** 0 for a cell that has no place. */
  readonly placed: Uint8Array;
}

/** A netlist seen as geometry. An I/O pin is a fixed cell of no size, with a master of its own. */
export interface LayoutDesign {
  readonly netlist: Netlist;
  readonly names: Names;
  readonly layout: Layout;
  readonly initial: Placement;
  /** In the layout's units. Absent from a design that no LEF describes. */
  readonly technology?: Technology;
}
