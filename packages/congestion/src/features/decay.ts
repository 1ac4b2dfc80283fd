const STEPS_PER_UNIT = 64;
/** Beyond this the result is under 1e-17. */
const END = 40;
const TABLE = Float64Array.from({ length: END * STEPS_PER_UNIT }, (_, step) => Math.exp(-step / STEPS_PER_UNIT));

/** `Math.exp(-x)` for an `x` of 0 or more, to six digits and several times as fast: a table, and a series from there. */
export function decay(x: number): number {
  if (x >= END) return 0;
  const step = (x * STEPS_PER_UNIT) | 0;
  const rest = x - step / STEPS_PER_UNIT;
  return TABLE[step] * (1 - rest * (1 - rest / 2));
}
