import { judgeRouting, type RoutingVerdict } from "@cellroute/db";
import { searchCostOf } from "@cellroute/router/engine";
import type { LayoutSolution } from "./options.js";

export interface Judged extends LayoutSolution {
  readonly verdict: RoutingVerdict;
  /** Length, and vias as the length that they are worth, by the nets' weights. */
  readonly routedCost: number;
  /** What the router makes of that: with a cost for each layer and for congestion, and none for the pins' own vias. */
  readonly searchCost: number;
  /** The other terms of the objective. */
  readonly placementCost: number;
}

export function judged(solution: LayoutSolution, placementCost: number): Judged {
  const { tracks, routes } = solution;
  return {
    ...solution,
    verdict: judgeRouting(tracks, routes),
    routedCost: weightedCost(tracks, routes),
    searchCost: searchCostOf(tracks, routes),
    placementCost,
  };
}

function weightedCost(
  { grid: { columns, layers }, gcells, netWeight, rules }: LayoutSolution["tracks"],
  routes: LayoutSolution["routes"],
) {
  const { xEdges, yEdges } = gcells;
  const centre = (edges: Int32Array, gcell: number) => (edges[gcell] + edges[gcell + 1]) / 2;
  const x = (node: number) => centre(xEdges, Math.floor(node / layers) % columns);
  const y = (node: number) => centre(yEdges, Math.floor(node / (layers * columns)));
  let cost = 0;
  for (let net = 0; net < netWeight.length; net++) {
    for (let i = routes.segmentStart[net]; i < routes.segmentStart[net + 1]; i++) {
      const [from, to] = [routes.from[i], routes.to[i]];
      const vias = Math.abs((to % layers) - (from % layers));
      cost += netWeight[net] * (Math.abs(x(to) - x(from)) + Math.abs(y(to) - y(from)) + vias * rules.viaLength[0]);
    }
  }
  return cost;
}

const compareRoutes = ({ verdict: a }: Judged, { verdict: b }: Judged) =>
  a.faults.length - b.faults.length || a.overflow - b.overflow;

/**
 * Whether one solution has less overflow than another, or as much and a lower objective. A lower objective never makes
 * up for routes that are worse than those at the start.
 */
export function isBetter(a: Judged, b: Judged, start: Judged): boolean {
  const objective = ({ searchCost, placementCost }: Judged) => searchCost + placementCost;
  const keepsPromise = (compareRoutes(a, start) || a.routedCost - start.routedCost) <= 0;
  return keepsPromise && (compareRoutes(a, b) || objective(a) - objective(b)) < 0;
}

export const plain = ({ placement, tracks, routes }: LayoutSolution): LayoutSolution => ({ placement, tracks, routes });
