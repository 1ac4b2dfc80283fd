// Pins that fixed metal shorts, or shuts in.
import type { Rect } from "../geometry.js";
import { type LayoutDesign, ObstacleKind } from "../layout.js";
import type { LayerRect } from "../technology.js";
import { areaInCommon, isCovered, withMargins } from "./cell-boxes.js";
import type { Findings } from "./findings.js";
import { type Strap, Straps } from "./straps.js";

/** The cells that fixed wiring is meant to reach. */
function wiredCells({ netlist, layout }: LayoutDesign): Set<number> {
  const { pinStart, pinCell } = netlist;
  const cells = new Set<number>();
  for (const [net, isFixed] of layout.metal?.wiring.fixed.entries() ?? []) {
    if (isFixed) for (const cell of pinCell.subarray(pinStart[net], pinStart[net + 1])) cells.add(cell);
  }
  return cells;
}

function isTooNear(shape: Rect, strap: Strap, straps: Straps): boolean {
  const apartInX = Math.max(shape.left, strap.left) - Math.min(shape.right, strap.right);
  const apartInY = Math.max(shape.bottom, strap.bottom) - Math.min(shape.top, strap.top);
  const runLength = Math.max(0, apartInY < 0 ? -apartInY : -apartInX);
  const pair = { width: straps.widthOf(shape), otherWidth: straps.widthOf(strap), runLength };
  return Math.hypot(Math.max(0, apartInX), Math.max(0, apartInY)) < straps.spacingOf(strap.layer, pair);
}

export function checkStraps(cells: readonly number[], findings: Findings): void {
  const { boxes } = findings;
  const { netlist, names } = boxes.design;
  const straps = Straps.of(boxes.design);
  if (straps.isEmpty) return;
  const { reach } = straps;
  const margin = { left: reach, bottom: reach, right: reach, top: reach };
  const [wired, stripeLayers] = [wiredCells(boxes.design), straps.stripeLayersOfCells()];
  const indexesOf = straps.pins.map((pins, master) => {
    const own = new Set(
      pins
        .flatMap((pin) => pin.metal)
        .concat(straps.obstructions[master])
        .map(({ layer }) => layer),
    );
    return straps.all.flatMap((all, layer) => (own.has(layer) ? all : own.has(layer - 1) && straps.wires[layer]) || []);
  });

  for (const cell of cells) {
    const master = netlist.cellMaster[cell];
    if (indexesOf[master].length === 0) continue;
    const box = boxes.of(cell);
    const around = withMargins(box, margin);
    let near: Strap[] = [];
    for (const index of indexesOf[master]) near = near.concat(index.overlapping(around));
    if (wired.has(cell)) near = near.filter(({ kind }) => kind !== ObstacleKind.FixedWiring);
    if (near.length === 0) continue;
    const meets = (shapes: readonly LayerRect[], test: (shape: Rect, strap: Strap) => boolean) =>
      near.find((strap) =>
        shapes.some((shape) => shape.layer === strap.layer && test(boxes.placed(cell, shape), strap)),
      );
    const pinName = (libraryPin: number) => names.libraryPins[libraryPin];

    for (const { libraryPin, metal } of straps.pins[master]) {
      const strap = meets(metal, (shape, other) => isTooNear(shape, other, straps));
      if (!strap) continue;
      findings.fault(
        "pin-short",
        cell,
        `has pin ${pinName(libraryPin)} on or too near fixed metal on ${names.layers[strap.layer]}`,
      );
      break;
    }
    const onObstruction = meets(straps.obstructions[master], (shape, strap) => areaInCommon(shape, strap) > 0);
    if (onObstruction)
      findings.advise("pin-short", cell, `has an obstruction on fixed metal on ${names.layers[onObstruction.layer]}`);

    const shutsIn = (strap: Strap) =>
      (straps.isStripe(strap) && (stripeLayers[cell] >> strap.layer) & 1 && areaInCommon(strap, box) > 0) ||
      (strap.kind === ObstacleKind.SpecialWire &&
        straps.pins[master].some(
          ({ top }) => top.layer === strap.layer - 1 && isCovered(boxes.placed(cell, top), [strap]),
        ));
    const over = near.find(shutsIn);
    if (over) findings.advise("pin-access", cell, `is under a special wire on ${names.layers[over.layer]}`);
  }
}
