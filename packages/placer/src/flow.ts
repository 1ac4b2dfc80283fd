import type { LayoutDesign, PlaceFlowOptions, Placement, Placer, PlaceStep } from "@cellroute/db";
import { assertOption, Run } from "@cellroute/runtime";
import { checkLimits, type DetailOptions, detailedPlacer } from "./detail/detailed-placer.js";
import { type GlobalPlacement, type GlobalPlaceOptions, globalPlacer } from "./global/global-placer.js";
import { legalizer } from "./legalize/legalizer.js";
import { checkedStart } from "./options.js";
import { paddedShare } from "./padded-share.js";

export type { PlaceStep };

export interface FlowOptions
  extends DetailOptions,
    Pick<GlobalPlaceOptions, "engine">,
    Pick<PlaceFlowOptions, "from" | "to"> {}

export interface FlowPlacement extends Placement {
  /** How global placement ended, if it ran. */
  readonly global?: Pick<GlobalPlacement, "outcome" | "overflow">;
}

export interface PlacementFlow extends Placer<FlowOptions> {
  place(design: LayoutDesign, options?: FlowOptions): Promise<FlowPlacement>;
}

interface Step {
  readonly name: PlaceStep;
  /** Of the time, beside the other steps that run. */
  readonly share: number;
  place(design: LayoutDesign, options: FlowOptions & { start: Placement }): Promise<FlowPlacement>;
}

/** The design as global placement takes it: kept cells are fixed, where `start` has them. */
export function heldDesign(design: LayoutDesign, start: Placement, { keep }: FlowOptions): LayoutDesign {
  const cellFixed = design.netlist.cellFixed.map((isFixed, cell) =>
    Number(isFixed || Boolean(keep?.[cell] && start.placed[cell])),
  );
  return { ...design, netlist: { ...design.netlist, cellFixed }, initial: start };
}

/** Global placement makes room for padding by a lower density. */
const placeFromScratch: Step["place"] = async (design, { start, ...options }) => {
  const held = heldDesign(design, start, options);
  const density = (options.density ?? 1) * paddedShare(held, options);
  const { outcome, overflow, ...placement } = await globalPlacer.place(held, { ...options, density });
  return { ...placement, global: { outcome, overflow } };
};

const STEPS: readonly Step[] = [
  { name: "global", share: 0.6, place: placeFromScratch },
  { name: "legalize", share: 0.05, place: legalizer.place },
  { name: "detail", share: 0.35, place: detailedPlacer.place },
];

export function stepsOf({ from = "global", to = "detail", maxMoves, maxDisplacement }: FlowOptions): Step[] {
  const names = STEPS.map(({ name }) => name);
  for (const name of [from, to])
    assertOption(names.includes(name), `a step is one of ${names.join(", ")}, not ${name}`);
  assertOption(names.indexOf(from) <= names.indexOf(to), `the step ${from} comes after ${to}`);
  assertOption(
    from !== "global" || (maxMoves ?? maxDisplacement) === undefined,
    "global placement moves every cell: to limit moves or displacement, start from legalize or detail",
  );
  return STEPS.slice(names.indexOf(from), names.indexOf(to) + 1);
}

/**
 * Global placement, legalization and detailed placement in turn, or some of them. A run that is stopped early is still
 * legalized.
 *
 * @throws CellrouteError `invalid-option`, or `does-not-fit`.
 * @example
 * const placement = await placementFlow.place(design, { density: 0.7 });
 */
export const placementFlow: PlacementFlow = {
  name: "place",
  async place(design, options = {}) {
    const run = new Run(options);
    const steps = stepsOf(options);
    checkLimits(options);
    const total = steps.reduce((sum, { share }) => sum + share, 0);
    let result: FlowPlacement = checkedStart(design, options);
    const refine = steps.length < STEPS.length;
    let done = 0;
    for (const step of steps) {
      const timeShare = step.share / (total - done);
      done += step.share;
      const child = run.child({ timeShare, to: done / total, stage: step.name });
      result = { ...result, ...(await step.place(design, { refine, ...options, ...child, start: result })) };
    }
    run.finish();
    return result;
  },
};
