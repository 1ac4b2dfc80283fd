import { judgeRouting, nodeAt, pointOf, type Routes, type TrackDesign } from "@cellroute/db";
import { range } from "@cellroute/test-support/range";
import { anyTrackScene, trackDesign } from "@cellroute/testkit";
import { fc, test } from "@fast-check/vitest";
import { expect, vi } from "vitest";
import { TrackSession, trackRouter } from "../src/index.js";
import { MazeSearch } from "../src/obstacles/maze-search.js";

type Box = readonly [firstRow: number, firstColumn: number, lastRow: number, lastColumn: number];
const pinAt = (row: number, column: number) => [[row, column, 0] as const];

/** Takes the tracks of every edge into, within and out of the boxes. */
function blocked(design: TrackDesign, boxes: readonly Box[], layers = design.grid.layers) {
  const { grid } = design;
  const isInside = (row, column) => boxes.some(([a, b, c, d]) => row >= a && row <= c && column >= b && column <= d);
  for (const node of grid.capacity.tracks.keys()) {
    const { row, column, layer } = pointOf(grid, node);
    const up = grid.layerDirection[layer];
    if (layer < layers && (isInside(row, column) || isInside(row + up, column + 1 - up)))
      grid.capacity.tracks[node] = 0;
  }
  return design;
}

/** Whether some layer has tracks for the net between two neighbouring places. */
function isOpen({ grid, rules }: TrackDesign, net: number, place: number, next: number) {
  const direction = Number(Math.abs(next - place) === grid.columns);
  return range(rules.lowestLayer, rules.highestLayer + 1).some(
    (layer) =>
      grid.layerDirection[layer] === direction &&
      grid.capacity.tracks[Math.min(place, next) * grid.layers + layer] >=
        rules.wireTracks[rules.netRule[net] * grid.layers + layer],
  );
}

/** Whether a flood from some gcell of the net's first pin reaches all its pins. */
function hasWayRound(design: TrackDesign, net: number) {
  const { rows, columns, layers } = design.grid;
  const { pinStart, nodeStart, nodes } = design.access;
  const pins = range(pinStart[net], pinStart[net + 1])
    .map((pin) => range(nodeStart[pin], nodeStart[pin + 1]).map((i) => Math.floor(nodes[i] / layers)))
    .filter((places) => places.length > 0);
  return (pins[0] ?? []).some((start) => {
    const flooded = new Set([start]);
    for (const place of flooded) {
      const inRow = [place - 1, place + 1].filter((next) => Math.floor(next / columns) === Math.floor(place / columns));
      const inColumn = [place - columns, place + columns].filter((next) => next >= 0 && next < rows * columns);
      for (const next of [...inRow, ...inColumn]) if (isOpen(design, net, place, next)) flooded.add(next);
    }
    return pins.every((places) => places.some((place) => flooded.has(place)));
  });
}

function crossesWall(design: TrackDesign, { segmentStart, from, to }: Routes, net: number) {
  const { columns, layers } = design.grid;
  return range(segmentStart[net], segmentStart[net + 1]).some((i) => {
    const [low, high] = [Math.min(from[i], to[i]), Math.max(from[i], to[i])].map((node) => Math.floor(node / layers));
    const stride = high - low >= columns ? columns : 1;
    return range(0, (high - low) / stride).some((k) => !isOpen(design, net, low + k * stride, low + (k + 1) * stride));
  });
}

const anyWall = fc
  .tuple(fc.nat({ max: 49 }), fc.nat({ max: 49 }), fc.nat({ max: 60 }), fc.nat({ max: 2 }), fc.boolean())
  .map(([at, start, length, thickness, isUpright]): Box => {
    const [first, last] = [start - 15, start - 15 + length];
    return isUpright ? [first, at, last, at + thickness] : [at, first, at + thickness, last];
  });
const anyPin = fc.array(fc.tuple(fc.nat({ max: 49 }), fc.nat({ max: 49 }), fc.nat({ max: 2 })), {
  minLength: 1,
  maxLength: 2,
});
const anyMaze = fc
  .record({
    nets: fc.array(fc.array(anyPin, { minLength: 2, maxLength: 5 }), { minLength: 1, maxLength: 6 }),
    tracks: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 3 }),
    lowestLayer: fc.nat({ max: 1 }),
    wide: fc.array(fc.nat({ max: 5 }), { maxLength: 1 }),
    walls: fc.array(anyWall, { minLength: 3, maxLength: 12 }),
  })
  .map(({ walls, ...scene }) => blocked(trackDesign({ rows: 50, columns: 50, layers: 3, ...scene }), walls));

test.prop([fc.oneof(anyMaze, anyTrackScene.map(trackDesign)), fc.integer({ min: 1, max: 2 })], { numRuns: 150 })(
  "a net crosses a wall only if a flood fill finds no way round",
  async (design, effort) => {
    const session = await TrackSession.open(design, { effort });
    const routes = session.routes();
    await session.close();
    expect(judgeRouting(design, routes)).toMatchObject({ faults: [], overflow: session.overflow });
    const nets = [...design.netWeight.keys()];
    expect(nets.filter((net) => crossesWall(design, routes, net) && hasWayRound(design, net))).toEqual([]);
  },
);

const tall = (nets, tracks = 4, layers = 2) => trackDesign({ rows: 400, columns: 30, layers, nets, tracks: [tracks] });
const across = (row: number) => [pinAt(row, 2), pinAt(row, 27)];
const verdictOf = async (design: TrackDesign, effort = 1) =>
  judgeRouting(design, await trackRouter.route(design, { effort }));

test.each([1, 3, 5])("at effort %i, a net takes the shortest way out of a deep U", async (effort) => {
  const walls: Box[] = [
    [50, 10, 300, 10],
    [50, 20, 300, 20],
    [50, 10, 50, 20],
  ];
  const design = blocked(tall([[pinAt(55, 15), pinAt(45, 15)]]), walls);
  expect(await verdictOf(design, effort)).toMatchObject({ valid: true, wirelength: 10 * (246 + 256 + 12) });
});

test("nets that fill the nearer gap in a wall leave the rest to the distant one", async () => {
  const walls: Box[] = [
    [0, 14, 9, 15],
    [11, 14, 398, 15],
  ];
  expect((await verdictOf(blocked(tall(range(5, 12).map(across)), walls))).valid).toBe(true);
});

test("nets that find no room over a macro go round it", async () => {
  const design = blocked(
    tall(
      range(0, 8).map(() => [pinAt(200, 2), pinAt(200, 27)]),
      4,
      4,
    ),
    [[5, 10, 395, 20]],
    2,
  );
  for (const row of range(5, 396)) design.grid.capacity.tracks[nodeAt(design.grid, row, 15, 2)] = Number(row === 200);
  expect((await verdictOf(design)).valid).toBe(true);
});

test("a net with a pin that is shut in still goes round the other obstacles", async () => {
  const design = blocked(tall([across(200)]), [
    [5, 10, 395, 20],
    [200, 27, 200, 27],
  ]);
  expect(await verdictOf(design)).toMatchObject({ faults: [], overflow: 1 });
});

test("the pieces of a giant net meet outside an obstacle", async () => {
  const pins = range(100, 300).flatMap((row) => [pinAt(row, row % 5), pinAt(row, 29 - (row % 5))]);
  const design = blocked(tall([pins]), [
    [5, 10, 395, 20],
    ...range(0, 100).map((i): Box => [100 + 2 * i, (102 + 2 * i) % 5, 100 + 2 * i, (102 + 2 * i) % 5]),
  ]);
  expect([hasWayRound(design, 0), (await verdictOf(design)).valid]).toEqual([true, true]);
});

test("a session takes a net round when its pin has moved behind an obstacle", async () => {
  const design = blocked(tall([[pinAt(200, 2), pinAt(200, 5)]]), [[5, 10, 395, 20]]);
  const session = await TrackSession.open(design);
  session.movePin(0, 1, [nodeAt(design.grid, 200, 27, 0)]);
  await session.reroute([0]);
  expect(session.overflow).toBe(0);
  await session.close();
});

test("no search starts where there is no way round", async () => {
  const find = vi.spyOn(MazeSearch.prototype, "find");
  const verdict = await verdictOf(blocked(tall(range(100, 150).map(across)), [[0, 14, 399, 15]]));
  expect([verdict.overflow, find.mock.calls.length]).toEqual([150, 0]);
  find.mockRestore();
});
