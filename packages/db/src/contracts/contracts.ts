// What each kind of engine owes its caller. The command line holds plugged-in engines to this, and so does the testkit.
import type { GridDesign, Routes, Solution } from "../design.js";
import type { Engines, LayoutMoveOptions, PlaceFlowOptions, RunOptions } from "../engines.js";
import { trackDesignOf } from "../gridding/track-design-of.js";
import { judge } from "../judge.js";
import type { LayoutDesign, Placement } from "../layout.js";
import type { CellId } from "../netlist.js";
import { judgeLayout } from "../placement/judge-layout.js";
import { findNetFaults } from "../routing/net-faults.js";
import type { Fault, FaultKind } from "../verdict.js";
import { fieldOf, readPlacement, readRoutes, readSolution } from "./read-result.js";

/** @inline */
interface Calls {
  gridRouter: Engines["gridRouter"]["route"];
  trackRouter: Engines["trackRouter"]["route"];
  gridMover: Engines["gridMover"]["optimize"];
  layoutMover: Engines["layoutMover"]["optimize"];
  placer: Engines["placer"]["place"];
}
/** The design that a kind of engine takes. */
export type DesignOf<Kind extends keyof Engines> = Parameters<Calls[Kind]>[0];
/** The options that a kind of engine takes. */
export type OptionsOf<Kind extends keyof Engines> = NonNullable<Parameters<Calls[Kind]>[1]>;
/** What a kind of engine returns. */
export type ResultOf<Kind extends keyof Engines> = Awaited<ReturnType<Calls[Kind]>>;

/** How to call one kind of engine, and check its result. */
export interface Contract<Design, Options, Result> {
  /** The engine's one method. */
  readonly verb: "route" | "optimize" | "place";
  /**
   * A copy of what the engine returned, with nothing but the fields of a result.
   * @throws CellrouteError `malformed-input`, naming the column and the item.
   */
  read(value: unknown, design: Design, options: Options): Result;
  /** The judges' faults for which the engine is to blame. Overflow that the design may force on it is not among them. */
  faults(result: Result, design: Design, options: Options): readonly Fault[];
}

function gridFaults(result: Solution, design: GridDesign, { start = design.initial }: RunOptions): readonly Fault[] {
  const { faults } = judge(design, result);
  if (faults.length === 0) return faults;
  const given = judge(design, start).faults;
  const excused = new Set(given.map(({ kind }) => kind));
  if (given.length > 0) excused.add("overflow");
  return faults.filter(({ kind }) => !excused.has(kind));
}

function stayFaults(cells: readonly string[], reason: string, hasMoved: (cell: number) => boolean): Fault[] {
  return cells.flatMap((name, cell) =>
    hasMoved(cell) ? { kind: "fixed-cell", message: `cell ${name} has moved, ${reason}`, cell: cell as CellId } : [],
  );
}

const isElsewhere = (a: Placement, b: Placement, cell: number) =>
  a.x[cell] !== b.x[cell] ||
  a.y[cell] !== b.y[cell] ||
  a.orientation[cell] !== b.orientation[cell] ||
  a.placed[cell] !== b.placed[cell];

function placementFaults(placement: Placement, design: LayoutDesign, options: PlaceFlowOptions | LayoutMoveOptions) {
  const { keep, start = design.initial } = options;
  const hasLeft = (cell: number) => Boolean(keep?.[cell] && start.placed[cell]) && isElsewhere(start, placement, cell);
  return [
    ...judgeLayout(design, placement, options).faults,
    ...stayFaults(design.names.cells, "though it is to be kept", hasLeft),
  ];
}

/** The rules that hold even before legalization. */
const GLOBAL_RULES: readonly FaultKind[] = ["fixed-cell", "unplaced"];

const readGridResult = (value: unknown, design: GridDesign) => readSolution(value, "result", design);

/** The contract of each kind of engine. */
export const CONTRACTS: {
  readonly [Kind in keyof Engines]: Contract<DesignOf<Kind>, OptionsOf<Kind>, ResultOf<Kind>>;
} = {
  gridRouter: {
    verb: "route",
    read: readGridResult,
    faults(result, design, options) {
      const { cellPlace } = options.start ?? design.initial;
      const hasMoved = (cell: number) => result.cellPlace[cell] !== cellPlace[cell];
      return [
        ...stayFaults(design.names.cells, "and a router moves none", hasMoved),
        ...gridFaults(result, design, options),
      ];
    },
  },
  trackRouter: {
    verb: "route",
    read: (value, { grid, netWeight }) => readRoutes(value, "result", grid, netWeight.length),
    faults: (routes: Routes, design) => findNetFaults(design, routes),
  },
  gridMover: { verb: "optimize", read: readGridResult, faults: gridFaults },
  layoutMover: {
    verb: "optimize",
    read(value, design, options) {
      const placement = readPlacement(fieldOf(value, "result", "placement"), "result.placement", design);
      const { grid, netWeight } = trackDesignOf(design, placement, options.grid);
      return {
        placement,
        routes: readRoutes(fieldOf(value, "result", "routes"), "result.routes", grid, netWeight.length),
      };
    },
    faults({ placement, routes }, design, options) {
      const nameOf = ({ kind, rule, cell }: Fault) => `${rule ?? kind} ${cell}`;
      const given = new Set(judgeLayout(design, options.start, options).faults.map(nameOf));
      return [
        ...placementFaults(placement, design, options).filter((fault) => !given.has(nameOf(fault))),
        ...findNetFaults(trackDesignOf(design, placement, options.grid), routes),
      ];
    },
  },
  placer: {
    verb: "place",
    read: (value, design) => readPlacement(value, "result", design),
    faults: (placement, design, options) =>
      placementFaults(placement, design, options).filter(
        ({ kind }) => options.to !== "global" || GLOBAL_RULES.includes(kind),
      ),
  },
};
