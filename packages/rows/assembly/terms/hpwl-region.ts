import { NOWHERE } from "../constants";
import { Cell } from "../state";
import { OptimalRegion } from "./optimal-region";
import { tilePins } from "./tile-nets";

/** Finds where a cell's HPWL would be least, from its nets' boxes without it. The cell's tile has to be loaded. */
export function findHpwlRegion(region: OptimalRegion, cell: Cell): void {
  const own = tilePins[cell.index];
  region.clear();
  for (let k = 0; k < own.count && !region.isFull; k++) {
    const pin = own.pins[k];
    const net = pin.net;
    let box = net.box;
    if (v128.any_true(i32x4.eq(v128.load(pin.point), box))) {
      box = net.outerBox;
      for (let at = net.points; at < net.end; at += 16) if (at !== pin.point) box = i32x4.max_s(box, v128.load(at));
    }
    if (i32x4.extract_lane(box, 0) !== NOWHERE) region.add(box);
  }
  region.finish(cell);
}
