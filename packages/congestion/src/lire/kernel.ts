import { readFileSync } from "node:fs";
import { LIRE_KERNEL } from "../kernel-file.js";

type IntColumn = "weight" | "pinStart" | "width" | "pinPlace" | "choiceStart" | "choices";
type DoubleColumn = "room" | "history";

/** The exports of assembly/index.ts, which describes them. */
export interface Kernel extends Readonly<Record<IntColumn | DoubleColumn, WebAssembly.Global>> {
  readonly memory: WebAssembly.Memory;
  create(rows: number, columns: number, nets: number, pins: number, choices: number): void;
  weighAll(): void;
  edgeCount(net: number): number;
  edgeOf(net: number, index: number): number;
  ripUp(net: number): void;
  open(net: number): void;
  add(edge: number): void;
  connect(from: number, to: number, lShapeOnly: boolean): void;
  close(): void;
  relieve(margin: number, isClosing: boolean): void;
  addShortestPath(low: number, high: number, from: number, to: number, bound: number): number;
}

let compiled: WebAssembly.Module | undefined;

export function newKernel(): Kernel {
  compiled ??= new WebAssembly.Module(readFileSync(LIRE_KERNEL));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernel;
}

// The memory may grow in any call, which empties these views: do not keep them.

export const intsOf = (kernel: Kernel, column: IntColumn, length: number) =>
  new Int32Array(kernel.memory.buffer, kernel[column].value >>> 0, length);

export const doublesOf = (kernel: Kernel, column: DoubleColumn, length: number) =>
  new Float64Array(kernel.memory.buffer, kernel[column].value >>> 0, length);
