import type { Lexer } from "./lexer.js";

/** What a blockage, an obstruction or a pin says in place of its layer's spacing, in the file's units. */
export interface ShapeSpacing {
  /** The distance itself, or the width for which to look it up in the layer's rules. */
  readonly kind: "SPACING" | "DESIGNRULEWIDTH";
  readonly length: number;
}

/** Takes either option with its value, if one is next. */
export function readShapeSpacing(lexer: Lexer): ShapeSpacing | undefined {
  const kind = lexer.accept("SPACING") ? "SPACING" : lexer.accept("DESIGNRULEWIDTH") ? "DESIGNRULEWIDTH" : undefined;
  if (!kind) return undefined;
  const length = lexer.number(kind);
  if (length < 0) lexer.fail(`a ${kind} of ${length} is below 0`);
  return { kind, length };
}
