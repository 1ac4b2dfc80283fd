import type { Tree } from "./tree-grower.js";

/** Few enough for their features to stay in the cache, and to be much alike. */
const BLOCK_ROWS = 128;

/**
 * Sends rows down trees, a block at a time. Neighbouring gcells mostly take the same branches, so where a block's range
 * of a feature lies to one side of a threshold, it moves on whole.
 */
export class TreeWalker {
  /** By block and feature. */
  readonly #least: Float32Array;
  readonly #most: Float32Array;
  /** The block's rows, in which those at one node lie together. */
  readonly #rows = new Int32Array(BLOCK_ROWS);
  /** The right children that are yet to be walked, each with the end of its rows. */
  readonly #waiting = new Int32Array(2 * BLOCK_ROWS);

  constructor(private readonly columns: readonly Float32Array[]) {
    const blocks = Math.ceil(columns[0].length / BLOCK_ROWS);
    this.#least = new Float32Array(blocks * columns.length);
    this.#most = new Float32Array(blocks * columns.length);
    for (const [feature, column] of columns.entries()) {
      for (let block = 0, row = 0; block < blocks; block++) {
        let least = Infinity;
        let most = -Infinity;
        for (const end = Math.min(row + BLOCK_ROWS, column.length); row < end; row++) {
          least = Math.min(least, column[row]);
          most = Math.max(most, column[row]);
        }
        this.#least[block * columns.length + feature] = least;
        this.#most[block * columns.length + feature] = most;
      }
    }
  }

  /** Adds to each row's margin its leaf of every tree. */
  addTo(margins: Float64Array, trees: readonly Tree[]): void {
    for (let block = 0, first = 0; first < margins.length; block++, first += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, margins.length - first);
      for (let i = 0; i < count; i++) this.#rows[i] = first + i;
      for (const tree of trees) this.#walk(tree, block * this.columns.length, count, margins);
    }
  }

  #walk({ feature, value, left }: Tree, ranges: number, count: number, margins: Float64Array): void {
    const rows = this.#rows;
    const waiting = this.#waiting;
    for (let node = 0, start = 0, end = count, depth = 0; ; ) {
      const tested = feature[node];
      const own = Math.fround(value[node]);
      if (tested < 0) {
        for (; start < end; start++) margins[rows[start]] += own;
        if (depth === 0) return;
        end = waiting[--depth];
        node = waiting[--depth];
        continue;
      }
      let split = end;
      if (this.#least[ranges + tested] > own) split = start;
      else if (!(this.#most[ranges + tested] <= own)) split = partition(rows, start, end, this.columns[tested], own);
      if (split > start && split < end) {
        waiting[depth++] = left[node] + 1;
        waiting[depth++] = end;
        end = split;
      }
      node = left[node] + Number(split === start);
    }
  }
}

/** Puts last the rows that are above the threshold, with no branch, and returns where they begin. */
function partition(rows: Int32Array, start: number, end: number, column: Float32Array, threshold: number): number {
  let split = start;
  for (let i = start; i < end; i++) {
    const row = rows[i];
    rows[i] = rows[split];
    rows[split] = row;
    split += 1 - +(column[row] > threshold);
  }
  return split;
}
