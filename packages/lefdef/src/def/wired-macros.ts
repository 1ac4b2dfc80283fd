// A pattern such as `( * VDD )` says which pins belong to a special net. Only the metal says which its wires reach.
import { MasterKind, NetUse, ObstacleKind, type Rect } from "@cellroute/db";
import { orientedRect } from "@cellroute/db/geometry";
import type { MetalRect } from "../box-list.js";
import { shifted } from "../polygon.js";
import type { DefContext } from "./context.js";
import type { ObstacleList } from "./obstacles.js";

interface PlacedMacro {
  readonly cell: number;
  /** The metal of its supply pins, where it lies, and the box around that. */
  readonly metal: readonly MetalRect[];
  readonly bounds: Rect;
}

const BINS = 64;

const touch = (a: Rect, b: Rect) => a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

const around = (rects: readonly Rect[]) =>
  rects.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
  }));

function movableMacros({ cells, masters }: DefContext, supplyPins: ReadonlySet<string>): PlacedMacro[] {
  const macros: PlacedMacro[] = [];
  for (let cell = 0; cell < cells.master.length; cell++) {
    const { kind, pins, width, height } = masters.get(cells.master.items[cell]);
    if (kind !== MasterKind.Block || cells.fixed.items[cell] || !cells.placed.items[cell]) continue;
    const [x, y, orientation] = [cells.x, cells.y, cells.orientation].map(({ items }) => items[cell]);
    const metal = pins
      .filter(({ name, use }) => use === NetUse.Supply || supplyPins.has(name))
      .flatMap((pin) => pin.metal)
      .map((rect) => shifted({ ...rect, ...orientedRect(rect, orientation, width, height) }, x, y));
    if (metal.length > 0) macros.push({ cell, metal, bounds: around(metal) });
  }
  return macros;
}

/**
 * Anchors each macro that has wiring on a supply pin.
 *
 * @param supplyPins The names that patterns put on special nets. Older libraries give such pins no USE.
 */
export function anchorWiredMacros(
  context: DefContext,
  supplyPins: ReadonlySet<string>,
  lists: readonly ObstacleList[],
) {
  const macros = movableMacros(context, supplyPins);
  if (macros.length === 0) return;
  const area = around(macros.map(({ bounds }) => bounds));
  const binOf = (x: number) => Math.floor(((x - area.left) * BINS) / (area.right - area.left + 1));
  const columns = Array.from({ length: BINS }, (_, bin) =>
    macros.filter(({ bounds }) => binOf(bounds.left) <= bin && bin <= binOf(bounds.right)),
  );
  const layers = new Set(macros.flatMap(({ metal }) => metal.map(({ layer }) => layer)));
  const { anchored } = context.cells;
  for (const { obstacles, obstacleKind } of lists) {
    const { layer, box } = obstacles;
    for (let i = 0; i < layer.length; i++) {
      if (obstacleKind[i] === ObstacleKind.Blockage || !layers.has(layer[i])) continue;
      const wire = { left: box[4 * i], bottom: box[4 * i + 1], right: box[4 * i + 2], top: box[4 * i + 3] };
      for (let bin = Math.max(0, binOf(wire.left)); bin <= Math.min(binOf(wire.right), BINS - 1); bin++) {
        for (const { cell, metal, bounds } of columns[bin]) {
          // A pair that shares several columns is looked at in the first.
          if (!touch(bounds, wire) || bin !== binOf(Math.max(bounds.left, wire.left)) || anchored.has(cell)) continue;
          if (metal.some((rect) => rect.layer === layer[i] && touch(rect, wire))) anchored.add(cell);
        }
      }
    }
  }
}
