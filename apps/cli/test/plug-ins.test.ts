import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { engineStarted, Sandbox, smallCase } from "./cli.js";
import { DESIGN, withLayout } from "./layouts.js";

const ours = (name: string) => JSON.stringify(new URL(`../../../packages/${name}/dist/index.js`, import.meta.url));

const engine = (kind: string, verb: string, body: string) =>
  `export const ${kind} = { name: "mine", async ${verb}(design, options) { ${body} } };`;
const router = (body: string) => engine("gridRouter", "route", body);
const IDLE = router("return design.initial;");

function withFiles(files: Record<string, string>, box = new Sandbox()) {
  for (const [name, text] of Object.entries({ "case.txt": smallCase(), ...files })) {
    mkdirSync(dirname(box.path(name)), { recursive: true });
    box.write(name, text);
  }
  return box;
}

async function expectFailure(box: Sandbox, args: string, message: string) {
  const before = box.list();
  const { status, stdout, stderr } = await box.run(`${args} -o out --json --quiet`);
  expect(stderr).toContain(`cellroute: ${message}`);
  expect(stderr.trimEnd().split("\n")).toHaveLength(1);
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, "engine-failed"]);
  expect(box.list()).toEqual(before);
}

describe("an engine is found", () => {
  const manifest = JSON.stringify({ name: "@lab/mine", type: "module", exports: { import: "./lib.js" } });
  test.each([
    ["./mine.mjs", { "mine.mjs": IDLE }],
    ["odd#%41.mjs", { "odd#%41.mjs": IDLE }],
    ["@lab/mine", { "node_modules/@lab/mine/package.json": manifest, "node_modules/@lab/mine/lib.js": IDLE }],
    ["folder", { "folder/package.json": manifest, "folder/lib.js": IDLE }],
    ["./old", { "old/index.js": IDLE.replace("export const gridRouter =", "module.exports['grid' + 'Router'] =") }],
  ])("as %s", async (name, files) => {
    const result = await withFiles(files).json(`route case.txt -o out --router ${name}`);
    expect(result).toMatchObject({ status: 0, valid: true, router: "mine" });
  });

  test("or else the choices are listed", async () => {
    const { status, error } = await withFiles({}).json("route case.txt -o out --router fs");
    expect([status, error.message]).toEqual([2, expect.stringContaining("is not one of ours (field, track)")]);
  });
});

test.each([
  ["gridRouter", "router", "fieldRouter", "route case.txt --router"],
  ["trackRouter", "router", "trackRouter", `route ${DESIGN} --router`],
  ["gridMover", "mover", "fieldAnnealer", "optimize case.txt --method"],
  ["layoutMover", "mover", "layoutAnnealer", `optimize ${DESIGN} --max-moves 30 --method`],
  ["placer", "placer", "routabilityPlacer", `place ${DESIGN} --placer`],
])("our own %s, plugged in, writes the same bytes and figures", async (kind, from, name, command) => {
  const files = { "ours.mjs": `export { ${name} as ${kind} } from ${ours(from)};` };
  const box = withFiles(files, command.includes(DESIGN) ? await withLayout("--cells 60") : undefined);
  const flags = "--effort 1 --threads 2";
  const { seconds, global, routability, ...figures } = await box.json(`${command.replace(/ \S+$/, "")} -o a ${flags}`);
  expect(await box.json(`${command} ./ours.mjs -o b ${flags}`)).toMatchObject({ ...figures, status: 0 });
  expect(box.read("b")).toBe(box.read("a"));
});

const withRoutes = (fields: string) =>
  router(`return { ...design.initial, routes: { ...design.initial.routes, ${fields} } };`);

test.each([
  ["export const = 1", "cannot be loaded: Unexpected token"],
  ['import "absent";', "cannot be loaded: Cannot find package 'absent'"],
  ["export const placer = {};", "does not export gridRouter, which an ICCAD case needs; it has placer"],
  ["export const gridRouter = () => {};", "exports a gridRouter that is not an object with a name and a method route"],
  [router("throw new Error('no luck\\n  at here');"), "failed: no luck (bad.mjs:1)"],
  [router("throw undefined;"), "failed: undefined"],
  [router("await new Promise(() => setTimeout(() => { throw new Error('later'); }));"), "failed: later"],
  [router("Promise.reject(new Error('aside')); await new Promise((go) => setTimeout(go, 50));"), "failed: aside"],
  [router("await new Promise(() => {});"), "failed: it waits for a promise that nothing will settle"],
  [router("process.exit(0);"), "failed: it called process.exit(0)"],
  [router(""), "gave a malformed result: result is undefined, not an object"],
  [withRoutes("from: [0]"), "gave a malformed result: result.routes.from is of type Array, not Int32Array"],
  [withRoutes("to: Int32Array.of(99)"), "gave a malformed result: result.routes.to[0] is 99, not from 0 to 8"],
  [withRoutes("to: Int32Array.of(3)"), "gave an illegal result: open: "],
  [
    router("return { ...design.initial, cellPlace: Int32Array.of(0, 1) };"),
    "gave an illegal result: fixed-cell: cell B has moved, and a router moves none",
  ],
  [
    router("design.grid.capacity.supply[3] = 99; return design.initial;"),
    "changed its input, at design.grid.capacity.supply[3]",
  ],
])("the failure of %s is its own", (source, reason) =>
  expectFailure(withFiles({ "bad.mjs": source }), "route case.txt --router bad.mjs", `router bad.mjs ${reason}`),
);

test("a package that is not built yet is told from one that is not there", () => {
  const box = withFiles({ "node_modules/raw/package.json": '{ "name": "raw", "exports": "./dist/index.js" }' });
  return expectFailure(box, "route case.txt --router raw", "router raw cannot be loaded: its entry file is missing");
});

test("a checkpoint is judged before it is written, even if it is not awaited", () => {
  const source = engine(
    "gridMover",
    "optimize",
    "options.onCheckpoint({ ...design.initial, cellPlace: Int32Array.of(1, 2) }); return design.initial;",
  );
  return expectFailure(
    withFiles({ "bad.mjs": source }),
    "optimize case.txt --method bad.mjs",
    "method bad.mjs gave an illegal checkpoint: fixed-cell",
  );
});

test("an illegal placement fails, unless it is only meant to be global", async () => {
  const source = engine(
    "placer",
    "place",
    "return { ...design.initial, x: design.initial.x.map((x, cell) => design.netlist.cellFixed[cell] ? x : x + 1) };",
  );
  const box = withFiles({ "rough.mjs": source }, await withLayout());
  await expectFailure(box, `place ${DESIGN} --placer rough.mjs`, "placer rough.mjs gave an illegal result: off-");
  expect(await box.json(`place ${DESIGN} --placer rough.mjs --to global -o out`)).toMatchObject({
    status: 0,
    legal: false,
  });
});

test("what an engine logs or reports as progress leaves the result whole", async () => {
  const box = withFiles({
    "loud.mjs": router("console.log('hello'); options.onProgress({ length: NaN }); return design.initial;"),
  });
  const { status, stdout, stderr } = await box.run("route case.txt -o out --router loud.mjs --json");
  expect([status, JSON.parse(stdout).valid]).toEqual([0, true]);
  expect(stderr).toMatch(/^hello\n +0%\n/);
});

test("a flag that tunes our engine is refused with another", async () => {
  const { error } = await (await withLayout()).json(`place ${DESIGN} -o out --placer mine --padding 1`);
  expect(error.message).toBe("--padding goes with --placer routability, not with mine");
});

test("Ctrl-C reaches an engine as its signal, and a checkpoint that it awaits is on disk", async () => {
  const body = `await options.onCheckpoint(design.initial);
    while (!options.signal.aborted) await new Promise((go) => setTimeout(go, 10));
    return design.initial;`;
  const box = withFiles({ "slow.mjs": engine("gridMover", "optimize", body) });
  const run = box.start("optimize case.txt -o out --method slow.mjs --json");
  await box.waitForFile("out", run);
  run.child.kill("SIGINT");
  expect(JSON.parse((await run.outcome).stdout)).toMatchObject({ valid: true, interrupted: true });
});

test("an engine in an endless loop is heard, and can be ended by Ctrl-C", async () => {
  const box = withFiles({ "stuck.mjs": router("console.log('in'); for (;;);") });
  const run = box.start("route case.txt -o out --router stuck.mjs");
  await engineStarted(run);
  while (run.child.signalCode === null && run.child.kill("SIGINT")) await setTimeout(200);
  expect([run.child.signalCode, box.list()]).toEqual(["SIGINT", ["case.txt", "stuck.mjs"]]);
});

describe("--time", () => {
  const sleep = (milliseconds: number) =>
    `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});`;

  test("reaches an engine as its signal too", async () => {
    const body =
      "while (!options.signal.aborted) await new Promise((go) => setTimeout(go, 10)); return design.initial;";
    const result = await withFiles({ "slow.mjs": router(body) }).json(
      "route case.txt -o out --router slow.mjs --time 1",
    );
    expect(result).toMatchObject({ status: 0, interrupted: false });
  });

  test("that is overrun a little gets a warning", async () => {
    const box = withFiles({ "late.mjs": router(`${sleep(1500)} return design.initial;`) });
    const { status, stderr } = await box.run("route case.txt -o out --router late.mjs --time 0.01");
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^warning: router late.mjs ran .* past its share of --time/),
    ]);
  });

  test("that is ignored is the engine's failure, as is Ctrl-C, and the last checkpoint stays", async () => {
    const body = `await options.onCheckpoint(design.initial); for (;;) ${sleep(100)}`;
    const box = withFiles({ "deaf.mjs": engine("gridMover", "optimize", body) });
    const [timed, stopped] = ["a --time 0.01", "b"].map((flags) =>
      box.start(`optimize case.txt --method deaf.mjs -o ${flags}`),
    );
    await box.waitForFile("b", stopped);
    stopped.child.kill("SIGINT");
    for (const [run, cause] of [
      [timed, "its time ran out"],
      [stopped, "it was told to stop"],
    ] as const) {
      const line = new RegExp(`^cellroute: method deaf.mjs was still running \\d+ s after ${cause}`);
      expect(await run.outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(line) });
    }
    expect(await box.json("evaluate case.txt a")).toMatchObject({ valid: true });
  });
});
