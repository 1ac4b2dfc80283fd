// Rules that came after LEF 5.6 are statements inside the strings of properties with reserved names.
import type { Lexer } from "../lexer.js";

const RESERVED_PREFIX = /^(LEF5[78]|LEF_CDN)_/;

/** Takes the string of a property, and returns its words in capitals. */
export function readWords(lexer: Lexer): string[] {
  const text = lexer.longText("a string").replace(/#.*/g, "");
  return text.toUpperCase().match(/[^\s";\\]+/g) ?? [];
}

/**
 * Takes the names and values of a `PROPERTY`, up to its semicolon. For each reserved name, `read` is called with the
 * name's `LEF58_` spelling. It may take the value.
 */
export function readProperties(lexer: Lexer, read: (rule: string) => void): void {
  while (!lexer.is(";")) {
    const name = lexer.keyword('";"');
    const value = lexer.start;
    if (lexer.is(";")) return;
    if (RESERVED_PREFIX.test(name)) read(name.replace(RESERVED_PREFIX, "LEF58_"));
    if (lexer.start === value) lexer.skip("the value of a property");
  }
}
