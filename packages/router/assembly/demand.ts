// The one owner of demand, overflow and history costs.
import { Bytes, fromHost } from "@cellroute/runtime/assembly";
import { EDGES } from "./claim";
import { UNIT } from "./constants";
import { headroom, historyCost, settings, totals, watchList, watchRoom } from "./state";

/** The bits of a `historyCost` entry. The cost is a Lagrange multiplier on the node's capacity. */
export const HISTORY: i32 = 0x3fff;
const WATCHED: i32 = 0x4000;
export const FULL: i32 = 0x8000;

/** By grid index, where edges are counted: the part of the history cost that `spreading` keeps, and nothing here changes. */
export let edgeCongestion = fromHost<Bytes>();

export function congestionOf(index: i32): i32 {
  return EDGES ? edgeCongestion[index] : 0;
}

/** What `amount` more demand costs at a node that has `room` left. */
export function chargeFor(index: i32, room: i32, amount: i32): i64 {
  const excess = min(amount, max(0, amount - room));
  return <i64>amount * (historyCost[index] & HISTORY) + <i64>excess * settings.penalty;
}

/** Adds demand, or with a negative amount removes it, and returns the change in energy. */
export function addDemand(index: i32, amount: i32): i64 {
  const before = headroom[index];
  const after = before - amount;
  headroom[index] = after;
  const bits = historyCost[index];
  const priced = <i64>amount * (bits & HISTORY);
  if (before > 0 && after > 0) return priced;

  const excess = max(0, -after) - max(0, -before);
  totals.overflow += excess;
  historyCost[index] = after > 0 ? bits & ~FULL : bits | FULL;
  if (after < 0) watch(index);
  return priced + <i64>excess * settings.penalty;
}

function watch(index: i32): void {
  if (historyCost[index] & WATCHED || totals.watchCount === watchRoom) return;
  historyCost[index] = historyCost[index] | WATCHED;
  watchList[totals.watchCount++] = index;
}

/** Marks the nodes that have no supply. Nothing can make room there, so their history cost starts high. */
export function flagFullNodes(nodeCount: i32): void {
  for (let index = 0; index < nodeCount; index++) {
    if (headroom[index] <= 0) historyCost[index] = FULL | (10 * UNIT);
  }
}

/** A subgradient step: history costs rise with overflow, and fall with headroom. Both count up to `maxUnits`. */
export function updateHistory(rise: i32, fall: i32, maxUnits: i32): void {
  let kept = 0;
  for (let i = 0, count = totals.watchCount; i < count; i++) {
    const index = watchList[i];
    const room = max(-maxUnits, min(headroom[index], maxUnits));
    const least = congestionOf(index);
    const price = max(least, min((historyCost[index] & HISTORY) - room * (room < 0 ? rise : fall), HISTORY));
    const watched = price > least || room < 0;
    historyCost[index] = price | (watched ? WATCHED : 0) | (room <= 0 ? FULL : 0);
    if (watched) watchList[kept++] = index;
  }
  totals.watchCount = kept;
}

/** Multiplies every history cost by `share`, from 0 to 1. */
export function scaleHistory(share: f64): void {
  for (let i = 0; i < totals.watchCount; i++) {
    const bits = historyCost[watchList[i]];
    const least = congestionOf(watchList[i]);
    historyCost[watchList[i]] = (bits & ~HISTORY) | (least + i32(<f64>((bits & HISTORY) - least) * share));
  }
}

export function overflows(index: i32): bool {
  return (historyCost[index] & FULL) !== 0 && headroom[index] < 0;
}
