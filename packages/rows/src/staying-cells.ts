import { type LayoutDesign, MasterKind } from "@cellroute/db";
import type { RowOptions } from "./options.js";
import { RuleBook } from "./rule-book.js";
import { clockTree } from "./rules/clock-tree.js";
import { pinsWithoutMetal } from "./rules/pins-without-metal.js";

export interface StayOptions extends Pick<RowOptions, "keep" | "rules"> {
  /** Lets the cells that drive clock nets move. @defaultValue false */
  readonly moveClockCells?: boolean;
}

/** By cell: 1 for one that has to stay where cells move for the sake of their routes. It serves as `keep`. */
export function stayingCells(design: LayoutDesign, { keep, rules = [], moveClockCells }: StayOptions): Uint8Array {
  const { netlist, layout } = design;
  const further = [...rules, pinsWithoutMetal, ...(moveClockCells ? [] : [clockTree])];
  const book = new RuleBook(design, design.initial, { rules: further });
  return Uint8Array.from(netlist.cellMaster, (master, cell) => {
    const isInRows =
      layout.masters.kind[master] === MasterKind.Core || layout.masters.kind[master] === MasterKind.Filler;
    return Number(!isInRows || netlist.cellFixed[cell] === 1 || Boolean(keep?.[cell]) || book.holds(cell));
  });
}
