// The SPACING and SPACINGTABLE statements of a layer. Rules on line ends, notches and neighbours are passed over.
import type { Lexer } from "../lexer.js";
import { type LefLayer, passOver, warnLeftOut } from "./library.js";

function offerSpacing(layer: LefLayer, spacing: number): void {
  if (spacing > 0) layer.spacing = Math.min(layer.spacing ?? spacing, spacing);
}

function readNumbers(lexer: Lexer, what: string): number[] {
  const numbers: number[] = [];
  while (lexer.isNumber) numbers.push(lexer.number(what));
  return numbers;
}

export function readSpacing(lexer: Lexer, layer: LefLayer): void {
  const spacing = lexer.number("the spacing");
  if (lexer.is(";")) offerSpacing(layer, spacing);
  else if (lexer.accept("RANGE")) {
    const widths = readNumbers(lexer, "a width");
    if (widths.length !== 2) warnLeftOut(lexer, "a SPACING RANGE needs two widths");
    else if (lexer.is(";")) layer.rangeSpacings.push({ minWidth: widths[0], maxWidth: widths[1], spacing });
  } else if (layer.type === "routing") passOver(layer, "routingLayer", lexer.keyword('";"'));
}

export function readSpacingTable(lexer: Lexer, layer: LefLayer): void {
  const hasTwoWidths = lexer.accept("TWOWIDTHS");
  if (!hasTwoWidths && !lexer.accept("PARALLELRUNLENGTH")) return;
  const runLengths = readNumbers(lexer, "a run length");
  const widths: number[] = [];
  const spacings: number[][] = [];
  lexer.expect("WIDTH");
  do {
    widths.push(lexer.number("a width"));
    const runLength = lexer.accept("PRL") ? lexer.number("a run length") : -Infinity;
    if (hasTwoWidths) runLengths.push(runLength);
    if (widths.length === 1 && !lexer.isNumber) lexer.unexpected("a number for a spacing");
    spacings.push(readNumbers(lexer, "a spacing"));
  } while (lexer.accept("WIDTH"));
  offerSpacing(layer, spacings[0][0]);
  if (lexer.is(";") && spacings.every((row) => row.length === runLengths.length)) {
    layer.spacingTable = { kind: hasTwoWidths ? "two-widths" : "parallel-run-length", widths, runLengths, spacings };
  } else warnLeftOut(lexer, 'a SPACINGTABLE needs a spacing for every row and column, and then ";"');
}
