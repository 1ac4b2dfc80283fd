// Movable macros are placed with the cells, then made legal and pinned, and the cells settle around them: the order of
// Lu et al., "ePlace-MS: electrostatics-based placement for mixed-size circuits", TCAD 2015.
import { type LayoutDesign, MasterKind, type Placement } from "@cellroute/db";
import { RowState } from "@cellroute/rows";
import { itemOf } from "../legalize/legalizer.js";
import { placeMacros } from "../legalize/macros.js";
import { noRoomFor } from "../legalize/room.js";

export const isMacro = ({ netlist, layout }: LayoutDesign, cell: number) =>
  layout.masters.kind[netlist.cellMaster[cell]] === MasterKind.Block;

/** Moves the macros to legal places within `placement`, and returns the design with them fixed. */
export function pinMacros(design: LayoutDesign, placement: Placement, macros: readonly number[]): LayoutDesign {
  const state = new RowState(design, placement);
  const standing = [...placement.placed.keys()].filter((cell) => state.stays(cell) && state.boxes.takesRoom(cell));
  const items = macros.map((cell) => itemOf(state, cell));
  const shutOut = placeMacros(state, items, standing);
  if (shutOut) throw noRoomFor(state, shutOut);
  const cellFixed = design.netlist.cellFixed.slice();
  for (const cell of macros) {
    cellFixed[cell] = 1;
    placement.x[cell] = state.placement.x[cell];
    placement.y[cell] = state.placement.y[cell];
  }
  return { ...design, netlist: { ...design.netlist, cellFixed } };
}
