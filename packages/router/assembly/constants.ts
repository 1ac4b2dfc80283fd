// The host has these too, through the binding.

/** A node is packed as row, layer, column in 12, 6 and 12 bits. A place is its node on layer 0. */
export const LAYER_SHIFT = 12;
export const ROW_SHIFT = 18;

/** The most nodes in one tree. Larger nets are cut into pieces before the kernel sees them. */
export const MAX_TREE_NODES = 8000;

/** The cost of a typical node for a typical net. Weights of 0.8 and 0.6 stay exact when a large box halves it 4 times. */
export const UNIT = 80;

/** An edge's congestion cost is kept in a byte. */
export const MOST_CONGESTION_COST = 255;

/** The side of the window within which a pin may choose its gcell. */
export const ACCESS_SIDE = 4;

/** The room that each task of a batch has for its proposals. Not a power of two, so that tasks share no cache sets. */
export const OUTBOX_BYTES = 192 * 1024 + 576;

/** Which nets a pass reroutes. */
export enum Scope {
  All = 0,
  /** Those that overflow, and a sample of the rest that favours moved pins and nodes with a history cost. */
  Unsettled = 1,
  Overflowing = 2,
  /** Those that overflow, and a sample of those that pay a history cost. */
  Priced = 3,
  /** Those that overflow, and those that have changed in a pass of one of the two scopes above. */
  Detoured = 4,
}

/** What the tasks of a batch do. Kernels that build on this one number their own kinds from `FirstFree`. */
export enum Job {
  Reroute = 0,
  FirstFree = 1,
}
