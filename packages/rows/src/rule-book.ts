import type { LayoutDesign, Placement, Row } from "@cellroute/db";
import { assertOption } from "@cellroute/runtime";
import type { RowOptions } from "./options.js";
import { LONGEST_REACH, type Neighbour, type RowStack, type RuleChecks } from "./rule.js";
import * as standardRules from "./rules/standard.js";
import { isWithin, type Spans } from "./spans.js";

/** A cell as it stands beside a gap. */
export interface Side {
  readonly cell: number;
  readonly orientation: number;
}

type Check = "allowsRow" | "allowsSite" | "closedSpans" | "gaps";

/** The standard rules and any further ones, asked as one. */
export class RuleBook {
  /** A gap of this many sites or more is always allowed. */
  readonly gapReach: number;
  readonly #cellMaster: Int32Array;
  readonly #with: Record<Check | "holds", RuleChecks[]>;

  constructor(design: LayoutDesign, start: Placement, { rules: further = [], dropAdvisories }: RowOptions) {
    const rules = [...Object.values(standardRules), ...further]
      .map((rule) => rule(design, start))
      .filter(({ isAdvisory }) => !(isAdvisory && dropAdvisories));
    const having = (check: keyof RuleChecks) => rules.filter((rule) => rule[check]);
    this.#with = {
      holds: having("holds"),
      allowsRow: having("allowsRow"),
      allowsSite: having("allowsSite"),
      closedSpans: having("closedSpans"),
      gaps: having("gaps"),
    };
    this.#cellMaster = design.netlist.cellMaster;
    this.gapReach = Math.max(0, ...rules.map(({ gaps }) => gaps?.reach ?? 0));
    assertOption(
      Number.isInteger(this.gapReach) && this.gapReach <= LONGEST_REACH,
      `a rule on gaps reaches a whole number of sites up to ${LONGEST_REACH}, not ${this.gapReach}`,
    );
  }

  get hasSiteRules(): boolean {
    return this.asksEachSite || this.#with.closedSpans.length > 0;
  }

  /** Whether any rule has to be asked site by site. If none has, `closedSpans` tells all. */
  get asksEachSite(): boolean {
    return this.#with.allowsSite.length > 0;
  }

  /** Whether it matters where along its row a cell stands. */
  get hasLocalRules(): boolean {
    return this.hasSiteRules || this.gapReach > 0;
  }

  holds(cell: number): boolean {
    return this.#with.holds.some((rule) => rule.holds?.(cell));
  }

  /** Cells with one key get the same answers from a check. */
  keyOf(cell: number, check: Check): string {
    let key = "";
    for (const rule of this.#with[check]) key += `${this.#kindOf(rule, cell)} `;
    return key;
  }

  allowsRow(cell: number, stack: RowStack, orientation: number): boolean {
    for (const rule of this.#with.allowsRow) {
      const kind = this.#kindOf(rule, cell);
      if (kind !== undefined && !rule.allowsRow?.(kind, stack, orientation)) return false;
    }
    return true;
  }

  allowsSite(cell: number, row: Row, x: number, orientation: number): boolean {
    for (const rule of this.#with.allowsSite) {
      const kind = this.#kindOf(rule, cell);
      if (kind !== undefined && !rule.allowsSite?.(kind, row, x, orientation)) return false;
    }
    for (const rule of this.#with.closedSpans) {
      const kind = this.#kindOf(rule, cell);
      if (kind !== undefined && isWithin(rule.closedSpans?.(kind, row, orientation) ?? [], x)) return false;
    }
    return true;
  }

  /** Where along a row a cell's left edge may not be, by each rule that closes any of it. */
  closedSpans(cell: number, row: Row, orientation: number): Spans[] {
    const found: Spans[] = [];
    for (const rule of this.#with.closedSpans) {
      const kind = this.#kindOf(rule, cell);
      const spans = kind === undefined ? undefined : rule.closedSpans?.(kind, row, orientation);
      if (spans?.length) found.push(spans);
    }
    return found;
  }

  /** A side is `undefined` for the end of a row or a blockage. */
  allowsGap(left: Side | undefined, right: Side | undefined, sites: number): boolean {
    for (const rule of this.#with.gaps) {
      if (!rule.gaps || sites >= rule.gaps.reach) continue;
      if (!rule.gaps.allows(this.#neighbour(rule, left), this.#neighbour(rule, right), sites)) return false;
    }
    return true;
  }

  #kindOf(rule: RuleChecks, cell: number): number | undefined {
    return rule.kindOf ? rule.kindOf(cell) : this.#cellMaster[cell];
  }

  #neighbour(rule: RuleChecks, side: Side | undefined): Neighbour | undefined {
    const kind = side && this.#kindOf(rule, side.cell);
    return side && kind !== undefined ? { kind, isFlipped: (side.orientation & 1) === 1 } : undefined;
  }
}
