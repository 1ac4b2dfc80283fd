// The grid seen from above. A via is never blocked, so a wire gets from one place to the next if any layer lets it.
import { Direction, type TrackDesign } from "@cellroute/db";
import type { Engine } from "../engine/engine.js";
import { columnOf, gridIndex, layerOf, rowOf } from "../engine/nodes.js";

export const NO_LAYER = -1;

/** The edges that a wire of one rule can take. An *edge* is `2 * place + direction`, from the place to the next. */
export class Plane {
  readonly grid: TrackDesign["grid"];
  /** By direction: the layers for wires. */
  readonly #layers: number[][] = [[], []];
  readonly #wireTracks: Int32Array;
  readonly #tracks: Int32Array;
  readonly #headroom: Int32Array;

  constructor({ grid, rules }: TrackDesign, { memory }: Engine, ruleRow: number) {
    this.grid = grid;
    for (let layer = rules.lowestLayer; layer <= rules.highestLayer; layer++) {
      this.#layers[grid.layerDirection[layer]].push(layer);
    }
    this.#wireTracks = memory.wireTracks.subarray(ruleRow);
    this.#tracks = memory.edgeTracks;
    this.#headroom = memory.headroom;
  }

  /** The edge of the wire that starts at a packed node. */
  edgeOf(node: number): number {
    return 2 * (rowOf(node) * this.grid.columns + columnOf(node)) + this.grid.layerDirection[layerOf(node)];
  }

  /** The layer nearest to `near` on which the edge has enough tracks, taken or not. */
  layerWithTracks(edge: number, near = 0): number {
    return this.#nearestLayer(this.#tracks, edge, near);
  }

  /** The layer nearest to `near` on which enough of the edge's tracks are free. */
  layerWithRoom(edge: number, near = 0): number {
    return this.#nearestLayer(this.#headroom, edge, near);
  }

  /** Whether no layer has tracks for the wire from a packed node. */
  isWall(node: number): boolean {
    return this.layerWithTracks(this.edgeOf(node)) === NO_LAYER;
  }

  /** Whether the wire from a packed node overflows, with some layer blocked at its edge or at one beside that. */
  overflowsAtObstacle(node: number): boolean {
    const { grid } = this;
    if (this.#headroom[gridIndex(grid, node)] >= 0) return false;
    const direction = grid.layerDirection[layerOf(node)];
    const isVertical = direction === Direction.Vertical;
    const [line, lines] = isVertical ? [columnOf(node), grid.columns] : [rowOf(node), grid.rows];
    const stride = isVertical ? 1 : grid.columns * grid.layers;
    return this.#layers[direction].some((layer) => {
      const index = gridIndex(grid, node) + (layer - layerOf(node)) * grid.columns;
      const isBlocked = (side: number) => this.#tracks[index + side * stride] < this.#wireTracks[layer];
      return isBlocked(0) || (line > 0 && isBlocked(-1)) || (line + 1 < lines && isBlocked(1));
    });
  }

  /** By place: the least place that it is joined to by edges with free tracks, or with any tracks. */
  regions(needsRoom: boolean): Int32Array {
    const { rows, columns } = this.grid;
    const supply = needsRoom ? this.#headroom : this.#tracks;
    const region = new Int32Array(rows * columns).fill(-1);
    const stack: number[] = [];
    const reach = (place: number, edge: number, first: number) => {
      if (region[place] >= 0 || this.#nearestLayer(supply, edge, 0) === NO_LAYER) return;
      region[place] = first;
      stack.push(place);
    };
    for (let first = 0; first < region.length; first++) {
      if (region[first] >= 0) continue;
      region[first] = first;
      for (let place: number | undefined = first; place !== undefined; place = stack.pop()) {
        if (place % columns > 0) reach(place - 1, 2 * (place - 1) + Direction.Horizontal, first);
        if ((place + 1) % columns > 0) reach(place + 1, 2 * place + Direction.Horizontal, first);
        if (place >= columns) reach(place - columns, 2 * (place - columns) + Direction.Vertical, first);
        if (place + columns < region.length) reach(place + columns, 2 * place + Direction.Vertical, first);
      }
    }
    return region;
  }

  #nearestLayer(supply: Int32Array, edge: number, near: number): number {
    const { columns, layers } = this.grid;
    const place = edge >> 1;
    const lowest = place + Math.floor(place / columns) * (layers - 1) * columns;
    let best = NO_LAYER;
    for (const layer of this.#layers[edge & 1]) {
      if (supply[lowest + layer * columns] < this.#wireTracks[layer]) continue;
      if (layer >= near) return best !== NO_LAYER && near - best <= layer - near ? best : layer;
      best = layer;
    }
    return best;
  }
}
