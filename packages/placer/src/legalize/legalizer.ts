import {
  checkPlacement,
  copyPlacement,
  type LayoutDesign,
  MasterKind,
  type Placement,
  type Placer,
} from "@cellroute/db";
import { RowState } from "@cellroute/rows";
import { Run } from "@cellroute/runtime";
import { checkedStart, type LegalizeOptions } from "../options.js";
import { progressOf } from "../progress.js";
import { giveFirstPlaces } from "./first-places.js";
import { placeMacros } from "./macros.js";
import { isLackOfRoom, noRoomFor } from "./room.js";
import type { Item } from "./segments.js";
import { placeStandardCells } from "./standard-cells.js";

export function itemOf(state: RowState, cell: number): Item {
  const { width, height } = state.design.layout.masters;
  const master = state.design.netlist.cellMaster[cell];
  const { x, y, orientation } = state.placement;
  const [across, up] = orientation[cell] & 4 ? [height, width] : [width, height];
  return {
    cell,
    x: x[cell],
    y: y[cell],
    width: across[master],
    height: up[master],
    padding: state.paddingOf(cell),
    reserve: 0,
    region: state.regionOf(cell),
  };
}

function legalize(design: LayoutDesign, start: Placement, options: LegalizeOptions): Placement {
  const state = new RowState(design, start, options);
  const { boxes, placement } = state;
  giveFirstPlaces(state);
  const cells = [...placement.placed.keys()].filter((cell) => boxes.takesRoom(cell) && !state.givesWay(cell));
  const standing = cells.filter((cell) => state.stays(cell));
  const movable = cells.filter((cell) => !state.stays(cell));
  const isMacro = (cell: number) => boxes.kindOf(cell) === MasterKind.Block;

  const macros = movable.filter(isMacro).map((cell) => itemOf(state, cell));
  const shutOut = placeMacros(state, macros, standing);
  if (shutOut) throw noRoomFor(state, shutOut);
  for (const cell of standing.concat(macros.map((macro) => macro.cell))) state.block(cell);
  state.neighbours?.thickenWalls();

  const standard = movable.filter((cell) => !isMacro(cell));
  if (design.layout.hasPowerRails) for (const cell of standard) placement.orientation[cell] &= 3;
  const items = standard.map((cell) => itemOf(state, cell));
  placeStandardCells(state, items, options.refine ?? true);
  return state.result();
}

function legalizeAsStrictlyAsFits(design: LayoutDesign, start: Placement, options: LegalizeOptions): Placement {
  try {
    return legalize(design, start, options);
  } catch (error) {
    if (!isLackOfRoom(error)) throw error;
    return legalize(design, start, { ...options, dropAdvisories: true });
  }
}

/**
 * Makes a placement legal, with little displacement: macros first, then cells of several rows, then the rest by Abacus.
 * Where heights are mixed, or rules on sites and gaps hold, cells are then inserted anew, pushing their neighbours.
 * A legal placement comes back as it is. It always runs to its end, since half of its work is of no use.
 *
 * @throws CellrouteError `does-not-fit`, with the region and the numbers.
 * @example
 * const placement = await legalizer.place(design, { padding: 1 });
 */
export const legalizer: Placer<LegalizeOptions> = {
  name: "legalize",
  async place(design, options = {}) {
    const run = new Run(options);
    const start = checkedStart(design, options);
    const isBeyondJudge =
      options.padding || options.rules?.length || Array.from(options.cellPadding ?? []).some(Boolean);
    const isDone = !isBeyondJudge && seemsOnRows(design, start) && checkPlacement({ ...design, initial: start }).legal;
    const placement = isDone ? copyPlacement(start) : legalizeAsStrictlyAsFits(design, start, options);
    if (options.onProgress) run.finish(progressOf(design, placement));
    return placement;
  },
};

/** Spares a global placement the judge, which would list every cell. */
function seemsOnRows({ netlist, layout }: LayoutDesign, { y }: Placement): boolean {
  const bottoms = new Set(layout.rows.map(({ bottom }) => bottom));
  return netlist.cellMaster.every(
    (master, cell) =>
      netlist.cellFixed[cell] || layout.masters.kind[master] !== MasterKind.Core || bottoms.has(y[cell]),
  );
}
