import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import type { Sandbox } from "./cli.js";
import { DESIGN, globalCase, withBookshelf, withLayout } from "./layouts.js";

const floatsOf = (box: Sandbox, name: string) => [
  ...new Float32Array(new Uint8Array(readFileSync(box.path(name))).buffer, 128),
];
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

test("features writes what meta.json lists, with labels that add up to what route reports", async () => {
  const box = await withLayout();
  box.write("boxes.csv", "0.1,3.1,0.2,3.2\n");
  const grid = "--gcell 2 --layers 2:4 --reserve 0.7 --effort 1 --threads 1";
  const result = await box.json(`features ${DESIGN} -o a/b ${grid} --route --violations boxes.csv`);
  const meta = JSON.parse(box.read("a/b/meta.json"));
  expect(result).toMatchObject({ status: 0, rows: meta.yEdges.length - 1, columns: meta.xEdges.length - 1 });
  expect(meta).toMatchObject({ format: "cellroute-features", version: 1, span: 3000, assumedLayers: false });
  expect(meta.xEdges[1]).toBe(2000);
  expect(readdirSync(box.path("a/b")).sort()).toEqual([...meta.files, "meta.json"].sort());
  for (const { name, unit, definition } of [...meta.features, ...meta.labels, ...meta.design]) {
    expect([unit, definition], name).toEqual([expect.stringMatching(/./), expect.stringMatching(/\w.*\.$/)]);
  }
  expect(floatsOf(box, "a/b/violations.npy").indexOf(1)).toBe(meta.columns);
  const routed = await box.json(`route ${DESIGN} -o toy.guide ${grid}`);
  expect(routed.overflow).toBeGreaterThan(0);
  expect(total(floatsOf(box, "a/b/route_overflow.npy"))).toBe(routed.overflow);
  expect(total(floatsOf(box, "a/b/route_wire.npy"))).toBeCloseTo(routed.wirelength, 1);
});

test("a second run replaces its own files, and leaves the user's", async () => {
  const box = await withLayout();
  box.write("boxes.csv", "");
  expect(await box.run(`features ${DESIGN} -o . --violations boxes.csv`)).toMatchObject({ status: 0 });
  box.write("mine.npy", "mine");
  expect(await box.run(`features ${DESIGN} -o . --gcell 5`)).toMatchObject({ status: 0 });
  const { files } = JSON.parse(box.read("meta.json"));
  expect(files).not.toContain("violations.npy");
  expect(box.list()).toEqual([...files, "meta.json", "mine.npy", "boxes.csv", "toy.def", "toy.lef"].sort());

  renameSync(box.path("toy.def"), box.path("rudy.npy"));
  const { stderr } = await box.run("features --lef toy.lef --def rudy.npy -o .");
  expect(stderr).toMatch(/rudy.npy: cannot write: it is the input file/);
});

test("a file in the way, or bad input, stops the run with nothing written", async () => {
  const box = await withLayout();
  for (const folder of ["map", "meta", "link"]) mkdirSync(box.path(folder));
  box.write("map/rudy.npy", "mine");
  box.write("meta/meta.json", "{}");
  box.write("case.gr", globalCase(2));
  symlinkSync("../toy.def", box.path("link/meta.json"));
  const before = readdirSync(box.path("."), { recursive: true });
  for (const [flags, message] of [
    [`${DESIGN} -o map`, /rudy.npy: cannot write: it is there already/],
    [`${DESIGN} -o meta`, /meta.json: cannot write: it is there already/],
    [`${DESIGN} -o link`, /meta.json: cannot write: it is there already/],
    [`${DESIGN} -o toy.def`, /toy.def: cannot write: it is not a folder/],
    [`${DESIGN} -o -`, /has to name a folder/],
    [`${DESIGN} -o new/out --violations toy.lef`, /toy.lef:1: expected/],
    [`${DESIGN} -o out --effort 3`, /--effort goes with --route/],
    ["case.gr -o out", /features does not take an ISPD 2008/],
  ] as const) {
    expect(await box.run(`features ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(readdirSync(box.path("."), { recursive: true })).toEqual(before);
  expect(box.read("map/rudy.npy")).toBe("mine");
});

test("a Bookshelf design with no .route has every map, once it is placed", async () => {
  const box = withBookshelf();
  box.write("placed.pl", "UCLA pl 1.0\na 0 0 : N\nb 80 36 : N\n");
  expect((await box.run("features d.aux -o out")).stderr).toMatch(/the design is not placed/);
  const result = await box.json("features d.aux --placement placed.pl -o out --route --threads 1");
  expect(result).toMatchObject({
    status: 0,
    assumedLayers: true,
    rows: 2,
    columns: 4,
    design: { cells: 2, layers: 6 },
  });
  expect(result.design.net_box).toBeCloseTo(116 / 22.5);
  expect(total(floatsOf(box, "out/demand_horizontal.npy"))).toBeGreaterThan(0);
  expect(total(floatsOf(box, "out/route_wire.npy"))).toBeGreaterThan(80);
});

test("generate --lef makes a netlist that features refuses until it is placed", async () => {
  const box = await withLayout();
  const made = await box.json("generate --lef toy.lef -o new.def --cells 150 --ports 9 --utilization 0.5");
  expect(made).toMatchObject({ status: 0, cells: 150 + made.flipFlops, ports: 10 });
  expect((await box.run("features --lef toy.lef --def new.def -o out")).stderr).toMatch(/is not placed/);
  expect(await box.json("place --lef toy.lef --def new.def -o placed.def --threads 1")).toMatchObject({ legal: true });
  const { design } = await box.json("features --lef toy.lef --def placed.def -o out");
  expect(design.utilization).toBeCloseTo(made.utilization, 9);
  expect((await box.run("generate --lef toy.lef -o toy.lef")).stderr).toMatch(/it is the input file/);
  expect((await box.run("generate -o x --fan-out 2")).stderr).toMatch(/need --lef/);
  expect((await box.run("generate --lef toy.lef -o x --macros 2")).stderr).toMatch(/cannot be used with/);
});
