// Lowers the displacement of a legal placement. Li et al. (DAC 2018) follow insertion with a matching among like cells and
// with the best sites for fixed rows and order. Swaps and slides do those jobs here, since they keep any rule, and each
// cell is also inserted anew, now that all the others are there.
import type { Berth } from "./berths.js";
import type { Inserter, Window } from "./insertion.js";
import type { Pusher } from "./pusher.js";
import { type Body, centreOf, type Link } from "./row-order.js";

const MOST_PASSES = 8;
/** The passes end with one that gains less than this share of the cost. */
const LEAST_GAIN = 0.025;
/** As shares of the mean cost, in the first pass and in the others: a cell that costs less starts no change. */
const LEAST_COSTS = [0.3, 0.7];
/** Less than this is rounding. */
const EPSILON = 1e-6;
/** In rows. */
const RADIUS = 2.5;
/** The insertion points that are tried in a row, on either side of the nearest. */
const POINTS = 1;
const SWAPS_TRIED = 3;
/** What a swap is taken to cost in pushes, for each row's height by which the widths differ. */
const MISFIT = 0.5;
/** Longer pushes seldom pay, and in a full row they would take all the time. */
const MOST_PUSHES = 16;
const MOST_PUSHES_IN_RECALL = 64;
/** Rounds, and cells in each. */
const MOST_RECALLS = 8;
const MOST_RECALLED = 32;

interface Swap {
  /** Without what it costs to push others. */
  readonly cost: number;
  readonly partner: Body;
  readonly berth: Berth;
}

/** Slides a cell one way for as long as that pays, with those that it pushes. Returns the gain. */
function slide(pusher: Pusher, body: Body, way: number): number {
  let gain = 0;
  // A rule on gaps may forbid one step, and allow two.
  const longest = pusher.order.gaps.reach > 1 ? 2 : 1;
  for (let sites = 1; sites <= longest; sites++) {
    const mark = pusher.mark;
    const cost = pusher.shift(body, way, -EPSILON, sites);
    if (cost < -EPSILON) [gain, sites] = [gain - cost, 0];
    else pusher.undo(mark);
  }
  return gain;
}

/** Lets the run of cells that ends with `link` slide on into a hole. Returns the gain. */
function closeUp(pusher: Pusher, link: Link, way: number): number {
  const loose = (pusher.order.gaps.reach + 1) * link.chain.step;
  let [pull, most] = [0, 0];
  let last: Body | undefined;
  for (let count = 0; link.body && count < MOST_PUSHES; count++) {
    const { body } = link;
    pull += pusher.costOf(body) - pusher.costAt(body, body.x + body.inset + way * body.step, body.y);
    if (pull > most) [most, last] = [pull, body];
    link = way > 0 ? link.before : link.after;
    if (way * (centreOf(body) - centreOf(link.piece)) - (body.width + link.piece.width) / 2 >= loose) break;
  }
  return last ? slide(pusher, last, way) : 0;
}

function closeHoles(pusher: Pusher, links: readonly Link[]): number {
  let gain = 0;
  for (const { before, after } of links) gain += closeUp(pusher, before, 1) + closeUp(pusher, after, -1);
  return gain;
}

/** Round a cell's goal, or for one that is far from it, on the way there. */
function windowOf({ rowHeight }: Pusher, body: Body, share: number): Window {
  const [dx, dy] = [body.goalX - body.x, body.goalY - body.y];
  const radius = RADIUS * rowHeight;
  const part = Math.hypot(dx, dy) > radius ? share : 1;
  return { x: body.x + part * dx, y: body.y + part * dy, radius, points: POINTS };
}

function reinsert(inserter: Inserter, body: Body, window: Window): number {
  const { pusher } = inserter;
  const own = pusher.costOf(body);
  const parting = pusher.lift(body);
  const saved = parting === Infinity ? 0 : own - parting + closeHoles(pusher, body.links);
  const insertion = saved > 0 ? inserter.bestIn(body, window, saved - EPSILON) : undefined;
  if (insertion) inserter.insert(body, insertion);
  else pusher.undo(0);
  return insertion ? saved - insertion.cost : 0;
}

/** With cells of its height, the most promising first. */
function swapsFor(inserter: Inserter, body: Body, window: Window): Swap[] {
  const { pusher } = inserter;
  const own = pusher.costOf(body);
  const swaps: Swap[] = [];
  const costOn = (guest: Body, host: Body) => {
    const [left, right] = [host.x, host.x + host.width - guest.width];
    const x = Math.max(Math.min(left, right), Math.min(guest.goalX - guest.inset, Math.max(left, right)));
    return pusher.costAt(guest, x + guest.inset, host.y);
  };
  inserter.forEachBerth(body, window, own, (berth) => {
    let link = pusher.order.chainOf(berth.segments[0]).linkBefore(Math.max(berth.left, window.x - window.radius)).after;
    for (; link.body && link.body.x < Math.min(berth.right, window.x + window.radius); link = link.after) {
      const partner = link.body;
      if (partner === body || partner.item.height !== body.item.height || partner.y !== berth.rows.row.bottom) continue;
      const misfit = (MISFIT * Math.abs(partner.width - body.width)) / pusher.rowHeight;
      const cost = costOn(body, partner) + costOn(partner, body) - own - pusher.costOf(partner) + misfit;
      if (cost < -EPSILON) swaps.push({ cost, partner, berth });
    }
    return own;
  });
  return swaps.sort((a, b) => a.cost - b.cost).slice(0, SWAPS_TRIED);
}

function swap(inserter: Inserter, body: Body, { partner, berth }: Swap): number {
  const { pusher } = inserter;
  const [here, there] = [centreOf(body), centreOf(partner)];
  const homes = body.berth ? pusher.berths.on(body.berth.segments[0], partner.item) : [];
  const home = homes.find(({ left, right }) => left < here && here < right);
  if (!home) return 0;
  let gain = pusher.costOf(body) + pusher.costOf(partner);
  const [mine, theirs] = [body, partner].map(({ width }) => width);
  gain -= pusher.lift(body);
  if (gain > -Infinity) gain -= pusher.lift(partner);
  const moves = [
    { guest: body, berth, split: there },
    { guest: partner, berth: home, split: here },
  ];
  // The narrower goes first, so that what its new neighbours gain is known before the other pushes.
  for (const { guest, berth, split } of mine <= theirs ? moves : moves.toReversed()) {
    const insertion = gain > 0 ? inserter.bestAt(guest, berth, split, gain - EPSILON) : undefined;
    if (!insertion) {
      pusher.undo(0);
      return 0;
    }
    inserter.insert(guest, insertion);
    gain -= insertion.cost;
    if (guest.width < Math.max(mine, theirs)) gain += closeHoles(pusher, guest.links);
  }
  return gain;
}

function improve(inserter: Inserter, body: Body, share: number): number {
  const { pusher } = inserter;
  let gain = slide(pusher, body, body.goalX > body.x + body.inset ? 1 : -1);
  pusher.commit();
  for (const choice of swapsFor(inserter, body, windowOf(pusher, body, share))) {
    const gained = swap(inserter, body, choice);
    gain += gained;
    if (gained > 0) break;
  }
  pusher.commit();
  gain += reinsert(inserter, body, windowOf(pusher, body, Math.min(1, 2 * share)));
  pusher.commit();
  return gain;
}

/** A cell that is far off comes home a step at a time, handing its displacement on to those that it swaps with. */
function recallFurthest(inserter: Inserter): void {
  const { pusher } = inserter;
  const distanceOf = ({ x, y, inset, goalX, goalY }: Body) => Math.abs(x + inset - goalX) + Math.abs(y - goalY);
  pusher.mostPushes = MOST_PUSHES_IN_RECALL;
  for (let round = 0; round < MOST_RECALLS; round++) {
    const far = pusher.order.bodies.filter((body) => distanceOf(body) > RADIUS * pusher.rowHeight);
    const largest = far.reduce((most, body) => Math.max(most, distanceOf(body)), 0);
    const furthest = far.filter((body) => distanceOf(body) > largest / 2).sort((a, b) => distanceOf(b) - distanceOf(a));
    let gain = 0;
    for (const body of furthest.slice(0, MOST_RECALLED)) {
      for (const share of [0.5, 0.25, 0.75, 1]) gain += improve(inserter, body, share);
    }
    if (gain < EPSILON) return;
  }
}

/** Only a cell that is off its goal starts a change, so that cells far from any such stay where they are. */
export function refine(inserter: Inserter): void {
  const { pusher } = inserter;
  const { bodies } = pusher.order;
  for (const body of bodies) [body.goalX, body.goalY] = [body.item.x, body.item.y];
  pusher.mostPushes = MOST_PUSHES;
  let total = bodies.reduce((sum, body) => sum + pusher.costOf(body), 0);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let gain = 0;
    const least = EPSILON + LEAST_COSTS[Math.min(pass, 1)] * (total / bodies.length);
    for (const body of bodies) if (pusher.costOf(body) > least) gain += improve(inserter, body, 0.5);
    if (gain <= LEAST_GAIN * total) break;
    total -= gain;
  }
  recallFurthest(inserter);
}
