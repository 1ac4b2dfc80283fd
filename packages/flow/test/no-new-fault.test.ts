import { checkPlacement } from "@cellroute/db";
import { generateLefDef } from "@cellroute/generator";
import { designFromText } from "@cellroute/test-support/layouts";
import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { expectNoHarm, featureLayouts, STEPS } from "./no-harm.js";

test.prop([featureLayouts], { numRuns: 40 })("a generated layout keeps every rule that it draws", async (options) => {
  expect(checkPlacement(await designFromText(generateLefDef(options)))).toMatchObject({ faults: [], advisories: [] });
});

for (const step of Object.keys(STEPS)) {
  test.prop([featureLayouts, fc.nat(3)], { numRuns: 4 })(
    `${step} adds no fault, and changes nothing that is not its own`,
    (options, nudges) => expectNoHarm(step, options, nudges),
  );
}
