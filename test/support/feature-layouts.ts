import fc from "fast-check";

const FEATURES = [
  ...["sites", "symmetry", "edge-spacing", "wide-fillers", "taps", "straps", "fixed-wiring"],
  ...["halos", "outlines", "partial-blockages", "guides", "split-fences", "routing-rules"],
];

/** Options for small legal layouts with the rules of real ones. */
export const featureLayouts = fc.record({
  seed: fc.nat(),
  cells: fc.integer({ min: 100, max: 250 }),
  utilization: fc.constantFrom(0.4, 0.6, 0.75),
  tallShare: fc.constantFrom(0, 0.1),
  macros: fc.nat(1),
  fences: fc.nat(2),
  blockages: fc.nat(1),
  fillers: fc.boolean(),
  features: fc.oneof(fc.constant(["all"]), fc.subarray(FEATURES)),
});
