import { type LayoutDesign, MasterKind, type Row, Symmetry } from "../layout.js";

/** The symmetries that an orientation may need, as bits. */
export const Needs = { MacroY: 1, MacroX: 2, SiteY: 4 } as const;

/** A design in which so many cells lack a symmetry that they need comes from a flow that does not ask for it. */
const WIDESPREAD = { cells: 10, share: 0.05 };
/** A design that needs more of its upright rows than this for such cells was meant to have them turned over. */
const MOST_UPRIGHT_FILL = 0.8;

/** Which orientations the SYMMETRY of a standard cell's macro, and that of its row's site, allow. */
export class Symmetries {
  /** What the design itself shows not to be in force. */
  readonly waived: number;
  /** Whether any cell lacks any symmetry. */
  readonly areLimited: boolean;

  constructor(private readonly design: LayoutDesign) {
    const { technology, layout } = design;
    const { kind, symmetry } = layout.masters;
    this.areLimited =
      technology !== undefined &&
      (layout.rows.some((row) => this.#siteLacks(row) !== 0) ||
        symmetry.some((own, master) => kind[master] <= MasterKind.Filler && (~own & (Symmetry.X | Symmetry.Y)) !== 0));
    this.waived = this.areLimited ? this.#findWaived() : 0;
  }

  /** What a master needs, and lacks, to stand on a row in an orientation. */
  lacking(master: number, row: Row, orientation: number): number {
    if (!this.areLimited) return 0;
    const isFlipped = ((orientation ^ row.orientation) & 1) === 1;
    const needs =
      (isFlipped ? Needs.SiteY | (orientation & 1 ? Needs.MacroY : 0) : 0) | (orientation & 2 ? Needs.MacroX : 0);
    return needs & (this.#macroLacks(master) | this.#siteLacks(row));
  }

  #macroLacks(master: number): number {
    const symmetry = this.design.layout.masters.symmetry[master];
    return (symmetry & Symmetry.Y ? 0 : Needs.MacroY) | (symmetry & Symmetry.X ? 0 : Needs.MacroX);
  }

  #siteLacks({ site = -1 }: Row): number {
    return (this.design.technology?.sites[site]?.symmetry ?? Symmetry.Y) & Symmetry.Y ? 0 : Needs.SiteY;
  }

  #findWaived(): number {
    const { netlist, layout, initial } = this.design;
    const lowestAt = new Map(layout.rows.toSorted((a, b) => b.height - a.height).map((row) => [row.bottom, row]));
    const tallies = Object.values(Needs).map((need) => ({ need, concerned: 0, breaking: 0 }));
    for (const [cell, master] of netlist.cellMaster.entries()) {
      const row = this.#mayMove(cell) && initial.placed[cell] ? lowestAt.get(initial.y[cell]) : undefined;
      if (!row) continue;
      const lacks = this.#macroLacks(master) | this.#siteLacks(row);
      const breaks = this.lacking(master, row, initial.orientation[cell]);
      for (const tally of tallies) {
        if (lacks & tally.need) tally.concerned++;
        if (breaks & tally.need) tally.breaking++;
      }
    }
    return tallies
      .filter(({ concerned, breaking }) => breaking >= Math.max(WIDESPREAD.cells, WIDESPREAD.share * concerned))
      .reduce<number>((bits, { need }) => bits | need, this.#fitUpright() ? 0 : Needs.MacroX);
  }

  /** Whether the cells that may not be turned over have room on the upright rows of their sites. */
  #fitUpright(): boolean {
    const { netlist, layout } = this.design;
    const { width, height, site } = layout.masters;
    const areas = new Map<number, number>();
    for (const [cell, master] of netlist.cellMaster.entries()) {
      if (!this.#mayMove(cell) || !(this.#macroLacks(master) & Needs.MacroX)) continue;
      areas.set(site?.[master] ?? -1, (areas.get(site?.[master] ?? -1) ?? 0) + width[master] * height[master]);
    }
    return [...areas].every(([own, area]) => {
      const ownRows = layout.rows.filter((row) => row.site === own);
      const upright = (ownRows.length > 0 ? ownRows : layout.rows).filter(({ orientation }) => !(orientation & 2));
      return area <= MOST_UPRIGHT_FILL * upright.reduce((sum, row) => sum + row.sites * row.step * row.height, 0);
    });
  }

  #mayMove(cell: number): boolean {
    const { netlist, layout } = this.design;
    return layout.masters.kind[netlist.cellMaster[cell]] === MasterKind.Core && !netlist.cellFixed[cell];
  }
}
