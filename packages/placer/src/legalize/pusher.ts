// Changes to a legal placement in which cells push their neighbours along the rows. Each is priced, and can be undone.
import { TOLERANCE } from "@cellroute/rows";
import type { Berth, Berths } from "./berths.js";
import type { Body, Link, RowOrder } from "./row-order.js";

const SITES_REMEMBERED = 30;

export class Pusher {
  /** A push fails that would move cells more often than this. */
  mostPushes = 0;
  /** A count of the steps taken, by which a search is given up at the same point on any machine. */
  effort = 0;
  readonly rowHeight: number;
  /** The journal: for each change the cell, and the berth and the site that it had. */
  readonly #bodies: Body[] = [];
  readonly #berths: (Berth | undefined)[] = [];
  readonly #sites: number[] = [];
  #changes = 0;

  constructor(
    readonly order: RowOrder,
    readonly berths: Berths,
  ) {
    this.rowHeight = order.rowHeight;
  }

  /**
   * What it costs for a cell to have its corner here: in rows, its Manhattan displacement, which keeps the mean small,
   * and its squared displacement, which keeps the largest small.
   */
  costAt({ goalX, goalY, weight }: Body, x: number, y: number): number {
    const dx = Math.abs(x - goalX) / this.rowHeight;
    const dy = Math.abs(y - goalY) / this.rowHeight;
    return (dx + dy + dx * dx + dy * dy) * weight;
  }

  /** No displacement that costs a cell less than this is as long. */
  distanceFor({ weight }: Body, cost: number): number {
    return (Math.sqrt(0.25 + Math.max(0, cost) / weight) - 0.5) * this.rowHeight;
  }

  costOf(body: Body): number {
    return this.costAt(body, body.x + body.inset, body.y);
  }

  /** The present point in the journal, to go back to. */
  get mark(): number {
    return this.#changes;
  }

  undo(mark: number): void {
    while (this.#changes > mark) {
      const change = --this.#changes;
      const body = this.#bodies[change];
      const berth = this.#berths[change];
      if (!berth) this.order.unlink(body);
      else if (body.berth) body.moveTo(this.#sites[change]);
      else this.order.linkAt(body, berth, this.#sites[change]);
    }
  }

  /** Makes all changes final. */
  commit(): void {
    this.#changes = 0;
  }

  /** Enters a lifted cell in the order of a berth's rows. It is yet to be given a site, and to push its neighbours. */
  enter(body: Body, berth: Berth, split: number): void {
    this.#record(body);
    this.order.link(body, berth, split);
  }

  /** Takes a cell out, whatever gap that leaves. */
  remove(body: Body): void {
    this.#record(body);
    this.order.unlink(body);
  }

  /** Takes a cell out. Returns the cost of parting neighbours that it kept apart, or infinity if that cannot be done. */
  lift(body: Body): number {
    this.remove(body);
    let cost = 0;
    for (const { before, after } of body.links) {
      if (this.order.isApart(before)) continue;
      const mark = this.mark;
      let own = after.body ? this.shift(after.body, 1, Infinity) : Infinity;
      if (own === Infinity && before.body) {
        this.undo(mark);
        own = this.shift(before.body, -1, Infinity);
      }
      cost += own;
    }
    return cost;
  }

  isOpen(body: Body, site: number): boolean {
    const { berth } = body;
    if (!berth || site < body.first || site > body.last) return false;
    if (!this.berths.hasClosedSites) return true;
    // A cell is pushed to and fro over the same few sites.
    if (body.asked === 0 || site < body.firstAsked || site >= body.firstAsked + SITES_REMEMBERED) {
      body.firstAsked = site - SITES_REMEMBERED / 2;
      body.asked = 0;
      body.open = 0;
    }
    const bit = 1 << (site - body.firstAsked);
    if (!(body.asked & bit) && this.berths.isOpen(body.item, berth, site)) body.open |= bit;
    body.asked |= bit;
    return (body.open & bit) !== 0;
  }

  /** About how far a link's cell could be pushed one way, up to `enough`. It is quicker to ask this than to try. */
  playOf(first: Link, way: number, enough: number): number {
    const { gaps } = this.order;
    const { step } = first.chain;
    let play = 0;
    for (let link = first, count = 0; link.body && play < enough && count < this.mostPushes; count++) {
      const { body } = link;
      const { piece: left, after } = way > 0 ? link : link.before;
      const gap = after.piece.x - left.x - left.width;
      let sites = Math.floor(gap / step + TOLERANCE);
      if (sites > 0) sites -= gaps.leastGap(left.profile, after.piece.profile);
      while (sites > 0 && gap < enough + body.width && !this.isOpen(body, body.site + way * sites)) sites--;
      play += sites * step;
      link = way > 0 ? link.after : link.before;
      this.effort++;
    }
    return Math.min(play, enough);
  }

  /**
   * Pushes the cells to the right of one, or with a `way` of -1 to its left, until all keep the rules. Returns what that
   * costs them, or infinity if it cannot be done within the budget. The caller then has to undo it.
   */
  push(start: Body, way: number, budget: number): number {
    const { order } = this;
    const from = this.#changes;
    let cost = 0;
    // The journal is also the queue of the cells whose neighbours are yet to be looked at.
    for (let next = from, body = start; ; body = this.#bodies[next++]) {
      for (const link of body.links) {
        if (order.isApart(way > 0 ? link : link.before)) continue;
        const other = (way > 0 ? link.after : link.before).body;
        if (!other) return Infinity;
        const overlap = way > 0 ? body.x + body.width - other.x : other.x + other.width - body.x;
        cost += this.#advance(other, way, Math.max(1, Math.ceil(overlap / other.step - TOLERANCE)));
        if (cost >= budget || this.#changes - from > this.mostPushes) return Infinity;
      }
      if (next === this.#changes) return cost;
    }
  }

  /** Moves a cell on to the next site that it may have, and pushes those ahead. Returns the cost, as `push` does. */
  shift(body: Body, way: number, budget: number, leastSites = 1): number {
    const own = this.#advance(body, way, leastSites);
    return own === Infinity ? own : own + this.push(body, way, budget - own);
  }

  /** Moves a cell to the first open site at which it keeps its gaps to those behind it, and to a wall ahead. */
  #advance(body: Body, way: number, leastSites: number): number {
    const before = this.costOf(body);
    this.#record(body);
    for (let site = body.site + way * leastSites; site >= body.first && site <= body.last; site += way) {
      body.moveTo(site);
      if (this.#keepsGaps(body, way) && this.isOpen(body, site)) return this.costOf(body) - before;
    }
    return Infinity;
  }

  #keepsGaps({ links }: Body, way: number): boolean {
    for (const link of links) {
      if ((way > 0 || !link.before.body) && !this.order.isApart(link.before)) return false;
      if ((way < 0 || !link.after.body) && !this.order.isApart(link)) return false;
    }
    return true;
  }

  #record(body: Body): void {
    this.effort++;
    this.#bodies[this.#changes] = body;
    this.#berths[this.#changes] = body.berth;
    this.#sites[this.#changes++] = body.site;
  }
}
