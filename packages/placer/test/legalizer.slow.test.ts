import { judgeLayout } from "@cellroute/db";
import { contestLayout, displacementByHeight } from "@cellroute/test-support/iccad17";
import { hasShared } from "@cellroute/test-support/shared-data";
import { describe, expect, test } from "vitest";
import { legalizer } from "../src/index.js";

describe.runIf(hasShared("data/iccad17"))("on the cases of the ICCAD 2017 contest", () => {
  test.each([
    ["fft_2_md2", 0.675, 6.6],
    ["fft_a_md2", 0.566, 34.3],
  ])("%s moves no more than the winner moved it: %d rows, and %d at most", async (name, mean, largest) => {
    const design = await contestLayout(name);
    const placement = await legalizer.place(design);
    expect(judgeLayout(design, placement).faults).toEqual([]);
    const moved = displacementByHeight(design, placement);
    expect(moved.mean).toBeLessThan(mean);
    // The published figure has one decimal.
    expect(Number(moved.largest.toFixed(1))).toBeLessThanOrEqual(largest);
  });
});
