import type { Rect } from "@cellroute/db";
import { BLOCKED_SITE, type Sites } from "./sites.js";

const NO_CELL = -1;

/** What ends a gap: a cell, or else the end of the row or a blockage. */
export interface GapEnd {
  readonly sites: number;
  readonly cell: number | undefined;
}

/** The cell on each site, for the rules on gaps. */
export class Neighbours {
  readonly #owner: Int32Array;
  readonly #outlines = new Map<number, Rect>();

  constructor(
    private readonly sites: Sites,
    private readonly reach: number,
  ) {
    this.#owner = new Int32Array(sites.zone.length).fill(NO_CELL);
  }

  cellOn(site: number): number | undefined {
    return this.#owner[site] === NO_CELL ? undefined : this.#owner[site];
  }

  add(cell: number, outline: Rect): void {
    this.#outlines.set(cell, outline);
    this.#setOwner(outline, cell);
  }

  remove(cell: number): void {
    const outline = this.#outlines.get(cell);
    if (outline) this.#setOwner(outline, NO_CELL);
    this.#outlines.delete(cell);
  }

  /** The gap from a site on, to the right or with a `way` of -1 to the left, if it is within reach. */
  gapFrom(site: number, way: number, ignored?: ReadonlySet<number>): GapEnd | undefined {
    for (let sites = 0; sites < this.reach; sites++) {
      const cell = this.cellOn(site + way * sites);
      if (cell !== undefined && !ignored?.has(cell)) return { sites, cell };
      if (this.sites.zone[site + way * sites] === BLOCKED_SITE) return { sites, cell: undefined };
    }
    return undefined;
  }

  /**
   * To be called once all that stays is blocked. A gap ends at a wall, so a wall that is too thin to keep the cells on its
   * two sides out of each other's reach is made thicker: the edge of a fence, a narrow blockage, or a joint of two lines.
   */
  thickenWalls(): void {
    const { zone, lines } = this.sites;
    const isWall = (site: number) => zone[site] === BLOCKED_SITE && this.#owner[site] === NO_CELL;
    const thin: Rect[] = [];
    for (const [i, { start, sites, left, bottom, step, height }] of lines.entries()) {
      const note = (from: number, to: number) => {
        const lacking = this.reach * step - (to - from);
        if (lacking > 0) thin.push({ left: from - lacking, bottom, right: to + lacking, top: bottom + height });
      };
      for (let first = 1; first < sites; first++) {
        if (!isWall(start + first) || isWall(start + first - 1)) continue;
        let end = first;
        while (end < sites && isWall(start + end)) end++;
        if (end < sites) note(left + first * step, left + end * step);
      }
      if (lines[i + 1]?.bottom === bottom) note(left + sites * step, lines[i + 1].left);
    }
    for (const wall of thin) this.sites.block(wall);
  }

  #setOwner(outline: Rect, owner: number): void {
    this.sites.forEachRun(outline, false, (start, end) => this.#owner.fill(owner, start, end));
  }
}
