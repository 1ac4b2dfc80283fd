import { LIMITS, MasterKind, NetUse } from "@cellroute/db";
import { Column, encodeName, intColumn, NameTable, quote, startColumn } from "@cellroute/text";
import { Lexer } from "../lexer.js";
import { isSuppliedByRows, useOf } from "../macro-master.js";
import { COMPONENT, IO_PIN } from "./cells.js";
import type { DefContext } from "./context.js";
import type { SpecialNets } from "./special-nets.js";
import { passOverOption, readSection } from "./syntax.js";
import { isWiringStatus, WiringReader } from "./wiring.js";

const FIXED_WIRING = { special: false, fixed: true };

export class Nets {
  readonly names = new NameTable();
  readonly pinStart = startColumn(Infinity);
  readonly pinCell = intColumn();
  readonly pinLibraryPin = intColumn();
  readonly use = new Column<Uint8Array>(Uint8Array);
  readonly rule = intColumn();
  readonly hasFixedWiring = new Column<Uint8Array>(Uint8Array);
  /** Four for each option that gives wiring: the net, 1 if it is fixed, and where it starts and ends. */
  readonly wiringSpans = intColumn();
  /** The rules that nets use, after the default one. */
  readonly ruleNames: string[] = [];
  private readonly line = intColumn();

  constructor(private readonly context: DefContext) {}

  read(): void {
    const { lexer } = this.context;
    readSection(lexer, "NETS", LIMITS.nets, () => (lexer.accept("MUSTJOIN") ? this.readMustJoin() : this.readNet()));
  }

  /** To be called once all sections are read. */
  finish(special: SpecialNets): void {
    const spans = this.wiringSpans.items;
    for (const net of this.netsNamed(special.supplies)) this.use.items[net] = NetUse.Supply;
    // A net may list its pins here, and have its wiring there. A supply's wires tie only the macros that they reach.
    for (const net of this.netsNamed(special.wired)) {
      if (this.use.items[net] === NetUse.Supply) continue;
      for (const cell of this.wiredCells(net, true)) this.context.cells.anchored.add(cell);
    }
    for (let i = 0; i < this.wiringSpans.length; i += 4) {
      const net = spans[i];
      // No guides would replace the wiring of a supply net, so it counts as fixed. A net's rule may follow its wiring.
      if (spans[i + 1] ? this.rule.items[net] === 0 : this.use.items[net] !== NetUse.Supply) continue;
      this.hasFixedWiring.items[net] = spans[i + 1] = 1;
      this.blockWiring(net, spans[i + 2], spans[i + 3]);
    }
    for (let net = 0; net < this.names.size; net++) {
      if (this.hasFixedWiring.items[net])
        for (const cell of this.wiredCells(net)) this.context.cells.anchored.add(cell);
      else if (this.use.items[net] === NetUse.Supply) this.warnIfUnrouted(net);
    }
  }

  private netsNamed(names: readonly string[]): number[] {
    const find = (name: string) => {
      const bytes = Buffer.alloc(3 * name.length);
      return this.names.find(bytes, 0, encodeName(name, bytes, 0), 0);
    };
    return names.map(find).filter((net) => net >= 0);
  }

  /** The components that only wires can join to a net. */
  private wiredCells(net: number, mayUseRails = this.use.items[net] === NetUse.Supply): number[] {
    const { cells, masters } = this.context;
    const found: number[] = [];
    for (let pin = this.pinStart.items[net]; pin < this.pinStart.items[net + 1]; pin++) {
      const cell = this.pinCell.items[pin];
      const master = masters.get(cells.master.items[cell]);
      const isOnRails = mayUseRails && isSuppliedByRows(masters.pinOf(this.pinLibraryPin.items[pin]), master);
      if (!cells.isPin.items[cell] && !isOnRails) found.push(cell);
    }
    return found;
  }

  private warnIfUnrouted(net: number): void {
    const { lexer, cells, masters } = this.context;
    const isStandard = (cell: number) => masters.get(cells.master.items[cell]).kind !== MasterKind.Block;
    if (!this.wiredCells(net).some(isStandard)) return;
    const reason = "a supply net joins signal pins, and is left unrouted";
    lexer.warnings.add(this.line.items[net], reason, () => quote(this.names.name(net)));
  }

  /** Reads an option that gives wiring once more, as obstacles of the net's own width and spacing. */
  private blockWiring(net: number, start: number, end: number): void {
    const { lexer, technology, obstacles } = this.context;
    const again = new Lexer(Buffer.concat([lexer.bytes.subarray(start, end), Buffer.from(" ;")]), { file: lexer.file });
    again.accept("+");
    again.advance();
    const rule = technology.rules.get(this.ruleNames[this.rule.items[net] - 1]);
    if (!again.is(";")) new WiringReader(again, technology, obstacles).readPaths({ ...FIXED_WIRING, rule });
  }

  /** A net with no name, for one pin. It is not routed here, so any wiring that it has stays, and so does its cell. */
  private readMustJoin(): void {
    const { lexer, cells, technology, obstacles } = this.context;
    const owners: number[] = [];
    while (lexer.accept("(")) {
      owners.push(cells.find(COMPONENT));
      while (!lexer.accept(")")) lexer.skip('")"');
    }
    while (lexer.accept("+")) {
      if (isWiringStatus(lexer)) {
        lexer.advance();
        if (!lexer.is("+") && !lexer.is(";")) new WiringReader(lexer, technology, obstacles).readPaths(FIXED_WIRING);
        for (const cell of owners) if (cell >= 0) cells.anchored.add(cell);
      } else passOverOption(lexer, "net");
    }
    lexer.skipStatement();
  }

  /** A net on one pin of a MUSTJOIN set is on all of them. */
  private addJoinedPins(firstPin: number): void {
    const { cells, masters } = this.context;
    let listed: Set<string> | undefined;
    const keyOf = (pin: number) => `${this.pinCell.items[pin]} ${this.pinLibraryPin.items[pin]}`;
    for (let pin = firstPin, end = this.pinCell.length; pin < end; pin++) {
      const { joined } = masters.pinOf(this.pinLibraryPin.items[pin]);
      if (!joined?.length) continue;
      listed ??= new Set(Array.from({ length: end - firstPin }, (_, i) => keyOf(firstPin + i)));
      const cell = this.pinCell.items[pin];
      for (const index of joined) {
        const other = masters.firstPinOf(cells.master.items[cell]) + index;
        if (!listed.has(`${cell} ${other}`)) this.addPin(cell, other);
        listed.add(`${cell} ${other}`);
      }
    }
  }

  private readNet(): void {
    const { lexer, cells, wiring } = this.context;
    const { line } = lexer;
    const net = lexer.define(this.names, "net", LIMITS.nets);
    this.use.push(NetUse.Signal);
    this.rule.push(0);
    this.line.push(line);
    this.hasFixedWiring.push(0);
    const firstPin = this.pinCell.length;
    while (lexer.is("(")) this.readConnection();
    for (let before = lexer.cutStart; lexer.accept("+"); before = lexer.cutStart) {
      if (isWiringStatus(lexer)) this.readWiring(net, before);
      else if (lexer.accept("USE")) this.use.items[net] = useOf(lexer.keyword("the net's use"));
      else if (lexer.accept("NONDEFAULTRULE")) this.rule.items[net] = this.readRule();
      else if (lexer.accept("SUBNET")) this.readSubnet(net);
      else if (lexer.accept("PATTERN")) this.readPattern();
      else passOverOption(lexer, "net");
    }
    if (!lexer.accept(";")) lexer.unexpected('"+" or ";"');
    this.addJoinedPins(firstPin);
    if (cells.pinsOnNet.size > 0) this.addUnlistedIoPins(net, firstPin);
    if (this.pinCell.length === firstPin)
      lexer.warnings.add(line, "a net has no pins", () => quote(this.names.name(net)));
    this.pinStart.push(this.pinCell.length);
    wiring.wires.endOwner();
    wiring.vias.endOwner();
  }

  /** An I/O pin that names its net is on it, whether or not the net names the pin. */
  private addUnlistedIoPins(net: number, firstPin: number): void {
    const ioPins = this.context.cells.pinsOnNet.get(this.names.name(net));
    if (!ioPins) return;
    const listed = new Set(this.pinCell.items.subarray(firstPin, this.pinCell.length));
    for (const cell of ioPins) if (!listed.has(cell)) this.addIoPin(cell);
  }

  private readConnection(): void {
    const { cells, masters, mentions } = this.context;
    const lexer: Lexer = this.context.lexer;
    const before = lexer.cutStart;
    lexer.expect("(");
    let component = lexer.is("PIN") ? -1 : lexer.find(cells.names, COMPONENT);
    if (component < 0 && lexer.accept("PIN")) {
      const cell = cells.find(IO_PIN);
      if (cell < 0) this.failUnknown("I/O pin", "add it to PINS");
      this.addIoPin(cell);
    } else if (component < 0 && lexer.accept("*")) {
      for (let cell = 0; cell < cells.master.length; cell++) {
        const pin = cells.isPin.items[cell] ? -1 : masters.findPin(lexer, cells.master.items[cell]);
        if (pin >= 0) this.addPin(cell, pin);
      }
    } else {
      if (component < 0) component = cells.find(COMPONENT);
      if (component < 0) this.failUnknown("component", "add it to COMPONENTS");
      lexer.advance();
      const master = cells.master.items[component];
      const pin = masters.findPin(lexer, master);
      if (pin < 0) this.failUnknown("pin", `give the LEF in which ${quote(masters.get(master).name)} has it`);
      this.addPin(component, pin);
    }
    lexer.skip("a pin's name");
    if (lexer.accept("+")) lexer.expect("SYNTHESIZED");
    lexer.expect(")");
    if (component < 0) return;
    mentions.push(component);
    mentions.push(before);
    mentions.push(lexer.lastEnd);
  }

  private failUnknown(noun: string, advice: string): never {
    const lexer: Lexer = this.context.lexer;
    if (lexer.isAtEnd) lexer.unexpected(`the name of the ${noun}`);
    lexer.failHere(`unknown ${noun} ${quote(lexer.text)}: ${advice}`);
  }

  private addIoPin(cell: number): void {
    const { cells, masters } = this.context;
    this.addPin(cell, masters.firstPinOf(cells.master.items[cell]));
  }

  private addPin(cell: number, libraryPin: number): void {
    if (this.pinCell.length === LIMITS.pins) {
      this.context.lexer.fail(`the nets have more pins than the limit of ${LIMITS.pins}`, "limit-exceeded");
    }
    this.pinCell.push(cell);
    this.pinLibraryPin.push(libraryPin);
  }

  private readWiring(net: number, before: number): void {
    const { lexer, wiring } = this.context;
    const fixed = lexer.is("FIXED") || lexer.is("COVER");
    lexer.advance();
    if (!lexer.is("+") && !lexer.is(";")) wiring.readPaths({ special: false, fixed });
    if (fixed) this.hasFixedWiring.items[net] = 1;
    for (const item of [net, Number(fixed), before, lexer.lastEnd]) this.wiringSpans.push(item);
  }

  /** A subnet repeats some of its net's pins, and gives its wiring with no `+`. */
  private readSubnet(net: number): void {
    const { lexer } = this.context;
    lexer.skip("a subnet's name");
    while (lexer.accept("(")) while (!lexer.accept(")")) lexer.skip('")"');
    for (;;) {
      if (lexer.accept("NONDEFAULTRULE")) {
        lexer.notKept.add("SUBNET NONDEFAULTRULE", "net", lexer);
        lexer.skip("a rule's name");
      } else if (isWiringStatus(lexer)) this.readWiring(net, lexer.cutStart);
      else return;
    }
  }

  /** Every net is routed as a Steiner tree. */
  private readPattern(): void {
    const { lexer } = this.context;
    if (!lexer.is("STEINER")) lexer.notKept.add("PATTERN", "net", lexer);
    lexer.skipOption();
  }

  private readRule(): number {
    const { lexer, technology } = this.context;
    const name = lexer.name("a rule's name");
    if (technology.rules.has(name)) return this.ruleNames.indexOf(name) + 1 || this.ruleNames.push(name);
    lexer.warnings.add(lexer.lastLine, "a net's rule is not defined, so it has the default one", () => quote(name));
    return 0;
  }
}
