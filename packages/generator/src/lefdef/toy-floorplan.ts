import type { Random } from "@cellroute/runtime";
import type { LefDefSettings } from "./options.js";
import type { Features } from "./toy-features.js";
import {
  EDGE_SPACING,
  FILLER,
  FLIP_FLOP,
  GATES,
  HIGH_VOLTAGE,
  hotEdgesOf,
  MACRO,
  NOTCH,
  ROW_HEIGHT,
  SITE_WIDTH,
  staysUpright,
  TALL_GATES,
  TAP,
  type ToyMaster,
  WIDE_FILLERS,
} from "./toy-library.js";

const FLIP_FLOP_SHARE = 0.1;
const [FREE, NO_FENCE] = [-1, -1];
const BLOCKED = -2;
/** In sites. */
const STRAPS = { pitch: 50, sites: 2 };
export const HALO = { rows: 1, sites: 3 };

/** With the feature `sites`, every fourth row is one for high voltage, and the lower two of the rest lie under a tall row. */
export const isHighVoltage = (row: number) => row % 4 === 3;

/** The two rectangles that a fence is given as, with the feature `split-fences`. */
export function halvesOf(area: Area): [Area, Area] {
  const sites = area.sites >> 1;
  return [
    { ...area, sites },
    { ...area, site: area.site + sites, sites: area.sites - sites },
  ];
}

/** In rows and sites. */
export interface Area {
  readonly row: number;
  readonly site: number;
  readonly rows: number;
  readonly sites: number;
}

export interface ToyCell extends Area {
  readonly master: ToyMaster;
  readonly fence: number;
}

/** A square core, and a legal placement on it. */
export class ToyFloorplan {
  readonly rows: number;
  readonly sites: number;
  readonly cells: ToyCell[] = [];
  readonly fences: Area[] = [];
  readonly blockages: Area[] = [];
  readonly partialBlockages: Area[] = [];
  readonly guides: Area[] = [];
  /** The first site of each column that is kept free for a power strap. */
  readonly strapSites: number[] = [];
  readonly #features: Features;
  readonly #owner: Int32Array;
  readonly #fence: Int16Array;
  /** By site: 1 where no cell may reach across its left edge. */
  readonly #seam: Uint8Array;

  constructor(settings: LefDefSettings, random: Random) {
    const { cells, utilization, tallShare, macros, fences, blockages, features } = settings;
    this.#features = features;
    const drawMaster = () =>
      random.chance(tallShare)
        ? random.pick(TALL_GATES)
        : random.chance(FLIP_FLOP_SHARE)
          ? FLIP_FLOP
          : random.pick(GATES);
    const masters = Array.from({ length: cells }, drawMaster);
    const cellArea = masters.reduce((sum, { rows, sites }) => sum + rows * sites, 0);
    const area = cellArea / utilization + (macros + blockages / 4) * MACRO.rows * MACRO.sites;
    this.rows = Math.max(4, Math.round(Math.sqrt((area * SITE_WIDTH) / ROW_HEIGHT)));
    this.sites = Math.max(2 * FLIP_FLOP.sites, Math.ceil(area / this.rows));
    this.#owner = new Int32Array(this.rows * this.sites).fill(FREE);
    this.#fence = new Int16Array(this.#owner.length).fill(NO_FENCE);
    this.#seam = new Uint8Array(this.#owner.length);

    for (const area of this.#scatter(macros, MACRO.rows, MACRO.sites, random)) this.#addMacro(area);
    for (const area of this.#scatter(blockages, MACRO.rows / 2, MACRO.sites / 2, random)) {
      this.blockages.push(area);
      this.#fill(this.#owner, area, BLOCKED);
    }
    const side = 1 / (1 + 2 * Math.sqrt(fences));
    const [fenceRows, fenceSites] = [Math.ceil(this.rows * side), Math.ceil(this.sites * side)];
    for (const area of this.#scatter(fences, fenceRows, fenceSites, random))
      this.#fill(this.#fence, area, this.fences.push(area) - 1);
    this.#drawFeatures(random);
    this.#lay(masters, utilization, random);
    if (settings.fillers) this.#addFillers();
  }

  /** The cell on the site nearest to a point, if there is one. */
  cellAt(row: number, site: number): number | undefined {
    const clamp = (value: number, count: number) => Math.max(0, Math.min(Math.round(value), count - 1));
    const owner = this.#owner[clamp(row, this.rows) * this.sites + clamp(site, this.sites)];
    return owner >= 0 ? owner : undefined;
  }

  #addMacro(area: Area): void {
    const { row, site, rows, sites } = area;
    this.#add(MACRO, row, site);
    const notch = { ...NOTCH, row: row + rows - NOTCH.rows, site: site + sites - NOTCH.sites };
    if (this.#features.has("outlines")) this.#fill(this.#owner, notch, FREE);
    if (!this.#features.has("halos")) return;
    const parts = this.#features.has("outlines")
      ? [
          { ...area, rows: rows - NOTCH.rows },
          { ...area, sites: sites - NOTCH.sites },
        ]
      : [area];
    for (const part of parts)
      this.#close({
        row: row - HALO.rows,
        site: site - HALO.sites,
        rows: part.rows + 2 * HALO.rows,
        sites: part.sites + 2 * HALO.sites,
      });
  }

  #drawFeatures(random: Random): void {
    const has = this.#features.has.bind(this.#features);
    for (let site = STRAPS.pitch / 2; has("straps") && site + STRAPS.sites < this.sites; site += STRAPS.pitch) {
      this.strapSites.push(site);
      this.#close({ row: 0, site, rows: this.rows, sites: STRAPS.sites });
    }
    for (const area of this.#scatter(has("partial-blockages") ? 2 : 0, 2, 10, random)) {
      this.partialBlockages.push(area);
      this.#close(area);
    }
    for (const area of has("split-fences") ? this.fences : [])
      this.#fill(this.#seam, { ...halvesOf(area)[1], sites: 1 }, 1);
    this.guides.push(...this.#scatter(has("guides") ? 1 : 0, 2, 20, random));
    for (let row = 0; has("taps") && row < this.rows; row += 2) {
      if (this.#suits(TAP, row, 0) && this.#fence[row * this.sites] === NO_FENCE) this.#add(TAP, row, 0);
    }
  }

  /** Fillers of two and three sites fill any gap but one of a single site. */
  #addFillers(): void {
    for (const [at, owner] of this.#owner.entries()) {
      if (owner !== FREE) continue;
      const [row, site] = [Math.floor(at / this.sites), at % this.sites];
      let gap = 1;
      while (gap < 4 && site + gap < this.sites && this.#owner[at + gap] === FREE) gap++;
      const filler = this.#features.has("wide-fillers") ? gap > 1 && WIDE_FILLERS[gap === 3 ? 1 : 0] : FILLER;
      if (filler) this.#add(filler, row, site);
    }
  }

  /** Whether a standard cell may stand with its lower left corner on a site. */
  #suits(master: ToyMaster, row: number, site: number): boolean {
    const features = this.#features;
    // A cell of two rows has ground along both edges, which only every other row can give it.
    const needsUprightRow = master.rows % 2 === 0 || (features.has("symmetry") && staysUpright(master));
    if ((needsUprightRow && row % 2 === 1) || !this.#isFree({ ...master, row, site })) return false;
    for (let own = row; own < row + master.rows; own++) {
      if (features.has("sites") && master.rows > 1 && isHighVoltage(own)) return false;
      if (!this.#mayHaveGap(master, own, site - 1, -1) || !this.#mayHaveGap(master, own, site + master.sites, 1))
        return false;
    }
    return true;
  }

  /** For the gap from a site on, to the right or with a `way` of -1 to the left. */
  #mayHaveGap(master: ToyMaster, row: number, site: number, way: number): boolean {
    const isInRow = (at: number) => at >= 0 && at < this.sites;
    const cellOn = (at: number) => (isInRow(at) ? this.cells[this.#owner[row * this.sites + at]] : undefined);
    const [own, facing] = way > 0 ? (["RIGHT", "LEFT"] as const) : (["LEFT", "RIGHT"] as const);
    const leavesOneSite = isInRow(site) && !cellOn(site) && (!isInRow(site + way) || cellOn(site + way));
    if (this.#features.has("wide-fillers") && leavesOneSite) return false;
    if (!this.#features.has("edge-spacing") || !hotEdgesOf(master).includes(own)) return true;
    const near = Array.from({ length: EDGE_SPACING }, (_, gap) => cellOn(site + way * gap)).find(Boolean);
    return !near || !hotEdgesOf(near.master).includes(facing);
  }

  /** Goes along the rows, and leaves gaps as long as the cells so far are over their share of the free sites so far. */
  #lay(masters: readonly ToyMaster[], utilization: number, random: Random): void {
    let [next, credit] = [0, 0];
    for (let row = 0; row < this.rows; row++) {
      for (let site = 0; site < this.sites && next < masters.length; site++) {
        const owner = this.#owner[row * this.sites + site];
        if (owner === BLOCKED || this.cells[owner]?.master === MACRO) continue;
        credit += utilization;
        if (owner !== FREE || credit < (1 - utilization) * 12 * random.fraction()) continue;
        const master = [masters[next], ...GATES.toReversed()].find((own) => this.#suits(own, row, site));
        if (!master) continue;
        this.#add(master, row, site);
        credit -= master.rows * master.sites;
        next++;
      }
    }
  }

  *#scatter(count: number, rows: number, sites: number, random: Random): Generator<Area> {
    for (let tries = 0, found = 0; found < count && tries < 20 * count; tries++) {
      const area = { row: random.below(this.rows - rows + 1), site: random.below(this.sites - sites + 1), rows, sites };
      if (
        area.row < 0 ||
        area.site < 0 ||
        !this.#isFree(area) ||
        this.#fence[area.row * this.sites + area.site] !== NO_FENCE
      )
        continue;
      found++;
      yield area;
    }
  }

  /** Whether the area is on the core, empty, and wholly in one fence or in none. */
  #isFree({ row, site, rows, sites }: Area): boolean {
    if (row + rows > this.rows || site + sites > this.sites) return false;
    const fence = this.#fence[row * this.sites + site];
    for (let start = row * this.sites + site; start < (row + rows) * this.sites; start += this.sites) {
      for (let at = start; at < start + sites; at++)
        if (this.#owner[at] !== FREE || this.#fence[at] !== fence || (at > start && this.#seam[at])) return false;
    }
    return true;
  }

  #add(master: ToyMaster, row: number, site: number): void {
    const cell = {
      master: (this.#features.has("sites") && isHighVoltage(row) && HIGH_VOLTAGE.get(master)) || master,
      row,
      site,
      rows: master.rows,
      sites: master.sites,
      fence: this.#fence[row * this.sites + site],
    };
    this.#fill(this.#owner, cell, this.cells.push(cell) - 1);
  }

  /** Keeps cells off the free sites of an area, which may reach beyond the core. */
  #close({ row, site, rows, sites }: Area): void {
    for (let r = Math.max(0, row); r < Math.min(this.rows, row + rows); r++) {
      for (let at = r * this.sites + Math.max(0, site); at < r * this.sites + Math.min(this.sites, site + sites); at++)
        if (this.#owner[at] === FREE) this.#owner[at] = BLOCKED;
    }
  }

  #fill(map: Int32Array | Int16Array | Uint8Array, { row, site, rows, sites }: Area, value: number): void {
    for (let r = row; r < row + rows; r++) map.fill(value, r * this.sites + site, r * this.sites + site + sites);
  }
}
