import { ObstacleKind, Rail } from "@cellroute/db";
import { describe, expect, test } from "vitest";
import { CELLS, defWith, listBoxes, metalOf, read, section, TECH, TWO_CELLS, warningsOf } from "./sample.js";

const BACKSIDE =
  'LAYER B1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 1 ; WIDTH 0.5 ; PROPERTY LEF58_BACKSIDE "BACKSIDE ;" ; END B1';
const withTable = (entries: string) =>
  `PROPERTYDEFINITIONS LIBRARY LEF58_CELLEDGESPACINGTABLE STRING "CELLEDGESPACINGTABLE ${entries} ;" ; END PROPERTYDEFINITIONS ${TECH}`;
const withEdges = (edges: string) => CELLS.replace("SITE core ;", `SITE core ; PROPERTY LEF58_EDGETYPE "${edges}" ;`);

describe("edge spacing", () => {
  test("has its types, length and options", async () => {
    const tech = withTable("EDGETYPE a b 0.4 # wide\n EDGETYPE a EXCEPTABUTTED a EXACT 0.2 EDGETYPE b b SOFT 0.1");
    expect((await read(defWith(TWO_CELLS), { tech })).layout.edgeSpacings).toEqual([
      { types: ["a", "b"], spacing: 400, isExact: false, mayAbut: false, isSoft: false },
      { types: ["a", "a"], spacing: 200, isExact: true, mayAbut: true, isSoft: false },
      { types: ["b", "b"], spacing: 100, isExact: false, mayAbut: false, isSoft: true },
    ]);
  });

  test.each([
    ["EDGETYPE LEFT a ;", ["left a 0 2000", "right DEFAULT 0 2000"]],
    ["EDGETYPE BOTH a ;", ["left a 0 2000", "right a 0 2000"]],
    ["EDGETYPE LEFT other ; EDGETYPE RIGHT a HALFROW 2 ;", ["right a 1000 2000"]],
    ["edgetype left a cellrow 1 ; EDGETYPE RIGHT other ;", ["left a 0 2000"]],
  ])("concerns the edges of %s", async (text, expected) => {
    const files = { tech: withTable("EDGETYPE a DEFAULT 0.4"), cells: withEdges(text) };
    const [edges = []] = (await read(defWith(TWO_CELLS), files)).layout.masters.edges ?? [];
    expect(edges.map(({ side, type, bottom, top }) => `${side} ${type} ${bottom} ${top}`)).toEqual(expected);
  });

  test("that is malformed is left out, with a warning", async () => {
    const files = { tech: withTable("EDGETYPE a 0.4"), cells: withEdges("EDGETYPE MIDDLE a ;") };
    expect(await warningsOf(defWith(""), files)).toEqual([
      expect.stringContaining("is not two types and a length"),
      expect.stringContaining("an EDGETYPE needs a side and a type"),
    ]);
  });
});

test("a macro's outline is its OVERLAP obstructions, from its origin, with no part twice", async () => {
  const tech = `${TECH} LAYER OV TYPE OVERLAP ; END OV`;
  const cells = CELLS.replace("END RAM", "ORIGIN 1 0 ; OBS LAYER OV ; RECT -1 0 3 2 ; RECT -1 0 1 6 ; END END RAM");
  const { layout } = await read(defWith(section("COMPONENTS", "m RAM", "a INV")), { tech, cells });
  expect(layout.masters.outline).toEqual([
    [
      { left: 0, bottom: 0, right: 4000, top: 2000 },
      { left: 0, bottom: 2000, right: 2000, top: 6000 },
    ],
    [],
  ]);
});

test("a halo goes with a macro that may move, and is a blockage round one that may not", async () => {
  const body = section(
    "COMPONENTS",
    "m RAM + PLACED ( 0 0 ) N + HALO SOFT 1 2 3 4",
    "f RAM + FIXED ( 5000 100 ) FN + HALO 10 20 30 40",
  );
  const { halos, blockages } = (await read(defWith(body))).layout;
  expect(halos).toEqual([{ cell: 0, hard: false, left: 1, bottom: 2, right: 3, top: 4 }]);
  expect(blockages).toEqual([{ left: 4970, bottom: 80, right: 9010, top: 6140, hard: true, density: 0 }]);
});

test("the narrowest filler and cell are those of the library, used or not", async () => {
  const narrowestOf = async (cells: string) => (await read(defWith(""), { cells })).layout.narrowest;
  expect(await narrowestOf(CELLS)).toEqual({ filler: 200, cell: 200 });
  expect(await narrowestOf(CELLS.replace(/MACRO FILL.*/, ""))).toEqual({ filler: undefined, cell: 600 });
});

test("each obstacle has its kind", async () => {
  const body =
    section("BLOCKAGES", "LAYER M1 RECT ( 0 0 ) ( 9 9 )") +
    section("FILLS", "LAYER M1 RECT ( 0 0 ) ( 9 9 )") +
    section("SPECIALNETS", "VSS + ROUTED M1 200 ( 0 0 ) ( 900 * ) V12") +
    section("NETS", "n + FIXED M1 ( 0 0 ) ( 900 * )");
  const { Blockage, ViaOrFill, SpecialWire, FixedWiring } = ObstacleKind;
  expect(metalOf(await read(defWith(body))).obstacleKind).toEqual(
    Uint8Array.of(Blockage, ViaOrFill, SpecialWire, ViaOrFill, ViaOrFill, FixedWiring),
  );
});

test.each([
  ["+ FIXED M2 ( 0 0 ) ( * 900 ) + NONDEFAULTRULE wide", 150, 250],
  ["+ FIXED M2 TAPERRULE wide ( 0 0 ) ( * 900 )", 150, 250],
  ["+ NONDEFAULTRULE wide + FIXED M2 TAPER ( 0 0 ) ( * 900 )", 50, undefined],
])("fixed wiring has the width and spacing of its rule: %s", async (options, half, spacing) => {
  const body = section("NONDEFAULTRULES", "wide + LAYER M2 WIDTH 300 SPACING 250") + section("NETS", `n ${options}`);
  const { obstacles } = metalOf(await read(defWith(body)));
  expect([listBoxes(obstacles).at(-1), obstacles.spacing?.at(-1)]).toEqual([
    [1, -half, -half, half, 900 + half],
    spacing,
  ]);
});

test("a rail on the backside says which way up a cell stands, and is no metal of the design", async () => {
  const cells = CELLS.replace("LAYER M1 ; RECT 0 -0.1", "LAYER B1 ; RECT 0 -0.1");
  const { masters, pins } = (await read(defWith(TWO_CELLS), { tech: `${BACKSIDE} ${TECH}`, cells })).layout;
  expect([masters.bottomRail[0], [...pins.metal.layer]]).toEqual([Rail.Ground, [0, 0]]);
});

describe("a placed macro", () => {
  const pin = (use: string, layer: string) => `PIN VDD ${use} PORT LAYER ${layer} ; RECT 0 0 1 6 ; END END VDD END RAM`;
  const POWER = pin("USE POWER ;", "M2");
  test.each([
    ["under a strap", POWER, "N", "M2 200 ( 2500 0 ) ( * 8000 )", 1],
    ["that a strap abuts", POWER, "N", "M2 200 ( 3100 0 ) ( * 8000 )", 1],
    ["with a via on its pin", POWER, "N", "M1 0 ( 2500 3000 ) V12", 1],
    ["that is flipped onto a strap", POWER, "FN", "M2 200 ( 5500 0 ) ( * 8000 )", 1],
    ["whose pin has no USE", pin("", "M2"), "N", "M2 200 ( 2500 0 ) ( * 8000 )", 1],
    ["that is wired on the backside", pin("USE POWER ;", "B1"), "N", "B1 200 ( 0 3000 ) ( 9000 * )", 1],
    ["that is flipped off a strap", POWER, "FN", "M2 200 ( 2500 0 ) ( * 8000 )", 0],
    ["under a strap of another layer", POWER, "N", "M3 200 ( 0 3000 ) ( 9000 * )", 0],
  ])("%s is anchored if its pin is reached", async (_, supply, orientation, wiring, anchored) => {
    const body =
      section("COMPONENTS", `m RAM + PLACED ( 2000 1000 ) ${orientation}`, "far RAM + PLACED ( 20000 1000 ) N") +
      section("SPECIALNETS", `VDD ( * VDD ) + USE POWER + ROUTED ${wiring}`);
    const { layout } = await read(defWith(body), { tech: TECH + BACKSIDE, cells: CELLS.replace("END RAM", supply) });
    expect(layout.cellAnchored).toEqual(Uint8Array.of(anchored, 0));
  });
});
