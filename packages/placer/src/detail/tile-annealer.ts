import type { Placement } from "@cellroute/db";
import { hpwlInputs, type KernelRows, pinDensityInputs, steinerInputs, Tiling } from "@cellroute/rows";
import { Kernel } from "@cellroute/runtime";
import { type DetailKernel, detailKernel } from "../../build/detail.js";
import { type SteinerKernel, steinerKernel } from "../../build/steiner.js";
import type { Objective } from "../options.js";

export interface RoundTerms {
  /** In weighted database units, as is the price. */
  readonly temperature: number;
  /** What a cell pays for leaving its first place. */
  readonly leavingPrice: number;
  readonly triesPerCell: number;
}

/** A generous bound on what a tile's copy of a pin takes, with its share of a net. */
const SCRATCH_BYTES_PER_PIN = 160;
const MOST_SCRATCH_BYTES = 2 ** 31;

/**
 * The kernel and its threads. In a round, every tile of the core is annealed by itself, against the pins of the others as
 * they stood when the round began. So the result does not depend on the number of threads.
 */
export class TileAnnealer {
  /** The median of the nets' weights. */
  readonly usualWeight: number;
  readonly #kernel: Kernel<DetailKernel> | Kernel<SteinerKernel>;
  readonly #tiling: Tiling;

  constructor(
    private readonly rows: KernelRows,
    objective: Objective,
    mostThreads: number,
  ) {
    this.#tiling = new Tiling(rows);
    const shared = { ...rows.inputs(), ...this.#tiling.inputs() };
    // At worst one tile holds everything. Pages that are never touched cost nothing.
    const sizeFor = (pins: number, mostPins: number) => {
      const scratchBytes = SCRATCH_BYTES_PER_PIN * (pins + rows.footprints.length + 4 * mostPins) + 2 ** 20;
      const fitting = Math.max(1, Math.floor(MOST_SCRATCH_BYTES / scratchBytes));
      return { scratchBytes, threads: Math.min(mostThreads, fitting, this.#tiling.mostThreads) };
    };
    const medianOf = (weights: Float32Array | Float64Array) => weights.toSorted()[weights.length >> 1] ?? 0;
    if (objective === "hpwl") {
      const nets = hpwlInputs(rows);
      this.#kernel = new Kernel(detailKernel, { ...shared, ...nets }, sizeFor(nets.hpwlPins, nets.hpwlMostPins));
      this.usualWeight = medianOf(nets.hpwlNetWeight);
    } else {
      const nets = steinerInputs(rows, 1);
      const size = sizeFor(nets.steinerPinIndex.length, nets.steinerMostPins);
      this.usualWeight = medianOf(nets.steinerNetWeight);
      this.#kernel = new Kernel(
        steinerKernel,
        { ...shared, ...nets, ...pinDensityInputs(rows, this.usualWeight) },
        size,
      );
    }
    this.#kernel.exports.standCells();
  }

  /** The objective, counted from nothing, with no price on moves. To be called before the first round too. */
  recount(): number {
    this.#kernel.memory.movePrice.perCell = 0;
    return this.#kernel.exports.recount();
  }

  /** `key` picks the random choices, and the borders of the tiles. */
  async runRound(key: number, { temperature, leavingPrice, triesPerCell }: RoundTerms): Promise<void> {
    const { memory, exports } = this.#kernel;
    Object.assign(memory.round, { temperature, key, triesPerCell });
    memory.movePrice.perCell = leavingPrice;
    const tiles = exports.startRound(...this.#tiling.shifts(key));
    await this.#tiling.withBudgets(memory, tiles, key, () => this.#kernel.run(0, tiles));
  }

  /** Where the cells stand now. It is the row state's own placement, which later calls change. */
  current(): Placement {
    return this.rows.read(this.#kernel.memory.cells);
  }

  result(): Placement {
    return this.rows.placementOf(this.#kernel.memory.cells);
  }

  close(): Promise<void> {
    return this.#kernel.close();
  }
}
