// The row state as a kernel holds it: lines of sites, the cells that may move, and the owner of each site.
import { fromHost, Ints, Records, Shorts } from "@cellroute/runtime/assembly";
import { NONE, TOLERANCE } from "./constants";

/** The rows at one height that share a grid of sites. Sites are numbered through all lines, with a wall between two. */
@unmanaged
export class Line {
  left: f64;
  step: f64;
  bottom: f64;
  top: f64;
  index: i32;
  /** Which of the heights it is at, from the bottom up. */
  level: i32;
  /** Its sites are those from `first` up to, not including, `end`. */
  first: i32;
  end: i32;
  /** The line that lies on it with the same grid, or `NONE`, and the step from a site to the one over it. */
  above: i32;
  toAbove: i32;

  @inline leftOf(site: i32): f64 {
    return this.left + <f64>(site - this.first) * this.step;
  }

  @inline siteAt(x: f64): i32 {
    return this.first + i32(floor((x - this.left) / this.step));
  }

  /** The next line under a cell that reaches up to a height, or `NO_LINE`. */
  @inline nextUpTo(height: f64): Line {
    return this.top < height - TOLERANCE && this.above !== NONE ? lines[this.above] : NO_LINE;
  }
}

@unmanaged
export class Position {
  /** The lowest that the cell stands on. */
  line: Line;
  /** Where its padding begins. */
  site: i32;
  orientation: i32;

  @inline moveTo(other: Position): void {
    this.line = other.line;
    this.site = other.site;
    this.orientation = other.orientation;
  }
}

/** A cell that may move. The sites of all others are walls. Lengths are in database units. */
@unmanaged
export class Cell extends Position {
  /** With its padding. */
  sites: i32;
  /** From where its padding begins to its centre. */
  toCentre: f64;
  height: f64;
  /** Among the kernel's cells. */
  index: i32;
  /** The tile that may move it, or `NONE`. */
  tile: i32;
  /** Where its tables start in `rowOrientations` and `lineTables`, and its kind in `allowedGaps`. */
  rowTable: i32;
  siteTable: i32;
  gapKind: i32;
  region: i32;
  leftPadding: i32;
  isTall: bool;
  mayFlip: bool;
  homeOrientation: u8;
  width: f64;
  /** Where moves count from. `homeX` is not a number for a cell that had no place. */
  homeX: f64;
  homeY: f64;

  /** Of the cell itself, without its padding. */
  @inline leftAt(position: Position): f64 {
    return position.line.leftOf(position.site + this.leftPadding);
  }

  @inline centreXAt(position: Position): f64 {
    return position.line.leftOf(position.site) + this.toCentre;
  }

  @inline centreYAt(position: Position): f64 {
    return position.line.bottom + this.height / 2;
  }

  /** The Manhattan distance from home. Not a number for a cell that has none, which no comparison then holds for. */
  @inline displacementAt(position: Position): f64 {
    return abs(this.leftAt(position) - this.homeX) + abs(position.line.bottom - this.homeY);
  }

  @inline isAwayAt(position: Position): bool {
    const distance = this.displacementAt(position);
    return distance > 0 || (distance === 0 && position.orientation !== <i32>this.homeOrientation);
  }
}

export const NO_LINE = changetype<Line>(0);
export const NO_CELL = changetype<Cell>(0);

/** In `siteOwner`, beside the addresses of cells. A `BORDER` is a free site that no tile may use in this round. */
export const FREE = 0;
export const WALL = 1;
export const BORDER = 2;

const BLOCKED_ZONE = 0xffff;

export let lines = fromHost<Records<Line>>();
export let lineCount = fromHost<i32>();
export let cells = fromHost<Records<Cell>>();
export let cellCount = fromHost<i32>();
export let siteZone = fromHost<Shorts>();
export let siteOwner = fromHost<Ints>();

/** The lower left corner of the rows' bounding box. */
export let coreLeft = fromHost<f64>();
export let coreBottom = fromHost<f64>();

export function isCell(owner: i32): bool {
  return <u32>owner > <u32>BORDER;
}

/** Writes an owner to the sites that a cell takes. */
export function setOwner(cell: Cell, owner: i32): void {
  const top = cell.line.bottom + cell.height;
  for (let line = cell.line, site = cell.site; line !== NO_LINE; site += line.toAbove, line = line.nextUpTo(top)) {
    for (let i = 0; i < cell.sites; i++) siteOwner[site + i] = owner;
  }
}

function lineOfSite(site: i32): Line {
  let low = 0;
  for (let high = lineCount; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (lines[middle].first <= site) low = middle;
    else high = middle;
  }
  return lines[low];
}

/** To be called first: stands each cell on the site that the host gave it. */
export function standCells(): void {
  const siteCount = lineCount > 0 ? lines[lineCount - 1].end + 1 : 0;
  for (let site = 0; site < siteCount; site++) siteOwner[site] = siteZone[site] === BLOCKED_ZONE ? WALL : FREE;
  for (let i = 0; i < cellCount; i++) {
    cells[i].line = lineOfSite(cells[i].site);
    setOwner(cells[i], changetype<i32>(cells[i]));
  }
}
