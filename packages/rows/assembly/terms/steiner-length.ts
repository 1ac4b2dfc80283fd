// What a detailed router will make of the nets: the Steiner length between their pins' centres, and the vias of their bends.
import {
  copyInts,
  fromHost,
  Ints,
  Records,
  releaseScratch,
  scratchMark,
  take,
  takeRecords,
} from "@cellroute/runtime/assembly";
import { NONE } from "../constants";
import { MOST_CHANGES, Move } from "../move";
import { centreAt, pointScale } from "../points";
import {
  buildTree,
  largeCost,
  likelyGain,
  pinCountOf,
  publishSteinerPins,
  smallCost,
  steinerCellStart,
  steinerNetCount,
  steinerPins,
} from "./steiner-nets";
import { SteinerTree } from "./steiner-tree";

/** A pin, where a move takes it. */
@unmanaged
class MovedPin {
  x: i32;
  y: i32;
  tree: SteinerTree;
  slot: i32;
}

let steinerWeight = fromHost<f64>();
/** Of any one cell. */
let steinerMostPins = fromHost<i32>();
/** The trees of all nets, end to end. An engine that works in tiles builds its own in each round. */
let steinerTrees = fromHost<Ints>();

/** By the nets' weights, in database units. Trees are heuristic, so one that is kept up may differ a little from a new one. */
@unmanaged
export class SteinerLength {
  @inline weight(): f64 {
    return steinerWeight;
  }

  @inline price(move: Move, limit: f64): f64 {
    return shiftNets(move, limit * pointScale, false);
  }

  @inline allows(_move: Move): bool {
    return true;
  }

  @inline commit(move: Move): void {
    shiftNets(move, Infinity, true);
  }

  recount(): f64 {
    publishSteinerPins();
    let total: f64 = 0;
    for (let net = 0, word = 0; net < steinerNetCount; word += SteinerTree.bytesFor(pinCountOf(net++)) >> 2) {
      const tree = changetype<SteinerTree>(steinerTrees.from(word));
      buildTree(tree, net, NONE);
      total += <f64>tree.weight * tree.cost;
    }
    return total / pointScale;
  }
}

function listPins(move: Move, list: Records<MovedPin>): i32 {
  let count = 0;
  for (let k = 0; k < move.count; k++) {
    const change = move.changes[k];
    const centre = centreAt(change.cell, change);
    const signX = 1 - ((change.orientation & 1) << 1);
    const signY = 1 - (change.orientation & 2);
    for (let i = steinerCellStart[change.cell.index], end = steinerCellStart[change.cell.index + 1]; i < end; i++) {
      const pin = steinerPins[i];
      const moved = list[count++];
      moved.x = i32x4.extract_lane(centre, 0) + signX * pin.offsetX;
      moved.y = i32x4.extract_lane(centre, 1) + signY * pin.offsetY;
      moved.tree = pin.tree;
      moved.slot = pin.slot;
    }
  }
  return count;
}

/** Gathers the pins of one net behind the first of them. Returns where they end. */
function gatherNet(pins: Records<MovedPin>, first: i32, count: i32): i32 {
  const tree = pins[first].tree;
  let end = first + 1;
  for (let i = end; i < count; i++) {
    if (pins[i].tree !== tree) continue;
    const other = v128.load(pins.address(end));
    v128.store(pins.address(end++), v128.load(pins.address(i)));
    v128.store(pins.address(i), other);
  }
  return end;
}

function shiftSmall(pins: Records<MovedPin>, first: i32, end: i32, commits: bool): f64 {
  const tree = pins[first].tree;
  const slots = i32x4.min_s(i32x4(0, 1, 2, 3), i32x4.splat(tree.pinCount - 1));
  let x = tree.words.vector(0);
  let y = tree.words.vector(4);
  for (let i = first; i < end; i++) {
    const isMoved = i32x4.eq(slots, i32x4.splat(pins[i].slot));
    x = v128.bitselect(i32x4.splat(pins[i].x), x, isMoved);
    y = v128.bitselect(i32x4.splat(pins[i].y), y, isMoved);
  }
  if (commits) {
    tree.words.setVector(0, x);
    tree.words.setVector(4, y);
  }
  return smallCost(x, y);
}

/** Other threads may be reading the tree, so a price is found on a copy. */
function shiftLarge(pins: Records<MovedPin>, first: i32, end: i32, commits: bool): f64 {
  const mark = scratchMark();
  const bytes = SteinerTree.bytesFor(pins[first].tree.pinCount);
  const tree = commits ? pins[first].tree : take<SteinerTree>(bytes);
  if (!commits) copyInts(changetype<Ints>(tree), changetype<Ints>(pins[first].tree), bytes >> 2);
  for (let i = first; i < end; i++) tree.attach(pins[i].slot, pins[i].x, pins[i].y, tree.detach(pins[i].slot));
  const cost = largeCost(tree);
  releaseScratch(mark);
  return cost;
}

/** The pins of a move that are on one large net, and the most that the net is likely to gain. */
@unmanaged
class LargeNet {
  first: i32;
  end: i32;
  gain: f64;
}

/** A bit for each tree, by its address. */
function bitOf(tree: SteinerTree): u64 {
  return u64(1) << u64((u32(changetype<usize>(tree)) * 0x9e3779b1) >> 26);
}

function growthTo(tree: SteinerTree, cost: f64, commits: bool): f64 {
  const growth = <f64>tree.weight * (cost - tree.cost);
  if (commits) tree.cost = cost;
  return growth;
}

function shiftNets(move: Move, limit: f64, commits: bool): f64 {
  const mark = scratchMark();
  const pins = takeRecords<MovedPin>(MOST_CHANGES * steinerMostPins);
  const count = listPins(move, pins);
  // Most nets have one pin in a move, and their bits tell which may have more.
  let seen: u64 = 0;
  let seenAgain: u64 = 0;
  for (let i = 0; i < count; i++) {
    seenAgain |= seen & bitOf(pins[i].tree);
    seen |= bitOf(pins[i].tree);
  }
  const large = takeRecords<LargeNet>(count);
  let largeCount = 0;
  let growth: f64 = 0;
  let gainLeft: f64 = 0;
  for (let first = 0, end = 0; first < count; first = end) {
    const tree = pins[first].tree;
    end = (seenAgain & bitOf(tree)) === 0 ? first + 1 : gatherNet(pins, first, count);
    if (tree.isSmall) {
      growth += growthTo(tree, shiftSmall(pins, first, end, commits), commits);
      continue;
    }
    const net = large[largeCount++];
    net.first = first;
    net.end = end;
    net.gain = 0;
    for (let i = first; i < end; i++)
      net.gain += <f64>tree.weight * likelyGain(tree, pins[i].slot, pins[i].x, pins[i].y);
    gainLeft += net.gain;
  }
  // Most moves are bad, and show it before all their trees are changed.
  for (let i = 0; i < largeCount; i++) {
    if (growth - gainLeft > limit) break;
    const net = large[i];
    growth += growthTo(pins[net.first].tree, shiftLarge(pins, net.first, net.end, commits), commits);
    gainLeft -= net.gain;
  }
  releaseScratch(mark);
  return growth / pointScale;
}
