import { CellrouteError, type Halo, LIMITS, MasterKind, Orientation } from "@cellroute/db";
import { Column, intColumn, NameTable, quote } from "@cellroute/text";
import { type MetalRect, turned } from "../box-list.js";
import type { Lexer, Place } from "../lexer.js";
import { useOf } from "../macro-master.js";
import type { Masters } from "../masters.js";
import { shifted } from "../polygon.js";
import { OtherSpellings } from "../spelling.js";
import type { TechnologyIndex } from "../technology-index.js";
import {
  passOverOption,
  type RegionOption,
  readLayerShape,
  readOptions,
  readPoint,
  readRegionOption,
  readSection,
  readViaName,
  type Span,
} from "./syntax.js";

/** The scopes of the names: a component and an I/O pin may have the same. */
export const [COMPONENT, IO_PIN] = [0, 1];

const bytes = () => new Column<Uint8Array>(Uint8Array);

interface Port {
  readonly metal: MetalRect[];
  at?: readonly [x: number, y: number, orientation: number];
}

interface IoPin {
  readonly name: string;
  readonly place: Place;
  readonly ports: Port[];
  net?: string;
  isSpecial: boolean;
  use: number;
  drives: boolean;
}

/** Components and I/O pins, in the order of the file. */
export class Cells {
  readonly names = new NameTable();
  readonly master = intColumn();
  readonly fixed = bytes();
  readonly isPin = bytes();
  readonly x = intColumn();
  readonly y = intColumn();
  readonly orientation = bytes();
  readonly placed = bytes();
  readonly line = intColumn();
  /** Four for each cell: where its item starts and ends in the file, and where its placement option does. */
  readonly spans = intColumn();
  countSpan: Span = [0, 0];
  componentCount = 0;
  readonly halos: Halo[] = [];
  /** The regions that components name for themselves. */
  readonly regionOptions: (RegionOption & { cell: number })[] = [];
  /** The I/O pins that say that they are on each net. */
  readonly pinsOnNet = new Map<string, number[]>();
  /** The components that something other than FIXED ties to their places. */
  readonly anchored = new Set<number>();
  private readonly otherNames = [COMPONENT, IO_PIN].map(
    (scope) =>
      new OtherSpellings(() => this.names.names().map((name, cell) => (this.isPin.items[cell] === scope ? name : ""))),
  );

  constructor(
    private readonly lexer: Lexer,
    private readonly technology: TechnologyIndex,
    private readonly masters: Masters,
  ) {}

  /** The cell that the current word names, or -1. */
  find(scope: number): number {
    const cell = this.lexer.find(this.names, scope);
    return cell >= 0 || this.lexer.isAtEnd ? cell : this.otherNames[scope].find(this.lexer.text);
  }

  readComponents(): void {
    this.countSpan = readSection(this.lexer, "COMPONENTS", LIMITS.cells, (before) => this.readComponent(before));
  }

  readPins(): void {
    const pins = new Map<string, IoPin>();
    readSection(this.lexer, "PINS", LIMITS.masters, () => this.readPin(pins));
    for (const pin of pins.values()) this.addPin(pin);
  }

  /** Makes the anchored components that have a place fixed, and returns 1 for each that was not. */
  fixAnchored(): Uint8Array {
    const isAnchored = new Uint8Array(this.master.length);
    for (const cell of this.anchored) {
      if (!this.placed.items[cell] || this.fixed.items[cell]) continue;
      isAnchored[cell] = this.fixed.items[cell] = 1;
    }
    return isAnchored;
  }

  private readComponent(before: number): void {
    const { lexer } = this;
    const { line } = lexer;
    const cell = lexer.define(this.names, "component", LIMITS.cells, COMPONENT);
    this.add(this.masters.take(lexer), COMPONENT, line);
    let halo: Halo | undefined;
    let [placeStart, placeEnd] = [-1, -1];
    if (!lexer.is("+") && !lexer.is(";")) lexer.unexpected('"+" or ";"');
    for (let start = lexer.cutStart; lexer.accept("+"); start = lexer.cutStart) {
      const fixed = lexer.accept("FIXED") || lexer.accept("COVER");
      if (fixed || lexer.accept("PLACED")) {
        const [x, y] = readPoint(lexer);
        this.place(cell, x, y, lexer.orientation());
        this.fixed.items[cell] = Number(fixed);
        [placeStart, placeEnd] = [start, lexer.lastEnd];
      } else if (lexer.accept("UNPLACED")) {
        lexer.skipOption();
        [placeStart, placeEnd] = [start, lexer.lastEnd];
      } else if (lexer.accept("REGION")) {
        this.regionOptions.push({ cell, ...readRegionOption(lexer) });
      } else if (lexer.accept("HALO")) {
        const hard = !lexer.accept("SOFT");
        const [left, bottom, right, top] = [0, 1, 2, 3].map(() => lexer.coordinate("the halo"));
        halo = { cell, hard, left, bottom, right, top };
      } else passOverOption(lexer, "component");
    }
    if (placeStart < 0) placeStart = placeEnd = lexer.lastEnd;
    lexer.expect(";");
    for (const offset of [before, lexer.lastEnd, placeStart, placeEnd]) this.spans.push(offset);
    if (halo) this.halos.push(halo);
    const { isAnchor, kind } = this.masters.get(this.master.items[cell]);
    // Only a macro takes its halo along.
    if (isAnchor || (halo?.hard && kind !== MasterKind.Block)) this.anchored.add(cell);
    this.componentCount++;
  }

  /** Some tools list a pin once for each of its ports. */
  private readPin(pins: Map<string, IoPin>): void {
    const { lexer, technology } = this;
    const { place, text: name } = lexer;
    const earlier = pins.get(name);
    if (earlier) lexer.advance();
    else lexer.define(this.names, "pin", LIMITS.cells, IO_PIN);
    let port: Port = { metal: [] };
    const ports = [port];
    const pin: IoPin = { name, place, ports, isSpecial: false, use: 0, drives: false };
    readOptions(lexer, "pin", (keyword) => {
      if (keyword === "NET") pin.net = lexer.name("a net's name");
      else if (keyword === "SPECIAL") pin.isSpecial = true;
      else if (keyword === "USE") pin.use = useOf(lexer.keyword("the pin's use"));
      else if (keyword === "DIRECTION") pin.drives = lexer.is("INPUT");
      else if (keyword === "PORT") {
        port = { metal: [] };
        ports.push(port);
      } else if (keyword === "LAYER" || keyword === "POLYGON") {
        for (const rect of readLayerShape(lexer, technology, keyword)) port.metal.push(rect);
      } else if (keyword === "VIA") {
        const via = readViaName(lexer, technology);
        if (lexer.accept("MASK")) lexer.skip("a mask");
        const [x, y] = readPoint(lexer);
        for (const rect of via) port.metal.push(shifted(rect, x, y));
      } else if (["PLACED", "FIXED", "COVER"].includes(keyword)) port.at = [...readPoint(lexer), lexer.orientation()];
      else return keyword === "UNPLACED";
      return true;
    });
    if (!earlier) pins.set(name, pin);
    else if (earlier.net === pin.net) {
      earlier.ports.push(...ports);
      lexer.warnings.add(place.line, "a pin is listed again, and taken for another port of it", () => quote(name));
    } else throw new CellrouteError("malformed-input", `pin ${quote(name)} is defined twice, on different nets`, place);
  }

  private addPin({ name, place, ports, net, isSpecial, use, drives }: IoPin): void {
    const cell = this.master.length;
    // A special pin belongs to the special wiring of its net.
    if (net !== undefined && !isSpecial && !this.pinsOnNet.get(net)?.push(cell)) this.pinsOnNet.set(net, [cell]);
    // The pin stands where its first port does, and the shapes of all its ports are given from there.
    const origin = ports.find(({ at }) => at)?.at;
    const metal = ports.flatMap(({ metal, at }) => {
      if (!at || !origin) return [];
      return metal.map((rect) => shifted(turned(rect, at[2]), at[0] - origin[0], at[1] - origin[1]));
    });
    this.add(this.masters.addTerminal({ name, use, drives, metal }, place), IO_PIN, place.line);
    this.fixed.items[cell] = 1;
    if (origin) this.place(cell, origin[0], origin[1], Orientation.N);
    for (let i = 0; i < 4; i++) this.spans.push(-1);
  }

  private add(master: number, scope: number, line: number): void {
    this.master.push(master);
    this.isPin.push(scope);
    this.line.push(line);
    for (const column of [this.fixed, this.x, this.y, this.orientation, this.placed]) column.push(0);
  }

  private place(cell: number, x: number, y: number, orientation: number): void {
    this.x.items[cell] = x;
    this.y.items[cell] = y;
    this.orientation.items[cell] = orientation;
    this.placed.items[cell] = 1;
  }
}
