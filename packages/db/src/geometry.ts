/** In database units. */
export interface Rect {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Rectangles of metal. */
export interface Boxes {
  /** The routing layer of each, from 0 at the bottom. */
  readonly layer: Int32Array;
  /** Four items for each: left, bottom, right, top. */
  readonly box: Int32Array;
  /** How far wires keep from each, or -1 for its layer's spacing. Absent where all have their layer's. */
  readonly spacing?: Int32Array;
}

/** Boxes by owner: `n` has those from `start[n]` up to, not including, `start[n + 1]`. */
export interface Shapes extends Boxes {
  readonly start: Int32Array;
}

/** DEF's names. As bits: 1 flips left and right, 2 flips top and bottom, and 4 then exchanges x and y. */
export const Orientation = { N: 0, FN: 1, FS: 2, S: 3, FW: 4, E: 5, W: 6, FE: 7 } as const;

/** How far right of a placed cell's lower left corner a point of its master lies. */
export function orientedX(orientation: number, x: number, y: number, width: number, height: number): number {
  if (orientation & 4) return orientation & 2 ? height - y : y;
  return orientation & 1 ? width - x : x;
}

/** How far above that corner it lies. */
export function orientedY(orientation: number, x: number, y: number, width: number, height: number): number {
  return orientedX(orientation ^ 4, x, y, width, height);
}

/** The number of items of an ascending list that are at most `value`. */
export function upperBound(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
