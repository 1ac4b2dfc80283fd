import { type Rect, upperBound } from "../geometry.js";
import { TOLERANCE } from "./tolerance.js";

const MOST_BANDS = 20_000;

/**
 * For each of the first `active` rectangles, one other that it overlaps, or -1. The rest are passive: they are found, and
 * do not look. It sweeps bands of the plane, in n log n time however many overlap.
 */
export function findOverlaps(rects: readonly Rect[], active: number): Int32Array {
  const found = new Int32Array(active).fill(-1);
  const edges = new Set<number>();
  for (const { bottom, top } of rects) edges.add(bottom).add(top);
  const heights = Float64Array.from(edges).sort();
  // With cells on rows, a band is a row. With cells anywhere, bands are thinned out, and a sweep looks a little further.
  const stride = Math.ceil(heights.length / (heights.length > MOST_BANDS ? 512 : MOST_BANDS));
  const borders = heights.filter((_, i) => i % stride === 0);
  const bands = Array.from(borders, (): number[] => []);
  const [lefts, rights] = [new Float64Array(rects.length), new Float64Array(rects.length)];
  for (let i = 0; i < rects.length; i++) {
    const { left, bottom, right, top } = rects[i];
    lefts[i] = left;
    rights[i] = right;
    for (let band = upperBound(borders, bottom) - 1; borders[band] < top; band++) bands[band].push(i);
  }
  for (const band of bands) {
    band.sort((a, b) => lefts[a] - lefts[b] || a - b);
    if (band.every((i, at) => at === 0 || rights[band[at - 1]] <= lefts[i] + TOLERANCE)) continue;
    // Those that the sweep is within, apart by whether they still look for an overlap.
    let looking: number[] = [];
    let settled: number[] = [];
    for (const i of band) {
      const rect = rects[i];
      const meets = (other: number) =>
        rects[other].right > rect.left + TOLERANCE &&
        rects[other].bottom < rect.top - TOLERANCE &&
        rects[other].top > rect.bottom + TOLERANCE;
      const isLooking = () => i < active && found[i] < 0;
      if (looking.length > 0) {
        looking = looking.filter((other) => {
          if (!meets(other)) return rects[other].right > rect.left;
          found[other] = i;
          if (isLooking()) found[i] = other;
          settled.push(other);
          return false;
        });
      }
      if (isLooking() && settled.length > 0) {
        found[i] = settled.findLast(meets) ?? -1;
        if (isLooking()) settled = settled.filter((other) => rects[other].right > rect.left);
      }
      (isLooking() ? looking : settled).push(i);
    }
  }
  return found;
}
