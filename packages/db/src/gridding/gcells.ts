import { CellrouteError } from "../errors.js";
import { type Rect, upperBound } from "../geometry.js";
import type { Gcells, Metal, RoutingLayer } from "../layout.js";
import { LIMITS } from "../limits.js";

const TRACKS_PER_GCELL = 15;

/** The median of the second to fourth layers, as OpenROAD takes it. */
function medianPitch(layers: Metal["layers"], pitchOf: (layer: RoutingLayer) => number): number {
  const pitches = (layers.length > 1 ? layers.slice(1, 4) : layers).map(pitchOf).sort((a, b) => a - b);
  return pitches[(pitches.length - 1) >> 1];
}

/** The pitch that the technology gives most wires: the median of the second to fourth layers'. */
export function typicalPitch({ layers }: Metal): number {
  return medianPitch(layers, ({ pitch }) => pitch);
}

/** The mean step of a layer's tracks, which a floorplan may lay at another pitch than the technology's. */
export function trackPitch({ tracks, pitch }: RoutingLayer): number {
  const steps = tracks.length - 1;
  const mean = steps > 0 ? (tracks[steps] - tracks[0]) / steps : pitch;
  // Tracks lie on whole units, so those of a fractional pitch are a little uneven.
  return !Number.isInteger(pitch) && Math.abs(mean - pitch) < 1 ? pitch : Math.floor(mean);
}

/** The borders of gcells of one size, from `low` on. The last takes in what is left over, so that none is a sliver. */
export function evenEdges(low: number, high: number, step: number): Int32Array {
  const count = countOf(high - low, step);
  return Int32Array.from({ length: count + 1 }, (_, i) => (i < count ? low + i * step : high));
}

const countOf = (length: number, step: number) => Math.max(1, Math.floor(length / step));

/** Gcells of `size`; or with none given, the file's own, or else of 15 tracks. They cover the die exactly. */
export function chooseGcells(die: Rect, metal: Metal, size: number | undefined): Gcells {
  const step = size ?? TRACKS_PER_GCELL * medianPitch(metal.layers, trackPitch);
  const given = size === undefined ? metal.gcells : undefined;
  const columns = given ? given.xEdges.length - 1 : countOf(die.right - die.left, step);
  const rows = given ? given.yEdges.length - 1 : countOf(die.top - die.bottom, step);
  const layers = metal.layers.length;
  if (columns > LIMITS.columns || rows > LIMITS.rows || rows * columns * layers > LIMITS.nodes) {
    const limits = `${LIMITS.columns} x ${LIMITS.rows} gcells and ${LIMITS.nodes} nodes`;
    const reason = `a grid of ${columns} x ${rows} x ${layers} is over the limit of ${limits}: choose larger gcells`;
    throw new CellrouteError("limit-exceeded", reason);
  }
  return given ?? { xEdges: evenEdges(die.left, die.right, step), yEdges: evenEdges(die.bottom, die.top, step) };
}

/** The gcell along one axis that holds a coordinate, or the nearest one. A border belongs to the gcell after it. */
export function gcellAt(edges: Int32Array, coordinate: number): number {
  // Gcells are mostly of one size, which spares the search.
  const guess = ((coordinate - edges[0]) / (edges[1] - edges[0])) | 0;
  if (guess >= 0 && guess < edges.length - 1 && edges[guess] <= coordinate && coordinate < edges[guess + 1])
    return guess;
  return Math.max(0, Math.min(upperBound(edges, coordinate) - 1, edges.length - 2));
}

/** The last gcell that a span reaches into: one that only touches the next border does not cross it. */
export function lastGcellOf(edges: Int32Array, low: number, high: number): number {
  return gcellAt(edges, Math.max(low, high - 0.5));
}
