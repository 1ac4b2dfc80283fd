// The order of the cells in each row. A cell of several rows is a link in each of their chains, and so ties them together.
import { type RowState, TOLERANCE } from "@cellroute/rows";
import { type Berth, type Berths, firstSiteOf, lastSiteOf } from "./berths.js";
import { GapTable, NO_PROFILE } from "./gap-table.js";
import type { Item, Segment } from "./segments.js";

/** A chain remembers a link for every so many sites, to start a search from. */
const SITES_PER_HINT = 16;

/** What lies in a chain: a cell with its padding, or a wall at either end. */
export class Piece {
  x = 0;
  width = 0;
  profile = NO_PROFILE;
}

/** A cell that may move. */
export class Body extends Piece {
  /** None while it is lifted. */
  berth: Berth | undefined = undefined;
  /** One for each row that it stands on. */
  links: Link[] = [];
  /** Its site in the lowest segment of its berth, and the least and greatest that it may have there. */
  site = 0;
  first = 0;
  last = 0;
  /** That segment's left end, step and bottom. */
  origin = 0;
  step = 0;
  y = 0;
  /** A bit for each site from `firstAsked` on: whether the rules on sites have been asked about it, and whether it is open. */
  firstAsked = 0;
  asked = 0;
  open = 0;
  /** Where its displacement is measured from. */
  goalX: number;
  goalY: number;

  /**
   * @param firstProfile Its profile in orientation 0.
   * @param weight How many cells of one row its displacement counts for.
   */
  constructor(
    readonly item: Item,
    readonly firstProfile: number,
    readonly weight: number,
    goal: Item,
  ) {
    super();
    this.goalX = goal.x;
    this.goalY = goal.y;
  }

  /** From the left edge of its padding to its own. */
  get inset(): number {
    return (this.item.padding >> 1) * this.step;
  }

  moveTo(site: number): void {
    this.site = site;
    this.x = this.origin + site * this.step;
  }
}

export class Link {
  before: Link = this;
  after: Link = this;
  isLinked = true;

  /** @param body The piece, unless it is a wall. */
  constructor(
    readonly chain: Chain,
    readonly piece: Piece,
    readonly body?: Body,
  ) {}
}

/** Segments of one line that adjoin, and the cells in them from left to right, between two walls. */
export class Chain {
  readonly head = new Link(this, new Piece());
  readonly tail = new Link(this, new Piece());
  readonly step: number;
  /** The length that no cell covers. */
  free: number;
  readonly #left: number;
  readonly #hints: Link[];

  constructor(state: RowState, gaps: GapTable, first: Segment, last: Segment) {
    const { line } = first;
    this.step = line.step;
    this.free = last.right - first.left;
    this.#left = first.left;
    this.#hints = Array(Math.ceil(this.free / line.step / SITES_PER_HINT)).fill(this.head);
    this.head.after = this.tail;
    this.tail.before = this.head;
    // Beyond a fence's border, what ends a gap may be some sites off.
    const build = (wall: Piece, edge: number, site: number, way: number) => {
      const end = state.neighbours?.gapFrom(line.start + site, way);
      wall.x = edge + way * (end?.sites ?? gaps.reach) * line.step;
      if (end?.cell !== undefined) wall.profile = gaps.profileOf(end.cell) + state.placement.orientation[end.cell];
    };
    build(this.head.piece, first.left, first.first - 1, -1);
    build(this.tail.piece, last.right, last.first + last.sites, 1);
  }

  /** The last link whose centre is left of `x`, or the head. */
  linkBefore(x: number): Link {
    const hints = this.#hints;
    const own = Math.max(0, Math.min(Math.floor((x - this.#left) / this.step / SITES_PER_HINT), hints.length - 1));
    let hint = own;
    while (hint > 0 && !(hints[hint].isLinked && hints[hint].body)) hint--;
    let link = hints[hint].isLinked ? hints[hint] : this.head;
    while (link.body && centreOf(link.piece) >= x) link = link.before;
    while (link.after.body && centreOf(link.after.piece) < x) link = link.after;
    hints[own] = link;
    return link;
  }
}

export const centreOf = ({ x, width }: Piece) => x + width / 2;

export class RowOrder {
  readonly gaps: GapTable;
  /** Of the lowest rows. */
  readonly rowHeight: number;
  readonly bodies: readonly Body[];
  readonly #chains = new Map<Segment, Chain>();

  /** Each item has its place as its goal, and stands there if that is a site of a berth. It asks no other rule. */
  constructor(state: RowState, berths: Berths, items: readonly Item[], places: readonly Item[]) {
    const gaps = new GapTable(state);
    const segments = berths.segments.all();
    this.gaps = gaps;
    this.rowHeight = state.sites.lines.reduce((least, { height }) => Math.min(least, height), Infinity);
    for (let first = 0, last = 0; first < segments.length; first = ++last) {
      while (last + 1 < segments.length && segments[last].adjoins(segments[last + 1])) last++;
      const chain = new Chain(state, gaps, segments[first], segments[last]);
      for (const segment of segments.slice(first, last + 1)) this.#chains.set(segment, chain);
    }
    // Neighbours are made one after another, so that they lie near each other in memory.
    const byCell = new Map(items.map((item) => [item.cell, item]));
    this.bodies = places
      .toSorted((a, b) => a.y - b.y || a.x - b.x)
      .map((place) => {
        const item = byCell.get(place.cell) ?? place;
        const body = new Body(item, gaps.profileOf(item.cell), (item.height / this.rowHeight) ** 2, place);
        const { berth, site = 0 } = berths.at(body.item, body.goalX, body.goalY) ?? {};
        if (berth) this.linkAt(body, berth, site);
        return body;
      });
  }

  chainOf(segment: Segment): Chain {
    return this.#chains.get(segment) as Chain;
  }

  /** Gives a lifted cell a berth, after the cells whose centres are left of `split`. It asks no rule. */
  link(body: Body, berth: Berth, split: number): void {
    const [base] = berth.segments;
    body.berth = berth;
    body.asked = 0;
    body.origin = base.left;
    body.step = base.line.step;
    body.y = base.line.bottom;
    body.width = base.widthOf(body.item) * body.step;
    body.profile = body.firstProfile + berth.orientation;
    body.first = firstSiteOf(berth);
    body.last = lastSiteOf(berth, body.item);
    body.links = berth.segments.map((segment) => {
      const link = new Link(this.chainOf(segment), body, body);
      link.before = link.chain.linkBefore(split);
      link.after = link.before.after;
      link.before.after = link;
      link.after.before = link;
      link.chain.free -= body.width;
      return link;
    });
  }

  linkAt(body: Body, berth: Berth, site: number): void {
    const [base] = berth.segments;
    this.link(body, berth, base.left + (site + base.widthOf(body.item) / 2) * base.line.step);
    body.moveTo(site);
  }

  /** Its links still tell who its neighbours were. */
  unlink(body: Body): void {
    for (const link of body.links) {
      link.before.after = link.after;
      link.after.before = link.before;
      link.isLinked = false;
      link.chain.free += body.width;
    }
    body.berth = undefined;
  }

  /** Whether the rules keep a cell from abutting a neighbour. */
  needsGap({ links, profile }: Body): boolean {
    const { gaps } = this;
    return links.some(
      ({ before, after }) =>
        !gaps.allows(before.piece.profile, profile, 0) || !gaps.allows(profile, after.piece.profile, 0),
    );
  }

  /** Whether a link and the one after it are apart by a gap that the rules allow. */
  isApart({ piece, after: { piece: next }, chain }: Link): boolean {
    const sites = (next.x - piece.x - piece.width) / chain.step + TOLERANCE;
    return sites >= this.gaps.reach || (sites >= 0 && this.gaps.allows(piece.profile, next.profile, Math.floor(sites)));
  }
}
