import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { planPackage } from "../src/scaffold/plan-package.js";
import { STARTERS } from "../src/scaffold/starters.js";
import { writePackage } from "../src/scaffold/write-package.js";
import { Sandbox } from "./cli.js";
import { DESIGN, withLayout } from "./layouts.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** What `npm install` would do, with the checkout's compiler in place of one from a registry. */
function install(box: Sandbox, folder: string) {
  const { dependencies, devDependencies } = JSON.parse(box.read(`${folder}/package.json`));
  const modules = box.path(`${folder}/node_modules`);
  for (const scope of ["@cellroute", "@types", ".bin"]) mkdirSync(join(modules, scope), { recursive: true });
  for (const [name, source] of Object.entries<string>({ ...dependencies, ...devDependencies })) {
    const isLink = source.startsWith("file:");
    symlinkSync(
      isLink ? join(modules, "..", source.slice("file:".length)) : join(root, "node_modules", name),
      join(modules, name),
    );
  }
  symlinkSync("../typescript/bin/tsc", join(modules, ".bin/tsc"));
}

test.each([
  ["router", ["route case.txt", `route ${DESIGN}`]],
  ["placer", [`place ${DESIGN}`]],
  ["method", ["optimize case.txt", `optimize ${DESIGN}`]],
])("a new %s builds, passes its suite, and does real work", { timeout: 300_000 }, async (kind, commands) => {
  const box = await withLayout("--cells 300 --macros 1");
  await box.run("generate --cells 200 -o case.txt");
  expect(await box.json(`scaffold ${kind} lab/mine`)).toMatchObject({ status: 0, name: "mine" });
  install(box, "lab/mine");
  const { status, stdout } = await box.shell("cd lab/mine && npm test");
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/pass [1-9]\d/);

  for (const command of commands) {
    const result = await box.json(`${command} -o out --${kind} lab/mine`);
    expect(result).toMatchObject({ status: 0, valid: true, [kind]: "mine" });
    expect(result.score ?? result.wirelength, command).toBeGreaterThan(0);
  }
});

test("in a checkout's packages, a new one is built and tested like the others", async () => {
  const box = new Sandbox();
  // Vitest cuts the project's path off its own, even if it lies outside. A longer one leaves no stub to mistake imports for.
  const copy = "checkout".padEnd(root.length, "_");
  for (const path of [
    "tsconfig.base.json",
    "tsup.base.ts",
    "LICENSE",
    "package.json",
    "packages/db/package.json",
    "apps/cli/templates",
  ]) {
    cpSync(join(root, path), box.path(`${copy}/${path}`), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), box.path(`${copy}/node_modules`));
  const folder = box.path(`${copy}/packages/mine`);
  const { name, files } = planPackage(STARTERS.router, folder, box.path(copy));
  writePackage(folder, files);
  expect(name).toBe("@cellroute/mine");
  const { status, stdout, stderr } = await box.shell(
    `cd ${copy}/packages/mine && npm run build && npx vitest run --testTimeout 120000`,
  );
  expect(status, stdout + stderr).toBe(0);
  expect(existsSync(join(folder, JSON.parse(files.get("package.json") ?? "").exports["."].types))).toBe(true);
});

test("an empty folder is filled, and nothing else is written over", async () => {
  const box = new Sandbox();
  mkdirSync(box.path("mine/.git"), { recursive: true });
  expect(await box.shell("cd mine && cellroute scaffold placer . && ls")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("README.md"),
  });
  box.write("mine/README.md", "my own");
  box.write("file", "my own");
  const before = readdirSync(box.path("."), { recursive: true });
  for (const folder of ["mine", "file", "file/below"]) {
    expect(await box.json(`scaffold router ${folder}`)).toMatchObject({ status: 2, error: { code: "write-failed" } });
  }
  for (const args of ["router My_Engine", "method anneal", "mover other"]) {
    expect(await box.json(`scaffold ${args}`)).toMatchObject({ status: 2, error: { code: "invalid-option" } });
  }
  expect([box.read("mine/README.md"), box.read("file")]).toEqual(["my own", "my own"]);
  expect(readdirSync(box.path("."), { recursive: true })).toEqual(before);
});

test("the next steps can be pasted into a shell, whatever the path", async () => {
  const box = new Sandbox();
  const { stdout } = await box.shell(`cellroute scaffold router "./-it's \\$HOME/mine" --json`);
  const [enter] = JSON.parse(stdout).steps;
  expect((await box.shell(enter.replace(/npm .*\)/, "ls)"))).stdout).toContain("package.json");
});
