// The optimal region of Pan, Viswanathan and Chu, "An efficient and effective detailed placement algorithm", ICCAD 2005.
import { Ints, takeInts, takeRecord } from "@cellroute/runtime/assembly";
import { centreAt, pointScale } from "../points";
import { Cell, coreBottom, coreLeft } from "../state";

const MOST_NETS = 16;
/** In rows: how much wider than the region the aim is. */
const SCATTER = 2.0;

/** A `Target`: the box in which a cell's wire would be least, between the medians of the sides of its nets' boxes. */
@unmanaged
export class OptimalRegion {
  x: f64;
  y: f64;
  private left: f64;
  private bottom: f64;
  private right: f64;
  private top: f64;
  private xEdges: Ints;
  private yEdges: Ints;
  private count: i32;

  /** In scratch. */
  static empty(): OptimalRegion {
    const region = takeRecord<OptimalRegion>();
    region.xEdges = takeInts(2 * MOST_NETS);
    region.yEdges = takeInts(2 * MOST_NETS);
    return region;
  }

  @inline get isFull(): bool {
    return this.count === 2 * MOST_NETS;
  }

  @inline clear(): void {
    this.count = 0;
  }

  /** Adds the box, in points, in which a net would have the cell. */
  add(box: v128): void {
    if (this.isFull) return;
    insertSorted(this.xEdges, this.count, -i32x4.extract_lane(box, 2));
    insertSorted(this.yEdges, this.count++, -i32x4.extract_lane(box, 3));
    insertSorted(this.xEdges, this.count, i32x4.extract_lane(box, 0));
    insertSorted(this.yEdges, this.count++, i32x4.extract_lane(box, 1));
  }

  finish(cell: Cell): void {
    const xEdges = this.xEdges;
    const yEdges = this.yEdges;
    const count = this.count;
    const upper = count >> 1;
    const box =
      count === 0 ? centreAt(cell, cell) : i32x4(xEdges[upper], yEdges[upper], -xEdges[upper - 1], -yEdges[upper - 1]);
    this.right = coreLeft + <f64>i32x4.extract_lane(box, 0) / pointScale;
    this.top = coreBottom + <f64>i32x4.extract_lane(box, 1) / pointScale;
    this.left = coreLeft - <f64>i32x4.extract_lane(box, 2) / pointScale;
    this.bottom = coreBottom - <f64>i32x4.extract_lane(box, 3) / pointScale;
  }

  @inline aim(cell: Cell, across: f64, up: f64): void {
    const scatter = SCATTER * (cell.line.top - cell.line.bottom);
    this.x = (this.left + this.right + across * (this.right - this.left + scatter)) / 2;
    this.y = (this.bottom + this.top + up * (this.top - this.bottom + scatter)) / 2;
  }
}

/** Adds a value to the first `count` of a column, which are in ascending order. */
export function insertSorted(sorted: Ints, count: i32, value: i32): void {
  let i = count;
  for (; i > 0 && sorted[i - 1] > value; i--) sorted[i] = sorted[i - 1];
  sorted[i] = value;
}
