// Route guides, as the ISPD 2018 contest defined them: a net's name, and its boxes between brackets.
import { CellrouteError, type LayoutDesign, type Shapes } from "@cellroute/db";
import {
  intColumn,
  quote,
  type ReadOptions,
  readWhole,
  type Source,
  streamPieces,
  type WriteOptions,
} from "@cellroute/text";
import { BoxList, checkShapeCount } from "./box-list.js";
import { checkCoordinate, Lexer } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";
import { OtherSpellings } from "./spelling.js";

/** @inline */
type Named = Pick<LayoutDesign, "names">;

export interface GuideScale {
  /** The file's units in one of the design's: 2 for a file in a LEF's 2000 to a micron, and a DEF of 1000. @defaultValue 1 */
  readonly scale?: number;
}

function scaleOf({ scale = 1 }: GuideScale): number {
  if (scale > 0 && scale < Infinity) return scale;
  throw new CellrouteError("invalid-option", `guides cannot be scaled by ${scale}`);
}

/**
 * Reads guides for a design, and returns their boxes by net. A net that the file leaves out has none.
 *
 * @throws CellrouteError `malformed-input` or `limit-exceeded`, with file and line; or `read-failed`.
 */
export async function readGuides(
  source: Source,
  { names }: Named,
  options: ReadOptions & GuideScale = {},
): Promise<Shapes> {
  const scale = scaleOf(options);
  const lexer: Lexer = new Lexer(await readWhole(source, options, FILE_LIMITS.bytes), options);
  const netIds = new Map(names.nets.map((name, net) => [name, net]));
  const otherNames = new OtherSpellings(() => names.nets);
  const layerIds = new Map(names.layers.map((name, layer) => [name, layer]));
  const boxes = new BoxList();
  const owners = intColumn();
  const coordinate = () => checkCoordinate(lexer.number("a coordinate") / scale, lexer, lexer.lastLine);
  if (lexer.isAtEnd) lexer.warnings.add(1, "the file is empty");
  while (!lexer.isAtEnd) {
    const name = lexer.name("a net's name");
    const net = netIds.get(name) ?? otherNames.find(name);
    if (net < 0) lexer.fail(`unknown net ${quote(name)}: these guides are for another design`);
    lexer.expect("(");
    while (!lexer.accept(")")) {
      const [x1, y1, x2, y2] = [coordinate(), coordinate(), coordinate(), coordinate()];
      const layerName = lexer.name("a layer's name");
      const layer = layerIds.get(layerName) ?? lexer.fail(`${quote(layerName)} is not a routing layer of the design`);
      checkShapeCount(boxes.size + 1, lexer);
      boxes.add(layer, Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
      owners.push(net);
    }
  }
  return byOwner(boxes.finish(), owners.finish(), names.nets.length);
}

function byOwner(given: Shapes, owners: Int32Array, count: number): Shapes {
  const start = new Int32Array(count + 1);
  for (const owner of owners) start[owner + 1]++;
  for (let owner = 0; owner < count; owner++) start[owner + 1] += start[owner];
  const next = start.slice();
  const layer = new Int32Array(owners.length);
  const box = new Int32Array(4 * owners.length);
  for (let i = 0; i < owners.length; i++) {
    const slot = next[owners[i]]++;
    layer[slot] = given.layer[i];
    for (let side = 0; side < 4; side++) box[4 * slot + side] = given.box[4 * i + side];
  }
  return { start, layer, box };
}

/**
 * A guide file, in chunks. Nets that have no boxes are left out.
 *
 * @example
 * await pipeline(writeGuides(design, guidesOf(tracks, routes)), createWriteStream("out.guide"));
 */
export function writeGuides(
  { names }: Named,
  guides: Shapes,
  options: WriteOptions & GuideScale = {},
): AsyncIterable<Uint8Array> {
  const { start, layer } = guides;
  const scale = scaleOf(options);
  const box = scale === 1 ? guides.box : Float64Array.from(guides.box, (value) => Math.round(value * scale));
  if (start.length !== names.nets.length + 1 || layer.some((id) => names.layers[id] === undefined)) {
    throw new CellrouteError("malformed-input", "cannot write the guides: they are not those of this design");
  }
  return streamPieces(options, function* () {
    for (let net = 0; net < names.nets.length; net++) {
      if (start[net] === start[net + 1]) continue;
      let text = `${names.nets[net]}\n(\n`;
      for (let i = start[net], at = 4 * i; i < start[net + 1]; i++, at += 4) {
        text += `${box[at]} ${box[at + 1]} ${box[at + 2]} ${box[at + 3]} ${names.layers[layer[i]]}\n`;
      }
      yield `${text})\n`;
    }
  });
}
