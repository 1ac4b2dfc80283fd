// The last stage on a grid of tracks. The kernel searches in a window round the old wire, and weighs overflow against
// length, so it cannot take a net round a large obstacle. This stage searches the whole grid.
import type { TrackDesign } from "@cellroute/db";
import { MAX_TREE_NODES, Scope } from "../../build/nodes.js";
import type { Engine } from "../engine/engine.js";
import { type Bounds, HARD_PENALTY, isWidespread, ripUpAndReroute } from "../engine/negotiation.js";
import { packNode } from "../engine/nodes.js";
import { ANCHOR } from "../prepare/packer.js";
import type { LoadedTracks } from "../tracks/load-tracks.js";
import { detoured, isUnwanted, type Terrain } from "./detour.js";
import { MazeSearch } from "./maze-search.js";
import { Plane } from "./plane.js";
import { movesIntoOneRegion } from "./reachable-pins.js";
import { type Step, stepsOf } from "./steps.js";

/** The stages before may have used all the time, so this one has a share of it, and some seconds, of its own. */
const GRACE = { share: 0.05, seconds: 0.5 };
/** Of the passes in which other nets make room for the detours. */
const MARGINS = [2, 8, 32];

/** @inline */
export interface ObstacleTerms extends Bounds {
  /** The design as it is now, if cells have moved since it was loaded. */
  readonly design?: TrackDesign;
  /** By the design's pin: the packed nodes of those that have moved since. */
  readonly movedPins?: ReadonlyMap<number, Int32Array>;
}

/** Leaves no net running through an obstacle that there is a way round. Without such a net, it changes nothing. */
export async function routeRoundObstacles(engine: Engine, loaded: LoadedTracks, terms: ObstacleTerms): Promise<void> {
  if (engine.overflow === 0) return;
  const { run } = engine;
  const graceEnds = run.elapsed + GRACE.seconds + GRACE.share * (run.seconds ?? 0);
  const shouldStop = () => terms.shouldStop() && (run.aborted || run.elapsed >= graceEnds);
  const router = new ObstacleRouter(engine, loaded, { ...terms, shouldStop });
  const changed = await router.detourAll();
  if (changed.length === 0) return;
  const pass = { penalty: HARD_PENALTY, hardCapacity: true, margin: 2 };
  for (const margin of MARGINS) {
    await ripUpAndReroute(engine, { ...pass, scope: Scope.All }, { shouldStop: terms.shouldStop, only: changed });
    if (engine.overflow === 0 || (margin > pass.margin && isWidespread(engine))) continue;
    await ripUpAndReroute(engine, { ...pass, margin, scope: Scope.Overflowing }, terms);
  }
  // Those passes count overflow alone, and may have traded some on full edges for less in an obstacle.
  if (engine.overflow > 0) await router.detourAll();
}

class ObstacleRouter {
  readonly #design: TrackDesign;
  /** Both by the row of a rule. */
  readonly #planes = new Map<number, Plane>();
  readonly #regions = new Map<number, Int32Array>();
  #search: MazeSearch | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly loaded: LoadedTracks,
    private readonly terms: ObstacleTerms,
  ) {
    this.#design = terms.design ?? loaded.model.design;
  }

  /** First by free tracks. What then still runs through a wall goes round by full ones. Returns the changed pieces. */
  async detourAll(): Promise<Int32Array> {
    const { engine, terms } = this;
    // A contest scores overflow alone, wherever it is.
    const isContest = this.#design.rules.countsEverySegment === true;
    const wallsOnly = isContest || isWidespread(engine);
    const nets = this.#netsWith({ needsRoom: !wallsOnly });
    const changed = new Set<number>();
    for (const needsRoom of isContest ? [true] : [true, false]) {
      this.#regions.clear();
      for (const pieces of nets) {
        if (engine.run.shouldYield) await engine.yieldToEventLoop();
        if (terms.shouldStop()) break;
        if (this.#detour(pieces, needsRoom)) for (const piece of pieces) changed.add(piece);
      }
    }
    return Int32Array.from(changed);
  }

  /** The pieces of each net that has an unwanted step. */
  #netsWith({ needsRoom }: Pick<Terrain, "needsRoom">): number[][] {
    const { netOrigin } = this.loaded.nets;
    const found = new Map<number, number[]>();
    for (const piece of this.terms.only ?? netOrigin.keys()) {
      if (found.has(netOrigin[piece]) || !this.#hasUnwantedStep(piece, needsRoom)) continue;
      let [first, end] = [piece, piece];
      while (netOrigin[first - 1] === netOrigin[piece]) first--;
      while (netOrigin[end] === netOrigin[piece]) end++;
      found.set(
        netOrigin[piece],
        Array.from({ length: end - first }, (_, i) => first + i),
      );
    }
    return [...found.values()];
  }

  #hasUnwantedStep(piece: number, needsRoom: boolean): boolean {
    const terrain = { plane: this.#planeOf(piece), needsRoom };
    return stepsOf(this.engine.readRoute(piece)).some((step) => isUnwanted(terrain, step));
  }

  #planeOf(piece: number): Plane {
    const row = this.engine.memory.netRuleRow[piece];
    const plane = this.#planes.get(row) ?? new Plane(this.#design, this.engine, row);
    this.#planes.set(row, plane);
    return plane;
  }

  #terrainOf(piece: number, needsRoom: boolean): Terrain {
    const { grid, rules } = this.#design;
    const row = this.engine.memory.netRuleRow[piece];
    const plane = this.#planeOf(piece);
    const regions = this.#regions.get(row) ?? plane.regions(needsRoom);
    this.#regions.set(row, regions);
    this.#search ??= new MazeSearch(grid, rules.viaLength[rules.lowestLayer] / this.loaded.model.stepLength);
    return { plane, needsRoom, regions, search: this.#search };
  }

  /** Returns whether the net has a new route. */
  #detour(pieces: readonly number[], needsRoom: boolean): boolean {
    if (!pieces.some((piece) => this.#hasUnwantedStep(piece, needsRoom))) return false;
    const { engine } = this;
    const { pinStart } = this.loaded.nets;
    const { pinNode, pinCorner, pinMask } = engine.memory;
    const [firstPin, endPin] = [pinStart[pieces[0]], pinStart[pieces[0] + pieces.length]];
    const pinColumns = [pinNode, pinCorner, pinMask];
    const oldPins = pinColumns.map((column) => column.slice(firstPin, endPin));
    const oldRoutes = pieces.map((piece) => engine.readRoute(piece).slice());
    const oldOverflow = engine.overflow;
    const terrain = this.#terrainOf(pieces[0], needsRoom);
    if (!needsRoom) this.#movePins(terrain.regions, firstPin, endPin);
    let loadedCount = 0;
    let isChanged = false;
    for (const [i, piece] of pieces.entries()) {
      const old = stepsOf(oldRoutes[i]);
      const pins = Array.from(pinNode.subarray(pinStart[piece], pinStart[piece + 1]));
      let route = detoured(terrain, old, pins);
      if (!route) {
        // The detours so far have filled a gap.
        this.#regions.clear();
        route = detoured(this.#terrainOf(piece, needsRoom), old, pins);
      }
      if (!route || !this.#load(piece, route)) break;
      isChanged ||= route.length !== old.length || route.some((step, k) => step !== old[k]);
      loadedCount++;
    }
    if (isChanged && loadedCount === pieces.length && (!needsRoom || engine.overflow < oldOverflow)) return true;
    for (const [i, column] of pinColumns.entries()) column.set(oldPins[i], firstPin);
    for (let i = 0; i < loadedCount; i++) engine.loadRoute(pieces[i], oldRoutes[i]);
    return false;
  }

  /** Returns whether the kernel has room for the route. */
  #load(piece: number, route: readonly Step[]): boolean {
    if (route.length > MAX_TREE_NODES) return false;
    this.engine.memory.segmentEnds.set(route.flat());
    return Boolean(this.engine.kernel.loadRoute(piece, route.length));
  }

  #movePins(regions: Int32Array, firstPin: number, endPin: number): void {
    const { grid, access, rules } = this.#design;
    const { windows, nets } = this.loaded;
    const { memory } = this.engine;
    const origins = nets.pinOrigin.subarray(firstPin, endPin);
    const choicesOf = (pin: number) =>
      this.terms.movedPins?.get(pin) ??
      access.nodes.subarray(access.nodeStart[pin], access.nodeStart[pin + 1]).map((node) => packNode(grid, node));
    const pins = Array.from(origins, (origin, i) => ({
      node: memory.pinNode[firstPin + i],
      choices: origin === ANCHOR ? new Int32Array() : choicesOf(windows.origin[origin]),
    }));
    for (const [i, nodes] of movesIntoOneRegion(grid, regions, pins, rules.lowestLayer).entries()) {
      if (nodes.length === 0) continue;
      if (origins[i] === ANCHOR) memory.pinNode[firstPin + i] = nodes[0];
      else windows.move(origins[i], nodes, memory, firstPin + i);
    }
  }
}
