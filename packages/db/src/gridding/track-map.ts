// Capacity from tracks. A track counts towards an edge for the share of the way, from one gcell's centre to the next,
// that a wire across their border can run freely. The idea is from CUGR2: Liu and Young, "EDGE", DAC 2023.
import { upperBound } from "../geometry.js";
import { Direction, type GridSize } from "../grid.js";
import type { Gcells, RoutingLayer } from "../layout.js";
import { gcellAt } from "./gcells.js";

const SLICES = 8;
/** By the blocked slices of half a gcell: how many are free from its low end, and from its high end. */
const FREE_FROM_LOW = Uint8Array.from({ length: 16 }, (_, bits) => (bits === 0 ? 4 : 31 - Math.clz32(bits & -bits)));
const FREE_FROM_HIGH = Uint8Array.from({ length: 16 }, (_, bits) => Math.clz32(bits) - 28);

/** Which parts of one layer's tracks are blocked: a bit for each eighth of a gcell. */
export class TrackMap {
  private readonly isVertical: boolean;
  private readonly along: Int32Array;
  private readonly across: Int32Array;
  private readonly stride: number;
  /** By track and gcell. */
  private readonly blocked: Uint8Array;

  constructor(
    private readonly layer: RoutingLayer,
    { xEdges, yEdges }: Gcells,
  ) {
    this.isVertical = layer.direction === Direction.Vertical;
    [this.along, this.across] = this.isVertical ? [yEdges, xEdges] : [xEdges, yEdges];
    this.stride = this.along.length - 1;
    this.blocked = new Uint8Array(layer.tracks.length * this.stride);
  }

  /** Blocks the tracks on which a wire would come too near to the box, whose own spacing is -1 for the layer's. */
  block(left: number, bottom: number, right: number, top: number, ownSpacing: number): void {
    const { isVertical, along, blocked, stride } = this;
    const { tracks, width } = this.layer;
    const spacing = ownSpacing < 0 ? this.layer.spacing : ownSpacing;
    const clearance = width / 2 + spacing;
    const firstTrack = upperBound(tracks, (isVertical ? left : bottom) - clearance);
    const endTrack = upperBound(tracks, (isVertical ? right : top) + clearance - 0.25);
    const low = (isVertical ? bottom : left) - spacing;
    const high = (isVertical ? top : right) + spacing;
    for (let gcell = gcellAt(along, low); gcell < stride && along[gcell] < high; gcell++) {
      const slice = (along[gcell + 1] - along[gcell]) / SLICES;
      const first = Math.max(0, Math.floor((low - along[gcell]) / slice));
      const end = Math.min(SLICES, Math.ceil((high - along[gcell]) / slice));
      if (first >= end) continue;
      const bits = (1 << end) - (1 << first);
      for (let track = firstTrack; track < endTrack; track++) blocked[track * stride + gcell] |= bits;
    }
  }

  /** Writes the capacity of the layer's edges, of which only `share` is for use. */
  count(grid: GridSize, layer: number, share: number, capacity: Int32Array): void {
    const { across, blocked, stride } = this;
    const { tracks } = this.layer;
    const rowStep = grid.columns * grid.layers;
    const [alongStep, acrossStep] = this.isVertical ? [rowStep, grid.layers] : [grid.layers, rowStep];
    const free = new Int32Array(stride);
    for (let line = 0, track = upperBound(tracks, across[0] - 1); line + 1 < across.length; line++) {
      free.fill(0);
      for (; track < tracks.length && tracks[track] < across[line + 1]; track++) {
        for (let gcell = 0, at = track * stride; gcell + 1 < stride; gcell++, at++) {
          const before = FREE_FROM_HIGH[blocked[at] >> 4];
          const after = FREE_FROM_LOW[blocked[at + 1] & 15];
          if (before > 0 && after > 0) free[gcell] += before + after;
        }
      }
      for (let gcell = 0; gcell + 1 < stride; gcell++) {
        const whole = Math.round(free[gcell] / SLICES);
        // As in OpenROAD, only an adjustment of 1 takes an edge's last track.
        const least = whole > 0 && share > 0 ? 1 : 0;
        capacity[line * acrossStep + gcell * alongStep + layer] = Math.max(least, Math.floor(whole * share + 1e-9));
      }
    }
  }
}
