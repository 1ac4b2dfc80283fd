import { upperBound } from "@cellroute/db/geometry";
import { BLOCKED_SITE, type Line, type RowStack, type Sites, sitesFor, TOLERANCE } from "@cellroute/rows";

/** A standard cell that needs a place. */
export interface Item {
  readonly cell: number;
  /** Where it would like its lower left corner. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** In sites, on both sides together. */
  readonly padding: number;
  /** Further sites that a draft holds free beside it, as room for the rules on sites and gaps. */
  readonly reserve: number;
  readonly region: number;
}

export interface CellPosition {
  readonly item: Item;
  /** The lowest that it stands on. */
  readonly line: Line;
  /** In that line: where its padding begins. */
  readonly site: number;
  readonly orientation: number;
}

/** An item with its wish to be just where it stands. */
export const itemAt = ({ item, line, site }: CellPosition): Item => ({
  ...item,
  x: line.left + (site + (item.padding >> 1)) * line.step,
  y: line.bottom,
});

/** Free sites of one zone, side by side. */
export class Segment {
  readonly right: number;
  /** Its first site in the line. */
  readonly first: number;
  /** Its line alone, as the rules are asked about it. */
  readonly stack: RowStack;
  /** The cells of one row that it has been given. */
  items: Item[] = [];
  /** The sites that they leave. */
  free: number;

  constructor(
    readonly line: Line,
    readonly zone: number,
    readonly left: number,
    readonly sites: number,
  ) {
    this.right = left + sites * line.step;
    this.first = Math.round((left - line.left) / line.step);
    this.stack = { row: line, count: 1, height: line.height };
    this.free = sites;
  }

  /** The sites that an item takes here, with its padding and reserve. */
  widthOf(item: Item): number {
    return sitesFor(item.width, this.line.step) + item.padding + item.reserve;
  }

  /** The site, with a fraction, at which an item would like its padding to begin. */
  wishOf(item: Item): number {
    return (item.x - this.left) / this.line.step - (item.padding >> 1) - (item.reserve >> 1);
  }

  /** Where an item stands if its padding and reserve begin at a site. */
  positionOf(item: Item, site: number, orientation: number): CellPosition {
    return { item, line: this.line, site: this.first + site + (item.reserve >> 1), orientation };
  }

  /** The square of the least distance that an item would move to stand here. */
  distanceTo(item: Item): number {
    const across = Math.max(0, this.left - item.x, item.x + item.width - this.right);
    return across ** 2 + (this.line.bottom - item.y) ** 2;
  }

  /** Whether another begins just where this one ends, in another zone of the same line. */
  adjoins(next: Segment): boolean {
    return this.line === next.line && this.first + this.sites === next.first;
  }

  add(item: Item): void {
    this.items.push(item);
    this.free -= this.widthOf(item);
  }

  remove(item: Item): void {
    this.items.splice(this.items.lastIndexOf(item), 1);
    this.free += this.widthOf(item);
  }
}

/** The index of the first segment of a level that ends right of `x`. */
export function firstEndingAfter(level: readonly Segment[], x: number): number {
  let low = 0;
  for (let high = level.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (level[middle].right <= x + TOLERANCE) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** All free room, from the bottom up. */
export function segmentsOf({ lines, zone }: Sites): Segment[] {
  const segments: Segment[] = [];
  for (const line of lines) {
    for (let first = 0, end = 0; first < line.sites; first = end) {
      const own = zone[line.start + first];
      while (end < line.sites && zone[line.start + end] === own) end++;
      if (own !== BLOCKED_SITE) segments.push(new Segment(line, own, line.left + first * line.step, end - first));
    }
  }
  return segments.sort((a, b) => a.line.bottom - b.line.bottom || a.left - b.left);
}

/** Empty copies of some segments, in *levels*: those at one height, from left to right. */
export class Segments {
  readonly #bottoms: number[] = [];
  readonly #levels: Segment[][] = [];

  constructor(room: readonly Segment[]) {
    for (const { line, zone, left, sites } of room) {
      if (this.#bottoms.at(-1) !== line.bottom) {
        this.#bottoms.push(line.bottom);
        this.#levels.push([]);
      }
      this.#levels.at(-1)?.push(new Segment(line, zone, left, sites));
    }
  }

  all(): Segment[] {
    return this.#levels.flat();
  }

  levelAt(bottom: number): Segment[] {
    const level = upperBound(this.#bottoms, bottom + TOLERANCE) - 1;
    return this.#bottoms[level] >= bottom - TOLERANCE ? this.#levels[level] : [];
  }

  /**
   * Visits segments outward from where an item would like to be. `visit` returns the least cost so far, a squared
   * distance, and no segment that is further off is visited.
   */
  search(item: Item, visit: (segment: Segment) => number): void {
    const bottoms = this.#bottoms;
    let bound = Infinity;
    for (let up = upperBound(bottoms, item.y), down = up - 1; down >= 0 || up < bottoms.length; ) {
      const goesDown = up === bottoms.length || (down >= 0 && item.y - bottoms[down] <= bottoms[up] - item.y);
      const index = goesDown ? down-- : up++;
      if ((bottoms[index] - item.y) ** 2 >= bound) return;
      const level = this.#levels[index];
      const first = firstEndingAfter(level, item.x + item.width);
      for (let i = first; i < level.length && level[i].distanceTo(item) < bound; i++) bound = visit(level[i]);
      for (let i = first - 1; i >= 0 && level[i].distanceTo(item) < bound; i--) bound = visit(level[i]);
    }
  }

  /** Takes a stretch out of an empty segment. */
  cut(segment: Segment, left: number, right: number): void {
    const { line, zone, sites } = segment;
    const before = Math.floor((left - segment.left) / line.step + TOLERANCE);
    const after = Math.ceil((right - segment.left) / line.step - TOLERANCE);
    const parts = [
      new Segment(line, zone, segment.left, before),
      new Segment(line, zone, segment.left + after * line.step, sites - after),
    ];
    const level = this.levelAt(line.bottom);
    level.splice(level.indexOf(segment), 1, ...parts.filter((part) => part.sites > 0));
  }
}

export function groupBy<Value, Key>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) if (!groups.get(keyOf(value))?.push(value)) groups.set(keyOf(value), [value]);
  return groups;
}
