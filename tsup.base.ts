import { copyFile } from "node:fs/promises";
import type { Options } from "tsup";

/** What every package's build has in common. */
export const base: Options = {
  entry: ["src/index.ts"],
  format: "esm",
  target: "node20",
  dts: true,
  sourcemap: true,
  clean: true,
  plugins: [
    {
      // Bundling turns each top-level `const` into a `var`, which V8 must load and check at every use. A `let` that is
      // never assigned again is folded like a constant, and the word's length keeps the source maps true.
      name: "foldable-constants",
      renderChunk: (code, { path }) => (path.endsWith(".js") ? { code: code.replace(/^var /gm, "let ") } : undefined),
    },
  ],
  // npm packs nothing from outside a package's folder, and the licence has to go with each.
  onSuccess: () => copyFile("../../LICENSE", "dist/LICENSE"),
};
