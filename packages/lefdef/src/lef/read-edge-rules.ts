// LEF58_EDGETYPE and LEF58_CELLEDGESPACINGTABLE: statements of their own, inside the strings of properties.
import type { EdgeSpacing } from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { Lexer } from "../lexer.js";
import { type LefEdge, warnLeftOut } from "./library.js";

const SPACING_OPTIONS = ["EXCEPTABUTTED", "EXCEPTNONFILLERINBETWEEN", "OPTIONAL", "SOFT", "EXACT"];

/** Takes the string, and returns the words after each EDGETYPE in it. */
function readEntries(lexer: Lexer): string[][] {
  const text = lexer.longText("a string").replace(/#.*/g, "");
  const entries = text.split(/(?<=[\s";])EDGETYPE\s/i).slice(1);
  return entries.map((entry) => entry.split(/[\s";\\]+/).filter(Boolean));
}

/** The spacings are in microns. */
export function readEdgeSpacings(lexer: Lexer): EdgeSpacing[] {
  return readEntries(lexer).flatMap((words) => {
    const has = (option: string) => words.some((word) => word.toUpperCase() === option);
    const [first, second, microns, ...more] = words.filter((word) => !SPACING_OPTIONS.includes(word.toUpperCase()));
    const spacing = Number(microns);
    if (!(spacing >= 0 && spacing < Infinity) || more.length > 0) {
      warnLeftOut(lexer, `the edge spacing ${quote(words.join(" "))} is not two types and a length`);
      return [];
    }
    const options = { isExact: has("EXACT"), mayAbut: has("EXCEPTABUTTED"), isSoft: has("SOFT") || has("OPTIONAL") };
    return [{ types: [first, second], spacing, ...options }];
  });
}

export function readEdgeTypes(lexer: Lexer): LefEdge[] {
  return readEntries(lexer).flatMap(([side, type, part, number]): LefEdge[] => {
    const [keyword, partKeyword] = [side, part].map((word) => word?.toUpperCase());
    if (type === undefined || !["LEFT", "RIGHT", "BOTH", "TOP", "BOTTOM"].includes(keyword)) {
      warnLeftOut(lexer, "an EDGETYPE needs a side and a type");
      return [];
    }
    const index = Number(number) - 1;
    const rowsInPart = partKeyword === "CELLROW" ? 1 : 0.5;
    const isPart = (partKeyword === "CELLROW" || partKeyword === "HALFROW") && index >= 0;
    const rows = isPart ? ([index * rowsInPart, (index + 1) * rowsInPart] as const) : undefined;
    const sides = keyword === "BOTH" ? ["left", "right"] : [keyword.toLowerCase()];
    return sides.map((own) => ({ side: own as LefEdge["side"], type, rows }));
  });
}
