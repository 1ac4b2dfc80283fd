import {
  checkPlacement,
  copyPlacement,
  type Halo,
  type LayoutDesign,
  MasterKind,
  type Placement,
  type Rect,
  Symmetry,
} from "@cellroute/db";
import { CellBoxes } from "@cellroute/db/geometry";
import { TOLERANCE } from "../assembly/constants.js";
import { Neighbours } from "./neighbours.js";
import { paddingOf, type RowOptions } from "./options.js";
import { boundRegions, splitZones } from "./regions.js";
import type { RowStack } from "./rule.js";
import { RuleBook, type Side } from "./rule-book.js";
import { strictBlockages } from "./rules/partial-blockages.js";
import { BLOCKED_SITE, type Line, Sites } from "./sites.js";

export const NO_ORIENTATION = -1;

/** What is done to a cell's orientation to make it suit a row, the least first: nothing, a turn, a flip, or both. */
const TURNS = [0, 2, 1, 3];

/** The whole sites that a width takes. */
export const sitesFor = (width: number, step: number) => Math.max(1, Math.ceil(width / step - TOLERANCE));

/**
 * The sites of a layout, the cells on them, and whether a cell may stand on one. Engines change its own copy of the placement.
 *
 * @example
 * const state = new RowState(design, design.initial);
 * const [row] = state.sites.lines;
 * const orientation = state.orientationOn(cell, { row, count: 1, height: row.height });
 */
export class RowState {
  readonly placement: Placement;
  readonly sites: Sites;
  readonly boxes: CellBoxes;
  readonly rules: RuleBook;
  /** By zone: the regions whose cells may stand there. */
  readonly zoneRegions: readonly (readonly number[])[];
  /** Only rules on gaps need them. */
  readonly neighbours: Neighbours | undefined;
  readonly #options: RowOptions;
  readonly #cellRegion: Int32Array;
  readonly #halos = new Map<number, Halo>();

  constructor(
    readonly design: LayoutDesign,
    start: Placement,
    options: RowOptions = {},
  ) {
    const { layout } = design;
    const { dropAdvisories } = options;
    const fences = layout.regions.map((region) => (region.kind === "fence" ? region : { ...region, rects: [] }));
    this.placement = copyPlacement(start);
    this.sites = new Sites({
      ...layout,
      regions: fences,
      blockages: dropAdvisories ? layout.blockages : strictBlockages(design),
    });
    this.#cellRegion = boundRegions(design, dropAdvisories ? undefined : start);
    this.zoneRegions = splitZones(this.sites, layout.regions, this.#cellRegion);
    this.boxes = new CellBoxes(design, this.placement);
    this.rules = new RuleBook(design, start, options);
    this.neighbours = this.rules.gapReach > 0 ? new Neighbours(this.sites, this.rules.gapReach) : undefined;
    this.#options = options;
    for (const halo of layout.halos ?? []) if (halo.hard) this.#halos.set(halo.cell, halo);
  }

  /** Whether it is fixed, or the caller wants it left alone. */
  stays(cell: number): boolean {
    return (
      this.design.netlist.cellFixed[cell] === 1 || Boolean(this.#options.keep?.[cell] && this.placement.placed[cell])
    );
  }

  /** Whether it is a filler that gives way to any cell. */
  givesWay(cell: number): boolean {
    return this.boxes.kindOf(cell) === MasterKind.Filler && !this.stays(cell) && !this.rules.holds(cell);
  }

  /** Whether it is a standard cell that the caller lets move. */
  isStandard(cell: number): boolean {
    return this.boxes.kindOf(cell) === MasterKind.Core && !this.stays(cell);
  }

  mayFlip(cell: number): boolean {
    return (this.design.layout.masters.symmetry[this.design.netlist.cellMaster[cell]] & Symmetry.Y) !== 0;
  }

  /** The region that it has to stay in, or `NO_REGION`. */
  regionOf(cell: number): number {
    return this.#cellRegion[cell];
  }

  admits(zone: number, region: number): boolean {
    return zone !== BLOCKED_SITE && this.zoneRegions[zone].includes(region);
  }

  /** In sites, on both sides together. */
  paddingOf(cell: number): number {
    return this.isStandard(cell) ? paddingOf(this.#options, cell) : 0;
  }

  /** The orientation nearest to its own in which it may stand on these rows, or `NO_ORIENTATION`. */
  orientationOn(cell: number, stack: RowStack): number {
    const own = this.placement.orientation[cell];
    for (const turn of TURNS) {
      if (turn & 1 && !(own & 1) && !this.mayFlip(cell)) break;
      if (this.rules.allowsRow(cell, stack, own ^ turn)) return own ^ turn;
    }
    return NO_ORIENTATION;
  }

  /** The left edge of a cell whose padding begins so many sites into a line. */
  xAt(cell: number, line: Line, site: number): number {
    return line.left + (site + (this.paddingOf(cell) >> 1)) * line.step;
  }

  /** What such a cell covers with its padding, drawn in by a hair so that rounding adds no site. */
  outlineAt(cell: number, line: Line, site: number): Rect {
    const box = this.boxes.of(cell);
    const sites = sitesFor(box.right - box.left, line.step) + this.paddingOf(cell);
    const left = line.left + site * line.step;
    const [bottom, hair] = [line.bottom, 10 * TOLERANCE];
    return { left: left + hair, bottom, right: left + sites * line.step - hair, top: bottom + box.top - box.bottom };
  }

  /** Whether two neighbours may have so many free sites between their paddings. */
  allowsGap(left: Side | undefined, right: Side | undefined, free: number): boolean {
    const leftPart = left ? (this.paddingOf(left.cell) + 1) >> 1 : 0;
    const rightPart = right ? this.paddingOf(right.cell) >> 1 : 0;
    return this.rules.allowsGap(left, right, leftPart + free + rightPart);
  }

  /** Whether a cell may have the gap that begins at a site and runs to its right, or with a `way` of -1 to its left. */
  allowsGapFrom(own: Side, site: number, way: number, ignored?: ReadonlySet<number>): boolean {
    const gap = this.neighbours?.gapFrom(site, way, ignored);
    if (!gap) return true;
    const { cell, sites } = gap;
    const other = cell === undefined ? undefined : { cell, orientation: this.placement.orientation[cell] };
    return way > 0 ? this.allowsGap(own, other, sites) : this.allowsGap(other, own, sites);
  }

  /** Whether the rules on sites and gaps let a cell stand so many sites into a line, among the cells that are put. */
  allowsAt(cell: number, line: Line, site: number, orientation: number): boolean {
    const [own, ignored] = [{ cell, orientation }, new Set([cell])];
    let isAllowed = this.rules.allowsSite(cell, line, this.xAt(cell, line, site), orientation);
    this.sites.forEachRun(this.outlineAt(cell, line, site), false, (start, end) => {
      isAllowed &&= this.allowsGapFrom(own, start - 1, -1, ignored) && this.allowsGapFrom(own, end, 1, ignored);
    });
    return isAllowed;
  }

  /** Stands a cell with its padding beginning so many sites into a line. It asks no rule. */
  put(cell: number, line: Line, site: number): void {
    this.placement.x[cell] = this.xAt(cell, line, site);
    this.placement.y[cell] = line.bottom;
    this.neighbours?.add(cell, this.outlineAt(cell, line, site));
  }

  /** Undoes `put` for the rules on gaps. The placement still tells where the cell was. */
  lift(cell: number): void {
    this.neighbours?.remove(cell);
  }

  /** Takes the sites under a cell that is not to move, and under its halo, from all others. */
  block(cell: number, outline?: Rect): void {
    for (const part of outline ? [outline] : this.boxes.partsOf(cell)) {
      this.sites.block(part);
      this.neighbours?.add(cell, part);
    }
    const halo = this.#halos.get(cell);
    for (const part of halo ? this.boxes.coverOf(halo) : []) this.sites.block(part);
  }

  /** A copy of the placement, less the fillers that a cell now covers, or that break any other rule. */
  result(): Placement {
    const placement = copyPlacement(this.placement);
    const mayHaveGaps = this.rules.gapReach > 0;
    let mayHaveFaults = placement.placed.some((isPlaced, cell) => isPlaced && this.givesWay(cell));
    while (mayHaveFaults) {
      const { faults, advisories } = checkPlacement(this.design, placement);
      const found = faults.concat(advisories.filter(({ rule }) => rule === "edge-spacing"));
      const fillers = found.flatMap(({ cell }) => (cell !== undefined && this.givesWay(cell) ? cell : []));
      for (const cell of fillers) placement.placed[cell] = 0;
      // A filler that goes may leave too narrow a gap before the next.
      mayHaveFaults = mayHaveGaps && fillers.length > 0;
    }
    return placement;
  }
}
