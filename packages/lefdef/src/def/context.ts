import type { Column } from "@cellroute/text";
import type { Lexer } from "../lexer.js";
import type { Masters } from "../masters.js";
import type { TechnologyIndex } from "../technology-index.js";
import type { Cells } from "./cells.js";
import type { Obstacles } from "./obstacles.js";
import type { WiringReader } from "./wiring.js";

/** What the readers of a DEF's sections share. */
export interface DefContext {
  readonly lexer: Lexer;
  readonly technology: TechnologyIndex;
  readonly masters: Masters;
  readonly cells: Cells;
  readonly wiring: WiringReader;
  readonly obstacles: Obstacles;
  /** Three for each time that a net or group names a component: the cell, and where the mention starts and ends. */
  readonly mentions: Column<Int32Array>;
}
