// Estimates what a move adds to the routed cost, from the gcells of its pins alone. That spares most moves their searches.
import {
  costsOf,
  layerIsVertical,
  layers,
  netCrowded,
  netMinLayer,
  netPinStart,
  packNode,
  pinCostAt,
  pinCountOf,
} from "@cellroute/router/assembly";
import { MOST_CHANGES, Move } from "@cellroute/rows/assembly";
import { Records, takeRecord, takeRecords } from "@cellroute/runtime/assembly";
import { MOST_CELL_PINS } from "../constants";
import { cellPinStart, cellPins, PinGcells, pinGcells, pinNet, shapeOf } from "./pins";

/** How much of the way to a net goes by its nearest pin, and not by its box. */
function treeShare(pinCount: i32): f32 {
  return pinCount <= 3 ? 0 : pinCount <= 5 ? 0.5 : 0.75;
}

/** A pin of a move, where it will be. */
@unmanaged
export class MovedPin extends PinGcells {
  pin: i32;
  net: i32;
  /** Its cell's place among the changes. */
  change: i32;
  /** Its part of the estimate. */
  cost: f32;
}

@unmanaged
export class RoutedEstimate {
  pins: Records<MovedPin>;
  count: i32;
  /** In the router's units. */
  cost: f32;
  /** The pins that change gcell on a net that overflows. */
  crowdedPins: i32;

  /** In scratch. */
  static empty(): RoutedEstimate {
    const estimate = takeRecord<RoutedEstimate>();
    estimate.pins = takeRecords<MovedPin>(MOST_CHANGES * MOST_CELL_PINS);
    return estimate;
  }

  /** Moves the pins one after another, each against the net as the earlier ones have left it. */
  make(move: Move): void {
    this.count = this.crowdedPins = 0;
    this.cost = 0;
    for (let i = 0; i < move.count; i++) {
      const change = move.changes[i];
      for (let k = cellPinStart[change.cell.index], end = cellPinStart[change.cell.index + 1]; k < end; k++) {
        const moved = this.pins[this.count];
        moved.pin = cellPins[k];
        moved.net = pinNet[moved.pin];
        moved.change = i;
        moved.place(shapeOf(moved.pin), change.cell, change);
        moved.cost = 0;
        if (!moved.hasGcellsOf(pinGcells[moved.pin])) {
          moved.cost = this.costOf(moved) + localCostOf(moved) - localCostOf(pinGcells[moved.pin]);
          this.cost += moved.cost;
          this.crowdedPins += netCrowded[moved.net];
        }
        this.count++;
      }
    }
  }

  /** A tree can pass anywhere in the box of its other pins. With many of those, the way to the nearest counts too. */
  private costOf(moved: MovedPin): f32 {
    const net = moved.net;
    const minLayer = netMinLayer[net];
    const stepCost = <f32>costsOf(net)[minLayer];
    const share = treeShare(pinCountOf(net));
    let isShared = false;
    for (let i = 0; i < this.count; i++) isShared = isShared || this.pins[i].net === net;
    // The four lanes are the row and the column before the move, and after it.
    const both = v128.load64_lane(changetype<usize>(moved), v128.load64_zero(pinGcells.address(moved.pin), 8), 1, 8);
    const firsts = i32x4.extend_low_i16x8_s(v128.shuffle<i32>(both, both, 0, 2, 0, 2));
    const lasts = i32x4.extend_low_i16x8_s(v128.shuffle<i32>(both, both, 1, 3, 1, 3));
    const zero = i32x4.splat(0);
    const viaCost = <f32>costsOf(net)[layers + minLayer];
    let lowestLast = i32x4.splat(i32.MAX_VALUE);
    let highestFirst = zero;
    let least = f32x4.splat(1e30);
    let leastGap = lowestLast;
    const vertical = <bool>layerIsVertical[minLayer];
    for (let pin = netPinStart[net]; pin < netPinStart[net + 1]; pin++) {
      if (pin === moved.pin) continue;
      const other = changetype<usize>(isShared ? this.gcellsNow(pin) : pinGcells[pin]);
      const first = i32x4.extend_low_i16x8_s(v128.load32_splat(other, 8));
      const last = i32x4.extend_low_i16x8_s(v128.load32_splat(other, 12));
      lowestLast = i32x4.min_s(lowestLast, last);
      highestFirst = i32x4.max_s(highestFirst, first);
      const gaps = i32x4.max_s(zero, i32x4.max_s(i32x4.sub(first, lasts), i32x4.sub(firsts, last)));
      const distance = sumOfPairs(gaps);
      const across = acrossLanes(gaps, vertical);
      // A pin on the same track needs no via but its own, which it has wherever it is.
      const vias = i32x4.min_s(across, i32x4.splat(1));
      const wire = f32x4.mul(f32x4.convert_i32x4_s(distance), f32x4.splat(share * stepCost));
      least = f32x4.pmin(least, f32x4.add(wire, f32x4.mul(f32x4.convert_i32x4_s(vias), f32x4.splat(viaCost))));
      leastGap = i32x4.min_s(leastGap, across);
    }
    const low = i32x4.min_s(lowestLast, highestFirst);
    const high = i32x4.max_s(lowestLast, highestFirst);
    const toBox = sumOfPairs(i32x4.max_s(zero, i32x4.max_s(i32x4.sub(low, lasts), i32x4.sub(firsts, high))));
    // Leaving the only track that the others share takes one more via, at their end.
    const leavesTrack = v128.and(
      acrossLanes(i32x4.le_s(highestFirst, lowestLast), vertical),
      i32x4.gt_s(leastGap, zero),
    );
    const wire = f32x4.mul(f32x4.convert_i32x4_s(toBox), f32x4.splat((1 - share) * stepCost));
    const costs = f32x4.add(f32x4.add(least, wire), v128.and(leavesTrack, f32x4.splat(viaCost)));
    return f32x4.extract_lane(costs, 2) - f32x4.extract_lane(costs, 0);
  }

  private gcellsNow(pin: i32): PinGcells {
    for (let i = 0; i < this.count; i++) if (this.pins[i].pin === pin) return this.pins[i];
    return pinGcells[pin];
  }
}

function localCostOf(pin: PinGcells): f32 {
  return pinCostAt(packNode(pin.firstRow, pin.firstColumn, 0));
}

function sumOfPairs(lanes: v128): v128 {
  return i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 1, 0, 3, 2));
}

/** Of each pair of row and column, the one that the lowest wires cannot change, in both its lanes. */
function acrossLanes(lanes: v128, vertical: bool): v128 {
  return vertical ? v128.shuffle<i32>(lanes, lanes, 1, 1, 3, 3) : v128.shuffle<i32>(lanes, lanes, 0, 0, 2, 2);
}
