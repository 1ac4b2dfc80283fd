// A pin may have metal on both sides of a wall, and an anchor between two pieces of a net may lie inside an obstacle.
import type { GridSize } from "@cellroute/db";
import { columnOf, layerOf, onLayer, rowOf, unpackPlace } from "../engine/nodes.js";

export interface NetPin {
  /** Packed. */
  readonly node: number;
  /** The packed nodes that hold its metal. An anchor has none, and may go anywhere. */
  readonly choices: Int32Array;
}

/** By pin: the nodes that it has to move to, to be in the region that most of the pins touch. None if it stays. */
export function movesIntoOneRegion(grid: GridSize, regions: Int32Array, pins: readonly NetPin[], lowestLayer: number) {
  const regionOf = (node: number) => regions[unpackPlace(grid, node)];
  const pinsIn = new Map<number, number>();
  for (const { node, choices } of pins.filter(({ choices }) => choices.length > 0)) {
    for (const region of new Set([node, ...choices].map(regionOf))) pinsIn.set(region, (pinsIn.get(region) ?? 0) + 1);
  }
  const [[best]] = [...pinsIn].sort((a, b) => b[1] - a[1]);
  const inBest = pins.map(({ choices }) => choices.filter((node) => regionOf(node) === best));
  return pins.map(({ node, choices }, pin) => {
    if (regionOf(node) === best) return new Int32Array();
    if (choices.length > 0) return inBest[pin];
    const distanceTo = (to: number) => Math.abs(rowOf(to) - rowOf(node)) + Math.abs(columnOf(to) - columnOf(node));
    const nearest = inBest.flatMap((nodes) => [...nodes]).reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a));
    return Int32Array.of(onLayer(nearest, Math.max(lowestLayer, layerOf(node))));
  });
}
