import { type FlatTree, NONE } from "../flat-tree.js";

/** Prim's algorithm on the complete graph, with the Prim-Dijkstra trade-off. O(n²). */
export class DensePrim {
  private readonly waiting: Int32Array;
  private readonly cost: Float64Array;
  private readonly pathLength: Float64Array;

  constructor(maxTerminals: number) {
    this.waiting = new Int32Array(maxTerminals);
    this.cost = new Float64Array(maxTerminals);
    this.pathLength = new Float64Array(maxTerminals);
  }

  /** Each step joins the terminal for which `alpha` times its parent's path, plus the new edge, is least. */
  span(tree: FlatTree, root: number, alpha: number) {
    const { waiting, cost, pathLength } = this;
    const { parent, terminalCount } = tree;
    for (let point = 0; point < terminalCount; point++) {
      waiting[point] = point;
      cost[point] = Infinity;
    }
    waiting[root] = terminalCount - 1;
    parent[root] = NONE;
    pathLength[root] = 0;
    for (let latest = root, left = terminalCount - 1; left > 0; left--) {
      const base = alpha * pathLength[latest];
      let best = 0;
      for (let i = 0; i < left; i++) {
        const point = waiting[i];
        const edge = tree.distance(latest, point);
        // On a tie the shorter edge wins, or alpha = 1 would always give a star.
        if (base + edge < cost[point] || (base + edge === cost[point] && edge < tree.distance(parent[point], point))) {
          cost[point] = base + edge;
          parent[point] = latest;
        }
        // With no branch, which would often be mispredicted.
        best += (i - best) & -Number(cost[point] < cost[waiting[best]]);
      }
      latest = waiting[best];
      waiting[best] = waiting[left - 1];
      pathLength[latest] = pathLength[parent[latest]] + tree.distance(parent[latest], latest);
    }
  }
}
