import { Direction } from "@cellroute/db";
import type { Lexer } from "../lexer.js";
import { isPassedOver, type Scope } from "../passed-over.js";
import { readProperties, readWords } from "../read-properties.js";
import { type LefLayer, passOver, readBlock, readQuantity, startDefinition } from "./library.js";
import { readSpacing, readSpacingTable } from "./read-spacing.js";

/** These have nothing after their numbers, so a missing semicolon shows, and does not swallow the next statement. */
const PLAIN_STATEMENTS = ["PITCH", "OFFSET", "WIDTH", "AREA"];

const SIZE_RULES = ["WIDTH", "SPACING", "AREA"];

const TYPES = ["routing", "cut", "overlap", "implant", "masterslice"] as const;
/** Of `LEF58_TYPE`: routing layers that devices are made of. */
const DEVICE_TYPES = ["MIMCAP", "STACKEDMIMCAP", "HIGHR"];

function readPair(lexer: Lexer, what: string): [number, number] {
  const first = lexer.number(what);
  return [first, lexer.isNumber ? lexer.number(what) : first];
}

/** A table of current densities is several statements, one of which is called WIDTH. */
function skipCurrentDensity(lexer: Lexer): void {
  lexer.skip("the kind of current");
  if (!lexer.isNumber) while (!lexer.accept("TABLEENTRIES")) lexer.skipStatement();
}

function scopeOf({ type }: LefLayer): Scope {
  if (type === "implant" || type === "masterslice") return "implantLayer";
  return type === "cut" ? "cutLayer" : "routingLayer";
}

function readType(layer: LefLayer): void {
  const given = layer.lexer.keyword("the layer's type");
  layer.type = TYPES.find((type) => type.toUpperCase() === given) ?? "other";
  if (layer.type === "other") layer.notKept.add(`TYPE ${given}`);
}

function readRule(layer: LefLayer, rule: string, name: string): void {
  if (rule === "LEF58_BACKSIDE") layer.isOffStack = true;
  else if (rule === "LEF58_TYPE") {
    const [, type = ""] = readWords(layer.lexer);
    if (DEVICE_TYPES.includes(type)) layer.isOffStack = true;
    else if (layer.type === "routing" && type !== "POLYROUTING") layer.notKept.add(`${name} ${type}`);
  } else if (!isPassedOver(scopeOf(layer), rule)) layer.notKept.add(name);
}

/** Takes what it needs of a statement of a routing or cut layer. */
function readStatement(layer: LefLayer, keyword: string): void {
  const { lexer } = layer;
  if (keyword === "DIRECTION") {
    if (lexer.is("HORIZONTAL")) layer.direction = Direction.Horizontal;
    if (lexer.is("VERTICAL")) layer.direction = Direction.Vertical;
  } else if (keyword === "PITCH") layer.pitch = readPair(lexer, "the pitch");
  else if (keyword === "OFFSET") layer.offset = readPair(lexer, "the offset");
  else if (keyword === "WIDTH") layer.width = lexer.number("the width");
  else if (keyword === "AREA") layer.minArea = lexer.number("the area");
  else if (keyword === "SPACINGTABLE") readSpacingTable(lexer, layer);
  else if (keyword === "SPACING") readSpacing(lexer, layer);
  else if (keyword === "ACCURRENTDENSITY" || keyword === "DCCURRENTDENSITY") skipCurrentDensity(lexer);
  else if (keyword === "EDGECAPACITANCE") layer.edgeCapacitance = readQuantity(lexer, keyword);
  else if (keyword === "CAPACITANCE") {
    lexer.accept("CPERSQDIST");
    layer.capacitance = readQuantity(lexer, keyword);
  } else if (keyword === "RESISTANCE") {
    lexer.accept("RPERSQ");
    layer.resistance = readQuantity(lexer, keyword);
  } else passOver(layer, scopeOf(layer), keyword);
}

export function readLayer(lexer: Lexer): LefLayer {
  const layer: LefLayer = { ...startDefinition(lexer, "layer"), type: "other", minArea: 0, rangeSpacings: [] };
  readBlock(lexer, layer.name, (keyword) => {
    if (keyword === "TYPE") readType(layer);
    else if (keyword === "PROPERTY") readProperties(lexer, (rule, name) => readRule(layer, rule, name));
    else readStatement(layer, keyword);
    // These say which cells may stand side by side.
    if (scopeOf(layer) === "implantLayer" && SIZE_RULES.includes(keyword))
      layer.notKept.add(`${layer.type} ${keyword}`);
    if (PLAIN_STATEMENTS.includes(keyword)) lexer.expect(";");
    else lexer.skipStatement();
  });
  return layer;
}
