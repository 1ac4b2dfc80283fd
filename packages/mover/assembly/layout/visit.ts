// One visit to a cell: draw some moves, keep the one that looks best, and have that routed if it might pay. This is
// delayed acceptance: Christen and Fox, "Markov chain Monte Carlo using an approximation", JCGS, 2005.
import { netCrowded, settings, UNIT } from "@cellroute/router/assembly";
import { cells, drawMove, drawThreshold, isLegal, Move } from "@cellroute/rows/assembly";
import { fromHost, randomBelow } from "@cellroute/runtime/assembly";
import { placementPrice } from "./objective";
import { cellPinStart, cellPins, pinCountOfCell, pinNet } from "./pins";
import { proposeMove } from "./propose";
import { Pull } from "./pull";
import { RoutedEstimate } from "./routed-estimate";

/** A visit draws moves until it has priced so many pins, since those are what its time goes to. */
const PINS_PER_VISIT: i32 = 42;
const MOST_DRAWS: i32 = 15;
/** Routes seldom win back more than this of what the other terms lose, penalties for overflow apart. */
const LIKELY_GAIN: f32 = 2 * <f32>UNIT;
const NO_LIMIT: f32 = 1e30;

@unmanaged
class Sweep {
  /** In the router's units. */
  temperature: f64;
}

let sweep = fromHost<Sweep>();

function isOnCrowdedNet(cell: i32): bool {
  for (let k = cellPinStart[cell]; k < cellPinStart[cell + 1]; k++) if (netCrowded[pinNet[cellPins[k]]]) return true;
  return false;
}

export function visitCell(index: i32): void {
  if (pinCountOfCell(index) === 0) return;
  const cell = cells[index];
  const pull = Pull.on(cell);
  let move = Move.empty();
  let estimate = RoutedEstimate.empty();
  let bestMove = Move.empty();
  let best = RoutedEstimate.empty();
  let bestThreshold: f32 = 0;
  let bestPrice: f32 = 0;
  let widestMargin: f32 = -1;
  const likelyGain = LIKELY_GAIN + (isOnCrowdedNet(index) ? <f32>settings.penalty : 0);
  for (let draws = 0, pins = 0; draws < MOST_DRAWS && pins < PINS_PER_VISIT; draws++) {
    if (!drawMove(move, cell, pull)) continue;
    for (let i = 0; i < move.count; i++) pins += pinCountOfCell(move.changes[i].cell.index);
    const threshold = <f32>drawThreshold(sweep.temperature);
    const price = placementPrice(move, threshold + likelyGain - widestMargin);
    if (threshold - price + likelyGain < widestMargin) continue;
    estimate.make(move);
    // The estimate knows nothing of overflow, so a net that has some is given the benefit of the doubt.
    const overflowCredit = <f32>(min(estimate.crowdedPins, 2) * randomBelow(settings.penalty + 1));
    const margin = threshold + overflowCredit - price - estimate.cost;
    if (margin < 0 || margin <= widestMargin || !isLegal(move)) continue;
    widestMargin = margin;
    bestThreshold = threshold;
    bestPrice = price;
    const otherMove = bestMove;
    const otherEstimate = best;
    bestMove = move;
    best = estimate;
    move = otherMove;
    estimate = otherEstimate;
  }
  if (widestMargin < 0) return;
  proposeMove(bestMove, best, bestThreshold, bestThreshold - bestPrice, best.crowdedPins > 0 ? NO_LIMIT : <f32>UNIT);
}
