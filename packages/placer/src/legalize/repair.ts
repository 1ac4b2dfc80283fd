// From a draft with no overlaps to a placement that keeps the rules on sites and gaps too: the cells that break one are
// lifted, and inserted again, the largest first.
import { type Berth, firstSiteOf, lastSiteOf } from "./berths.js";
import type { Inserter, Window } from "./insertion.js";
import type { Pusher } from "./pusher.js";
import type { Body, Link } from "./row-order.js";

/** In rows: the radii of the windows in which a cell is tried, before it takes the place of others and after. */
const NEAR = 3;
const FAR = [12, 48];
/** So many times a cell may be driven out before the search is given up. */
const MOST_EVICTIONS = 12;
const EVICTIONS_TRIED = 16;
/** For driving out a cell that is one row square, in the units of displacement. */
const EVICTION_COST = 40;
/** How many cells an insertion may push: as a rule, and where there is no other way. */
const USUAL_PUSHES = 64;
const MOST_PUSHES = 2000;
/** The effort that the search beyond the near window may take: a part that any design gets, and a part for each cell. */
const LEAST_EFFORT = 10_000_000;
const EFFORT_PER_CELL = 2000;

const areaOf = ({ item }: Body) => item.width * item.height;

/** The cell that is easier to find a place for comes first. */
const byNeed = (a: Body, b: Body) =>
  a.item.region - b.item.region ||
  a.item.height - b.item.height ||
  a.item.width - b.item.width ||
  b.item.cell - a.item.cell;

/** Lifts cells until the gap after each of these links is allowed, and adds them to `lifted`. */
function clearGaps(pusher: Pusher, links: Link[], lifted: Body[]): void {
  for (let link = links.pop(); link; link = links.pop()) {
    if (!link.isLinked || pusher.order.isApart(link)) continue;
    const [left, right] = [link.body, link.after.body];
    const easier = left && right && byNeed(left, right) < 0 ? left : (right ?? left);
    if (!easier) continue;
    pusher.remove(easier);
    lifted.push(easier);
    links.push(...easier.links.map(({ before }) => before));
  }
}

/**
 * Lifts the cells that stand on closed sites, and one of each two that overlap or have a gap that is not allowed. Returns
 * all that have no place.
 */
export function liftOffenders(pusher: Pusher): Body[] {
  const { bodies } = pusher.order;
  for (const body of bodies) if (body.berth && !pusher.isOpen(body, body.site)) pusher.remove(body);
  const links = bodies.flatMap((body) => (body.berth ? body.links : []));
  clearGaps(pusher, links.flatMap((link) => (link.before.body ? [link] : [link.before, link])).reverse(), []);
  pusher.commit();
  return bodies.filter(({ berth }) => !berth);
}

interface Eviction {
  readonly cost: number;
  readonly berth: Berth;
  readonly split: number;
  readonly victims: readonly Body[];
}

class Repairer {
  readonly #evictions = new Map<Body, number>();
  readonly #pusher: Pusher;
  readonly #leastArea: number;
  #effortLeft: number;

  /** @param waiting The last is placed first. */
  constructor(
    private readonly inserter: Inserter,
    readonly waiting: Body[],
  ) {
    this.#pusher = inserter.pusher;
    const { bodies } = inserter.pusher.order;
    this.#leastArea = bodies.reduce((least, body) => Math.min(least, areaOf(body)), Infinity);
    this.#effortLeft = LEAST_EFFORT + EFFORT_PER_CELL * bodies.length;
  }

  place(body: Body): boolean {
    const pusher = this.#pusher;
    const isEasier = (other: Body) => areaOf(other) < areaOf(body) && this.#mayEvict(other);
    const placeWithin = (rows: number) =>
      this.#insertWithin(body, rows) || (areaOf(body) > this.#leastArea && this.#evictFor(body, rows, isEasier));
    pusher.mostPushes = USUAL_PUSHES;
    if (placeWithin(NEAR)) return true;
    const before = pusher.effort;
    const isPlaced = this.#effortLeft > 0 && (FAR.some(placeWithin) || this.#placeAnywhere(body));
    this.#effortLeft -= pusher.effort - before;
    return isPlaced;
  }

  #placeAnywhere(body: Body): boolean {
    this.#pusher.mostPushes = MOST_PUSHES;
    return this.#insertWithin(body, Infinity) || this.#evictFor(body, Infinity, (other) => this.#mayEvict(other));
  }

  #mayEvict(body: Body): boolean {
    return (this.#evictions.get(body) ?? 0) < MOST_EVICTIONS;
  }

  #windowOf({ goalX, goalY }: Body, rows: number): Window {
    return { x: goalX, y: goalY, radius: rows * this.#pusher.rowHeight, points: Infinity };
  }

  #insertWithin(body: Body, rows: number): boolean {
    const insertion = this.inserter.bestIn(body, this.#windowOf(body, rows), Infinity);
    if (insertion) this.inserter.insert(body, insertion);
    return insertion !== undefined;
  }

  /** Puts a cell in the place of others, which then wait for theirs. */
  #evictFor(body: Body, rows: number, mayEvict: (other: Body) => boolean): boolean {
    const pusher = this.#pusher;
    for (const { berth, split, victims } of this.#evictionsFor(body, this.#windowOf(body, rows), mayEvict)) {
      const mark = pusher.mark;
      const lifted = [...victims];
      for (const victim of victims) pusher.remove(victim);
      clearGaps(
        pusher,
        victims.flatMap(({ links }) => links.map(({ before }) => before)),
        lifted,
      );
      const insertion = this.inserter.bestAt(body, berth, split, Infinity);
      if (!insertion) {
        pusher.undo(mark);
        continue;
      }
      this.inserter.insert(body, insertion);
      for (const victim of lifted) this.#evictions.set(victim, (this.#evictions.get(victim) ?? 0) + 1);
      this.waiting.push(...lifted.sort(byNeed));
      return true;
    }
    return false;
  }

  /** The cheapest few, the cheapest first. A cell costs more each time that it is driven out, or they would go in circles. */
  #evictionsFor(body: Body, window: Window, mayEvict: (other: Body) => boolean): Eviction[] {
    const { order, berths, rowHeight } = this.#pusher;
    const { item } = body;
    const priceOf = (victim: Body) =>
      mayEvict(victim)
        ? EVICTION_COST * (areaOf(victim) / rowHeight ** 2) ** 1.5 * 2 ** (this.#evictions.get(victim) ?? 0)
        : Infinity;
    const found: Eviction[] = [];
    const bound = () => found[EVICTIONS_TRIED - 1]?.cost ?? Infinity;
    this.inserter.forEachBerth(body, window, Infinity, (berth) => {
      const [base] = berth.segments;
      const { step, bottom } = base.line;
      const width = base.widthOf(item) * step;
      const [first, last] = [firstSiteOf(berth), lastSiteOf(berth, item)];
      const from = Math.max(first, Math.ceil((window.x - window.radius - base.left) / step));
      const to = Math.min(last, Math.floor((window.x + window.radius - base.left) / step));
      for (let site = from; site <= to; site++) {
        const x = base.left + site * step;
        this.#pusher.effort++;
        let cost = this.#pusher.costAt(body, x, bottom);
        if (cost >= bound()) continue;
        const victims = new Set<Body>();
        for (const segment of berth.segments) {
          for (let link = order.chainOf(segment).linkBefore(x); link.piece.x < x + width; link = link.after) {
            if (link.body && link.piece.x + link.piece.width > x) victims.add(link.body);
            if (!link.after.body) break;
          }
        }
        for (const victim of victims) cost += priceOf(victim);
        if (cost >= bound() || victims.size === 0) continue;
        if (!berths.isOpenEitherWay(item, berth, site)) continue;
        found.push({ cost, berth, split: x + width / 2, victims: [...victims] });
        found.sort((a, b) => a.cost - b.cost).splice(EVICTIONS_TRIED);
      }
      return bound();
    });
    return found;
  }
}

/** Returns a cell for which the rules leave no place, if it finds one. */
export function repair(inserter: Inserter, lifted: readonly Body[]): Body | undefined {
  const { pusher } = inserter;
  const repairer = new Repairer(inserter, lifted.toSorted(byNeed));
  for (let body = repairer.waiting.pop(); body; body = repairer.waiting.pop()) {
    if (!repairer.place(body)) return body;
    pusher.commit();
  }
  return undefined;
}
