import { NONE } from "../flat-tree.js";
import { type LinkedTree, nodeCapacity } from "./linked-tree.js";

/** A lesser gain, as a share of the edge's length, is taken for rounding. */
const LEAST_GAIN = 1e-9;

/**
 * The best substitution at each edge of a small tree, from among all its nodes, as Borah, Owens and Irwin have it. That
 * is quadratic, but so simple that it is quicker than building a graph of neighbours.
 */
export class DenseMoves {
  /** Move `i` joins node `from[i]` to an edge at node `to[i]`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly gain: Float64Array;
  count = 0;
  private readonly tree: LinkedTree;
  /** The nodes, each after its parent, and the place of that parent in this order. */
  private readonly order: Int32Array;
  private readonly above: Int32Array;
  /** For each two places in the order: how far apart the nodes are, and the longest edge on the path between them. */
  private readonly distance: Float64Array;
  private readonly bottleneck: Float64Array;

  constructor(tree: LinkedTree, maxTerminals: number) {
    const nodes = nodeCapacity(maxTerminals);
    this.tree = tree;
    this.from = new Int32Array(nodes);
    this.to = new Int32Array(nodes);
    this.gain = new Float64Array(nodes);
    this.order = new Int32Array(nodes);
    this.above = new Int32Array(nodes);
    this.distance = new Float64Array(nodes * nodes);
    this.bottleneck = new Float64Array(nodes * nodes);
  }

  list() {
    const { order, above, distance, bottleneck, from, to, gain } = this;
    const size = this.sortNodes();
    this.measure(size);
    let count = 0;
    for (let edge = 1; edge < size; edge++) {
      const lower = edge * size;
      const upper = above[edge] * size;
      const length = distance[upper + edge];
      let best = LEAST_GAIN * length;
      from[count] = NONE;
      for (let node = 0; node < size; node++) {
        const link = 0.5 * (distance[lower + node] + distance[upper + node] - length);
        // The loop comes in at one end of the edge, and that is the end with the lesser bottleneck.
        const byLower = bottleneck[lower + node] - link;
        const byUpper = bottleneck[upper + node] - link;
        if (!(Number(byLower > best) & Number(byUpper > best))) continue;
        best = Math.min(byLower, byUpper);
        from[count] = order[node];
        to[count] = order[byLower < byUpper ? edge : above[edge]];
      }
      if (from[count] !== NONE) gain[count++] = best;
    }
    this.count = count;
  }

  /** Breadth first. Returns the number of nodes. */
  private sortNodes() {
    const { order, above } = this;
    const { firstChild, nextSibling } = this.tree;
    let size = 1;
    for (let i = 0; i < size; i++) {
      for (let child = firstChild[order[i]]; child !== NONE; child = nextSibling[child]) {
        above[size] = i;
        order[size++] = child;
      }
    }
    return size;
  }

  private measure(size: number) {
    const { tree, order, above, distance, bottleneck } = this;
    for (let i = 0; i < size; i++) {
      const node = order[i];
      const length = tree.edgeLength[node];
      const upper = above[i] * size;
      distance[i * size + i] = bottleneck[i * size + i] = 0;
      for (let j = 0; j < i; j++) {
        const beyond = bottleneck[upper + j];
        // The greater of the two, with no branch. Its rounding does no harm, since every move is weighed again.
        bottleneck[i * size + j] = bottleneck[j * size + i] = 0.5 * (beyond + length + Math.abs(beyond - length));
        distance[i * size + j] = distance[j * size + i] = tree.distance(node, order[j]);
      }
    }
  }
}
