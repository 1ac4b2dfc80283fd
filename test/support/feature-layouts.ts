import { LAYOUT_FEATURES } from "@cellroute/generator";
import fc from "fast-check";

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
  features: fc.oneof(fc.constant(["all"]), fc.subarray([...LAYOUT_FEATURES])),
});
