import { designFromText } from "@cellroute/test-support/layouts";
import { range } from "@cellroute/test-support/range";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { edgeLoadOf, estimateDetailedRouting, guidesOf, judgeGuides, nodeAt, trackDesignOf } from "../src/index.js";
import { spreadingOf } from "../src/routing/spreading-of.js";
import { routesOf, type Segment } from "./segments.js";

type Box = readonly [left: number, bottom: number, right: number, top: number];
type Point = readonly [row: number, column: number, layer: number];

/** Pins on the lowest of four layers, by net, on 8 x 8 gcells of 100 with 10 tracks. */
function scene(nets: readonly (readonly Box[])[]) {
  const lef = range(0, 4).map(
    (i) => `LAYER M${i} TYPE ROUTING ; DIRECTION ${i % 2 ? "VERTICAL" : "HORIZONTAL"} ; PITCH 10 ; WIDTH 2 ; END M${i}`,
  );
  const pins = nets.flatMap((boxes, net) =>
    boxes.map(
      ([a, b, c, d], i) => `- p${net}_${i} + NET n${net} + LAYER M0 ( ${a} ${b} ) ( ${c} ${d} ) + FIXED ( 0 0 ) N ;`,
    ),
  );
  const def = `UNITS DISTANCE MICRONS 1 ; DIEAREA ( 0 0 ) ( 800 800 ) ; PINS ${pins.length} ; ${pins.join(" ")} END PINS
    NETS ${nets.length} ; ${nets.map((_, net) => `- n${net} ;`).join(" ")} END NETS END DESIGN`;
  return designFromText({ lef: lef.join("\n"), def }).then((design) => ({
    design,
    tracks: trackDesignOf(design, design.initial, { gcellSize: 100 }),
  }));
}

const dot = (x: number, y: number): Box => [x - 1, y - 1, x + 1, y + 1];
const path = ({ grid }, ...points: Point[]) =>
  points.slice(1).map((point, i): Segment => [nodeAt(grid, ...points[i]), nodeAt(grid, ...point)]);

/** The Steiner length of up to three points. */
function halfPerimeters({ x, y, netStart }) {
  const span = (values) => (values.length > 0 ? Math.max(...values) - Math.min(...values) : 0);
  return netStart.slice(1).map((end, net) => span(x.slice(netStart[net], end)) + span(y.slice(netStart[net], end)));
}

async function estimateOf(pins: readonly Box[], ...points: Point[]) {
  const { design, tracks } = await scene([pins]);
  const routes = routesOf([path(tracks, ...points)]);
  return estimateDetailedRouting(design, { placement: design.initial, tracks, routes }, halfPerimeters);
}

const anyCoordinate = fc.integer({ min: 0, max: 799 }).filter((value) => value % 100 > 1 && value % 100 < 99);

test.prop([fc.array(anyCoordinate, { minLength: 4, maxLength: 4 })])(
  "with no detour, wire follows the true distance between the pins, wherever the gcells' borders are",
  async ([x1, y1, x2, y2]) => {
    const [c1, r1, c2, r2] = [x1, y1, x2, y2].map((value) => Math.floor(value / 100));
    const points: Point[] = [
      [r1, c1, 0],
      [r1, c1, 1],
      [r2, c1, 1],
      [r2, c1, 2],
      [r2, c2, 2],
      [r2, c2, 0],
    ];
    const { wirelength } = await estimateOf([dot(x1, y1), dot(x2, y2)], ...points);
    expect(wirelength).toBe(Math.round(1.01 * (Math.abs(x2 - x1) + Math.abs(y2 - y1))));
  },
);

test("a detour adds its length and its vias", async () => {
  const pins = [dot(50, 50), dot(50, 250)];
  const straight = await estimateOf(pins, [0, 0, 0], [0, 0, 1], [2, 0, 1], [2, 0, 0]);
  const round = await estimateOf(
    pins,
    [0, 0, 0],
    [0, 0, 2],
    [0, 3, 2],
    [0, 3, 3],
    [2, 3, 3],
    [2, 3, 2],
    [2, 0, 2],
    [2, 0, 0],
  );
  expect(round.wirelength - straight.wirelength).toBe(600);
  expect([straight.vias, round.vias]).toEqual([2 * 1.65, 2 * 1.65 + 4 * 0.58].map(Math.round));
});

test("pins in one gcell have as many vias as pins in two", async () => {
  const apart = await estimateOf([dot(50, 90), dot(50, 110)], [0, 0, 0], [0, 0, 1], [1, 0, 1], [1, 0, 0]);
  expect(await estimateOf([dot(50, 40), dot(50, 60)], [0, 0, 0], [0, 0, 1])).toEqual(apart);
});

test("a long pin counts where the route reaches it, and a lone pin not at all", async () => {
  const { wirelength } = await estimateOf(
    [dot(50, 50), [0, 149, 800, 151]],
    [0, 0, 0],
    [0, 0, 1],
    [1, 0, 1],
    [1, 0, 0],
  );
  expect(wirelength).toBeLessThan(200);
  expect(await estimateOf([dot(50, 50)])).toEqual({ wirelength: 0, vias: 0 });
});

/** Copies of a net up column 3, whose first pin reaches into column 4 and on. */
async function column(copies: number) {
  const { design, tracks } = await scene(range(0, copies).map(() => [[390, 249, 700, 251] as const, dot(350, 550)]));
  const routes = routesOf(range(0, copies).map(() => path(tracks, [2, 3, 0], [2, 3, 1], [5, 3, 1], [5, 3, 0])));
  const guides = guidesOf(tracks, routes);
  const boxes = range(0, guides.start[1]).map(
    (i) => `M${guides.layer[i]} ${guides.box[4 * i]} ${guides.box[4 * i + 1]}`,
  );
  expect(judgeGuides(design, guides).faults).toEqual([]);
  return { tracks, load: edgeLoadOf(tracks, routes), boxes: boxes.sort() };
}

test("a pin loads the edges on both sides of its gcell", async () => {
  const { tracks, load } = await column(1);
  const pin = tracks.rules.spreading?.pinTracks[1] ?? Number.NaN;
  const expected = [0, pin, 1 + pin, 1, 1 + pin, pin, 0];
  expect(range(0, 7).map((row) => load[nodeAt(tracks.grid, row, 3, 1)])).toEqual(
    expected.map((e) => expect.closeTo(e)),
  );
});

test("guides cover a pin's next gcell, and a second layer only where the lowest is crowded", async () => {
  const sparse = ["M0 300 200", "M0 300 500", "M0 400 200", "M1 300 200", "M1 400 200"];
  expect((await column(1)).boxes).toEqual(sparse);
  expect((await column(6)).boxes).toEqual([...sparse, "M2 300 200", "M2 300 500"]);
});

test("the lowest and the top layers cost more, and an adjusted layer's cost follows the load on all its tracks", () => {
  const edges = Int32Array.of(0, 150, 300);
  const shares = [0, 1, 0.5, 1, 1, 1, 1];
  const { layerCost, fullCost } = spreadingOf({
    gcells: { xEdges: edges, yEdges: edges },
    pitch: 10,
    lowestLayer: 1,
    shares,
  });
  expect([...layerCost.slice(1)]).toEqual([1.1, 1, 1, 1, 1.04, 1.08]);
  expect(fullCost[2]).toBe(fullCost[1] / 4);
});
