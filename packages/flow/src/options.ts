// The options that several steps share. Each is a flag of the command line, in camel case.
import type { Progress } from "@cellroute/db";
import type { Warning } from "./warning.js";

/** Only an engine's progress has a length, an overflow and moved cells. On LEF/DEF the length is in microns. */
export type StepProgress = Pick<Progress, "stage" | "fraction"> & Partial<Progress>;

export interface StepResult<Metrics> {
  /** What the command prints under `--json`. Lengths on LEF/DEF are in microns. */
  readonly metrics: Metrics;
  readonly warnings: readonly Warning[];
  /** Whether the signal ended the work early. */
  readonly interrupted: boolean;
}

export interface StepOptions<Result = unknown> {
  /** One seed gives one result, at any number of threads. @defaultValue 1 */
  readonly seed?: number;
  /** The most threads to use. @defaultValue all cores */
  readonly threads?: number;
  /** Ends the work early. A step that has a best result so far saves it; any other rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives each warning as it arises. The result lists them too. */
  readonly onWarning?: (warning: Warning) => void;
  readonly onProgress?: (progress: StepProgress) => void;
  /** Called when the step begins to have something to save. Before that, ending the process loses nothing. */
  readonly onCommit?: () => void;
  /** Receives the result once it is saved, before it is drawn. If drawing then fails, the step rejects. */
  readonly onResult?: (result: Result) => void;
}

export interface DrawingOptions {
  /** Where to draw the result as one self-contained HTML page. */
  readonly report?: string;
  /** A folder in which to draw each map as a PNG. */
  readonly png?: string;
}

/** For a step that runs an engine. */
export interface EngineOptions<Result = unknown> extends StepOptions<Result>, DrawingOptions {
  /** Where to write the result, whole or not at all: gzipped for `.gz`, `-` for standard output. @defaultValue nowhere */
  readonly output?: string;
  /** How hard to work, from 1 to 9. @defaultValue one that suits the design's size */
  readonly effort?: number;
  /** Seconds for the whole step, reading and writing included, in place of an effort. */
  readonly time?: number;
  /** The `performance.now()` from which `time` counts. @defaultValue that of the call */
  readonly startedAt?: number;
  /** Receives what a plug-in engine prints, which is otherwise dropped. */
  readonly onEngineOutput?: (chunk: string | Uint8Array) => void;
}

/** How a layout becomes a routing grid. */
export interface GridOptions {
  /** The side of a gcell, in microns. @defaultValue that of the DEF's GCELLGRID, or 15 tracks */
  readonly gcell?: number;
  /** The routing layers, by name or number, such as `"M2:M5"`. @defaultValue all but the lowest */
  readonly layers?: string;
  /** The share of the tracks to leave unused: one number for all layers, or entries such as `["0.2", "M2:M3=0.5"]`. */
  readonly layerAdjustment?: number | string | readonly string[];
}

export interface GuideOptions {
  /** Whose database units guide files are in. OpenROAD takes the LEF's. @defaultValue "def", with a warning if they differ */
  readonly guideUnits?: "lef" | "def";
}

/** Files whose lines each start with a name, or with a pattern that has `*`. */
export interface ListOptions {
  /** A net and its weight on each line. Other nets weigh 1. */
  readonly netWeights?: string;
  /** The cells to treat as fixed, one on each line. */
  readonly fixedCells?: string;
}

/** A count of cells, or a share of them such as `"5%"`. */
export type MoveLimit = number | `${number}%`;

export interface LimitOptions {
  /** The most cells that may move. @defaultValue a case's own limit, or all */
  readonly maxMoves?: MoveLimit;
  /** The largest Manhattan distance that a cell may move, in microns. */
  readonly maxDisplacement?: number;
  /** The target density of bins of 8 x 8 rows, above 0 and up to 1. */
  readonly density?: number;
  /** A contest's `placement.constraints`, for whichever of those two is not given. */
  readonly constraints?: string;
}

export const GRID_OPTIONS = ["gcell", "layers", "layerAdjustment"] as const;
/** The limits that only a layout has. */
export const LAYOUT_LIMITS = ["maxDisplacement", "density", "constraints"] as const;
