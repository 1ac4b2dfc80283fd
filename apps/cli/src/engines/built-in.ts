import type { Engines, LayoutDesign, Mover, Router, Routes, TrackDesign } from "@cellroute/db";
import type { AtlasOptions, LayoutMoveOptions, LayoutResult } from "@cellroute/mover";
import type { RoutabilityPlacer } from "@cellroute/placer";
import type { TrackOptions } from "@cellroute/router";
import { Option } from "commander";

/** The interfaces of {@link Engines}, with the further options that ours take, and the further figures that they give. */
export interface Loaded extends Engines {
  readonly trackRouter: Router<TrackDesign, Routes, TrackOptions>;
  readonly layoutMover: Mover<LayoutDesign, LayoutResult, LayoutMoveOptions>;
  readonly placer: RoutabilityPlacer;
}

export const ROLES = ["router", "method", "placer"] as const;
export type Role = (typeof ROLES)[number];

export interface EngineChoice extends Partial<Record<Role, string>> {
  readonly without?: AtlasOptions;
  readonly auction?: boolean;
  readonly engine?: string;
  readonly routability?: string;
  readonly padding?: number;
  readonly resume?: string;
}

/** The flag that chooses each kind of engine, and the designs that it is for. */
export const KINDS: Readonly<Record<keyof Engines, { role: Role; designs: string }>> = {
  gridRouter: { role: "router", designs: "an ICCAD case" },
  trackRouter: { role: "router", designs: "LEF/DEF, or an ISPD 2008 or Labyrinth case" },
  gridMover: { role: "method", designs: "an ICCAD case" },
  layoutMover: { role: "method", designs: "LEF/DEF" },
  placer: { role: "placer", designs: "a layout" },
};

const movers = () => import("@cellroute/mover");
const placers = () => import("@cellroute/placer");
const routers = () => import("@cellroute/router");

/** By name, the default first. An engine is imported only when it is to run. */
export const BUILT_IN: {
  readonly [Kind in keyof Engines]: Record<string, (flags: EngineChoice) => Promise<Loaded[Kind]>>;
} = {
  gridRouter: { field: async () => (await routers()).fieldRouter },
  trackRouter: { track: async () => (await routers()).trackRouter },
  gridMover: {
    anneal: async () => (await movers()).fieldAnnealer,
    atlas: async ({ without }) => (await movers()).createAtlas(without),
  },
  layoutMover: {
    anneal: async ({ resume }) => {
      const { layoutAnnealer } = await movers();
      // A warm-up would undo much of what the run that is resumed has gained.
      const warmUp = resume === undefined ? (await placers()).detailedPlacer : undefined;
      return {
        ...layoutAnnealer,
        optimize: (design, options) => layoutAnnealer.optimize(design, { ...options, warmUp }),
      };
    },
    overflow: async () => (await movers()).overflowSwapper,
  },
  placer: { routability: async () => (await placers()).routabilityPlacer },
};

export function builtInNames(role: Role): string[] {
  const kinds = (Object.keys(KINDS) as (keyof Engines)[]).filter((kind) => KINDS[kind].role === role);
  return [...new Set(kinds.flatMap((kind) => Object.keys(BUILT_IN[kind])))];
}

export const engineFlag = (role: Role, purpose: string) =>
  new Option(`--${role} <name>`, `${purpose}: ${builtInNames(role).join(", ")}, or an npm package or a path`);
