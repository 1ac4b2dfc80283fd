// Special nets are not routed. Their metal is an obstacle, and it ties the cells that it reaches to their places.
import { NetUse } from "@cellroute/db";
import { matcherOf } from "@cellroute/text";
import { isSuppliedByRows, useOf } from "../macro-master.js";
import { COMPONENT } from "./cells.js";
import type { DefContext } from "./context.js";
import { readOptions, readSection } from "./syntax.js";

const SPECIAL_WIRING = { special: true, fixed: true };

interface Connections {
  /** The components that are named, and whose pins their rows do not supply. */
  readonly named: number[];
  readonly patterns: { readonly components: string; readonly pin: string }[];
}

function readConnections({ lexer, cells, masters, mentions }: DefContext): Connections {
  const connections: Connections = { named: [], patterns: [] };
  for (let before = lexer.cutStart; lexer.accept("("); before = lexer.cutStart) {
    let cell = lexer.find(cells.names, COMPONENT);
    const other = cell < 0 && !lexer.is("PIN") ? lexer.text : undefined;
    if (other !== undefined && !other.includes("*")) cell = cells.find(COMPONENT);
    lexer.skip("a component's name");
    if (cell >= 0) {
      const master = cells.master.items[cell];
      const pin = masters.findPin(lexer, master);
      if (pin >= 0 && !isSuppliedByRows(masters.pinOf(pin), masters.get(master))) connections.named.push(cell);
    } else if (other?.includes("*")) connections.patterns.push({ components: other, pin: lexer.text });
    while (!lexer.accept(")")) lexer.skip('")"');
    if (cell >= 0) for (const item of [cell, before, lexer.lastEnd]) mentions.push(item);
  }
  return connections;
}

function anchorMatches({ cells, masters }: DefContext, { components, pin: pinName }: Connections["patterns"][number]) {
  const matches = matcherOf(components);
  for (let cell = 0; cell < cells.master.length; cell++) {
    const master = masters.get(cells.master.items[cell]);
    const pin = master.pins.find(({ name }) => name === pinName);
    const isSignal = pin && pin.use !== NetUse.Supply && !isSuppliedByRows(pin, master);
    if (isSignal && matches(cells.names.name(cell))) cells.anchored.add(cell);
  }
}

/** The names that the other sections need. */
export interface SpecialNets {
  /** The supply nets, and the nets that have wiring. */
  readonly supplies: string[];
  readonly wired: string[];
  /** The pins that patterns put on wired nets. */
  readonly pins: Set<string>;
}

export function readSpecialNets(context: DefContext, found: SpecialNets): void {
  const { lexer, cells, wiring } = context;
  readSection(lexer, "SPECIALNETS", Infinity, () => {
    const name = lexer.name("a net's name");
    const { named, patterns } = readConnections(context);
    let [isWired, isSupply] = [false, false];
    readOptions(lexer, "net", (keyword) => {
      if (keyword === "USE") isSupply = useOf(lexer.keyword("the net's use")) === NetUse.Supply;
      if (keyword === "SHIELD") lexer.skip("the shielded net's name");
      const isShape = ["RECT", "POLYGON", "VIA"].includes(keyword);
      const isStatus = ["ROUTED", "FIXED", "COVER", "SHIELD"].includes(keyword);
      const isPath = isStatus && !lexer.is("+") && !lexer.is(";");
      if (isShape) wiring.readShape(keyword);
      if (isPath) wiring.readPaths(SPECIAL_WIRING);
      isWired ||= isShape || isPath;
      // No special net is routed here, so its PATTERN cannot be broken.
      return isShape || isStatus || keyword === "USE" || keyword === "PATTERN";
    });
    if (isSupply) found.supplies.push(name);
    if (!isWired) return;
    found.wired.push(name);
    for (const cell of named) cells.anchored.add(cell);
    for (const { pin } of patterns) found.pins.add(pin);
    // A pattern on a supply net says which pins belong to it, not that wires reach them.
    if (!isSupply) for (const pattern of patterns) anchorMatches(context, pattern);
  });
}
