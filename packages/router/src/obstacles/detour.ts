// Takes the steps that a route should not have out of it, and joins its parts again by maze routing. Regions of the
// plane tell beforehand which parts can be joined, so no search floods the grid to find that there is no way.
import { Direction } from "@cellroute/db";
import { layerOf, onLayer, packPlace, unpackPlace } from "../engine/nodes.js";
import type { MazeSearch } from "./maze-search.js";
import { NO_LAYER, type Plane } from "./plane.js";
import { isVia, Partition, pruned, type Step, stepsOf } from "./steps.js";

/** In steps: what an edge costs whose tracks are all taken, where a detour may use one. */
const FULL_COST = 16;

export interface Terrain {
  readonly plane: Plane;
  /** Whether a detour takes free tracks only. */
  readonly needsRoom: boolean;
  /** `plane.regions(needsRoom)`, which may be out of date. */
  readonly regions: Int32Array;
  readonly search: MazeSearch;
}

/** Whether the step is one to get rid of. */
export const isUnwanted = ({ plane, needsRoom }: Pick<Terrain, "plane" | "needsRoom">, step: Step) =>
  !isVia(step) && (needsRoom ? plane.overflowsAtObstacle(step[0]) : plane.isWall(step[0]));

/**
 * A route over the pins with only those unwanted steps that there is no way round. Pins need not lie on the old route.
 * Gives nothing if the regions have promised a way that is not there.
 */
export function detoured(terrain: Terrain, route: readonly Step[], pins: readonly number[]): Step[] | undefined {
  const { plane, regions } = terrain;
  const regionOf = (node: number) => regions[unpackPlace(plane.grid, node)];
  const wanted = route.filter((step) => !isUnwanted(terrain, step));
  // The net's own wire leads from one region to the next, where it has the last track.
  const zones = new Partition();
  for (const [low, high] of wanted) zones.join(regionOf(low), regionOf(high));
  const zoneOf = (node: number) => zones.find(regionOf(node));
  const linked = new Partition();
  const links = route.filter(([low, high]) => linked.join(zoneOf(low), zoneOf(high)));
  const crossings = pruned(links, pins, zoneOf);
  const onRoute = new Set(route.flat());
  if (wanted.length + crossings.length === route.length && pins.every((pin) => onRoute.has(pin))) return [...route];

  const ends = [...pins, ...crossings.flat()];
  const kept = pruned(wanted, ends);
  const ownLayer = new Map(wanted.filter((step) => !isVia(step)).map(([low]) => [plane.edgeOf(low), layerOf(low)]));
  const joinedIn = new Map<number, Map<number, number>>();
  for (const part of partsOf(kept, ends)) {
    const nodeAt = new Map(part.map((node) => [unpackPlace(plane.grid, node), node]));
    const joined = joinedIn.get(zoneOf(part[0]));
    if (!joined) {
      joinedIn.set(zoneOf(part[0]), nodeAt);
      continue;
    }
    const path = pathBetween(terrain, ownLayer, nodeAt, joined);
    if (!path) return undefined;
    for (const step of path) kept.push(step);
    for (const node of [...part, ...path.flat()]) joined.set(unpackPlace(plane.grid, node), node);
  }
  return [...kept, ...crossings];
}

/** The nodes of each connected part. */
function partsOf(steps: readonly Step[], ends: readonly number[]): Iterable<number[]> {
  const partition = new Partition();
  for (const [low, high] of steps) partition.join(low, high);
  const parts = new Map<number, number[]>();
  for (const node of new Set([...ends, ...steps.flat()])) {
    if (!parts.get(partition.find(node))?.push(node)) parts.set(partition.find(node), [node]);
  }
  return parts.values();
}

/** Both sides give a node for each of their places. Each step takes the nearest layer that has room. */
function pathBetween(
  { plane, needsRoom, search }: Terrain,
  ownLayer: ReadonlyMap<number, number>,
  from: ReadonlyMap<number, number>,
  to: ReadonlyMap<number, number>,
): Step[] | undefined {
  const places = search.find(to.keys(), new Set(from.keys()), (edge) => {
    if (plane.layerWithRoom(edge) !== NO_LAYER || ownLayer.has(edge)) return 1;
    return needsRoom || plane.layerWithTracks(edge) === NO_LAYER ? Infinity : FULL_COST;
  });
  let node = from.get(places?.[0] ?? -1);
  const end = to.get(places?.at(-1) ?? -1);
  if (!places || node === undefined || end === undefined) return undefined;
  const segments: number[] = [];
  for (let i = 1; i < places.length; i++) {
    const isVertical = Math.abs(places[i] - places[i - 1]) === plane.grid.columns;
    const edge = 2 * Math.min(places[i], places[i - 1]) + (isVertical ? Direction.Vertical : Direction.Horizontal);
    const free = plane.layerWithRoom(edge, layerOf(node));
    const layer = free !== NO_LAYER ? free : (ownLayer.get(edge) ?? plane.layerWithTracks(edge, layerOf(node)));
    const next = onLayer(packPlace(plane.grid, places[i]), layer);
    segments.push(node, onLayer(node, layer), onLayer(node, layer), next);
    node = next;
  }
  return stepsOf([...segments, node, end]);
}
