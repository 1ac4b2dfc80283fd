import { type Layout, MasterKind, Rail, type Row, Symmetry } from "../layout.js";
import type { TechSite } from "../technology.js";

/** Which way up a cell has to stand, for its power rails to be those of its row. */
export class Rails {
  /** Along the bottom of a row that stands upright: the rail that most of the lowest cells have there. */
  private readonly upright: number;
  private readonly rowHeights: ReadonlySet<number>;

  constructor(
    private readonly layout: Layout,
    private readonly sites: readonly TechSite[] = [],
  ) {
    const { kind, height, bottomRail } = layout.masters;
    const known = [...kind.keys()].filter(
      (master) => kind[master] <= MasterKind.Filler && bottomRail[master] !== Rail.Unknown,
    );
    this.rowHeights = new Set(layout.rows.map((row) => row.height));
    const rowHeight = layout.rows.reduce((least, row) => Math.min(least, row.height), Infinity);
    const single = known.filter((master) => height[master] <= rowHeight);
    const onPower = single.filter((master) => bottomRail[master] === Rail.Power).length;
    this.upright = 2 * onPower > single.length ? Rail.Power : Rail.Ground;
  }

  /** Whether a cell may stand on rows that are so high together. One that has rows of its own height must end on a rail. */
  allowsSpan(cellHeight: number, span: number): boolean {
    return !this.layout.hasPowerRails || span === cellHeight || !this.rowHeights.has(cellHeight);
  }

  /** Whether its site is a ROWPATTERN whose lowest row is upside down. That tells its rails where its pins do not. */
  startsTurnedOver(master: number): boolean {
    const lowest = this.sites[this.layout.masters.site?.[master] ?? -1]?.rowPattern[0];
    return lowest !== undefined && (lowest.orientation & 2) !== 0;
  }

  /** Whether a master that is `rowCount` rows high may stand on the row in this orientation. */
  allows(master: number, rowCount: number, row: Pick<Row, "orientation">, orientation: number): boolean {
    if (!this.layout.hasPowerRails) return true;
    if ((orientation & 4) !== (row.orientation & 4)) return false;
    const rail = this.layout.masters.bottomRail[master];
    const differs = rail === Rail.Unknown ? this.startsTurnedOver(master) : rail !== this.upright;
    // A cell of an even number of rows has the same rail at both edges, so turning it over changes nothing.
    const isTurnedOver = rowCount % 2 === 1 && (orientation & 2) !== 0;
    return (differs !== isTurnedOver) === ((row.orientation & 2) !== 0);
  }

  /** The same on a tall row that lies over `rowCount` lower ones, from `lowest` up. The rails are those of the lower rows. */
  allowsOnTallRow(master: number, tall: Row, rowCount: number, lowest: Row, orientation: number): boolean {
    if (!this.layout.hasPowerRails) return true;
    const site = this.sites[tall.site ?? -1];
    const isAsRow = ((orientation ^ tall.orientation) & 6) === 0;
    if (site?.rowPattern.length && !isAsRow) return false;
    if (this.layout.masters.bottomRail[master] !== Rail.Unknown)
      return this.allows(master, rowCount, lowest, orientation);
    return isAsRow || (!(orientation & 4) && (site?.symmetry & Symmetry.X) !== 0);
  }
}
