import type { LayerRect, Metal } from "@cellroute/db";
import { Column } from "@cellroute/text";
import { BoxList } from "../box-list.js";
import type { Place } from "../lexer.js";

/** Gathers what no new wire may touch, cells apart. */
export class Obstacles {
  private readonly boxes = new BoxList();
  private readonly kinds = new Column<Uint8Array>(Uint8Array);

  get size(): number {
    return this.boxes.size;
  }

  /** Adds rectangles of one `ObstacleKind`, moved by `x` and `y`. */
  add(kind: number, rects: readonly LayerRect[], x: number, y: number, place: Place): void {
    for (const rect of rects) {
      this.boxes.addAt(rect, x, y, place);
      this.kinds.push(kind);
    }
  }

  finish(): Pick<Metal, "obstacles" | "obstacleKind"> {
    const { layer, box } = this.boxes.finish();
    return { obstacles: { layer, box }, obstacleKind: this.kinds.finish() };
  }
}
