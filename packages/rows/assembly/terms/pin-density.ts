// Every pin takes a via and a piece of track over its cell, so a detailed router fails first where pins crowd.
import { fromHost, Ints, releaseScratch, scratchMark, takeInts } from "@cellroute/runtime/assembly";
import { binColumns, binRows, binSide } from "../bins";
import { PIN_BINS_PER_BIN } from "../constants";
import { MOST_CHANGES, Move } from "../move";
import { Cell, cellCount, cells, coreBottom, coreLeft, Position } from "../state";

let pinDensityWeight = fromHost<f64>();
/** By cell: its connected pins. They count for the bin of its centre. */
let cellPinCount = fromHost<Ints>();
/** By bin: how many more pins of the kernel's cells it takes at no cost when it is empty, and as it is. */
let pinCapacity = fromHost<Ints>();
let pinHeadroom = fromHost<Ints>();

function binOf(cell: Cell, position: Position): i32 {
  const scale = <f64>PIN_BINS_PER_BIN / binSide;
  const column = min(i32((cell.centreXAt(position) - coreLeft) * scale), PIN_BINS_PER_BIN * binColumns - 1);
  const row = min(i32((cell.centreYAt(position) - coreBottom) * scale), PIN_BINS_PER_BIN * binRows - 1);
  return row * PIN_BINS_PER_BIN * binColumns + column;
}

function costOf(headroom: i32): f64 {
  return headroom < 0 ? <f64>headroom * <f64>headroom : 0;
}

/** Adds pins to a bin in a list of bins and their changes. Returns the list's new length. */
function note(list: Ints, length: i32, bin: i32, pins: i32): i32 {
  let at = 0;
  while (at < length && list[at] !== bin) at += 2;
  list[at + 1] = at < length ? list[at + 1] + pins : pins;
  list[at] = bin;
  return max(length, at + 2);
}

/** The square of the pins over capacity, summed over small bins. */
@unmanaged
export class PinDensity {
  @inline weight(): f64 {
    return pinDensityWeight;
  }

  price(move: Move, _limit: f64): f64 {
    const mark = scratchMark();
    const list = takeInts(4 * MOST_CHANGES);
    let length = 0;
    for (let i = 0; i < move.count; i++) {
      const cell = move.changes[i].cell;
      const from = binOf(cell, cell);
      const to = binOf(cell, move.changes[i]);
      if (from !== to)
        length = note(list, note(list, length, from, -cellPinCount[cell.index]), to, cellPinCount[cell.index]);
    }
    let growth: f64 = 0;
    for (let at = 0; at < length; at += 2)
      growth += costOf(pinHeadroom[list[at]] - list[at + 1]) - costOf(pinHeadroom[list[at]]);
    releaseScratch(mark);
    return growth;
  }

  @inline allows(_move: Move): bool {
    return true;
  }

  commit(move: Move): void {
    for (let i = 0; i < move.count; i++) {
      const cell = move.changes[i].cell;
      pinHeadroom[binOf(cell, cell)] += cellPinCount[cell.index];
      pinHeadroom[binOf(cell, move.changes[i])] -= cellPinCount[cell.index];
    }
  }

  recount(): f64 {
    const binCount = PIN_BINS_PER_BIN * PIN_BINS_PER_BIN * binColumns * binRows;
    for (let bin = 0; bin < binCount; bin++) pinHeadroom[bin] = pinCapacity[bin];
    for (let i = 0; i < cellCount; i++) pinHeadroom[binOf(cells[i], cells[i])] -= cellPinCount[i];
    let total: f64 = 0;
    for (let bin = 0; bin < binCount; bin++) total += costOf(pinHeadroom[bin]);
    return total;
  }
}
