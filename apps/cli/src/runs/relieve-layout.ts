import { withAssumedLayers } from "@cellroute/congestion";
import { hpwlOf, judgeLayout } from "@cellroute/db";
import { type Relief, type RelieveOptions, readModel, relieve } from "@cellroute/learn";
import { designPaths } from "../design-input.js";
import { inputName, readBytes } from "../files/input.js";
import { openOutput } from "../files/output.js";
import type { EngineFlags } from "../flags.js";
import { loadCellList } from "../formats/name-lists.js";
import { loadPlacedDesign, type PlacedDesignFlags } from "../formats/placed-design.js";
import { type GridFlags, gridOptions } from "../grid-flags.js";
import { describePlacement } from "../terminal/placement.js";
import { Report, type Result, type SummaryRow } from "../terminal/report.js";
import { formatChange, formatNumber, type Units, unitsOf } from "../terminal/text.js";
import { usageError } from "../usage-error.js";
import { Drawing } from "./drawing.js";
import { WatchedRun } from "./watched-run.js";

interface RelieveFlags
  extends EngineFlags,
    PlacedDesignFlags,
    GridFlags,
    Pick<RelieveOptions, "method" | "evaluations"> {
  readonly model?: string;
  readonly keep?: string;
}

function describeRelief({ kept, hotspots, moved, routed }: Relief, units: Units): Result {
  const summary: SummaryRow[] = [
    ["tried", `${formatNumber(moved)} moves at ${formatNumber(hotspots)} predicted hotspots`],
  ];
  if (!routed) return { fields: { kept, hotspots, tried: moved }, summary };
  summary.push(
    [
      "overflow",
      `${formatChange(routed.before.overflow, routed.after.overflow)}, so they are ${kept ? "kept" : "undone"}`,
    ],
    ["length", formatChange(routed.before.wirelength, routed.after.wirelength, units.format)],
  );
  const [before, after] = [routed.before, routed.after].map(({ overflow, wirelength }) => ({
    overflow,
    wirelength: units.of(wirelength),
  }));
  return { fields: { kept, hotspots, tried: moved, before, after }, summary };
}

export async function relieveLayout(path: string | undefined, flags: RelieveFlags): Promise<void> {
  const { method, evaluations } = flags;
  if (evaluations !== undefined && method !== "shift") throw usageError("--evaluations goes with --method shift");
  const otherInputs = [flags.model, flags.keep];
  const inputs = [...designPaths(path, flags), flags.placement, ...otherInputs];
  const output = openOutput(flags.output, ...inputs);
  const report = new Report(flags, output);
  const drawing = new Drawing("relieve", flags, { inputs, outputs: [output] });
  const onOpen = (input: string) => openOutput(flags.output, input);
  const { design, placement, save } = await loadPlacedDesign(path, flags, {
    command: "relieve",
    report,
    onOpen,
    otherInputs,
  });
  const model =
    flags.model === undefined ? undefined : await readModel(readBytes(flags.model), { file: inputName(flags.model) });
  const keep = flags.keep === undefined ? undefined : await loadCellList(design, flags.keep, report);
  const layered = { ...withAssumedLayers(design), initial: placement };
  if (!design.layout.metal)
    report.warn({ message: "the design has no routing layers, so capacity is that of an assumed stack" });
  const grid = gridOptions(layered, flags);

  const { unitsPerMicron } = design.layout;
  const run = new WatchedRun(flags);
  const relief = await run.solve(
    (options) => relieve(layered, { ...options, ...grid, method, evaluations, model, keep }),
    (time) => time,
    unitsPerMicron,
  );
  const notes = await save(output, relief.placement);
  const units = unitsOf(unitsPerMicron, unitsPerMicron === 1 ? "" : "µm");
  const verdict = judgeLayout(layered, relief.placement);
  const placed = describePlacement(hpwlOf(layered), verdict, {}, units);
  report.finish(describeRelief(relief, units), placed, ...notes, run.wrote(output));
  const drawn = { before: { placement }, after: { placement: relief.placement }, faults: verdict.faults };
  await drawing.draw(({ layoutScene }) => layoutScene(layered, drawn));
}
