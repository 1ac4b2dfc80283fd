import type { Row, TechSite } from "@cellroute/db";

/** The rows that one of a site with a ROWPATTERN is a stack of. */
function partsOf(row: Row, sites: readonly TechSite[]): Row[] {
  const pattern = sites[row.site ?? -1]?.rowPattern ?? [];
  if (row.orientation & 4) return [];
  let top = row.bottom;
  return (row.orientation & 2 ? pattern.toReversed() : pattern).map(({ site, orientation }) => {
    const [bottom, { height }] = [top, sites[site]];
    top += height;
    return { ...row, site, bottom, height, orientation: orientation ^ row.orientation };
  });
}

/** A DEF may give hybrid rows by their pattern's site alone. The cells of its parts need rows too. */
export function withPatternParts(rows: readonly Row[], sites: readonly TechSite[]): Row[] {
  const given = new Set(rows.map(({ site }) => site));
  const added = new Map<string, Row>();
  for (const part of rows.flatMap((row) => partsOf(row, sites))) {
    if (!given.has(part.site) && part.height > 0) added.set(`${part.site} ${part.left} ${part.bottom}`, part);
  }
  return [...rows, ...added.values()];
}
