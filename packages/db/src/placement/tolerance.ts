/** Lengths that differ by less are the same: Bookshelf files may have fractions, and sums of those are rounded. */
export const TOLERANCE = 1e-6;
