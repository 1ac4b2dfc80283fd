import { Direction } from "@cellroute/db";
import type { Lexer } from "../lexer.js";
import { type LefLayer, readBlock, readQuantity, startDefinition } from "./library.js";
import { readProperties, readWords } from "./read-properties.js";
import { readSpacing, readSpacingTable } from "./read-spacing.js";

/** These have nothing after their numbers, so a missing semicolon shows, and does not swallow the next statement. */
const PLAIN_STATEMENTS = ["PITCH", "OFFSET", "WIDTH", "AREA"];

const TYPES = ["routing", "cut", "overlap"] as const;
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

function readRule(lexer: Lexer, layer: LefLayer, rule: string): void {
  if (rule === "LEF58_BACKSIDE") layer.isOffStack = true;
  else if (rule === "LEF58_TYPE" && DEVICE_TYPES.includes(readWords(lexer)[1])) layer.isOffStack = true;
}

export function readLayer(lexer: Lexer): LefLayer {
  const layer: LefLayer = { ...startDefinition(lexer, "layer"), type: "other", minArea: 0, rangeSpacings: [] };
  readBlock(lexer, layer.name, (keyword) => {
    if (keyword === "TYPE") layer.type = TYPES.find((type) => lexer.is(type.toUpperCase())) ?? "other";
    else if (keyword === "DIRECTION" && lexer.is("HORIZONTAL")) layer.direction = Direction.Horizontal;
    else if (keyword === "DIRECTION" && lexer.is("VERTICAL")) layer.direction = Direction.Vertical;
    else if (keyword === "PITCH") layer.pitch = readPair(lexer, "the pitch");
    else if (keyword === "OFFSET") layer.offset = readPair(lexer, "the offset");
    else if (keyword === "WIDTH") layer.width = lexer.number("the width");
    else if (keyword === "AREA") layer.minArea = lexer.number("the area");
    else if (keyword === "PROPERTY") readProperties(lexer, (rule) => readRule(lexer, layer, rule));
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
    }
    if (PLAIN_STATEMENTS.includes(keyword)) lexer.expect(";");
    else lexer.skipStatement();
  });
  return layer;
}
