import type { Routes, RunOptions, TrackDesign } from "@cellroute/db";
import { assertOption, Run } from "@cellroute/runtime";
import { tracksKernel } from "../../build/tracks.js";
import { Engine } from "../engine/engine.js";
import { packNode, unpackNode } from "../engine/nodes.js";
import { routeRoundObstacles } from "../obstacles/route-round-obstacles.js";
import { ANCHOR } from "../prepare/packer.js";
import { RouteSeeder } from "../prepare/seed-route.js";
import { type LoadedTracks, loadTracks } from "./load-tracks.js";
import { negotiate, scheduleFor } from "./stages.js";

export interface TrackOptions extends Omit<RunOptions, "start"> {
  /** Plans detours by auction before the first routes. @defaultValue false */
  readonly auction?: boolean;
}

/** For a few nets: enough to find their best routes, and to take a wide way round if those are full. */
const FEW_NETS = { passes: 2, rounds: 0, patience: 8 };

/** Routes from nothing, to the end of the run's effort or of `share` of its time. */
export async function routeAll(engine: Engine, loaded: LoadedTracks, effort?: number, share = 1): Promise<void> {
  const { run } = engine;
  // Reading the routes back takes less than a third of what preparing them did.
  const end = (run.seconds ?? Infinity) * share - 0.3 * run.elapsed;
  const schedule = scheduleFor(effort, engine.memory.pinNode.length);
  const deadline = run.elapsed + 0.6 * (end - run.elapsed);
  const shouldStop = () => run.aborted || run.elapsed >= end;
  await negotiate(engine, { ...schedule, deadline, shouldStop });
  await routeRoundObstacles(engine, loaded, { shouldStop });
}

/**
 * A routed design that stays loaded, so that a few nets can be rerouted at a cost that follows those nets alone. It holds
 * threads until it is closed.
 *
 * @example
 * const session = await TrackSession.open(design);
 * session.movePin(net, pin, [nodeAt(design.grid, 4, 7, 0)]);
 * await session.reroute([net]);
 * const routes = session.routes();
 * await session.close();
 */
export class TrackSession {
  readonly #engine: Engine;
  readonly #loaded: LoadedTracks;
  readonly #seeder: RouteSeeder;
  /** By the design's net: the kernel's first piece of it, or -1. */
  readonly #firstPiece: Int32Array;
  readonly #movedPins = new Map<number, Int32Array>();

  private constructor(engine: Engine, loaded: LoadedTracks) {
    const { netOrigin } = loaded.nets;
    this.#engine = engine;
    this.#loaded = loaded;
    this.#seeder = new RouteSeeder(loaded.capacity.grid);
    this.#firstPiece = new Int32Array(loaded.capacity.netNames.length).fill(-1);
    for (let piece = netOrigin.length - 1; piece >= 0; piece--) this.#firstPiece[netOrigin[piece]] = piece;
  }

  /** Routes the design from nothing. The options' time and signal bound only that. */
  static async open(design: TrackDesign, options: TrackOptions = {}): Promise<TrackSession> {
    const run = new Run(options);
    const loaded = await loadTracks(design, run, options.auction);
    const engine = new Engine({ ...loaded, binding: tracksKernel, inputs: loaded.capacity.inputs, run });
    try {
      await routeAll(engine, loaded, run.effort ?? (run.seconds === undefined ? undefined : 8));
      run.finish(engine);
    } catch (error) {
      await engine.close();
      throw error;
    }
    return new TrackSession(engine, loaded);
  }

  /** In tracks, as the router counts it. */
  get overflow(): number {
    return this.#engine.overflow;
  }

  /** Gives a pin other nodes to be reached at. Its net is joined to it at once, blind to congestion: reroute that next. */
  movePin(net: number, pin: number, nodes: ArrayLike<number>): void {
    const { model, windows, nets } = this.#loaded;
    const { grid, rules } = model.design;
    const engine = this.#engine;
    const isNode = (node: number) => Number.isInteger(node) && node >= 0 && node < model.tracks.length;
    assertOption(
      nodes.length > 0 && Array.from(nodes).every(isNode),
      "a pin needs at least one node, and all on the grid",
    );
    const packed = Int32Array.from(nodes, (node) => packNode(grid, node));
    for (const piece of this.#piecesOf(net)) {
      const first = nets.pinStart[piece];
      const origins = nets.pinOrigin.subarray(first, nets.pinStart[piece + 1]);
      const index = origins.findIndex((origin) => origin !== ANCHOR && windows.origin[origin] === pin);
      if (index < 0) continue;
      const pins = engine.memory.pinNode.subarray(first, first + origins.length);
      windows.move(origins[index], packed, engine.memory, first + index);
      this.#movedPins.set(pin, packed);
      engine.loadRoute(piece, this.#seeder.seed(Array.from(pins), rules.lowestLayer) ?? []);
      return;
    }
    assertOption(false, `pin ${pin} is not one that the route of net ${net} joins`);
  }

  /** Routes these nets again, around the others, which stay as they are. */
  async reroute(nets: Iterable<number>): Promise<void> {
    const only = Int32Array.from([...new Set(nets)].flatMap((net) => this.#piecesOf(net)));
    const bounds = { only, shouldStop: () => false };
    await negotiate(this.#engine, { ...FEW_NETS, ...bounds });
    await routeRoundObstacles(this.#engine, this.#loaded, { ...bounds, movedPins: this.#movedPins });
  }

  /** One net's segments, as pairs of nodes. */
  routeOf(net: number): number[] {
    const { grid } = this.#loaded.capacity;
    return this.#piecesOf(net).flatMap((piece) =>
      Array.from(this.#engine.readRoute(piece), (end) => unpackNode(grid, end)),
    );
  }

  routes(): Routes {
    return this.#engine.routes();
  }

  close(): Promise<void> {
    return this.#engine.close();
  }

  #piecesOf(net: number): number[] {
    assertOption(this.#firstPiece[net] !== undefined, `there is no net ${net}`);
    const pieces: number[] = [];
    for (let piece = this.#firstPiece[net]; this.#loaded.nets.netOrigin[piece] === net; piece++) pieces.push(piece);
    return pieces;
  }
}
