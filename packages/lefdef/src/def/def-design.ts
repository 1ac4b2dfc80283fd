import type { LayoutDesign } from "@cellroute/db";
import type { Span } from "./syntax.js";

/** A DEF's text, and where in it stands each thing that may be changed. */
export interface DefText {
  readonly file: string | undefined;
  readonly bytes: Buffer;
  /** Four for each cell: where its item starts and ends, and where its placement option does. -1 for an I/O pin. */
  readonly cellSpans: Int32Array;
  readonly cellLine: Int32Array;
  readonly componentCount: number;
  readonly countSpan: Span;
  /** Three for each time that a net or group names a component: the cell, and where the mention starts and ends. */
  readonly mentions: Int32Array;
  /** Four for each option that gives a regular net wiring: the net, 1 if it is fixed, and where it starts and ends. */
  readonly wiringSpans: Int32Array;
}

/** A design that can be written back as the DEF that it came from. */
export interface DefDesign extends LayoutDesign {
  /** The technology LEF's `DATABASE MICRONS`, if a LEF has any. All lengths here are in the DEF's units. */
  readonly lefUnitsPerMicron?: number;
  /** Of no use but to this package, and not part of its interface. */
  readonly source: unknown;
}

export const textOf = ({ source }: DefDesign) => source as DefText;
