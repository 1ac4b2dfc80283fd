import type { Engines } from "@cellroute/db";
import type { Report } from "../terminal/report.js";
import { usageError } from "../usage-error.js";
import { BUILT_IN, builtInNames, type EngineChoice, KINDS, type Loaded } from "./built-in.js";

export type { Loaded };

/** These tune our engines, and are no part of the interfaces. */
const BUILT_IN_FLAGS = ["auction", "engine", "routability", "padding"] as const;

/** The engine that `--router`, `--method` or `--placer` names: one of ours, a package, or a path. */
export async function loadEngine<Kind extends keyof Engines>(
  kind: Kind,
  flags: EngineChoice,
  report: Report,
): Promise<Loaded[Kind]> {
  const { role, designs } = KINDS[kind];
  const ours = Object.keys(BUILT_IN[kind]);
  const name = flags[role] ?? ours[0];
  if (ours.includes(name)) return BUILT_IN[kind][name](flags);
  if (builtInNames(role).includes(name))
    throw usageError(`--${role} ${name} does not take ${designs}: use ${ours.join(" or ")}`);

  const stray = BUILT_IN_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray) throw usageError(`--${stray} goes with --${role} ${ours[0]}, not with ${name}`);
  const engine = await (await import("./plug-in.js")).plugIn(kind, name, report);
  report.open({ fields: { [role]: engine.name }, summary: [[role, `${engine.name}, from ${name}`]] });
  return engine;
}
