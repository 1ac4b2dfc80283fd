// A rectilinear Steiner tree that is kept up as its pins move. Every pin is a leaf, and every Steiner point has three
// edges, which may have no length. A pin that moves leaves the tree, and joins the edge whose box is nearest: the step of
// Borah, Owens and Irwin, "An edge-based heuristic for Steiner routing", TCAD 1994.
//
// Edge `e` has the two *ends* `2e` and `2e + 1`. Edge `p` is that of pin `p`, which lies at its even end.
import { Bytes, Ints } from "@cellroute/runtime/assembly";

/** Where both ends of an unused edge lie: further from any pin than two pins are from each other. */
const FAR: i32 = 1 << 29;
/** The low bits of a distance, which give way to an edge's number in the search for the nearest. */
const EDGE_BITS: i32 = 127;

/** The x and y of the even ends of four edges, and then those of their odd ends. */
const BLOCK_WORDS: i32 = 16;

function median(a: i32, b: i32, c: i32): i32 {
  return max(min(a, b), min(max(a, b), c));
}

function sumOf(lanes: v128): f64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_s(lanes), i64x2.extend_high_i32x4_s(lanes));
  return f64(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1));
}

/** How far a coordinate is from each of four ranges. */
function outside(at: v128, from: v128, to: v128): v128 {
  return i32x4.abs(i32x4.sub(at, i32x4.min_s(i32x4.max_s(at, i32x4.min_s(from, to)), i32x4.max_s(from, to))));
}

/** What `measure` found: the length, and the sum of the edges' widths over a least one, each up to a limit. */
export let treeLength: f64 = 0;
export let treeWidths: f64 = 0;

/** A record, followed by its blocks of edges, and by the next end round the same point for each end. */
@unmanaged
export class SteinerTree {
  /** Of its net, and what the tree costs at a weight of 1. */
  weight: f32;
  pinCount: i32;
  cost: f64;

  /** A tree of up to three pins is those pins alone. */
  static bytesFor(pinCount: i32): i32 {
    const blocks = (2 * pinCount) >> 2;
    return <i32>offsetof<SteinerTree>() + (pinCount <= 3 ? 32 : (blocks * (4 * BLOCK_WORDS + 8) + 15) & ~15);
  }

  @inline get isSmall(): bool {
    return this.pinCount <= 3;
  }

  @inline get words(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<SteinerTree>());
  }

  /** For 2n - 3 edges. */
  @inline private get blockCount(): i32 {
    return (2 * this.pinCount) >> 2;
  }

  @inline private get next(): Bytes {
    return changetype<Bytes>(this.words.from(this.blockCount * BLOCK_WORDS));
  }

  @inline xOf(end: i32): i32 {
    return this.words[wordOf(end)];
  }

  @inline yOf(end: i32): i32 {
    return this.words[wordOf(end) + 4];
  }

  /** The far end of one of the two other edges at a pin's Steiner point. */
  @inline neighbourOf(pin: i32, which: i32): i32 {
    const first = this.next[2 * pin + 1];
    return (which === 0 ? first : this.next[first]) ^ 1;
  }

  @inline setEnd(end: i32, x: i32, y: i32): void {
    this.words[wordOf(end)] = x;
    this.words[wordOf(end) + 4] = y;
  }

  /** Begins with a star on any three pins. `points` has the x and y of all. */
  start(points: Ints, a: i32, b: i32, c: i32): void {
    for (let i = 0; i < this.blockCount * BLOCK_WORDS; i += 4) this.words.setVector(i, i32x4.splat(FAR));
    this.setEnd(2 * a, points[2 * a], points[2 * a + 1]);
    this.setEnd(2 * b, points[2 * b], points[2 * b + 1]);
    this.setEnd(2 * c, points[2 * c], points[2 * c + 1]);
    this.link(2 * a + 1, 2 * b + 1, 2 * c + 1);
    this.relax(2 * a + 1);
  }

  /** Takes a pin out, with its Steiner point. Returns the edge that falls free. At least three pins have to remain. */
  detach(pin: i32): i32 {
    const next = this.next;
    const first = next[2 * pin + 1];
    const isPinEdge = first >> 1 < this.pinCount;
    const kept = isPinEdge ? first : next[first];
    const freed = isPinEdge ? next[first] : first;
    this.replace(freed ^ 1, kept);
    this.setEnd(freed, FAR, FAR);
    this.setEnd(freed ^ 1, FAR, FAR);
    this.setEnd(2 * pin, FAR, FAR);
    this.setEnd(2 * pin + 1, FAR, FAR);
    this.relax(kept);
    this.relax(kept ^ 1);
    return freed >> 1;
  }

  /** Joins a pin to the nearest edge, which it splits with the help of a free one. */
  attach(pin: i32, x: i32, y: i32, free: i32): void {
    const split = 2 * this.nearestEdge(x, y) + 1;
    this.replace(split, 2 * free + 1);
    this.setEnd(2 * pin, x, y);
    this.link(split, 2 * free, 2 * pin + 1);
    this.relax(split);
    if (this.relax(2 * free + 1) | this.relax(split ^ 1)) this.relax(split);
  }

  measure(isWidthInX: bool, leastWidth: i32, widthLimit: i32): void {
    const words = this.words;
    let length = i32x4.splat(0);
    let widths = length;
    for (let at = 0, end = this.blockCount * BLOCK_WORDS; at < end; at += BLOCK_WORDS) {
      const dx = i32x4.abs(i32x4.sub(words.vector(at), words.vector(at + 8)));
      const dy = i32x4.abs(i32x4.sub(words.vector(at + 4), words.vector(at + 12)));
      const width = isWidthInX ? dx : dy;
      length = i32x4.add(length, i32x4.add(dx, dy));
      widths = i32x4.add(
        widths,
        i32x4.min_s(i32x4.max_s(i32x4.sub(width, i32x4.splat(leastWidth)), i32x4.splat(0)), i32x4.splat(widthLimit)),
      );
    }
    treeLength = sumOf(length);
    treeWidths = sumOf(widths);
  }

  private nearestEdge(x: i32, y: i32): i32 {
    const words = this.words;
    let edges = i32x4(0, 1, 2, 3);
    let least = i32x4.splat(i32.MAX_VALUE);
    for (let at = 0, end = this.blockCount * BLOCK_WORDS; at < end; at += BLOCK_WORDS) {
      const dx = outside(i32x4.splat(x), words.vector(at), words.vector(at + 8));
      const dy = outside(i32x4.splat(y), words.vector(at + 4), words.vector(at + 12));
      least = i32x4.min_s(least, v128.or(v128.andnot(i32x4.add(dx, dy), i32x4.splat(EDGE_BITS)), edges));
      edges = i32x4.add(edges, i32x4.splat(4));
    }
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
    return min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)) & EDGE_BITS;
  }

  @inline private link(a: i32, b: i32, c: i32): void {
    const next = this.next;
    next[a] = b;
    next[b] = c;
    next[c] = a;
  }

  /** Puts one end in the place of another at a Steiner point. */
  @inline private replace(old: i32, end: i32): void {
    const second = this.next[old];
    this.link(end, second, this.next[second]);
    this.setEnd(end, this.xOf(old), this.yOf(old));
  }

  /** Moves the Steiner point at an end, if it has one, to the median of its neighbours. Returns 1 if that is elsewhere. */
  private relax(a: i32): i32 {
    if ((a & 1) === 0 && a < 2 * this.pinCount) return 0;
    const b = this.next[a];
    const c = this.next[b];
    const x = median(this.xOf(a ^ 1), this.xOf(b ^ 1), this.xOf(c ^ 1));
    const y = median(this.yOf(a ^ 1), this.yOf(b ^ 1), this.yOf(c ^ 1));
    const hasMoved = x !== this.xOf(a) || y !== this.yOf(a);
    this.setEnd(a, x, y);
    this.setEnd(b, x, y);
    this.setEnd(c, x, y);
    return i32(hasMoved);
  }
}

function wordOf(end: i32): i32 {
  return ((end >> 3) << 4) + ((end & 1) << 3) + ((end >> 1) & 3);
}
