import type { Metal } from "@cellroute/db";
import { Column } from "@cellroute/text";
import { BoxList, type MetalRect } from "../box-list.js";
import type { Place } from "../lexer.js";
import { isOnStack } from "../technology-index.js";

export type ObstacleList = Required<Pick<Metal, "obstacles" | "obstacleKind">>;

const emptyList = () => ({ boxes: new BoxList(), kinds: new Column<Uint8Array>(Uint8Array) });

function finished({ boxes, kinds }: ReturnType<typeof emptyList>): ObstacleList {
  const { start: _, ...obstacles } = boxes.finish();
  return { obstacles, obstacleKind: kinds.finish() };
}

/** Gathers what no new wire may touch, cells apart. */
export class Obstacles {
  private readonly onStack = emptyList();
  private readonly offStack = emptyList();

  get size(): number {
    return this.onStack.boxes.size + this.offStack.boxes.size;
  }

  /** Adds rectangles of one `ObstacleKind`, moved by `x` and `y`. */
  add(kind: number, rects: readonly MetalRect[], x: number, y: number, place: Place): void {
    for (const rect of rects) {
      const { boxes, kinds } = isOnStack(rect) ? this.onStack : this.offStack;
      boxes.addAt(rect, x, y, place);
      kinds.push(kind);
    }
  }

  finish(): { onStack: ObstacleList; offStack: ObstacleList } {
    return { onStack: finished(this.onStack), offStack: finished(this.offStack) };
  }
}
