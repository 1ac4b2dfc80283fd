// Shortest paths in a box without a heap: Bellman-Ford, with Yen's alternation of the order of nodes. Passes go up and
// down the rows in turn, four columns to a vector, and skip the rows in which nothing has changed.
import { Box, columns, edgeAt, rows } from "./grid";
import { IntList } from "./int-list";

/** More than any path may cost, and safe to add to itself. */
export const UNREACHED: i32 = (1 << 30) - 1;
export const LANES: i32 = 4;

// What a row still has to do with the costs that fell in it.
const SPREAD: u8 = 1;
const CARRY_UP: u8 = 2;
const CARRY_DOWN: u8 = 4;

/** A node of the box. The nodes of one vector lie field by field, so a field's address leads to the others. */
const COST: usize = 0;
/** The weights of the row's edges, summed up to the node. */
const ALONG: usize = 16;
/** The weight of the edge to the node above. */
const RISE: usize = 32;
const VECTOR_BYTES: usize = 48;

export class Bfy {
  private nodes: usize = heap.alloc(<usize>(rows * ((columns + LANES - 1) / LANES)) * VECTOR_BYTES);
  private work: StaticArray<u8> = new StaticArray<u8>(rows);
  private rowBytes: usize = 0;

  /** The weights are by edge, above 0, and followed by room for a vector of places. */
  constructor(
    private weight: StaticArray<i32>,
    public box: Box,
  ) {}

  /** Begins a search in `box`. The warm start: only paths that cost less than `bound` are followed. */
  begin(bound: i32): void {
    const box = this.box;
    const width = box.right - box.left + 1;
    this.rowBytes = <usize>((width + LANES - 1) / LANES) * VECTOR_BYTES;
    // The spare lanes at a row's end have no way up, so they are of no use to any path.
    const isSpare = i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat((width - 1) % LANES));
    const zero = i32x4.splat(0);
    for (let row = box.bottom, at = this.nodes; row <= box.top; row++) {
      let edges = changetype<usize>(this.weight) + <usize>((row * columns + box.left) << 3);
      let before = zero;
      let rises = zero;
      for (const end = at + this.rowBytes; at < end; at += VECTOR_BYTES, edges += 32) {
        const steps = v128.shuffle<i32>(v128.load(edges), v128.load(edges, 16), 0, 2, 4, 6);
        rises = v128.shuffle<i32>(v128.load(edges), v128.load(edges, 16), 1, 3, 5, 7);
        const pairs = i32x4.add(steps, v128.shuffle<i32>(zero, steps, 3, 4, 5, 6));
        const sums = i32x4.add(before, i32x4.add(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5)));
        before = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
        v128.store(at, i32x4.splat(bound), COST);
        v128.store(at, i32x4.sub(sums, steps), ALONG);
        v128.store(at, rises, RISE);
      }
      v128.store(at - VECTOR_BYTES, v128.bitselect(i32x4.splat(UNREACHED), rises, isSpare), RISE);
      this.work[row] = 0;
    }
  }

  addSource(place: i32): void {
    store<i32>(this.nodeOf(place), 0, COST);
    this.work[place / columns] = SPREAD;
  }

  /** Gives each node its least cost from a source, if that is under the bound. */
  search(): void {
    const bottom = this.box.bottom;
    const top = this.box.top;
    this.pass(bottom, top, 1);
    for (let isDone = false; !isDone; ) isDone = !this.pass(top, bottom, -1) || !this.pass(bottom, top, 1);
  }

  costOf(place: i32): i32 {
    return load<i32>(this.nodeOf(place), COST);
  }

  /**
   * Sets `path` to the edges from a place that has been reached back to a source, and returns that source. Finding each
   * step from the costs is cheaper than having the passes note it for every node.
   */
  trace(target: i32, path: IntList): i32 {
    const box = this.box;
    let row = target / columns;
    let column = target - row * columns;
    let side = 0;
    path.length = 0;
    for (let cost = this.costOf(target); cost > 0; ) {
      const nextRow = row + i32(side === 1) - i32(side === 3);
      const nextColumn = column + i32(side === 0) - i32(side === 2);
      if (nextRow >= box.bottom && nextRow <= box.top && nextColumn >= box.left && nextColumn <= box.right) {
        const edge = edgeAt(row * columns + column, side);
        const nextCost = load<i32>(this.nodeAt(nextRow, nextColumn), COST);
        if (nextCost + this.weight[edge] === cost) {
          path.push(edge);
          row = nextRow;
          column = nextColumn;
          cost = nextCost;
          continue;
        }
      }
      // Only now may the path turn, so that among equals it has few bends.
      side = (side + 1) & 3;
    }
    return row * columns + column;
  }

  /** Returns whether any cost fell. */
  private pass(first: i32, last: i32, step: i32): bool {
    const work = this.work;
    const rowBytes = this.rowBytes;
    const carry = step > 0 ? CARRY_UP : CARRY_DOWN;
    let hasFallen = false;
    for (let row = first, at = this.nodeAt(first, this.box.left); ; row += step, at += <usize>step * rowBytes) {
      let due = work[row];
      if (due & SPREAD) {
        spreadAlong(at, at + rowBytes);
        due = CARRY_UP | CARRY_DOWN;
        hasFallen = true;
      }
      work[row] = due & ~carry;
      if (row === last) break;
      const next = at + <usize>step * rowBytes;
      if (due & carry && carryOver(at, next, min(at, next), rowBytes)) work[row + step] = SPREAD;
    }
    return hasFallen;
  }

  @inline private nodeOf(place: i32): usize {
    const row = place / columns;
    return this.nodeAt(row, place - row * columns);
  }

  @inline private nodeAt(row: i32, column: i32): usize {
    const lane = <usize>(column - this.box.left);
    return this.nodes + <usize>(row - this.box.bottom) * this.rowBytes + (lane >> 2) * VECTOR_BYTES + ((lane & 3) << 2);
  }
}

/** Relaxes all of a row's edges, both ways. Less its distance along the row, a node's cost is a running minimum. */
function spreadAlong(start: usize, end: usize): void {
  let least = i32x4.splat(i32.MAX_VALUE);
  for (let at = start; at < end; at += VECTOR_BYTES) {
    const along = v128.load(at, ALONG);
    const own = i32x4.sub(v128.load(at, COST), along);
    const pairs = i32x4.min_s(own, v128.shuffle<i32>(own, own, 0, 0, 1, 2));
    const running = i32x4.min_s(least, i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 0, 0, 0, 1)));
    least = v128.shuffle<i32>(running, running, 3, 3, 3, 3);
    v128.store(at, i32x4.add(running, along), COST);
  }
  least = i32x4.splat(i32.MAX_VALUE);
  for (let at = end - VECTOR_BYTES; at >= start; at -= VECTOR_BYTES) {
    const along = v128.load(at, ALONG);
    const own = i32x4.add(v128.load(at, COST), along);
    const pairs = i32x4.min_s(own, v128.shuffle<i32>(own, own, 1, 2, 3, 3));
    const running = i32x4.min_s(least, i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 2, 3, 3, 3)));
    least = v128.shuffle<i32>(running, running, 0, 0, 0, 0);
    v128.store(at, i32x4.sub(running, along), COST);
  }
}

/** Relaxes the edges from one row to the next, of which the lower holds their weights. Returns whether any cost fell. */
function carryOver(from: usize, to: usize, lower: usize, rowBytes: usize): bool {
  let fallen = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += VECTOR_BYTES) {
    const old = v128.load(to + at, COST);
    const least = i32x4.min_s(old, i32x4.add(v128.load(from + at, COST), v128.load(lower + at, RISE)));
    v128.store(to + at, least, COST);
    fallen = v128.or(fallen, v128.xor(old, least));
  }
  return v128.any_true(fallen);
}
