// The room that a layout has for its movable cells, fence by fence and site by site.
import { CellrouteError, type LayoutDesign, MasterKind, type Placement, type Rect, type Row } from "@cellroute/db";
import { areaInCommon, CellBoxes } from "@cellroute/db/geometry";
import { BLOCKED_SITE, Sites, strictBlockages } from "@cellroute/rows";

/** A run of free sites. */
export interface Room extends Rect {
  /** The share of it that blockages let cells fill. */
  readonly share: number;
  /** The SITE of its row, or -1. */
  readonly site: number;
}

/** The rooms of one fence, or of none, and the cells that have to share them. Each SITE may have a zone of its own. */
export interface Zone {
  readonly rooms: readonly Room[];
  readonly box: Rect;
  readonly cells: readonly number[];
}

export const areaOf = ({ left, bottom, right, top }: Rect) => (right - left) * (top - bottom);

export const boxAround = (rects: readonly Rect[]): Rect =>
  rects.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
  }));

/** The cells that global placement moves. Fillers count as free room. */
export function movableCells({ netlist, layout }: LayoutDesign): number[] {
  return [...netlist.cellFixed.keys()].filter((cell) => {
    const kind = layout.masters.kind[netlist.cellMaster[cell]];
    return !netlist.cellFixed[cell] && (kind === MasterKind.Core || kind === MasterKind.Block);
  });
}

/** By site: the SITE of its row. Rows of several may lie side by side in one line. */
function rowSitesOf(sites: Sites, rows: readonly Row[]): Int32Array | undefined {
  if (rows.every(({ site }) => site === rows[0].site)) return undefined;
  const rowSite = new Int32Array(sites.zone.length).fill(-1);
  for (const { left, bottom, height, step, sites: count, site = -1 } of rows) {
    sites.forEachRun({ left, bottom, right: left + count * step, top: bottom + height }, true, (start, end, line) => {
      if (line.height === height) rowSite.fill(site, start, end);
    });
  }
  return rowSite;
}

/** By fence, or -1. A gap that is narrower than every cell is no room. */
function roomsOf(boxes: CellBoxes, narrowest: number): Map<number, Room[]> {
  const { layout, netlist } = boxes.design;
  const sites = new Sites({ ...layout, blockages: strictBlockages(boxes.design) });
  for (let cell = 0; cell < boxes.count; cell++) {
    if (netlist.cellFixed[cell] && boxes.takesRoom(cell)) for (const part of boxes.partsOf(cell)) sites.block(part);
  }
  for (const halo of layout.halos ?? []) {
    const isInForce = halo.hard && netlist.cellFixed[halo.cell] && boxes.takesRoom(halo.cell);
    if (isInForce) for (const part of boxes.coverOf(halo)) sites.block(part);
  }
  const percent = new Uint8Array(sites.zone.length).fill(100);
  for (const blockage of layout.blockages.toSorted((a, b) => b.density - a.density)) {
    sites.forEachRun(blockage, false, (start, end) => percent.fill(Math.round(100 * blockage.density), start, end));
  }
  const rooms = new Map<number, Room[]>();
  const { zone } = sites;
  const rowSite = rowSitesOf(sites, layout.rows);
  const areAlike = (a: number, b: number) =>
    zone[a] === zone[b] && percent[a] === percent[b] && rowSite?.[a] === rowSite?.[b];
  for (const { start, sites: count, left, bottom, step, height } of sites.lines) {
    for (let first = start, end = start; first < start + count; first = end) {
      while (end < start + count && areAlike(first, end)) end++;
      if (zone[first] === BLOCKED_SITE || (end - first) * step < narrowest) continue;
      const fence = layout.regions[zone[first] - 1]?.kind === "fence" ? zone[first] - 1 : -1;
      const [from, to] = [left + (first - start) * step, left + (end - start) * step];
      const [share, site] = [percent[first] / 100, rowSite?.[first] ?? -1];
      const room = { left: from, bottom, right: to, top: bottom + height, share, site };
      if (!rooms.get(fence)?.push(room)) rooms.set(fence, [room]);
    }
  }
  return rooms;
}

const zoneOf = (rooms: readonly Room[], cells: readonly number[]): Zone => ({ rooms, box: boxAround(rooms), cells });

/**
 * Gives the cells of each SITE the rooms of that site. Macros, and cells that span rows of other sites, join the site
 * with the most room; if they do not fit there, the zone stays whole.
 */
function splitBySite(boxes: CellBoxes, zone: Zone): Zone[] {
  const { layout, netlist } = boxes.design;
  const parts = new Map<number, { rooms: Room[]; area: number; cells: number[] }>();
  for (const room of zone.rooms) {
    const part = parts.get(room.site) ?? { rooms: [], area: 0, cells: [] };
    parts.set(room.site, part);
    part.rooms.push(room);
    part.area += areaOf(room);
  }
  if (parts.size === 1) return [zone];
  const largest = [...parts.values()].reduce((a, b) => (b.area > a.area ? b : a));
  for (const cell of zone.cells) {
    const site = boxes.kindOf(cell) === MasterKind.Core ? layout.masters.site?.[netlist.cellMaster[cell]] : undefined;
    (parts.get(site ?? -1) ?? largest).cells.push(cell);
  }
  if (largest.cells.reduce((sum, cell) => sum + boxes.areaOf(cell), 0) > largest.area) return [zone];
  return [...parts.values()].filter(({ cells }) => cells.length > 0).map(({ rooms, cells }) => zoneOf(rooms, cells));
}

/** Only zones that have cells. One with no room gets its whole outline, and legalization will say that it is full. */
export function zonesOf(design: LayoutDesign, placement: Placement, cells: readonly number[]): Zone[] {
  const { layout, netlist } = design;
  if (layout.rows.length === 0) throw new CellrouteError("malformed-input", "the design has no rows to place cells in");
  const narrowest = cells.reduce(
    (least, cell) => Math.min(least, layout.masters.width[netlist.cellMaster[cell]]),
    Infinity,
  );
  const boxes = new CellBoxes(design, placement);
  const roomsByFence = roomsOf(boxes, narrowest);
  const members = new Map<number, number[]>();
  for (const cell of cells) {
    const region = layout.regions[layout.cellRegion[cell]];
    const fence = region?.kind === "fence" && region.rects.some(areaOf) ? layout.cellRegion[cell] : -1;
    if (!members.get(fence)?.push(cell)) members.set(fence, [cell]);
  }
  return [...members].flatMap(([fence, own]) => {
    const outline = fence < 0 ? [layout.die] : layout.regions[fence].rects;
    const rooms = roomsByFence.get(fence) ?? outline.map((rect) => ({ ...rect, share: 1, site: -1 }));
    return splitBySite(boxes, zoneOf(rooms, own));
  });
}

/**
 * The regions that are no fences, each with the box that its cells are kept in. They share the zone's room with all
 * other cells. A guide is only a preference, and is dropped if its cells do not fit.
 */
export function homesIn(design: LayoutDesign, zone: Zone, density: number): [region: number, box: Rect][] {
  const { regions, cellRegion } = design.layout;
  const boxes = new CellBoxes(design, design.initial);
  const areas = new Map<number, number>();
  for (const cell of zone.cells) areas.set(cellRegion[cell], (areas.get(cellRegion[cell]) ?? 0) + boxes.areaOf(cell));
  return [...areas].flatMap(([region, area]): [number, Rect][] => {
    if (region < 0 || regions[region].kind === "fence" || regions[region].rects.length === 0) return [];
    const box = boxAround(regions[region].rects);
    const room = zone.rooms.reduce((sum, free) => sum + Math.min(density, free.share) * areaInCommon(free, box), 0);
    if (room === 0 || (regions[region].kind === "guide" && area > room)) return [];
    const [left, bottom] = [Math.max(box.left, zone.box.left), Math.max(box.bottom, zone.box.bottom)];
    return [
      [region, { left, bottom, right: Math.min(box.right, zone.box.right), top: Math.min(box.top, zone.box.top) }],
    ];
  });
}
