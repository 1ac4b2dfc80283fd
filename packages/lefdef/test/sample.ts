import { buffer } from "node:stream/consumers";
import type { Boxes, Shapes } from "@cellroute/db";
import { type DefDesign, type ReadDesignOptions, readDesign, type Warning } from "../src/index.js";

export const TECH = `VERSION 5.8 ;
UNITS DATABASE MICRONS 2000 ; END UNITS
LAYER poly TYPE MASTERSLICE ; END poly
LAYER M1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.2 ; WIDTH 0.1 ; SPACING 0.1 ; END M1
LAYER V1 TYPE CUT ; END V1
LAYER M2 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 0.2 ; WIDTH 0.1 ; SPACING 0.1 ; END M2
LAYER M3 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.4 ; WIDTH 0.2 ; SPACING 0.2 ; END M3
VIA V12 DEFAULT LAYER M1 ; RECT -0.1 -0.05 0.1 0.05 ; LAYER V1 ; RECT 0 0 0 0 ; LAYER M2 ; RECT -0.05 -0.1 0.05 0.1 ; END V12
SITE core CLASS CORE ; SIZE 0.2 BY 2 ; END core
`;

export const CELLS = `MACRO INV CLASS CORE ; SIZE 0.6 BY 2 ; SYMMETRY X Y ; SITE core ;
  PIN A DIRECTION INPUT ; PORT LAYER M1 ; RECT 0.1 0.4 0.2 0.8 ; END END A
  PIN Y DIRECTION OUTPUT TRISTATE ; PORT LAYER M1 ; RECT 0.4 0.4 0.5 1.6 ; END END Y
  PIN VSS USE GROUND ; PORT LAYER M1 ; RECT 0 -0.1 0.6 0.1 ; END END VSS
END INV
MACRO FILL CLASS CORE SPACER ; SIZE 0.2 BY 2 ; PIN VSS USE GROUND ; END VSS END FILL
MACRO RAM CLASS BLOCK ; SIZE 4 BY 6 ; PIN D[0] PORT LAYER M3 ; RECT 0 1 0.2 1.2 ; END END D[0] END RAM
END LIBRARY
`;

/** A DEF whose `body` starts on line 5. */
export const defWith = (body: string, die = "( 0 0 ) ( 10000 8000 )") =>
  `VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\nDIEAREA ${die} ;\n${body}\nEND DESIGN\n`;

/** With each item on a line of its own, after the count. */
export const section = (name: string, ...items: string[]) =>
  `${name} ${items.length} ;\n${items.map((item) => `- ${item} ;\n`).join("")}END ${name}\n`;

export const TWO_CELLS = section("COMPONENTS", "a INV + PLACED ( 0 0 ) N", "b INV + PLACED ( 2000 0 ) N");

/** Some of every section. */
export const FULL_DEF = defWith(
  `HISTORY made by "hand # and machine ;
PROPERTYDEFINITIONS COMPONENT note STRING ; END PROPERTYDEFINITIONS
ROW r0 core 0 0 N DO 50 BY 1 STEP 200 0 ;
ROW r1 core 0 2000 FS DO 50 BY 1 STEP 200 0 ;
TRACKS X 100 DO 50 STEP 200 LAYER M1 M2 ;
TRACKS Y 100 DO 40 STEP 200 LAYER M1 M2 M3 ;
GCELLGRID X 0 DO 5 STEP 2000 ;
GCELLGRID Y 0 DO 4 STEP 2000 ;
${section("VIAS", "big + RECT M1 ( -90 -90 ) ( 90 90 ) + RECT M2 ( -90 -90 ) ( 90 90 )")}
${section("NONDEFAULTRULES", "wide + LAYER M2 WIDTH 300")}
${section("REGIONS", "left ( 0 0 ) ( 5000 4000 ) + TYPE FENCE")}
COMPONENTS 5 ;
- a INV + SOURCE NETLIST + PLACED ( 0 0 ) N + PROPERTY note "x ; y" ; # the first
- f FILL + PLACED ( 600 0 ) N ;
- b\\[0\\] INV # the second
    + PLACED ( 2000 0 ) N ;
- c INV + PLACED ( 6000 2000 ) FS;
- mem RAM + FIXED ( 6000 4000 ) E + HALO 10 20 30 40 ;
END COMPONENTS
${section("PINS", "in + NET in + DIRECTION INPUT + PORT + LAYER M2 ( -50 0 ) ( 50 200 ) + PLACED ( 500 0 ) N")}
${section("BLOCKAGES", "LAYER M3 POLYGON ( 0 0 ) ( 900 0 ) ( * 900 ) ( 0 * )", "PLACEMENT RECT ( 9000 0 ) ( 10000 2000 )")}
${section("SPECIALNETS", "VSS ( a VSS ) ( f VSS ) + USE GROUND + ROUTED M1 200 + SHAPE FOLLOWPIN ( 0 0 ) ( 10000 * ) big")}
NETS 3 ;
- in ( PIN in ) ( a A ) + ROUTED M2 ( 500 100 ) ( * 500 ) V12 + USE SIGNAL ;
- mid ( a Y ) ( b\\[0\\] A ) + NONDEFAULTRULE wide
  + ROUTED M1 ( 450 500 ) ( 2150 * )
    NEW M2 ( 450 500 ) ( * 900 ) ;
- out ( c Y ) ( mem D[0] ) + FIXED M2 ( 6450 3000 ) ( * 5000 ) ;
END NETS
${section("GROUPS", "g a f b* + REGION left")}`,
  "( 0 0 ) ( 12000 8000 )",
);

type Text = string | Uint8Array;
export interface Files extends ReadDesignOptions {
  readonly tech?: Text;
  readonly cells?: Text;
}

export function read(def: Text, { tech = TECH, cells = CELLS, ...options }: Files = {}): Promise<DefDesign> {
  const named = (file: string, text: Text) => ({ file, source: Buffer.from(text) });
  return readDesign({ lef: [named("tech.lef", tech), named("cells.lef", cells)], def: named("top.def", def) }, options);
}

export async function warningsOf(def: string, files: Files = {}): Promise<string[]> {
  const warnings: Warning[] = [];
  await read(def, { ...files, onWarning: (warning) => warnings.push(warning) });
  return warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`);
}

export const textOf = async (chunks: AsyncIterable<Uint8Array>) => String(await buffer(chunks));

/** All of a design but its text. */
export const modelOf = ({ source: _, ...model }: DefDesign) => model;

/** As `[layer, left, bottom, right, top]`. */
export const listBoxes = ({ layer, box }: Boxes) =>
  Array.from(layer, (own, i) => [own, ...box.slice(4 * i, 4 * i + 4)]);
export const boxesOf = (shapes: Shapes, owner: number) =>
  listBoxes(shapes).slice(shapes.start[owner], shapes.start[owner + 1]);

export const metalOf = ({ layout }: DefDesign) => layout.metal as NonNullable<typeof layout.metal>;

/** By net: its pins, as `cell/pin`. */
export const netsOf = ({ names, netlist }: DefDesign) =>
  Object.fromEntries(
    names.nets.map((name, net) => {
      const pins = Array.from(
        netlist.pinCell,
        (cell, pin) => `${names.cells[cell]}/${names.libraryPins[netlist.pinLibraryPin[pin]]}`,
      );
      return [name, pins.slice(netlist.pinStart[net], netlist.pinStart[net + 1])];
    }),
  );
