import { CellrouteError, type ErrorCode, Orientation } from "@cellroute/db";
import { decodeName, type NameTable, quote, type ReadOptions, Warnings } from "@cellroute/text";
import { FILE_LIMITS } from "./limits.js";
import { NotKept } from "./not-kept.js";

const [LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE, HASH, MINUS, ZERO, NINE, SEMICOLON, BACKSLASH] = [
  10, 13, 32, 34, 35, 45, 48, 57, 59, 92,
];
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ORIENTATIONS = Object.entries(Orientation);

const endsLine = (bytes: Buffer, at: number) =>
  bytes[at] === LINE_FEED || (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED);

/** What may follow a semicolon at once: the `-` of an item, or a keyword in capitals. */
const NEXT_STATEMENT = /^(-|[A-Z]{3,})(\s|;|$)/;

/** For a semicolon with no space around it, which the reference wants and people leave out. A name may hold one. */
function endsStatement(bytes: Buffer, at: number): boolean {
  if (bytes[at - 1] === BACKSLASH) return false;
  const isLast = at + 1 === bytes.length || bytes[at + 1] <= SPACE || bytes[at + 1] === HASH;
  return isLast || NEXT_STATEMENT.test(bytes.toString("latin1", at + 1, at + 33));
}

/** Text from a web page has these. */
const NO_BREAK_SPACE = "\u00a0";
const noBreakSpaceIn = (word: string) => `${quote(word)} has a no-break space: replace it with a plain space`;

/** Where something stands in a file. */
export interface Place {
  readonly file: string | undefined;
  readonly line: number;
}

/** The words of a LEF, DEF or guide file, one at a time. The *current* word is the next to be taken. */
export class Lexer {
  readonly file: string | undefined;
  readonly warnings: Warnings;
  readonly notKept = new NotKept();
  start = 0;
  end = 0;
  line = 1;
  /** Where the word before ended, and its line. */
  lastEnd = 0;
  lastLine = 1;
  /** From where to cut the current word out: the white space before it goes too, unless that holds a comment. */
  cutStart = 0;
  private scannedLines = 1;

  constructor(
    readonly bytes: Buffer,
    options: ReadOptions,
  ) {
    this.file = options.file;
    this.warnings = new Warnings(options);
    this.advance();
  }

  get isAtEnd(): boolean {
    return this.start === this.end;
  }

  get place(): Place {
    return { file: this.file, line: this.line };
  }

  get text(): string {
    if (this.end - this.start > FILE_LIMITS.nameBytes) {
      this.failHere(`a word is longer than ${FILE_LIMITS.nameBytes} bytes`, "limit-exceeded");
    }
    return decodeName(this.bytes.subarray(this.start, this.end));
  }

  get isNumber(): boolean {
    return NUMBER.test(this.bytes.toString("latin1", this.start, Math.min(this.end, this.start + 64)));
  }

  advance(): void {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.end;
    let line = this.scannedLines;
    this.lastEnd = at;
    this.lastLine = this.line;
    let hasComment = false;
    for (let inComment = false; at < length; at++) {
      const byte = bytes[at];
      if (endsLine(bytes, at)) {
        line++;
        inComment = false;
      } else if (byte === HASH) inComment = hasComment = true;
      else if (byte > SPACE && !inComment) break;
    }
    this.start = at;
    this.cutStart = hasComment ? at : this.lastEnd;
    if (at < length) this.line = line;
    if (at < length && bytes[at] === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1) {
        if (endsLine(bytes, at)) line++;
      }
      if (at++ >= length) this.failHere("a string has no closing quote");
    } else if (at < length && bytes[at++] !== SEMICOLON) {
      while (at < length && bytes[at] > SPACE && !(bytes[at] === SEMICOLON && endsStatement(bytes, at))) at++;
    }
    this.end = at;
    this.scannedLines = line;
  }

  /** Whether the current word is `keyword`, which is given in capitals, in any letter case. */
  is(keyword: string): boolean {
    const { bytes, start } = this;
    if (this.end - start !== keyword.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      const byte = bytes[start + i];
      if ((byte >= 97 && byte <= 122 ? byte - 32 : byte) !== keyword.charCodeAt(i)) return false;
    }
    return true;
  }

  accept(keyword: string): boolean {
    if (!this.is(keyword)) return false;
    this.advance();
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.unexpected(`"${keyword}"`);
  }

  /** Takes any word but a semicolon. */
  skip(what: string): void {
    if (this.isAtEnd || this.is(";")) this.unexpected(what);
    this.advance();
  }

  name(what: string): string {
    const { text } = this;
    this.skip(what);
    return text;
  }

  /** Takes a word that may be longer than a name, such as the string of a property. */
  longText(what: string): string {
    const text = this.bytes.toString("utf8", this.start, this.end);
    this.skip(what);
    return text;
  }

  keyword(what: string): string {
    const word = this.name(what);
    // The statement would pass for an unknown one.
    if (word.includes(NO_BREAK_SPACE)) this.fail(noBreakSpaceIn(word));
    return word.toUpperCase();
  }

  number(what: string): number {
    const { bytes, start, end } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let at = first;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= NINE; at++) value = value * 10 + bytes[at] - ZERO;
    if (at < end || at === first) value = this.isNumber ? Number(this.text) : Number.NaN;
    else if (first > start) value = 0 - value;
    if (!Number.isFinite(value)) this.unexpected(`a number for ${what}`);
    this.advance();
    return value;
  }

  /** A whole number from 0 up. */
  count(what: string): number {
    const value = this.number(what);
    if (!Number.isInteger(value) || value < 0) this.fail(`${what} is ${value}, not a whole number from 0 up`);
    return value;
  }

  /** A length in database units. */
  coordinate(what = "a coordinate"): number {
    return checkCoordinate(this.number(what), this, this.lastLine);
  }

  /** Takes an orientation if one is next. Returns it, or -1. */
  optionalOrientation(): number {
    for (const [name, orientation] of ORIENTATIONS) if (this.accept(name)) return orientation;
    return -1;
  }

  orientation(): number {
    const orientation = this.optionalOrientation();
    return orientation >= 0 ? orientation : this.unexpected("an orientation: N, S, E, W, FN, FS, FE or FW");
  }

  /** The id that the current word has in a table, or -1. */
  find(table: NameTable, scope = 0): number {
    return table.find(this.bytes, this.start, this.end, scope);
  }

  /** Takes the name of something new, and returns its id. */
  define(table: NameTable, noun: string, limit: number, scope = 0): number {
    if (this.isAtEnd || this.is(";") || this.end - this.start > FILE_LIMITS.nameBytes) {
      this.unexpected(`a ${noun}'s name`);
    }
    if (table.size >= limit) this.failHere(`there are more ${noun}s than the limit of ${limit}`, "limit-exceeded");
    if (!table.add(this.bytes, this.start, this.end, scope))
      this.failHere(`${noun} ${quote(this.text)} is defined twice`);
    this.advance();
    return table.size - 1;
  }

  /** Takes everything up to and including the next semicolon. */
  skipStatement(): void {
    while (!this.accept(";")) this.skip('";"');
  }

  /** The same for a statement whose text is free, so that quotes and `#` mean nothing in it. */
  skipFreeText(): void {
    const semicolon = this.bytes.indexOf(SEMICOLON, this.end);
    if (semicolon < 0) this.failHere('the file is cut short: expected ";"');
    for (; this.end <= semicolon; this.end++) if (endsLine(this.bytes, this.end)) this.scannedLines++;
    this.line = this.scannedLines;
    this.advance();
  }

  /** Takes everything up to the next `+` or semicolon. A `-` starts the next item, so the semicolon is missing. */
  skipOption(): void {
    while (!this.is("+") && !this.is(";")) this.is("-") ? this.unexpected('";"') : this.skip('";"');
  }

  /** Takes everything up to and including `END` and the name. */
  skipBlock(name: string): void {
    while (!this.isAtEnd) {
      if (!this.accept("END")) this.advance();
      else if (this.accept(name.toUpperCase())) return;
    }
    this.unexpected(`END ${name}`);
  }

  skipExtension(): void {
    while (!this.accept("ENDEXT")) this.isAtEnd ? this.unexpected("ENDEXT") : this.advance();
  }

  /** Fails at the word last taken. */
  fail(reason: string, code: ErrorCode = "malformed-input"): never {
    throw new CellrouteError(code, reason, { file: this.file, line: this.lastLine });
  }

  failHere(reason: string, code: ErrorCode = "malformed-input"): never {
    throw new CellrouteError(code, reason, this.place);
  }

  unexpected(what: string): never {
    if (this.text.includes(NO_BREAK_SPACE)) this.failHere(noBreakSpaceIn(this.text));
    this.failHere(
      this.isAtEnd ? `the file is cut short: expected ${what}` : `expected ${what}, found ${quote(this.text)}`,
    );
  }
}

/** Rounds a length in database units, and refuses one that is out of range. */
export function checkCoordinate(value: number, { file }: Pick<Place, "file">, line: number): number {
  if (Math.abs(value) <= FILE_LIMITS.coordinate) return Math.round(value);
  const reason = `${value} database units are over the limit of ${FILE_LIMITS.coordinate}`;
  throw new CellrouteError("limit-exceeded", reason, { file, line });
}
