// Holds the table of statements in docs/lefdef.md and the readers together.
import { readFileSync } from "node:fs";
import { MasterKind } from "@cellroute/db";
import { describe, expect, test } from "vitest";
import type { Warning } from "../src/index.js";
import { PASSED_OVER, type Scope } from "../src/passed-over.js";
import { CELLS, defWith, read, section, TECH } from "./sample.js";

interface Texts {
  readonly tech?: string;
  readonly cells?: string;
  readonly body?: string;
}

const ONE_CELL = section("COMPONENTS", "a INV");

async function notKeptIn({ tech = TECH, cells = CELLS, body = ONE_CELL }: Texts): Promise<Warning[]> {
  const warnings: Warning[] = [];
  await read(defWith(body), { tech, cells, onWarning: (warning) => warnings.push(warning) });
  return warnings.filter(({ code }) => code === "rule-not-kept");
}

const messageOf = async (texts: Texts) => (await notKeptIn(texts)).map(({ message }) => message).join();

/** Where a made-up value will not do. */
const WHOLE_IN_LIBRARY: Record<string, string> = {
  VIARULE: "VIARULE r GENERATE LAYER M1 ; END r",
  SPACING: "SPACING SAMENET M1 M1 0.1 ; END SPACING",
  BEGINEXT: 'BEGINEXT "tag" ENDEXT',
  ARRAY: "ARRAY a END a",
};
const isProperty = (word: string) => word.startsWith("LEF58_");
const statement = (word: string) => (isProperty(word) ? `PROPERTY ${word} "X 1 ;" ;` : `${word} 1 ;`);
const option = (word: string) => (isProperty(word) ? `+ PROPERTY ${word} "X 1 ;"` : `+ ${word} 1`);
const inTech = (end: string) => (word: string) => ({ tech: TECH.replace(end, `${statement(word)} ${end}`) });
const inCells = (end: string) => (word: string) => ({ cells: CELLS.replace(end, `${statement(word)} ${end}`) });
const inSection = (name: string, item: string) => (word: string) => ({
  body: section(name, `${item} ${option(word)}`),
});

const inInv = (text: string) => ({ cells: CELLS.replace("END INV", `${text} END INV`) });

function inLibrary(word: string): Texts {
  const property = `PROPERTYDEFINITIONS LIBRARY ${word} STRING "X 1 ;" ; END PROPERTYDEFINITIONS`;
  return { tech: TECH + (isProperty(word) ? property : (WHOLE_IN_LIBRARY[word] ?? statement(word))) };
}

const inFloorplan = (word: string) =>
  word === "CANPLACE" ? { body: "CANPLACE core 0 0 N DO 1 BY 1 STEP 0 0 ;" } : inSection("GROUPS", "g")(word);

/** By the table's rows: the scope, and the ways to put a statement there. */
const ROWS: Record<string, [Scope, ...((word: string) => Texts)[]]> = {
  Library: ["library", inLibrary],
  "Routing layer": ["routingLayer", inTech("END M2")],
  "Cut layer": ["cutLayer", inTech("END V1")],
  "Implant or masterslice layer": ["implantLayer", inTech("END poly")],
  Site: ["site", inTech("END core")],
  Via: ["via", inTech("END V12"), inSection("VIAS", "v")],
  "Non-default rule": ["rule", inSection("NONDEFAULTRULES", "r")],
  Macro: ["macro", (word) => inInv(word === "DENSITY" ? "DENSITY LAYER M1 ; END" : statement(word))],
  "Pin or obstruction": ["pin", inCells("END A"), inCells("END END A"), inSection("PINS", "p")],
  Floorplan: ["floorplan", inFloorplan],
  Component: ["component", inSection("COMPONENTS", "a INV")],
  "Blockage or fill": ["blockage", inSection("BLOCKAGES", "LAYER M1"), inSection("FILLS", "LAYER M1")],
  "Net or special net": ["net", inSection("NETS", "n")],
};

const page = readFileSync(new URL("../../../docs/lefdef.md", import.meta.url), "utf8");
const table = (/^\| On .*\n.*\n((?:\|.*\n)+)/m.exec(page)?.[1] ?? "")
  .trim()
  .split("\n")
  .map((line) => {
    const [, name, ...columns] = line.split("|");
    const [kept, passed, counted] = columns.map((text) => [...text.matchAll(/`(.+?)`/g)].map(([, word]) => word));
    return { name: name.trim(), kept, passed, counted };
  });

const ALL_KEPT = {
  tech: `${TECH} MANUFACTURINGGRID 0.005 ;
    PROPERTYDEFINITIONS LAYER LEF58_SPACING STRING ; LIBRARY mine STRING "x" ;
      LIBRARY LEF58_CELLEDGESPACINGTABLE STRING "CELLEDGESPACINGTABLE EDGETYPE e e 0.2 ;" ; END PROPERTYDEFINITIONS
    LAYER M4 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 1 ; OFFSET 0 ; WIDTH 0.5 ; AREA 1 ; SPACING 0.5 ;
      SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.5 ; PROPERTY mine 3 LEF58_TYPE "TYPE POLYROUTING ;" ; END M4
    LAYER B1 TYPE ROUTING ; PROPERTY LEF58_BACKSIDE "BACKSIDE ;" LEF58_SPACING "X ;" ; END B1
    SITE two CLASS CORE ; SYMMETRY Y ; SIZE 0.2 BY 4 ; ROWPATTERN core N core FS ; END two
    VIA made VIARULE r ; LAYERS M1 V1 M2 ; CUTSIZE 1 1 ; CUTSPACING 1 1 ; ENCLOSURE 0 0 0 0 ; ROWCOL 1 1 ;
      ORIGIN 0 0 ; OFFSET 0 0 0 0 ; END made
    VIA drawn LAYER M1 ; RECT 0 0 1 1 ; POLYGON 0 0 0 1 1 1 ; END drawn`,
  cells: `MACRO CAP CLASS CORE SPACER ; SIZE 1 BY 2 ; ORIGIN 0 0 ; SYMMETRY X ; SITE core ;
      PROPERTY LEF58_CLASS "CLASS ENDCAP TOPEDGE ;" LEF58_EDGETYPE "EDGETYPE LEFT e ;" ;
      OBS LAYER M1 EXCEPTPGNET DESIGNRULEWIDTH 1 ; WIDTH 1 ; PATH 0 0 1 0 ; VIA ITERATE 0 0 V12 DO 1 BY 1 STEP 0 0 ; END END CAP
    ${CELLS.replace("PIN A ", "PIN A USE SIGNAL ; MUSTJOIN Y ; ")}`,
  body: `ROW r core 0 0 N DO 50 BY 1 ; CANNOTOCCUPY core 400 0 N DO 3 BY 2 STEP 200 2000 ;
    TRACKS X 0 DO 9 STEP 200 MASK 1 ; GCELLGRID X 0 DO 2 STEP 3000 ;
    ${section("NONDEFAULTRULES", "wide + LAYER M2 WIDTH 300 SPACING 200")}
    ${section("REGIONS", "f ( 0 0 ) ( 9 9 ) + TYPE FENCE", "g ( 0 0 ) ( 9 9 ) + TYPE GUIDE")}
    ${section(
      "COMPONENTS",
      "cap CAP + PLACED ( 0 0 ) N",
      "a INV + UNPLACED + REGION ( 0 0 ) ( 900 2000 )",
      "b INV + REGION ( 0 0 ) ( 900 2000 )",
      "c INV",
      "m RAM + FIXED ( 0 2000 ) N + HALO 1 1 1 1",
      "k RAM + COVER ( 5000 2000 ) N",
    )}
    ${section("PINS", "p + NET s + SPECIAL + DIRECTION INPUT + PORT + LAYER M2 SPACING 9 ( 0 0 ) ( 9 9 )")}
    ${section(
      "BLOCKAGES",
      "PLACEMENT + SOFT + COMPONENT m RECT ( 0 0 ) ( 9 9 )",
      "PLACEMENT + PARTIAL 50 RECT ( 0 0 ) ( 9 9 )",
      "LAYER V1 + SLOTS + SPACING 1 RECT ( 0 0 ) ( 9 9 )",
      "LAYER M1 + FILLS + DESIGNRULEWIDTH 1 RECT ( 0 0 ) ( 9 9 )",
    )}
    ${section("SPECIALNETS", "s + USE GROUND + SHIELD n M2 9 + SHAPE STRIPE + MASK 1 ( 0 0 ) ( 0 9 )")}
    ${section(
      "NETS",
      "n + NONDEFAULTRULE wide + PATTERN STEINER + ROUTED M1 TAPER STYLE 1 ( 0 0 ) ( 9 0 ) + SUBNET u FIXED M2 TAPERRULE wide ( 0 0 ) ( 0 9 )",
      "MUSTJOIN ( a A ) + COVER M1 ( 0 0 ) ( 9 0 )",
    )}
    ${section("GROUPS", "g c + REGION ( 0 0 ) ( 5000 2000 )")}`,
};

test("the table has a row for each scope", () => {
  expect(table.map(({ name }) => ROWS[name][0])).toEqual(Object.keys(PASSED_OVER));
});

describe.each(table)("on a $name", ({ name, passed, counted }) => {
  const [scope, ...ways] = ROWS[name];

  test("what the table passes over is what the reader does, with no warning", async () => {
    expect(passed.join(" ")).toBe(PASSED_OVER[scope]);
    for (const word of passed)
      for (const put of ways) expect(await messageOf(put(word.replaceAll("*", ""))), word).toBe("");
  });

  // A statement that is unknown at the top of a file is an error.
  test.each([...counted, "LEF58_UNHEARDOF", ...(scope === "library" ? [] : ["UNHEARDOF"])])(
    "%s is counted",
    async (word) => {
      for (const put of ways)
        expect(await messageOf(put(word))).toMatch(new RegExp(`^not kept: (\\w+ )?${word} on 1 [a-z ]+$`));
    },
  );
});

test("what the table keeps gets no warning", async () => {
  const words = new Set([ALL_KEPT.tech, ALL_KEPT.cells, defWith(ALL_KEPT.body)].join(" ").split(/\s+/));
  expect(table.flatMap(({ kept }) => kept).filter((word) => !words.has(word))).toEqual([]);
  expect(await messageOf(ALL_KEPT)).toBe("");
});

test("closed sites are blockages, corners are regions, and an end cap by its property stays", async () => {
  const { layout } = await read(defWith(ALL_KEPT.body), ALL_KEPT);
  const closed = [0, 2000].map((bottom) => ({
    left: 400,
    bottom,
    right: 1000,
    top: bottom + 2000,
    hard: true,
    density: 0,
  }));
  expect(layout.blockages).toEqual(expect.arrayContaining(closed));
  const regionOf = (right: number) => ({ kind: "inside", rects: [{ left: 0, bottom: 0, right, top: 2000 }] });
  expect([1, 2, 3].map((cell) => layout.regions[layout.cellRegion[cell]])).toEqual([900, 900, 5000].map(regionOf));
  expect([layout.regions.length, layout.masters.kind[0], layout.cellAnchored?.[0]]).toEqual([4, MasterKind.Core, 1]);
});

test.each<[string, Texts]>([
  [
    "LEF58_TYPE PADMETAL on 1 layer",
    { tech: TECH.replace("END M3", 'PROPERTY LEF58_TYPE "TYPE PADMETAL ;" ; END M3') },
  ],
  ["LEF_CDN_SPACING on 1 layer", { tech: TECH.replace("END M3", 'PROPERTY LEF_CDN_SPACING "X ;" ; END M3') }],
  ["SIDEWAYS on 1 layer", { tech: TECH.replace("END M3", "SPACING 1 SIDEWAYS ; END M3") }],
  ["TYPE GLASS on 1 layer", { tech: `${TECH} LAYER g TYPE GLASS ; END g` }],
  ["implant WIDTH on 1 layer", { tech: `${TECH} LAYER vt TYPE IMPLANT ; WIDTH 1 ; END vt` }],
  ["TWIST on 1 rule", { tech: `${TECH} NONDEFAULTRULE r LAYER M1 TWIST 1 ; END M1 END r` }],
  ["a second SITE on 1 macro", inInv("SITE other ;")],
  ["a SITE pattern on 1 macro", inInv("SITE core 0 0 N DO 3 BY 1 STEP 0.2 0 ;")],
  ["CLASS GADGET on 1 macro", inInv("CLASS GADGET ;")],
  ["SOMEHOW on 1 macro", inInv("OBS LAYER M1 SOMEHOW ; END")],
  ["EDGETYPE TOP on 1 macro", { tech: ALL_KEPT.tech, ...inInv('PROPERTY LEF58_EDGETYPE "EDGETYPE TOP e ;" ;') }],
  [
    "a backside signal pin on 1 macro",
    { tech: ALL_KEPT.tech, ...inInv("PIN B PORT LAYER B1 ; RECT 0 0 1 1 ; END END B") },
  ],
  ["a cut LAYER on 1 blockage", { body: section("BLOCKAGES", "LAYER V1 RECT ( 0 0 ) ( 9 9 )") }],
  ["SUBNET NONDEFAULTRULE on 1 net", { body: section("NETS", "n + SUBNET s NONDEFAULTRULE r") }],
  ["STYLE on 1 net", { body: section("SPECIALNETS", "s + ROUTED M1 9 + STYLE 1 ( 0 0 ) ( 9 0 )") }],
])("%s is not kept", async (what, texts) => {
  expect(await messageOf(texts)).toBe(`not kept: ${what}`);
});

test("one warning counts the items of all files, each once, and no macro that is not used", async () => {
  const rule = 'PROPERTY LEF58_X "X ;" ;';
  const warnings = await notKeptIn({
    tech: TECH.replace(/END M\d/g, `${rule} ${rule} $&`),
    cells: CELLS.replace(/END (INV|RAM)/g, "FIXEDMASK ; $&"),
    body: section("COMPONENTS", "a INV", "b INV") + section("NETS", "m + SHIELDNET a + SHIELDNET b", "n + SHIELDNET a"),
  });
  const message = "not kept: LEF58_X on 3 layers, FIXEDMASK on 1 macro, SHIELDNET on 2 nets";
  expect(warnings).toEqual([{ code: "rule-not-kept", file: "tech.lef", line: 4, message }]);
});

test("a no-break space is named as the cause", async () => {
  await expect(read(defWith("NETS 1 ;\n-\u00a0n ; END NETS"))).rejects.toThrow("has a no-break space");
});
