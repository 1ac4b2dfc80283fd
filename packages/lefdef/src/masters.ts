import { CellrouteError, LIMITS, MasterKind, type MasterShapes, type PinShapes, Rail } from "@cellroute/db";
import { encodeName, NameTable, quote } from "@cellroute/text";
import { BoxList } from "./box-list.js";
import type { LefMacro } from "./lef/library.js";
import type { Lexer, Place } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";
import { type Master, masterOfMacro, type Pin } from "./macro-master.js";
import type { Point } from "./polygon.js";
import { OtherSpellings } from "./spelling.js";
import { isOnStack, type TechnologyIndex } from "./technology-index.js";

const DEFINED_AGAIN = "a macro is defined again, and the first holds";

/** The centre of the box around a pin's metal, or for a pin with none that of its master. */
function centreOf({ metal }: Pin, { width, height }: Master): Point {
  if (metal.length === 0) return [width / 2, height / 2];
  let { left, bottom, right, top } = metal[0];
  for (const rect of metal) {
    [left, right] = [Math.min(left, rect.left), Math.max(right, rect.right)];
    [bottom, top] = [Math.min(bottom, rect.bottom), Math.max(top, rect.top)];
  }
  return [(left + right) / 2, (bottom + top) / 2];
}

/** The design's library: the macros that it uses, in the order of their first use, and a master for each I/O pin. */
export class Masters {
  private readonly macroNames = new NameTable();
  private readonly macros: LefMacro[] = [];
  private readonly masterIds: number[] = [];
  private readonly masters: Master[] = [];
  /** In the scope of their master. */
  private readonly pinNames = new NameTable();
  private readonly otherPinNames: OtherSpellings[] = [];
  private readonly pins: Pin[] = [];
  private readonly pinStart = [0];
  private readonly pinMetal = new BoxList();
  private readonly obstructions = new BoxList();
  private readonly scratch = Buffer.alloc(3 * FILE_LIMITS.nameBytes);

  constructor(private readonly technology: TechnologyIndex) {
    for (const macro of technology.macros) {
      if (this.addName(this.macroNames, macro.name, 0)) this.macros.push(macro);
      else macro.lexer.warnings.add(macro.place.line, DEFINED_AGAIN, () => quote(macro.name));
    }
  }

  /** Takes the name of a macro, and returns its master. */
  take(lexer: Lexer): number {
    const macro = lexer.find(this.macroNames);
    if (macro < 0 && (lexer.isAtEnd || lexer.is(";"))) lexer.unexpected("the name of a macro");
    if (macro < 0) lexer.failHere(`unknown macro ${quote(lexer.text)}: add the LEF that defines it`);
    lexer.advance();
    const definition = this.macros[macro];
    this.masterIds[macro] ??= this.add(masterOfMacro(definition, this.technology), definition.place);
    return this.masterIds[macro];
  }

  /** The master's library pin that the current word names, or -1. */
  findPin(lexer: Lexer, master: number): number {
    const pin = lexer.find(this.pinNames, master);
    if (pin >= 0) return pin;
    this.otherPinNames[master] ??= new OtherSpellings(() => this.masters[master].pins.map(({ name }) => name));
    const index = this.otherPinNames[master].find(lexer.text);
    return index < 0 ? -1 : this.pinStart[master] + index;
  }

  firstPinOf(master: number): number {
    return this.pinStart[master];
  }

  pinOf(libraryPin: number): Pin {
    return this.pins[libraryPin];
  }

  get(master: number): Master {
    return this.masters[master];
  }

  addTerminal(pin: Pin, place: Place): number {
    const master = { name: pin.name, kind: MasterKind.Terminal, width: 0, height: 0, site: -1 };
    return this.add({ ...master, symmetry: 0, bottomRail: Rail.Unknown, pins: [pin], obstructions: [] }, place);
  }

  finish() {
    const { masters, pins } = this;
    const centres = masters.flatMap((master) => master.pins.map((pin) => centreOf(pin, master)));
    const masterShapes: MasterShapes = {
      kind: Uint8Array.from(masters, ({ kind }) => kind),
      width: Float64Array.from(masters, ({ width }) => width),
      height: Float64Array.from(masters, ({ height }) => height),
      symmetry: Uint8Array.from(masters, ({ symmetry }) => symmetry),
      bottomRail: Uint8Array.from(masters, ({ bottomRail }) => bottomRail),
      obstructions: this.obstructions.finish(),
      site: Int32Array.from(masters, ({ site }) => site),
      outline: masters.some(({ outline }) => outline?.length) ? masters.map(({ outline = [] }) => outline) : undefined,
      edges: masters.some(({ edges }) => edges?.length) ? masters.map(({ edges = [] }) => edges) : undefined,
    };
    const pinShapes: PinShapes = {
      x: Float64Array.from(centres, ([x]) => x),
      y: Float64Array.from(centres, ([, y]) => y),
      use: Uint8Array.from(pins, ({ use }) => use),
      drives: Uint8Array.from(pins, ({ drives }) => Number(drives)),
      metal: this.pinMetal.finish(),
    };
    const names = { masters: masters.map(({ name }) => name), libraryPins: pins.map(({ name }) => name) };
    return { library: { pinStart: Int32Array.from(this.pinStart) }, masterShapes, pinShapes, names };
  }

  private addName(table: NameTable, name: string, scope: number): boolean {
    return table.add(this.scratch, 0, encodeName(name, this.scratch, 0), scope);
  }

  private add(master: Master, place: Place): number {
    const { pins, obstructions } = master;
    const id = this.masters.push(master) - 1;
    if (id === LIMITS.masters) {
      throw new CellrouteError("limit-exceeded", `there are more macros and I/O pins than the limit of ${id}`, place);
    }
    for (const pin of pins) {
      this.addName(this.pinNames, pin.name, id);
      this.pins.push(pin);
      for (const rect of pin.metal) if (isOnStack(rect)) this.pinMetal.addAt(rect, 0, 0, place);
      this.pinMetal.endOwner();
    }
    this.pinStart.push(this.pins.length);
    for (const rect of obstructions) if (isOnStack(rect)) this.obstructions.addAt(rect, 0, 0, place);
    this.obstructions.endOwner();
    return id;
  }
}
