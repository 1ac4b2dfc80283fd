// Multi-row global legalization (MGL) of Li, Chow, Chen, Young and Yu, "Routability-driven and fence-aware legalization
// for mixed-cell-height circuits", DAC 2018: a cell is tried at each insertion point of a window, and its neighbours are
// pushed aside in their rows and order. The cost is the displacement of all of them from their goals, not from where they
// are. The paper adds up displacement curves; here the pushes are tried, so that any rule on sites and gaps is kept.
import { TOLERANCE } from "@cellroute/rows";
import { type Berth, firstSiteOf, lastSiteOf } from "./berths.js";
import type { Pusher } from "./pusher.js";
import { type Body, type Chain, centreOf } from "./row-order.js";

/** A flip changes the length of wires, so it has to gain this much. */
const FLIP_COST = 0.1;

/** In sites: how much further than its own width a cell pushes a neighbour. */
const MARGIN = 4;

/** Where the corner of a cell is tried. */
export interface Window {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** The most insertion points to try in a row, on either side of the middle. */
  readonly points: number;
}

export interface Insertion {
  readonly cost: number;
  readonly berth: Berth;
  /** The insertion point: the cells whose centres are left of this stay left of the cell. */
  readonly split: number;
  readonly site: number;
  /** The side that is pushed first: 1 for the right, and -1 for the left. */
  readonly way: number;
}

/** The sites to try at an insertion point, and the one to start from. */
interface Walk {
  readonly split: number;
  readonly first: number;
  readonly start: number;
  readonly last: number;
}

export class Inserter {
  #best: Insertion | undefined;
  #bound = Infinity;

  constructor(readonly pusher: Pusher) {}

  /** Visits the berths of a window, the nearest first, in which a cell by itself would cost less than `visit` returned. */
  forEachBerth(body: Body, { x, y, radius }: Window, bound: number, visit: (berth: Berth) => number): void {
    const { pusher } = this;
    const { item, goalX } = body;
    const probe = { ...item, x, y };
    const offGoal = Math.hypot(x - goalX, y - body.goalY);
    pusher.berths.segments.search(probe, (segment) => {
      const { left, right, line } = segment;
      const nearest = Math.max(left, Math.min(goalX, right - item.width));
      if (segment.distanceTo(probe) <= radius ** 2 && pusher.costAt(body, nearest, line.bottom) < bound) {
        for (const berth of pusher.berths.on(segment, item)) bound = visit(berth);
      }
      return Math.min(radius, pusher.distanceFor(body, bound) + offGoal) ** 2;
    });
  }

  /** The best insertion of a lifted cell that costs less than `bound`. Nothing changes. */
  bestIn(body: Body, window: Window, bound: number): Insertion | undefined {
    this.#best = undefined;
    this.#bound = bound;
    this.forEachBerth(body, window, bound, (berth) => {
      this.#tryBerth(body, berth, window);
      return this.#bound;
    });
    return this.#best;
  }

  /** The same at one insertion point. */
  bestAt(body: Body, berth: Berth, split: number, bound: number): Insertion | undefined {
    this.#best = undefined;
    this.#bound = bound;
    this.#tryPoint(body, berth, this.pusher.berths.flipped(body.item, berth), split);
    return this.#best;
  }

  insert(body: Body, { berth, split, site, way }: Insertion): void {
    const { pusher } = this;
    pusher.enter(body, berth, split);
    body.moveTo(site);
    pusher.push(body, way, Infinity);
    pusher.push(body, -way, Infinity);
  }

  /** Tries the insertion points from the window's middle outward. */
  #tryBerth(body: Body, berth: Berth, { x, radius, points }: Window): void {
    const { pusher } = this;
    const { width } = body.item;
    const chains = berth.segments.map((segment) => pusher.order.chainOf(segment));
    if (chains.some(({ free }) => free < width - TOLERANCE)) return;
    const flipped = pusher.berths.flipped(body.item, berth);
    const y = berth.rows.row.bottom;
    // Where the rows are full, so are they for some way on.
    const visit = (split: number) => (this.#tryPoint(body, berth, flipped, split) ? 1 : pusher.mostPushes / 2);
    const middle = Math.max(berth.left, Math.min(x, berth.right - width)) + width / 2;
    const first = visit(middle);
    for (const way of [1, -1]) {
      let split = nextSplit(chains, middle, way, first);
      for (let count = 0; count < points && split > berth.left && split < berth.right; count++) {
        const corner = split - width / 2;
        if (Math.abs(corner - x) > radius) break;
        if (way * (corner - body.goalX) > 0 && pusher.costAt(body, corner, y) >= this.#bound) break;
        split = nextSplit(chains, split, way, visit(split));
      }
    }
  }

  /** Returns false if the neighbours there could not make room. */
  #tryPoint(body: Body, berth: Berth, flipped: Berth | undefined, split: number): boolean {
    const { pusher } = this;
    const walk = walkAt(pusher, body, berth, split);
    if (walk.first > walk.last) return false;
    if (this.#trySites(body, berth, walk, 0) && flipped) this.#trySites(body, flipped, walk, FLIP_COST);
    return true;
  }

  /**
   * Walks downhill from the site that needs the least pushing. Rules make the cost uneven, so the walk goes on for a few
   * sites that are no better. Returns whether a rule may have stood in the way.
   */
  #trySites(body: Body, berth: Berth, { split, first, start, last }: Walk, surcharge: number): boolean {
    const { pusher } = this;
    const mark = pusher.mark;
    pusher.enter(body, berth, split);
    const patience = Math.min(pusher.order.gaps.reach, this.#bound < Infinity ? 1 : Infinity);
    let isHindered = pusher.order.needsGap(body);
    let least = Infinity;
    for (let way = -1; way <= 1; way += 2) {
      for (let site = way < 0 ? start : start + 1, misses = 0; site >= first && site <= last; site += way) {
        body.moveTo(site);
        const own = pusher.costOf(body) + surcharge;
        const budget = this.#bound - own;
        if (budget <= 0) {
          if (way * (body.x + body.inset - body.goalX) >= 0) break;
          continue;
        }
        if (!pusher.isOpen(body, site)) {
          isHindered = true;
          continue;
        }
        const entered = pusher.mark;
        const ahead = pusher.push(body, way, budget);
        const cost = ahead === Infinity ? ahead : own + ahead + pusher.push(body, -way, budget);
        pusher.undo(entered);
        if (cost < this.#bound) [this.#bound, this.#best] = [cost, { cost, berth, split, site, way }];
        if (cost < least) [least, misses] = [cost, 0];
        else if ((ahead === Infinity || cost < Infinity) && site !== start && ++misses > patience) break;
      }
    }
    pusher.undo(mark);
    return isHindered;
  }
}

/** The insertion point so many cells further on, in the row where that is nearest. It is infinite past the last cell. */
function nextSplit(chains: readonly Chain[], split: number, way: number, cells: number): number {
  let distance = Infinity;
  for (const chain of chains) {
    let link = way > 0 ? chain.linkBefore(split).after : chain.linkBefore(split);
    for (let count = 1; count < cells && link.body; count++) link = way > 0 ? link.after : link.before;
    if (link.body) distance = Math.min(distance, way * (centreOf(link.body) - split));
  }
  return split + way * (distance + chains[0].step / 4);
}

/** It starts as near to the cell's goal as it can without overlapping a neighbour, or else midway between them. */
function walkAt(pusher: Pusher, { item, goalX }: Body, berth: Berth, split: number): Walk {
  const [base] = berth.segments;
  const { step } = base.line;
  const width = base.widthOf(item) * step;
  const enough = width + (MARGIN + pusher.order.gaps.reach) * step;
  let [from, to, low, high] = [-Infinity, Infinity, -Infinity, Infinity];
  for (const segment of berth.segments) {
    const before = pusher.order.chainOf(segment).linkBefore(split);
    const [left, right] = [before.piece.x + before.piece.width, before.after.piece.x - width];
    from = Math.max(from, left);
    to = Math.min(to, right);
    low = Math.max(low, left - pusher.playOf(before, -1, enough));
    high = Math.min(high, right + pusher.playOf(before.after, 1, enough));
  }
  const first = Math.max(firstSiteOf(berth), Math.ceil((low - base.left) / step - TOLERANCE));
  const last = Math.min(lastSiteOf(berth, item), Math.floor((high - base.left) / step + TOLERANCE));
  const x = from <= to ? Math.max(from, Math.min(goalX - (item.padding >> 1) * step, to)) : (from + to) / 2;
  return { split, first, start: Math.max(first, Math.min(Math.round((x - base.left) / step), last)), last };
}
