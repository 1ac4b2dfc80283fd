import { judgeRouting, nodeAt, type TrackDesign } from "@cellroute/db";
import { trackRouter } from "@cellroute/router";
import { anyTrackScene, trackDesign } from "@cellroute/testkit";
import { range } from "@cellroute/testkit/internal";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { edgeUseOf, Lire, totalOverflow } from "../src/index.js";
import { across, Bfy } from "../src/lire/bfy.js";
import { Estimate } from "../src/lire/estimate.js";

const [ROWS, COLUMNS] = [5, 6];
const LAST = ROWS * COLUMNS - 1;
const anyPlace = fc.nat({ max: LAST });
const anyWeights = fc
  .array(fc.constantFrom(2, 2, 5, 60), { minLength: 2 * (LAST + 1), maxLength: 2 * (LAST + 1) })
  .map((weights) => Int32Array.from(weights));
const EDGES = range(0, 2 * (LAST + 1)).filter((edge) =>
  edge % 2 ? (edge >> 1) + COLUMNS <= LAST : (edge >> 1) % COLUMNS < COLUMNS - 1,
);

function searchFrom(source: number, weight: Int32Array) {
  const bfy = new Bfy(COLUMNS, weight);
  bfy.clear(0, LAST);
  bfy.addSource(source);
  return bfy;
}

function alternate(bfy: Bfy, passes = 2 * LAST) {
  for (const pass of range(0, passes)) bfy.pass(pass % 2 ? LAST : 0, pass % 2 ? 0 : LAST);
}

/** The cost of the best path that never moves away from its target. */
function monotonic(source: number, target: number, weight: Int32Array): number {
  if (source === target) return 0;
  const right = Math.sign((target % COLUMNS) - (source % COLUMNS));
  const up = Math.sign(Math.floor(target / COLUMNS) - Math.floor(source / COLUMNS));
  const by = (step: number, way: number) =>
    step ? weight[2 * Math.min(source, source + step) + way] + monotonic(source + step, target, weight) : Infinity;
  return Math.min(by(right, 0), by(up * COLUMNS, 1));
}

/** By relaxing every edge, as often as there are places. */
function distances(source: number, weight: Int32Array) {
  const far = range(0, LAST + 1).map((place) => (place === source ? 0 : Infinity));
  for (const edge of far.flatMap(() => EDGES)) {
    const [a, b] = [edge >> 1, (edge >> 1) + (edge % 2 ? COLUMNS : 1)];
    far[b] = Math.min(far[b], far[a] + weight[edge]);
    far[a] = Math.min(far[a], far[b] + weight[edge]);
  }
  return far;
}

test.prop([anyWeights, anyPlace, anyPlace])("enough passes give the shortest paths", (weight, source, target) => {
  const bfy = searchFrom(source, weight);
  alternate(bfy);
  expect(Array.from(bfy.cost)).toEqual(distances(source, weight));
  const path: number[] = [];
  expect(bfy.trace(target, path)).toBe(source);
  expect(path.reduce((sum, edge) => sum + weight[edge], 0)).toBe(bfy.cost[target]);
});

test.prop([anyWeights])("one pass is no worse than the best monotonic path", (weight) => {
  const bfy = searchFrom(0, weight);
  bfy.pass(0, LAST);
  expect(bfy.cost[LAST]).toBeLessThanOrEqual(monotonic(0, LAST, weight));
});

test.prop([anyWeights, anyPlace, anyPlace])(
  "a best path takes a pass for each run, or none from a warm start",
  (weight, source, target) => {
    const best = searchFrom(source, weight);
    alternate(best);
    const path: number[] = [];
    best.trace(target, path);
    let [passes, place] = [1, source];
    for (const edge of path.reverse()) {
      const next = across(edge, place, COLUMNS);
      if (next > place !== (passes % 2 === 1)) passes++;
      place = next;
    }
    const cold = searchFrom(source, weight);
    alternate(cold, passes);
    expect(cold.cost[target]).toBe(best.cost[target]);
    const warm = searchFrom(source, weight);
    warm.offer(source, path);
    expect(warm.cost[target]).toBe(best.cost[target]);
  },
);

test.prop([anyWeights, anyPlace, anyPlace])(
  "a detour is no worse than any two monotonic paths end to end",
  (weight, source, target) => {
    const bfy = searchFrom(source, weight);
    bfy.findDetours(source, target);
    const path: number[] = [];
    expect(bfy.trace(target, path)).toBe(source);
    const costs = range(0, LAST + 1).map((turn) => monotonic(source, turn, weight) + monotonic(turn, target, weight));
    expect(path.reduce((sum, edge) => sum + weight[edge], 0)).toBeLessThanOrEqual(Math.min(...costs));
  },
);

function expectSound({ design, routes, pinPlace, weights }: Estimate) {
  const { grid, access, rules } = design;
  const usage = new Estimate(design).weights.use.usage;
  for (const [net, rule] of rules.netRule.entries()) {
    const edges = Array.from(routes.edges.subarray(routes.start[net], routes.end[net]));
    expect(new Set(edges).size).toBe(edges.length);
    for (const edge of edges) usage[edge] += 1 + rule;
    const nodesOf = (pin) => Array.from(access.nodes.subarray(access.nodeStart[pin], access.nodeStart[pin + 1]));
    const pins = range(access.pinStart[net], access.pinStart[net + 1]).filter((pin) => nodesOf(pin).length > 0);
    if (pins.length < 2) continue;
    const reached = new Set([pinPlace[pins[0]]]);
    for (const place of reached) {
      for (const edge of edges) {
        const ends = [edge >> 1, across(edge, edge >> 1, grid.columns)];
        if (ends.includes(place)) for (const end of ends) reached.add(end);
      }
    }
    for (const pin of pins) {
      expect(reached).toContain(pinPlace[pin]);
      expect(nodesOf(pin).map((node) => Math.floor(node / grid.layers))).toContain(pinPlace[pin]);
    }
  }
  expect(weights.use.usage).toEqual(usage);
}

function estimateOf(design: TrackDesign, before?: Estimate) {
  const estimate = new Estimate(design, before);
  estimate.routeStale(false);
  for (const margin of [1, 3, 8]) estimate.relieve(margin);
  return estimate;
}

test.prop([anyTrackScene, fc.nat()], { numRuns: 300 })(
  "nets are joined and usage is a recount, also after a move",
  (scene, pick) => {
    const first = estimateOf(trackDesign(scene));
    expectSound(first);
    const moved = pick % Math.max(1, scene.nets.length);
    const nets = scene.nets.map((pins, net) =>
      net === moved ? pins.map((pin, i) => (i === 0 ? [...pin, [0, 0, 0] as const] : pin)) : pins,
    );
    const second = estimateOf(trackDesign({ ...scene, nets }), first);
    expect(second.stale).toEqual(scene.nets[moved]?.length ? [moved] : []);
    expectSound(second);
  },
);

test("LIRE goes round a wall that L shapes run into, and starts afresh on another design", () => {
  const over = (row) => [[[row, 0, 0] as const], [[row + 1, 9, 0] as const]];
  const design = trackDesign({ rows: 12, columns: 10, layers: 2, nets: [over(2), over(3)], tracks: [2] });
  for (const row of range(0, 9)) design.grid.capacity.tracks[nodeAt(design.grid, row, 4, 0)] = 0;
  expect(totalOverflow(new Lire({ lShapesOnly: true }).estimate(design))).toBe(2);
  const lire = new Lire();
  expect(totalOverflow(lire.estimate(design))).toBe(0);
  const other = trackDesign({ rows: 5, columns: 11, layers: 2, nets: [over(2), over(3)], tracks: [2] });
  expect(lire.estimate(other)).toEqual(new Lire().estimate(other));
});

test("LIRE does not give up before its boxes are wide enough for the way round", () => {
  const net = [[[0, 0, 0] as const], [[0, 39, 0] as const]];
  const design = trackDesign({ rows: 30, columns: 40, layers: 2, nets: [net], tracks: [2] });
  for (const row of range(0, 18)) design.grid.capacity.tracks[nodeAt(design.grid, row, 20, 0)] = 0;
  expect(totalOverflow(new Lire().estimate(design))).toBe(0);
});

test.prop([anyTrackScene], { numRuns: 50 })("the use of real routes adds up to the judge's", async (scene) => {
  const design = trackDesign(scene);
  const routes = await trackRouter.route(design, { effort: 1 });
  const { layers, overflow } = judgeRouting(design, routes);
  const use = edgeUseOf(design, routes);
  expect(use.usage.reduce((sum, used) => sum + used, 0)).toBe(layers.reduce((sum, layer) => sum + layer.use, 0));
  expect(totalOverflow(use)).toBeLessThanOrEqual(overflow);
});
