import { fc, test } from "@fast-check/vitest";
import { expect } from "vitest";
import { gcellAt } from "../src/gridding/gcells.js";

const anySides = fc.array(fc.constantFrom(4, 4, 4, 1, 9), { minLength: 1, maxLength: 8 });

test.prop([anySides, fc.integer({ min: -9, max: 9 })])(
  "a coordinate lies in the last gcell that begins by it, or else the first, whatever their sizes",
  (sides, origin) => {
    const edges = [origin];
    for (const side of sides) edges.push(edges[edges.length - 1] + side);
    for (let at = origin - 6; at < edges[sides.length] + 6; at += 0.5) {
      const expected = sides.findLastIndex((_, gcell) => gcell === 0 || edges[gcell] <= at);
      expect(gcellAt(Int32Array.from(edges), at)).toBe(expected);
    }
  },
);
