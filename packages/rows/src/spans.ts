import { upperBound } from "@cellroute/db/geometry";

/** Open ranges of x that do not overlap, ascending: where the first begins and ends, then the second, and so on. */
export type Spans = readonly number[];

export type Range = readonly [from: number, to: number];

export const NO_SPANS: Spans = [];

/** Ranges that only touch stay apart, since the point between them is in neither. */
export function spansOf(ranges: readonly Range[]): Spans {
  const spans: number[] = [];
  for (const [from, to] of ranges.filter(([from, to]) => from < to).sort((a, b) => a[0] - b[0] || 0)) {
    const last = spans.length - 1;
    if (from < spans[last]) spans[last] = Math.max(spans[last], to);
    else spans.push(from, to);
  }
  return spans.length > 0 ? spans : NO_SPANS;
}

/** What lies outside some ranges, whose ends belong to them. */
export function rangesOutside(ranges: readonly Range[]): Range[] {
  const outside: Range[] = [];
  let reached = -Infinity;
  for (const [from, to] of ranges.filter(([from, to]) => from <= to).sort((a, b) => a[0] - b[0])) {
    if (from > reached) outside.push([reached, from]);
    reached = Math.max(reached, to);
  }
  return [...outside, [reached, Infinity]];
}

export function isWithin(spans: Spans, x: number): boolean {
  const before = upperBound(spans, x);
  return before % 2 === 1 && spans[before - 1] < x;
}
