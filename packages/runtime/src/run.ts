import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Progress, RunOptions } from "@cellroute/db";
import { assertOption } from "./assert-option.js";
import { wantsExactThreads } from "./test-switches.js";

/** The longest that a run keeps the event loop waiting, once it is under way. */
const YIELD_MS = 25;
const MOST_THREADS = 64;
/** How long a run may go on after its signal, to make its state legal. */
const GRACE_SECONDS = 1.5;

/** A run that is over by then has had nothing to lose. */
const FIRST_CHECKPOINT_SECONDS = 3;
/** In milliseconds. */
const LONGEST_TIMER = 2 ** 31;

/** The figures of the working state, for a report of progress. */
export type RunState = Pick<Progress, "length" | "overflow" | "moved">;

/** What any engine's options have in common. */
export interface RunSettings extends Omit<RunOptions, "start"> {
  /** Checkpoints fall due only if there is one. The engine calls it, since only that knows what a result is. */
  readonly onCheckpoint?: (result: never) => unknown;
  /** @defaultValue 20 */
  readonly checkpointSeconds?: number;
}

export interface ChildRun {
  /** The share of the time that is left now, if the run is timed. */
  readonly timeShare: number;
  /** The share of the whole run that is done when the child ends. */
  readonly to: number;
  /** Reported in place of the child's own stages. */
  readonly stage?: string;
}

/**
 * One run of an engine: its checked options, and the owner of its time, signal, progress and checkpoints.
 *
 * @example
 * const run = new Run(options);
 * for (let pass = 0; pass < passes && !run.isOver(); pass++) {
 *   search.improve();
 *   run.fraction = (pass + 1) / passes;
 *   if (run.shouldYield) await run.yieldToEventLoop(search.state);
 * }
 * run.finish(search.state);
 */
export class Run {
  readonly seed: number;
  /** No more than there are cores: results do not depend on it, and more threads would only wait for each other. */
  readonly threads: number;
  readonly effort: number | undefined;
  readonly seconds: number | undefined;
  stage = "preparing";
  /** The share that is done of the current part of the work. A timed run goes by the clock instead. */
  fraction = 0;
  #part = { from: 0, to: 1 };
  #done = 0;
  readonly #options: RunSettings;
  readonly #start = performance.now();
  #lastYield = this.#start;
  /** From one checkpoint to the next. */
  readonly checkpointSeconds: number;
  #checkpointDue: number;
  #abortedAt: number | undefined;
  #state: RunState = { length: 0, overflow: 0, moved: 0 };

  constructor(options: RunSettings = {}) {
    const { seed = 1, threads = availableParallelism(), effort, seconds, checkpointSeconds = 20 } = options;
    assertOption(Number.isSafeInteger(seed), `the seed must be a whole number, not ${seed}`);
    assertOption(Number.isInteger(threads) && threads >= 1, `threads must be a whole number from 1 up, not ${threads}`);
    assertOption(
      effort === undefined || (Number.isInteger(effort) && effort >= 1 && effort <= 9),
      `the effort must be a whole number from 1 to 9, not ${effort}`,
    );
    assertOption(seconds === undefined || (Number.isFinite(seconds) && seconds >= 0), `seconds cannot be ${seconds}`);
    assertOption(effort === undefined || seconds === undefined, "give an effort or a time, not both");
    assertOption(checkpointSeconds >= 0, `checkpointSeconds cannot be ${checkpointSeconds}`);
    this.seed = seed;
    this.threads = Math.min(threads, wantsExactThreads() ? threads : availableParallelism(), MOST_THREADS);
    this.effort = effort;
    this.seconds = seconds;
    this.#options = options;
    this.checkpointSeconds = checkpointSeconds;
    this.#checkpointDue = Math.min(FIRST_CHECKPOINT_SECONDS, checkpointSeconds);
  }

  /** In seconds. */
  get elapsed(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Infinite if the run is not timed. */
  get secondsLeft(): number {
    return Math.max(0, (this.seconds ?? Number.POSITIVE_INFINITY) - this.elapsed);
  }

  get aborted(): boolean {
    if (this.#options.signal?.aborted) this.#abortedAt ??= this.elapsed;
    return this.#abortedAt !== undefined;
  }

  /** Whether fewer than `reserve` seconds are left of the run's time, or of its grace after an abort. */
  hasLessThan(reserve: number): boolean {
    const graceEnd = this.aborted ? (this.#abortedAt ?? 0) + GRACE_SECONDS : Number.POSITIVE_INFINITY;
    return this.elapsed + reserve >= (this.seconds ?? Number.POSITIVE_INFINITY) || this.elapsed >= graceEnd;
  }

  /** Whether to stop improving: after an abort, or with only `reserve` seconds left to finish in. */
  isOver(reserve = 0): boolean {
    return this.aborted || this.hasLessThan(reserve);
  }

  /** A test for whether this share has gone of the time that is left now, less `reserve`. It never passes if untimed. */
  deadline(share: number, reserve = 0): () => boolean {
    const end = this.elapsed + share * (this.secondsLeft - reserve);
    return () => this.elapsed >= end;
  }

  /**
   * A signal that aborts with the run's own, or when its time is up: for work at a fixed effort that may be cut short.
   */
  signalAtEnd(): AbortSignal {
    const left = Math.ceil(1000 * this.secondsLeft);
    // Node collects an `AbortSignal.timeout` that only `AbortSignal.any` holds, and it then never fires.
    const timeUp = new AbortController();
    if (left < LONGEST_TIMER) setTimeout(() => timeUp.abort(), left).unref();
    return AbortSignal.any([timeUp.signal].concat(this.#options.signal ?? []));
  }

  /**
   * Whether the run would be over before an engine is loaded, which takes a few times as long as checking its input
   * did.
   */
  get endsBeforeLoading(): boolean {
    return this.isOver(4 * this.elapsed);
  }

  get shouldYield(): boolean {
    return performance.now() - this.#lastYield >= YIELD_MS;
  }

  /** Begins a part of the work, at whose end this share of the whole is done. Without any, the whole is one part. */
  beginPart(to: number): void {
    this.#part = { from: this.done, to };
    this.fraction = 0;
  }

  /** The share of the whole that is done. It never falls. */
  get done(): number {
    const { from, to } = this.#part;
    const share = this.seconds ? this.elapsed / this.seconds : from + this.fraction * (to - from);
    this.#done = Math.min(1, Math.max(this.#done, share));
    return this.#done;
  }

  /** Begins a part of the work that another engine does, and returns the options to give it. Its progress counts here. */
  child({ timeShare, to, stage }: ChildRun): Omit<RunOptions, "start"> {
    const { threads, signal, onProgress } = this.#options;
    this.beginPart(to);
    const relay = (progress: Progress) => {
      this.fraction = progress.fraction;
      this.stage = stage ?? (progress.stage === "done" ? this.stage : progress.stage);
      this.#report(progress);
    };
    const seconds = this.seconds && timeShare * this.secondsLeft;
    return { seed: this.seed, threads, effort: this.effort, signal, seconds, onProgress: onProgress && relay };
  }

  /** Reports progress, and lets timers and signals fire. */
  async yieldToEventLoop(state: RunState): Promise<void> {
    this.#report(state);
    await setImmediate();
    this.#lastYield = performance.now();
  }

  /**
   * Calls `take` if a checkpoint is due. It should leave the engine's state as it was, so that results still repeat.
   * With `backOff`, the next is not due until as long again as this one took: for a loop that asks after every small step.
   */
  async checkpointIfDue(take: () => Promise<void>, { backOff = false } = {}): Promise<void> {
    const began = this.elapsed;
    // Near the end, the final result comes soon enough.
    if (!this.#options.onCheckpoint || began < this.#checkpointDue || this.isOver(this.checkpointSeconds / 4)) return;
    await take();
    this.#checkpointDue = Math.max(began + this.checkpointSeconds, backOff ? 2 * this.elapsed - began : 0);
  }

  /** The last report, on the result that the run returns: by default, the state that was last reported. */
  finish({ length, overflow, moved }: RunState = this.#state): void {
    this.#options.onProgress?.({ stage: "done", fraction: 1, length, overflow, moved });
  }

  #report({ length, overflow, moved }: RunState): void {
    this.#state = { length, overflow, moved };
    this.#options.onProgress?.({ stage: this.stage, fraction: this.done, length, overflow, moved });
  }
}
