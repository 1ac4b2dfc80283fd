import { Direction } from "@cellroute/db";
import { NONE } from "../../assembly/constants.js";
import type { KernelRows } from "./kernel-rows.js";
import { type NetPins, netPins, pinsByCell } from "./net-pins.js";

/** A net of more pins counts as several, so that no move takes long to price. */
const MOST_PINS = 64;
/**
 * In pitches of the first layer for wires: the wire that a via is worth, the widest jog that a detailed router makes on
 * that layer, and how much wider an edge has to be to surely need a via.
 */
const VIA = { length: 6, jog: 2, width: 3 };

/** No less than a tree takes in the kernel. */
const TREE_BYTES = { net: 32, pin: 36 };

type Points = readonly [x: Float64Array, y: Float64Array];

/** Where the pins lie now, in the kernel's points. */
function pointsOf({ state, footprints, bins, pointScale }: KernelRows, { cell, x, y }: NetPins): Points {
  const points: Points = [Float64Array.from(x), Float64Array.from(y)];
  const { core } = bins;
  for (let pin = 0; pin < cell.length; pin++) {
    if (cell[pin] < 0) continue;
    const owner = footprints[cell[pin]].cell;
    const { left, bottom, right, top } = state.boxes.of(owner);
    const turn = state.placement.orientation[owner];
    points[0][pin] = ((left + right) / 2 - core.left) * pointScale + (turn & 1 ? -x[pin] : x[pin]);
    points[1][pin] = ((bottom + top) / 2 - core.bottom) * pointScale + (turn & 2 ? -y[pin] : y[pin]);
  }
  return points;
}

/** Halves a net across its longer side until each part is small enough. */
function partsOf(pins: number[], points: Points): number[][] {
  if (pins.length <= MOST_PINS) return [pins];
  const [byX, byY] = points.map((axis) => {
    const sorted = pins.toSorted((a, b) => axis[a] - axis[b] || a - b);
    return { sorted, extent: axis[sorted[pins.length - 1]] - axis[sorted[0]] };
  });
  const { sorted } = byX.extent >= byY.extent ? byX : byY;
  const half = pins.length >> 1;
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((part) => partsOf(part, points));
}

/** The kernel's inputs for the `SteinerLength` term. Large nets are cut up by where their pins lie now. */
export function steinerInputs(rows: KernelRows, steinerWeight: number) {
  const pins = netPins(rows);
  const { weight, start, cell, x, y } = pins;
  const points = pointsOf(rows, pins);
  const [netWeight, netStart, order]: number[][] = [[], [0], []];
  const [netOf, slotOf] = [new Int32Array(cell.length), new Int32Array(cell.length)];
  let bytes = 0;
  for (let net = 0; net < weight.length; net++) {
    const all = Array.from({ length: start[net + 1] - start[net] }, (_, i) => start[net] + i);
    for (const part of partsOf(all, points)) {
      for (const [slot, pin] of part.entries()) [netOf[pin], slotOf[pin]] = [netWeight.length, slot];
      netWeight.push(weight[net]);
      netStart.push(order.push(...part));
      bytes += TREE_BYTES.net + TREE_BYTES.pin * part.length;
    }
  }
  const movable = order.filter((pin) => cell[pin] >= 0);
  const byCell = pinsByCell(
    movable.map((pin) => cell[pin]),
    rows.footprints.length,
  );
  const steinerPinIndex = new Int32Array(order.length).fill(NONE);
  const steinerPins = Array.from(byCell.pins, (i, index) => {
    const pin = movable[i];
    steinerPinIndex[netStart[netOf[pin]] + slotOf[pin]] = index;
    return { offsetX: x[pin], offsetY: y[pin], net: netOf[pin], slot: slotOf[pin], tile: NONE };
  });
  const firstLayer = rows.state.design.layout.metal?.layers[1];
  const pitch = rows.pointScale * (firstLayer?.pitch ?? 0);
  return {
    steinerWeight,
    steinerNetCount: netWeight.length,
    steinerNetWeight: Float32Array.from(netWeight),
    steinerNetStart: Int32Array.from(netStart),
    steinerPoints: new Int32Array(2 * order.length).map((_, i) => (i % 2 === 0 ? x : y)[order[i >> 1]]),
    steinerPinIndex,
    steinerCellStart: byCell.start,
    steinerPins,
    steinerMostPins: byCell.most,
    steinerTrees: bytes / 4,
    isFirstLayerVertical: firstLayer?.direction === Direction.Vertical,
    viaLength: VIA.length * pitch,
    jogWidth: Math.round(VIA.jog * pitch),
    viaWidth: Math.max(1, Math.round(VIA.width * pitch)),
  };
}
