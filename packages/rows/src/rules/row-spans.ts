import type { Rect, Row } from "@cellroute/db";
import { Kinds } from "../kinds.js";
import { type Range, type Spans, spansOf } from "../spans.js";

/** A rule on what lies near a row. */
export interface NearRule<Area extends Rect> {
  /** The areas that matter to a kind of cell on a row. Kinds with one `bandOf` get the same. */
  areasNear(kind: number, bottom: number): readonly Area[];
  bandOf(kind: number): string;
  /** The areas' heights count from the row's bottom. */
  closedRanges(kind: number, areas: readonly Area[], orientation: number): Range[];
}

/** The `closedSpans` of such a rule. Power grids repeat from row to row, so rows that are alike are worked out once. */
export function rowSpans<Area extends Rect>(rule: NearRule<Area>) {
  const patterns = new Kinds((areas: readonly Area[]) => JSON.stringify(areas));
  const bands = new Map<string, Map<number, number>>();
  const byKind: { patternAt: Map<number, number>; spans: Spans[] }[] = [];
  const startKind = (kind: number) => {
    const patternAt = bands.get(rule.bandOf(kind)) ?? new Map<number, number>();
    bands.set(rule.bandOf(kind), patternAt);
    return { patternAt, spans: [] };
  };
  const patternOf = (kind: number, bottom: number) =>
    patterns.idOf(
      rule
        .areasNear(kind, bottom)
        .map((area) => ({ ...area, bottom: area.bottom - bottom, top: area.top - bottom }))
        .sort((a, b) => a.left - b.left || a.bottom - b.bottom),
    );
  return (kind: number, { bottom }: Row, orientation: number): Spans => {
    byKind[kind] ??= startKind(kind);
    const { patternAt, spans } = byKind[kind];
    const pattern = patternAt.get(bottom) ?? patternOf(kind, bottom);
    patternAt.set(bottom, pattern);
    const index = 4 * pattern + (orientation & 3);
    spans[index] ??= spansOf(rule.closedRanges(kind, patterns.examples[pattern], orientation));
    return spans[index];
  };
}

/** An area cut to the height of a cell on a row, so that a long one looks the same from every row. */
export const clipped = <Area extends Rect>(area: Area, bottom: number, top: number): Area => ({
  ...area,
  bottom: Math.max(area.bottom, bottom),
  top: Math.min(area.top, top),
});

/** Where a cell's left edge is if one of its shapes overlaps an area. */
export const overlapRange = (shape: Rect, area: Rect): Range[] =>
  shape.bottom < area.top && area.bottom < shape.top ? [[area.left - shape.right, area.right - shape.left]] : [];
