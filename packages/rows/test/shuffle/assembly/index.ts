// Makes random legal moves, and sums what each term says that they cost.
import { Doubles, fromHost, randomBelow, releaseScratch, scratchMark, startStream } from "@cellroute/runtime/assembly";
import {
  cellCount,
  cells,
  cutTiles,
  Density,
  DetailedRouting,
  drawMove,
  findHpwlRegion,
  Hpwl,
  isLegal,
  loadHpwl,
  Move,
  MovedCells,
  OptimalRegion,
  openTile,
  PinDensity,
  publishPins,
  SharedTerms,
  SteinerLength,
  Sum,
  termOf,
  tileCells,
  tileStart,
} from "../../../assembly";
import { pointScale } from "../../../assembly/points";
import { largeCost, smallCost, steinerCellStart, steinerPins } from "../../../assembly/terms/steiner-nets";

export { standCells } from "../../../assembly";

type AllTerms = Sum<Sum<Hpwl, DetailedRouting>, SharedTerms>;

/** HPWL, Steiner length, moved cells, density overflow, pin density, and the weighted sum of all terms. */
let totals = fromHost<Doubles>();

export function recount(): void {
  totals[0] = termOf<Hpwl>().recount();
  totals[1] = termOf<SteinerLength>().recount();
  totals[2] = termOf<MovedCells>().recount();
  totals[3] = termOf<Density>().recount();
  totals[4] = termOf<PinDensity>().recount();
  totals[5] = termOf<AllTerms>().recount();
}

/** The Steiner term by the trees as they have been kept up, measured again. */
export function measureTrees(): f64 {
  let total: f64 = 0;
  for (let i = 0; i < steinerCellStart[cellCount]; i++) {
    const tree = steinerPins[i].tree;
    let isFirst = true;
    for (let k = 0; k < i && isFirst; k++) isFirst = steinerPins[k].tree !== tree;
    const cost = tree.isSmall ? smallCost(tree.words.vector(0), tree.words.vector(4)) : largeCost(tree);
    if (isFirst) total += <f64>tree.weight * cost;
  }
  return total / pointScale;
}

export function cut(shiftX: i32, shiftY: i32): i32 {
  return cutTiles(shiftX, shiftY);
}

/** The job keys the random stream. Tiles run one after another here, so each sees the last one's pins. */
export function runTask(job: i32, tile: i32): void {
  const mark = scratchMark();
  const count = tileStart[tile + 1] - tileStart[tile];
  const move = Move.empty();
  const region = OptimalRegion.empty();
  publishPins();
  openTile(tile);
  loadHpwl();
  startStream(job, tile);
  for (let i = 0; i < 8 * count; i++) {
    const cell = cells[tileCells[tileStart[tile] + randomBelow(count)]];
    findHpwlRegion(region, cell);
    if (!drawMove(move, cell, region)) continue;
    // A move that is priced and then dropped must leave no trace.
    const sum = termOf<AllTerms>().price(move, Infinity);
    if (randomBelow(4) === 0 || !isLegal(move) || !termOf<AllTerms>().allows(move)) continue;
    totals[0] += termOf<Hpwl>().price(move, Infinity);
    totals[1] += termOf<SteinerLength>().price(move, Infinity);
    totals[2] += termOf<MovedCells>().price(move, Infinity);
    totals[3] += termOf<Density>().price(move, Infinity);
    totals[4] += termOf<PinDensity>().price(move, Infinity);
    totals[5] += sum;
    termOf<AllTerms>().commit(move);
    move.apply();
  }
  releaseScratch(mark);
}
