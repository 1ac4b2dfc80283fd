import { fromHost, List, Records, take, takeRecords } from "@cellroute/runtime/assembly";
import { MOST_CHANGES, Move } from "../move";
import { centreAt, pointScale, signsOf } from "../points";
import { hpwlNetCount, hpwlNetWeight, loadTileNets, publishedBox, publishPins, TileNet, tilePins } from "./tile-nets";

/** A pin of the move that was priced last. */
@unmanaged
class MovedPin {
  before: v128;
  after: v128;
  point: usize;
}

/** Of any one cell. */
let hpwlMostPins = fromHost<i32>();

let movedPins = changetype<Records<MovedPin>>(0);
let movedPinCount = 0;
let movedNets = changetype<List<TileNet>>(0);
let movedNetCount = 0;

/** Readies this thread to price moves in the open tile. */
export function loadHpwl(): void {
  movedPins = takeRecords<MovedPin>(MOST_CHANGES * hpwlMostPins);
  movedNets = take<List<TileNet>>((MOST_CHANGES * hpwlMostPins) << 2);
  loadTileNets();
}

/** The half-perimeter wirelength of the nets that can change, by their weights, in database units. It works in tiles. */
@unmanaged
export class Hpwl {
  @inline weight(): f64 {
    return 1;
  }

  price(move: Move, _limit: f64): f64 {
    movePins(move);
    let growth = f64x2.splat(0);
    for (let i = 0; i < movedNetCount; i++) {
      const net = movedNets[i];
      let box = net.newBox;
      if (net.mayShrink) {
        box = net.outerBox;
        for (let at = net.points; at < net.end; at += 16) box = i32x4.max_s(box, v128.load(at));
        net.newBox = box;
      }
      net.isInMove = false;
      growth = f64x2.add(growth, f64x2.mul(sidesOf(i32x4.sub(box, net.box)), f64x2.splat(net.weight)));
    }
    for (let i = 0; i < movedPinCount; i++) v128.store(movedPins[i].point, movedPins[i].before);
    return sumOf(growth) / pointScale;
  }

  @inline allows(_move: Move): bool {
    return true;
  }

  commit(_move: Move): void {
    for (let i = 0; i < movedPinCount; i++) v128.store(movedPins[i].point, movedPins[i].after);
    for (let i = 0; i < movedNetCount; i++) movedNets[i].box = movedNets[i].newBox;
  }

  recount(): f64 {
    publishPins();
    let total: f64 = 0;
    for (let net = 0; net < hpwlNetCount; net++) total += hpwlNetWeight[net] * sumOf(sidesOf(publishedBox(net)));
    return total / pointScale;
  }
}

/** The width and height of a box. */
function sidesOf(box: v128): v128 {
  return f64x2.convert_low_i32x4_s(i32x4.add(box, i32x4.shuffle(box, box, 2, 3, 0, 1)));
}

function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Puts the pins of a move where it takes them, and lists them and their nets. */
function movePins(move: Move): void {
  let pinCount = 0;
  let netCount = 0;
  for (let i = 0; i < move.count; i++) {
    const change = move.changes[i];
    const centre = centreAt(change.cell, change);
    const signs = signsOf(change.orientation);
    const own = tilePins[change.cell.index];
    for (let k = 0, pins = own.pins, count = own.count; k < count; k++) {
      const pin = pins[k];
      const net = pin.net;
      const before = v128.load(pin.point);
      const after = i32x4.add(centre, i32x4.mul(pin.offset, signs));
      if (!net.isInMove) {
        net.isInMove = true;
        net.mayShrink = net.isSmall;
        net.newBox = net.box;
        movedNets[netCount++] = net;
      }
      if (!net.mayShrink) {
        net.mayShrink = v128.any_true(v128.and(i32x4.eq(before, net.box), i32x4.lt_s(after, before)));
        net.newBox = i32x4.max_s(net.newBox, after);
      }
      v128.store(pin.point, after);
      const moved = movedPins[pinCount++];
      moved.before = before;
      moved.after = after;
      moved.point = pin.point;
    }
  }
  movedPinCount = pinCount;
  movedNetCount = netCount;
}
