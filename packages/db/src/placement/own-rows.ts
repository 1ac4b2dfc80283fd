import type { LayoutDesign, Row } from "../layout.js";

/** A row that a cell needs under it: its site, and how far it lies above the cell's bottom. */
export interface NeededRow {
  readonly site: number;
  readonly rise: number;
}

/** The rows that a master's SITE ties it to. A master whose site has no rows may stand on any that fit it. */
export class OwnRows {
  readonly #rows = new Map<number, Map<number, Row[]>>();

  constructor(private readonly design: LayoutDesign) {
    for (const row of design.layout.rows.toSorted((a, b) => a.left - b.left)) {
      const levels = this.#rows.get(row.site ?? -1) ?? new Map<number, Row[]>();
      this.#rows.set(row.site ?? -1, levels);
      if (!levels.get(row.bottom)?.push(row)) levels.set(row.bottom, [row]);
    }
  }

  /** Whether there is any choice of site. */
  get areMixed(): boolean {
    return this.#rows.size > 1;
  }

  /** Its site, if that has rows and others have too; or else -1. */
  siteOf(master: number): number {
    const site = this.design.layout.masters.site?.[master] ?? -1;
    return this.areMixed && this.#rows.has(site) ? site : -1;
  }

  /** From left to right. */
  at(site: number, bottom: number): readonly Row[] {
    return this.#rows.get(site)?.get(bottom) ?? [];
  }

  neededBy(master: number, orientation: number): NeededRow[] {
    const { layout, technology } = this.design;
    const site = layout.masters.site?.[master] ?? -1;
    if (!this.areMixed || !technology || site < 0) return [];
    const { height, rowPattern } = technology.sites[site];
    if (this.#rows.has(site)) {
      const count = layout.masters.height[master] / height;
      return Array.from({ length: Number.isInteger(count) ? count : 1 }, (_, i) => ({ site, rise: i * height }));
    }
    if (!rowPattern.every((part) => this.#rows.has(part.site))) return [];
    let top = 0;
    return (orientation & 2 ? rowPattern.toReversed() : rowPattern).map((part) => {
      const rise = top;
      top += technology.sites[part.site].height;
      return { site: part.site, rise };
    });
  }
}
