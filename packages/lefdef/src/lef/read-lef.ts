import { quote } from "@cellroute/text";
import { checkShapeCount } from "../box-list.js";
import { GeneratedVia } from "../generated-via.js";
import type { Lexer } from "../lexer.js";
import { FILE_LIMITS } from "../limits.js";
import { isPassedOver } from "../passed-over.js";
import { readProperties, ruleNamed } from "../read-properties.js";
import { GeometryReader } from "./geometry.js";
import {
  countNotKept,
  type LefFile,
  type LefSite,
  type LefVia,
  passOver,
  readBlock,
  readQuantity,
  startDefinition,
  type WireRule,
  warnLeftOut,
} from "./library.js";
import { readEdgeSpacings } from "./read-edge-rules.js";
import { readLayer } from "./read-layer.js";
import { readMacro, readSize, readSymmetry } from "./read-macro.js";

/** Sections that say nothing about placement or global routing, and end with their own keyword. */
const UNUSED_SECTIONS = ["SPACING", "NOISETABLE", "CORRECTIONTABLE", "IRDROP"];

const UNUSED_STATEMENTS = [
  ...["VERSION", "BUSBITCHARS", "DIVIDERCHAR", "NAMESCASESENSITIVE", "FIXEDMASK"],
  ...["USEMINSPACING", "CLEARANCEMEASURE", "MAXVIASTACK", "NOWIREEXTENSIONATPIN", "MINFEATURE", "DIELECTRIC"],
];
/** Statements on antennas and noise that older versions have. */
const OBSOLETE_STATEMENT = /ANTENNA|NOISE|^EDGERATE/;

const NOT_KEPT = ["MAXVIASTACK", "FIXEDMASK", "ARRAY"];

export function readLef(lexer: Lexer): LefFile {
  const lef: LefFile = {
    lexer,
    shapeCount: 0,
    layers: [],
    sites: [],
    vias: [],
    macros: [],
    rules: new Map(),
    edgeSpacings: [],
  };
  let hasEnded = false;
  while (!lexer.isAtEnd) {
    if (lexer.accept(";")) continue;
    const word = lexer.name("a statement");
    const keyword = word.toUpperCase();
    if (NOT_KEPT.includes(keyword)) lexer.notKept.add(keyword, "library", { file: lexer.file, line: lexer.lastLine });
    if (keyword === "END") {
      // Files that were joined end to end have an END LIBRARY in the middle.
      lexer.expect("LIBRARY");
      hasEnded = true;
    } else if (keyword === "LAYER") lef.layers.push(readLayer(lexer));
    else if (keyword === "SITE") lef.sites.push(readSite(lexer));
    else if (keyword === "VIA") lef.vias.push(readVia(lef));
    else if (keyword === "MACRO") lef.macros.push(readMacro(lef));
    else if (keyword === "UNITS") readUnits(lexer, lef);
    else if (keyword === "MANUFACTURINGGRID") readManufacturingGrid(lexer, lef);
    else if (keyword === "PROPERTYDEFINITIONS") readPropertyDefinitions(lef);
    else if (keyword === "PROPERTY") {
      readProperties(lexer, (rule, name) => readLibraryRule(lef, rule, name));
      lexer.expect(";");
    } else if (keyword === "NONDEFAULTRULE") readRule(lexer, lef);
    else if (keyword === "VIARULE" || keyword === "ARRAY") lexer.skipBlock(lexer.name(`the name of a ${keyword}`));
    else if (UNUSED_SECTIONS.includes(keyword)) lexer.skipBlock(keyword);
    else if (keyword === "BEGINEXT") lexer.skipExtension();
    else if (keyword === "DESIGN") lexer.fail("this is a DEF, not a LEF");
    else if (UNUSED_STATEMENTS.includes(keyword) || OBSOLETE_STATEMENT.test(keyword)) lexer.skipStatement();
    else if (!hasEnded) lexer.fail(`expected a statement of LEF, found ${quote(word)}`);
    else {
      lexer.warnings.add(lexer.lastLine, "from here on, what follows END LIBRARY is not LEF, and is left out");
      break;
    }
  }
  return lef;
}

function readLibraryRule({ lexer, edgeSpacings }: LefFile, rule: string, name: string): void {
  if (rule === "LEF58_CELLEDGESPACINGTABLE") edgeSpacings.push(...readEdgeSpacings(lexer));
  else if (!isPassedOver("library", rule)) lexer.notKept.add(name, "library", lexer);
}

/** A rule of the whole library is the value with which its property is defined. */
function readPropertyDefinitions(lef: LefFile): void {
  const { lexer } = lef;
  while (!(lexer.accept("END") && lexer.accept("PROPERTYDEFINITIONS"))) {
    if (lexer.isAtEnd) lexer.unexpected("END PROPERTYDEFINITIONS");
    if (!lexer.accept("LIBRARY") && !lexer.is("LEF58_CELLEDGESPACINGTABLE")) {
      lexer.advance();
      continue;
    }
    const name = lexer.keyword("the name of a property");
    const rule = ruleNamed(name);
    lexer.accept("STRING");
    if (rule && !lexer.is(";")) readLibraryRule(lef, rule, name);
  }
}

function readUnits(lexer: Lexer, lef: LefFile): void {
  readBlock(lexer, "UNITS", (keyword) => {
    if (keyword === "DATABASE" && lexer.accept("MICRONS")) lef.unitsPerMicron = lexer.count("the units in a micron");
    lexer.skipStatement();
  });
}

function readManufacturingGrid(lexer: Lexer, lef: LefFile): void {
  const grid = readQuantity(lexer, "MANUFACTURINGGRID");
  lef.manufacturingGrid ||= grid;
  lexer.skipStatement();
}

function readRowPattern(lexer: Lexer): LefSite["rowPattern"] {
  const rows = [];
  while (!lexer.is(";")) rows.push({ site: lexer.name('";"'), orientation: lexer.optionalOrientation() });
  if (rows.every(({ orientation }) => orientation >= 0)) return rows;
  warnLeftOut(lexer, "a ROWPATTERN needs an orientation after each site");
  return [];
}

function readSite(lexer: Lexer): LefSite {
  const defined = startDefinition(lexer, "site");
  const site: LefSite = { ...defined, class: "core", symmetry: 0, rowPattern: [], width: 0, height: 0 };
  readBlock(lexer, site.name, (keyword) => {
    if (keyword === "SIZE") [site.width, site.height] = readSize(lexer);
    else if (keyword === "CLASS") site.class = lexer.is("PAD") ? "pad" : "core";
    else if (keyword === "SYMMETRY") site.symmetry |= readSymmetry(lexer);
    else if (keyword === "ROWPATTERN") site.rowPattern = readRowPattern(lexer);
    else passOver(site, "site", keyword);
    lexer.skipStatement();
  });
  return site;
}

function readVia(lef: LefFile): LefVia {
  const { lexer } = lef;
  const via: LefVia = { ...startDefinition(lexer, "via"), isDefault: false, shapes: [], generatedCuts: [] };
  for (; lexer.is("DEFAULT") || lexer.is("GENERATED") || lexer.is("TOPOFSTACKONLY"); lexer.advance()) {
    via.isDefault ||= lexer.is("DEFAULT");
  }
  const geometry = new GeometryReader(lef, via.shapes, via, "via");
  const generated = new GeneratedVia();
  readBlock(lexer, via.name, (keyword) => {
    if (keyword === "RESISTANCE") via.resistance = readQuantity(lexer, keyword);
    if (!generated.read(keyword, lexer)) geometry.read(keyword);
  });
  lef.shapeCount += generated.cutCount;
  checkShapeCount(lef.shapeCount, via.place, FILE_LIMITS.libraryShapes);
  const { line } = via.place;
  for (const { layer, rect } of generated.metal()) via.shapes.push({ kind: "layer", name: layer, rect, line });
  for (const { layer, rect } of generated.cuts()) via.generatedCuts.push({ kind: "layer", name: layer, rect, line });
  return via;
}

function readRule(lexer: Lexer, lef: LefFile): void {
  const defined = startDefinition(lexer, "rule");
  const { name } = defined;
  const rule: WireRule = new Map();
  lef.rules.set(name, rule);
  const readStatement = (keyword: string) => {
    if (keyword === "VIA") lef.vias.push(readVia(lef));
    else if (keyword === "SPACING") lexer.skipBlock(keyword);
    else if (keyword === "LAYER") {
      const layer = readLayer(lexer);
      rule.set(layer.name, layer);
      for (const what of layer.notKept) defined.notKept.add(what);
    } else {
      passOver(defined, "rule", keyword);
      lexer.skipStatement();
    }
  };
  readBlock(lexer, name, readStatement, true);
  countNotKept(defined, "rule");
}
