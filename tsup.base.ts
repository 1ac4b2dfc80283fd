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
  // npm packs nothing from outside a package's folder, and the licence has to go with each.
  onSuccess: () => copyFile("../../LICENSE", "dist/LICENSE"),
};
