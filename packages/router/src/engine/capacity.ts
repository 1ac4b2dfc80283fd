import type { Grid } from "@cellroute/db";
import type { NodesKernel } from "../../build/nodes.js";

/** What an engine needs of a design, whichever way its grid counts capacity. */
export interface CapacityModel<Inputs = object> {
  readonly grid: Grid;
  readonly netNames: readonly string[];
  /** The kernel's columns for costs and capacity. */
  readonly inputs: Inputs;
  /** Those of them that routing changes. */
  readonly variables: readonly (keyof NodesKernel["memory"])[];
  /** The most that any net pays for a claim that it may make, history costs apart. */
  readonly maxNodeCost: number;
  /** The length that pieces of one net count twice. */
  readonly recountedLength: number;
  /** Sets the room that there is before any net is routed. */
  fill(headroom: Int32Array, kernel: Pick<NodesKernel["exports"], "addDemand" | "flagFullNodes" | "repriceAll">): void;
}

/** Copies values by node into the kernel's order, in which a row's columns lie next to each other. */
export function toGridOrder({ rows, columns, layers }: Grid, byNode: Int32Array, byIndex: Int32Array): Int32Array {
  for (let row = 0, index = 0; row < rows; row++) {
    for (let layer = 0; layer < layers; layer++) {
      const end = (row + 1) * columns * layers;
      for (let node = row * columns * layers + layer; node < end; node += layers) byIndex[index++] = byNode[node];
    }
  }
  return byIndex;
}
