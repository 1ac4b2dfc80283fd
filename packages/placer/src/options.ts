import {
  CellrouteError,
  type LayoutDesign,
  type PlaceFlowOptions,
  type Placement,
  type PlaceOptions,
} from "@cellroute/db";
import type { RowOptions } from "@cellroute/rows";
import { assertOption } from "@cellroute/runtime";

const MOST_PADDING = 10_000;

export type Objective = NonNullable<PlaceFlowOptions["objective"]>;

export type ObjectiveOptions = Pick<PlaceFlowOptions, "objective">;

export function objectiveOf({ technology }: LayoutDesign, options: ObjectiveOptions): Objective {
  const { objective = technology ? "steiner" : "hpwl" } = options;
  assertOption(
    objective === "hpwl" || objective === "steiner",
    `the objective must be hpwl or steiner, not ${objective}`,
  );
  return objective;
}

export interface LegalizeOptions extends PlaceOptions, RowOptions {
  /**
   * Whether to lower the displacement further once a placement with mixed heights or local rules is legal. That takes most
   * of the time, and gains little if detailed placement follows. @defaultValue true, but false in a flow from `global` to `detail`
   */
  readonly refine?: boolean;
}

/** Checks the options against the design, and returns the placement to start from. */
export function checkedStart(design: LayoutDesign, options: LegalizeOptions): Placement {
  const { start = design.initial, keep, padding = 0, cellPadding } = options;
  const { cells } = design.names;
  const { x, y, orientation, placed } = start;
  for (const [name, column] of Object.entries({ keep, cellPadding })) {
    assertOption(!column || column.length === cells.length, `${name} needs one item for each of ${cells.length} cells`);
  }
  for (const sites of new Set(Array.from(cellPadding ?? [])).add(padding)) {
    const isInRange = Number.isInteger(sites) && sites >= 0 && sites <= MOST_PADDING;
    assertOption(isInRange, `padding must be a whole number of sites from 0 to ${MOST_PADDING}, not ${sites}`);
  }
  if ([x, y, orientation, placed].some(({ length }) => length !== cells.length)) {
    throw new CellrouteError("malformed-input", "the placement to start from is not one of this design");
  }
  const lost = placed.findIndex((isPlaced, cell) => isPlaced === 1 && !Number.isFinite(x[cell] + y[cell]));
  if (lost >= 0) throw new CellrouteError("malformed-input", `the place of cell ${cells[lost]} is not a number`);
  return start;
}
