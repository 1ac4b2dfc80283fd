import { judgeLayout, judgeRouting, MasterKind, trackDesignOf } from "@cellroute/db";
import { generateLefDef } from "@cellroute/generator";
import { detailedPlacer } from "@cellroute/placer";
import { trackRouter } from "@cellroute/router";
import { anyToyOptions, designFromText, toyLayout } from "@cellroute/test-support/layouts";
import { fc, test } from "@fast-check/vitest";
import { expect, vi } from "vitest";
import { layoutAnnealer, overflowSwapper } from "../src/index.js";

const measure = ({ tracks, routes }) => {
  const { faults, overflow, wirelength, vias } = judgeRouting(tracks, routes);
  return { faults, overflow, wirelength, vias, cost: wirelength + vias * tracks.rules.viaLength[0] };
};
const hasMoved = ({ initial }, { x, y, orientation }, cell) =>
  x[cell] !== initial.x[cell] || y[cell] !== initial.y[cell] || orientation[cell] !== initial.orientation[cell];
const tight = (share) => ({ reserve: new Array(6).fill(share) });

const anyTerms = fc.record(
  {
    maxMoves: fc.nat({ max: 60 }),
    warmUp: fc.constant(detailedPlacer),
    maxDisplacement: fc.nat({ max: 5000 }),
    density: fc.constantFrom(0.5, 0.8),
    grid: fc.record({ gcellSize: fc.constantFrom(250, 900, 3000), reserve: fc.constantFrom([], tight(0.85).reserve) }),
  },
  { requiredKeys: [] },
);

test.prop([anyToyOptions, anyTerms, fc.constantFrom(layoutAnnealer, layoutAnnealer, overflowSwapper)], { numRuns: 60 })(
  "a result is legal, within its limits, routed, and no worse than the start",
  async (options, terms, mover) => {
    const design = await toyLayout(options);
    const untouched = structuredClone(design.initial);
    const keep = design.initial.placed.map((_, cell) => Number(cell % 7 === 0));
    const result = await mover.optimize(design, { ...terms, keep, effort: 2 });
    const verdict = judgeLayout(design, result.placement, terms);
    const [before, after] = [
      measure(result.before),
      measure({ ...result, tracks: trackDesignOf(design, result.placement, terms.grid) }),
    ];
    expect([...verdict.faults, ...after.faults]).toEqual([]);
    expect(verdict.density.overflow).toBeLessThanOrEqual(
      judgeLayout(design, design.initial, terms).density.overflow + 1e-6,
    );
    expect(after.overflow - before.overflow || after.cost - before.cost).toBeLessThanOrEqual(0);
    expect(
      keep.some(
        (isKept, cell) => isKept && (hasMoved(design, result.placement, cell) || !result.placement.placed[cell]),
      ),
    ).toBe(false);
    expect(design.initial).toEqual(untouched);
  },
);

test("the gain holds when the result is routed from nothing, and is the same on any number of threads", async () => {
  const design = await toyLayout({ cells: 1500, utilization: 0.85, fences: 1 });
  const [one, two] = [
    await layoutAnnealer.optimize(design, { effort: 3, threads: 1 }),
    await layoutAnnealer.optimize(design, { effort: 3, threads: 2 }),
  ];
  expect([two.placement, two.routes]).toEqual([one.placement, one.routes]);
  const [before, after] = [measure(one.before), measure({ ...one, routes: await trackRouter.route(one.tracks) })];
  expect(after.wirelength).toBeLessThan(0.9 * before.wirelength);
  expect(after.vias).toBeLessThan(before.vias);
});

test("a warm-up shortens the result, and the gain still counts from the start", async () => {
  const design = await toyLayout({ cells: 800 });
  const cold = await layoutAnnealer.optimize(design, { effort: 2 });
  const warm = await layoutAnnealer.optimize(design, { effort: 2, warmUp: detailedPlacer });
  expect(measure(warm).cost).toBeLessThan(measure(cold).cost);
  expect(warm.before.routes).toEqual(cold.before.routes);
});

test.each([
  ["moves are limited", layoutAnnealer, { maxMoves: 50 }],
  ["there is overflow", layoutAnnealer, { grid: tight(0.9) }],
  ["the method is for overflow alone", overflowSwapper, {}],
])("there is no warm-up when %s", async (_, mover, terms) => {
  const warmUp = { name: "spy", place: vi.fn(detailedPlacer.place) };
  await mover.optimize(await toyLayout({ cells: 300 }), { ...terms, effort: 1, warmUp });
  expect(warmUp.place).not.toHaveBeenCalled();
});

test.each([
  ["annealing", layoutAnnealer, 0.5],
  ["swapping", overflowSwapper, 0.98],
])("%s lowers the overflow of a congested design", async (_, mover, share) => {
  const result = await mover.optimize(await toyLayout({ cells: 800 }), { grid: tight(0.8), effort: 3 });
  expect(measure(result.before).overflow).toBeGreaterThan(50);
  expect(measure(result).overflow).toBeLessThan(share * measure(result.before).overflow);
});

test("only the fillers that are in the way lose their places", async () => {
  const design = await toyLayout({ cells: 300, fillers: true });
  const { placement } = await layoutAnnealer.optimize(design, { effort: 2, maxMoves: 5 });
  const lost = [...placement.placed.keys()].filter((cell) => !placement.placed[cell]);
  expect(lost.map((cell) => design.layout.masters.kind[design.netlist.cellMaster[cell]])).toEqual(
    lost.map(() => MasterKind.Filler),
  );
  expect(lost.length).toBeGreaterThan(0);
  expect(lost.length).toBeLessThanOrEqual(5 * 14);
});

test("a cell that drives a clock, or whose net has fixed wiring, stays", async () => {
  const { lef, def } = generateLefDef({ cells: 200, utilization: 0.3 });
  const design = await designFromText({ lef, def });
  const options = { effort: 3 };
  const free = (await layoutAnnealer.optimize(design, options)).placement;
  const driver = design.names.cells.findIndex(
    (name, cell) => def.includes(`_0 ( ${name} Y )`) && hasMoved(design, free, cell),
  );
  const marked = (option) =>
    designFromText({
      lef,
      def: def.replace(new RegExp(`(_0 \\( ${design.names.cells[driver]} Y \\).*) ;`), `$1 ${option} ;`),
    });
  const moves = async (option, more = {}) =>
    hasMoved(design, (await layoutAnnealer.optimize(await marked(option), { ...options, ...more })).placement, driver);
  expect(await moves("+ USE CLOCK")).toBe(false);
  expect(await moves("+ USE CLOCK", { moveClockCells: true })).toBe(true);
  expect(await moves("+ FIXED M5 ( 100 100 ) ( 300 * )")).toBe(false);
});

test("a heavy net comes out shorter than it does at weight 1", async () => {
  const design = await toyLayout({ cells: 600 });
  const heavy = (net) => net % 10 === 1;
  const lengthOfHeavy = async (weight) => {
    const netWeight = design.netlist.netWeight.map((_, net) => (heavy(net) ? weight : 1));
    const { tracks, routes } = await layoutAnnealer.optimize(
      { ...design, netlist: { ...design.netlist, netWeight } },
      { effort: 3 },
    );
    const isOfHeavy = (i) => heavy(routes.segmentStart.findLastIndex((start) => start <= i));
    return measure({
      tracks,
      routes: { ...routes, to: routes.to.map((node, i) => (isOfHeavy(i) ? node : routes.from[i])) },
    }).wirelength;
  };
  expect(await lengthOfHeavy(20)).toBeLessThan(0.8 * (await lengthOfHeavy(1)));
});

test("checkpoints are legal, get better, and do not change the result; a signal keeps the gain so far", async () => {
  const design = await toyLayout({ cells: 400 });
  const costs: number[] = [];
  const onCheckpoint = (solution) => {
    expect(judgeLayout(design, solution.placement).legal).toBe(true);
    costs.push(measure(solution).cost);
  };
  const watched = await layoutAnnealer.optimize(design, { effort: 3, checkpointSeconds: 0, onCheckpoint });
  expect(watched.placement).toEqual((await layoutAnnealer.optimize(design, { effort: 3 })).placement);
  expect(costs.length).toBeGreaterThan(1);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));

  const stop = new AbortController();
  const stopped = await layoutAnnealer.optimize(design, {
    effort: 9,
    checkpointSeconds: 0,
    onCheckpoint: () => stop.abort(),
    signal: stop.signal,
  });
  expect(measure(stopped).cost).toBeLessThan(measure(stopped.before).cost);
});

test("a checkpoint holds the gain so far, though the moves put up with overflow and the start has none", async () => {
  const design = await toyLayout({ cells: 400 });
  const terms = { grid: tight(0.7), effort: 3 };
  const saved = [];
  const watched = await layoutAnnealer.optimize(design, {
    ...terms,
    checkpointSeconds: 0,
    onCheckpoint: (solution) => void saved.push(measure(solution)),
  });
  const before = measure(watched.before);
  expect([before, ...saved].filter(({ overflow, faults }) => overflow > 0 || faults.length > 0)).toEqual([]);
  expect(saved[0].cost).toBeLessThan(0.95 * before.cost);
  expect(watched).toEqual(await layoutAnnealer.optimize(design, terms));
});

test.each([layoutAnnealer, overflowSwapper])("the progress of $name never falls", async (mover) => {
  // With this clock a report is due at every chance.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 30));
  const fractions = [];
  const onProgress = ({ fraction }) => void fractions.push(fraction);
  await mover.optimize(await toyLayout({ cells: 100 }), { effort: 2, warmUp: detailedPlacer, onProgress });
  clock.mockRestore();
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.length).toBeGreaterThan(5);
});

test("a signal in the warm-up of a timed run keeps what that has gained", async () => {
  const design = await toyLayout({ cells: 500 });
  const stop = new AbortController();
  const warmUp = {
    name: "stopped",
    async place(own, options) {
      const placement = await detailedPlacer.place(own, { ...options, seconds: 0.2 });
      stop.abort();
      return placement;
    },
  };
  const result = await layoutAnnealer.optimize(design, { seconds: 1000, signal: stop.signal, warmUp });
  const [before, after] = [result.before, result].map(({ tracks, routes }) => judgeRouting(tracks, routes));
  expect(after.faults).toEqual([]);
  expect(after.wirelength).toBeLessThan(0.9 * before.wirelength);
});
