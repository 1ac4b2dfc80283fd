import { MasterKind, NetUse } from "@cellroute/db";
import { PIN_BINS_PER_BIN } from "../../assembly/constants.js";
import type { KernelRows } from "./kernel-rows.js";

/** Of the crossings of the two lowest layers for wires, the share that may be pins at no cost. */
const PINS_PER_CROSSING = 0.065;

/** The kernel's inputs for the `PinDensity` term. A bin's first pin too many costs a pitch of wire of this weight. */
export function pinDensityInputs({ state, footprints, cellIndex, bins }: KernelRows, weight: number) {
  const { netlist, layout } = state.design;
  const [first, second = first] = layout.metal?.layers.slice(1) ?? [];
  const side = bins.side / PIN_BINS_PER_BIN;
  const [columns, rows] = [bins.columns, bins.rows].map((count) => count * PIN_BINS_PER_BIN);
  const capacity = first ? Math.round((PINS_PER_CROSSING * side ** 2) / (first.pitch * second.pitch)) : 0;
  const pinCapacity = new Int32Array(columns * rows).fill(capacity);
  const cellPinCount = new Int32Array(footprints.length);
  for (const [net, use] of layout.netUse.entries()) {
    for (let pin = netlist.pinStart[net]; use !== NetUse.Supply && pin < netlist.pinStart[net + 1]; pin++) {
      const cell = netlist.pinCell[pin];
      if (cellIndex[cell] >= 0) cellPinCount[cellIndex[cell]]++;
      else if (state.boxes.kindOf(cell) === MasterKind.Core && state.placement.placed[cell]) {
        const { left, bottom, right, top } = state.boxes.of(cell);
        const column = Math.floor(((left + right) / 2 - bins.core.left) / side);
        const row = Math.floor(((bottom + top) / 2 - bins.core.bottom) / side);
        if (column >= 0 && column < columns && row >= 0 && row < rows) pinCapacity[row * columns + column]--;
      }
    }
  }
  return { pinDensityWeight: weight * (first?.pitch ?? 0), cellPinCount, pinCapacity, pinHeadroom: pinCapacity.length };
}
