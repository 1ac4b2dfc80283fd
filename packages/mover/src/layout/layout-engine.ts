import type { LayoutDesign, Placement } from "@cellroute/db";
import { Engine, type LoadedTracks, positiveMedian, type ShouldStop, UNIT } from "@cellroute/router/engine";
import { KernelRows, pinDensityInputs, RowState, steinerInputs } from "@cellroute/rows";
import type { Run } from "@cellroute/runtime";
import { type LayoutKernel, layoutKernel, MOST_CELL_PINS, MOVE_JOB } from "../../build/layout.js";
import type { LayoutMoveOptions } from "./options.js";
import { pinInputs } from "./pin-inputs.js";

/** Against routed cost, which knows congestion but nothing within a gcell. With less, cells fit the grid at a detailed router's expense. */
const STEINER_WEIGHT = 4;
/** In steps from one gcell to the next. A cell that gains less than this from a move stays at home. */
const LEAST_MOVE_PRICE = 0.02;

export interface LayoutInput {
  readonly design: LayoutDesign;
  readonly start: Placement;
  /** By cell: 1 for one that has to stay. */
  readonly stays: Uint8Array;
  readonly loaded: LoadedTracks;
  readonly run: Run;
  readonly options: LayoutMoveOptions;
}

function withHighPinCountCells({ netlist }: LayoutDesign, stays: Uint8Array): Uint8Array {
  const pinCount = new Int32Array(stays.length);
  for (const cell of netlist.pinCell) pinCount[cell]++;
  return stays.map((isStaying, cell) => isStaying | Number(pinCount[cell] > MOST_CELL_PINS));
}

/** The router's engine for tracks, with cells that move on the row state. */
export class LayoutEngine extends Engine<LayoutKernel> {
  readonly rows: KernelRows;
  readonly netCount: number;
  /** What a step from one gcell to the next costs a typical net, in the objective's units. */
  readonly #stepCost: number;
  #moved = 0;

  constructor({ design, start, stays, loaded, run, options }: LayoutInput) {
    const state = new RowState(design, start, { keep: withHighPinCountCells(design, stays), rules: options.rules });
    const rows = new KernelRows(state, options);
    const usualWeight = positiveMedian(design.netlist.netWeight);
    const stepCost = usualWeight * loaded.model.stepLength;
    super({
      ...loaded,
      binding: layoutKernel,
      run,
      inputs: {
        ...loaded.capacity.inputs,
        ...rows.inputs(),
        ...steinerInputs(rows, STEINER_WEIGHT),
        ...pinDensityInputs(rows, STEINER_WEIGHT * usualWeight),
        ...pinInputs(rows, loaded),
        gcellSize: loaded.model.stepLength,
        routeCostScale: UNIT / stepCost,
        cellMarked: rows.footprints.length,
        cellPartner: rows.footprints.length,
      },
    });
    this.rows = rows;
    this.netCount = loaded.nets.netOrigin.length;
    this.#stepCost = stepCost;
    this.kernel.standCells();
    this.placementCost();
    this.#countMoved();
  }

  /** As of the last sweep. */
  override get moved(): number {
    return this.#moved;
  }

  get cellCount(): number {
    return this.rows.footprints.length;
  }

  /** The moves that only their limit has turned down since `setAnnealing`. */
  get refused(): number {
    return this.memory.moveBudgets.at(0).refused;
  }

  /** Both are in steps from one gcell to the next. */
  setAnnealing(temperature: number, movePrice: number): void {
    this.memory.sweep.temperature = temperature * UNIT;
    this.memory.movePrice.perCell = Math.max(movePrice, LEAST_MOVE_PRICE) * this.#stepCost;
    this.memory.moveBudgets.at(0).refused = 0;
  }

  /** Offers every cell a move under the current terms. */
  async sweep(shouldStop: ShouldStop, job = MOVE_JOB): Promise<void> {
    await this.visit({ job, count: this.cellCount, visitsPerTask: 4, shouldStop });
    // New trees are shorter than those that were kept up. Judging builds them too, and must not change the run.
    this.kernel.recountPlacement();
    this.#countMoved();
  }

  /** The objective less its routed cost, from nothing. A price on moves that only serves their limit is left out. */
  placementCost(): number {
    this.setAnnealing(0, 0);
    return this.kernel.recountPlacement();
  }

  placement(): Placement {
    return this.rows.placementOf(this.memory.cells);
  }

  #countMoved(): void {
    this.#moved = this.rows.movedOutside + this.kernel.countMovedCells();
  }
}
