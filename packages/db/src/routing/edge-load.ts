import type { Routes } from "../design.js";
import { Direction } from "../grid.js";
import type { TrackDesign } from "../track-design.js";
import { NetSteps, StepDirection, strideOfWay } from "./net-steps.js";

export const NOT_WIRED = -1;

/**
 * By pin: the node at which its net's route reaches it, or else its first node. `NOT_WIRED` for a pin that needs no
 * wire. `visit` gets the steps of each net that has some.
 */
export function reachedNodes(
  { grid, access: { pinStart, nodeStart, nodes } }: TrackDesign,
  routes: Routes,
  visit: (net: number, steps: Int32Array) => void,
): Int32Array {
  const netSteps = new NetSteps(grid, routes);
  const reached = new Int32Array(nodeStart.length - 1).fill(NOT_WIRED);
  /** By node: the last net whose route is there, counted from 1. */
  const routedBy = new Int32Array(grid.capacity.tracks.length);
  for (let net = 0; net + 1 < pinStart.length; net++) {
    const steps = netSteps.of(net);
    for (let i = 0; i < steps.length; i++) {
      const node = Math.floor(steps[i] / 3);
      routedBy[node] = routedBy[node + strideOfWay(grid, steps[i] % 3)] = net + 1;
    }
    if (steps.length > 0) visit(net, steps);
    let wired = 0;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      if (nodeStart[pin] === nodeStart[pin + 1]) continue;
      let i = nodeStart[pin + 1] - 1;
      while (i > nodeStart[pin] && routedBy[nodes[i]] !== net + 1) i--;
      reached[pin] = nodes[i];
      wired++;
    }
    if (wired < 2) reached.fill(NOT_WIRED, pinStart[net], pinStart[net + 1]);
  }
  return reached;
}

/** The same as `edgeLoadOf`, with the nodes of `reachedNodes`. */
export function loadAndPinsOf(design: TrackDesign, routes: Routes) {
  const { grid, rules } = design;
  const { columns, layers, layerDirection } = grid;
  const load = new Float32Array(grid.capacity.tracks.length);
  const reached = reachedNodes(design, routes, (net, steps) => {
    for (let i = 0; i < steps.length; i++) {
      const node = Math.floor(steps[i] / 3);
      if (steps[i] % 3 !== StepDirection.Via)
        load[node] += rules.wireTracks[rules.netRule[net] * layers + (node % layers)];
    }
  });
  const pinTracks = rules.spreading?.pinTracks ?? [];
  for (const node of reached) {
    if (node === NOT_WIRED || node % layers > rules.lowestLayer) continue;
    const place = Math.floor(node / layers);
    for (let layer = rules.lowestLayer; pinTracks[layer] > 0; layer++) {
      // At the border of the die there is no edge behind, and the one ahead takes both shares.
      const back =
        layerDirection[layer] === Direction.Vertical ? (place < columns ? 0 : columns) : Math.min(1, place % columns);
      load[place * layers + layer] += pinTracks[layer];
      load[(place - back) * layers + layer] += pinTracks[layer];
    }
  }
  return { load, reached };
}

/** By node: the tracks of its edge that wires take, and the local demand that `rules.spreading` gives pins. */
export function edgeLoadOf(design: TrackDesign, routes: Routes): Float32Array {
  return loadAndPinsOf(design, routes).load;
}
