// The straight runs of wire that the nets' trees call for, before any is given its track.
import { Direction, type LayoutDesign, type Placement } from "@cellroute/db";
import { PlacedShapes } from "@cellroute/db/internal";
import { type Point, SteinerSolver, spanningTree } from "@cellroute/steiner";
import type { PinPoints } from "./pin-points.js";

/** Routers seldom find the shortest tree, so this share of a net's wire follows its spanning tree. */
const SPANNING_SHARE = 1 / 3;

/** In database units. */
export interface Run {
  /** Its ends, along its direction. */
  readonly start: number;
  readonly end: number;
  /** Across its direction: where the two points lie that it helps to join. */
  readonly low: number;
  readonly high: number;
  /** The share of a wire that it stands for. */
  readonly weight: number;
}

/** By axis and point: how far the pin's metal reaches to each side of its centre. */
function reachesOf(design: LayoutDesign, placement: Placement, { start, x, y }: PinPoints): Float64Array[] {
  const { pinStart, pinCell } = design.netlist;
  const shapes = new PlacedShapes(design, placement);
  const [across, up] = [x, y].map(({ length }) => new Float64Array(length));
  let point = 0;
  const widen = (_layer: number, left: number, bottom: number, right: number, top: number) => {
    across[point] = Math.max(across[point], Math.min(right - x[point], right - left));
    up[point] = Math.max(up[point], Math.min(top - y[point], top - bottom));
  };
  for (let net = 0; net + 1 < start.length; net++) {
    for (let pin = pinStart[net]; point < start[net + 1]; pin++) {
      if (!placement.placed[pinCell[pin]]) continue;
      shapes.ofPin(pin, widen);
      point++;
    }
  }
  return [across, up];
}

/** Moves each pin of a tree along one axis, within its metal, to where its wires are shortest. */
function drawnIn(at: number[], edges: readonly (readonly number[])[], reach: Float64Array): number[] {
  const pulls = Array.from(reach, (): number[] => []);
  for (const [a, b] of edges) {
    pulls[a]?.push(at[b]);
    pulls[b]?.push(at[a]);
  }
  return at.map((own, point) => {
    const others = pulls[point];
    if (!others) return own;
    if (others.length % 2 === 0) others.push(own);
    const median = others.sort((a, b) => a - b)[others.length >> 1];
    return Math.max(own - reach[point], Math.min(median, own + reach[point]));
  });
}

/** By direction. */
export function wireRunsOf(design: LayoutDesign, placement: Placement, points: PinPoints): Run[][] {
  const { start, x, y } = points;
  const reaches = reachesOf(design, placement, points);
  const runs: Run[][] = [[], []];
  const solver = new SteinerSolver();
  for (let net = 0; net + 1 < start.length; net++) {
    const [first, last] = [start[net], start[net + 1]];
    if (first === last) continue;
    const addTree = (nodes: readonly Point[], edges: readonly (readonly number[])[], weight: number) => {
      const at = reaches.map((reach, axis) =>
        drawnIn(
          nodes.map((node) => node[axis]),
          edges,
          reach.subarray(first, last),
        ),
      );
      for (const direction of [Direction.Horizontal, Direction.Vertical]) {
        const [along, across] = [at[direction], at[1 - direction]];
        for (const [a, b] of edges) {
          if (along[a] === along[b]) continue;
          const [start, end] = [Math.min(along[a], along[b]), Math.max(along[a], along[b])];
          const [low, high] = [Math.min(across[a], across[b]), Math.max(across[a], across[b])];
          runs[direction].push({ start, end, low, high, weight });
        }
      }
    };
    solver.solve(x, y, first, last);
    const nodes: Point[] = [[solver.x[0], solver.y[0]]];
    const edges = [];
    for (let point = 1; point < solver.pointCount; point++) {
      nodes.push([solver.x[point], solver.y[point]]);
      edges.push([solver.parent[point], point]);
    }
    const pins = nodes.slice(0, last - first);
    const hasChoice = pins.length > 2;
    addTree(nodes, edges, hasChoice ? 1 - SPANNING_SHARE : 1);
    if (hasChoice) addTree(pins, spanningTree(pins).edges, SPANNING_SHARE);
  }
  return runs;
}
