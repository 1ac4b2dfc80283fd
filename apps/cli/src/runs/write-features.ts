import {
  FEATURES_VERSION,
  type FeatureMap,
  featuresOf,
  readViolations,
  routeLabelsOf,
  violationLabelOf,
  wiringLabelsOf,
  withAssumedLayers,
} from "@cellroute/congestion";
import type { LayoutDesign, TrackDesign } from "@cellroute/db";
import { designPaths } from "../design-input.js";
import { OutputFolder } from "../files/folder.js";
import { inputName, readBytes } from "../files/input.js";
import { gcellTable, gridMeta, mapMeta, npyFile, parquetFile } from "../files/map-files.js";
import type { EngineFlags } from "../flags.js";
import { loadPlacedDesign, type PlacedDesignFlags } from "../formats/placed-design.js";
import { type GridFlags, gridOptions } from "../grid-flags.js";
import { showProgress } from "../terminal/progress.js";
import { Report } from "../terminal/report.js";
import { formatNumber } from "../terminal/text.js";
import { usageError } from "../usage-error.js";
import { catchStopSignals } from "./stop-signals.js";

export interface FeatureFlags extends Omit<EngineFlags, "time">, PlacedDesignFlags, GridFlags {
  readonly route?: boolean;
  readonly violations?: string;
}

/** A signal ends the process here, since the overflow of half a route would be a false label. */
async function routeLabels(design: LayoutDesign, tracks: TrackDesign, { seed, threads, effort, quiet }: FeatureFlags) {
  const { trackRouter } = await import("@cellroute/router");
  const display = quiet ? undefined : await showProgress(undefined);
  const routes = await trackRouter
    .route(tracks, {
      seed,
      threads,
      effort,
      onProgress: (progress) =>
        display?.update({ ...progress, length: progress.length / design.layout.unitsPerMicron }),
    })
    .finally(display?.close);
  return routeLabelsOf(design, tracks, routes);
}

export async function writeFeatures(path: string | undefined, flags: FeatureFlags): Promise<void> {
  const { violations, seed, effort } = flags;
  if (effort !== undefined && !flags.route) throw usageError("--effort goes with --route");
  const inputs = [...designPaths(path, flags), flags.placement, violations];
  const folder = new OutputFolder(flags.output, "cellroute-features", inputs);
  const report = new Report(flags);
  const loading = { command: "features", report, onOpen: folder.addInput, otherInputs: [violations] };
  const { design, placement } = await loadPlacedDesign(path, flags, loading);
  const boxes =
    violations === undefined
      ? undefined
      : await readViolations(readBytes(violations), design, report.readOptions(inputName(violations)));

  const options = gridOptions(withAssumedLayers(design), flags);
  const { maps, row, tracks, span, assumedLayers } = featuresOf(design, placement, options);
  if (assumedLayers)
    report.warn({ message: "the design has no routing layers, so capacity is that of an assumed stack" });
  const { gcells, grid, rules, names } = tracks;
  const labels: FeatureMap[] = [
    ...(flags.route ? await routeLabels(design, tracks, flags) : []),
    ...wiringLabelsOf(design, gcells),
    ...(boxes ? [violationLabelOf(boxes, gcells)] : []),
  ];

  const all = [...maps, ...labels];
  const files = [
    ...all.map((map) => npyFile(map, gcells)),
    gcellTable("gcells.parquet", all, gcells),
    parquetFile(
      "design.parquet",
      row.map(({ name, value }) => ({ name, type: "DOUBLE", data: [value] })),
    ),
  ];
  const isOpen = (layer: number) => layer >= rules.lowestLayer && layer <= rules.highestLayer;
  // The work is done, so a signal may as well let the folder be finished, and leave no draft behind.
  catchStopSignals();
  await folder.write(files, {
    version: FEATURES_VERSION,
    span,
    assumedLayers,
    layers: names.layers.map((name, layer) => ({ name, open: isOpen(layer), reserve: options.reserve?.[layer] })),
    route: flags.route && { seed, effort },
    features: maps.map(mapMeta),
    labels: labels.map(mapMeta),
    design: row,
    ...gridMeta(gcells, design.layout.unitsPerMicron),
  });

  const { rows, columns } = grid;
  const [features, labelNames] = [maps, labels].map((list) => list.map(({ name }) => name));
  const values = Object.fromEntries(row.map(({ name, value }) => [name, value]));
  const seconds = Number(process.uptime().toFixed(2));
  report.finish({
    fields: { rows, columns, assumedLayers, features, labels: labelNames, design: values, seconds },
    summary: [
      ["design", `${formatNumber(values.cells)} cells, Rent exponent ${values.rent_exponent.toFixed(2)}`],
      ["features", `${maps.length} maps of ${rows} rows and ${columns} columns`],
      ["labels", labelNames.join(", ") || "none: see --route and --violations"],
      ["wrote", `${folder.name} after ${seconds.toFixed(1)} s`],
    ],
  });
}
