import { MasterKind, type Rect } from "@cellroute/db";
import { areaInCommon, CellBoxes } from "@cellroute/db/geometry";
import { NO_REGION, outsideOf, type RowState, TOLERANCE } from "@cellroute/rows";
import { cornersBarredBy, type Lattice, latticeOf, nearestCorner, type Point } from "./macro-corners.js";
import type { Item } from "./segments.js";

interface Attempt {
  /** Whether macros that are legal where they stand have the first claim. */
  readonly keepsLegal: boolean;
  /** Whether hard halos are kept off the cells that stay, and other macros off those halos. */
  readonly sparesHalos: boolean;
  /** How far macros are drawn to the die's lower left corner, from 0 to 1. */
  readonly pull: number;
}

/** Each disturbs more than the last. */
const ATTEMPTS: readonly Attempt[] = [
  { keepsLegal: true, sparesHalos: true, pull: 0 },
  { keepsLegal: true, sparesHalos: false, pull: 0 },
  ...[0, 0.1, 0.25, 0.5, 1].map((pull) => ({ keepsLegal: false, sparesHalos: false, pull })),
];

const hardHaloOf = (boxes: CellBoxes, cell: number) =>
  (boxes.design.layout.halos ?? []).flatMap((halo) => (halo.cell === cell && halo.hard ? boxes.coverOf(halo) : []));

/** The room that macros have, as they take their places. */
class MacroFloor {
  /** Every cell with its corner at the origin. */
  readonly #shapes: CellBoxes;
  readonly #taken: Rect[];
  /** The hard halos of the macros that have their places. */
  readonly #halos: Rect[];
  /** The standard cells that stay, which a halo would leave illegal. */
  readonly #stayingCells: Rect[];

  constructor(
    private readonly state: RowState,
    private readonly lattice: Lattice,
    standing: readonly number[],
  ) {
    const { boxes } = state;
    const { die, blockages } = state.design.layout;
    const zeros = new Float64Array(boxes.count);
    this.#shapes = new CellBoxes(state.design, { ...state.placement, x: zeros, y: zeros });
    const hard = blockages.filter((blockage) => blockage.hard && areaInCommon(blockage, die) > 0);
    this.#taken = [...standing.flatMap((cell) => boxes.partsOf(cell)), ...hard];
    this.#halos = standing.flatMap((cell) => hardHaloOf(boxes, cell));
    this.#stayingCells = standing
      .filter((cell) => boxes.kindOf(cell) !== MasterKind.Block)
      .map((cell) => boxes.of(cell));
  }

  /** Whether it overlaps nothing where it is. */
  isClear(macro: Item, sparesHalos: boolean): boolean {
    const { x, y } = macro;
    const range = this.#rangeOf(macro);
    const holds = (rect: Rect) => rect.left < x && x < rect.right && rect.bottom < y && y < rect.top;
    const isInDie = range.left <= x && x <= range.right && range.bottom <= y && y <= range.top;
    return isInDie && !this.#barredCorners(macro, sparesHalos).some(holds);
  }

  isOnLattice(macro: Item): boolean {
    const corner = nearestCorner(macro, this.#rangeOf(macro), [], this.lattice);
    return corner !== undefined && Math.hypot(corner.x - macro.x, corner.y - macro.y) <= TOLERANCE;
  }

  nearestTo(wish: Point, macro: Item, sparesHalos: boolean): Point | undefined {
    return nearestCorner(wish, this.#rangeOf(macro), this.#barredCorners(macro, sparesHalos), this.lattice);
  }

  put({ cell }: Item, { x, y }: Point): void {
    this.state.placement.x[cell] = x;
    this.state.placement.y[cell] = y;
    this.#taken.push(...this.state.boxes.partsOf(cell));
    this.#halos.push(...hardHaloOf(this.state.boxes, cell));
  }

  #rangeOf({ width, height }: Item): Rect {
    const { die } = this.state.design.layout;
    return {
      left: die.left - TOLERANCE,
      bottom: die.bottom - TOLERANCE,
      right: die.right - width + TOLERANCE,
      top: die.top - height + TOLERANCE,
    };
  }

  #barredCorners({ cell, region }: Item, sparesHalos: boolean): Rect[] {
    const { regions } = this.state.design.layout;
    const obstacles = [
      ...this.#taken,
      ...regions.flatMap(({ kind, rects }, other) => (kind === "fence" && other !== region ? rects : [])),
      ...(region === NO_REGION ? [] : outsideOf(regions[region].rects)),
      ...(sparesHalos ? this.#halos : []),
    ];
    const byRows = cornersBarredBy(this.lattice.outside, [this.#shapes.of(cell)]);
    const byHalo = sparesHalos ? cornersBarredBy(this.#stayingCells, hardHaloOf(this.#shapes, cell)) : [];
    return cornersBarredBy(obstacles, this.#shapes.partsOf(cell)).concat(byRows, byHalo);
  }
}

/** The nearest corner of a site, so that a macro wastes no part of a row. */
function siteNear({ sites: { lines } }: RowState, { x, y }: Point): Point {
  if (lines.length === 0) return { x, y };
  const line = lines.reduce((best, other) => (Math.abs(other.bottom - y) < Math.abs(best.bottom - y) ? other : best));
  return { x: line.left + Math.round((x - line.left) / line.step) * line.step, y: line.bottom };
}

/** Places all the macros, or returns one that is shut out. */
function attempt(state: RowState, floor: MacroFloor, macros: readonly Item[], terms: Attempt): Item | undefined {
  const { keepsLegal, sparesHalos, pull } = terms;
  const { die } = state.design.layout;
  const { x, y, placed } = state.design.initial;
  const waiting: Item[] = [];
  for (const macro of macros) {
    // One that stands where the design has it is not moved for what its halo covered already.
    const isAsGiven = placed[macro.cell] === 1 && x[macro.cell] === macro.x && y[macro.cell] === macro.y;
    if (keepsLegal && floor.isOnLattice(macro) && floor.isClear(macro, sparesHalos && !isAsGiven))
      floor.put(macro, macro);
    else waiting.push(macro);
  }
  for (const macro of waiting) {
    const pulled = { ...macro, x: macro.x + pull * (die.left - macro.x), y: macro.y + pull * (die.bottom - macro.y) };
    const isAllButLegal = Number.isInteger(pulled.x) && Number.isInteger(pulled.y) && floor.isClear(pulled, false);
    const wish = isAllButLegal ? pulled : siteNear(state, pulled);
    const corner = (sparesHalos && floor.nearestTo(wish, macro, true)) || floor.nearestTo(wish, macro, false);
    if (!corner) return macro;
    floor.put(macro, corner);
  }
  return undefined;
}

/**
 * Moves the macros that are not legal, the largest first, each to the nearest place that is clear of the `standing`
 * cells. If that shuts one out, ever more of them are packed from the die's corner instead. Returns one for which there
 * is no room even then.
 */
export function placeMacros(state: RowState, macros: readonly Item[], standing: readonly number[]): Item | undefined {
  if (macros.length === 0) return undefined;
  const lattice = latticeOf(state.design, state.sites.lines);
  const order = macros.toSorted((a, b) => b.width * b.height - a.width * a.height);
  let homeless: Item | undefined;
  for (const terms of ATTEMPTS) {
    homeless = attempt(state, new MacroFloor(state, lattice, standing), order, terms);
    if (!homeless) break;
  }
  return homeless;
}
