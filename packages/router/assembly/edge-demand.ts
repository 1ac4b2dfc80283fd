// Demand on a grid that counts tracks. An edge has the grid index of its lower node. A wire takes whole tracks, and
// the vias that end at an edge's two nodes take one for every so many of them.

import { fromHost, Ints } from "@cellroute/runtime/assembly";
import { isVia, nodeOf } from "./claim";
import { addDemand, HISTORY } from "./demand";
import { edgeTracks, isSpreading, reprice } from "./spreading";
import {
  columnOf,
  columns,
  gridIndex,
  historyCost,
  LAYER_STEP,
  layerIsVertical,
  layerOf,
  layers,
  rowOf,
} from "./state";

/** A via pays this part, as a shift, of the history costs of the edges that start at its two ends. */
export const VIA_PRICE_SHIFT: i32 = 3;

/** By grid index: the ends of vias at the edge's nodes. */
export let edgeViaEnds = fromHost<Ints>();
/** By layer; 0 where vias take nothing. */
export let viasPerTrack = fromHost<Ints>();
/** Where in `wireTracks` the row for each net's rule starts. */
export let netRuleRow = fromHost<Ints>();
export let wireTracks = fromHost<Ints>();

/** The bits of a `historyCost` entry that count for a via which ends on the layer. */
export function viaPriceMask(layer: i32): i32 {
  return viasPerTrack[layer] > 0 ? HISTORY : 0;
}

export function viaPrice(node: i32): i32 {
  const index = gridIndex(node);
  const layer = layerOf(node);
  return (
    ((historyCost[index] & viaPriceMask(layer)) + (historyCost[index + columns] & viaPriceMask(layer + 1))) >>
    VIA_PRICE_SHIFT
  );
}

/** Adds a net's step, or with `sign` -1 removes it, and returns the change in history costs and penalties. */
export function addStep(net: i32, step: i32, sign: i32): i64 {
  const node = nodeOf(step);
  if (!isVia(step))
    return addTracks(gridIndex(node), layerOf(node), sign * wireTracks[netRuleRow[net] + layerOf(node)]);
  return <i64>(sign * viaPrice(node)) + addViaEnd(node, sign) + addViaEnd(node + LAYER_STEP, sign);
}

/** A wire that leaves gets back what it would pay to come again. */
function addTracks(index: i32, layer: i32, amount: i32): i64 {
  const change = addDemand(index, amount);
  return isSpreading ? change + <i64>(amount * min(0, reprice(index, layer))) : change;
}

function addViaEnd(node: i32, sign: i32): i64 {
  const layer = layerOf(node);
  if (viasPerTrack[layer] === 0) return 0;
  const index = gridIndex(node);
  const vertical = <bool>layerIsVertical[layer];
  const penalty = countViaEnd(index, layer, sign);
  if (select(rowOf(node), columnOf(node), vertical) === 0) return penalty;
  return penalty + countViaEnd(index - select(layers * columns, 1, vertical), layer, sign);
}

/** Returns the penalty alone: every via has paid its share of the history cost already. */
function countViaEnd(index: i32, layer: i32, sign: i32): i64 {
  const perTrack = viasPerTrack[layer];
  const before = edgeViaEnds[index];
  edgeViaEnds[index] = before + sign;
  const ends = max(before, before + sign);
  if (ends % perTrack !== 0 || ends > perTrack * edgeTracks[index]) return 0;
  const penalty = addDemand(index, sign) - <i64>(sign * (historyCost[index] & HISTORY));
  if (isSpreading) reprice(index, layer);
  return penalty;
}
