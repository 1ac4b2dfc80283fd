import { judgeLayout, judgeRouting, trackDesignOf } from "@cellroute/db";
import { detailedPlacer, legalizer } from "@cellroute/placer";
import { columnOf, layerOf, loadTracks, routeAll, rowOf, UNIT } from "@cellroute/router/engine";
import { stayingCells } from "@cellroute/rows";
import { Run } from "@cellroute/runtime";
import { expectSameEverywhere } from "@cellroute/test-support/kernels";
import { anyToyOptions, toyLayout } from "@cellroute/test-support/layouts";
import { toyRules as rules, toyBreaches } from "@cellroute/test-support/toy-rules";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { layoutAnnealer, overflowSwapper } from "../src/index.js";
import { LayoutEngine } from "../src/layout/layout-engine.js";

/** The weight of every step and via of the routes. */
function slowRoutedCost({ grid: { layers, columns }, netWeight }, { segmentStart, from, to }, weights) {
  let cost = 0;
  for (const [net, weight] of netWeight.entries()) {
    for (let i = segmentStart[net]; i < segmentStart[net + 1]; i++) {
      const [low, high] = [Math.min(from[i], to[i]), Math.max(from[i], to[i])];
      const stride = high - low < layers ? 1 : high - low < layers * columns ? layers : layers * columns;
      for (let node = low; node < high; node += stride)
        cost += weight * weights[(stride === 1 ? layers : 0) + (node % layers)];
    }
  }
  return cost;
}

/** In the kernel's order: the pins at the two ends of each edge of the two lowest layers for wires. */
function slowPinsAtEdges({ grid: { rows, columns, layers, layerDirection }, rules: { lowestLayer } }, pinNode) {
  const pins = new Int32Array(rows * columns * layers);
  for (const node of pinNode.filter((pin) => layerOf(pin) <= lowestLayer)) {
    for (const layer of [lowestLayer, lowestLayer + 1]) {
      const [row, column, up] = [rowOf(node), columnOf(node), layerDirection[layer]];
      pins[(row * layers + layer) * columns + column]++;
      pins[(Math.max(0, row - up) * layers + layer) * columns + Math.max(0, column - 1 + up)]++;
    }
  }
  return pins;
}

test.prop([anyToyOptions, fc.nat(), fc.constantFrom(0, 0.8)], { numRuns: 20 })(
  "after random moves, the routed cost, overflow and local demand that were kept up are those of a recount",
  async (options, seed, adjustment) => {
    const design = await toyLayout(options);
    const grid = { reserve: new Array(6).fill(adjustment) };
    const tracks = trackDesignOf(design, design.initial, grid);
    const run = new Run({ seed, threads: 1 });
    const loaded = await loadTracks(tracks, run);
    const stays = stayingCells(design, {});
    const engine = new LayoutEngine({ design, start: design.initial, stays, loaded, run, options: {} });
    await routeAll(engine, loaded);
    engine.kernel.setOverflowPenalty(UNIT, false);
    engine.setAnnealing(30, 0);
    for (let sweep = 0; sweep < 3; sweep++) await engine.sweep(() => false);

    const [placement, routes] = [engine.placement(), engine.routes()];
    expect(engine.length).toBeCloseTo(slowRoutedCost(tracks, routes, loaded.model.weights), 3);
    // The engine still has the capacities of the start, and the pins of the end.
    const { access } = trackDesignOf(design, placement, grid);
    expect(judgeRouting({ ...tracks, access }, routes)).toMatchObject({ faults: [], overflow: engine.overflow });
    expect(judgeLayout(design, placement)).toMatchObject({ faults: [], moved: engine.moved });
    expect(engine.memory.edgePins).toEqual(slowPinsAtEdges(tracks, engine.memory.pinNode));
  },
);

test("both methods keep further rules", async () => {
  const design = await toyLayout({ cells: 400, utilization: 0.5, tallShare: 0.1 });
  const start = await legalizer.place(design, { rules });
  const results = [
    await layoutAnnealer.optimize(design, { rules, start, effort: 2, warmUp: detailedPlacer }),
    await overflowSwapper.optimize(design, { rules, start, effort: 3, grid: { reserve: new Array(6).fill(0.85) } }),
  ];
  for (const { placement } of results) {
    expect([...judgeLayout(design, placement).faults, ...toyBreaches(design, placement)]).toEqual([]);
    expect(placement.x).not.toEqual(start.x);
  }
});

test.each([layoutAnnealer, overflowSwapper])("$name is the same bounds-checked and on any threads", async (mover) => {
  const design = await toyLayout({ cells: 300, tallShare: 0.1, fences: 1 });
  const options = { effort: 1, density: 0.8, maxMoves: 100, grid: { reserve: new Array(6).fill(0.75) } };
  await expectSameEverywhere(async (threads) => {
    const { placement, routes } = await mover.optimize(design, { ...options, threads });
    return { placement, routes };
  });
});
