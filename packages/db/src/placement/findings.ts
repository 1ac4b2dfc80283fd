import type { CellId } from "../netlist.js";
import type { Fault, FaultKind, FaultRule } from "../verdict.js";
import type { CellBoxes } from "./cell-boxes.js";

const KINDS: Readonly<Record<FaultRule, FaultKind>> = {
  "off-grid": "off-site",
  "one-site-gap": "off-site",
  "pin-short": "overlap",
  "edge-spacing": "overlap",
  "pin-access": "blockage",
};

const isRule = (broken: FaultKind | FaultRule): broken is FaultRule => broken in KINDS;

/** What the checks of a placement have found. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly advisories: Fault[] = [];

  constructor(readonly boxes: CellBoxes) {}

  fault(broken: FaultKind | FaultRule, cell: number, reason: string): void {
    this.faults.push(this.#describe(broken, cell, reason));
  }

  advise(broken: FaultKind | FaultRule, cell: number, reason: string): void {
    this.advisories.push(this.#describe(broken, cell, reason));
  }

  #describe(broken: FaultKind | FaultRule, cell: number, reason: string): Fault {
    const { x, y, placed } = this.boxes.placement;
    const where = placed[cell] ? ["at", "(", x[cell], y[cell], ")"] : [];
    const message = ["cell", this.boxes.design.names.cells[cell], ...where, reason].join(" ");
    return {
      ...(isRule(broken) ? { kind: KINDS[broken], rule: broken } : { kind: broken }),
      message,
      cell: cell as CellId,
    };
  }
}
