import { designFromText, toyLayout } from "@cellroute/test-support/layouts";
import { test } from "@fast-check/vitest";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { type GridOptions, nodeAt, pointOf, trackDesignOf } from "../src/index.js";

const [WIDTH, SPACING, LAYERS] = [5, 4, 4];
const [LEFT, BOTTOM, RIGHT, TOP] = [-130, -70, 200, 190];
const layerText = (layer: number) =>
  `LAYER M${layer} TYPE ROUTING ; DIRECTION ${layer % 2 ? "VERTICAL" : "HORIZONTAL"} ; PITCH 10 ; WIDTH ${WIDTH} ; SPACING ${SPACING} ; END M${layer}`;

/** Something of metal. Each kind is written in its own way, and covers the same rectangle. */
const anyThing = fc
  .record({
    kind: fc.constantFrom("blockage", "power", "fixed", "obstruction", "pin", "port"),
    layer: fc.nat(LAYERS - 1),
    left: fc.integer({ min: LEFT - 40, max: RIGHT + 20 }),
    bottom: fc.integer({ min: BOTTOM - 40, max: TOP + 20 }),
    width: fc.integer({ min: 1, max: 150 }),
    height: fc.integer({ min: 1, max: 40 }).map((half) => 2 * half),
    spacing: fc.option(fc.nat(30), { nil: undefined }),
  })
  .map((thing) => (thing.kind === "power" || thing.kind === "fixed" ? { ...thing, spacing: undefined } : thing))
  .map((thing) => ({ ...thing, right: thing.left + thing.width, top: thing.bottom + thing.height }));
const anyCuts = (low: number, high: number) =>
  fc.uniqueArray(fc.integer({ min: low + 1, max: high - 1 }), { minLength: 1, maxLength: 4 });
const anyScene = fc.record({
  things: fc.array(anyThing, { maxLength: 12, size: "max" }),
  xCuts: anyCuts(LEFT, RIGHT),
  yCuts: anyCuts(BOTTOM, TOP),
  steps: fc.array(fc.integer({ min: 7, max: 30 }), { minLength: 1, maxLength: 2 }),
});
type Scene = typeof anyScene extends fc.Arbitrary<infer Value> ? Value : never;
type Thing = Scene["things"][number];

const spacingText = ({ spacing }: Thing, plus = "") => (spacing === undefined ? "" : `${plus} SPACING ${spacing}`);

/** A micron is one unit. Cells are turned by half a turn, and each pin or port is on a net of its own. */
async function designOf(scene: Scene) {
  const { things, steps } = scene;
  const section = (name: string, texts: Partial<Record<Thing["kind"], (thing: Thing, id: number) => string>>) => {
    const items = things.flatMap((thing, id) => texts[thing.kind]?.(thing, id) ?? []);
    return `${name} ${items.length} ; ${items.map((item) => `- ${item} ;`).join("\n")} END ${name}`;
  };
  const macros = things.map((thing, id) => {
    const { kind, layer, width, height } = thing;
    const shape = `LAYER M${layer} ${spacingText(thing)} ; RECT 3 7 ${3 + width} ${7 + height} ; END`;
    return `MACRO C${id} SIZE ${width + 3} BY ${height + 7} ; ${kind === "pin" ? `PIN A PORT ${shape} END A` : `OBS ${shape}`} END C${id}`;
  });
  const component = ({ left, bottom }: Thing, id: number) => `c${id} C${id} + PLACED ( ${left} ${bottom} ) S`;
  const def = [
    `UNITS DISTANCE MICRONS 1 ; DIEAREA ( ${LEFT} ${BOTTOM} ) ( ${RIGHT} ${TOP} ) ;`,
    ...steps.flatMap((step) => ["X", "Y"].map((axis) => `TRACKS ${axis} -200 DO 99 STEP ${step} ;`)),
    section("COMPONENTS", { obstruction: component, pin: component }),
    section("PINS", {
      port: (t, id) =>
        `p${id} + NET n${id} + LAYER M${t.layer} ${spacingText(t)} ( 0 0 ) ( ${t.width} ${t.height} ) + FIXED ( ${t.left} ${t.bottom} ) N`,
    }),
    section("BLOCKAGES", {
      blockage: (t) =>
        `LAYER M${t.layer} ${spacingText(t, "+")} RECT ( ${t.left} ${t.bottom} ) ( ${t.right} ${t.top} )`,
    }),
    section("SPECIALNETS", {
      power: (t) => `VDD + ROUTED M${t.layer} ${t.height} ( ${t.left} ${t.bottom + t.height / 2} ) ( ${t.right} * )`,
    }),
    section("NETS", {
      fixed: (t, id) =>
        `n${id} + FIXED M${t.layer} ( 0 0 ) RECT ( ${t.left} ${t.bottom} ${t.right} ${t.top} ) + ROUTED M1 ( 0 -99 ) ( 0 99 )`,
      pin: (_, id) => `n${id} ( c${id} A )`,
      port: (_, id) => `n${id} ( PIN p${id} )`,
    }),
    "END DESIGN",
  ];
  const design = await designFromText({
    lef: [...[0, 1, 2, 3].map(layerText), ...macros].join("\n"),
    def: def.join("\n"),
  });
  // A DEF's gcells come out even, and those of other sources need not be.
  const [xEdges, yEdges] = edgesOf(scene).map((edges) => Int32Array.from(edges));
  const { metal } = design.layout;
  return { ...design, layout: { ...design.layout, metal: metal && { ...metal, gcells: { xEdges, yEdges } } } };
}

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);
const edgesOf = ({ xCuts, yCuts }: Scene) => [ascending([LEFT, ...xCuts, RIGHT]), ascending([BOTTOM, ...yCuts, TOP])];

/** Walks along each track from the border, both ways, an eighth of a gcell at a time, until metal is too near. */
function tracksThrough(scene: Scene, row: number, column: number, layer: number): number {
  const [xs, ys] = edgesOf(scene);
  const [along, across, gcell, line] = layer % 2 ? [ys, xs, row, column] : [xs, ys, column, row];
  if (gcell + 2 === along.length) return 0;
  const spans = scene.things
    .filter((thing) => thing.layer === layer)
    .map(({ left, bottom, right, top, spacing = SPACING }) =>
      layer % 2 ? [bottom, top, left, right, spacing] : [left, right, bottom, top, spacing],
    );
  const border = along[gcell + 1];
  let eighths = 0;
  for (let track = across[line]; track < across[line + 1]; track++) {
    if (!scene.steps.some((step) => (track + 200) % step === 0)) continue;
    const isFree = ([from, to]: number[]) =>
      spans.every(
        ([low, high, near, far, spacing]) =>
          Math.max(low - to, from - high) >= spacing || Math.max(near - track, track - far) - WIDTH / 2 >= spacing,
      );
    const reach = (end: number) =>
      [1, 2, 3, 4].filter((count) => isFree(ascending([border, border + ((end - border) * count) / 8]))).length;
    const [before, after] = [reach(along[gcell]), reach(along[gcell + 2])];
    if (before > 0 && after > 0) eighths += before + after;
  }
  return Math.round(eighths / 8);
}

const anyOptions = fc.record({
  lowestLayer: fc.nat(1),
  highestLayer: fc.constantFrom(2, 3),
  percents: fc.array(fc.constantFrom(0, 0, 10, 30, 90, 100), { minLength: LAYERS, maxLength: LAYERS }),
});

test.prop([anyScene, anyOptions], { numRuns: 200 })(
  "capacity is the free tracks, within the layer range and less the layer adjustment",
  async (scene, options) => {
    const { lowestLayer, highestLayer, percents } = options;
    const { grid, gcells } = trackDesignOf(await designOf(scene), undefined, {
      ...options,
      layerAdjustment: percents.map((percent) => percent / 100),
    });
    expect([[...gcells.xEdges], [...gcells.yEdges]]).toEqual(edgesOf(scene));
    const expected = grid.capacity.tracks.map((_, node) => {
      const { row, column, layer } = pointOf(grid, node);
      const free = tracksThrough(scene, row, column, layer);
      if (free === 0 || layer < lowestLayer || layer > highestLayer || percents[layer] === 100) return 0;
      return Math.max(1, Math.floor((free * (100 - percents[layer])) / 100));
    });
    expect(grid.capacity.tracks).toEqual(expected);
  },
);

test.prop([anyScene], { numRuns: 10 })("a layer adjustment may be given under its released name", async (scene) => {
  const [design, shares] = [await designOf(scene), [0, 0.5, 1]];
  const released = trackDesignOf(design, undefined, { reserve: shares });
  expect(released).toEqual(trackDesignOf(design, undefined, { layerAdjustment: shares }));
});

test.prop([anyScene])("a pin is reached in the gcells that hold its metal, or in the nearest", async (scene) => {
  const { grid, access } = trackDesignOf(await designOf(scene));
  const [xs, ys] = edgesOf(scene);
  const holding = (edges: number[], low: number, high: number) =>
    [...edges.slice(1).keys()].filter(
      (i) => (i === 0 || edges[i] < high) && (i === edges.length - 2 || edges[i + 1] > low),
    );
  const expected = scene.things
    .filter(({ kind }) => kind === "pin" || kind === "port")
    .map(({ layer, left, bottom, right, top }) =>
      holding(ys, bottom, top).flatMap((row) =>
        holding(xs, left, right).map((column) => nodeAt(grid, row, column, layer)),
      ),
    );
  const found = Array.from(access.nodeStart.slice(1), (end, pin) => [
    ...access.nodes.slice(access.nodeStart[pin], end),
  ]);
  expect(found).toEqual(expected);
});

describe("on a toy layout", async () => {
  const design = await toyLayout({ cells: 200 });
  const { right } = design.layout.die;

  test.each([
    [undefined, 3000],
    [1700, 1700],
  ])("a gcell size of %s gives %i, and the last takes what is left", (gcellSize, side) => {
    const count = Math.floor(right / side);
    const edges = [...Array.from({ length: count }, (_, i) => i * side), right];
    expect([...trackDesignOf(design, undefined, { gcellSize }).gcells.xEdges]).toEqual(edges);
  });

  test("the lowest layer is closed to wires, and vias take capacity on the others", () => {
    const { rules } = trackDesignOf(design);
    expect(rules).toMatchObject({ lowestLayer: 1, highestLayer: 5 });
    expect(Array.from(rules.viasPerTrack, Math.sign)).toEqual([0, 1, 1, 1, 1, 1]);
  });

  test("unplaced cells and supply nets need no wire", () => {
    const unplaced = { ...design.initial, placed: design.initial.placed.map(() => 0) };
    const supplied = { ...design, layout: { ...design.layout, netUse: design.layout.netUse.map(() => 2) } };
    expect([trackDesignOf(design, unplaced), trackDesignOf(supplied)].map(({ access }) => access.nodes.length)).toEqual(
      [0, 0],
    );
  });

  test.each<[GridOptions, string]>([
    [{ gcellSize: 0.5 }, "cannot be 0.5"],
    [{ gcellSize: 1 }, "choose larger gcells"],
    [{ highestLayer: 6 }, "no layer 6"],
    [{ lowestLayer: 3, highestLayer: 1 }, "the wrong way round"],
    [{ lowestLayer: 2, highestLayer: 2 }, "all run one way"],
    [{ layerAdjustment: [0, Number.NaN] }, "a layer adjustment cannot be NaN"],
  ])("%j is refused", (options, reason) => {
    expect(() => trackDesignOf(design, undefined, options)).toThrow(reason);
  });
});
