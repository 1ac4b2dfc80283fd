import type { Row } from "@cellroute/db";
import { OwnRows } from "@cellroute/db/geometry";
import { firstMasters } from "../kinds.js";
import type { PlacementRule } from "../rule.js";
import { type Range, rangesOutside, type Spans, spansOf } from "../spans.js";

const rightOf = (row: Row) => row.left + row.sites * row.step;

/** From the left to the right end of each stretch of rows that abut. */
function extentsOf(rows: readonly Row[]): Range[] {
  const ends = spansOf(rows.map((row) => [row.left, rightOf(row) + 0.5]));
  return ends.flatMap((from, i): Range[] => (i % 2 === 0 ? [[from, ends[i + 1] - 0.5]] : []));
}

const isOnGridOf = (row: Row, other: Row) => row.step % other.step === 0 && (row.left - other.left) % other.step === 0;

/** A cell stands on rows of its own SITE, or on rows in the order of that site's ROWPATTERN. */
export const ownSite: PlacementRule = (design) => {
  const { netlist, layout } = design;
  const ownRows = new OwnRows(design);
  if (!ownRows.areMixed) return {};
  const { site, width, height } = layout.masters;
  const rowsAt = new Map<number, Row[]>();
  for (const row of layout.rows) if (!rowsAt.get(row.bottom)?.push(row)) rowsAt.set(row.bottom, [row]);

  /** Whether a cell that is on any row at this height is on the sites of these. */
  const isEverywhere = (own: readonly Row[], bottom: number) => {
    const extents = extentsOf(own);
    const isWithin = (row: Row) => extents.some(([left, right]) => left <= row.left && rightOf(row) <= right);
    const suits = (row: Row) =>
      own.every((other) => rightOf(other) <= row.left || rightOf(row) <= other.left || isOnGridOf(row, other));
    return rowsAt.get(bottom)?.every((row) => isWithin(row) && suits(row));
  };
  const usedSites = new Set([...height.keys()].flatMap((master) => ownRows.neededBy(master, 0).map((row) => row.site)));
  const hasPartRows = [...usedSites].some((used) =>
    [...rowsAt.keys()].some(
      (bottom) => ownRows.at(used, bottom).length > 0 && !isEverywhere(ownRows.at(used, bottom), bottom),
    ),
  );

  const closedRanges = (master: number, line: Row, orientation: number) =>
    ownRows.neededBy(master, orientation).flatMap(({ site, rise }) => {
      const own = ownRows.at(site, line.bottom + rise);
      const outside = rangesOutside(extentsOf(own).map(([left, right]) => [left, right - width[master]]));
      const betweenSites = (row: Row) =>
        Array.from({ length: row.sites }, (_, i): Range => [row.left + i * row.step, row.left + (i + 1) * row.step]);
      return outside.concat(own.filter((row) => rise === 0 && !isOnGridOf(line, row)).flatMap(betweenSites));
    });
  const known = new Map<Row, Spans[]>();
  const closedSpans = (master: number, line: Row, orientation: number) => {
    const byKind = known.get(line) ?? [];
    known.set(line, byKind);
    const index = 2 * master + (orientation >> 1);
    byKind[index] ??= spansOf(closedRanges(master, line, orientation));
    return byKind[index];
  };

  const kinds = firstMasters(
    height.length,
    (master) => `${site?.[master]} ${height[master]} ${hasPartRows && width[master]}`,
  );
  return {
    kindOf: (cell) => kinds[netlist.cellMaster[cell]],
    allowsRow: (master, { row: line }, orientation) =>
      ownRows
        .neededBy(master, orientation)
        .every(({ site, rise }) =>
          ownRows.at(site, line.bottom + rise).some((row) => row.left < rightOf(line) && line.left < rightOf(row)),
        ),
    ...(hasPartRows && { closedSpans }),
  };
};
