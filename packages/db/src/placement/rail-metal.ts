// Which fixed metal belongs to the power rails. A library is drawn to fit those, and a cell meets them wherever it stands.
import { type Rect, type Shapes, upperBound } from "../geometry.js";
import { type LayoutDesign, MasterKind, type Metal, ObstacleKind } from "../layout.js";
import type { LayerRect } from "../technology.js";

export function rectAt({ layer, box }: Pick<Shapes, "layer" | "box">, i: number): LayerRect {
  return { layer: layer[i], left: box[4 * i], bottom: box[4 * i + 1], right: box[4 * i + 2], top: box[4 * i + 3] };
}

export const rectsOf = (shapes: Shapes, owner: number): LayerRect[] =>
  Array.from({ length: shapes.start[owner + 1] - shapes.start[owner] }, (_, i) =>
    rectAt(shapes, shapes.start[owner] + i),
  );

/** How far from the edges of rows the rails reach: as far as the cells' own, or as the wires along most of the edges. */
export class RailMetal {
  readonly #edges: Float64Array;
  readonly #rowHeight: number;
  /** By layer. */
  readonly #reach: number[];

  constructor(design: LayoutDesign, metal: Metal, layerCount: number) {
    const { rows } = design.layout;
    this.#edges = Float64Array.from(new Set(rows.flatMap(({ bottom, height }) => [bottom, bottom + height]))).sort();
    this.#rowHeight = rows.reduce((least, { height }) => Math.min(least, height), Infinity);
    this.#reach = this.#reachOfWires(metal, layerCount);
    for (const { layer, bottom, top } of this.#railsOfCells(design)) {
      if (layer < layerCount) this.#reach[layer] = Math.max(this.#reach[layer], top, -bottom);
    }
  }

  /** Whether a shape lies within the band of a rail. One that reaches further into a row may meet a pin. */
  holds(shape: LayerRect): boolean {
    return this.#reachOf(shape) <= this.#reach[shape.layer];
  }

  #edgeUnder({ top }: Rect): number {
    return upperBound(this.#edges, top) - 1;
  }

  /** Infinite for a shape that does not lie along an edge. */
  #reachOf(shape: Rect): number {
    const { bottom, top } = shape;
    const edge = this.#edges[this.#edgeUnder(shape)];
    return 2 * (top - bottom) <= this.#rowHeight && edge >= bottom ? Math.max(top - edge, edge - bottom) : Infinity;
  }

  #reachOfWires({ obstacles, obstacleKind = new Uint8Array(0) }: Metal, layerCount: number): number[] {
    const byEdge = Array.from({ length: layerCount }, () => new Float64Array(this.#edges.length));
    for (let i = 0; i < obstacleKind.length; i++) {
      const isWire = obstacleKind[i] === ObstacleKind.SpecialWire || obstacleKind[i] === ObstacleKind.FixedWiring;
      if (!isWire || obstacles.layer[i] >= layerCount) continue;
      const wire = rectAt(obstacles, i);
      const [reach, edge] = [this.#reachOf(wire), this.#edgeUnder(wire)];
      if (reach < Infinity && wire.right - wire.left > this.#rowHeight)
        byEdge[wire.layer][edge] = Math.max(byEdge[wire.layer][edge], reach);
    }
    return byEdge.map((reaches) => reaches.sort()[(reaches.length - 1) >> 1] ?? 0);
  }

  /** The pins' shapes that run along the whole bottom edge of a standard cell. */
  #railsOfCells({ netlist, layout }: LayoutDesign): LayerRect[] {
    const { pinStart } = netlist.library;
    const { kind, width } = layout.masters;
    const rails: LayerRect[] = [];
    for (let master = 0; master < kind.length; master++) {
      if (kind[master] !== MasterKind.Core) continue;
      const isRail = ({ left, bottom, right, top }: Rect) =>
        left <= 0 && right >= width[master] && bottom <= 0 && 2 * (top - bottom) <= this.#rowHeight;
      for (let pin = pinStart[master]; pin < pinStart[master + 1]; pin++)
        rails.push(...rectsOf(layout.pins.metal, pin).filter(isRail));
    }
    return rails;
  }
}
