import type { GenerateOptions, LefDefOptions, NetlistOptions } from "@cellroute/generator";
import { streamPieces } from "@cellroute/text";
import { type Command, Option } from "commander";
import { collect } from "../design-input.js";
import { inputName, readBytes, requireOneStandardInput } from "../files/input.js";
import { type Output, openOutput } from "../files/output.js";
import { addCommonFlags, outputFlag, parseNumber } from "../flags.js";
import { saveCase } from "../formats/contest.js";
import { catchStopSignals } from "../runs/stop-signals.js";
import { Report, type ReportFlags } from "../terminal/report.js";
import { formatNumber } from "../terminal/text.js";
import { usageError } from "../usage-error.js";

interface GenerateFlags extends GenerateOptions, LefDefOptions, NetlistOptions, ReportFlags {
  readonly lef?: readonly string[];
  readonly output: string;
  readonly outputLef?: string;
}

const LAYOUT_ONLY = ["tallShare", "macros", "fences", "blockages", "fillers", "placement"] as const;
const NETLIST_ONLY = ["ports", "fanOut", "netBox", "pathLength", "aspectRatio"] as const;

async function generateOnLibrary(flags: GenerateFlags, lef: readonly string[]) {
  requireOneStandardInput(...lef);
  const output = openOutput(flags.output, ...lef);
  const report = new Report(flags, output);
  const library = await (await import("@cellroute/lefdef")).readLibrary(
    lef.map((path) => ({ file: inputName(path), source: readBytes(path) })),
    { onWarning: (warning) => report.warn(warning) },
  );
  const { def, statistics } = (await import("@cellroute/generator")).generateNetlist(library, flags);
  if (output.kind === "file") catchStopSignals();
  await output.write(streamPieces(output, () => [def]));
  const [cells, flipFlops, nets, ports, fanOut, netBox, pathLength] = (
    ["cells", "flipFlops", "nets", "ports", "fanOut", "netBox", "pathLength"] as const
  ).map((name) => formatNumber(Number(statistics[name].toFixed(2))));
  report.finish({
    fields: statistics,
    summary: [
      ["design", `${cells} cells with ${flipFlops} flip-flops among them, ${nets} nets, ${ports} ports`],
      ["topology", `fan-out ${fanOut}, net box ${netBox}, path length ${pathLength}`],
      ["wrote", `${output.name}, unplaced, at ${(100 * statistics.utilization).toFixed(1)}% utilization`],
    ],
  });
}

async function generateLayout(flags: GenerateFlags, lefPath: string) {
  const [defOutput, lefOutput] = [flags.output, lefPath].map((path) => openOutput(path));
  if (defOutput.identity === lefOutput.identity) throw usageError("--output and --output-lef name the same file");
  const report = new Report(flags, defOutput, lefOutput);
  const { lef, def } = (await import("@cellroute/generator")).generateLefDef(flags);
  const save = (output: Output, text: string) => output.write(streamPieces(output, () => [Buffer.from(text)]));
  await save(lefOutput, lef);
  await save(defOutput, def);
  const [cells, nets] = ["COMPONENTS", "NETS"].map((name) =>
    Number(new RegExp(`^${name} (\\d+)`, "m").exec(def)?.[1] ?? 0),
  );
  report.finish({
    fields: { cells, nets },
    summary: [
      ["design", `${formatNumber(cells)} cells, ${formatNumber(nets)} nets, on a toy library`],
      ["wrote", `${defOutput.name} and ${lefOutput.name}`],
    ],
  });
}

async function generateCase(flags: GenerateFlags) {
  if (flags.lef) return generateOnLibrary(flags, flags.lef);
  if (NETLIST_ONLY.some((name) => flags[name] !== undefined)) throw usageError("the flags for a netlist need --lef");
  if (flags.outputLef !== undefined) return generateLayout(flags, flags.outputLef);
  if (LAYOUT_ONLY.some((name) => flags[name] !== undefined))
    throw usageError("the flags for a layout need --output-lef");
  const output = openOutput(flags.output);
  const report = new Report(flags, output);
  const { generate } = await import("@cellroute/generator");
  const design = generate(flags);
  // The work is done, so a signal may as well let the file be finished, and leave no draft behind.
  if (output.kind === "file") catchStopSignals();
  await saveCase(output, design, design.year);

  const { year, grid, netlist, rules } = design;
  const { rows, columns, layers } = grid;
  const [cells, nets, pins] = [netlist.cellMaster.length, netlist.netWeight.length, netlist.pinCell.length];
  report.finish({
    fields: { year, cells, nets, pins, rows, columns, layers, maxMoves: rules.maxMoves },
    summary: [
      ["design", `${formatNumber(cells)} cells, ${formatNumber(nets)} nets, ICCAD ${year} rules`],
      ["grid", `${rows} rows, ${columns} columns, ${layers} layers`],
      ["wrote", output.name],
    ],
  });
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("make a valid contest case, a LEF and a DEF, or a netlist on your own LEF, of any size")
    .addOption(outputFlag("case or DEF"))
    .option("--cells <n>", "how many cells", parseNumber, 3000)
    .option("--year <2020|2021>", "which contest's rules (default: 2021)", parseNumber)
    .option("--layers <n>", "how many layers (default: 7)", parseNumber)
    .option(
      "--utilization <share>",
      "the share of the supply, or of the sites, in use (default: 0.5, or 0.7)",
      parseNumber,
    )
    .option("--move-share <share>", "the share of the cells that may move (default: 0.3)", parseNumber)
    .option("--net-span <places>", "the mean width plus height of a net (default: 4)", parseNumber)
    .option("--giant-net-pins <n>", "add one net on this many cells", parseNumber);
  const contestOnly = ["year", "layers", "moveShare", "netSpan", "giantNetPins"];
  addCommonFlags(command)
    .optionsGroup("For LEF/DEF:")
    .addOption(new Option("--output-lef <file>", "make a DEF, and write its toy library here").conflicts(contestOnly))
    .addOption(
      new Option("--placement <kind>", "how the cells stand (default: legal)").choices(["legal", "rough", "none"]),
    )
    .option("--tall-share <share>", "the share of the cells that are several rows high", parseNumber)
    .option("--macros <n>", "how many fixed macros", parseNumber)
    .option("--fences <n>", "how many fences", parseNumber)
    .option("--blockages <n>", "how many placement blockages", parseNumber)
    .option("--fillers", "fill the gaps with fillers")
    .optionsGroup("For an artificial netlist:")
    .addOption(
      new Option("--lef <file>", "make an unplaced DEF on this library; give one for each LEF")
        .argParser(collect)
        .conflicts([...contestOnly, ...LAYOUT_ONLY, "outputLef"]),
    )
    .option("--ports <n>", "how many inputs and outputs (default: twice the square root of the cells)", parseNumber)
    .option("--fan-out <sinks>", "the mean sinks of a gate (default: 2.2)", parseNumber)
    .option(
      "--net-box <bins>",
      "the mean width plus height of a net; more is harder to route (default: 0.9)",
      parseNumber,
    )
    .option("--path-length <gates>", "the mean depth of logic between flip-flops (default: 10)", parseNumber)
    .option("--aspect-ratio <ratio>", "the height of the rows over their width (default: 1)", parseNumber)
    .action(generateCase);
}
