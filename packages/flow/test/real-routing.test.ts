import { readFileSync } from "node:fs";
import { evaluate, legalize, optimize, place, route } from "@cellroute/flow";
import { describe, expect, test } from "vitest";
import { enterFolder, expectRefusal, openDef, QUICK, read } from "./workspace.js";

type Change = (text: string) => string;
const same: Change = (text) => text;

function openCase(name: string, changeDef = same, changeLef = same) {
  const textOf = (file: string) => readFileSync(new URL(`cases/${name}/${file}`, import.meta.url), "utf8");
  enterFolder({ "toy.lef": changeLef(textOf("cells.lef")), "toy.def": changeDef(textOf("top.def")) });
  return openDef("toy.def");
}

async function routeCase(name: string, changeDef = same, changeLef = same, options = {}) {
  const result = await route(await openCase(name, changeDef, changeLef), { ...QUICK, output: "out.guide", ...options });
  if (result.format !== "lefdef") throw new Error(`the case was taken for ${result.format}`);
  const { grid, names } = result.tracks;
  const capacityOf = (layer: string) =>
    grid.capacity.tracks.reduce(
      (sum, tracks, node) => sum + (names.layers[node % grid.layers] === layer ? tracks : 0),
      0,
    );
  return { ...result, guides: read("out.guide"), capacityOf, messages: result.warnings.map(({ message }) => message) };
}

const before = (keyword: string, text: string) => (def: string) => def.replace(keyword, `${text}\n${keyword}`);

describe("layers that signals do not use", () => {
  const BACKSIDE = /LAYER back2.*END through\n/s;
  const listedLast: Change = (lef) => before("SITE slot", BACKSIDE.exec(lef)?.[0] ?? "")(lef.replace(BACKSIDE, ""));
  const asCapacitors: Change = (lef) => lef.replaceAll('LEF58_BACKSIDE "BACKSIDE ;"', 'LEF58_TYPE "TYPE MIMCAP ;"');

  test.each([
    ["listed first", same, {}],
    ["listed last", listedLast, {}],
    ["of capacitors", asCapacitors, {}],
    ["under --layers by name", same, { layers: "w2:w4" }],
    ["under --layers by number", same, { layers: "2:4" }],
  ])("%s carry no wire, and do not set the gcell", async (_, change, options) => {
    const { metrics, guides, tracks, messages } = await routeCase("backside-layers", same, change, options);
    expect(metrics).toMatchObject({ valid: true, wirelength: 18, vias: 4 });
    expect([tracks.names.layers, tracks.gcells.xEdges[1], messages]).toEqual([["w1", "w2", "w3", "w4"], 6000, []]);
    expect(guides).not.toContain("back");
  });

  test("may have tracks, pins, special wiring and vias", async () => {
    const plain = await routeCase("backside-layers");
    const power = `TRACKS Y 0 DO 9 STEP 800 LAYER back1 ;
      VIAS 1 ; - up + RECT back1 ( -9 -9 ) ( 9 9 ) + RECT w1 ( -9 -9 ) ( 9 9 ) ; END VIAS
      PINS 1 ; - VDD + NET VDD + SPECIAL + USE POWER + LAYER back2 ( 0 0 ) ( 9 9 ) + FIXED ( 0 0 ) N ; END PINS
      SPECIALNETS 1 ; - VDD + USE POWER + ROUTED back1 400 ( 0 0 ) ( 24000 0 ) up ; END SPECIALNETS`;
    const { guides, messages } = await routeCase("backside-layers", before("NETS 1", power));
    expect([guides, messages.filter((message) => message.includes("back"))]).toEqual([plain.guides, []]);
  });
});

describe("a shape's own spacing", () => {
  test("closes the tracks near a blockage", async () => {
    const { metrics, capacityOf } = await routeCase("blockage-spacing");
    expect([capacityOf("w3"), metrics.valid]).toEqual([0, false]);
  });

  test.each([
    [500, 117],
    [2000, 0],
  ])("is the layer's for a DESIGNRULEWIDTH of %i", async (width, capacity) => {
    const table = "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 1 2.9 ; END w3";
    const { capacityOf } = await routeCase(
      "blockage-spacing",
      (def) => def.replaceAll("SPACING 2900", `DESIGNRULEWIDTH ${width}`),
      (lef) => lef.replace("END w3", table),
    );
    expect(capacityOf("w3")).toBe(capacity);
  });
});

test.each([
  ["WIDTH 200 SPACING 200", 200, 3],
  ["WIDTH 100 SPACING 300", 200, 3],
  ["WIDTH 300", 200, 3],
  ["WIDTH 400 SPACING 300", 200, 5],
  ["WIDTH 100 SPACING 100", 200, 1],
  ["WIDTH 200 SPACING 200", 400, 1],
])("a wire of %s, on tracks %i apart, takes %i", async (wire, step, taken) => {
  const { tracks } = await routeCase("ndr-tracks", (def) =>
    def.replaceAll("WIDTH 200 SPACING 200", wire).replaceAll("STEP 200 LAYER", `STEP ${step} LAYER`),
  );
  expect([...tracks.rules.wireTracks]).toEqual([1, 1, 1, 1, 1, taken, taken, taken]);
});

describe("a layer with no TRACKS", () => {
  test.each([
    ["at all", same],
    ["along its direction", before("PINS 2", "TRACKS Y 100 DO 60 STEP 200 LAYER w4 ;")],
  ])("%s carries no wire", async (_, change) => {
    const { metrics, guides, capacityOf, messages } = await routeCase("layer-without-tracks", change);
    expect([capacityOf("w4"), metrics.valid, guides.includes("w4")]).toEqual([0, false, false]);
    expect(messages).toEqual(['"w4": a routing layer has no TRACKS along its direction, so it carries no wire']);
  });

  test.each([
    ["no layer has any", /TRACKS .*/g, 0],
    ["the others all run one way", /TRACKS X.*/g, 2],
  ])("gets them from its pitch if %s", async (_, tracks, warnings) => {
    const { metrics, guides, messages } = await routeCase("layer-without-tracks", (def) => def.replace(tracks, ""));
    expect([metrics.valid, guides.includes("w4"), messages.length]).toEqual([true, true, warnings]);
  });

  test("opens the lowest layer to wires, if that leaves only one above", async () => {
    const { tracks } = await routeCase("layer-without-tracks", (def) => def.replace(/TRACKS .* w3 ;/, ""));
    expect(tracks.rules).toMatchObject({ lowestLayer: 0, highestLayer: 1 });
  });
});

describe("gcells", () => {
  test("are 15 of the DEF's tracks wide", async () => {
    expect((await routeCase("gcell-from-tracks")).guides).toContain("0 0 24000 6000 w3");
  });

  test("count the tracks of all of a layer's patterns", async () => {
    const doubled: Change = (def) =>
      def.replace(
        /TRACKS (.) (\d+)(.*)/g,
        (line, axis, first, rest) => `${line} TRACKS ${axis} ${Number(first) + 200}${rest}`,
      );
    expect((await routeCase("gcell-from-tracks", doubled)).tracks.gcells.xEdges[1]).toBe(3000);
  });

  test.each([
    ["starts with a sliver", same],
    [
      "starts outside the die",
      (def: string) => def.replace(/(GCELLGRID X.*\n)+/, "GCELLGRID X -1000 DO 7 STEP 3000 ;"),
    ],
    ["covers half of the die", (def: string) => def.replace(/(GCELLGRID X.*\n)+/, "GCELLGRID X 0 DO 3 STEP 3000 ;")],
  ])("are even, from the die's corner, where GCELLGRID %s", async (_, change) => {
    const even = await routeCase("offset-gcellgrid", same, same, { gcell: 3 });
    const { guides, tracks } = await routeCase("offset-gcellgrid", change);
    expect([guides, tracks.gcells]).toEqual([even.guides, even.tracks.gcells]);
    expect(guides).toContain("3000 3000 6000 6000 w1");
  });
});

describe("where LEF and DEF differ in their units, guides", () => {
  test.each([
    [undefined, "0 0 3000 3000 w1", ["guide-units"]],
    ["def", "0 0 3000 3000 w1", []],
    ["lef", "0 0 6000 6000 w1", []],
  ] as const)("in units of %s have %s, and read back", async (guideUnits, box, codes) => {
    const routed = await routeCase("guide-units", same, same, { guideUnits });
    expect(routed.guides).toContain(box);
    const design = await openDef("toy.def");
    const optimized = await optimize(design, { ...QUICK, maxMoves: 0, guide: "moved.guide", guideUnits });
    expect(read("moved.guide")).toContain(box);
    const judged = await evaluate(design, { guide: "out.guide", guideUnits });
    expect(judged.metrics.valid).toBe(true);
    for (const { warnings } of [routed, optimized, judged]) expect(warnings.map(({ code }) => code)).toEqual(codes);
  });

  test("get no warning from a command that has none, and refuse other units", async () => {
    const design = await openCase("guide-units");
    expect([(await optimize(design, QUICK)).warnings, (await evaluate(design)).warnings]).toEqual([[], []]);
    const options: object = { guideUnits: "microns" };
    await expectRefusal(() => route(design, options), "--guide-units is lef or def");
  });
});

test("rules that are not kept get one warning, with its own code", async () => {
  const { warnings } = await routeCase("ndr-tracks", same, (lef) =>
    lef.replace(/END w[234]/g, 'PROPERTY LEF58_X "X ;" ; $&'),
  );
  expect(warnings).toEqual([
    { code: "rule-not-kept", file: "toy.lef", line: 5, message: "not kept: LEF58_X on 3 layers" },
  ]);
});

test.each([place, legalize])("a macro with a strap on its supply pin stays in %o", async (run) => {
  const ram =
    "MACRO RAM CLASS BLOCK ; SIZE 3 BY 3 ; PIN VDD USE POWER ; PORT LAYER w4 ; RECT 1 0 2 3 ; END END VDD END RAM";
  const macros = ["- a RAM + PLACED ( 5000 4000 ) N ;", "- b RAM + PLACED ( 3000 4000 ) N ;"];
  const strap = "SPECIALNETS 1 ; - VDD ( * VDD ) + USE POWER + ROUTED w4 400 ( 4500 0 ) ( * 9000 ) ; END SPECIALNETS";
  const design = await openCase(
    "ndr-tracks",
    before("PINS 2", `COMPONENTS 2 ; ${macros.join("\n")} END COMPONENTS ${strap}`),
    before("END LIBRARY", ram),
  );
  await run(design, { ...QUICK, output: "out.def" });
  expect(macros.map((macro) => read("out.def").includes(macro))).toEqual([false, true]);
});
