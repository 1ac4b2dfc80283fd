// The objective is the routed cost and these terms. They are cheap, so they screen a move before it is routed.
import { DetailedRouting, Move, SharedTerms, Sum, termOf } from "@cellroute/rows/assembly";
import { fromHost } from "@cellroute/runtime/assembly";

/** Routes see nothing within a gcell, and a detailed router will: these terms stand for that. */
export type PlacementTerms = Sum<DetailedRouting, SharedTerms>;

/** What the router's whole numbers make of one unit of the objective. */
export let routeCostScale = fromHost<f64>();

/** What a move adds to the terms, in the router's units; or any figure over `limit`. */
export function placementPrice(move: Move, limit: f32 = Infinity): f32 {
  return f32(termOf<PlacementTerms>().price(move, <f64>limit / routeCostScale) * routeCostScale);
}
