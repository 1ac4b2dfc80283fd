import type { TrackDesign } from "@cellroute/db";
import { ACCESS_SIDE } from "../../build/tracks.js";
import { columnOf, layerOf, pack, packNode, rowOf } from "../engine/nodes.js";

type PinColumns = Readonly<Record<"pinNode" | "pinCorner" | "pinMask", Int32Array>>;

/**
 * The pins that need wire, each with a first choice of node and the window of choices that the kernel may make instead.
 * Nets with fewer than two such pins have none here.
 */
export class PinWindows {
  readonly start: Int32Array;
  /** The design's pin for each of these. */
  readonly origin: Int32Array;
  /** Packed. */
  readonly node: Int32Array;
  readonly corner: Int32Array;
  readonly mask: Int32Array;
  /** By net: the half perimeter that its pins need. */
  readonly span: Int32Array;
  readonly #highestLayer: number;

  constructor({ grid, access: { pinStart, nodeStart, nodes }, rules }: TrackDesign) {
    const pins = nodeStart.length - 1;
    const packed = nodes.map((node) => packNode(grid, node));
    this.#highestLayer = rules.highestLayer;
    this.start = new Int32Array(pinStart.length);
    this.span = new Int32Array(pinStart.length - 1);
    [this.origin, this.node, this.corner, this.mask] = [0, 1, 2, 3].map(() => new Int32Array(pins));
    for (let net = 0, count = 0; net < this.span.length; net++) {
      // The least box that touches every pin. Its sides cross when the pins share a row or a column.
      let [firstRow, lastRow, firstColumn, lastColumn] = [grid.rows, 0, grid.columns, 0];
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        if (nodeStart[pin] === nodeStart[pin + 1]) continue;
        this.origin[count++] = pin;
        let [low, high, left, right] = [grid.rows, 0, grid.columns, 0];
        for (let i = nodeStart[pin]; i < nodeStart[pin + 1]; i++) {
          low = Math.min(low, rowOf(packed[i]));
          high = Math.max(high, rowOf(packed[i]));
          left = Math.min(left, columnOf(packed[i]));
          right = Math.max(right, columnOf(packed[i]));
        }
        firstRow = Math.min(firstRow, high);
        lastRow = Math.max(lastRow, low);
        firstColumn = Math.min(firstColumn, right);
        lastColumn = Math.max(lastColumn, left);
      }
      if (count - this.start[net] < 2) count = this.start[net];
      this.start[net + 1] = count;
      this.span[net] = Math.max(0, lastRow - firstRow) + Math.max(0, lastColumn - firstColumn);
      const centre = pack((firstRow + lastRow) >> 1, (firstColumn + lastColumn) >> 1, 0);
      for (let pin = this.start[net]; pin < count; pin++) {
        this.choose(pin, packed, nodeStart[this.origin[pin]], nodeStart[this.origin[pin] + 1], centre);
      }
    }
  }

  /** From some packed nodes, takes the layer that is least shut in, and on it the node nearest to `target`. */
  choose(pin: number, nodes: Int32Array, start: number, end: number, target: number): void {
    let best = nodes[start];
    for (let i = start + 1; i < end; i++) if (this.#rank(nodes[i], target) < this.#rank(best, target)) best = nodes[i];
    const row = Math.max(0, rowOf(best) - 1);
    const column = Math.max(0, columnOf(best) - 1);
    let mask = 0;
    for (let i = start; i < end; i++) {
      const up = rowOf(nodes[i]) - row;
      const across = columnOf(nodes[i]) - column;
      const isInWindow = up >= 0 && up < ACCESS_SIDE && across >= 0 && across < ACCESS_SIDE;
      if (isInWindow && layerOf(nodes[i]) === layerOf(best)) mask |= 1 << (up * ACCESS_SIDE + across);
    }
    this.node[pin] = best;
    this.corner[pin] = pack(row, column, layerOf(best));
    this.mask[pin] = mask;
  }

  /** Chooses among other packed nodes for a pin, near to where it is, and tells the kernel, whose pin `index` it is. */
  move(pin: number, nodes: Int32Array, { pinNode, pinCorner, pinMask }: PinColumns, index: number): void {
    this.choose(pin, nodes, 0, nodes.length, pinNode[index]);
    pinNode[index] = this.node[pin];
    pinCorner[index] = this.corner[pin];
    pinMask[index] = this.mask[pin];
  }

  #rank(node: number, target: number): number {
    const layer = layerOf(node);
    const distance = Math.abs(rowOf(node) - rowOf(target)) + Math.abs(columnOf(node) - columnOf(target));
    return (layer <= this.#highestLayer ? -layer : layer) * 16_384 + distance;
  }
}
