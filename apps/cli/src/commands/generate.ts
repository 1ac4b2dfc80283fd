import {
  type GenerateCaseOptions,
  type GeneratedCase,
  type GeneratedLayout,
  type GeneratedNetlist,
  type GenerateLayoutOptions,
  type GenerateNetlistOptions,
  generateCase,
  generateLayout,
  generateNetlist,
} from "@cellroute/flow";
import { outputName } from "@cellroute/flow/files";
import { type Command, Option } from "commander";
import { addCommonFlags, outputFlag } from "../flags/common.js";
import { collect, parseNumber } from "../flags/values.js";
import { type Flags, runStep } from "../run-step.js";
import type { Result } from "../terminal/report.js";
import { formatNumber } from "../terminal/text.js";
import { usageError } from "../usage-error.js";

type GenerateFlags = Flags<
  Partial<Omit<GenerateCaseOptions & GenerateLayoutOptions & GenerateNetlistOptions, "onResult">>
>;

const CONTEST_ONLY = ["year", "layers", "moveShare", "netSpan", "giantNetPins"];
const LAYOUT_ONLY = ["tallShare", "macros", "fences", "blockages", "fillers", "placement", "features"] as const;
const NETLIST_ONLY = ["ports", "fanOut", "netBox", "pathLength", "aspectRatio"] as const;

function describeNetlist({ metrics }: GeneratedNetlist, output: string): Result {
  const [cells, flipFlops, nets, ports, fanOut, netBox, pathLength] = (
    ["cells", "flipFlops", "nets", "ports", "fanOut", "netBox", "pathLength"] as const
  ).map((name) => formatNumber(Number(metrics[name].toFixed(2))));
  return {
    fields: metrics,
    summary: [
      ["design", `${cells} cells with ${flipFlops} flip-flops among them, ${nets} nets, ${ports} ports`],
      ["topology", `fan-out ${fanOut}, net box ${netBox}, path length ${pathLength}`],
      ["wrote", `${outputName(output)}, unplaced, at ${(100 * metrics.utilization).toFixed(1)}% utilization`],
    ],
  };
}

function describeLayout({ metrics }: GeneratedLayout, outputs: readonly string[]): Result {
  return {
    fields: metrics,
    summary: [
      ["design", `${formatNumber(metrics.cells)} cells, ${formatNumber(metrics.nets)} nets, on a toy library`],
      ["wrote", outputs.map(outputName).join(" and ")],
    ],
  };
}

function describeCase({ metrics }: GeneratedCase, output: string): Result {
  const { year, cells, nets, rows, columns, layers } = metrics;
  return {
    fields: metrics,
    summary: [
      ["design", `${formatNumber(cells)} cells, ${formatNumber(nets)} nets, ICCAD ${year} rules`],
      ["grid", `${rows} rows, ${columns} columns, ${layers} layers`],
      ["wrote", outputName(output)],
    ],
  };
}

function generate(flags: GenerateFlags): Promise<void> {
  const { lef, output, outputLef } = flags;
  const hasAny = (names: readonly (keyof GenerateFlags)[]) => names.some((name) => flags[name] !== undefined);
  if (lef) {
    const describe = (result: GeneratedNetlist) => describeNetlist(result, output);
    return runStep({ ...flags, lef }, generateNetlist, { outputs: [output], describe });
  }
  if (hasAny(NETLIST_ONLY)) throw usageError("the flags for a netlist need --lef");
  if (outputLef !== undefined) {
    const outputs = [output, outputLef];
    const describe = (result: GeneratedLayout) => describeLayout(result, outputs);
    return runStep({ ...flags, outputLef }, generateLayout, { outputs, describe });
  }
  if (hasAny(LAYOUT_ONLY)) throw usageError("the flags for a layout need --output-lef");
  return runStep(flags, generateCase, { outputs: [output], describe: (result) => describeCase(result, output) });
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
    .option("--net-span <places>", "the mean half-perimeter of a net, in gGrids (default: 4)", parseNumber)
    .option("--giant-net-pins <n>", "add one net on this many cells", parseNumber);
  addCommonFlags(command)
    .optionsGroup("For LEF/DEF:")
    .addOption(new Option("--output-lef <file>", "make a DEF, and write its toy library here").conflicts(CONTEST_ONLY))
    .addOption(
      new Option("--placement <kind>", "the starting placement (default: legal)").choices(["legal", "rough", "none"]),
    )
    .option("--tall-share <share>", "the share of the cells that are several rows high", parseNumber)
    .option("--macros <n>", "how many fixed macros", parseNumber)
    .option("--fences <n>", "how many fences", parseNumber)
    .option("--blockages <n>", "how many placement blockages", parseNumber)
    .option("--fillers", "fill the gaps with fillers")
    .option("--features <names>", "rules of real layouts to draw, such as straps,edge-spacing, or all", (text) =>
      text.split(","),
    )
    .optionsGroup("For an artificial netlist:")
    .addOption(
      new Option("--lef <file>", "make an unplaced DEF on this library; give one for each LEF")
        .argParser(collect)
        .conflicts([...CONTEST_ONLY, ...LAYOUT_ONLY, "outputLef"]),
    )
    .option("--ports <n>", "how many inputs and outputs (default: twice the square root of the cells)", parseNumber)
    .option("--fan-out <sinks>", "the mean sinks of a gate (default: 2.2)", parseNumber)
    .option("--net-box <bins>", "the mean half-perimeter of a net; more is harder to route (default: 0.9)", parseNumber)
    .option("--path-length <gates>", "the mean depth of logic between flip-flops (default: 10)", parseNumber)
    .option("--aspect-ratio <ratio>", "the height of the rows over their width (default: 1)", parseNumber)
    .action(generate);
}
