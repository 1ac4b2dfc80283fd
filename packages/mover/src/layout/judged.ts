import { judgeRouting, type RoutingVerdict } from "@cellroute/db";
import type { LayoutSolution } from "./options.js";

export interface Judged extends LayoutSolution {
  readonly verdict: RoutingVerdict;
  /** Length, and vias as the length that they are worth, by the nets' weights. */
  readonly cost: number;
}

export function judged(solution: LayoutSolution): Judged {
  const { tracks, routes } = solution;
  return { ...solution, verdict: judgeRouting(tracks, routes), cost: weightedCost(tracks, routes) };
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

export const isBetter = (a: Judged, b: Judged) =>
  (a.verdict.faults.length - b.verdict.faults.length || a.verdict.overflow - b.verdict.overflow || a.cost - b.cost) < 0;

export const plain = ({ placement, tracks, routes }: LayoutSolution): LayoutSolution => ({ placement, tracks, routes });
