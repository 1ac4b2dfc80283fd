import type { Run } from "@cellroute/runtime";
import type { Objective } from "../options.js";
import type { RoundTerms, TileAnnealer } from "./tile-annealer.js";

export interface Cooling {
  /** What it costs to stretch the average net by the side of the average cell. Temperatures and prices are in these. */
  readonly unit: number;
  readonly cells: number;
  readonly objective: Objective;
  readonly isMoveLimited: boolean;
  report(): Promise<void>;
}

/** By effort. */
const ROUNDS = [3, 6, 12, 24, 40, 64, 128, 320, 800];
const TRIES_PER_ROUND = 16;
/** Every pin of a Steiner tree holds its cell, where only the outermost do in HPWL. */
const HEAT = { hpwl: 1, steiner: 1.5 };
const LAST_TEMPERATURE = 0.04;
/** Where only so many cells may move, the price falls slowly, so that the moves go to those that gain most. */
const LEAVING_PRICE = { first: 40, last: 0.02 };

const defaultEffort = (cells: number) => (cells <= 5000 ? 7 : cells <= 50_000 ? 5 : cells <= 300_000 ? 4 : 3);

/** A longer run can afford to undo more of what it was given. */
const firstTemperature = (rounds: number) => Math.min(0.9, 0.13 * rounds ** (1 / 3));

/** Scatters the bits of a seed and a round's number. */
function keyOf(seed: number, round: number): number {
  const bits = Math.imul(Math.imul(seed ^ (seed / 2 ** 32), 0x85ebca6b) + round, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
}

/** Runs a greedy round, cools from a low temperature, and ends with a greedy round, also when it is stopped early. */
export async function cool(annealer: TileAnnealer, run: Run, cooling: Cooling): Promise<void> {
  const { unit, isMoveLimited } = cooling;
  let round = 0;
  const runRound = async (progress: number, temperature: number) => {
    const price = isMoveLimited ? LEAVING_PRICE.first * (LEAVING_PRICE.last / LEAVING_PRICE.first) ** progress : 0;
    const terms: RoundTerms = {
      temperature: unit * (isMoveLimited ? Math.min(temperature, price / 8) : temperature),
      leavingPrice: unit * price,
      triesPerCell: TRIES_PER_ROUND,
    };
    await annealer.runRound(keyOf(run.seed, round++), terms);
    run.fraction = progress;
    if (run.shouldYield) await cooling.report();
  };

  const began = run.elapsed;
  await runRound(0, 0);
  const roundSeconds = () => (run.elapsed - began) / round;
  const planned = ROUNDS[(run.effort ?? defaultEffort(cooling.cells)) - 1];
  while (!run.aborted) {
    // A timed run plans anew by its pace so far.
    const rounds = run.seconds === undefined ? planned : (run.seconds - began) / roundSeconds() - 0.5;
    if (round + 2 > rounds) break;
    const progress = round / (rounds - 2);
    await runRound(
      progress,
      LAST_TEMPERATURE + (HEAT[cooling.objective] * firstTemperature(rounds) - LAST_TEMPERATURE) * (1 - progress),
    );
  }
  if (!run.hasLessThan(roundSeconds())) await runRound(1, 0);
}
