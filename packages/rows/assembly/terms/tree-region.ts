import { Cell } from "../state";
import { OptimalRegion } from "./optimal-region";
import { steinerCellStart, steinerPins } from "./steiner-nets";

/** Finds where a cell's Steiner trees would have it: for each pin, the box of the edge that it would leave behind. */
export function findTreeRegion(region: OptimalRegion, cell: Cell): void {
  region.clear();
  for (let i = steinerCellStart[cell.index]; i < steinerCellStart[cell.index + 1]; i++) {
    const tree = steinerPins[i].tree;
    const slot = steinerPins[i].slot;
    const a = tree.isSmall ? 2 * ((slot + 1) % tree.pinCount) : tree.neighbourOf(slot, 0);
    const b = tree.isSmall ? 2 * ((slot + tree.pinCount - 1) % tree.pinCount) : tree.neighbourOf(slot, 1);
    const first = i32x4(tree.xOf(a), tree.yOf(a), -tree.xOf(a), -tree.yOf(a));
    region.add(i32x4.max_s(first, i32x4(tree.xOf(b), tree.yOf(b), -tree.xOf(b), -tree.yOf(b))));
  }
  region.finish(cell);
}
