import { judgeRouting, type PlaceFlowOptions, type Placement, trackDesignOf } from "@cellroute/db";
import { trackRouter } from "@cellroute/router";
import type { Run } from "@cellroute/runtime";
import { detailedPlacer } from "../detail/detailed-placer.js";
import { type FlowOptions, type FlowPlacement, placementFlow } from "../flow.js";
import { placeGlobally } from "../global/global-placer.js";
import type { Reserve, Steering } from "../global/steering.js";
import { legalizer } from "../legalize/legalizer.js";
import { isLackOfRoom } from "../legalize/room.js";
import type { Problem } from "./problem.js";
import { withGapsBlocked } from "./white-space.js";

/** The router is throttled: some rerouting shows the detours, and more would cost too much. */
const ROUTING_EFFORT = 2;
const TOUCH_UP_EFFORT = 2;
const GLOBAL_SHARE = 0.6;
/** Where inflated cells do not fit, as in a full fence, they get these shares of their padding instead. */
const PADDING_SHARES = [1, 0.5, 0];

/** The steps that the loops are made of. Each respects the problem's inflation. A `share` is one of the time that is left. */
export class Steps {
  #cellPadding: ArrayLike<number> | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly options: FlowOptions & Pick<PlaceFlowOptions, "grid">,
    private readonly run: Run,
  ) {
    this.#cellPadding = options.cellPadding;
  }

  get isOver(): boolean {
    return this.run.isOver();
  }

  /** The steps that the options ask for, with no inflation. */
  plainFlow(share: number): Promise<FlowPlacement> {
    return placementFlow.place(this.problem.design, this.#within(share));
  }

  global(steering: Steering) {
    const { design, density } = this.problem;
    // Large nets that are drawn together leave congestion which relief does not clear, so given routing resources rule that out.
    const { objective = this.options.grid && "hpwl" } = this.options;
    return placeGlobally(design, { ...this.#within(GLOBAL_SHARE), objective, density, start: undefined }, steering);
  }

  async legalize(start: Placement): Promise<Placement> {
    const { design, inflation } = this.problem;
    const { from = "global", to = "detail" } = this.options;
    for (let attempt = 0; ; attempt++) {
      const padding = inflation.padding(PADDING_SHARES[attempt]);
      this.#cellPadding = padding.map((sites, cell) => sites + (this.options.cellPadding?.[cell] ?? 0));
      try {
        return await legalizer.place(design, {
          refine: from !== "global" || to !== "detail",
          ...this.#within(0),
          start,
        });
      } catch (error) {
        if (!isLackOfRoom(error) || PADDING_SHARES[attempt] === 0) throw error;
      }
    }
  }

  /** With the padding that the last legalization had. Reserved white space stays where it is. */
  detail(start: Placement, reserve: Reserve | undefined): Promise<Placement> {
    const { design } = this.problem;
    // After relief, HPWL leaves less overflow than the Steiner length does.
    const isRelieved = reserve !== undefined || this.problem.inflation.factors().some((factor) => factor > 1);
    const { objective = isRelieved ? "hpwl" : undefined } = this.options;
    const options = { ...this.#within(1), objective, start };
    return detailedPlacer.place(reserve ? withGapsBlocked(design, start, reserve, options) : design, options);
  }

  /** The least detailed placement there is, of the cells that are not kept. */
  touchUp(start: Placement, keep: Uint8Array): Promise<Placement> {
    return detailedPlacer.place(this.problem.design, {
      ...this.#within(0),
      seconds: undefined,
      effort: TOUCH_UP_EFFORT,
      start,
      keep,
    });
  }

  /** Its effort is fixed, so that two placements are judged alike, and a time limit only cuts it short. */
  async route(placement: Placement) {
    const { seed, threads, onProgress } = this.#within(0);
    const signal = this.run.signalAtEnd();
    const tracks = trackDesignOf(this.problem.design, placement, this.problem.grid);
    const routes = await trackRouter.route(tracks, { seed, threads, signal, onProgress, effort: ROUTING_EFFORT });
    return { tracks, routes, overflow: judgeRouting(tracks, routes).overflow };
  }

  #within(share: number): FlowOptions {
    const { options, run } = this;
    const child = run.child({ timeShare: share, to: run.done + share * (1 - run.done) });
    return { ...options, ...child, cellPadding: this.#cellPadding };
  }
}
