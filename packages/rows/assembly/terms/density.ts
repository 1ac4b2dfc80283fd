import { Doubles, fromHost, Ints } from "@cellroute/runtime/assembly";
import { binColumns, binRows, binSide } from "../bins";
import { TOLERANCE } from "../constants";
import { Move } from "../move";
import { Cell, cellCount, cells, coreBottom, coreLeft, Position } from "../state";

/** Rounding in the sums of areas is less. */
const NO_AREA = 1e-3;

/** There is one set of bins for each fence that has cells, and none without a target density. */
let densityBinCount = fromHost<i32>();
/** By cell: where the bins of its fence start. */
let cellFirstBin = fromHost<Ints>();
/** By bin: the area that the kernel's cells may fill, and that they do. */
let binCapacity = fromHost<Doubles>();
let binLoad = fromHost<Doubles>();

/** The density overflow: the area over the target, summed over the bins. It has no price, and may not grow. */
@unmanaged
export class Density {
  @inline weight(): f64 {
    return 0;
  }

  /** It tries the move out in the bins, so only the thread that may make the move can ask. */
  price(move: Move, _limit: f64): f64 {
    const growth = shiftLoad(move, 1);
    shiftLoad(move, -1);
    return growth;
  }

  @inline allows(move: Move): bool {
    return densityBinCount === 0 || this.price(move, Infinity) <= NO_AREA;
  }

  @inline commit(move: Move): void {
    if (densityBinCount > 0) shiftLoad(move, 1);
  }

  recount(): f64 {
    let overflow: f64 = 0;
    for (let bin = 0; bin < densityBinCount; bin++) {
      binLoad[bin] = 0;
      overflow += max(0, -binCapacity[bin]);
    }
    for (let i = 0; i < cellCount && densityBinCount > 0; i++) overflow += addLoad(cells[i], cells[i], 1);
    return overflow;
  }
}

/** Moves the area of a move's cells to their new bins, or with a `sign` of -1 back. Returns the change in overflow. */
function shiftLoad(move: Move, sign: f64): f64 {
  let growth: f64 = 0;
  for (let i = 0; i < move.count && densityBinCount > 0; i++) {
    const change = move.changes[i];
    growth += addLoad(change.cell, change.cell, -sign) + addLoad(change.cell, change, sign);
  }
  return growth;
}

function addLoad(cell: Cell, position: Position, sign: f64): f64 {
  const left = cell.leftAt(position) - coreLeft;
  const right = left + cell.width;
  const bottom = position.line.bottom - coreBottom;
  const top = bottom + cell.height;
  let growth: f64 = 0;
  // The tolerance keeps rounding from reaching into a bin of another tile.
  for (let y = i32((bottom + TOLERANCE) / binSide); y < binRows && <f64>y * binSide < top - TOLERANCE; y++) {
    const height = min(top, <f64>(y + 1) * binSide) - max(bottom, <f64>y * binSide);
    for (let x = i32((left + TOLERANCE) / binSide); x < binColumns && <f64>x * binSide < right - TOLERANCE; x++) {
      const bin = cellFirstBin[cell.index] + y * binColumns + x;
      const before = max(0, binLoad[bin] - binCapacity[bin]);
      binLoad[bin] += sign * height * (min(right, <f64>(x + 1) * binSide) - max(left, <f64>x * binSide));
      growth += max(0, binLoad[bin] - binCapacity[bin]) - before;
    }
  }
  return growth;
}
