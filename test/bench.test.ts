import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "@cellroute/test-support/scratch";
import { expect, test } from "vitest";
import { describeMachine } from "../bench/machine.js";
import { readLog } from "../bench/triton-route.js";

const root = fileURLToPath(new URL("..", import.meta.url));

/** A page, and the benchmark's smoke run on it, with a data folder that starts empty. */
function setUp(machine: string) {
  const shared = scratchFolder();
  const page = join(shared, "results.md");
  writeFileSync(page, `# Results\n\nMachine: ${machine}.\n\n## Threads\n\nEarlier figures\n`);
  const bench = (...args: string[]) =>
    spawnSync(process.execPath, ["--import", "tsx", "bench/main.ts", "--smoke", "--output", page, ...args], {
      cwd: root,
      env: { ...process.env, CELLROUTE_SHARED: shared, TRITONROUTE: "" },
      encoding: "utf8",
    });
  return { shared, bench, text: () => readFileSync(page, "utf8") };
}

test("a section that fails or lacks its data says so, stops no other, and erases no figures", () => {
  const { shared, bench, text } = setUp(describeMachine());
  mkdirSync(join(shared, "data/steiner"), { recursive: true });
  const { status, stderr } = bench("steiner", "routing", "threads", "growth");
  expect(status).toBe(1);
  expect(stderr).toMatch(/threads: .*its earlier figures are kept/);
  expect(text()).toContain("Section `steiner`.\n\n**Not measured:** the run failed.");
  expect(text()).toContain("Section `routing`.\n\n**Not measured:** `CELLROUTE_SHARED` has no `data/lefdef`.");
  expect(text()).toContain("## Threads\n\nEarlier figures\n");
  expect(text()).toMatch(/^\| `place` \| \d+\.\d \| \d+ \|$/m);
});

test("another machine's figures are neither mixed with this one's, nor dropped unasked", () => {
  const { bench, text } = setUp("an abacus");
  const before = text();
  expect(bench("routing")).toMatchObject({ status: 2, stderr: expect.stringContaining("are from an abacus") });
  expect(text()).toBe(before);

  bench("routing", "--new-machine");
  expect(text()).toContain(`Machine: ${describeMachine()}.`);
  expect(text()).not.toContain("Earlier figures");
});

test("the detailed router's section says that it lacks the router", () => {
  const { bench, text } = setUp(describeMachine());
  expect(bench("detailed").status).toBe(1);
  expect(text()).toContain("`TRITONROUTE` is not set to the path of the program");
});

test("TritonRoute's log gives its last totals, and the violations of each pass", () => {
  const pass = (violations: number, wire: number) =>
    `  number of violations = ${violations}\ntotal wire length = ${wire} um\ntotal wire length on LAYER M1 = 1 um\ntotal number of vias = 7\n`;
  expect(readLog(pass(5, 120) + pass(0, 110))).toEqual({ wire: 110, vias: 7, violations: [5, 0] });
  expect(readLog("Error: no such layer")).toBeUndefined();
});
