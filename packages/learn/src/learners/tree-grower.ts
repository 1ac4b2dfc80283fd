// One regression tree on gradients, split by the gain of Chen and Guestrin, "XGBoost", KDD 2016, with the histograms
// and sibling subtraction of Ke et al., "LightGBM", NeurIPS 2017.
import { BINS, type BinnedTable } from "./bins.js";

/** One item for each node, the root first. @inline */
export interface Tree {
  /** The feature that the node tests, or -1 for a leaf. */
  readonly feature: number[];
  /** A leaf's output, or the threshold: a row goes left if its feature, as a float32, is not above it. */
  readonly value: number[];
  /** The left child, which comes after its parent. The right one is next to it. 0 for a leaf. */
  readonly left: number[];
}

export interface GrowthRules {
  readonly depth: number;
  readonly learningRate: number;
  /** The L2 weight on the leaves' outputs. */
  readonly lambda: number;
  /** The least sum of Hessians in a leaf. */
  readonly leastLeafWeight: number;
}

/** A gain below this is rounding. */
const LEAST_GAIN = 1e-9;

/** The shortest decimal that is the same float32. */
function shortest(value: number): number {
  for (let digits = 4; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

export class TreeGrower {
  /** By row, for the caller to fill before each tree. */
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  /** The rows of each node lie together. */
  readonly #rows: Int32Array;
  readonly #spare: Int32Array;
  /** One for each level: the sums of gradient and Hessian, side by side, by feature and bin. */
  readonly #histograms: Float64Array[];
  #tree: Tree = { feature: [], value: [], left: [] };

  constructor(
    private readonly table: BinnedTable,
    private readonly rules: GrowthRules,
  ) {
    const rows = table.bins.length / table.cuts.length;
    this.gradient = new Float64Array(rows);
    this.hessian = new Float64Array(rows);
    this.#rows = new Int32Array(rows);
    this.#spare = new Int32Array(rows);
    this.#histograms = Array.from({ length: rules.depth + 1 }, () => new Float64Array(2 * BINS * table.cuts.length));
  }

  grow(takesRow: () => boolean): Tree {
    let [count, gradient, hessian] = [0, 0, 0];
    for (let row = 0; row < this.#rows.length; row++) {
      if (!takesRow()) continue;
      this.#rows[count++] = row;
      gradient += this.gradient[row];
      hessian += this.hessian[row];
    }
    this.#tree = { feature: [-1], value: [0], left: [0] };
    this.#tally(this.#histograms[0], 0, count);
    this.#growNode({ id: 0, start: 0, end: count, gradient, hessian }, 0, this.#histograms[0]);
    return this.#tree;
  }

  #growNode(node: Node, level: number, histogram: Float64Array): void {
    const { depth, learningRate, lambda } = this.rules;
    const { feature, value, left } = this.#tree;
    const split = level < depth ? this.#bestSplit(node, histogram) : undefined;
    if (!split) {
      value[node.id] = Number(((-learningRate * node.gradient) / (node.hessian + lambda)).toPrecision(4));
      return;
    }
    const id = feature.length;
    feature[node.id] = split.feature;
    value[node.id] = shortest(this.table.cuts[split.feature][split.bin]);
    left[node.id] = id;
    feature.push(-1, -1);
    value.push(0, 0);
    left.push(0, 0);
    const middle = this.#partition(node, split.feature, split.bin);
    const { gradient, hessian } = split;
    const low = { id, start: node.start, end: middle, gradient, hessian };
    const high = {
      id: id + 1,
      start: middle,
      end: node.end,
      gradient: node.gradient - gradient,
      hessian: node.hessian - hessian,
    };
    const [small, large] = middle - node.start <= node.end - middle ? [low, high] : [high, low];
    const ofSmall = this.#histograms[level + 1];
    if (level + 1 < depth) {
      this.#tally(ofSmall, small.start, small.end);
      for (let i = 0; i < histogram.length; i++) histogram[i] -= ofSmall[i];
    }
    this.#growNode(small, level + 1, ofSmall);
    this.#growNode(large, level + 1, histogram);
  }

  #tally(histogram: Float64Array, start: number, end: number): void {
    const { bins, cuts } = this.table;
    const features = cuts.length;
    histogram.fill(0);
    for (let i = start; i < end; i++) {
      const row = this.#rows[i];
      const gradient = this.gradient[row];
      const hessian = this.hessian[row];
      for (let feature = 0, first = row * features; feature < features; feature++) {
        const at = 2 * (feature * BINS + bins[first + feature]);
        histogram[at] += gradient;
        histogram[at + 1] += hessian;
      }
    }
  }

  /** With the sums of the left side. */
  #bestSplit(node: Node, histogram: Float64Array) {
    const { lambda, leastLeafWeight } = this.rules;
    const { cuts } = this.table;
    const best = { feature: -1, bin: 0, gradient: 0, hessian: 0 };
    let bestScore = node.gradient ** 2 / (node.hessian + lambda) + LEAST_GAIN;
    for (let feature = 0; feature < cuts.length; feature++) {
      let gradient = 0;
      let hessian = 0;
      for (let bin = 0; bin < cuts[feature].length; bin++) {
        gradient += histogram[2 * (feature * BINS + bin)];
        hessian += histogram[2 * (feature * BINS + bin) + 1];
        if (hessian < leastLeafWeight) continue;
        if (node.hessian - hessian < leastLeafWeight) break;
        const rest = node.gradient - gradient;
        const score = (gradient * gradient) / (hessian + lambda) + (rest * rest) / (node.hessian - hessian + lambda);
        if (score <= bestScore) continue;
        bestScore = score;
        best.feature = feature;
        best.bin = bin;
        best.gradient = gradient;
        best.hessian = hessian;
      }
    }
    return best.feature < 0 ? undefined : best;
  }

  /** Keeps each side's rows in order, which suits the cache. Returns where the right side starts. */
  #partition({ start, end }: Node, feature: number, bin: number): number {
    const { bins, cuts } = this.table;
    const [rows, spare] = [this.#rows, this.#spare];
    let middle = start;
    let right = 0;
    for (let i = start; i < end; i++) {
      if (bins[rows[i] * cuts.length + feature] <= bin) rows[middle++] = rows[i];
      else spare[right++] = rows[i];
    }
    rows.set(spare.subarray(0, right), middle);
    return middle;
  }
}

interface Node {
  readonly id: number;
  /** Its range of rows, and their sums. */
  readonly start: number;
  readonly end: number;
  readonly gradient: number;
  readonly hessian: number;
}
