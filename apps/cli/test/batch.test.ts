import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { fc, test as property } from "@fast-check/vitest";
import { describe, expect, test } from "vitest";
import { linkSamples } from "../src/batch/batch-folder.js";
import { fingerprintOf } from "../src/batch/fingerprint.js";
import type { Job } from "../src/batch/plan.js";
import { csvOf } from "../src/batch/table.js";
import { AWKWARD, holdSecondSeed, jobsFile, parseCsv, resultsOf } from "./batch-support.js";
import { Sandbox, smallCase } from "./cli.js";

function boxWith(fields: object): Sandbox {
  const box = new Sandbox();
  box.write("case.txt", smallCase());
  box.write("jobs.json", jobsFile({ designs: ["case.txt"], options: { effort: 1 }, ...fields }));
  return box;
}

test("each design, method and seed gives what the command alone gives", async () => {
  const box = await Sandbox.withCase();
  const methods = ["anneal", { name: "rough", options: { method: "atlas", without: "fine" } }];
  box.write("jobs.json", jobsFile({ designs: "case.txt", methods, seeds: [1, 2], options: { effort: 1 } }));
  expect(await box.json("batch jobs.json")).toMatchObject({ status: 0, jobs: 4, done: 4, skipped: 0 });
  const rows = resultsOf(box.path("jobs-results"));
  expect(rows.map(({ method, seed }) => `${method} ${seed}`)).toEqual(["anneal 1", "anneal 2", "rough 1", "rough 2"]);
  for (const [row, flags] of [
    [rows[1], ""],
    [rows[3], "--method atlas --without fine"],
  ] as const) {
    const { score } = await box.json(`optimize case.txt -o alone.txt --effort 1 --seed 2 ${flags}`);
    expect(row).toMatchObject({ status: "done", score: String(score), bytes: box.read("alone.txt") });
  }
  expect(box.read("jobs-results/report.html")).toContain("rough");
});

test("a method's object runs the engine that it is named after, and its time counts over the file's effort", async () => {
  const box = boxWith({
    methods: [
      { name: "./mine.mjs", options: { time: 60 } },
      { name: "atlas", options: { without: "fine" } },
      { name: "plain" },
    ],
  });
  box.write(
    "mine.mjs",
    "export const gridMover = { name: 'mine', optimize: async ({ initial }, { seconds }) => seconds && initial };",
  );
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ status: 0, done: 3 });
  const [mine] = readdirSync(box.path("out/jobs/case.txt")).sort();
  expect(JSON.parse(box.read(`out/jobs/case.txt/${mine}/seed-1/outcome.json`)).result.method).toBe("mine");
});

test("a job runs again only if its definition, input or output has changed", async () => {
  const box = boxWith({});
  const skipped = async () => (await box.json("batch jobs.json -o out")).skipped;
  expect(await skipped()).toBe(0);
  utimesSync(box.path("case.txt"), 1, 1);
  box.write("jobs.json", jobsFile({ designs: ["case.txt"], seeds: [1, 2], options: { threads: 2, effort: 1 } }));
  expect(await skipped()).toBe(1);
  renameSync(box.path("out"), box.path("moved"));
  expect(await box.json("batch jobs.json -o moved")).toMatchObject({ skipped: 2 });
  renameSync(box.path("moved"), box.path("out"));
  rmSync(box.path("out/jobs/case.txt/default/seed-2/result.txt"));
  expect(await skipped()).toBe(1);
  box.write("jobs.json", jobsFile({ designs: ["case.txt"], options: { effort: 2 } }));
  expect(await skipped()).toBe(0);
  box.write("case.txt", smallCase({ net: "N2" }));
  expect(await skipped()).toBe(0);
  expect(resultsOf(box.path("out"))).toMatchObject([{ status: "done" }]);
});

test.each([
  "d.nodes",
  "d.nets.gz",
  "keep.txt",
  "engine/index.js",
  "engine/helper.js",
  "engine/older.js",
  "engine/kernel.wasm",
])("%s counts among a job's inputs", async (name) => {
  const box = new Sandbox();
  mkdirSync(box.path("engine"));
  box.write("d.aux", "RowBasedPlacement : d.nodes d.nets\n");
  box.write(name, "one");
  box.write("engine/index.js", 'export * from "./helper.js";');
  box.write("engine/helper.js", `import './index.js'; require("./older"); new URL("kernel.wasm", import.meta.url);`);
  const job = { base: box.path("."), file: "d.aux", flags: ["--keep=keep.txt", "--placer=./engine"] } as unknown as Job;
  const before = await fingerprintOf(job);
  box.write("engine/unrelated.js", "");
  expect(await fingerprintOf(job)).toBe(before);
  box.write(name, "another");
  expect(await fingerprintOf(job)).not.toBe(before);
});

test("a failed job is named and tried again, an invalid one is named and kept, and the others run", async () => {
  const box = boxWith({ designs: ["broken.txt", "missing.txt", "full.txt", "case.txt"], command: "route" });
  box.write("broken.txt", smallCase().replace("B MC1", "B MC9"));
  box.write("full.txt", smallCase().replace(/ 2 1\.0$/gm, " 0 1.0"));
  const { status, stderr } = await box.run("batch jobs.json -o out --quiet");
  expect(status).toBe(1);
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^failed: broken.txt, default, seed 1: broken.txt:14: .*MC9/),
    expect.stringMatching(/^failed: missing.txt, .*no such file/),
    expect.stringMatching(/^invalid: full.txt, .*overflow/),
  ]);
  expect(resultsOf(box.path("out")).map((row) => row.status)).toEqual(["failed", "failed", "invalid", "done"]);
  box.write("missing.txt", smallCase());
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ done: 2, invalid: 1, failed: 1, skipped: 2 });
});

test("a killed job fails alone, and Ctrl-C leaves the rest for a later run, which no other can join", async () => {
  const box = boxWith({ seeds: [1, 2, 3] });
  const nextHeld = holdSecondSeed(box);
  const first = box.json("batch jobs.json -o out");
  process.kill(await nextHeld(), "SIGKILL");
  expect(await first).toMatchObject({ status: 1, done: 2, failures: [{ seed: 2, error: "it was killed by SIGKILL" }] });

  const second = box.start("batch jobs.json -o out --json");
  const held = await nextHeld();
  expect(await box.run("batch jobs.json -o out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is running"),
  });
  second.child.kill("SIGINT");
  expect(JSON.parse((await second.outcome).stdout)).toMatchObject({ done: 2, failed: 0, left: 1 });
  expect(() => process.kill(held, 0)).toThrow("ESRCH");

  rmSync(box.path("hold"));
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ status: 0, done: 3, skipped: 2 });
});

test("a job ends with a batch that is killed, and writes nothing", async () => {
  const box = boxWith({ seeds: 2 });
  const nextHeld = holdSecondSeed(box);
  const { child, outcome } = box.start("batch jobs.json -o out");
  const held = await nextHeld();
  child.kill("SIGKILL");
  await outcome;
  rmSync(box.path("hold"));
  await expect.poll(() => box.list(), { timeout: 60_000 }).toContain(`ended-${held}`);
  expect(readdirSync(box.path("out/jobs/case.txt/default/seed-2"))).toEqual(["log.txt"]);
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ status: 0, done: 1 });
});

test("paths start at the jobs file, and names stay text", async () => {
  const box = new Sandbox();
  mkdirSync(box.path("work"));
  box.write(`work/${AWKWARD}`, smallCase());
  box.write("work/--help", smallCase());
  const designs = [AWKWARD, { name: "../../../up", file: "--help" }];
  box.write("work/jobs.json", jobsFile({ designs, options: { effort: 1 } }));
  expect(await box.json("batch work/jobs.json -o out")).toMatchObject({ status: 0, done: 2 });
  expect(resultsOf(box.path("out")).map((row) => row.design)).toEqual([
    `'${AWKWARD.replace(";", ";'")}`,
    "../../../up",
  ]);
  expect(box.read("out/report.html")).not.toContain("%a<b>");
  expect(box.list()).toEqual(["out", "work"]);
  expect(existsSync(box.path("work/ran"))).toBe(false);
});

const anyText = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n,;"a1') });
property.prop([fc.array(anyText), fc.integer()])("a CSV reads back whole, with no formula", (texts, n) => {
  const rows = parseCsv(csvOf({ columns: ["text", "n"], rows: texts.map((text) => [text, n]) }));
  expect(rows.map((row) => [row.text.replaceAll("'", ""), Number(row.n)])).toEqual(texts.map((text) => [text, n]));
  for (const { text } of rows) expect(text).not.toMatch(/(^|;)\s*[=+\-@]/);
});

test("a LEF/DEF job has guides of its own", async () => {
  const box = boxWith({ designs: [{ lef: "toy.lef", def: "toy.def" }], options: { effort: 1, guide: true } });
  await box.run("generate --cells 100 -o toy.def --output-lef toy.lef");
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ status: 0, done: 1 });
  expect(readdirSync(box.path("out/jobs/toy.def/default/seed-1"))).toEqual(
    expect.arrayContaining(["result.def", "routes.guide"]),
  );
});

test("a sweep split into jobs gives the samples of the dataset command, and no stale ones", async () => {
  const options = { designs: 1, cells: 100, utilizations: [0.6, 0.8], "layer-counts": 4, reserves: [0, 0.5] };
  const box = boxWith({ command: "dataset", designs: undefined, options });
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ status: 0, jobs: 2, dataset: "out/dataset" });
  await box.run("dataset -o alone --designs 1 --cells 100 --utilizations 0.6,0.8 --layer-counts 4 --reserves 0,0.5");
  const contentsOf = (folder: string) =>
    readdirSync(box.path(folder)).flatMap((sample) =>
      readdirSync(box.path(`${folder}/${sample}`)).map((name) => [
        sample,
        name,
        readFileSync(box.path(`${folder}/${sample}/${name}`), "latin1"),
      ]),
    );
  expect(readdirSync(box.path("alone"))).toHaveLength(4);
  expect(contentsOf("out/dataset")).toEqual(contentsOf("alone"));

  box.write("jobs.json", jobsFile({ command: "dataset", options: { ...options, utilizations: 0.8 } }));
  expect(await box.json("batch jobs.json -o out")).toMatchObject({ jobs: 1, skipped: 1 });
  expect(readdirSync(box.path("out/dataset"))).toHaveLength(2);
});

test("samples of one name from two designs are both in the dataset", () => {
  const box = new Sandbox();
  for (const part of ["a", "b"]) {
    mkdirSync(box.path(`${part}/placed`), { recursive: true });
    box.write(`${part}/placed/meta.json`, part);
  }
  for (let run = 0; run < 2; run++) linkSamples(box.path("dataset"), ["a", "b"].map(box.path));
  expect(readdirSync(box.path("dataset")).map((name) => box.read(`dataset/${name}/meta.json`))).toEqual(["a", "b"]);
});

describe("a refusal", () => {
  const HEAD = '{ "format": "cellroute-jobs", "version": 1,\n';
  const withLine = (line: string) => `${HEAD}"command": "optimize", "designs": ["case.txt"],\n${line}\n}`;
  const many = JSON.stringify([...Array(100_001).keys()]);

  test.each(
    [
      ["", ":1: this is not valid JSON"],
      ['{ "designs": [] }', ':1: a jobs file is an object with "format"'],
      [withLine("").replace("1,", "2,"), ":1: this release reads jobs files up to version 1"],
      [`${HEAD}"command": "batch" }`, ':2: "command" should be one of optimize, route'],
      [`${HEAD}"command": "route", "designs": [{ "def": "a" }] }`, ":2: a design needs either"],
      [`${HEAD}"command": "dataset", "options": { "cells": 1 } }`, ": the number of cells must be"],
      [withLine('"seeds": [1 2]'), ":3: this is not valid JSON: comma expected"],
      [withLine('"seed": 1'), ':3: there is no key "seed"'],
      [withLine('"designs": []'), ':3: "designs" is given twice'],
      [withLine('"seeds": [1,\n1]'), ':4: "1" is listed twice'],
      [withLine('"seeds": [0.5]'), ':3: each of "seeds" should be a whole number'],
      [withLine('"options": { "efort": 1 }'), ':3: there is no flag "--efort"'],
      [withLine('"options": { "effort": 10 }'), ':3: --effort cannot be "10". Give a whole number from 1 to 9'],
      [withLine('"options": { "effort": [1, 2] }'), ":3: --effort takes one value"],
      [withLine('"options": { "effort": 1, "time": 1 }'), ':3: give "time" or "effort", not both'],
      [withLine('"options": { "guide": "all.guide" }'), ':3: "guide" should be true or false'],
      [withLine('"options": { "resume": "out/jobs/a" }'), ": the batch would write over its input"],
      [withLine('"slurm": { "array": "1-2" }'), ":3: the batch decides on sbatch's --array"],
      [withLine(`"seeds": ${many}`), ": a batch is limited to 100000 jobs"],
    ].map(([text, reason]) => [reason, text]),
  )("says jobs.json%s", async (reason, text) => {
    const box = new Sandbox();
    box.write("jobs.json", text);
    const { status, stderr } = await box.run("batch jobs.json -o out");
    expect(stderr).toContain(`cellroute: jobs.json${reason}`);
    expect({ status, files: box.list() }).toEqual({ status: 2, files: ["jobs.json"] });
  });

  test.each([
    ["case.txt", "ends in .html"],
    ["link.html", "it is the input file"],
  ])("spares a design from --report %s", async (page, reason) => {
    const box = boxWith({});
    symlinkSync("case.txt", box.path("link.html"));
    expect(await box.run(`batch jobs.json --report ${page}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
    expect(box.read("case.txt")).toBe(smallCase());
  });

  test("spares a folder that is not a batch's", async () => {
    const box = boxWith({});
    expect(await box.run("batch jobs.json -o .")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not from a batch"),
    });
    expect(box.list()).toEqual(["case.txt", "jobs.json"]);
  });

  test("for want of Slurm does not stand in the way of a local run, of a file as an editor saves it", async () => {
    const box = boxWith({});
    box.write("jobs.json", `\uFEFF${withLine('// quick\n"options": { "--effort": 1, },').replaceAll("\n", "\r\n")}`);
    const { stderr } = await box.shell(
      "PATH= cellroute batch jobs.json --slurm --quiet; PATH= cellroute batch jobs.json --quiet",
    );
    expect(stderr).toBe("cellroute: sbatch failed: it is not on the PATH: is this a Slurm cluster?\n");
    expect(resultsOf(box.path("jobs-results"))).toMatchObject([{ status: "done" }]);
  });
});
