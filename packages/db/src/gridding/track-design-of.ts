import { CellrouteError } from "../errors.js";
import { Direction, type GridSize } from "../grid.js";
import type { Gcells, LayoutDesign, Metal, Placement, RoutingLayer } from "../layout.js";
import { type BoxVisitor, PlacedShapes } from "../placed-shapes.js";
import { spreadingOf } from "../routing/spreading-of.js";
import type { TrackDesign, TrackRules } from "../track-design.js";
import { chooseGcells, trackPitch, typicalPitch } from "./gcells.js";
import { findAccess } from "./pin-access.js";
import { TrackMap } from "./track-map.js";

/** The ICCAD 2019 contest's weights: a via costs 4, and a pitch of wire 0.5. */
const PITCHES_PER_VIA = 8;
const MOST_TRACKS_PER_WIRE = 1000;

export interface GridOptions {
  /** The side of a gcell, in database units. @defaultValue the file's own gcells, or else 15 tracks */
  readonly gcellSize?: number;
  /** The lowest layer for wires, counted from 0. @defaultValue 1, or 0 where that would leave only one direction */
  readonly lowestLayer?: number;
  /** @defaultValue the top layer that has tracks */
  readonly highestLayer?: number;
  /** By layer: the share of its tracks, from 0 to 1, to leave unused. @defaultValue none */
  readonly layerAdjustment?: ArrayLike<number>;
  /** @deprecated The released name of `layerAdjustment`, which it overrides. */
  readonly reserve?: ArrayLike<number>;
}

/**
 * The routing problem of a placed layout. Its nets and pins have the netlist's ids.
 *
 * @throws CellrouteError `invalid-option` for options that leave no way to route, or `limit-exceeded`.
 * @example
 * const routes = await trackRouter.route(trackDesignOf(design, design.initial, { layerAdjustment: [0, 0.3, 0.3] }));
 */
export function trackDesignOf(
  design: LayoutDesign,
  placement: Placement = design.initial,
  options: GridOptions = {},
): TrackDesign {
  const { metal, die } = design.layout;
  if (!metal || metal.layers.length === 0)
    throw new CellrouteError("invalid-option", "the design has no routing layers");
  const { gcellSize } = options;
  if (gcellSize !== undefined && !(Number.isInteger(gcellSize) && gcellSize > 0)) {
    throw new CellrouteError("invalid-option", `a gcell cannot be ${gcellSize} database units wide`);
  }
  const gcells = chooseGcells(die, metal, gcellSize);
  const size = { rows: gcells.yEdges.length - 1, columns: gcells.xEdges.length - 1, layers: metal.layers.length };
  const range = layerRange(metal, design.names.layers, options);
  const shares = metal.layers.map((_, layer) => {
    const adjustment = (options.reserve ?? options.layerAdjustment)?.[layer] ?? 0;
    if (!(adjustment >= 0 && adjustment <= 1)) {
      throw new CellrouteError("invalid-option", `a layer adjustment cannot be ${adjustment}`);
    }
    return layer < range.lowestLayer || layer > range.highestLayer ? 0 : 1 - adjustment;
  });
  const shapes = new PlacedShapes(design, placement);
  return {
    grid: {
      ...size,
      layerDirection: Uint8Array.from(metal.layers, ({ direction }) => direction),
      layerWeight: new Float64Array(size.layers).fill(1),
      capacity: { kind: "edge", tracks: countTracks(metal, shapes, placement.x.length, { size, gcells, shares }) },
    },
    gcells,
    names: design.names,
    access: findAccess(design, shapes, size, gcells),
    netWeight: design.netlist.netWeight,
    rules: {
      ...range,
      spreading: spreadingOf({ ...range, gcells, shares, pitch: typicalPitch(metal) }),
      ...demandRules(metal, gcells, shares),
    },
  };
}

function layerRange({ layers }: Metal, names: readonly string[], options: GridOptions) {
  const runBothWays = (some: Metal["layers"]) => new Set(some.map(({ direction }) => direction)).size > 1;
  const hasTracks = ({ tracks }: RoutingLayer) => tracks.length > 0;
  // Where the tracks leave no way to route, the result says so by its overflow.
  const isUsable = runBothWays(layers.slice(options.lowestLayer).filter(hasTracks)) ? hasTracks : () => true;
  const { highestLayer = layers.findLastIndex(isUsable) } = options;
  const { lowestLayer = runBothWays(layers.slice(1, highestLayer + 1).filter(isUsable)) ? 1 : 0 } = options;
  const refuse = (reason: string) => new CellrouteError("invalid-option", reason);
  for (const layer of [lowestLayer, highestLayer]) if (!layers[layer]) throw refuse(`there is no layer ${layer}`);
  const range = `${names[lowestLayer]} to ${names[highestLayer]}`;
  if (lowestLayer > highestLayer) throw refuse(`the layers ${range} are the wrong way round: give the lower first`);
  if (!runBothWays(layers.slice(lowestLayer, highestLayer + 1)))
    throw refuse(`the layers ${range} all run one way, and wires need both`);
  return { lowestLayer, highestLayer };
}

interface Gridding {
  readonly size: GridSize;
  readonly gcells: Gcells;
  /** By layer: the share of its tracks that wires may use. */
  readonly shares: readonly number[];
}

function countTracks(metal: Metal, shapes: PlacedShapes, cells: number, { size, gcells, shares }: Gridding) {
  const maps = metal.layers.map((layer, i) => (shares[i] > 0 ? new TrackMap(layer, gcells) : undefined));
  const blockAt =
    (spacing: number): BoxVisitor =>
    (layer, left, bottom, right, top) =>
      maps[layer]?.block(left, bottom, right, top, spacing);
  const block = blockAt(-1);
  const { layer, box, spacing } = metal.obstacles;
  for (let i = 0; i < layer.length; i++)
    maps[layer[i]]?.block(box[4 * i], box[4 * i + 1], box[4 * i + 2], box[4 * i + 3], spacing?.[i] ?? -1);
  const lowestLayer = shares.findIndex((share) => share > 0);
  for (let cell = 0; cell < cells; cell++) shapes.ofCell(cell, lowestLayer, block, blockAt);
  const tracks = new Int32Array(size.rows * size.columns * size.layers);
  for (const [i, map] of maps.entries()) map?.count(size, i, shares[i], tracks);
  return tracks;
}

/** By rule and layer: a wire's own track, and those on both sides that are too near to it for a default wire. */
function wireTracksOf({ layers, rulePitch, ruleSpacing }: Metal): Int32Array {
  return rulePitch.map((widthAndSpacing, i) => {
    if (widthAndSpacing === 0) return 1;
    const layer = layers[i % layers.length];
    const toNextWire = (widthAndSpacing + (ruleSpacing?.[i] ?? layer.spacing) + layer.width) / 2;
    return Math.min(2 * Math.ceil(toNextWire / trackPitch(layer)) - 1, MOST_TRACKS_PER_WIRE);
  });
}

function demandRules(metal: Metal, { xEdges, yEdges }: Gcells, shares: readonly number[]) {
  const { layers, netRule } = metal;
  const viasPerTrack = Int32Array.from(layers, ({ direction, width, spacing, minArea }, layer) => {
    const edges = direction === Direction.Vertical ? yEdges : xEdges;
    const gcell = (edges[edges.length - 1] - edges[0]) / (edges.length - 1);
    // The end of a via fills this much of one track, and the edges on its two sides share that. The tracks that a
    // layer adjustment takes away have room for their share of the vias.
    const landing = Math.max(2 * width, minArea / width) + spacing;
    return shares[layer] > 0 ? Math.min(Math.ceil((2 * gcell) / landing / shares[layer]), 1000) : 0;
  });
  return {
    viaLength: new Float64Array(layers.length).fill(PITCHES_PER_VIA * typicalPitch(metal)),
    viasPerTrack,
    netRule,
    wireTracks: wireTracksOf(metal),
  } satisfies Partial<TrackRules>;
}
