import { readFileSync } from "node:fs";
import { enterFolder, openDef } from "./workspace.js";

const same = (text: string) => text;

/** A folder of `cases/`, as `toy.lef` and `toy.def`. */
export function openCase(name: string, changeDef = same, changeLef = same) {
  const textOf = (file: string) => readFileSync(new URL(`cases/${name}/${file}`, import.meta.url), "utf8");
  enterFolder({ "toy.lef": changeLef(textOf("cells.lef")), "toy.def": changeDef(textOf("top.def")) });
  return openDef("toy.def");
}
