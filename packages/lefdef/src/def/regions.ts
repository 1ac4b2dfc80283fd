import { CellrouteError, type Rect, type Region } from "@cellroute/db";
import { type Column, matcherOf, quote } from "@cellroute/text";
import type { Lexer } from "../lexer.js";
import { type Cells, COMPONENT } from "./cells.js";
import { type RegionOption, readOptions, readRect, readRegionOption, readSection } from "./syntax.js";

interface Group {
  readonly cells: number[];
  readonly patterns: string[];
  region?: RegionOption;
}

/** Regions, and the groups that put cells in them. The two may come in either order. */
export class Regions {
  readonly regions: Region[] = [];
  readonly ids = new Map<string, number>();
  private readonly groups: Group[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly cells: Cells,
    private readonly mentions: Column<Int32Array>,
  ) {}

  readRegions(): void {
    const { lexer } = this;
    readSection(lexer, "REGIONS", Infinity, () => {
      const name = lexer.name("a region's name");
      if (this.ids.has(name)) lexer.fail(`region ${quote(name)} is defined twice`);
      const rects: Rect[] = [readRect(lexer)];
      while (lexer.is("(")) rects.push(readRect(lexer));
      let kind: Region["kind"] = "inside";
      readOptions(lexer, "region", (keyword) => {
        if (keyword !== "TYPE") return false;
        kind = lexer.is("FENCE") ? "fence" : lexer.is("GUIDE") ? "guide" : lexer.unexpected("FENCE or GUIDE");
        return true;
      });
      this.ids.set(name, this.regions.push({ kind, rects }) - 1);
    });
  }

  readGroups(): void {
    const { lexer, cells } = this;
    readSection(lexer, "GROUPS", Infinity, () => {
      lexer.skip("a group's name");
      const group: Group = { cells: [], patterns: [] };
      while (!lexer.is("+") && !lexer.is(";") && !lexer.is("-")) {
        const [cell, before] = [cells.find(COMPONENT), lexer.cutStart];
        const name = lexer.name("a component's name");
        if (cell >= 0) {
          group.cells.push(cell);
          for (const item of [cell, before, lexer.lastEnd]) this.mentions.push(item);
        } else if (name.includes("*")) group.patterns.push(name);
        else lexer.warnings.add(lexer.lastLine, "a group lists a component that is not there", () => quote(name));
      }
      readOptions(lexer, "group", (keyword) => {
        if (keyword === "REGION") group.region = readRegionOption(lexer);
        return keyword === "REGION";
      });
      this.groups.push(group);
    });
  }

  /** The region of each cell. A name counts for more than a pattern, and the first pattern for more than the next. */
  assign(names: readonly string[]): Int32Array {
    const cellRegion = new Int32Array(names.length).fill(-1);
    const isPin = this.cells.isPin.items;
    for (const { patterns, region } of this.groups.toReversed()) {
      const id = region ? this.idOf(region) : -1;
      for (const matches of region ? patterns.map(matcherOf) : []) {
        for (const [cell, name] of names.entries()) if (!isPin[cell] && matches(name)) cellRegion[cell] = id;
      }
    }
    for (const { cells, region } of this.groups)
      if (region) for (const cell of cells) cellRegion[cell] = this.idOf(region);
    for (const option of this.cells.regionOptions) cellRegion[option.cell] = this.idOf(option);
    return cellRegion;
  }

  private idOf({ name, line, rects }: RegionOption): number {
    if (rects && !this.ids.has(name)) this.ids.set(name, this.regions.push({ kind: "inside", rects }) - 1);
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    throw new CellrouteError("malformed-input", `unknown region ${quote(name)}: add it to REGIONS`, {
      file: this.lexer.file,
      line,
    });
  }
}
