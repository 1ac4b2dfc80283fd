import { type Layout, type LayoutDesign, MasterKind, type Placement, type Rect } from "@cellroute/db";
import { areaInCommon, CellBoxes, isCovered, subtractRect } from "@cellroute/db/geometry";
import { assertOption } from "@cellroute/runtime";
import { BLOCKED_SITE, type Sites } from "./sites.js";

export const NO_REGION = -1;
const MOST_ZONES = 32_767;
const FULLEST_GUIDE = 0.8;

const PLANE: Rect = { left: -Infinity, bottom: -Infinity, right: Infinity, top: Infinity };

/** Rectangles that cover all that the given ones do not. */
export const outsideOf = (rects: readonly Rect[]) => rects.reduce<Rect[]>(subtractRect, [PLANE]);

/** By region: whether its cells leave it white space enough to be legalized in it. */
function haveRoom(boxes: CellBoxes): boolean[] {
  const { regions, cellRegion } = boxes.design.layout;
  const areas = new Float64Array(regions.length);
  for (const [cell, region] of cellRegion.entries()) if (region !== NO_REGION) areas[region] += boxes.areaOf(cell);
  return regions.map(
    ({ rects }, region) =>
      areas[region] <= FULLEST_GUIDE * rects.reduce((sum, rect) => sum + areaInCommon(rect, rect), 0),
  );
}

/**
 * By cell: the region that it has to stay in, or `NO_REGION`. OpenROAD takes a guide for a rule, so it holds the standard
 * cells that are within it at the start or in the design's own placement, and if it has room those that the design leaves
 * unplaced. With no `start` it holds none.
 */
export function boundRegions(design: LayoutDesign, start: Placement | undefined): Int32Array {
  const { regions, cellRegion } = design.layout;
  if (!regions.some(({ kind }) => kind === "guide")) return cellRegion;
  const given = new CellBoxes(design, design.initial);
  const placements = start ? [given, new CellBoxes(design, start)] : [];
  const hasRoom = haveRoom(given);
  return cellRegion.map((region, cell) => {
    if (regions[region]?.kind !== "guide") return region;
    if (!start || given.kindOf(cell) !== MasterKind.Core) return NO_REGION;
    if (!design.initial.placed[cell] && hasRoom[region]) return region;
    const isWithin = (boxes: CellBoxes) => boxes.takesRoom(cell) && isCovered(boxes.of(cell), regions[region].rects);
    return placements.some(isWithin) ? region : NO_REGION;
  });
}

/**
 * Splits the zones of sites that know only fences by the regions that are not fences: those may overlap, and take in
 * other cells too. Returns, by zone, the regions whose cells may stand there.
 */
export function splitZones(sites: Sites, regions: Layout["regions"], cellRegion: Int32Array): number[][] {
  const { zone } = sites;
  const zoneRegions = [[NO_REGION], ...regions.map((_, region) => [region])];
  for (const [region, { kind, rects }] of regions.entries()) {
    if (kind === "fence" || (kind === "guide" && !cellRegion.includes(region))) continue;
    const [within, outside] = [new Map<number, number>(), new Map<number, number>()];
    const claim = (start: number, end: number) => {
      for (let site = start; site < end; site++) {
        const whole = zone[site];
        if (whole === BLOCKED_SITE || !zoneRegions[whole].includes(NO_REGION) || outside.has(whole)) continue;
        const part = within.get(whole) ?? zoneRegions.push([...zoneRegions[whole], region]) - 1;
        within.set(whole, part);
        outside.set(part, whole);
        zone[site] = part;
      }
    };
    const release = (start: number, end: number) => {
      for (let site = start; site < end; site++) zone[site] = outside.get(zone[site]) ?? zone[site];
    };
    for (const rect of rects) sites.forEachRun(rect, false, claim);
    assertOption(zoneRegions.length <= MOST_ZONES, `the regions overlap in more than ${MOST_ZONES} ways`);
    for (const rect of outsideOf(rects)) sites.forEachRun(rect, false, release);
  }
  return zoneRegions;
}
