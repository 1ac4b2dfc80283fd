// The part of the grid that one search sees, with the cost of each node in it.

import { fillVectors, Ints, Shorts, scratchHasRoom, take, takeRecord } from "@cellroute/runtime/assembly";
import { EDGES, isVia, nodeOf } from "./claim";
import { HISTORY } from "./demand";
import { VIA_PRICE_SHIFT, viaPriceMask } from "./edge-demand";
import { columnOf, columns, gridIndex, historyCost, layerOf, layers, packNode, rowOf, rows, settings } from "./state";

export const LANES: i32 = 8;
export const UNREACHED: i32 = 0xffff;

/** The cost of wire that the net keeps. Not 0, so that a trace always makes headway. */
export const KEPT: i32 = 1;
const LEAST_COST: i32 = KEPT + 1;

/** The least power of two that brings the costs of paths up to `bound` within 16 bits. */
export function shiftFor(bound: i64): i32 {
  let shift = 0;
  while (bound >> shift > 60000) shift++;
  return shift;
}

/** The rows and columns around some nodes, and the highest layer among them. */
@unmanaged
export class Bounds {
  firstRow: i32;
  lastRow: i32;
  firstColumn: i32;
  lastColumn: i32;
  topLayer: i32;

  static around(node: i32): Bounds {
    const bounds = takeRecord<Bounds>();
    bounds.firstRow = bounds.lastRow = rowOf(node);
    bounds.firstColumn = bounds.lastColumn = columnOf(node);
    bounds.topLayer = layerOf(node);
    return bounds;
  }

  @inline include(node: i32): void {
    this.firstRow = min(this.firstRow, rowOf(node));
    this.lastRow = max(this.lastRow, rowOf(node));
    this.firstColumn = min(this.firstColumn, columnOf(node));
    this.lastColumn = max(this.lastColumn, columnOf(node));
    this.topLayer = max(this.topLayer, layerOf(node));
  }

  /** Grows on every side, as far as the grid goes. */
  widen(margin: i32): void {
    this.firstRow = max(0, this.firstRow - margin);
    this.lastRow = min(rows - 1, this.lastRow + margin);
    this.firstColumn = max(0, this.firstColumn - margin);
    this.lastColumn = min(columns - 1, this.lastColumn + margin);
  }

  @inline get halfPerimeter(): i32 {
    return this.lastRow - this.firstRow + this.lastColumn - this.firstColumn;
  }

  /** The steps from the node to the nearest place within. */
  @inline distanceTo(node: i32): i32 {
    const row = rowOf(node);
    const column = columnOf(node);
    return (
      max(0, max(this.firstRow - row, row - this.lastRow)) +
      max(0, max(this.firstColumn - column, column - this.lastColumn))
    );
  }
}

/** The highest layer that is cheap enough to repay the vias up to it, for a wire of `length` steps. */
export function highestUsefulLayer(costs: Ints, minLayer: i32, length: i32): i32 {
  let best = minLayer;
  let climb: i64 = 0;
  let least = <i64>length * costs[minLayer];
  for (let layer = minLayer + 1; layer < layers && climb < least; layer++) {
    // Half of the true climb, since a wire that turns has to change layer anyway, and branches share a stack.
    climb += costs[layer];
    const total = climb + <i64>length * costs[layer];
    if (total >= least) continue;
    least = total;
    best = layer;
  }
  return min(layers - 1, best + 1);
}

/** A *cell* of a box is `(row * depth + layer) * width + column`, each counted from the box's corner. */
@unmanaged
export class Box {
  firstRow: i32;
  firstColumn: i32;
  firstLayer: i32;
  height: i32;
  /** A whole number of vectors. */
  width: i32;
  depth: i32;
  /** Costs in the box are true costs shifted right by this much. */
  shift: i32;
  /**
   * What it costs to enter each cell along its layer, and from the layer above or below. Where edges are counted: what
   * the step to the next cell along the layer costs, and the step to the cell above.
   */
  wireCost: Shorts;
  viaCost: Shorts;

  /** A box with no costs yet, or `NO_BOX` if there is no room for it and a few fields. */
  static over(bounds: Bounds, firstLayer: i32, lastLayer: i32, shift: i32): Box {
    const box = takeRecord<Box>();
    const needed = bounds.lastColumn - bounds.firstColumn + 1;
    box.width = (needed + LANES - 1) & -LANES;
    // The spare lanes cost nothing, so they become margin on both sides.
    box.firstColumn = max(0, min(bounds.firstColumn - ((box.width - needed) >> 1), columns - box.width));
    box.firstRow = bounds.firstRow;
    box.height = bounds.lastRow - bounds.firstRow + 1;
    box.firstLayer = firstLayer;
    box.depth = lastLayer - firstLayer + 1;
    box.shift = shift;
    return scratchHasRoom(<i64>box.height * box.depth * box.width * (EDGES ? 14 : 12)) ? box : NO_BOX;
  }

  @inline get cells(): i32 {
    return this.height * this.depth * this.width;
  }

  @inline contains(node: i32): bool {
    return <bool>(
      (i32(<u32>(rowOf(node) - this.firstRow) < <u32>this.height) &
        i32(<u32>(columnOf(node) - this.firstColumn) < <u32>this.width) &
        i32(<u32>(layerOf(node) - this.firstLayer) < <u32>this.depth))
    );
  }

  @inline cellOf(node: i32): i32 {
    const line = (rowOf(node) - this.firstRow) * this.depth + layerOf(node) - this.firstLayer;
    return line * this.width + columnOf(node) - this.firstColumn;
  }

  @inline takeField(): Shorts {
    return take<Shorts>(this.cells << 1);
  }

  takeUnreachedField(): Shorts {
    const field = this.takeField();
    fillVectors(field.address(0), this.cells << 1, i16x8.splat(<i16>UNREACHED));
    return field;
  }

  /** Prices every claim: its cost to the net, its history cost, and a penalty if it is full. */
  fillCosts(costs: Ints): void {
    const cost = this.takeField();
    this.wireCost = this.viaCost = cost;
    const shift = this.shift;
    const penalty = i16x8.splat(<i16>min(settings.penalty >> shift, UNREACHED));
    const price = i16x8.splat(<i16>HISTORY);
    const lineBytes = <usize>(this.width << 1);
    const boxRowBytes = lineBytes * <usize>this.depth;
    const gridRowBytes = <usize>((layers * columns) << 1);
    for (let k = 0; k < this.depth; k++) {
      const base = i16x8.splat(<i16>this.baseCost(costs[this.firstLayer + k]));
      const corner = historyCost.address(gridIndex(packNode(this.firstRow, this.firstColumn, this.firstLayer + k)));
      for (let across: usize = 0; across < lineBytes; across += 16) {
        let source = corner + across;
        let target = cost.address(k * this.width) + across;
        for (let row = this.height; row > 0; row--, source += gridRowBytes, target += boxRowBytes) {
          const bits = v128.load(source);
          const priced = i16x8.add_sat_u(base, i16x8.shr_u(v128.and(bits, price), min(shift, 15)));
          v128.store(target, i16x8.add_sat_u(priced, v128.and(i16x8.shr_s(bits, 15), penalty)));
        }
      }
    }
    if (EDGES) this.fillViaCosts(costs);
    if (this.width <= columns) return;
    for (let line = 0; line < this.cells; line += this.width) {
      for (let column = columns; column < this.width; column++) {
        cost[line + column] = UNREACHED;
        this.viaCost[line + column] = UNREACHED;
      }
    }
  }

  /** The array that holds what a claim costs. */
  @inline costsFor(claim: i32): Shorts {
    return isVia(claim) ? this.viaCost : this.wireCost;
  }

  /** What a claim in the box costs. */
  @inline costOf(claim: i32): i32 {
    return this.costsFor(claim)[this.cellOf(nodeOf(claim))];
  }

  private fillViaCosts(costs: Ints): void {
    this.viaCost = this.takeField();
    const shift = min(this.shift + VIA_PRICE_SHIFT, 15);
    const lineBytes = <usize>(this.width << 1);
    const gridLineBytes = <usize>(columns << 1);
    for (let k = 0; k < this.depth; k++) {
      const layer = this.firstLayer + k;
      const isTop = k === this.depth - 1;
      const base = i16x8.splat(<i16>this.baseCost(costs[layers + layer]));
      const lowerMask = i16x8.splat(<i16>viaPriceMask(layer));
      const upperMask = i16x8.splat(<i16>(isTop ? 0 : viaPriceMask(layer + 1)));
      const toUpper: usize = isTop ? 0 : gridLineBytes;
      let source = historyCost.address(gridIndex(packNode(this.firstRow, this.firstColumn, layer)));
      let target = this.viaCost.address(k * this.width);
      for (let row = this.height; row > 0; row--) {
        for (let across: usize = 0; across < lineBytes; across += 16) {
          const lower = v128.and(v128.load(source + across), lowerMask);
          const upper = v128.and(v128.load(source + across + toUpper), upperMask);
          v128.store(target + across, i16x8.add_sat_u(base, i16x8.shr_u(i16x8.add(lower, upper), shift)));
        }
        source += gridLineBytes * <usize>layers;
        target += lineBytes * <usize>this.depth;
      }
    }
  }

  /** For a node that is full only with the net's own wire counted. */
  waivePenalty(node: i32, costs: Ints): void {
    if (!this.contains(node)) return;
    const price = (historyCost[gridIndex(node)] & HISTORY) >> this.shift;
    this.wireCost[this.cellOf(node)] = min(this.baseCost(costs[layerOf(node)]) + price, UNREACHED);
  }

  @inline discount(node: i32, amount: i32): void {
    if (this.contains(node)) this.wireCost[this.cellOf(node)] -= amount >> this.shift;
  }

  @inline private baseCost(cost: i32): i32 {
    return max(LEAST_COST, min((cost + ((1 << this.shift) >> 1)) >> this.shift, UNREACHED));
  }
}

export const NO_BOX = changetype<Box>(0);
