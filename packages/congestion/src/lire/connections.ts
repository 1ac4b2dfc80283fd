import type { TrackDesign } from "@cellroute/db";
import { SteinerSolver } from "@cellroute/steiner";

export interface Connections {
  /** By net, as they were listed: its run in `ends`. */
  readonly start: Int32Array;
  /** Pairs of places. */
  readonly ends: Int32Array;
}

/** Breaks some nets into two-pin connections along their Steiner trees. */
export function connectionsOf(
  { grid, access }: TrackDesign,
  pinPlace: Int32Array,
  nets: readonly number[],
): Connections {
  const { columns, rows } = grid;
  const start = new Int32Array(nets.length + 1);
  // A tree has fewer Steiner points than pins.
  const ends = new Int32Array(4 * pinPlace.length);
  const solver = new SteinerSolver();
  const listedBy = new Int32Array(rows * columns).fill(-1);
  const [x, y]: number[][] = [[], []];
  for (let i = 0, end = 0; i < nets.length; start[++i] = end) {
    let count = 0;
    for (let pin = access.pinStart[nets[i]]; pin < access.pinStart[nets[i] + 1]; pin++) {
      const place = pinPlace[pin];
      if (place < 0 || listedBy[place] === i) continue;
      listedBy[place] = i;
      x[count] = place % columns;
      y[count++] = (place / columns) | 0;
    }
    if (count < 2) continue;
    solver.solve(x, y, 0, count);
    for (let point = 1; point < solver.pointCount; point++) {
      ends[end++] = solver.y[point] * columns + solver.x[point];
      ends[end++] = solver.y[solver.parent[point]] * columns + solver.x[solver.parent[point]];
    }
  }
  return { start, ends };
}
