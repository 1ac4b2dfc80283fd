// The nets of the Steiner term: their pins as they were last published, and the trees that are built on those.
import {
  Floats,
  fromHost,
  Ints,
  Records,
  releaseScratch,
  scratchMark,
  take,
  takeInts,
} from "@cellroute/runtime/assembly";
import { NONE } from "../constants";
import { centreAt } from "../points";
import { cellCount, cells } from "../state";
import { tileCells, tileStart } from "../tiles";
import { tileId } from "../window";
import { SteinerTree, treeLength, treeWidths } from "./steiner-tree";

/** A pin of a cell that may move. */
@unmanaged
export class SteinerPin {
  /** From the centre of its cell, when that is not flipped. */
  offsetX: i32;
  offsetY: i32;
  net: i32;
  /** Its number within its net. */
  slot: i32;
  /** The tree that its cell's thread works on. */
  tree: SteinerTree;
  /** That of its cell. */
  tile: i32;
}

export const NO_TREE = changetype<SteinerTree>(0);

export let steinerNetCount = fromHost<i32>();
let steinerNetWeight = fromHost<Floats>();
/** By net, and one more: where its pins start in the two columns below. */
let steinerNetStart = fromHost<Ints>();
/** The x and y of each. The host gives those of the pins that cannot move. */
let steinerPoints = fromHost<Ints>();
/** Its place in `steinerPins`, or `NONE`. */
let steinerPinIndex = fromHost<Ints>();
/** By cell, and one more: where its pins start in `steinerPins`. */
export let steinerCellStart = fromHost<Ints>();
export let steinerPins = fromHost<Records<SteinerPin>>();
/** The first layer is the lowest that carries wires. The *width* of an edge is how far it runs across that one's tracks. */
let isFirstLayerVertical = fromHost<bool>();
/** In points, as are the two below: what a via to the next layer costs. */
let viaLength = fromHost<f64>();
/** An edge up to this wide is a jog on the first layer. Over a further `viaWidth`, it grows sure to need a via. */
let jogWidth = fromHost<i32>();
let viaWidth = fromHost<i32>();

/** Pins along one track are joined on the first layer. If a net has several such tracks, each takes a via. */
function costOf(length: f64, widths: f64): f64 {
  return length + (viaLength * (widths + min(widths, <f64>viaWidth))) / <f64>viaWidth;
}

function beyondJog(width: i32): i32 {
  return min(max(width - jogWidth, 0), viaWidth);
}

/** Of up to three pins. A lane that has no pin of its own repeats another. */
export function smallCost(pinX: v128, pinY: v128): f64 {
  const x = isFirstLayerVertical ? pinX : pinY;
  const y = isFirstLayerVertical ? pinY : pinX;
  const low = i32x4.min_s(i32x4.shuffle(x, y, 0, 4, 1, 5), i32x4.shuffle(x, y, 1, 5, 2, 6));
  const high = i32x4.max_s(i32x4.shuffle(x, y, 0, 4, 1, 5), i32x4.shuffle(x, y, 1, 5, 2, 6));
  const lowest = i32x4.min_s(low, i32x4.shuffle(low, low, 2, 3, 0, 1));
  const sides = i32x4.sub(i32x4.max_s(high, i32x4.shuffle(high, high, 2, 3, 0, 1)), lowest);
  const width = i32x4.extract_lane(sides, 0);
  const sum = i32x4.extract_lane(x, 0) + i32x4.extract_lane(x, 1) + i32x4.extract_lane(x, 2);
  const toMiddle = sum - 3 * i32x4.extract_lane(lowest, 0) - width;
  return costOf(f64(width + i32x4.extract_lane(sides, 1)), f64(beyondJog(toMiddle) + beyondJog(width - toMiddle)));
}

export function largeCost(tree: SteinerTree): f64 {
  tree.measure(isFirstLayerVertical, jogWidth, viaWidth);
  return costOf(treeLength, treeWidths);
}

/** A large net seldom gains more from a move of one pin than that pin's own edge is long. */
export function likelyGain(tree: SteinerTree, pin: i32, x: i32, y: i32): f64 {
  const oldX = tree.xOf(2 * pin);
  const oldY = tree.yOf(2 * pin);
  const branch = abs(tree.xOf(2 * pin + 1) - oldX) + abs(tree.yOf(2 * pin + 1) - oldY);
  return <f64>min(abs(x - oldX) + abs(y - oldY), branch);
}

/** Fixes the pins where they stand, for all trees to be built on. To be called on one thread. */
export function publishSteinerPins(): void {
  for (let index = 0; index < cellCount; index++) {
    const cell = cells[index];
    const centre = centreAt(cell, cell);
    for (let i = steinerCellStart[index]; i < steinerCellStart[index + 1]; i++) {
      const pin = steinerPins[i];
      const at = 2 * (steinerNetStart[pin.net] + pin.slot);
      steinerPoints[at] = i32x4.extract_lane(centre, 0) + (cell.orientation & 1 ? -pin.offsetX : pin.offsetX);
      steinerPoints[at + 1] = i32x4.extract_lane(centre, 1) + (cell.orientation & 2 ? -pin.offsetY : pin.offsetY);
      pin.tree = NO_TREE;
      pin.tile = cell.tile;
    }
  }
}

export function pinCountOf(net: i32): i32 {
  return steinerNetStart[net + 1] - steinerNetStart[net];
}

/** The order in which Prim's algorithm reaches the pins, in scratch. */
function primOrder(points: Ints, count: i32): Ints {
  const order = takeInts(count);
  const distance = takeInts(count);
  for (let i = 0; i < count; i++) {
    order[i] = i;
    distance[i] = i32.MAX_VALUE;
  }
  for (let reached = 1; reached < count - 1; reached++) {
    const x = points[2 * order[reached - 1]];
    const y = points[2 * order[reached - 1] + 1];
    let nearest = reached;
    for (let i = reached; i < count; i++) {
      distance[i] = min(distance[i], abs(points[2 * order[i]] - x) + abs(points[2 * order[i] + 1] - y));
      nearest = distance[i] < distance[nearest] ? i : nearest;
    }
    const pin = order[nearest];
    order[nearest] = order[reached];
    distance[nearest] = distance[reached];
    order[reached] = pin;
  }
  return order;
}

/** Builds a net's tree from nothing, and gives it to the net's pins in a tile, or with `NONE` to all. */
export function buildTree(tree: SteinerTree, net: i32, tile: i32): void {
  const count = pinCountOf(net);
  const points = steinerPoints.from(2 * steinerNetStart[net]);
  tree.weight = steinerNetWeight[net];
  tree.pinCount = count;
  for (let at = steinerNetStart[net]; at < steinerNetStart[net + 1]; at++) {
    const index = steinerPinIndex[at];
    if (index !== NONE && (tile === NONE || steinerPins[index].tile === tile)) steinerPins[index].tree = tree;
  }
  if (tree.isSmall) {
    for (let lane = 0; lane < 4; lane++) {
      tree.words[lane] = points[2 * min(lane, count - 1)];
      tree.words[lane + 4] = points[2 * min(lane, count - 1) + 1];
    }
    tree.cost = smallCost(tree.words.vector(0), tree.words.vector(4));
    return;
  }
  const mark = scratchMark();
  const order = primOrder(points, count);
  tree.start(points, order[0], order[1], order[2]);
  for (let i = 3; i < count; i++) tree.attach(order[i], points[2 * order[i]], points[2 * order[i] + 1], count + i - 3);
  // What a pin would gain by merely leaving and joining again must not be credited to its first move.
  for (let pin = 0; pin < count; pin++) tree.attach(pin, points[2 * pin], points[2 * pin + 1], tree.detach(pin));
  tree.cost = largeCost(tree);
  releaseScratch(mark);
}

/** Builds the trees of the open tile's nets in scratch. Pins outside the tile count as fixed for the round. */
export function loadTileTrees(): void {
  for (let i = tileStart[tileId]; i < tileStart[tileId + 1]; i++) {
    for (let k = steinerCellStart[tileCells[i]]; k < steinerCellStart[tileCells[i] + 1]; k++) {
      const net = steinerPins[k].net;
      if (steinerPins[k].tree === NO_TREE)
        buildTree(take<SteinerTree>(SteinerTree.bytesFor(pinCountOf(net))), net, tileId);
    }
  }
}
