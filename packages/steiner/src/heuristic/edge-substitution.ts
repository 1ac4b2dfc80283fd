/**
 * Borah, Owens and Irwin's edge substitution: join a node to the nearest point of a nearby edge, and cut the longest
 * edge of the loop that this closes. In a large net the octant graph says which nodes are near, as in Zhou's version.
 */
import { median, NONE } from "../flat-tree.js";
import type { Kruskal } from "../graph/kruskal.js";
import type { OctantGraph } from "../graph/octant-graph.js";
import { Sorter } from "../graph/sorter.js";
import type { DenseMoves } from "./dense-moves.js";
import { type LinkedTree, nodeCapacity } from "./linked-tree.js";
import { TreePath } from "./tree-path.js";

/** A cut edge must be longer than the link by more than rounding could explain. */
const MARGIN = 1e-12;

/** Pairs further apart than this many times their bottleneck seldom offer the best move. */
const FARTHEST_PAIR = 1.4;

/** A move that has kept less than this share of its gain waits until the others are made. */
const KEPT_GAIN = 0.7;

/** The most that a kick may lose, as a share of the distance between its two nodes. */
const KICK_LOSS = 0.5;

export class EdgeSubstitution {
  private readonly tree: LinkedTree;
  private readonly path: TreePath;
  private readonly sorter: Sorter;
  /** The graph edges that promise a gain, with that gain negated, so that the best sorts first. */
  private readonly promising: Int32Array;
  private readonly change: Float64Array;
  private readonly order: Int32Array;
  // The move that was last found: `node` joins `splitEdge`, and `cutEdge` goes.
  private gain = 0;
  private node = NONE;
  private splitEdge = NONE;
  cutEdge = NONE;

  constructor(tree: LinkedTree, maxTerminals: number) {
    const maxEdges = 4 * nodeCapacity(maxTerminals);
    this.tree = tree;
    this.path = new TreePath(tree);
    this.sorter = new Sorter(maxEdges);
    this.promising = new Int32Array(maxEdges);
    this.change = new Float64Array(maxEdges);
    this.order = new Int32Array(maxEdges);
  }

  /**
   * The first pass, on the spanning tree as `Kruskal` left it. Its bottlenecks say which edge each move would cut, with
   * no path to trace; and as an edge can be cut only once, just the best move for each is kept.
   */
  improveSpanningTree(graph: OctantGraph, { lengths, bottleneck }: Kruskal) {
    const { promising, change } = this;
    const { parent, terminalCount } = this.tree;
    const { from, to, edgeCount } = graph;
    for (let cut = 0; cut < terminalCount; cut++) change[cut] = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      const longest = bottleneck[edge];
      if (lengths[edge] > FARTHEST_PAIR * lengths[longest]) continue;
      const cut = parent[from[longest]] === to[longest] ? from[longest] : to[longest];
      const link = Math.min(this.shortestLink(from[edge], to[edge], cut), this.shortestLink(to[edge], from[edge], cut));
      if (link - lengths[longest] >= change[cut]) continue;
      change[cut] = link - lengths[longest];
      promising[cut] = edge;
    }
    let count = 0;
    for (let cut = 0; cut < terminalCount; cut++) {
      if (change[cut] === 0) continue;
      promising[count] = promising[cut];
      change[count++] = change[cut];
    }
    this.applyBestFirst(from, to, count);
  }

  /** A pass over a small tree, which needs no graph. */
  improveDense(moves: DenseMoves) {
    moves.list();
    for (let move = 0; move < moves.count; move++) {
      this.promising[move] = move;
      this.change[move] = -moves.gain[move];
    }
    this.applyBestFirst(moves.from, moves.to, moves.count);
  }

  /** A pass over any tree. */
  improve(graph: OctantGraph) {
    const { promising, change } = this;
    const { from, to, edgeCount } = graph;
    let count = 0;
    for (let edge = 0; edge < edgeCount; edge++) {
      if (!this.evaluate(from[edge], to[edge])) continue;
      promising[count] = edge;
      change[count++] = -this.gain;
    }
    this.applyBestFirst(from, to, count);
  }

  /** The distance from `node` to the nearest edge at `end`, other than `cut`. */
  private shortestLink(node: number, end: number, cut: number) {
    const { firstChild, nextSibling } = this.tree;
    let shortest = end === 0 || end === cut ? Infinity : this.link(node, end);
    for (let edge = firstChild[end]; edge !== NONE; edge = nextSibling[edge]) {
      if (edge !== cut) shortest = Math.min(shortest, this.link(node, edge));
    }
    return shortest;
  }

  /** The distance from `node` to the bounding box of `edge`, which is half the detour of going through the node. */
  private link(node: number, edge: number) {
    const { tree } = this;
    return 0.5 * (tree.distance(node, edge) + tree.distance(node, tree.parent[edge]) - tree.edgeLength[edge]);
  }

  private applyBestFirst(from: Int32Array, to: Int32Array, count: number) {
    const { promising, change, order } = this;
    this.sorter.sort(change, count, order);
    // Earlier moves spoil later ones, so each is weighed again.
    let deferred = 0;
    for (let i = 0; i < count; i++) {
      const edge = promising[order[i]];
      if (!this.evaluate(from[edge], to[edge])) continue;
      if (this.gain < -KEPT_GAIN * change[order[i]]) order[deferred++] = order[i];
      else this.apply();
    }
    for (let i = 0; i < deferred; i++) {
      const edge = promising[order[i]];
      if (this.evaluate(from[edge], to[edge])) this.apply();
    }
  }

  /** Looks for a move that loses little, and whose loop is too long for a window simply to undo it. */
  findKick(a: number, b: number) {
    const { tree, path } = this;
    if (!this.trace(a, b) || path.longestInnerEdge === NONE) return false;
    this.gain = -KICK_LOSS * tree.distance(a, b);
    return this.findBetterMove(a, b);
  }

  private evaluate(a: number, b: number) {
    this.gain = 0;
    return this.trace(a, b) && this.findBetterMove(a, b);
  }

  /** The graph may be older than the tree, and name Steiner points that are gone. */
  private trace(a: number, b: number) {
    return this.tree.has(a) && this.tree.has(b) && this.path.trace(a, b);
  }

  /** Looks for a link from either node to an edge at the other that gains more than `gain`. */
  private findBetterMove(a: number, b: number) {
    const { firstEdge, lastEdge } = this.path;
    this.node = NONE;
    this.tryEdgesAt(b, a, lastEdge, firstEdge);
    this.tryEdgesAt(a, b, firstEdge, lastEdge);
    return this.node !== NONE;
  }

  /** The path from `end` to `node` starts with `nearEdge` and ends with `farEdge`. */
  private tryEdgesAt(end: number, node: number, nearEdge: number, farEdge: number) {
    const { firstChild, nextSibling, edgeLength } = this.tree;
    const inner = this.path.longestInnerEdge;
    const longestBeyond = inner !== NONE && edgeLength[inner] > edgeLength[farEdge] ? inner : farEdge;
    const longest = edgeLength[nearEdge] > edgeLength[longestBeyond] ? nearEdge : longestBeyond;
    // The edges at a node are its own, which the root lacks, and then its children's.
    let edge = end === 0 ? firstChild[end] : end;
    for (; edge !== NONE; edge = edge === end ? firstChild[end] : nextSibling[edge]) {
      const cut = edge === nearEdge ? longestBeyond : longest;
      const gain = edgeLength[cut] - this.link(node, edge) - MARGIN * (edgeLength[cut] + edgeLength[edge]);
      if (gain <= this.gain || edge === farEdge) continue;
      this.gain = gain;
      this.node = node;
      this.splitEdge = edge;
      this.cutEdge = cut;
    }
  }

  /** Makes the move that was last found. */
  apply() {
    const { tree, node, splitEdge, cutEdge } = this;
    const { x, y, parent } = tree;
    const above = parent[splitEdge];
    const aboveCut = parent[cutEdge];
    const isNodeCutOff = this.path.isAbove(cutEdge, node);
    const joint = tree.addSteinerPoint(
      median(x[node], x[splitEdge], x[above]),
      median(y[node], y[splitEdge], y[above]),
    );
    tree.detach(splitEdge);
    tree.attach(joint, above);
    tree.attach(splitEdge, joint);
    tree.detach(cutEdge);
    if (isNodeCutOff) tree.hang(node, joint);
    else tree.hang(joint, node);
    tree.tidy(joint);
    tree.tidy(cutEdge);
    tree.tidy(aboveCut);
  }
}
