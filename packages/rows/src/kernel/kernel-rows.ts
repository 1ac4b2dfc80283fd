import type { Placement, PlacementLimits } from "@cellroute/db";
import { DensityBins } from "@cellroute/db/geometry";
import type { Records } from "@cellroute/runtime";
import { POINT_RANGE, TOLERANCE } from "../../assembly/constants.js";
import { countMoved, hasMoved } from "../count-moved.js";
import { type Footprint, movableCells } from "../movable-cells.js";
import type { RowState } from "../row-state.js";
import { densityInputs } from "./density-inputs.js";
import { lineInputs } from "./line-inputs.js";
import { gapTables, rowTables, siteTables } from "./rule-tables.js";

/** What a host reads of a kernel's `cells`. */
export interface KernelCell {
  readonly site: number;
  readonly orientation: number;
}

const CURVE_STEPS = 2 ** 13;

/** Spreads a number's bits over every other place. */
function interleaved(value: number): number {
  let bits = (value | (value << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Along a Z-order curve, so that cells that are near each other are near in memory too. */
function inCurveOrder(footprints: readonly Footprint[], { core }: DensityBins): Footprint[] {
  const scale = (CURVE_STEPS - 1) / Math.max(core.right - core.left, core.top - core.bottom);
  const along = (distance: number) => interleaved(Math.floor(distance * scale));
  const keys = Float64Array.from(
    footprints,
    ({ outline }, i) =>
      (along(outline.left - core.left) + 2 * along(outline.bottom - core.bottom)) * footprints.length + i,
  );
  return Array.from(keys.sort(), (key) => footprints[key % footprints.length]);
}

/**
 * A row state on its way into a kernel that is built on `@cellroute/rows/assembly`, and back.
 *
 * @example
 * const rows = new KernelRows(new RowState(design, start), { maxDisplacement });
 * const kernel = new Kernel(myKernel, { ...rows.inputs(), ...steinerInputs(rows, 1) });
 * kernel.exports.standCells();
 * // Run the kernel, and then:
 * const placement = rows.placementOf(kernel.memory.cells);
 */
export class KernelRows {
  /** The kernel's cells, as they stood at the start. */
  readonly footprints: readonly Footprint[];
  /** By cell of the design: its index among those, or -1. */
  readonly cellIndex: Int32Array;
  readonly bins: DensityBins;
  /** From database units to the whole numbers that terms measure in. */
  readonly pointScale: number;
  /** How many more cells may leave their places in the design's own placement. */
  readonly movesLeft: number;
  /** Whether that can hold a cell back. */
  readonly isMoveLimited: boolean;
  /** The cells that are away from their own places, and are not the kernel's. */
  readonly movedOutside: number;

  /** Moves and displacement count from the design's own placement. Density overflow may not grow. */
  constructor(
    readonly state: RowState,
    private readonly limits: PlacementLimits,
  ) {
    const { design, placement } = state;
    this.bins = new DensityBins(state.boxes);
    this.footprints = inCurveOrder(movableCells(state), this.bins);
    this.cellIndex = new Int32Array(placement.placed.length).fill(-1);
    for (const [index, { cell }] of this.footprints.entries()) this.cellIndex[cell] = index;
    const extent = Math.max(this.bins.columns, this.bins.rows, 1) * this.bins.side;
    this.pointScale = 2 ** Math.floor(Math.log2(POINT_RANGE / extent));

    const moved = countMoved(design.initial, placement);
    const most = Math.min(Math.floor(limits.maxMoves ?? Infinity), placement.placed.length);
    this.movedOutside = moved - this.footprints.filter(({ cell }) => hasMoved(design.initial, placement, cell)).length;
    this.movesLeft = Math.max(0, most - moved);
    this.isMoveLimited = most - this.movedOutside < this.footprints.length;
  }

  /** The kernel's inputs for the row state, its rules and the shared terms. The whole core is one tile. */
  inputs() {
    const { state, bins, footprints } = this;
    const { rowTable, ...rowRules } = rowTables(state, footprints);
    const { siteTable, ...siteRules } = siteTables(state, footprints);
    const { gapKind, ...gapRules } = gapTables(state, footprints);
    const { zone } = state.sites;
    let listed = 0;
    return {
      ...lineInputs(state.sites, bins.core),
      cells: footprints.map((footprint, i) => this.#recordOf(footprint, i, rowTable[i], siteTable[i], gapKind[i])),
      cellCount: footprints.length,
      siteZone: new Uint16Array(zone.buffer, zone.byteOffset, zone.length),
      siteOwner: zone.length,
      coreLeft: bins.core.left,
      coreBottom: bins.core.bottom,
      pointScale: this.pointScale,
      binSide: bins.side,
      binColumns: bins.columns,
      binRows: bins.rows,

      ...rowRules,
      ...siteRules,
      ...gapRules,
      maxDisplacement: this.limits.maxDisplacement ?? Infinity,
      hasRegions: state.zoneRegions.length > 1,
      zoneStart: Int32Array.from([[], ...state.zoneRegions], ({ length }) => (listed += length)),
      zoneRegions: Int32Array.from(state.zoneRegions.flat()),

      isMoveLimited: this.isMoveLimited,
      moveBudgets: [{ left: this.movesLeft, refused: 0 }],
      ...densityInputs(bins, footprints, this.limits.density),
    };
  }

  /** Brings the state's placement up to date with the kernel's cells. */
  read(cells: Records<KernelCell>): Placement {
    const { state } = this;
    for (const [index, { cell }] of this.footprints.entries()) {
      const { site, orientation } = cells.at(index);
      const line = state.sites.lineOf(site);
      state.placement.x[cell] = state.xAt(cell, line, site - line.start);
      state.placement.y[cell] = line.bottom;
      state.placement.orientation[cell] = orientation;
    }
    return state.placement;
  }

  /** A new placement with the kernel's cells where they stand, less the fillers that they cover. */
  placementOf(cells: Records<KernelCell>): Placement {
    this.read(cells);
    return this.state.result();
  }

  #recordOf(
    { cell, line, site, sites }: Footprint,
    index: number,
    rowTable: number,
    siteTable: number,
    gapKind: number,
  ) {
    const { state } = this;
    const { netlist, layout, initial } = state.design;
    const width = layout.masters.width[netlist.cellMaster[cell]];
    const height = layout.masters.height[netlist.cellMaster[cell]];
    const leftPadding = state.paddingOf(cell) >> 1;
    return {
      site: line.start + site,
      orientation: state.placement.orientation[cell],
      sites,
      toCentre: leftPadding * line.step + width / 2,
      width,
      height,
      index,
      tile: 0,
      rowTable,
      siteTable,
      gapKind,
      region: state.regionOf(cell),
      leftPadding,
      isTall: height > line.height + TOLERANCE,
      mayFlip: state.mayFlip(cell),
      homeX: initial.placed[cell] ? initial.x[cell] : Number.NaN,
      homeY: initial.y[cell],
      homeOrientation: initial.orientation[cell],
    };
  }
}
