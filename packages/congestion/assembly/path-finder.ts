import { Bfy } from "./bfy";
import { EdgeWeights } from "./edge-weights";
import { columns } from "./grid";
import { IntList } from "./int-list";

/** Finds the first path of a two-pin connection, within its bounding box. */
export class PathFinder {
  /** The edges of the last path. */
  path: IntList = new IntList();

  constructor(
    private weights: EdgeWeights,
    private bfy: Bfy,
  ) {}

  /** The cheaper of the two L shapes. Returns whether there were two. */
  findL(from: i32, to: i32): bool {
    const turn = from - (from % columns) + (to % columns);
    const cost = this.drawL(from, turn, to);
    if (turn === from || turn === to) return false;
    if (this.drawL(from, from + to - turn, to) > cost) this.drawL(from, turn, to);
    return true;
  }

  /** An L if it has room, or else the best path. */
  find(from: i32, to: i32): void {
    if (!this.findL(from, to) || !this.weights.lacksRoom(this.path, 1)) return;
    const bfy = this.bfy;
    bfy.box.shrinkTo(from);
    bfy.box.include(to);
    bfy.begin(this.weights.costOf(this.path) + 1);
    bfy.addSource(from);
    bfy.search();
    bfy.trace(to, this.path);
  }

  private drawL(from: i32, turn: i32, to: i32): i32 {
    this.path.length = 0;
    this.drawRun(from, turn);
    this.drawRun(turn, to);
    return this.weights.costOf(this.path);
  }

  private drawRun(from: i32, to: i32): void {
    const isVertical = abs(to - from) >= columns;
    const step = isVertical ? columns : 1;
    for (let place = min(from, to); place < max(from, to); place += step) this.path.push(2 * place + i32(isVertical));
  }
}
