import type { GridDesign, Routes, Solution } from "./design.js";
import type { GridOptions } from "./gridding/track-design-of.js";
import type { LayoutDesign, Placement } from "./layout.js";
import type { PlacementLimits } from "./placement/judge-layout.js";
import type { TrackDesign } from "./track-design.js";

export interface Progress {
  /** What the engine is doing, in a word or two. */
  readonly stage: string;
  /** The share of the run that is done, from 0 to 1. */
  readonly fraction: number;
  /** The weighted length of the working state, which may break rules until the run ends. */
  readonly length: number;
  /** Demand over supply in the working state, summed over the grid. */
  readonly overflow: number;
  /** Cells away from their initial places. */
  readonly moved: number;
}

export interface RunOptions {
  /** A whole number. One seed and effort give one result, at any number of threads. @defaultValue 1 */
  readonly seed?: number;
  /** The most threads to use. @defaultValue all cores */
  readonly threads?: number;
  /** How hard to work, from 1 to 9. @defaultValue one that suits the design's size */
  readonly effort?: number;
  /** Works for this long instead of to an effort. The result then depends on the machine's speed. */
  readonly seconds?: number;
  /** The solution to go on from. Moves still count from the design's initial places. @defaultValue `design.initial` */
  readonly start?: Solution;
  /** Ends the run early. The best solution so far is still returned. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface MoveOptions extends RunOptions {
  /** Receives valid solutions during a long run, each shorter than the last. If it throws, the run fails with that. */
  readonly onCheckpoint?: (solution: Solution) => void | Promise<void>;
  /** The time from one checkpoint to the next. Checkpoints do not change the result of an effort. @defaultValue 20 */
  readonly checkpointSeconds?: number;
}

/**
 * Routes every net, and moves no cell. From a valid start the result is valid and no longer; from any other it is the
 * best that the engine found, and the judge says what is left.
 */
export interface Router<Design = GridDesign, Result = Solution, Options = RunOptions> {
  readonly name: string;
  route(design: Design, options?: Options): Promise<Result>;
}

/** Moves cells and reroutes nets, with the same promise on its result as a {@link Router}. */
export interface Mover<Design = GridDesign, Result = Solution, Options = MoveOptions> {
  readonly name: string;
  optimize(design: Design, options?: Options): Promise<Result>;
}

export interface PlaceOptions extends Omit<RunOptions, "start"> {
  /** The placement to go on from. @defaultValue `design.initial` */
  readonly start?: Placement;
}

/** Gives the movable cells of a layout new places, and leaves the fixed ones. One step of a flow is a placer too. */
export interface Placer<Options = PlaceOptions> {
  readonly name: string;
  place(design: LayoutDesign, options?: Options): Promise<Placement>;
}

export type PlaceStep = "global" | "legalize" | "detail";

/** What `cellroute place` asks of a placer. */
export interface PlaceFlowOptions extends PlaceOptions, PlacementLimits {
  /** The first step. `global` starts from scratch, and only cells that are fixed or don't-touch have their places. @defaultValue "global" */
  readonly from?: PlaceStep;
  /** The last step. After `global` the cells need not be on sites yet, or apart. @defaultValue "detail" */
  readonly to?: PlaceStep;
  /** By cell: 1 for one to treat as fixed. */
  readonly keep?: Uint8Array;
  /**
   * What to shorten. `steiner` is the Steiner length between pins with the vias of its bends, which a detailed router will need.
   * @defaultValue "steiner" for a design that a LEF describes, and else "hpwl"
   */
  readonly objective?: "hpwl" | "steiner";
  /** The routing resources that the placement is for. */
  readonly grid?: GridOptions;
}

/** A placement, with routes for `trackDesignOf(design, placement, options.grid)`. */
export interface RoutedPlacement {
  readonly placement: Placement;
  readonly routes: Routes;
}

export interface LayoutMoveOptions<Checkpoint = RoutedPlacement> extends Omit<RunOptions, "start">, PlacementLimits {
  /** The placement to go on from. Moves still count from the design's own. @defaultValue `design.initial` */
  readonly start?: Placement;
  readonly grid?: GridOptions;
  /** By cell: 1 for a don't-touch cell. */
  readonly keep?: Uint8Array;
  /** Lets the cells that drive clock nets move. @defaultValue false */
  readonly moveClockCells?: boolean;
  /** Receives legal solutions during a long run, each better than the last. If it throws, the run fails with that. */
  readonly onCheckpoint?: (solution: Checkpoint) => void | Promise<void>;
  /** The time from one checkpoint to the next. Checkpoints do not change the result of an effort. @defaultValue 20 */
  readonly checkpointSeconds?: number;
}

/** The names under which a package exports its engines, for the command line to find them. Any one of them will do. */
export interface Engines {
  /** `--router`, on an ICCAD case. */
  readonly gridRouter: Router;
  /** `--router`, on LEF/DEF and on an ISPD 2008 or Labyrinth case. */
  readonly trackRouter: Router<TrackDesign, Routes, Omit<RunOptions, "start">>;
  /** `--method`, on an ICCAD case. */
  readonly gridMover: Mover;
  /** `--method`, on LEF/DEF. */
  readonly layoutMover: Mover<LayoutDesign, RoutedPlacement, LayoutMoveOptions>;
  /** `--placer`. */
  readonly placer: Placer<PlaceFlowOptions>;
}
