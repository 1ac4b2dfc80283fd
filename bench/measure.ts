// Each section runs in a process of its own, so that a crash or a hang ends that section alone, and so that no
// section's heap or compiled code bears on the next one's times.
import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { sharedPath } from "@cellroute/test-support/shared-data";
import type { Measurement } from "./page.js";
import type { Section } from "./section.js";

/** A section that takes this many times its expected time, and the least here, is taken to hang. */
const TIME_LIMIT = { factor: 4, leastSeconds: 300 };

function absenceOf(need: string): string | undefined {
  if (need.startsWith("$")) {
    const path = process.env[need.slice(1)];
    const isThere = path && existsSync(resolve(process.env.INIT_CWD ?? ".", path));
    return isThere
      ? undefined
      : `\`${need.slice(1)}\` ${path ? "names no file" : "is not set to the path of the program"}`;
  }
  if (isAbsolute(need)) return existsSync(need) ? undefined : `${basename(need)} is not installed`;
  return existsSync(sharedPath(need)) ? undefined : `\`CELLROUTE_SHARED\` has no \`${need}\``;
}

/** Resolves with the blocks so far, however the section ends. */
export async function measure(section: Section, isSmoke: boolean, interrupt: AbortSignal): Promise<Measurement> {
  const absent = section.needs.flatMap((need) => absenceOf(need) ?? []);
  if (absent.length > 0) return { blocks: [], problem: absent.join(", and ") };

  const scratch = await mkdtemp(join(tmpdir(), "cellroute-bench-"));
  const child = fork(new URL("section-process.ts", import.meta.url), [section.name, String(isSmoke)], {
    // In a process group of its own, the command that it is waiting for can be ended with it.
    detached: true,
    env: { ...process.env, TMPDIR: scratch },
  });
  const blocks: string[] = [];
  child.on("message", (block) => blocks.push(String(block)));

  let problem = "the run failed";
  const stop = () => child.pid !== undefined && child.exitCode === null && process.kill(-child.pid, "SIGKILL");
  const limit = Math.max(TIME_LIMIT.leastSeconds, TIME_LIMIT.factor * section.seconds);
  const timer = setTimeout(() => {
    problem = `the run was stopped after ${limit} s`;
    stop();
  }, 1000 * limit);
  interrupt.addEventListener("abort", stop);
  const [status] = await once(child, "close");
  interrupt.removeEventListener("abort", stop);
  clearTimeout(timer);
  await rm(scratch, { recursive: true, force: true });
  return status === 0 ? { blocks } : { blocks, problem };
}
