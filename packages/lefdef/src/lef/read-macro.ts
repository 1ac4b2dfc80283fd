import { Symmetry } from "@cellroute/db";
import type { Lexer } from "../lexer.js";
import { readProperties, readWords } from "../read-properties.js";
import { GeometryReader } from "./geometry.js";
import {
  type LefFile,
  type LefMacro,
  type LefPin,
  type LefShape,
  passOver,
  readBlock,
  startDefinition,
} from "./library.js";
import { readEdgeTypes } from "./read-edge-rules.js";

const SYMMETRIES = new Map<string, number>(Object.entries(Symmetry));

/** `width BY height`. */
export function readSize(lexer: Lexer): [number, number] {
  const width = lexer.number("the width");
  lexer.expect("BY");
  const height = lexer.number("the height");
  if (width < 0 || height < 0) lexer.fail(`a size of ${width} by ${height} is below 0`);
  if (!lexer.is(";")) lexer.unexpected('";"');
  return [width, height];
}

export function readSymmetry(lexer: Lexer): number {
  let symmetry = 0;
  while (!lexer.is(";")) symmetry |= SYMMETRIES.get(lexer.keyword('";"')) ?? 0;
  return symmetry;
}

/** Up to an `END` that has no name after it. */
function readGeometry(lef: LefFile, macro: LefMacro, shapes: LefShape[]): void {
  const { lexer } = lef;
  const geometry = new GeometryReader(lef, shapes, macro, "pin");
  while (!lexer.accept("END")) if (!lexer.accept(";")) geometry.read(lexer.keyword("END"));
}

/** A pin that is given again gains the new ports. */
function readPin(lef: LefFile, macro: LefMacro): void {
  const { pins } = macro;
  const { lexer } = lef;
  const name = lexer.name("the name of a pin");
  const pin: LefPin = pins.get(name) ?? { name, use: "SIGNAL", drives: false, shapes: [] };
  pins.set(name, pin);
  readBlock(lexer, name, (keyword) => {
    if (keyword === "PORT") return readGeometry(lef, macro, pin.shapes);
    if (keyword === "USE") pin.use = lexer.keyword("the pin's use");
    else if (keyword === "MUSTJOIN") pin.mustJoin = lexer.name("the name of a pin");
    else if (keyword === "DIRECTION") pin.drives = lexer.is("OUTPUT");
    else passOver(macro, "pin", keyword);
    lexer.skipStatement();
  });
}

function readClass(lexer: Lexer): string {
  const main = lexer.keyword("the macro's class");
  return lexer.is(";") ? main : `${main} ${lexer.keyword('";"')}`;
}

function skipDensity(lexer: Lexer): void {
  while (!lexer.accept("END")) lexer.skipStatement();
}

function readRule(macro: LefMacro, rule: string, name: string): void {
  if (rule === "LEF58_EDGETYPE") macro.edges.push(...readEdgeTypes(macro.lexer));
  else if (rule === "LEF58_CLASS" && readWords(macro.lexer).includes("ENDCAP")) macro.isEndCap = true;
  else macro.notKept.add(name);
}

/** A gate array's macro may name several sites, each with a pattern. */
function readSite(macro: LefMacro): void {
  const site = macro.lexer.name("a site's name");
  macro.site ??= site;
  if (site !== macro.site) macro.notKept.add("a second SITE");
  else if (macro.lexer.isNumber) macro.notKept.add("a SITE pattern");
}

export function readMacro(lef: LefFile): LefMacro {
  const { lexer } = lef;
  const macro: LefMacro = {
    ...startDefinition(lexer, "macro"),
    class: "CORE",
    origin: [0, 0],
    symmetry: 0,
    pins: new Map(),
    obstructions: [],
    edges: [],
  };
  readBlock(lexer, macro.name, (keyword) => {
    if (keyword === "PIN") return readPin(lef, macro);
    if (keyword === "OBS") return readGeometry(lef, macro, macro.obstructions);
    if (keyword === "DENSITY") return skipDensity(lexer);
    if (keyword === "TIMING") return lexer.skipBlock("TIMING");
    if (keyword === "CLASS") macro.class = readClass(lexer);
    else if (keyword === "SIZE") [macro.width, macro.height] = readSize(lexer);
    else if (keyword === "SITE") readSite(macro);
    else if (keyword === "SYMMETRY") macro.symmetry |= readSymmetry(lexer);
    else if (keyword === "PROPERTY") readProperties(lexer, (rule, name) => readRule(macro, rule, name));
    else if (keyword === "ORIGIN") {
      lexer.accept("(");
      macro.origin = [lexer.number("x"), lexer.number("y")];
    } else passOver(macro, "macro", keyword);
    lexer.skipStatement();
  });
  if (!/^(CORE|BLOCK|PAD|ENDCAP|COVER|RING)\b/.test(macro.class)) macro.notKept.add(`CLASS ${macro.class}`);
  return macro;
}
