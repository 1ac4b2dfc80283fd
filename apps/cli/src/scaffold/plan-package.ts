import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { builtInNames } from "../engines/built-in.js";
import { usageError } from "../usage-error.js";
import { type Home, ownHome, workspaceHome } from "./homes.js";
import type { Starter } from "./starters.js";

/** Narrower than npm's rule, so that the name needs no quoting in source or in a shell. */
const NAME = /^[a-z][a-z0-9-]{0,99}$/;

export interface Plan {
  readonly name: string;
  /** By path within the package. */
  readonly files: ReadonlyMap<string, string>;
  /** What its author does next. */
  readonly steps: readonly string[];
}

/** The checkout that this program was built in. A new package takes Cellroute's packages from there. */
export function findCheckout(): string {
  const checkout = resolve(fileURLToPath(import.meta.url), "../../../..");
  if (existsSync(join(checkout, "apps/cli/templates"))) return checkout;
  throw usageError(
    "scaffold runs from a checkout of Cellroute, whose packages are on no registry: see its CONTRIBUTING.md",
  );
}

/** With links followed as far as the path exists, since npm takes a relative dependency from the real folder. */
const realPath = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));

function sourceFiles({ role }: Starter, engineName: string, checkout: string): [string, string][] {
  const folder = join(checkout, "apps/cli/templates", role, "src");
  const read = (name: string) => readFileSync(join(folder, name), "utf8").replaceAll("ENGINE_NAME", engineName);
  return readdirSync(folder).map((name) => [`src/${name}`, read(name)]);
}

function testFile({ suite }: Starter, { runner }: Home): string {
  const imports = [`import { ${suite} } from "@cellroute/testkit";`, `import { test } from "${runner}";`];
  if (runner.startsWith("node:")) imports.reverse();
  return `${imports.join("\n")}
import * as engines from "../src/index.js";

for (const { name, run } of ${suite}(engines)) test(name, run);
`;
}

function readme({ role, command, engines }: Starter, engineName: string, { name, contract }: Home): string {
  const [first] = engines;
  return `# ${name}

A ${role} for Cellroute, held to [its contract](${contract}) by \`test/\`. In this folder, once it is built:

\`\`\`sh
npx cellroute generate -o toy.def --output-lef toy.lef
npx cellroute ${command} --lef toy.lef --def toy.def -o toy.out --${role} .
\`\`\`

\`\`\`js
import { ${first} } from "${name}";

console.log(${first}.name); // => ${engineName}
\`\`\`
`;
}

/** In the checkout's `packages/` it is one of ours, and anywhere else it stands on its own. */
export function planPackage(starter: Starter, folder: string, checkout: string): Plan {
  const engineName = basename(resolve(folder));
  if (folder === "" || !NAME.test(engineName)) {
    throw usageError("the folder names the package, so use lower-case letters, digits and hyphens, as in my-engine");
  }
  if ([...builtInNames(starter.role), "cellroute"].includes(engineName)) {
    throw usageError(`the name ${engineName} is taken by Cellroute's own: choose another`);
  }
  const site = { starter, engineName, checkout, folder: realPath(resolve(folder)) };
  const home = dirname(site.folder) === join(checkout, "packages") ? workspaceHome(site) : ownHome(site);
  const files = new Map([
    ...Object.entries(home.files),
    ["README.md", readme(starter, engineName, home)],
    ...sourceFiles(starter, engineName, checkout),
    ["test/conformance.test.ts", testFile(starter, home)],
  ]);
  return { name: home.name, files, steps: home.steps };
}
