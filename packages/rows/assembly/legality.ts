// Whether a move leaves every cell where it may stand. The host has turned the placement rules into tables.
import { Bytes, fromHost, Ints } from "@cellroute/runtime/assembly";
import { NONE } from "./constants";
import { gapReach, keepsGaps } from "./gaps";
import { Change, hasBit, Move, rowOrientations, siteOver } from "./move";
import { Cell, FREE, isCell, Line, NO_LINE, siteOwner, siteZone } from "./state";

export let maxDisplacement = fromHost<f64>();
let hasRegions = fromHost<bool>();
/** By zone, and one more: where the regions whose cells may stand there start in `zoneRegions`. */
let zoneStart = fromHost<Ints>();
let zoneRegions = fromHost<Ints>();
/** By kind of cell and line: where its table starts in `siteOrientations`. */
let lineTables = fromHost<Ints>();
/** By the site of a line where a cell's padding begins: a bit for each orientation that the rules allow there. */
let siteOrientations = fromHost<Bytes>();

function admits(zone: i32, region: i32): bool {
  for (let i = zoneStart[zone]; i < zoneStart[zone + 1]; i++) if (zoneRegions[i] === region) return true;
  return false;
}

/** A cell that is already too far from home may come nearer. */
function goesTooFar(change: Change): bool {
  const distance = change.cell.displacementAt(change);
  return distance > maxDisplacement && distance > change.cell.displacementAt(change.cell);
}

function isAllowedThere(change: Change): bool {
  const cell = change.cell;
  if (!hasBit(rowOrientations[cell.rowTable + change.line.index], change.orientation)) return false;
  if (cell.siteTable === NONE) return true;
  const line = change.line;
  if (change.site < line.first || change.site >= line.end) return false;
  return hasBit(
    siteOrientations[lineTables[cell.siteTable + line.index] + change.site - line.first],
    change.orientation,
  );
}

/** Whether some sites of a line are free, or those of the move's own cells. */
function isVacated(move: Move, line: Line, first: i32, end: i32): bool {
  for (let site = first; site < end; site++) {
    const owner = siteOwner[site];
    if (owner === FREE) continue;
    const cell = changetype<Cell>(owner);
    if (!isCell(owner) || move.indexOf(cell) < 0) return false;
    if (cell.line === line) site = cell.site + cell.sites - 1;
  }
  return true;
}

/** Whether the sites of one change are in its region, and are free of the cells that stay and of the earlier changes. */
function hasRoom(move: Move, index: i32): bool {
  const change = move.changes[index];
  const cell = change.cell;
  const top = change.line.bottom + cell.height;
  for (
    let line = change.line, first = change.site;
    line !== NO_LINE;
    first += line.toAbove, line = line.nextUpTo(top)
  ) {
    if (!isVacated(move, line, first, first + cell.sites)) return false;
    for (let site = first; hasRegions && site < first + cell.sites; site++) {
      if (!admits(siteZone[site], cell.region)) return false;
    }
    for (let i = 0; i < index; i++) {
      const offset = siteOver(move.changes[i], line) - first;
      if (offset < cell.sites && -offset < move.changes[i].cell.sites) return false;
    }
  }
  return true;
}

export function isLegal(move: Move): bool {
  for (let i = 0; i < move.count; i++) {
    if (goesTooFar(move.changes[i]) || !isAllowedThere(move.changes[i]) || !hasRoom(move, i)) return false;
  }
  return gapReach === 0 || keepsGaps(move);
}
