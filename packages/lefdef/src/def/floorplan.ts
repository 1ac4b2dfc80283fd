import { CellrouteError, Direction, type Gcells, LIMITS, type Rect, type RoutingLayer, type Row } from "@cellroute/db";
import { evenEdges } from "@cellroute/db/geometry";
import { quote } from "@cellroute/text";
import { checkCoordinate, type Lexer } from "../lexer.js";
import { FILE_LIMITS } from "../limits.js";
import { boundsOf, rectsOutside } from "../polygon.js";
import type { TechnologyIndex } from "../technology-index.js";
import { readLayerNameOrWarn, readOptions, readPoints } from "./syntax.js";

/** Along one axis. A grid that is too fine to route on may still be read, and replaced by a coarser one. */
const MOST_GCELLS = 16 * LIMITS.columns;

/** Evenly spaced lines. They are spelled out only once the die is known, and only within it. */
interface Lines {
  readonly isX: boolean;
  readonly first: number;
  readonly count: number;
  readonly step: number;
  readonly line: number;
}

/**
 * A detailed router lays an even grid under the guides, so slivers and offsets give way to the size that covers most of
 * the die. The last gcell has no say, as it takes in what is left over.
 */
function evenedOut(edges: Int32Array): Int32Array {
  const covered = new Map<number, number>();
  for (let i = 1; i < Math.max(2, edges.length - 1); i++) {
    const size = edges[i] - edges[i - 1];
    covered.set(size, (covered.get(size) ?? 0) + size);
  }
  const [step] = [...covered].reduce((best, other) => (other[1] > best[1] ? other : best));
  const [low, high] = [edges[0], edges[edges.length - 1]];
  return evenEdges(low, high, Math.max(step, Math.ceil((high - low) / MOST_GCELLS)));
}

/** The die, and the rows, tracks and gcells on it. */
export class Floorplan {
  readonly rows: Row[] = [];
  /** The parts of the die's bounding box that are not die. */
  outside: Rect[] = [];
  /** The sites on which no cell may stand. */
  readonly closed: Rect[] = [];
  private dieLine = 1;
  private tracksLine = 1;
  private givenDie: Rect | undefined;
  private readonly tracks: Lines[][];
  private readonly gcellLines: Lines[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly technology: TechnologyIndex,
  ) {
    this.tracks = technology.layers.map(() => []);
  }

  get die(): Rect {
    return this.givenDie ?? this.lexer.fail("the design has no DIEAREA: make a floorplan first");
  }

  readDieArea(): void {
    this.dieLine = this.lexer.lastLine;
    const points = readPoints(this.lexer, 2);
    const die = boundsOf(points);
    if (die.left === die.right || die.bottom === die.top) this.lexer.fail("the DIEAREA has no area");
    this.givenDie = die;
    this.outside = points.length > 3 ? rectsOutside(points) : [];
    this.lexer.expect(";");
  }

  readRow(): void {
    const { lexer } = this;
    lexer.skip("a row's name");
    for (const row of this.readSites()) this.rows.push(row);
    lexer.notKept.startItem();
    readOptions(lexer, "row", () => false);
  }

  /** A gate array's `CANNOTOCCUPY`. */
  readClosedSites(): void {
    for (const { left, bottom, height, step, sites } of this.readSites()) {
      this.closed.push({ left, bottom, right: left + sites * step, top: bottom + height });
    }
    this.lexer.expect(";");
  }

  /** A site's name, and an array of it. */
  private readSites(): Row[] {
    const lexer: Lexer = this.lexer;
    const name = lexer.name("a site's name");
    const site =
      this.technology.sites.get(name) ?? lexer.fail(`unknown site ${quote(name)}: add the LEF that defines it`);
    const [left, bottom, orientation] = [lexer.coordinate(), lexer.coordinate(), lexer.orientation()];
    const [width, height] = orientation & 4 ? [site.height, site.width] : [site.width, site.height];
    if (width === 0 || height === 0) lexer.fail(`site ${quote(name)} has no SIZE`);
    let [sites, count, stepX, stepY] = [1, 1, 0, 0];
    if (lexer.accept("DO")) {
      sites = lexer.count("the number of sites");
      lexer.expect("BY");
      count = lexer.count("the number of sites");
      if (lexer.accept("STEP")) [stepX, stepY] = [lexer.coordinate(), lexer.coordinate()];
    }
    if (stepX < 0 || stepY < 0) lexer.fail("a row's STEP is below 0");
    if (this.rows.length + this.closed.length + count > FILE_LIMITS.rows) {
      lexer.fail(`there are more rows than the limit of ${FILE_LIMITS.rows}`, "limit-exceeded");
    }
    const [step, rise] = [stepX || width, stepY || height];
    for (const end of [left + sites * step, bottom + count * rise]) checkCoordinate(end, lexer, lexer.lastLine);
    const row = { left, height, step, sites, orientation, site: site.id };
    return Array.from({ length: sites > 0 ? count : 0 }, (_, i) => ({ ...row, bottom: bottom + i * rise }));
  }

  readTracks(): void {
    const { lexer, technology } = this;
    const lines = this.readLines();
    this.tracksLine = lines.line;
    if (lexer.accept("MASK")) lexer.skip("a mask");
    lexer.accept("SAMEMASK");
    if (!lexer.is(";") && !lexer.is("LAYER")) lexer.unexpected('LAYER or ";"');
    const layers = lexer.accept("LAYER") ? [] : [...technology.layers.keys()];
    while (!lexer.accept(";")) {
      if (lexer.is("TRACKS")) lexer.unexpected('";"');
      layers.push(readLayerNameOrWarn(lexer, technology, "tracks"));
    }
    for (const layer of layers) {
      if (layer < 0) continue;
      if (lines.isX === (technology.layers[layer].direction === Direction.Vertical)) this.tracks[layer].push(lines);
    }
  }

  readGcells(): void {
    this.gcellLines.push(this.readLines());
    this.lexer.expect(";");
  }

  /** A layer with no TRACKS carries no wire, unless those of the others leave no way to route. Then its pitch gives them. */
  layers(): RoutingLayer[] {
    const { layers } = this.technology;
    const tracked = layers.filter((_, i) => this.tracks[i].length > 0);
    const isRoutable = new Set(tracked.map(({ direction }) => direction)).size > 1;
    const outcome = isRoutable ? "so it carries no wire" : "so it gets them from its pitch";
    return layers.map(({ name, offset, ...layer }, i) => {
      if (tracked.length > 0 && this.tracks[i].length === 0) {
        const reason = `a routing layer has no TRACKS along its direction, ${outcome}`;
        this.lexer.warnings.add(this.tracksLine, reason, () => quote(name));
      }
      const isX = layer.direction === Direction.Vertical;
      const first = (isX ? this.die.left : this.die.bottom) + offset;
      const fromPitch = { isX, first, count: Infinity, step: layer.pitch, line: this.dieLine };
      const lines = isRoutable || this.tracks[i].length > 0 ? this.tracks[i] : [fromPitch];
      return { ...layer, tracks: this.spellOut(lines, isX, [], FILE_LIMITS.tracks, `tracks on ${quote(name)}`) };
    });
  }

  gcells(): Gcells | undefined {
    const { left, bottom, right, top } = this.die;
    const [xLines, yLines] = [true, false].map((isX) => this.gcellLines.filter((lines) => lines.isX === isX));
    if (xLines.length === 0 || yLines.length === 0) return undefined;
    return {
      xEdges: evenedOut(this.spellOut(xLines, true, [left, right], MOST_GCELLS, "gcells")),
      yEdges: evenedOut(this.spellOut(yLines, false, [bottom, top], MOST_GCELLS, "gcells")),
    };
  }

  private readLines(): Lines {
    const { lexer } = this;
    const { line } = lexer;
    const isX = lexer.accept("X");
    if (!isX && !lexer.accept("Y")) lexer.unexpected("X or Y");
    const first = lexer.coordinate();
    lexer.expect("DO");
    const count = lexer.count("the number of lines");
    lexer.expect("STEP");
    const step = lexer.coordinate("the step");
    if (step <= 0 && count > 1) lexer.fail(`a STEP of ${step} is not above 0`);
    return { isX, first, count, step: Math.max(1, step), line };
  }

  private spellOut(all: readonly Lines[], isX: boolean, extra: number[], limit: number, noun: string): Int32Array {
    const { die, lexer } = this;
    const [low, high] = isX ? [die.left, die.right] : [die.bottom, die.top];
    const found = new Set(extra);
    let total = 0;
    for (const { first, count, step, line } of all) {
      const start = Math.max(0, Math.ceil((low - first) / step));
      const end = Math.min(count, Math.floor((high - first) / step) + 1);
      total += Math.max(0, end - start);
      if (total > limit) {
        const reason = `there are more ${noun} than the limit of ${limit}`;
        throw new CellrouteError("limit-exceeded", reason, { file: lexer.file, line });
      }
      for (let i = start; i < end; i++) found.add(first + i * step);
    }
    return Int32Array.from(found).sort();
  }
}
