// Shared by the kernels and their hosts.

/** Lengths that differ by less are the same: Bookshelf files may have fractions. */
export const TOLERANCE = 1e-6;

/** The core spans no more than this in *points*, the whole numbers that terms measure in. */
export const POINT_RANGE = 1 << 26;
/** A pin that is further from the core counts as this far, which changes no difference of lengths. */
export const FURTHEST_POINT = 1 << 27;

/** Every lane of the box of no pins. */
export const NOWHERE = -(1 << 30);

/** In place of the index of a line, a table or a tile. */
export const NONE = -1;

/** Pins are counted in bins so many times finer each way than those of density. */
export const PIN_BINS_PER_BIN = 4;
