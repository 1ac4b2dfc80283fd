import type { Routes } from "../design.js";
import type { Shapes } from "../geometry.js";
import type { TrackDesign } from "../track-design.js";
import { StepDirection, wayOf } from "./net-steps.js";
import { pinPatchesOf } from "./pin-patches.js";

/**
 * Route guides, by net: a box for each wire, and a gcell for each layer of a via stack that no wire covers. With
 * `rules.spreading`, the gcells round each pin are covered too.
 */
export function guidesOf(design: TrackDesign, routes: Routes): Shapes {
  const { segmentStart, from, to } = routes;
  const { grid, access, rules } = design;
  const { xEdges, yEdges } = design.gcells;
  const { columns, layers } = grid;
  const start = new Int32Array(segmentStart.length);
  let most = 0;
  for (let i = 0; i < from.length; i++) most += Math.abs(to[i] - from[i]) < layers ? Math.abs(to[i] - from[i]) + 1 : 1;
  const patchesOf = rules.spreading && pinPatchesOf(design, routes, rules.spreading);
  if (patchesOf) most += access.nodes.length * (rules.lowestLayer + 2);
  const layer = new Int32Array(most);
  const box = new Int32Array(4 * most);
  /** By node: the last net that has a box there, counted from 1. */
  const coveredBy = new Int32Array(grid.capacity.tracks.length);
  let count = 0;

  function cover(net: number, low: number, high: number, stride: number) {
    for (let node = low; node <= high; node += stride) coveredBy[node] = net + 1;
    const first = Math.floor(low / layers);
    const last = Math.floor(high / layers);
    layer[count] = low % layers;
    box[4 * count] = xEdges[first % columns];
    box[4 * count + 1] = yEdges[Math.floor(first / columns)];
    box[4 * count + 2] = xEdges[(last % columns) + 1];
    box[4 * count + 3] = yEdges[Math.floor(last / columns) + 1];
    count++;
  }

  for (let net = 0; net + 1 < start.length; net++) {
    for (let i = segmentStart[net]; i < segmentStart[net + 1]; i++) {
      const low = Math.min(from[i], to[i]);
      const high = Math.max(from[i], to[i]);
      const way = wayOf(grid, low, high);
      if (way !== StepDirection.Via) cover(net, low, high, way === StepDirection.Up ? columns * layers : layers);
    }
    for (let i = segmentStart[net]; i < segmentStart[net + 1]; i++) {
      const low = Math.min(from[i], to[i]);
      const high = Math.max(from[i], to[i]);
      if (wayOf(grid, low, high) !== StepDirection.Via) continue;
      for (let node = low; node <= high; node++) if (coveredBy[node] !== net + 1) cover(net, node, node, 1);
    }
    if (patchesOf && count > start[net]) {
      for (const node of patchesOf(net)) if (coveredBy[node] !== net + 1) cover(net, node, node, 1);
    }
    start[net + 1] = count;
  }
  return { start, layer: layer.subarray(0, count), box: box.subarray(0, 4 * count) };
}
