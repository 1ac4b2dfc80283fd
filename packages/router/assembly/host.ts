// What the host calls between batches: to load and read routes, and to set the terms of a pass.

import { fromHost, Ints, releaseScratch, scratchMark } from "@cellroute/runtime/assembly";
import { EDGES, FIRST_CLAIM, kindOf } from "./claim";
import { NodeSet } from "./node-set";
import { addClaim, keyOf, roomFor, storeTree } from "./proposal";
import { addPin, isSpreading } from "./spreading";
import {
  LAYER_STEP,
  layers,
  layerWeight,
  netMinLayer,
  netRoom,
  netWeight,
  pinCountOf,
  pinsOf,
  poolRoom,
  ROW_STEP,
  settings,
  totals,
} from "./state";
import { NO_TREE, parentOf, Tree, treeOf } from "./tree";

/** Carries one route to or from the host: its straight segments, as pairs of nodes. */
let segmentEnds = fromHost<Ints>();

/** Gives the net the first `count` segments as its route. Returns false if they do not join its pins, or do not fit. */
export function loadRoute(net: i32, count: i32): bool {
  const mark = scratchMark();
  const pinCount = pinCountOf(net);
  let most = min(pinCount * layers, 8192);
  for (let i = 0; i < count; i++)
    most += abs(segmentEnds[2 * i + 1] - segmentEnds[2 * i]) / strideOf(segmentEnds[2 * i], segmentEnds[2 * i + 1]) + 1;
  const set = NodeSet.sized(most);
  for (let i = 0; i < count; i++) {
    const from = segmentEnds[2 * i];
    const to = segmentEnds[2 * i + 1];
    set.addSegment(min(from, to), max(from, to), strideOf(from, to));
  }
  set.addPins(pinsOf(net), pinCount, netMinLayer[net]);
  const tree = set.span(pinsOf(net), pinCount, netMinLayer[net]);
  const fits = tree !== NO_TREE && (tree.words <= netRoom[net] || totals.poolUsed + roomFor(tree.words) <= poolRoom);
  if (fits) {
    if (netRoom[net] > 0) addTree(net, treeOf(net), -1);
    storeTree(net, tree);
    addTree(net, tree, 1);
  }
  releaseScratch(mark);
  return fits;
}

function addTree(net: i32, tree: Tree, sign: i32): void {
  for (let i = FIRST_CLAIM; i < tree.size; i++) {
    addClaim(net, keyOf(tree.claimOf(i)), sign);
    totals.length += <f64>sign * netWeight[net] * layerWeight[kindOf(tree.claimOf(i))];
  }
  if (EDGES && isSpreading) for (let pin = 0; pin < tree.pinCount; pin++) addPin(tree.nodes[tree.pinIndex[pin]], sign);
}

function strideOf(from: i32, to: i32): i32 {
  const gap = abs(to - from);
  return gap >= ROW_STEP ? ROW_STEP : gap >= LAYER_STEP ? LAYER_STEP : 1;
}

/** Writes the net's route to `segmentEnds` as straight segments, and returns how many. */
export function readRoute(net: i32): i32 {
  const tree = treeOf(net);
  if (EDGES && tree.size === 1) {
    // Only this tells which node the pins share.
    segmentEnds[0] = tree.nodes[0];
    segmentEnds[1] = tree.nodes[0];
    return 1;
  }
  let count = 0;
  let lastStep = 0;
  for (let i = 1; i < tree.size; i++) {
    const parent = parentOf(tree.links[i]);
    const step = tree.nodes[i] - tree.nodes[parent];
    if (parent !== i - 1 || step !== lastStep) {
      segmentEnds[2 * count] = tree.nodes[parent];
      count++;
    }
    segmentEnds[2 * count - 1] = tree.nodes[i];
    lastStep = step;
  }
  return count;
}

export function setOverflowPenalty(penalty: i32, hardCapacity: bool): void {
  settings.penalty = penalty;
  settings.hardCapacity = hardCapacity;
}

export function setSearch(scope: i32, margin: i32, sampleShare: f64): void {
  settings.scope = scope;
  settings.margin = margin;
  settings.sampleShare = i32(sampleShare * 65536);
}
