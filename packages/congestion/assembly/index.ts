// LIRE's routes and searches. An instance holds one placement's, and its memory goes with it.
import { Bfy } from "./bfy";
import { Detourer } from "./detourer";
import { EdgeWeights } from "./edge-weights";
import { Box, setGrid } from "./grid";
import { Nets } from "./nets";
import { OpenNet } from "./open-net";
import { PathFinder } from "./path-finder";

let nets = changetype<Nets>(0);
let weights = changetype<EdgeWeights>(0);
let net = changetype<OpenNet>(0);
let bfy = changetype<Bfy>(0);
let finder = changetype<PathFinder>(0);
let detourer = changetype<Detourer>(0);

/** The host then fills `room` and the columns of the nets, and calls `weighAll`. */
export function create(rowCount: i32, columnCount: i32, netCount: i32, pinCount: i32, choiceCount: i32): void {
  setGrid(rowCount, columnCount);
  nets = new Nets(netCount, pinCount, choiceCount);
  weights = new EdgeWeights();
  net = new OpenNet(nets, weights);
  bfy = new Bfy(weights.weight, new Box());
  finder = new PathFinder(weights, bfy);
  detourer = new Detourer(net, weights, bfy);
  room = weights.room;
  history = weights.history;
  weight = weights.weight;
  pinStart = nets.pinStart;
  width = nets.width;
  pinPlace = nets.pinPlace;
  choiceStart = nets.choiceStart;
  choices = nets.choices;
}

// To the host, an array is the address of its first item.
export let room = changetype<StaticArray<f64>>(0);
export let history = changetype<StaticArray<f64>>(0);
export let weight = changetype<StaticArray<i32>>(0);
export let pinStart = changetype<StaticArray<i32>>(0);
export let width = changetype<StaticArray<i32>>(0);
export let pinPlace = changetype<StaticArray<i32>>(0);
export let choiceStart = changetype<StaticArray<i32>>(0);
export let choices = changetype<StaticArray<i32>>(0);

export function weighAll(): void {
  weights.weighAll();
}

export function edgeCount(id: i32): i32 {
  return nets.routes[id].length;
}

export function edgeOf(id: i32, index: i32): i32 {
  return nets.routes[id][index];
}

export function ripUp(id: i32): void {
  const edges = nets.routes[id];
  for (let i = 0; i < edges.length; i++) weights.add(edges[i], <f64>-nets.width[id]);
  edges.length = 0;
}

export function open(id: i32): void {
  net.open(id);
}

export function add(edge: i32): void {
  net.add(edge);
}

/** Adds a connection's first path to the open net. */
export function connect(from: i32, to: i32, lShapeOnly: bool): void {
  if (lShapeOnly) finder.findL(from, to);
  else finder.find(from, to);
  net.addAll(finder.path);
}

export function close(): void {
  net.close();
}

/** One round of rerouting the connections that cross overflow. */
export function relieve(margin: i32, isClosing: bool): void {
  weights.beginRound(isClosing);
  for (let id = 0; id < nets.routes.length; id++) {
    if (!weights.lacksRoom(nets.routes[id], 0)) continue;
    net.open(id);
    detourer.relieve(margin);
    net.close();
  }
}

/** The search alone, in the box between two corners, so that it can be tested. Adds the path to the open net. */
export function addShortestPath(low: i32, high: i32, from: i32, to: i32, bound: i32): i32 {
  bfy.box.shrinkTo(low);
  bfy.box.include(high);
  bfy.begin(bound);
  bfy.addSource(from);
  bfy.search();
  bfy.trace(to, finder.path);
  net.addAll(finder.path);
  return bfy.costOf(to);
}
