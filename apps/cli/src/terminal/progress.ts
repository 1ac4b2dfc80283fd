import type { Progress } from "@cellroute/db";
import { formatClock, formatNumber } from "./text.js";

const SECONDS_BETWEEN_LINES = 5;
const BAR_WIDTH = 20;
/** Before this share of the run is done, its pace says little about the rest. */
const LEAST_FRACTION_FOR_ESTIMATE = 0.02;

/** Work that is no engine's has no length or overflow to show. */
type Shown = Pick<Progress, "stage" | "fraction"> & Partial<Progress>;

export interface ProgressDisplay {
  update(progress: Shown): void;
  close(): void;
}

/** Words for a report, with the time left known from `deadline`, or else guessed from the pace so far. */
function describer(deadline: number | undefined) {
  const began = process.uptime();
  const secondsLeft = (fraction: number) => {
    if (deadline !== undefined) return Math.max(0, deadline - process.uptime());
    return fraction < LEAST_FRACTION_FOR_ESTIMATE ? undefined : (process.uptime() - began) * (1 / fraction - 1);
  };
  return ({ stage, fraction, length = 0, overflow = 0 }: Shown) => {
    const left = secondsLeft(fraction);
    return [
      `${Math.floor(100 * fraction)}%`.padStart(4),
      length > 0 && `length ${formatNumber(Math.round(length))}`,
      left !== undefined && `${formatClock(left)} left`,
      stage,
      overflow > 0 && `overflow ${formatNumber(overflow)}`,
    ]
      .filter(Boolean)
      .join("  ");
  };
}

function plainLines(describe: (progress: Shown) => string): ProgressDisplay {
  let nextLineAt = 0;
  return {
    update(progress) {
      if (process.uptime() < nextLineAt) return;
      nextLineAt = process.uptime() + SECONDS_BETWEEN_LINES;
      process.stderr.write(`${describe(progress)}\n`);
    },
    close() {},
  };
}

async function bar(describe: (progress: Shown) => string): Promise<ProgressDisplay> {
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  // The cursor and line wrapping are left alone, so that even `kill -9` leaves the terminal as it was.
  const options = { hideCursor: false, linewrap: true, gracefulExit: false, clearOnComplete: true };
  const display = new SingleBar({ ...options, format: "{bar} {words}", barsize: BAR_WIDTH }, Presets.shades_classic);
  display.start(1, 0, { words: "starting" });
  return {
    update: (progress) => display.update(progress.fraction, { words: describe(progress) }),
    close: () => display.stop(),
  };
}

/**
 * Shows progress on stderr: a bar on a terminal, and a line every few seconds elsewhere.
 * @param deadline When the run ends, in seconds from the start of the process, if that is known.
 */
export async function showProgress(deadline: number | undefined): Promise<ProgressDisplay> {
  const describe = describer(deadline);
  return process.stderr.isTTY && process.env.TERM !== "dumb" ? bar(describe) : plainLines(describe);
}
