import { test } from "@fast-check/vitest";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { BINS, binned } from "../src/learners/bins.js";
import { applyTrees, fitTrees } from "../src/learners/boosted-trees.js";
import { TOLERANCE } from "../src/learners/smo.js";
import { applySvm, fitSvm } from "../src/learners/svm.js";
import { accuracyOf, meanOf, randomTable, rootMeanSquare } from "./tables.js";

const small = fc.integer({ min: -6, max: 6 });
/** Two features and a label. */
const anyRows = fc.array(fc.tuple(small, small, small), { minLength: 1, maxLength: 40 });
const columnOf = (rows: number[][], i: number) => Float32Array.from(rows, (row) => row[i]);

describe("boosted trees", () => {
  const anyColumn = fc.float32Array({
    noNaN: true,
    noDefaultInfinity: true,
    minLength: 1,
    maxLength: 900,
    size: "max",
  });
  test.prop([anyColumn], { numRuns: 30 })("a value's bin is the number of cuts below it", (column) => {
    const { bins, cuts } = binned([column]);
    expect(cuts[0].length).toBeLessThan(BINS);
    expect(Array.from(bins)).toEqual(Array.from(column, (value) => cuts[0].filter((cut) => cut < value).length));
  });

  const anyRuns = fc.array(fc.tuple(small, small, fc.constantFrom(1, 1, 7, 200)), { minLength: 1, maxLength: 12 });
  test.prop([anyRows, anyRuns])("each row gets its own leaves, amid like rows or unlike", async (known, runs) => {
    const options = { loss: "squared", rounds: 3 } as const;
    const fitted = await fitTrees([columnOf(known, 0), columnOf(known, 1)], columnOf(known, 2), options);
    const rows = runs.flatMap((run) => new Array(run[2]).fill(run));
    const leafOf = (tree, row, node = 0) =>
      tree.feature[node] < 0
        ? Math.fround(tree.value[node])
        : leafOf(tree, row, tree.left[node] + Number(row[tree.feature[node]] > tree.value[node]));
    expect(applyTrees(fitted, [columnOf(rows, 0), columnOf(rows, 1)])).toEqual(
      Float32Array.from(rows, (row) => fitted.trees.reduce((sum, tree) => sum + leafOf(tree, row), fitted.base)),
    );
  });

  test.prop([anyRows])("every split is the best of all, and every leaf the shrunken mean", async (rows) => {
    const options = { loss: "squared", rounds: 1, depth: 3, learningRate: 1 } as const;
    const { base, trees } = await fitTrees([columnOf(rows, 0), columnOf(rows, 1)], columnOf(rows, 2), options);
    const { feature, value, left } = trees[0];
    const sumOf = (some: number[][]) => some.reduce((sum, row) => sum + row[2] - base, 0);
    const scoreOf = (...parts: number[][][]) =>
      parts.reduce((sum, some) => sum + sumOf(some) ** 2 / (some.length + 1), 0);
    const check = (node: number, here: number[][], level: number) => {
      const sides = (by: number, cut: number) => [
        here.filter((row) => row[by] <= cut),
        here.filter((row) => row[by] > cut),
      ];
      const best = Math.max(...here.flatMap((row) => [0, 1].map((by) => scoreOf(...sides(by, row[by])))));
      if (feature[node] < 0) {
        expect(value[node]).toBeCloseTo(sumOf(here) / (here.length + 1), 2);
        if (level < 3) expect(scoreOf(here)).toBeCloseTo(best);
        return;
      }
      const parts = sides(feature[node], value[node]);
      expect(scoreOf(...parts)).toBeCloseTo(best);
      for (const [i, part] of parts.entries()) check(left[node] + i, part, level + 1);
    };
    check(0, rows, 0);
  });

  test.prop([anyRows])("a row that weighs 2 counts as two rows", async (rows) => {
    const fit = (some: number[][], weights?: Float32Array) =>
      fitTrees([columnOf(some, 0)], columnOf(some, 2), { loss: "squared", rounds: 1, weights });
    const weighted = await fit(
      rows,
      Float32Array.from(rows, (row) => (row[1] > 0 ? 2 : 1)),
    );
    const doubled = await fit([...rows, ...rows.filter((row) => row[1] > 0)]);
    const [a, b] = [weighted, doubled].map((trees) => applyTrees(trees, [columnOf(rows, 0)]));
    expect(rootMeanSquare(a, b)).toBeLessThan(1e-3);
  });

  test("fit a step almost exactly", async () => {
    const { columns, labels } = randomTable(200, 3, 1, (x) => (x[1] > 0.3 ? 5 : 1));
    const trees = await fitTrees(columns, labels, { loss: "squared" });
    expect(rootMeanSquare(applyTrees(trees, columns), labels)).toBeLessThan(0.001);
  });

  test("give the probability of a class", async () => {
    const { columns, labels } = randomTable(4000, 1, 1, ([x], random) => random.chance(x > 0.5 ? 0.8 : 0.1));
    const trees = await fitTrees(columns, labels, { loss: "logistic", depth: 1, rounds: 50 });
    const [low, high] = applyTrees(trees, [Float32Array.of(0.25, 0.75)]);
    expect(low).toBeCloseTo(0.1, 1);
    expect(high).toBeCloseTo(0.8, 1);
  });

  test("repeat with their seed", async () => {
    const { columns, labels } = randomTable(200, 3, 1, (x) => x[0] * x[1]);
    const fit = (seed: number) => fitTrees(columns, labels, { loss: "squared", rounds: 3, rowShare: 0.5, seed });
    expect(await fit(1)).toEqual(await fit(1));
    expect(await fit(1)).not.toEqual(await fit(2));
  });
});

describe("the support-vector machine", () => {
  test.prop([anyRows, fc.constantFrom(0.1, 1, 30)])("closes the gap between the primal and the dual", (rows, cost) => {
    const columns = [columnOf(rows, 0), columnOf(rows, 1)];
    const labels = columnOf(rows, 2).map((label) => Number(label > 0));
    const svm = fitSvm(columns, labels, { cost });
    const { vectors, coefficients, gamma } = svm;
    let norm = 0;
    for (const [i, a] of vectors.entries()) {
      for (const [j, b] of vectors.entries()) {
        norm += coefficients[i] * coefficients[j] * Math.exp(-gamma * Math.hypot(a[0] - b[0], a[1] - b[1]) ** 2);
      }
    }
    const hinges = applySvm(svm, columns).map((value, row) => Math.max(0, 1 - value * (2 * labels[row] - 1)));
    const primal = norm / 2 + cost * meanOf(hinges) * rows.length;
    const dual = coefficients.reduce((sum, coefficient) => sum + Math.abs(coefficient), 0) - norm / 2;
    expect(Math.abs(primal - dual)).toBeLessThan(TOLERANCE * cost * rows.length);
    expect(coefficients.reduce((sum, coefficient) => sum + coefficient, 0)).toBeCloseTo(0, 8);
    expect(Math.max(...coefficients.map(Math.abs))).toBeLessThanOrEqual(cost);
  });

  test("separates a disc from the ring around it, and falls to chance on labels drawn by lot", () => {
    const heldOutAccuracy = (label: Parameters<typeof randomTable>[3]) => {
      const [known, unseen] = [1, 2].map((seed) => randomTable(500, 2, seed, label));
      return accuracyOf(applySvm(fitSvm(known.columns, known.labels, { cost: 30 }), unseen.columns), unseen.labels, 0);
    };
    expect(heldOutAccuracy(([x, y]) => Math.hypot(x - 0.5, y - 0.5) < 0.4)).toBeGreaterThan(0.97);
    expect(Math.abs(heldOutAccuracy((_, random) => random.chance(0.5)) - 0.5)).toBeLessThan(0.07);
  });
});
