import { on } from "node:events";
import { Worker } from "node:worker_threads";
import type { CellrouteError, Fault, GridOptions, Progress } from "@cellroute/db";
import { CONTRACTS, type Contract, copyData } from "@cellroute/db/contracts";
import type { Assignment, FromEngine, ToEngine } from "./messages.js";
import { reasonOf } from "./thrown.js";
import { TimeKeeper } from "./time-keeper.js";

/** Of the three kinds of design. What a reader keeps beside these is its own. */
const DESIGN_FIELDS = [
  "netlist",
  "names",
  "layout",
  "technology",
  "initial",
  "grid",
  "rules",
  "gcells",
  "access",
  "netWeight",
];

/** Where the thread's failures, warnings and printed text go. A reason follows the engine's name. */
export interface EngineHost {
  failure(reason: string): CellrouteError;
  warnOfOverrun(reason: string): void;
  print(chunk: string | Uint8Array): void;
}

interface Options {
  readonly seconds?: number;
  readonly grid?: GridOptions;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onCheckpoint?: (result: unknown) => void | Promise<void>;
}

function describeFaults([first, ...others]: readonly Fault[]): string {
  const more = others.length > 0 ? `, and ${others.length.toLocaleString("en-US")} more` : "";
  return `${first.kind}: ${first.message}${more}`;
}

/**
 * A plug-in engine, for one run, in a thread of its own. The judges stay in this one, with the design as it was read,
 * and neither a result nor a checkpoint gets past them with a fault of the engine's making.
 */
export class EngineThread {
  private readonly worker: Worker;
  private readonly exitCode: Promise<number>;
  private readonly inbox: AsyncIterator<FromEngine[]>;
  private readonly contract: Contract<object, object, unknown>;
  /** Why the thread was ended from here. */
  private overrun?: string;

  constructor(
    assignment: Assignment,
    private readonly host: EngineHost,
  ) {
    this.contract = CONTRACTS[assignment.kind] as Contract<object, object, unknown>;
    // The build puts all of its files side by side.
    this.worker = new Worker(new URL("./engine-worker.js", import.meta.url), { workerData: assignment });
    this.exitCode = new Promise((resolve) => this.worker.on("exit", resolve));
    this.inbox = on(this.worker, "message", { close: ["exit"] });
  }

  /** The engine's own name, once it is loaded. */
  async name(): Promise<string> {
    const message = await this.next();
    return message.type === "loaded" ? message.name : this.name();
  }

  async run(design: object, { signal, onProgress, onCheckpoint, ...options }: Options): Promise<unknown> {
    const fields = Object.entries(design).filter(([field]) => DESIGN_FIELDS.includes(field));
    // A plug-in may know the layer adjustment only by its earlier name.
    const grid = options.grid && { grid: { ...options.grid, reserve: options.grid.layerAdjustment } };
    // A column in shared memory would otherwise be shared with the engine too.
    const lent = copyData({ design: Object.fromEntries(fields), options: { ...options, ...grid } });
    const wants = { wantsProgress: Boolean(onProgress), wantsCheckpoints: Boolean(onCheckpoint) };
    this.tell({ type: "run", ...lent, ...wants, isStopped: Boolean(signal?.aborted) });
    const clock = new TimeKeeper({
      seconds: options.seconds,
      signal,
      onStop: () => this.tell({ type: "stop" }),
      onOverrun: (reason) => {
        this.overrun = reason;
        this.close();
      },
    });
    try {
      for (;;) {
        const message = await this.next();
        if (message.type === "progress") onProgress?.(message.progress);
        if (!("value" in message)) continue;
        const late = message.type === "result" && clock.lateness;
        if (late) this.host.warnOfOverrun(`ran ${late.toFixed(1)} s past its share of --time`);
        const faults = this.contract.faults(message.value, design, options);
        if (faults.length > 0) throw this.host.failure(`gave an illegal ${message.type}: ${describeFaults(faults)}`);
        if (message.type === "result") return message.value;
        await onCheckpoint?.(message.value);
        this.tell({ type: "saved" });
      }
    } finally {
      clock.close();
      this.close();
    }
  }

  /** Ends the thread, whether or not the engine has run. */
  close(): void {
    void this.worker.terminate();
  }

  private tell(message: ToEngine): void {
    this.worker.postMessage(message);
  }

  private async next(): Promise<FromEngine> {
    // The worker's own error, such as running out of memory, comes as a rejection.
    const { done, value } = await this.inbox.next().catch((error) => {
      throw this.host.failure(`failed: ${reasonOf(error)}`);
    });
    if (done) throw this.host.failure(this.overrun ?? `failed: it called process.exit(${await this.exitCode})`);
    const message: FromEngine = value[0];
    if (message.type === "failed") throw this.host.failure(message.reason);
    if (message.type === "printed") this.host.print(message.chunk);
    return message;
  }
}
