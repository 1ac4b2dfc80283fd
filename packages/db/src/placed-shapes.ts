import { orientedX, orientedY, type Shapes } from "./geometry.js";
import type { LayoutDesign, Placement } from "./layout.js";

/** Gets one rectangle of metal, in database units. */
export type BoxVisitor = (layer: number, left: number, bottom: number, right: number, top: number) => void;

/** Finds the shapes of masters where their cells stand. */
export class PlacedShapes {
  constructor(
    private readonly design: LayoutDesign,
    private readonly placement: Placement,
  ) {}

  /** The metal of a net's pin. One that has none counts as a point on the lowest layer, and an unplaced one as nothing. */
  ofPin(pin: number, visit: BoxVisitor): void {
    const { netlist, layout } = this.design;
    const cell = netlist.pinCell[pin];
    const libraryPin = netlist.pinLibraryPin[pin];
    const { metal, x, y } = layout.pins;
    if (metal.start[libraryPin + 1] > metal.start[libraryPin])
      this.place(cell, metal, libraryPin, libraryPin + 1, visit);
    else {
      const box = Int32Array.of(x[libraryPin], y[libraryPin], x[libraryPin], y[libraryPin]);
      this.place(cell, { start: Int32Array.of(0, 1), layer: Int32Array.of(0), box }, 0, 1, visit);
    }
  }

  /**
   * The obstructions of a cell and the metal of all its pins, on the layers from `lowestLayer` up.
   *
   * @param visitorAt Gives the visitor for a shape that has a spacing of its own, in place of `visit`.
   */
  ofCell(cell: number, lowestLayer: number, visit: BoxVisitor, visitorAt?: (spacing: number) => BoxVisitor): void {
    const { netlist, layout } = this.design;
    const master = netlist.cellMaster[cell];
    const { pinStart } = netlist.library;
    this.place(cell, layout.masters.obstructions, master, master + 1, visit, lowestLayer, visitorAt);
    this.place(cell, layout.pins.metal, pinStart[master], pinStart[master + 1], visit, lowestLayer, visitorAt);
  }

  private place(
    cell: number,
    shapes: Shapes,
    firstOwner: number,
    endOwner: number,
    visit: BoxVisitor,
    lowestLayer = 0,
    visitorAt?: (spacing: number) => BoxVisitor,
  ) {
    const { x, y, orientation, placed } = this.placement;
    if (!placed[cell]) return;
    const { masters } = this.design.layout;
    const master = this.design.netlist.cellMaster[cell];
    const width = masters.width[master];
    const height = masters.height[master];
    const turn = orientation[cell];
    const { start, layer, box, spacing } = shapes;
    for (let shape = start[firstOwner]; shape < start[endOwner]; shape++) {
      if (layer[shape] < lowestLayer) continue;
      const at = 4 * shape;
      const x1 = x[cell] + orientedX(turn, box[at], box[at + 1], width, height);
      const y1 = y[cell] + orientedY(turn, box[at], box[at + 1], width, height);
      const x2 = x[cell] + orientedX(turn, box[at + 2], box[at + 3], width, height);
      const y2 = y[cell] + orientedY(turn, box[at + 2], box[at + 3], width, height);
      const visitor = spacing && visitorAt && spacing[shape] >= 0 ? visitorAt(spacing[shape]) : visit;
      visitor(layer[shape], Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
  }
}
