import { CellrouteError, type Layout, type Rect, type Row } from "@cellroute/db";
import { subtractRect, upperBound } from "@cellroute/db/geometry";
import { TOLERANCE } from "../assembly/constants.js";

const MOST_SITES = 250_000_000;

/** The zone of a site on which no cell may stand. */
export const BLOCKED_SITE = -1;

/** The rows at one height that share a grid of sites, as one. What lies between them is blocked. */
export interface Line extends Row {
  /** Its place among the lines. */
  readonly index: number;
  /** The id of its first site. The ids just before and after a line are blocked, so that a walk along it ends there. */
  readonly start: number;
}

/**
 * Every site of a layout, with its *zone*: 0 outside all regions, one more than the id of a region that wholly holds
 * it, or `BLOCKED_SITE`. Where rows of several heights overlap, only the lowest are used.
 */
export class Sites {
  /** From the bottom up, and at one height from left to right. */
  readonly lines: Line[] = [];
  readonly zone: Int16Array;
  private readonly bottoms: number[];
  private readonly starts: number[];
  private readonly tallest: number;
  private readonly above = new Map<Line, Line | undefined>();

  constructor(layout: Layout) {
    const rows = lowestRows(layout.rows);
    const merged: Row[] = [];
    for (const row of rows) {
      const last = merged.at(-1);
      const offset = last ? (row.left - last.left) / row.step : 0;
      const isLike = last?.bottom === row.bottom && last.step === row.step && last.height === row.height;
      if (isLike && (last.orientation & 2) === (row.orientation & 2) && isWhole(offset)) {
        merged[merged.length - 1] = { ...last, sites: Math.round(offset) + row.sites };
      } else merged.push(row);
    }
    let count = 1;
    for (const [index, line] of merged.entries()) {
      this.lines.push({ ...line, index, start: count });
      count += line.sites + 1;
    }
    if (count > MOST_SITES || layout.regions.length > 32_000) {
      throw new CellrouteError("limit-exceeded", `the limits are ${MOST_SITES} sites and 32000 regions`);
    }
    this.bottoms = this.lines.map(({ bottom }) => bottom);
    this.starts = this.lines.map(({ start }) => start);
    this.tallest = rows.reduce((most, { height }) => Math.max(most, height), 0);
    this.zone = new Int16Array(count).fill(BLOCKED_SITE);
    for (const row of rows) this.forEachRun(rectOf(row), true, (start, end) => this.zone.fill(0, start, end));
    for (const [id, region] of layout.regions.entries()) if (region.kind !== "guide") this.addRegion(id + 1, region);
    for (const blockage of layout.blockages) if (blockage.hard) this.block(blockage);
  }

  /** Blocks every site that the rectangle overlaps. */
  block(rect: Rect): void {
    this.forEachRun(rect, false, (start, end) => this.zone.fill(BLOCKED_SITE, start, end));
  }

  /** The index of the line on whose bottom edge a point lies, or -1. */
  lineAt(x: number, y: number): number {
    for (let line = upperBound(this.bottoms, y + TOLERANCE) - 1; this.bottoms[line] >= y - TOLERANCE; line--) {
      const { left, sites, step } = this.lines[line];
      if (x >= left && x < left + sites * step) return line;
    }
    return -1;
  }

  lineOf(site: number): Line {
    return this.lines[upperBound(this.starts, site) - 1];
  }

  /** Of the lines that lie on one with the same grid of sites, that which covers most of it. */
  lineAbove(line: Line): Line | undefined {
    if (this.above.has(line)) return this.above.get(line);
    const { left, right, top } = rectOf(line);
    let [above, widest]: [Line | undefined, number] = [undefined, 0];
    for (let i = upperBound(this.bottoms, top + TOLERANCE) - 1; this.bottoms[i] >= top - TOLERANCE; i--) {
      const other = this.lines[i];
      const offset = (left - other.left) / line.step;
      const width = Math.min(right, rectOf(other).right) - Math.max(left, other.left);
      const isAligned = other.step === line.step && isWhole(offset);
      if (isAligned && width > widest) [above, widest] = [other, width];
    }
    this.above.set(line, above);
    return above;
  }

  /** Visits the ranges of sites, one for each line, that a rectangle overlaps; or with `wholly`, that it holds. */
  forEachRun(rect: Rect, wholly: boolean, visit: (start: number, end: number, line: Line) => void): void {
    const { lines, bottoms } = this;
    const [low, high] = wholly ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
    // Rounding must neither add a site that is only touched, nor lose one that is just held.
    const hair = wholly ? -TOLERANCE : TOLERANCE;
    const [left, bottom, right, top] = [rect.left + hair, rect.bottom + hair, rect.right - hair, rect.top - hair];
    for (let i = upperBound(bottoms, bottom - this.tallest); bottoms[i] < top; i++) {
      const line = lines[i];
      const lineTop = line.bottom + line.height;
      if (wholly ? line.bottom < bottom || lineTop > top : lineTop <= bottom) continue;
      const first = Math.max(0, low((left - line.left) / line.step));
      const end = Math.min(line.sites, high((right - line.left) / line.step));
      if (first < end) visit(line.start + first, line.start + end, line);
    }
  }

  private addRegion(id: number, { kind, rects }: Layout["regions"][number]): void {
    const { zone } = this;
    const claim = (from: number, to: number) => (start: number, end: number) => {
      for (let site = start; site < end; site++) if (zone[site] === from) zone[site] = to;
    };
    for (const rect of rects) this.forEachRun(rect, false, claim(0, id));
    // A site on a fence's border suits no cell.
    const all = { left: -Infinity, bottom: -Infinity, right: Infinity, top: Infinity };
    const release = claim(id, kind === "fence" ? BLOCKED_SITE : 0);
    for (const outside of rects.reduce<Rect[]>(subtractRect, [all])) this.forEachRun(outside, false, release);
  }
}

const rectOf = ({ left, bottom, height, sites, step }: Row): Rect => ({
  left,
  bottom,
  right: left + sites * step,
  top: bottom + height,
});

const isWhole = (sites: number) => Math.abs(sites - Math.round(sites)) <= TOLERANCE;

const overlap = (a: Rect, b: Rect) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > TOLERANCE &&
  Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > TOLERANCE;

/** Each row, less the sites at its start that the one before has too. Rows of one height and level come from left to right. */
function withoutSharedSites(rows: readonly Row[]): Row[] {
  const trimmed: Row[] = [];
  for (const row of rows) {
    const last = trimmed.at(-1);
    const isBeside = last?.bottom === row.bottom && last.height === row.height;
    const shared = isBeside ? Math.ceil((rectOf(last).right - row.left) / row.step - TOLERANCE) : 0;
    if (shared <= 0) trimmed.push(row);
    else if (shared < row.sites)
      trimmed.push({ ...row, left: row.left + shared * row.step, sites: row.sites - shared });
  }
  return trimmed;
}

/** Sorted, less those that overlap a lower row or one at another level. Rows of turned sites are for pads. */
function lowestRows(all: readonly Row[]): Row[] {
  const byPlace = (a: Row, b: Row) => a.bottom - b.bottom || a.left - b.left;
  const rows = all.filter(({ orientation }) => !(orientation & 4)).sort((a, b) => a.height - b.height || byPlace(a, b));
  const bandHeight = rows.at(-1)?.height ?? 1;
  const kept = new Map<number, Rect[]>();
  return withoutSharedSites(rows)
    .filter((row) => {
      const rect = rectOf(row);
      const band = Math.floor(row.bottom / bandHeight);
      if ([band - 1, band, band + 1].some((near) => kept.get(near)?.some((other) => overlap(other, rect))))
        return false;
      return kept.get(band)?.push(rect) ?? kept.set(band, [rect]);
    })
    .sort(byPlace);
}
