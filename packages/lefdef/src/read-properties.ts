// Rules that came after LEF 5.6 are statements inside the strings of properties with reserved names.
import type { Lexer } from "./lexer.js";

const RESERVED_PREFIX = /^(LEF5[78]|LEF_CDN)_/;

/** The `LEF58_` spelling of a name in capitals, if it is reserved. */
export const ruleNamed = (name: string) =>
  RESERVED_PREFIX.test(name) ? name.replace(RESERVED_PREFIX, "LEF58_") : undefined;

/** Takes the string of a property, and returns its words in capitals. */
export function readWords(lexer: Lexer): string[] {
  const text = lexer.longText("a string").replace(/#.*/g, "");
  return text.toUpperCase().match(/[^\s";\\]+/g) ?? [];
}

/**
 * Takes the names and values of a `PROPERTY`, up to a semicolon, or in a DEF the next option. For each reserved name, `read` is called with the
 * name's `LEF58_` spelling and its own. It may take the value.
 */
export function readProperties(lexer: Lexer, read: (rule: string, name: string) => void): void {
  const isAtEnd = () => lexer.is(";") || lexer.is("+");
  while (!isAtEnd()) {
    if (lexer.is("-")) lexer.unexpected('";"');
    const name = lexer.keyword('";"');
    const value = lexer.start;
    if (isAtEnd()) return;
    const rule = ruleNamed(name);
    if (rule) read(rule, name);
    if (lexer.start === value) lexer.skip("the value of a property");
  }
}
