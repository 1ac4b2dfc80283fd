import type { CellId } from "../netlist.js";
import type { Fault, FaultKind } from "../verdict.js";
import type { CellBoxes } from "./cell-boxes.js";

/** What the checks of a placement have found. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly advisories: Fault[] = [];

  constructor(readonly boxes: CellBoxes) {}

  fault(kind: FaultKind, cell: number, reason: string): void {
    this.faults.push(this.#describe(kind, cell, reason));
  }

  advise(kind: FaultKind, cell: number, reason: string): void {
    this.advisories.push(this.#describe(kind, cell, reason));
  }

  #describe(kind: FaultKind, cell: number, reason: string): Fault {
    const { x, y, placed } = this.boxes.placement;
    const where = placed[cell] ? ["at", "(", x[cell], y[cell], ")"] : [];
    const message = ["cell", this.boxes.design.names.cells[cell], ...where, reason].join(" ");
    return { kind, message, cell: cell as CellId };
  }
}
