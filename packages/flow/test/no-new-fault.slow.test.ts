import { fc, test } from "@fast-check/vitest";
import { expectNoHarm, featureLayouts, STEPS } from "./no-harm.js";

for (const step of Object.keys(STEPS)) {
  test.prop([featureLayouts, fc.nat(3)], { numRuns: 30 })(`${step} does no harm to many layouts`, (options, nudges) =>
    expectNoHarm(step, options, nudges),
  );
}
