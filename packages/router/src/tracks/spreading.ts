// The costs of `rules.spreading`, as `assembly/spreading.ts` has them, for the patterns and for routes that no kernel holds.
import { edgeLoadOf, type Routes, type Spreading, type TrackDesign } from "@cellroute/db";
import { MOST_CONGESTION_COST, UNIT } from "../../build/tracks.js";
import { positiveMedian } from "../prepare/cost-table.js";
import { trackModel } from "./track-model.js";

/** In steps: what a wire pays on an edge with this share of its tracks taken. */
export const congestionCost = ({ fullCost }: Spreading, layer: number, share: number) =>
  Math.min(fullCost[layer] * share * share, MOST_CONGESTION_COST / UNIT);

/** What the router minimizes, overflow apart, as weighted length: wire, vias, and the congestion of every edge. */
export function searchCostOf(design: TrackDesign, routes: Routes): number {
  const { grid, netWeight, rules } = design;
  const { columns, layers } = grid;
  const { costs, stepLength, tracks } = trackModel(design);
  let cost = 0;
  for (let net = 0; net < netWeight.length; net++) {
    for (let i = routes.segmentStart[net]; i < routes.segmentStart[net + 1]; i++) {
      const [low, high] = [Math.min(routes.from[i], routes.to[i]), Math.max(routes.from[i], routes.to[i])];
      const stride = high - low < layers ? 1 : high - low < columns * layers ? layers : columns * layers;
      for (let node = low; node < high; node += stride) {
        cost += netWeight[net] * costs[(stride === 1 ? layers : 0) + (node % layers)];
      }
    }
  }
  if (!rules.spreading) return cost;
  const load = edgeLoadOf(design, routes);
  let congestion = 0;
  for (let node = 0; node < load.length; node++) {
    // Each track pays for those that were taken before it.
    for (let left = tracks[node] > 0 ? load[node] : 0; left > 0; left--) {
      const part = Math.min(left, 1);
      congestion += part * congestionCost(rules.spreading, node % layers, (left - part / 2) / tracks[node]);
    }
  }
  return cost + congestion * stepLength * positiveMedian(netWeight);
}
