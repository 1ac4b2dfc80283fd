import { gzipSync } from "node:zlib";
import { NetUse, Orientation } from "@cellroute/db";
import { PlacedShapes } from "@cellroute/db/geometry";
import { describe, expect, test } from "vitest";
import type { DefDesign } from "../src/index.js";
import {
  boxesOf,
  CELLS,
  defWith,
  FULL_DEF,
  listBoxes,
  metalOf,
  modelOf,
  netsOf,
  read,
  section,
  TECH,
  TWO_CELLS,
  warningsOf,
} from "./sample.js";

const readBody = (body: string, die?: string) => read(defWith(body, die));
const obstaclesOf = async (body: string) => listBoxes(metalOf(await readBody(body)).obstacles);

function placedPin(design: DefDesign, pin: number) {
  const boxes: number[][] = [];
  new PlacedShapes(design, design.initial).ofPin(pin, (...box) => boxes.push(box));
  return boxes;
}

test("the sample reads with no warning", async () => {
  expect(await warningsOf(FULL_DEF)).toEqual([]);
  const design = await read(FULL_DEF);
  expect(netsOf(design)).toEqual({ in: ["in/in", "a/A"], mid: ["a/Y", "b\\[0\\]/A"], out: ["c/Y", "mem/D[0]"] });
  expect([...design.netlist.cellFixed]).toEqual([0, 0, 0, 1, 1, 1]);
  expect([...design.layout.cellAnchored]).toEqual([0, 0, 0, 1, 0, 0]);
  expect([...design.layout.cellRegion]).toEqual([0, 0, 0, -1, -1, -1]);
});

test.each<[string, (text: string) => string | Uint8Array]>([
  ["gzip", (text) => gzipSync(text)],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16 with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["tabs, and no last line end", (text) => text.replaceAll(" ", "\t").trimEnd()],
  ["a Latin-1 comment", (text) => Buffer.from(`# © 1999\n${text}`, "latin1")],
  [
    "lower-case keywords",
    (text) => text.replace(/\b(?!INV|FILL|RAM|VSS)([A-Z]{2,}|[NEX])\b/g, (word) => word.toLowerCase()),
  ],
])("files saved with %s give the same design", async (_, save) => {
  const design = await read(save(FULL_DEF), { tech: save(TECH), cells: save(CELLS) });
  expect(modelOf(design)).toEqual(modelOf(await read(FULL_DEF)));
});

describe("the floorplan", () => {
  test("may lie below zero, and what a polygon leaves of its box is blocked", async () => {
    const design = await readBody("", "( -1000 -500 ) ( 3000 * ) ( * 1000 ) ( 0 * ) ( * 2000 ) ( -1000 * )");
    const notch = { left: 0, bottom: 1000, right: 3000, top: 2000 };
    expect(design.layout.die).toEqual({ left: -1000, bottom: -500, right: 3000, top: 2000 });
    expect(design.layout.blockages).toEqual([{ ...notch, hard: true, density: 0 }]);
    expect(listBoxes(metalOf(design).obstacles)).toEqual([0, 1, 2].map((layer) => [layer, ...Object.values(notch)]));
  });

  test("has rows with or without DO and STEP", async () => {
    const { layout } = await readBody(`ROW a core -200 0 FS DO 9 BY 1 STEP 400 0 + PROPERTY p 1 ;
      ROW b core 0 2000 N DO 5 BY 1 ; ROW c core 0 4000 N ; ROW d core 600 4000 N DO 1 BY 2 STEP 0 2000 ;`);
    const row = { site: 0, height: 2000, step: 200, sites: 1, orientation: Orientation.N };
    expect(layout.rows).toEqual([
      { ...row, left: -200, bottom: 0, step: 400, sites: 9, orientation: Orientation.FS },
      { ...row, left: 0, bottom: 2000, sites: 5 },
      { ...row, left: 0, bottom: 4000 },
      { ...row, left: 600, bottom: 4000 },
      { ...row, left: 600, bottom: 6000 },
    ]);
  });

  test("merges a layer's TRACKS along its direction and within the die, and gives it no others", async () => {
    const body = `TRACKS X 300 DO 2 STEP 400 MASK 1 SAMEMASK LAYER M1 M2 ; TRACKS X -100 DO 3 STEP 200 LAYER M2 ;
      TRACKS Y 50 DO 1000000000 STEP 500 LAYER M1 M2 ;`;
    const { layers } = metalOf(await readBody(body, "( 0 0 ) ( 1000 1100 )"));
    expect(layers.map(({ tracks }) => [...tracks])).toEqual([[50, 550, 1050], [100, 300, 700], []]);
  });

  test("gives each layer tracks from its pitch, if it has no TRACKS", async () => {
    const { layers } = metalOf(await readBody("", "( 0 0 ) ( 1000 1100 )"));
    expect([...layers[2].tracks]).toEqual([200, 600, 1000]);
  });

  test("has even gcells that reach the die's edges", async () => {
    const body = "GCELLGRID X 9000 DO 2 STEP 1000 ; GCELLGRID X 100 DO 2 STEP 4000 ; GCELLGRID Y 0 DO 2 STEP 3000 ;";
    const gcells = { xEdges: Int32Array.of(0, 4900, 10000), yEdges: Int32Array.of(0, 3000, 8000) };
    expect(metalOf(await readBody(body)).gcells).toEqual(gcells);
  });
});

describe("orientation", () => {
  // Pin A lies at (100 400) (200 800) in a cell of 600 x 2000.
  test.each([
    ["N", [100, 400, 200, 800], [10, 20, 30, 80]],
    ["S", [400, 1200, 500, 1600], [-30, -80, -10, -20]],
    ["FN", [400, 400, 500, 800], [-30, 20, -10, 80]],
    ["FS", [100, 1200, 200, 1600], [10, -80, 30, -20]],
    ["W", [1200, 100, 1600, 200], [-80, 10, -20, 30]],
    ["E", [400, 400, 800, 500], [20, -30, 80, -10]],
    ["FW", [400, 100, 800, 200], [20, 10, 80, 30]],
    ["FE", [1200, 400, 1600, 500], [-80, -30, -20, -10]],
  ])("%s turns a component in its box, and an I/O pin about its place", async (turn, inCell, inPin) => {
    const design = await readBody(
      section("COMPONENTS", `a INV + PLACED ( 3000 3000 ) ${turn}`) +
        section("PINS", `p + NET n + LAYER M2 ( 10 20 ) ( 30 80 ) + FIXED ( 3000 3000 ) ${turn}`) +
        section("NETS", "n ( a A ) ( PIN p )"),
    );
    expect(placedPin(design, 0)).toEqual([[0, ...inCell.map((value) => value + 3000)]]);
    expect(placedPin(design, 1)).toEqual([[1, ...inPin.map((value) => value + 3000)]]);
  });
});

test("components are placed, fixed, covers or unplaced, and a fixed one has its halo", async () => {
  const { initial, netlist, layout } = await readBody(
    section(
      "COMPONENTS",
      "a INV + WEIGHT 2 + PLACED ( -200 1e3 ) N",
      "b INV + COVER ( 1 2 ) S",
      "c INV + UNPLACED",
      "d INV",
      "m RAM + HALO SOFT 1 2 3 4 + ROUTEHALO 9 M1 M3 + FIXED ( 1000 1000 ) W",
    ),
  );
  expect([[...initial.placed], [...netlist.cellFixed]]).toEqual([
    [1, 1, 0, 0, 1],
    [0, 1, 0, 0, 1],
  ]);
  expect([initial.x[0], initial.y[0]]).toEqual([-200, 1000]);
  expect(layout.blockages).toEqual([{ left: 996, bottom: 999, right: 7002, top: 5003, hard: false, density: 0 }]);
});

test("I/O pins have several ports, may be unplaced or outside the die, and join the net that they name", async () => {
  const design = await readBody(
    TWO_CELLS +
      section(
        "PINS",
        `a + NET n + DIRECTION INOUT + USE CLOCK + ANTENNAPINGATEAREA 5 LAYER M1
         + PORT + LAYER M3 MASK 1 SPACING 5 ( 0 0 ) ( 10 20 ) + FIXED ( -500 0 ) N
         + PORT + POLYGON M2 ( 0 0 ) ( 10 0 ) ( 10 20 ) ( 0 20 ) + VIA V12 ( 0 0 ) + PLACED ( 900 900 ) S`,
        "q + NET n + LAYER M1 ( 0 0 ) ( 1 1 )",
      ) +
      section("NETS", "n ( PIN a ) ( a A )"),
  );
  expect(netsOf(design)).toEqual({ n: ["a/a", "a/A", "q/q"] });
  expect(placedPin(design, 0)).toEqual([
    [2, -500, 0, -490, 20],
    [1, 890, 880, 900, 900],
    [0, 800, 850, 1000, 950],
    [1, 850, 800, 950, 1000],
  ]);
  expect(placedPin(design, 2)).toEqual([]);
});

test("placement blockages are hard, soft or partial", async () => {
  const rect = "RECT ( 0 0 ) ( 5 5 )";
  const items = ["+ COMPONENT a + PUSHDOWN", "+ SOFT", "+ PARTIAL 40"].map((options) => `PLACEMENT ${options} ${rect}`);
  const { layout } = await readBody(TWO_CELLS + section("BLOCKAGES", ...items));
  expect(layout.blockages.map(({ hard, density }) => [hard, density])).toEqual([
    [true, 0],
    [false, 0],
    [false, 0.4],
  ]);
});

test("regions hold cells by name, by pattern and by the cell's own word, in rising precedence", async () => {
  const { layout, names } = await readBody(
    section(
      "REGIONS",
      "f ( 0 0 ) ( 5 5 ) ( 5 0 ) ( 9 2 ) + TYPE FENCE",
      "g ( 0 0 ) ( 1 1 ) + TYPE GUIDE",
      "h ( 0 0 ) ( 1 1 )",
    ) +
      section("COMPONENTS", "x/a INV", "x/b INV", "x/c INV + REGION h", "y INV") +
      section("GROUPS", "named x/b x/c + REGION g", "all x/* + REGION f + PROPERTY p 1", "loose y"),
  );
  expect(layout.regions.map(({ kind, rects }) => [kind, rects.length])).toEqual([
    ["fence", 2],
    ["guide", 1],
    ["inside", 1],
  ]);
  expect(Array.from(layout.cellRegion, (region) => names.areas[region])).toEqual(["f", "g", "h", undefined]);
});

describe("obstacles", () => {
  const special = (wiring: string) => section("SPECIALNETS", `VDD ( * VDD ) + USE POWER ${wiring}`);
  test.each([
    [section("BLOCKAGES", "LAYER M2 + SPACING 9 + EXCEPTPGNET RECT ( 5 6 ) ( 1 2 )"), [[1, 1, 2, 5, 6]]],
    [
      section("BLOCKAGES", ...["M2 + FILLS", "M2 + SLOTS", "V1"].map((what) => `LAYER ${what} RECT ( 0 0 ) ( 1 1 )`)),
      [],
    ],
    [section("FILLS", "LAYER M1 + MASK 1 + OPC RECT ( 0 0 ) ( 1 1 )"), [[0, 0, 0, 1, 1]]],
    [
      section("FILLS", "VIA V12 + OPC ( 0 0 )"),
      [
        [0, -100, -50, 100, 50],
        [1, -50, -100, 50, 100],
      ],
    ],
    [
      special("+ ROUTED M1 40 + SHAPE STRIPE ( 0 0 ) ( 90 * ) NEW M2 20 ( 0 90 5 ) MASK 1 ( * 0 )"),
      [
        [0, 0, -20, 90, 20],
        [1, -10, 0, 10, 95],
      ],
    ],
    [special("+ SHIELD n M1 40 ( 0 0 ) ( 90 0 )"), [[0, 0, -20, 90, 20]]],
    [special("+ FIXED + SHAPE RING + MASK 2 + RECT M3 ( 0 0 ) ( 7 8 )"), [[2, 0, 0, 7, 8]]],
    [special("+ POLYGON M3 ( 0 0 ) ( 7 0 ) ( * 8 ) ( 0 * )"), [[2, 0, 0, 7, 8]]],
    [
      special("+ VIA V12 E ( 0 0 )"),
      [
        [0, -50, -100, 50, 100],
        [1, -100, -50, 100, 50],
      ],
    ],
    [
      section("VIAS", "v + RECT M2 + MASK 1 ( 0 0 ) ( 1 1 )") + special("+ ROUTED M2 0 ( 5 5 ) v DO 2 BY 1 STEP 10 0"),
      [
        [1, 5, 5, 6, 6],
        [1, 15, 5, 16, 6],
      ],
    ],
    [
      section(
        "VIAS",
        "v + VIARULE r + CUTSIZE 10 10 + LAYERS M1 V1 M2 + CUTSPACING 20 20 + ENCLOSURE 1 2 3 4 + ROWCOL 2 1 + ORIGIN 100 0 + OFFSET 0 0 0 50",
      ) + special("+ ROUTED M1 0 ( 0 0 ) v"),
      [
        [0, 94, -22, 106, 22],
        [1, 92, 26, 108, 74],
      ],
    ],
    [
      TWO_CELLS +
        section("NETS", "n ( a Y ) + FIXED M1 ( 0 0 ) ( 900 0 0 ) RECT ( -5 -5 5 5 ) + ROUTED M2 ( 0 0 ) ( 0 900 )"),
      [
        [0, -50, -50, 900, 50],
        [0, 895, -5, 905, 5],
      ],
    ],
  ])("from %j", async (body, boxes) => {
    expect(await obstaclesOf(body)).toEqual(boxes);
  });
});

describe("nets", () => {
  test("name their pins with other escapes and brackets, or by a star", async () => {
    const design = await readBody(
      section("COMPONENTS", "r\\[1\\] INV", "x;y#z INV", "m RAM") +
        section(
          "NETS",
          "n ( r[1] Y + SYNTHESIZED ) ( m D<0> ) + USE CLOCK + WEIGHT 3",
          "MUSTJOIN ( m D[0] )",
          "all ( * A ) + USE GROUND",
        ),
    );
    expect(netsOf(design)).toEqual({ n: ["r\\[1\\]/Y", "m/D[0]"], all: ["r\\[1\\]/A", "x;y#z/A"] });
    expect([...design.layout.netUse]).toEqual([NetUse.Clock, NetUse.Supply]);
  });

  test("keep their wiring, which changes layer at a via and jumps at a virtual point", async () => {
    const wiring = `+ ROUTED M1 TAPER ( 0 0 ) ( 500 * ) MASK 031 V12 N ( * 700 ) VIRTUAL ( 9 9 ) ( * 90 ) NEW M3 STYLE 1 ( 8 0 ) ( 2 0 )
      + VPIN v LAYER M1 ( 0 0 ) ( 1 1 ) PLACED ( 0 0 ) N + SUBNET s ( a Y ) ( VPIN v ) NONDEFAULTRULE r ROUTED M1 ( 1 1 ) ( 3 1 )`;
    const { wires, vias, fixed } = metalOf(
      await readBody(TWO_CELLS + section("NETS", `n ( a Y ) ( b A ) ${wiring}`)),
    ).wiring;
    expect(boxesOf(wires, 0)).toEqual([
      [0, 0, 0, 500, 0],
      [1, 500, 0, 500, 700],
      [1, 9, 9, 9, 90],
      [2, 2, 0, 8, 0],
      [0, 1, 1, 3, 1],
    ]);
    expect([boxesOf(vias, 0), fixed[0]]).toEqual([[[0, 500, 0, 500, 0]], 0]);
  });

  test("take their rules from the LEF or the DEF", async () => {
    const tech = `${TECH} NONDEFAULTRULE far HARDSPACING ; LAYER M1 WIDTH 0.1 ; SPACING 0.4 ; END M1 USEVIA V12 ; END far`;
    const body =
      section("NONDEFAULTRULES", "wide + HARDSPACING + LAYER M2 WIDTH 300 WIREEXT 9 + VIA V12") +
      section("NETS", "x + NONDEFAULTRULE wide", "y", "z + NONDEFAULTRULE far");
    const { netRule, rulePitch } = metalOf(await read(defWith(body), { tech }));
    expect([[...netRule], [...rulePitch]]).toEqual([
      [1, 0, 2],
      [0, 0, 0, 0, 400, 0, 500, 0, 0],
    ]);
  });
});
