import type { Rect } from "@cellroute/db";
import { TOLERANCE } from "../assembly/constants.js";
import { type RowState, sitesFor } from "./row-state.js";
import type { Line, Sites } from "./sites.js";

/** What a standard cell takes with its padding. */
export interface Footprint {
  readonly cell: number;
  /** The lowest that it stands on. */
  readonly line: Line;
  /** How far into that it begins. */
  readonly site: number;
  readonly sites: number;
  readonly outline: Rect;
}

/** Nothing for a cell that is not on a site. */
function footprintOf(state: RowState, cell: number): Footprint | undefined {
  const { left, bottom, right } = state.boxes.of(cell);
  const line = state.sites.lines[state.sites.lineAt(left + TOLERANCE, bottom)];
  if (!line) return undefined;
  const padding = state.paddingOf(cell);
  const exact = (left - line.left) / line.step - (padding >> 1);
  const site = Math.round(exact);
  if (Math.abs(exact - site) >= TOLERANCE) return undefined;
  const sites = sitesFor(right - left, line.step) + padding;
  return { cell, line, site, sites, outline: state.outlineAt(cell, line, site) };
}

/** Visits the sites under a footprint, line by line. Most lie within one line, which needs no search. */
function forEachRunOf(sites: Sites, footprint: Footprint, visit: (start: number, end: number, line: Line) => void) {
  const { line, site, outline } = footprint;
  const isWithinLine = site >= 0 && site + footprint.sites <= line.sites && outline.top <= line.bottom + line.height;
  if (isWithinLine) visit(line.start + site, line.start + site + footprint.sites, line);
  else sites.forEachRun(outline, false, visit);
}

/** For each footprint, whether it has sites that admit it under all of it, and has those to itself. */
function findClear(state: RowState, footprints: readonly Footprint[]): boolean[] {
  const { sites } = state;
  const claims = new Uint8Array(sites.zone.length);
  const claim = (start: number, end: number) => {
    for (let site = start; site < end; site++) claims[site] = Math.min(2, claims[site] + 1);
  };
  for (const footprint of footprints) forEachRunOf(sites, footprint, claim);
  return footprints.map((footprint) => {
    const { cell, line: base, outline, sites: width } = footprint;
    const region = state.regionOf(cell);
    let covered = outline.bottom;
    let next: Line | undefined = base;
    forEachRunOf(sites, footprint, (start, end, line) => {
      let site = start;
      while (site < end && claims[site] === 1 && state.admits(sites.zone[site], region)) site++;
      if (site - start < width || line !== next) return;
      covered += line.height;
      next = sites.lineAbove(line);
    });
    return covered >= outline.top - TOLERANCE;
  });
}

/**
 * Readies a state for improving its placement: returns the cells that may move, and blocks the sites of all others. A
 * cell that overlaps another, or is off its sites or its region, is one of the others. Fillers are free room.
 */
export function movableCells(state: RowState): Footprint[] {
  const { boxes, placement } = state;
  const candidates: Footprint[] = [];
  for (let cell = 0; cell < boxes.count; cell++) {
    if (!boxes.takesRoom(cell) || state.givesWay(cell)) continue;
    const footprint = state.isStandard(cell) ? footprintOf(state, cell) : undefined;
    if (footprint && !state.rules.holds(cell) && !(placement.orientation[cell] & 4)) candidates.push(footprint);
    else state.block(cell, footprint?.outline);
  }
  state.neighbours?.thickenWalls();
  const isClear = findClear(state, candidates);
  for (const [i, { cell, line, site, outline }] of candidates.entries()) {
    if (!isClear[i]) state.block(cell, outline);
    else if (state.neighbours) state.put(cell, line, site);
  }
  return candidates.filter((_, i) => isClear[i]);
}
