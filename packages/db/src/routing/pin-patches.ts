// Guides round pins. A detailed router chooses where to enter a pin, and pays for every step outside its guides.
import type { Routes } from "../design.js";
import type { Spreading, TrackDesign } from "../track-design.js";
import { loadAndPinsOf, NOT_WIRED } from "./edge-load.js";
import { strideOfWay } from "./net-steps.js";

/**
 * The congestion cost on the lowest layer, in steps, from which a pin gets the next layer too: that of an edge which is
 * 55% full. Under it, the detailed router has room to jog on the lowest layer, which saves two vias.
 */
const CROWDED_COST = 0.15;

/** Gives the nodes to add to a net's guides: each pin's gcells at and next to the one that its route reaches. */
export function pinPatchesOf(design: TrackDesign, routes: Routes, { fullCost }: Spreading): (net: number) => number[] {
  const { grid, access, rules } = design;
  const { columns, layers, layerDirection, capacity } = grid;
  const { pinStart, nodeStart, nodes } = access;
  const { load, reached } = loadAndPinsOf(design, routes);
  const behind = (node: number) => node - strideOfWay(grid, layerDirection[node % layers]);
  const hasTracks = (node: number) => capacity.tracks[node] > 0 || capacity.tracks[behind(node)] > 0;
  const isCrowded = (node: number) =>
    fullCost[node % layers] * load[node] ** 2 > CROWDED_COST * capacity.tracks[node] ** 2;
  const columnOf = (node: number) => Math.floor(node / layers) % columns;
  const rowOf = (node: number) => Math.floor(node / (layers * columns));
  const areNear = (a: number, b: number) =>
    Math.abs(rowOf(a) - rowOf(b)) <= 1 && Math.abs(columnOf(a) - columnOf(b)) <= 1;

  return (net) => {
    const patches: number[] = [];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      for (let i = nodeStart[pin]; i < nodeStart[pin + 1] && reached[pin] !== NOT_WIRED; i++) {
        const lowest = nodes[i] - (nodes[i] % layers) + rules.lowestLayer;
        if (nodes[i] > lowest || !areNear(nodes[i], reached[pin])) continue;
        for (let node = nodes[i]; node <= lowest; node++) patches.push(node);
        if ((isCrowded(lowest) || isCrowded(behind(lowest))) && hasTracks(lowest + 1)) patches.push(lowest + 1);
      }
    }
    return patches;
  };
}
