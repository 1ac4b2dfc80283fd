// The costs that make guides which a detailed router follows well. They are tuned on results of TritonRoute.
import type { Gcells } from "../layout.js";
import type { Spreading } from "../track-design.js";

/** Every pin is reached through the lowest layer for wires, and most violations lie there. */
const LOWEST_LAYER_COST = 1.1;
/** Each layer above the first few costs this much more, so that the top ones, meant for power and pads, come last. */
const UPPER_LAYERS = { after: 4, rise: 0.04 };
/** In steps from one gcell to the next. */
const FULL_COST = 0.5;
/** In track pitches: the wire that a pin is taken to need of the lowest layer for wires, and of the next. */
const PIN_WIRE = [18, 3];

interface Resources {
  readonly gcells: Gcells;
  readonly pitch: number;
  readonly lowestLayer: number;
  /** By layer: the share of its tracks that wires may use. */
  readonly shares: readonly number[];
}

/** `level` counts from the lowest layer for wires. */
const layerCostOf = (level: number) =>
  level === 0 ? LOWEST_LAYER_COST : 1 + UPPER_LAYERS.rise * Math.max(0, level + 1 - UPPER_LAYERS.after);

export function spreadingOf({ gcells: { xEdges }, pitch, lowestLayer, shares }: Resources): Spreading {
  const gcell = (xEdges[xEdges.length - 1] - xEdges[0]) / (xEdges.length - 1);
  return {
    layerCost: Float64Array.from(shares, (_, layer) => layerCostOf(layer - lowestLayer)),
    // The cost follows the load on all tracks, so a layer adjustment does not spread the wires twice.
    fullCost: Float64Array.from(shares, (share) => FULL_COST * share ** 2),
    pinTracks: Float64Array.from(shares, (_, layer) =>
      Math.min(1, ((PIN_WIRE[layer - lowestLayer] ?? 0) * pitch) / (2 * gcell)),
    ),
  };
}
