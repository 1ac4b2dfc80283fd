import { readGlobalCase, readGlobalRoutes } from "@cellroute/contest-io";
import { judge, judgeRouting } from "@cellroute/db";
import type { Command } from "commander";
import { addDesignArguments, type DesignFlags, designPaths, openDesign, refuseFlags } from "../design-input.js";
import { addDrawingFlags, type DrawingFlags } from "../drawing-flags.js";
import { inputName, readBytes } from "../files/input.js";
import { addCommonFlags } from "../flags.js";
import { loadCase, loadSolution } from "../formats/contest.js";
import type { Input } from "../formats/sniff.js";
import { addGridFlags, GRID_FLAGS } from "../grid-flags.js";
import { addLimitFlags, LIMIT_FLAGS } from "../limit-flags.js";
import { maxMovesFlag, withMoveLimit } from "../move-limit.js";
import { Drawing } from "../runs/drawing.js";
import type { Evaluation, LayoutEvaluationFlags } from "../runs/evaluate-layout.js";
import { Report, type ReportFlags } from "../terminal/report.js";
import { describeGlobalRouting } from "../terminal/routing.js";
import { describeVerdict } from "../terminal/verdict.js";
import { usageError } from "../usage-error.js";

export interface EvaluateFlags extends ReportFlags, DesignFlags, DrawingFlags, LayoutEvaluationFlags {}

async function evaluateContest(input: Input, flags: EvaluateFlags, { solutionPath, report, drawing }: Evaluation) {
  const design = withMoveLimit(await loadCase(input, report), flags.maxMoves);
  const load = (path: string | undefined) => (path === undefined ? undefined : loadSolution(path, design, report));
  const [before, after] = [await load(flags.before), await load(solutionPath)];
  const initial = judge(design);
  report.finish(describeVerdict(design, initial, after ? judge(design, after) : initial));
  await drawing.draw(({ gridScene }) => gridScene(design, { before, after }));
}

async function evaluateGlobal(
  { source, file }: Input,
  flags: EvaluateFlags,
  { solutionPath, report, drawing }: Evaluation,
) {
  if (solutionPath === undefined)
    throw usageError("a global routing case has no routes of its own: give a solution too");
  const design = await readGlobalCase(source, report.readOptions(file));
  const load = (path: string) => readGlobalRoutes(readBytes(path), design, report.readOptions(inputName(path)));
  const before = flags.before === undefined ? undefined : await load(flags.before);
  const after = await load(solutionPath);
  report.finish(describeGlobalRouting(design, judgeRouting(design, after)));
  await drawing.draw(({ trackScene }) => trackScene(design, { before, after }));
}

/** The `report` command is this with more to draw. */
export async function evaluate(
  command: string,
  [first, second]: readonly (string | undefined)[],
  flags: EvaluateFlags,
) {
  // With --def, the first argument is the solution.
  const [designPath, solutionPath] =
    flags.def !== undefined && second === undefined ? [undefined, first] : [first, second];
  const gridFlag = GRID_FLAGS.find((name) => flags[name] !== undefined);
  if (gridFlag && (flags.report ?? flags.png) === undefined)
    throw usageError(`--${gridFlag} goes with --report or --png`);
  const others = [solutionPath, flags.guide, flags.constraints, flags.before];
  const drawing = new Drawing(command, flags, { inputs: [...designPaths(designPath, flags), ...others] });
  const job = { solutionPath, report: new Report(flags), drawing };
  const input = await openDesign(designPath, flags, ...others);
  if (input.format === "lefdef") return (await import("../runs/evaluate-layout.js")).evaluateLefDef(input, flags, job);
  refuseFlags(input, flags, ["guide", "route", ...GRID_FLAGS]);
  if (input.format === "bookshelf")
    return (await import("../runs/evaluate-layout.js")).evaluateBookshelf(input, flags, job);
  refuseFlags(input, flags, LIMIT_FLAGS);
  if (input.format === "contest") return evaluateContest(input, flags, job);
  refuseFlags(input, flags, ["maxMoves"]);
  await evaluateGlobal(input, flags, job);
}

export function addEvaluate(program: Command): void {
  const command = program.command("evaluate").description("judge and score a solution, route guides or a placement");
  addDesignArguments(command, "an ICCAD 2020 or 2021, ISPD 2008 or Labyrinth case, or a Bookshelf .aux")
    .argument("[solution]", "a solution to it; for LEF/DEF, guides or another DEF (default: the design as it stands)")
    .option("--guide <file>", "guides to check, beside the placement")
    .addOption(maxMovesFlag());
  addCommonFlags(addDrawingFlags(addLimitFlags(command))).optionsGroup(
    "To draw guides, the grid that they were made on:",
  );
  addGridFlags(command).action((first: string | undefined, second: string | undefined, flags: EvaluateFlags) =>
    evaluate("evaluate", [first, second], flags),
  );
}
