import type { CellId, IdArray, LayoutDesign, MasterId, Placement, Rect, Row } from "@cellroute/db";
import { MasterKind } from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { ReadOptions, Source } from "../types.js";
import type { BookshelfDesign, BookshelfRouting } from "./bookshelf-design.js";
import { Lines } from "./lines.js";
import { readPlaces, readRows, readShapes } from "./read-floorplan.js";
import { Mobility, type Nets, type Nodes, readNets, readNodes, readWeights } from "./read-netlist.js";
import { metalOf, readRouting } from "./read-routing.js";

/** A movable node that is taller is a macro. */
const MOST_ROWS_OF_A_CELL = 4;

/** Gives the bytes of a file that an `.aux` names, and what to call it in errors. */
export type OpenFile = (name: string) => { readonly source: Source; readonly file?: string };

/**
 * Reads a Bookshelf design from its `.aux`: `.nodes`, `.nets`, `.pl` and `.scl`, and any of `.wts`, `.shapes` and `.route`.
 *
 * @throws CellrouteError `malformed-input` or `limit-exceeded`, with file and line; or `read-failed`.
 * @example
 * const design = await readBookshelf(readFileSync("ibm05/ibm05.aux"), (name) => ({ source: readFileSync(`ibm05/${name}`) }));
 */
export async function readBookshelf(aux: Source, open: OpenFile, options: ReadOptions = {}): Promise<BookshelfDesign> {
  const list = await Lines.open(aux, options);
  const names: string[] = [];
  while (list.next()) for (const index of list.words.keys()) names.push(list.name(index));
  const nameOf = (extension: string) =>
    names.find((name) => name.toLowerCase().replace(/\.gz$/, "").endsWith(extension));
  async function read<Value>(extension: string, parse: (lines: Lines) => Value): Promise<Value> {
    const name = nameOf(extension) ?? list.fail(`the list of files has no ${extension}`);
    const { source, file = name } = open(name);
    const lines = await Lines.open(source, { ...options, file });
    const value = parse(lines);
    lines.warnings.finish();
    return value;
  }
  const nodes = await read(".nodes", readNodes);
  const nets = await read(".nets", (lines) => readNets(lines, nodes));
  if (nameOf(".wts")) await read(".wts", (lines) => readWeights(lines, nodes, nets));
  const initial = await read(".pl", (lines) => {
    const places = readPlaces(lines, nodes.ids, nodes.mobility);
    for (const [name, cell] of nodes.ids) {
      if (nodes.mobility[cell] !== Mobility.Movable && !places.placed[cell])
        lines.warnings.add(lines.line, "a terminal has no place, and is left out of its nets", () => quote(name));
    }
    return places;
  });
  const rows = await read(".scl", readRows);
  const shapes = nameOf(".shapes")
    ? await read(".shapes", (lines) => readShapes(lines, nodes.ids))
    : new Map<number, Rect[]>();
  const routing = nameOf(".route") ? await read(".route", (lines) => readRouting(lines, nodes.ids)) : undefined;
  return assemble({ nodes, nets, initial, rows, shapes, routing });
}

/** Reads a `.pl` for a design. A fixed node that it leaves out stays where it is, and any other is unplaced. */
export async function readPlacement(
  source: Source,
  design: LayoutDesign,
  options: ReadOptions = {},
): Promise<Placement> {
  const lines = await Lines.open(source, options);
  const placement = readPlaces(lines, new Map(design.names.cells.map((name, cell) => [name, cell])));
  lines.warnings.finish();
  for (const [cell, isFixed] of design.netlist.cellFixed.entries()) {
    if (!isFixed || placement.placed[cell]) continue;
    for (const column of ["x", "y", "orientation", "placed"] as const)
      placement[column][cell] = design.initial[column][cell];
  }
  return placement;
}

interface Parts {
  readonly nodes: Nodes;
  readonly nets: Nets;
  readonly initial: Placement;
  readonly rows: readonly Row[];
  readonly shapes: ReadonlyMap<number, readonly Rect[]>;
  readonly routing: BookshelfRouting | undefined;
}

/** Every pin of a net is a library pin of its own. */
function libraryOf({ nodes: { width, height }, nets, routing }: Parts) {
  const pinStart = new Int32Array(width.length + 1);
  for (const cell of nets.pinCell) pinStart[cell + 1]++;
  for (let cell = 0; cell < width.length; cell++) pinStart[cell + 1] += pinStart[cell];
  const next = pinStart.slice();
  const pinLibraryPin = Int32Array.from(nets.pinCell, (cell) => next[cell]++);
  const count = pinLibraryPin.length;
  const [x, y, drives] = [new Float64Array(count), new Float64Array(count), new Uint8Array(count)];
  for (const [pin, own] of pinLibraryPin.entries()) {
    x[own] = width[nets.pinCell[pin]] / 2 + nets.offsetX[pin];
    y[own] = height[nets.pinCell[pin]] / 2 + nets.offsetY[pin];
    drives[own] = nets.drives[pin];
  }
  const start = new Int32Array(count + 1);
  const [layer, box]: number[][] = [[], []];
  const names: string[] = [];
  for (let cell = 0; cell < width.length; cell++) {
    const raised = routing?.pinLayer.get(cell);
    for (let own = pinStart[cell]; own < pinStart[cell + 1]; own++) {
      names.push(String(own - pinStart[cell] + 1));
      if (raised !== undefined) {
        layer.push(raised);
        box.push(x[own], y[own], x[own], y[own]);
      }
      start[own + 1] = layer.length;
    }
  }
  const metal = { start, layer: Int32Array.from(layer), box: Int32Array.from(box) };
  return { pinStart, pinLibraryPin, names, pins: { x, y, use: new Uint8Array(count), drives, metal } };
}

function assemble(parts: Parts): BookshelfDesign {
  const { nodes, nets, initial, rows, shapes, routing } = parts;
  const { width, height, mobility } = nodes;
  const cells = [...nodes.ids.keys()];
  const library = libraryOf(parts);
  const rowHeight = rows.reduce((least, row) => Math.min(least, row.height), Infinity);
  const kindOf = (cell: number) => {
    if (mobility[cell] === Mobility.FixedOverlappable || (mobility[cell] === Mobility.Fixed && shapes.has(cell)))
      return MasterKind.Terminal;
    return height[cell] > MOST_ROWS_OF_A_CELL * rowHeight ? MasterKind.Block : MasterKind.Core;
  };
  const outlineOf = (cell: number) => {
    const [sizeX, sizeY] = initial.orientation[cell] & 4 ? [height, width] : [width, height];
    const [left, bottom] = [initial.x[cell], initial.y[cell]];
    return shapes.get(cell) ?? [{ left, bottom, right: left + sizeX[cell], top: bottom + sizeY[cell] }];
  };
  const die = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const { left, bottom, height, sites, step } of rows) {
    [die.left, die.bottom] = [Math.min(die.left, left), Math.min(die.bottom, bottom)];
    [die.right, die.top] = [Math.max(die.right, left + sites * step), Math.max(die.top, bottom + height)];
  }
  const metal = routing && metalOf(routing, nets.names.length, outlineOf);
  const solidParts = [...shapes].flatMap(([cell, rects]) => (mobility[cell] === Mobility.Fixed ? rects : []));
  return {
    netlist: {
      library: { pinStart: library.pinStart },
      cellMaster: Int32Array.from(cells.keys()) as IdArray<MasterId>,
      cellFixed: Uint8Array.from(mobility, (kind) => Number(kind !== Mobility.Movable)),
      pinStart: Int32Array.from(nets.pinStart),
      pinCell: Int32Array.from(nets.pinCell) as IdArray<CellId>,
      pinLibraryPin: library.pinLibraryPin,
      netWeight: nets.weight,
    },
    names: {
      masters: cells,
      libraryPins: library.names,
      cells,
      nets: nets.names,
      layers: metal?.layers.map((_, i) => `M${i + 1}`) ?? [],
      areas: [],
    },
    layout: {
      unitsPerMicron: 1,
      die,
      masters: {
        kind: Uint8Array.from(cells.keys(), kindOf),
        width: Float64Array.from(width),
        height: Float64Array.from(height),
        symmetry: new Uint8Array(cells.length),
        bottomRail: new Uint8Array(cells.length),
        obstructions: { start: new Int32Array(cells.length + 1), layer: new Int32Array(0), box: new Int32Array(0) },
      },
      pins: library.pins,
      rows,
      hasPowerRails: false,
      hasMacrosOnRows: true,
      blockages: solidParts.map((rect) => ({ ...rect, hard: true, density: 0 })),
      regions: [],
      cellRegion: new Int32Array(cells.length).fill(-1),
      netUse: new Uint8Array(nets.names.length),
      metal,
    },
    initial,
    shapes,
    routing,
  };
}
