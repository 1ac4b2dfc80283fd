import { CellrouteError } from "@cellroute/db";
import { quote, type ReadOptions, readWhole, type Source } from "@cellroute/text";
import { type DefDesign, textOf } from "./def/def-design.js";
import { warnOfDoubts } from "./def/doubts.js";
import { readDef } from "./def/read-def.js";
import type { LefFile } from "./lef/library.js";
import { readLef } from "./lef/read-lef.js";
import { Lexer } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";
import { NotKept } from "./not-kept.js";

export interface NamedSource {
  /** The name to put in errors and warnings. */
  readonly file?: string;
  readonly source: Source;
}

export interface DesignFiles {
  /** In any order. */
  readonly lef: readonly NamedSource[];
  readonly def: NamedSource;
}

export interface ReadDesignOptions extends Omit<ReadOptions, "file"> {
  /** Refuses a component that has no place, and warns of an I/O pin that has none. @defaultValue false */
  readonly requirePlaced?: boolean;
}

export async function openLexer(source: Source, options: ReadOptions): Promise<Lexer> {
  const lexer = new Lexer(await readWhole(source, options, FILE_LIMITS.bytes), options);
  return lexer.isAtEnd ? lexer.fail("the file is empty") : lexer;
}

export async function readLefs(files: readonly NamedSource[], options: ReadOptions): Promise<LefFile[]> {
  const lefs: LefFile[] = [];
  for (const { file, source } of files) lefs.push(readLef(await openLexer(source, { ...options, file })));
  return lefs;
}

/**
 * Reads a DEF with its LEF files, each plain or gzipped. Lengths come out in the DEF's units.
 *
 * @throws CellrouteError `malformed-input` or `limit-exceeded`, with file and line; or `read-failed`.
 * @example
 * const open = (file) => ({ file, source: readFileSync(file) });
 * const design = await readDesign({ lef: ["tech.lef", "cells.lef"].map(open), def: open("placed.def") });
 */
export async function readDesign({ lef, def }: DesignFiles, options: ReadDesignOptions = {}): Promise<DefDesign> {
  const lefs = await readLefs(lef, options);
  const lexer = await openLexer(def.source, { ...options, file: def.file });
  const design = readDef(lexer, lefs);
  warnOfDoubts(design, lexer.warnings);
  if (options.requirePlaced) checkPlaced(design, lexer);
  const lexers = [...lefs.map((file) => file.lexer), lexer];
  for (const { warnings } of lexers) warnings.finish();
  const notKept = NotKept.warningOf(lexers.map((file) => file.notKept));
  if (notKept) options.onWarning?.(notKept);
  return design;
}

function checkPlaced(design: DefDesign, { file, warnings }: Lexer): void {
  const { cellLine, cellSpans } = textOf(design);
  const { placed } = design.initial;
  const unplaced = [...placed.keys()].filter((cell) => !placed[cell]);
  const nameOf = (cell: number) => quote(design.names.cells[cell]);
  const [first, ...others] = unplaced.filter((cell) => cellSpans[4 * cell] >= 0);
  if (first !== undefined) {
    const more = others.length > 0 ? `, nor are ${others.length} more` : "";
    const reason = `component ${nameOf(first)} is not placed${more}: place the design first`;
    throw new CellrouteError("malformed-input", reason, { file, line: cellLine[first] });
  }
  for (const cell of unplaced)
    warnings.add(cellLine[cell], "an I/O pin is not placed, so no wire goes to it", () => nameOf(cell));
}
