import { judgeRouting, type Spreading, type TrackDesign } from "@cellroute/db";
import { Run } from "@cellroute/runtime";
import { range } from "@cellroute/test-support/range";
import { anyTrackScene, type TrackScene, trackDesign } from "@cellroute/testkit";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { tracksKernel } from "../build/tracks.js";
import { adoptCapacities, Engine, loadTracks, routeAll, searchCostOf, UNIT } from "../src/engine/index.js";
import { columnOf, gridIndex, layerOf, pack, rowOf } from "../src/engine/nodes.js";
import { trackRouter } from "../src/index.js";

function spread(scene: TrackScene, terms: Partial<Spreading> = {}): TrackDesign {
  const design = trackDesign(scene);
  const spreading = {
    layerCost: new Float64Array(scene.layers).fill(1),
    fullCost: new Float64Array(scene.layers).fill(0.5),
    pinTracks: new Float64Array(scene.layers).fill(0.25, scene.lowestLayer ?? 0, (scene.lowestLayer ?? 0) + 2),
    ...terms,
  };
  return { ...design, rules: { ...design.rules, spreading } };
}

/** By grid index, from the engine's pins and headroom alone. */
function slowCongestion({ grid, rules }: TrackDesign, { pinNode, edgeTracks, headroom }) {
  const load = Array.from<number, number>(edgeTracks, (tracks, index) => tracks - headroom[index] + 0.5);
  for (const pin of pinNode.filter((node) => layerOf(node) <= rules.lowestLayer)) {
    for (const layer of [rules.lowestLayer, rules.lowestLayer + 1]) {
      const up = grid.layerDirection[layer];
      const behind = pack(Math.max(0, rowOf(pin) - up), Math.max(0, columnOf(pin) - 1 + up), layer);
      for (const node of [pack(rowOf(pin), columnOf(pin), layer), behind]) load[gridIndex(grid, node)] += 0.25;
    }
  }
  return load.map((amount, index) => {
    const share = amount / edgeTracks[index];
    return edgeTracks[index] > 0 ? Math.min(255, Math.floor(0.5 * UNIT * share * share)) : 0;
  });
}

test.prop([anyTrackScene, fc.integer({ min: 1, max: 9 })], { numRuns: 100 })(
  "congestion costs are those of a recount, after negotiation and after a change of capacity, and never overflow",
  async (scene, otherTracks) => {
    const [design, other] = [spread(scene), spread({ ...scene, tracks: [otherTracks] })];
    const run = new Run({});
    const loaded = await loadTracks(design, run);
    const engine = new Engine({ ...loaded, binding: tracksKernel, inputs: loaded.capacity.inputs, run });
    await routeAll(engine, loaded, 2);
    expect([...engine.memory.edgeCongestion]).toEqual(slowCongestion(design, engine.memory));
    expect(judgeRouting(design, engine.routes())).toMatchObject({ faults: [], overflow: engine.overflow });
    adoptCapacities(engine, other);
    expect([...engine.memory.edgeCongestion]).toEqual(slowCongestion(other, engine.memory));
    await engine.close();
  },
);

/** Nets from end to end of one row. */
const bus = (nets: number, columns: number, layers: number): TrackScene => ({
  rows: 1,
  columns,
  layers,
  tracks: [10],
  nets: range(0, nets).map(() => [[[0, 0, 0]], [[0, columns - 1, 0]]]),
});

const wiresByLayer = async (design: TrackDesign) =>
  judgeRouting(design, await trackRouter.route(design)).layers.map(
    ({ wirelength }) => wirelength / 10 / (design.grid.columns - 1),
  );

test("long wires share the layers before one is full, and short ones keep to the lowest", async () => {
  expect(await wiresByLayer(trackDesign(bus(10, 60, 3)))).toEqual([10, 0, 0]);
  expect(await wiresByLayer(spread(bus(10, 60, 3)))).toEqual([expect.closeTo(5.5, -0.1), 0, expect.closeTo(4.5, -0.1)]);
  expect(await wiresByLayer(spread(bus(8, 2, 3)))).toEqual([8, 0, 0]);
});

test("a design that needs its last track still fits", async () => {
  const design = spread(bus(20, 12, 3), { fullCost: Float64Array.of(3, 3, 3) });
  expect(judgeRouting(design, await trackRouter.route(design)).valid).toBe(true);
});

test("a wire leaves a costly layer once that repays its vias", async () => {
  const terms = { fullCost: new Float64Array(3), layerCost: Float64Array.of(1.2, 1, 1) };
  expect(await wiresByLayer(spread(bus(1, 9, 3), terms))).toEqual([1, 0, 0]);
  expect(await wiresByLayer(spread(bus(1, 14, 3), terms))).toEqual([0, 0, 1]);
});

test("the search cost has the layers' costs and the congestion, and not the pins' own vias", async () => {
  const scene = { ...bus(1, 3, 3), lowestLayer: 1, firstDirection: 1, tracks: [1] };
  const design = spread(scene, { layerCost: Float64Array.of(1, 1.5, 1), pinTracks: new Float64Array(3) });
  // Two steps of 10, each on an edge that is half full on average while the wire fills it.
  expect(searchCostOf(design, await trackRouter.route(design))).toBe(2 * 10 * (1.5 + 0.5 * 0.5 ** 2));
});

test("spreading that does not fit the layers is refused", async () => {
  const design = spread(bus(1, 3, 3), { pinTracks: new Float64Array(1) });
  await expect(trackRouter.route(design)).rejects.toMatchObject({ code: "malformed-input" });
});
