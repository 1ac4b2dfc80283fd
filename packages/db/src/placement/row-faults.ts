import { type Rect, upperBound } from "../geometry.js";
import type { Row } from "../layout.js";
import type { Findings } from "./findings.js";
import { OwnRows } from "./own-rows.js";
import { Rails } from "./rails.js";
import { Needs, Symmetries } from "./symmetries.js";
import { TOLERANCE } from "./tolerance.js";

export const REASONS = {
  "off-row": "is not wholly on rows",
  "off-site": "is not on a site",
  orientation: "is not the right way up for its row and its power rails",
};
type RowFault = keyof typeof REASONS;

const SYMMETRY_REASONS = [
  [Needs.MacroY, "is flipped, and its macro has no SYMMETRY Y"],
  [Needs.SiteY, "is flipped, and its row's site has no SYMMETRY Y"],
  [Needs.MacroX, "is turned over, and its macro has no SYMMETRY X"],
] as const;

export const rightOf = (row: Row) => row.left + row.sites * row.step;

/** Checks standard cells against the rows. */
export class RowCheck {
  /** The rows at each height, from left to right. */
  private readonly levels = new Map<number, Row[]>();
  private readonly lefts = new Map<number, number[]>();
  private readonly bottoms: number[];
  private readonly rails: Rails;
  private readonly ownRows: OwnRows;
  private readonly symmetries: Symmetries;

  constructor(private readonly findings: Findings) {
    const { design } = findings.boxes;
    const { layout } = design;
    for (const row of layout.rows.toSorted((a, b) => a.left - b.left)) {
      if (!this.levels.get(row.bottom)?.push(row)) this.levels.set(row.bottom, [row]);
    }
    for (const [bottom, rows] of this.levels)
      this.lefts.set(
        bottom,
        rows.map(({ left }) => left),
      );
    this.bottoms = [...this.levels.keys()].sort((a, b) => a - b);
    this.rails = new Rails(layout, design.technology?.sites);
    this.ownRows = new OwnRows(design);
    this.symmetries = new Symmetries(design);
  }

  /** Reports the first rule that a cell breaks. Where rows overlap, any that its site allows will do. */
  check(cell: number): void {
    const { findings } = this;
    const { boxes } = findings;
    const master = boxes.design.netlist.cellMaster[cell];
    const [box, orientation] = [boxes.of(cell), boxes.placement.orientation[cell]];
    const found = this.rowOf(master, box, orientation);
    const missing = this.missingSite(master, box, orientation);
    if (missing !== undefined) findings.fault("off-row", cell, `is not wholly on rows of site ${missing}`);
    else if (typeof found === "string") findings.fault(found, cell, REASONS[found]);
    else {
      const isFixed = boxes.design.netlist.cellFixed[cell] === 1;
      const lacking = isFixed ? 0 : this.symmetries.lacking(master, found, orientation);
      if (lacking === 0) return;
      const inForce = lacking & ~this.symmetries.waived;
      const [, reason] = SYMMETRY_REASONS.filter(([need]) => need & (inForce || lacking))[0];
      findings[inForce ? "fault" : "advise"]("orientation", cell, reason);
    }
  }

  /** The row that it stands on as it should, or why there is none. */
  private rowOf(master: number, box: Rect, orientation: number): Row | RowFault {
    let fault: RowFault = "off-row";
    const rows = this.rowsAt(box.left, box.bottom);
    const ownSite = this.ownRows.siteOf(master);
    for (const row of rows) {
      const rowCount = ownSite < 0 || row.site === ownSite ? this.rowsUnder(box, row) : 0;
      if (rowCount === 0) continue;
      const site = (box.left - row.left) / row.step;
      const lowerCount = row.height > rows[0].height ? this.rowsUnder(box, rows[0]) : 0;
      const isUpright =
        lowerCount > 0
          ? this.rails.allowsOnTallRow(master, row, lowerCount, rows[0], orientation)
          : this.rails.allows(master, rowCount, row, orientation);
      if (Math.abs(site - Math.round(site)) > TOLERANCE) fault = fault === "orientation" ? fault : "off-site";
      else if (isUpright) return row;
      else fault = "orientation";
    }
    return fault;
  }

  /** The name of a site whose row the cell needs under it, and does not have. */
  private missingSite(master: number, box: Rect, orientation: number): string | undefined {
    const missing = this.ownRows.neededBy(master, orientation).find(({ site, rise }) => {
      const rows = this.ownRows.at(site, box.bottom + rise);
      return (
        rows.reduce((reached, row) => (row.left <= reached ? Math.max(reached, rightOf(row)) : reached), box.left) <
        box.right
      );
    });
    return missing && this.findings.boxes.design.technology?.sites[missing.site].name;
  }

  /** The rows that start at the height and hold the point, the lowest first. */
  private rowsAt(x: number, y: number): Row[] {
    const bottom = this.levels.has(y) ? y : this.bottoms[upperBound(this.bottoms, y + TOLERANCE) - 1];
    if (!(bottom >= y - TOLERANCE)) return [];
    const end = upperBound(this.lefts.get(bottom) ?? [], x + TOLERANCE);
    const level = this.levels.get(bottom) ?? [];
    const near: Row[] = [];
    for (let i = Math.max(0, end - 8); i < end; i++) if (rightOf(level[i]) > x + TOLERANCE) near.push(level[i]);
    return near.length > 1 ? near.sort((a, b) => a.height - b.height) : near;
  }

  /** How many rows, from the given one up, the box stands on; 0 if any of it hangs over. Rows that abut count as one. */
  private rowsUnder(box: Rect, first: Row): number {
    let count = 0;
    for (let row: Row | undefined = first; row; row = this.rowsAt(box.left, row.bottom + row.height)[0]) {
      for (let right = rightOf(row); right < box.right - TOLERANCE; ) {
        const next = this.rowsAt(right, row.bottom)[0];
        if (!next) return 0;
        right = rightOf(next);
      }
      count++;
      const top = row.bottom + row.height;
      if (top >= box.top - TOLERANCE) return this.rails.allowsSpan(box.top - box.bottom, top - box.bottom) ? count : 0;
    }
    return 0;
  }
}
