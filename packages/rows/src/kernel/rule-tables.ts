// Turns the rules into tables, so that a kernel keeps any rule without knowing it. Cells of one kind share a table.
import { NONE, TOLERANCE } from "../../assembly/constants.js";
import { Kinds } from "../kinds.js";
import type { Footprint } from "../movable-cells.js";
import type { RowState } from "../row-state.js";
import type { RowStack } from "../rule.js";
import type { Line, Sites } from "../sites.js";
import type { Spans } from "../spans.js";

/** A bit for each of the numbers from 0 up to `count` that is allowed. */
function bitsOf(count: number, allows: (value: number) => boolean): number {
  let bits = 0;
  for (let value = 0; value < count; value++) bits |= Number(allows(value)) << value;
  return bits;
}

/** Cells that move do not lie on their side. */
const ORIENTATIONS = 4;

/** The lines that a height takes from one upward, if there are so many. */
function stackOn(sites: Sites, row: Line, cellHeight: number): RowStack | undefined {
  let [count, height] = [0, 0];
  for (let line: Line | undefined = row; line; line = sites.lineAbove(line)) {
    count++;
    height += line.height;
    if (height >= cellHeight - TOLERANCE) return { row, count, height };
  }
  return undefined;
}

/** Joins the tables of the kinds, each different one once, and tells where that of each kind starts. */
function joined(tables: readonly Uint8Array[]) {
  const different = new Kinds((table: Uint8Array) => Buffer.from(table).toString("latin1"));
  const starts = tables.map((table) => different.idOf(table) * table.length);
  return { starts, bytes: new Uint8Array(Buffer.concat(different.examples)) };
}

/** A cell keeps to lines with the sites of its own, since it takes a fixed number of them. */
export function rowTables({ design, sites, rules }: RowState, footprints: readonly Footprint[]) {
  const heightOf = (cell: number) => design.layout.masters.height[design.netlist.cellMaster[cell]];
  const kinds = new Kinds(
    ({ cell, line }: Footprint) => `${heightOf(cell)} ${line.step} ${line.height} ${rules.keyOf(cell, "allowsRow")}`,
  );
  const cellKind = footprints.map((footprint) => kinds.idOf(footprint));
  const tableOf = ({ cell, line: own }: Footprint) =>
    Uint8Array.from(sites.lines, (line) => {
      const stack = line.step === own.step && line.height === own.height && stackOn(sites, line, heightOf(cell));
      return stack ? bitsOf(ORIENTATIONS, (orientation) => rules.allowsRow(cell, stack, orientation)) : 0;
    });
  const { starts, bytes } = joined(kinds.examples.map(tableOf));
  return { rowTable: cellKind.map((kind) => starts[kind]), rowOrientations: bytes };
}

/** By the site of a line where a cell's padding begins: a bit for each orientation that is allowed there. */
function lineTable(state: RowState, cell: number, line: Line, closed: readonly Spans[][]): Uint8Array {
  const { rules } = state;
  const table = new Uint8Array(line.sites);
  if (rules.asksEachSite) {
    const allows = (site: number, orientation: number) =>
      rules.allowsSite(cell, line, state.xAt(cell, line, site), orientation);
    return table.map((_, site) => bitsOf(ORIENTATIONS, (orientation) => allows(site, orientation)));
  }
  table.fill((1 << ORIENTATIONS) - 1);
  const siteAt = (x: number) => (x - state.xAt(cell, line, 0)) / line.step;
  for (const [orientation, all] of closed.entries()) {
    for (const spans of all) {
      for (let i = 0; i < spans.length; i += 2) {
        const end = Math.min(line.sites, Math.ceil(siteAt(spans[i + 1])));
        for (let site = Math.max(0, Math.floor(siteAt(spans[i])) + 1); site < end; site++)
          table[site] &= ~(1 << orientation);
      }
    }
  }
  return table;
}

/** Lines that are alike share a table, so a regular power grid takes little memory on a core of any size. */
export function siteTables(state: RowState, footprints: readonly Footprint[]) {
  const { sites, rules } = state;
  if (!rules.hasSiteRules)
    return { siteTable: new Int32Array(footprints.length).fill(NONE), lineTables: 0, siteOrientations: 0 };
  const kinds = new Kinds(
    ({ cell }: Footprint) =>
      `${state.paddingOf(cell) >> 1} ${rules.keyOf(cell, "allowsSite")} ${rules.keyOf(cell, "closedSpans")}`,
  );
  const siteTable = footprints.map((footprint) => kinds.idOf(footprint) * sites.lines.length);
  const spanIds = new Kinds((spans: Spans) => spans);
  const different = new Kinds((table: Uint8Array) => Buffer.from(table).toString("latin1"));
  const known = new Map<string, number>();
  const tableIdOf = (cell: number, line: Line) => {
    const closed = Array.from({ length: ORIENTATIONS }, (_, orientation) => rules.closedSpans(cell, line, orientation));
    const ids = closed.map((all) => all.map((spans) => spanIds.idOf(spans)).join(" "));
    const key = `${state.xAt(cell, line, 0)} ${line.step} ${line.sites} ${ids}`;
    const id =
      (rules.asksEachSite ? undefined : known.get(key)) ?? different.idOf(lineTable(state, cell, line, closed));
    known.set(key, id);
    return id;
  };
  const ids = kinds.examples.flatMap(({ cell }) => sites.lines.map((line) => tableIdOf(cell, line)));
  let size = 0;
  const ends = different.examples.map(({ length }) => (size += length));
  const lineTables = Int32Array.from(ids, (id) => ends[id] - different.examples[id].length);
  return { siteTable, lineTables, siteOrientations: new Uint8Array(Buffer.concat(different.examples)) };
}

/** Side 0 is a plain wall, and then come each kind unflipped and flipped. */
export function gapTables(state: RowState, footprints: readonly Footprint[]) {
  const { rules, neighbours, sites, placement } = state;
  const { gapReach } = rules;
  const kinds = new Kinds((cell: number) => `${state.paddingOf(cell)} ${rules.keyOf(cell, "gaps")}`);
  const gapKind = neighbours ? footprints.map(({ cell }) => kinds.idOf(cell)) : new Int32Array(footprints.length);
  const wallSide = Int32Array.from({ length: neighbours ? sites.zone.length : 0 }, (_, site) => {
    const cell = neighbours?.cellOn(site);
    return cell === undefined ? 0 : 1 + 2 * kinds.idOf(cell) + (placement.orientation[cell] & 1);
  });
  const sides = [undefined, ...kinds.examples.flatMap((cell) => [0, 1].map((orientation) => ({ cell, orientation })))];
  const allowedGaps = Int32Array.from(
    sides.flatMap((left) => sides.map((right) => bitsOf(gapReach, (gap) => state.allowsGap(left, right, gap)))),
  );
  return { gapKind, gapReach, sideCount: sides.length, allowedGaps, wallSide };
}
