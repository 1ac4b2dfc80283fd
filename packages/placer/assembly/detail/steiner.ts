// Detailed placement by what a detailed router will need.
import {
  cutTiles,
  DetailedRouting,
  findTreeRegion,
  loadTileTrees,
  openTile,
  publishSteinerPins,
  SharedTerms,
  Sum,
  termOf,
} from "@cellroute/rows/assembly";
import { releaseScratch, scratchMark } from "@cellroute/runtime/assembly";
import { annealTile } from "./anneal";

export { standCells } from "@cellroute/rows/assembly";

type Objective = Sum<DetailedRouting, SharedTerms>;

/** Cuts new tiles, on one thread, and returns their number. */
export function startRound(shiftX: i32, shiftY: i32): i32 {
  const tiles = cutTiles(shiftX, shiftY);
  publishSteinerPins();
  return tiles;
}

export function recount(): f64 {
  return termOf<Objective>().recount();
}

export function runTask(_job: i32, tile: i32): void {
  const mark = scratchMark();
  openTile(tile);
  loadTileTrees();
  annealTile<Objective>(tile, findTreeRegion);
  releaseScratch(mark);
}
