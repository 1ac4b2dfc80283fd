// Where the lower left corner of a macro may be, and the nearest such place that is clear.
import type { LayoutDesign, Rect } from "@cellroute/db";
import { type Line, outsideOf, TOLERANCE } from "@cellroute/rows";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The corners at one height: every `step` from `left`. */
interface Level {
  readonly bottom: number;
  readonly left: number;
  readonly step: number;
}

/** The places that a design has for corners. */
export interface Lattice {
  /** What no macro's box may cover. */
  readonly outside: readonly Rect[];
  /** Among them are the nearest on either side of each of these heights. */
  levelsNear(wish: number, limits: readonly (readonly [below: number, above: number])[]): Level[];
}

/** Places are written in whole units, so a grid of 2.5 leaves every fifth. */
function wholePitchOf(grid: number | undefined): number {
  if (!grid || grid < 0) return 1;
  let count = 1;
  while (Math.abs(count * grid - Math.round(count * grid)) > TOLERANCE * count * grid) count++;
  return Math.round(count * grid);
}

function manufacturingLattice(step: number): Lattice {
  return {
    outside: [],
    levelsNear(wish, limits) {
      const edges = limits.flatMap(([below, above]) => [Math.floor(below / step), Math.ceil(above / step)]);
      return Array.from(new Set([Math.round(wish / step), ...edges]), (i) => ({ bottom: i * step, left: 0, step }));
    },
  };
}

function rowLattice({ layout }: LayoutDesign, lines: readonly Line[]): Lattice {
  // Rows that lie squarely on each other are joined, or a plain core would have two obstacles for each row.
  const stacks = new Map<string, Rect>();
  const keyOf = (...edges: number[]) => edges.map((edge) => Math.round(edge / TOLERANCE)).join();
  for (const { left, bottom, sites, step, height } of layout.rows.toSorted((a, b) => a.bottom - b.bottom)) {
    const [right, top] = [left + sites * step, bottom + height];
    const below = stacks.get(keyOf(left, right, bottom));
    stacks.delete(keyOf(left, right, bottom));
    stacks.set(keyOf(left, right, top), { left, bottom: below?.bottom ?? bottom, right, top });
  }
  const isMoreThanRounding = ({ left, bottom, right, top }: Rect) => Math.min(right - left, top - bottom) > TOLERANCE;
  return { outside: outsideOf([...stacks.values()]).filter(isMoreThanRounding), levelsNear: () => [...lines] };
}

export const latticeOf = (design: LayoutDesign, lines: readonly Line[]): Lattice =>
  design.layout.hasMacrosOnRows && lines.length > 0
    ? rowLattice(design, lines)
    : manufacturingLattice(wholePitchOf(design.technology?.manufacturingGrid));

/** The corners at which a shape, given from the corner, would overlap an obstacle: the insides of these rectangles. */
export const cornersBarredBy = (obstacles: readonly Rect[], shape: readonly Rect[]): Rect[] =>
  obstacles.flatMap(({ left, bottom, right, top }) =>
    shape.map((part) => ({
      left: left - part.right + TOLERANCE,
      bottom: bottom - part.top + TOLERANCE,
      right: right - part.left - TOLERANCE,
      top: top - part.bottom - TOLERANCE,
    })),
  );

/** The corner nearest to `wish` that is within `range`, edges included, and inside none of `barred`. */
export function nearestCorner(wish: Point, range: Rect, barred: readonly Rect[], lattice: Lattice): Point | undefined {
  const fromLeft = barred.toSorted((a, b) => a.left - b.left || 0);
  const levels = lattice
    .levelsNear(wish.y, [[range.top, range.bottom], ...fromLeft.map(({ bottom, top }) => [bottom, top] as const)])
    .filter(({ bottom }) => bottom >= range.bottom && bottom <= range.top)
    .sort((a, b) => Math.abs(a.bottom - wish.y) - Math.abs(b.bottom - wish.y));
  let least = Infinity;
  let best: Point | undefined;
  for (const { bottom: y, left: origin, step } of levels) {
    if ((y - wish.y) ** 2 >= least) break;
    let from = range.left;
    const tryGapUpTo = (to: number) => {
      const first = Math.ceil((from - origin) / step);
      const last = Math.floor((Math.min(to, range.right) - origin) / step);
      const x = origin + step * Math.max(first, Math.min(Math.round((wish.x - origin) / step), last));
      const cost = (x - wish.x) ** 2 + (y - wish.y) ** 2;
      if (first <= last && cost < least) [least, best] = [cost, { x, y }];
    };
    for (const { left, bottom, right, top } of fromLeft) {
      if (top <= y || bottom >= y) continue;
      tryGapUpTo(left);
      from = Math.max(from, right);
    }
    tryGapUpTo(range.right);
  }
  return best;
}
