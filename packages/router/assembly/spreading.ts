// The congestion cost, which spreads wires before an edge is full. It rises with the share of an edge's tracks that
// wires and pins take, and is kept as a part of the edge's history cost, so that a search reads one number for both.

import { Doubles, fromHost, Ints } from "@cellroute/runtime/assembly";
import { EDGES } from "./claim";
import { MOST_CONGESTION_COST, UNIT } from "./constants";
import { edgeCongestion, HISTORY } from "./demand";
import {
  columnOf,
  columns,
  gridIndex,
  headroom,
  historyCost,
  layerIsVertical,
  layerOf,
  layers,
  onLayer,
  placeOf,
  rowOf,
  rows,
} from "./state";
import { Tree } from "./tree";

/** 0 on a contest's grid, which has no such cost. */
export let isSpreading = fromHost<i32>();
/** By layer: what an edge costs when all its tracks are taken, in steps. */
let fullCost = fromHost<Doubles>();
/** By layer: the tracks that a pin takes of each of the two edges at its gcell. */
let pinTracks = fromHost<Doubles>();
/** Pins up to this layer are reached through the layers that have `pinTracks`. */
let accessLayer = fromHost<i32>();
/** By grid index: the tracks that the edge has, and the pins at its two ends. */
export let edgeTracks = fromHost<Ints>();
let edgePins = fromHost<Ints>();

/** What a further wire pays on an edge that has `freed` more tracks free than now. */
export function congestionAt(index: i32, layer: i32, freed: i32): i32 {
  const tracks = edgeTracks[index];
  if (tracks === 0) return 0;
  const load = <f64>(tracks - headroom[index] - freed) + 0.5 + pinTracks[layer] * <f64>edgePins[index];
  const share = load / <f64>tracks;
  return i32(min(fullCost[layer] * UNIT * share * share, MOST_CONGESTION_COST));
}

/** Brings the edge's cost up to date, and returns its change. */
export function reprice(index: i32, layer: i32): i32 {
  const cost = congestionAt(index, layer, 0);
  const change = cost - edgeCongestion[index];
  if (change === 0) return 0;
  edgeCongestion[index] = cost;
  const bits = historyCost[index];
  historyCost[index] = (bits & ~HISTORY) | max(cost, min((bits & HISTORY) + change, HISTORY));
  return change;
}

/** To be called once the capacities are set or changed. */
export function repriceAll(): void {
  if (!EDGES || !isSpreading) return;
  for (let line = 0; line < rows * layers; line++) {
    for (let column = 0; column < columns; column++) reprice(line * columns + column, line % layers);
  }
}

/** What the local demand of a pin costs at a place, as things stand. */
export function pinCostAt(place: i32): f32 {
  let cost: f64 = 0;
  for (let layer = accessLayer; layer < layers && pinTracks[layer] > 0; layer++) {
    const index = gridIndex(onLayer(place, layer));
    cost += pinTracks[layer] * <f64>(edgeCongestion[index] + edgeCongestion[index - strideBack(place, layer)]);
  }
  return <f32>cost;
}

/** From the grid index of the edge that starts at a place to that of the edge that ends there; 0 if none does. */
function strideBack(place: i32, layer: i32): i32 {
  if (layerIsVertical[layer]) return rowOf(place) > 0 ? layers * columns : 0;
  return i32(columnOf(place) > 0);
}

/** Adds a pin's local demand, or with `sign` -1 removes it, and returns the change in congestion cost. */
export function addPin(pin: i32, sign: i32): i64 {
  if (layerOf(pin) > accessLayer) return 0;
  let change: f64 = 0;
  for (let layer = accessLayer; layer < layers && pinTracks[layer] > 0; layer++) {
    const index = gridIndex(onLayer(placeOf(pin), layer));
    const cost = addPinToEdge(index, layer, sign) + addPinToEdge(index - strideBack(pin, layer), layer, sign);
    change += pinTracks[layer] * <f64>cost;
  }
  return <i64>sign * i64(change + 0.5);
}

/** Returns the edge's congestion cost without the pin. */
function addPinToEdge(index: i32, layer: i32, sign: i32): i32 {
  const before: i32 = edgeCongestion[index];
  edgePins[index] += sign;
  return before + min(0, reprice(index, layer));
}

/** Moves the local demand from the pins of one tree to those of another of the same net. Returns the change in cost. */
export function shiftPins(from: Tree, to: Tree): i64 {
  let change: i64 = 0;
  for (let pin = 0; pin < from.pinCount; pin++) {
    const old = from.nodes[from.pinIndex[pin]];
    const node = to.nodes[to.pinIndex[pin]];
    if (node !== old) change += addPin(old, -1) + addPin(node, 1);
  }
  return change;
}
