import { CellrouteError, type Grid, type Routes } from "@cellroute/db";
import { Kernel, type KernelBinding, type Run } from "@cellroute/runtime";
import { Job, MAX_TREE_NODES, type NodesKernel, OUTBOX_BYTES } from "../../build/nodes.js";
import { IntList } from "../prepare/int-list.js";
import type { PackedNets } from "../prepare/packer.js";
import type { CapacityModel } from "./capacity.js";
import { unpackNode } from "./nodes.js";
import type { ShouldStop } from "./strategy.js";

/** A batch takes every eighth item of a block, so that few of its proposals meet on a net. */
const STRIDE = 8;
const MOST_TASKS = 128;
const SCRATCH_BYTES = 24 << 20;
/** With fewer nets, a batch is over before a second thread has seen it. */
const LEAST_NETS_TO_SHARE = 200;

/** What a kernel has if it builds on the router's. */
export interface RouterTypes {
  readonly inputs: object;
  readonly memory: NodesKernel["memory"];
  readonly exports: Omit<NodesKernel["exports"], "relaxField">;
}

/** The inputs that the engine makes itself. */
type OwnInputs = ReturnType<typeof routeInputs>;

export interface EngineInput<Types extends RouterTypes> {
  readonly binding: KernelBinding<Types>;
  readonly capacity: CapacityModel;
  readonly nets: PackedNets;
  readonly run: Run;
  /** Those of the capacity model, and whatever the kernel declares beyond the router's. */
  readonly inputs: NoInfer<Omit<Types["inputs"], keyof OwnInputs>>;
  /** Those of its columns and records that it changes, which a snapshot has to hold. */
  readonly variables?: readonly NoInfer<keyof Types["memory"]>[];
}

const ROUTE_VARIABLES: readonly (keyof RouterTypes["memory"])[] = [
  ...(["totals", "settings", "headroom", "historyCost", "watchList", "pinNode"] as const),
  ...(["netEpoch", "netUnsettled", "netCrowded", "netSlot", "netRoom"] as const),
];

export interface Pass {
  readonly job: number;
  /** How many nets or cells there are to visit. */
  readonly count: number;
  /** Which nets those are. @defaultValue all */
  readonly only?: Int32Array;
  readonly visitsPerTask: number;
  readonly shouldStop: ShouldStop;
}

export interface Snapshot {
  readonly parts: readonly Uint8Array[];
  readonly treePool: Int32Array;
  readonly key: number;
}

/** Routes, demand and history costs in shared memory, and the threads that work on them. */
export class Engine<Types extends RouterTypes = RouterTypes> {
  readonly kernel: Types["exports"];
  readonly memory: Types["memory"];
  readonly run: Run;
  /** The most that any net pays for a node, history cost apart. */
  readonly maxNodeCost: number;
  /** Seconds spent in tasks, which all threads share, and in committing, which one does alone. */
  taskSeconds = 0;
  commitSeconds = 0;
  readonly #capacity: CapacityModel;
  readonly #netOrigin: Int32Array;
  readonly #threads: Pick<Kernel<Types>, "run" | "close">;
  readonly #variables: readonly Uint8Array[];
  #key: number;

  constructor({ binding, capacity, nets, run, inputs, variables = [] }: EngineInput<Types>) {
    const kernel = new Kernel(
      binding,
      { ...routeInputs(capacity.grid, nets), ...inputs },
      { threads: nets.netOrigin.length < LEAST_NETS_TO_SHARE ? 1 : run.threads, scratchBytes: SCRATCH_BYTES },
    );
    this.run = run;
    this.kernel = kernel.exports;
    this.memory = kernel.memory;
    this.#threads = kernel;
    this.#capacity = capacity;
    this.#netOrigin = nets.netOrigin;
    this.#variables = [...ROUTE_VARIABLES, ...capacity.variables, ...variables].map((name) =>
      kernel.bytesOf(name as keyof Types["memory"] & string),
    );
    this.#key = Math.imul(run.seed | 0, 0x2c1b3c6d) ^ Math.floor(run.seed / 2 ** 32);
    this.maxNodeCost = capacity.maxNodeCost;
    capacity.fill(this.memory.headroom, this.kernel);
    for (let net = 0; net < nets.netOrigin.length; net++) {
      this.loadRoute(net, nets.ends.subarray(nets.endStart[net], nets.endStart[net + 1]));
    }
  }

  get length(): number {
    return this.memory.totals.length - this.#capacity.recountedLength;
  }

  get overflow(): number {
    return Number(this.memory.totals.overflow);
  }

  get moved(): number {
    return 0;
  }

  /** Gives a net, as the kernel numbers them, a route in place of any that it has: segments as pairs of packed nodes. */
  loadRoute(net: number, segments: ArrayLike<number>): void {
    this.memory.segmentEnds.set(segments);
    if (this.kernel.loadRoute(net, segments.length / 2)) return;
    const name = this.#capacity.netNames[this.#netOrigin[net]];
    throw new CellrouteError("limit-exceeded", `the engine has no room for the route of net ${name}`);
  }

  /** A net's route in the same form, valid until the next call. */
  readRoute(net: number): Int32Array {
    return this.memory.segmentEnds.subarray(0, 2 * this.kernel.readRoute(net));
  }

  /** Visits every net under the current settings, or only some. */
  reroute(shouldStop: ShouldStop, visitsPerTask = 4, only?: Int32Array): Promise<void> {
    return this.visit({ job: Job.Reroute, count: (only ?? this.#netOrigin).length, only, visitsPerTask, shouldStop });
  }

  /**
   * Visits every item once, in batches. All threads price a batch against frozen state, and this one then commits it.
   * Nothing about a batch depends on the number of threads, so neither does the result.
   */
  async visit({ job, count, only, visitsPerTask, shouldStop }: Pass): Promise<void> {
    const { kernel, run } = this;
    const { settings, totals, visitList } = this.memory;
    if (only) visitList.set(only);
    Object.assign(settings, { listed: only !== undefined, stride: STRIDE, visitsPerTask });
    const blocks = Math.ceil(count / (STRIDE * MOST_TASKS * visitsPerTask));
    if (run.shouldYield) await this.yieldToEventLoop();
    const turn = this.#key >>> 0;
    for (let i = 0; i < blocks; i++) {
      const block = (turn + i) % blocks;
      const start = Math.floor((count * block) / blocks);
      const end = Math.floor((count * (block + 1)) / blocks);
      for (let phase = 0; phase < STRIDE && start + phase < end; phase++) {
        if (run.shouldYield) await this.yieldToEventLoop();
        if (shouldStop()) return;
        const visits = Math.ceil((end - start - phase) / STRIDE);
        const tasks = Math.ceil(visits / visitsPerTask);
        this.#key = (this.#key + 0x61c88647) | 0;
        settings.key = this.#key;
        settings.first = start + phase;
        settings.visits = visits;
        totals.epoch++;
        const tasksStart = performance.now();
        await this.#threads.run(job, tasks);
        const commitStart = performance.now();
        this.taskSeconds += (commitStart - tasksStart) / 1000;
        kernel.commitBatch(job, tasks);
        this.commitSeconds += (performance.now() - commitStart) / 1000;
      }
    }
  }

  /** After `restore`, the run goes on exactly as it would have from here. */
  snapshot(): Snapshot {
    const { treePool, totals } = this.memory;
    const parts = this.#variables.map((bytes) => bytes.slice());
    return { parts, treePool: treePool.slice(0, totals.poolUsed), key: this.#key };
  }

  restore({ parts, treePool, key }: Snapshot): void {
    for (const [i, bytes] of parts.entries()) this.#variables[i].set(bytes);
    this.memory.treePool.set(treePool);
    this.#key = key;
  }

  routes(): Routes {
    const { grid, netNames } = this.#capacity;
    const origin = this.#netOrigin;
    const firstPiece = new Int32Array(netNames.length).fill(-1);
    for (let net = origin.length - 1; net >= 0; net--) firstPiece[origin[net]] = net;
    const ends = this.memory.segmentEnds;
    const segmentStart = new Int32Array(firstPiece.length + 1);
    const from = new IntList(8 * origin.length);
    const to = new IntList(8 * origin.length);
    for (let net = 0; net < firstPiece.length; net++) {
      for (let piece = firstPiece[net]; piece >= 0 && origin[piece] === net; piece++) {
        for (let i = 0, count = this.kernel.readRoute(piece); i < count; i++) {
          from.push(unpackNode(grid, ends[2 * i]));
          to.push(unpackNode(grid, ends[2 * i + 1]));
        }
      }
      segmentStart[net + 1] = from.length;
    }
    return { segmentStart, from: from.items.slice(), to: to.items.slice() };
  }

  close(): Promise<void> {
    return this.#threads.close();
  }

  /** Reports progress, and lets timers and signals through. */
  yieldToEventLoop(): Promise<void> {
    return this.run.yieldToEventLoop({ length: this.length, overflow: this.overflow, moved: this.moved });
  }
}

function routeInputs({ rows, columns, layers, layerDirection }: Grid, nets: PackedNets) {
  const nodes = rows * columns * layers;
  const netCount = nets.netOrigin.length;
  const watchRoom = Math.min(nodes, 2 ** 22);
  // A tree that outgrows its slot takes a larger one, and the old one is not used again. A way round an obstacle may
  // be many times as long as the first route.
  const poolRoom = 5 * (2 * nets.nodeBound + nets.pinNode.length + 12 * netCount) + 2 ** 22;
  return {
    rows,
    columns,
    layers,
    layerIsVertical: layerDirection,
    headroom: nodes,
    historyCost: nodes,
    watchList: watchRoom,
    watchRoom,
    netPinStart: nets.pinStart,
    pinNode: nets.pinNode,
    netEpoch: netCount,
    netUnsettled: netCount,
    netCrowded: netCount,
    netSlot: netCount,
    netRoom: netCount,
    treePool: poolRoom,
    poolRoom,
    visitList: netCount,
    outboxes: MOST_TASKS * OUTBOX_BYTES,
    outboxWords: MOST_TASKS * 16,
    segmentEnds: 2 * MAX_TREE_NODES,
  } satisfies Partial<NodesKernel["inputs"]>;
}
