import {
  copyPlacement,
  hpwlOf,
  type LayoutDesign,
  type Placement,
  type PlaceOptions,
  type Placer,
} from "@cellroute/db";
import { assertOption, Run } from "@cellroute/runtime";
import { checkedStart, type ObjectiveOptions, objectiveOf } from "../options.js";
import { Electrostatic } from "./electrostatic.js";
import { Field } from "./field.js";
import { setFirstPlaces } from "./first-places.js";
import { movableCells } from "./floor.js";
import { iterate, type Outcome, type Plan } from "./iterate.js";
import { withLargeNetsWeighted } from "./large-nets.js";
import { isMacro, pinMacros } from "./macros.js";
import { Model } from "./model.js";
import { Quadratic } from "./quadratic.js";
import type { Steering } from "./steering.js";
import { Workspace } from "./workspace.js";

/** Spelled out, since `keyof typeof ENGINES` would put the engines' classes into the public types. @inline */
type EngineName = "electrostatic" | "quadratic";
const ENGINES = { electrostatic: Electrostatic, quadratic: Quadratic } satisfies Record<EngineName, unknown>;

export interface GlobalPlaceOptions extends PlaceOptions, ObjectiveOptions {
  /** @defaultValue "electrostatic" */
  readonly engine?: EngineName;
  /** The share of the free area that cells may fill, anywhere. It is raised where they would not fit. @defaultValue 1 */
  readonly density?: number;
  /** A placement to go on from. @defaultValue none: the places of movable cells in the design are ignored */
  readonly start?: Placement;
}

export interface GlobalPlacement extends Placement {
  /** A run that did not converge gives its best state, roughly legalized. */
  readonly outcome: Outcome;
  /** The share of the cells' area that is still over the target density. */
  readonly overflow: number;
}

export interface GlobalPlacer extends Placer<GlobalPlaceOptions> {
  place(design: LayoutDesign, options?: GlobalPlaceOptions): Promise<GlobalPlacement>;
}

const defaultEffort = (cells: number) => (cells <= 50_000 ? 6 : 5);

/** The share of a run with movable macros that goes by before they are pinned. */
const MACRO_SHARE = 0.7;

interface Pass extends Pick<Plan, "steering" | "span"> {
  readonly engine: EngineName;
  readonly density: number;
  readonly start: Placement | undefined;
}

/** Takes all movable cells through one loop of an engine. */
async function placeOnce(design: LayoutDesign, run: Run, pass: Pass): Promise<GlobalPlacement> {
  const { engine, density, start, steering, span } = pass;
  const movable = movableCells(design);
  if (movable.length === 0) return { ...copyPlacement(start ?? design.initial), outcome: "converged", overflow: 0 };
  const model = new Model(design, start ?? design.initial, movable);
  const fields = model.zones.map((zone) => new Field(model, zone, density, engine === "electrostatic"));
  const space = new Workspace(model, fields, run.threads);
  try {
    space.relieve(steering.relief ?? {});
    setFirstPlaces(space, run.seed, start);
    const plan = { effort: run.effort ?? defaultEffort(movable.length), isWarm: start !== undefined, steering, span };
    const { centres, outcome, overflow } = await iterate(new ENGINES[engine](space), space, run, plan);
    return { ...model.placementOf(centres), outcome, overflow };
  } finally {
    await space.close();
  }
}

/** {@link globalPlacer}, for a routability loop to steer. Checkpoints come only once the macros are pinned. */
export async function placeGlobally(
  design: LayoutDesign,
  options: GlobalPlaceOptions = {},
  steering: Steering = {},
): Promise<GlobalPlacement> {
  const { engine = "electrostatic", density = 1 } = options;
  const run = new Run(options);
  assertOption(
    Object.hasOwn(ENGINES, engine),
    `the engine must be ${Object.keys(ENGINES).join(" or ")}, not ${engine}`,
  );
  assertOption(density > 0 && density <= 1, `the density must be above 0 and at most 1, not ${density}`);
  run.stage = "global placement";
  const movable = movableCells(design);
  const macros = movable.filter((cell) => isMacro(design, cell));
  const start = options.start && checkedStart(design, { start: options.start });
  const pass: Pass = { engine, density, start, steering, span: [0, 1] };
  const weighted = objectiveOf(design, options) === "steiner" ? withLargeNetsWeighted(design) : design;
  let result: GlobalPlacement;
  if (macros.length === 0) result = await placeOnce(weighted, run, pass);
  else {
    const mixed = await placeOnce(weighted, run, {
      ...pass,
      steering: { relief: steering.relief },
      span: [0, MACRO_SHARE],
    });
    result = await placeOnce(pinMacros(weighted, mixed, macros), run, {
      ...pass,
      start: mixed,
      span: [MACRO_SHARE, 1],
    });
  }
  if (options.onProgress)
    run.finish({ length: hpwlOf(design, result), overflow: result.overflow, moved: movable.length });
  return result;
}

/**
 * Spreads the movable cells over the rows with short nets. They still overlap a little, so legalization comes next.
 *
 * @throws CellrouteError `invalid-option`; `malformed-input` for a design with no rows; `does-not-fit` for a macro
 * that has no room; or `limit-exceeded`.
 * @example
 * const rough = await globalPlacer.place(design, { density: 0.7 });
 */
export const globalPlacer: GlobalPlacer = {
  name: "global",
  place: (design, options) => placeGlobally(design, options),
};
