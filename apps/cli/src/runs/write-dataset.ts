import { basename, join } from "node:path";
import { readViolations, withAssumedLayers } from "@cellroute/congestion";
import { planSweep, type SweepOptions } from "@cellroute/learn";
import { designPaths } from "../design-input.js";
import { inputName, readBytes } from "../files/input.js";
import type { EngineFlags } from "../flags.js";
import { isSample, openSample, readSample, writeSample } from "../formats/dataset.js";
import { loadPlacedDesign, type PlacedDesignFlags } from "../formats/placed-design.js";
import { showProgress } from "../terminal/progress.js";
import { Report } from "../terminal/report.js";
import { usageError } from "../usage-error.js";
import { catchStopSignals } from "./stop-signals.js";

export interface DatasetFlags extends EngineFlags, PlacedDesignFlags, Omit<SweepOptions, "given" | "signal"> {
  readonly name?: string;
  readonly violations?: string;
  /** One placement of the sweep, which is a job of a batch. */
  readonly only?: string;
}

async function loadGiven(
  path: string | undefined,
  flags: DatasetFlags,
  report: Report,
): Promise<SweepOptions["given"]> {
  const [file] = designPaths(path, flags);
  if (file === undefined) {
    const stray = (["name", "violations", "placement"] as const).find((flag) => flags[flag] !== undefined);
    if (stray) throw usageError(`--${stray} goes with a design of your own`);
    return undefined;
  }
  const loading = { command: "dataset", report, onOpen: () => {}, otherInputs: [flags.violations] };
  const { design, placement } = await loadPlacedDesign(path, flags, loading);
  const {
    name = basename(file)
      .replace(/(\.(def|aux))?(\.gz)?$/i, "")
      .replace(/^\W|[^\w.-]/g, "_")
      .slice(0, 100),
  } = flags;
  const violations =
    flags.violations === undefined
      ? undefined
      : await readViolations(readBytes(flags.violations), design, report.readOptions(inputName(flags.violations)));
  return { name, violations, design: { ...withAssumedLayers(design), initial: placement } };
}

export async function writeDataset(path: string | undefined, flags: DatasetFlags): Promise<void> {
  const { output } = flags;
  if (output === "" || output === "-") throw usageError("--output has to name a folder");
  const report = new Report(flags);
  const given = await loadGiven(path, flags, report);
  const signal = catchStopSignals();
  const plan = planSweep({ ...flags, given, signal }).filter(
    ({ placement }) => placement === (flags.only ?? placement),
  );
  // What is there is read, so that a damaged sample is reported now and not taken for done.
  const missing = plan.filter(({ name }) => !(isSample(join(output, name)) && readSample(join(output, name))));

  const display = flags.quiet ? undefined : await showProgress(undefined);
  const kept = plan.length - missing.length;
  let made = 0;
  try {
    for (const { name, make } of missing) {
      const folder = openSample(join(output, name));
      display?.update({ stage: `sample ${kept + made + 1} of ${plan.length}`, fraction: made / missing.length });
      await writeSample(folder, await make());
      made++;
    }
  } catch (error) {
    if (error !== signal.reason) throw error;
  } finally {
    display?.close();
  }
  const left = missing.length - made;
  const seconds = Number(process.uptime().toFixed(2));
  report.finish({
    fields: { samples: kept + made, made, kept, left, interrupted: left > 0, seconds },
    summary: [
      ["samples", `${made} made, ${kept} there already${left > 0 ? `, ${left} left: run this again to go on` : ""}`],
      ["wrote", `${output} after ${seconds.toFixed(1)} s`],
    ],
  });
}
