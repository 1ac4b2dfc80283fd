// The first route of every net: 3D patterns over its Steiner tree, with the short nets first. They keep the low
// layers, where a climb would cost more than their wire, and the long ones go over them.
import { Direction, edgeLoadOf, type Routes, type TrackDesign } from "@cellroute/db";
import { packNode, unpackNode } from "../engine/nodes.js";
import { IntList } from "../prepare/int-list.js";
import { orderByPlace } from "../prepare/locality.js";
import { type PackedNets, Packer } from "../prepare/packer.js";
import { type Detours, type PatternCosts, PatternPlanner } from "../search/pattern-planner.js";
import type { PinWindows } from "./pin-windows.js";
import { congestionCost } from "./spreading.js";
import type { TrackModel } from "./track-model.js";

/** In steps: what an edge with no room costs, and one that never had any. */
const FULL_PENALTY = 4;
const BLOCKED_PENALTY = 16;

const noRoutes = ({ netWeight }: TrackDesign): Routes => ({
  segmentStart: new Int32Array(netWeight.length + 1),
  from: new Int32Array(),
  to: new Int32Array(),
});

/** The room on every edge, as patterns see it. A via takes a fraction of a track. */
export class PatternRoom implements PatternCosts {
  readonly #model: TrackModel;
  readonly #room: Float32Array;
  readonly #pinLoad: Float32Array;
  readonly #stackCost: Float64Array;

  constructor(model: TrackModel) {
    const { viaLength, spreading } = model.design.rules;
    this.#model = model;
    this.#room = new Float32Array(model.tracks);
    this.#pinLoad = spreading ? edgeLoadOf(model.design, noRoutes(model.design)) : new Float32Array();
    // A stack's first node is paid for too, which is the same for every pattern of a tree.
    this.#stackCost = viaLength.map((_, layer) => viaLength[Math.max(0, layer - 1)] + model.stepLength / 256);
  }

  stack(_node: number, layer: number): number {
    return this.#stackCost[layer];
  }

  run(low: number, high: number, stride: number, layer: number): number {
    const { design, tracks, costs, stepLength } = this.#model;
    if (layer > design.rules.highestLayer) return Number.POSITIVE_INFINITY;
    const room = this.#room;
    const { spreading } = design.rules;
    let penalty = 0;
    for (let node = low; node < high; node += stride) {
      // The slope breaks ties in favour of the emptier way.
      penalty += room[node] > 0 ? 0.05 / (1 + room[node]) : tracks[node] > 0 ? FULL_PENALTY : BLOCKED_PENALTY;
      if (spreading && tracks[node] > 0) {
        penalty += congestionCost(
          spreading,
          layer,
          (tracks[node] - room[node] + 0.5 + this.#pinLoad[node]) / tracks[node],
        );
      }
    }
    return (costs[layer] * (high - low)) / stride + penalty * stepLength;
  }

  take(net: number, ends: readonly number[]): void {
    const { grid, rules } = this.#model.design;
    const { layers, columns, layerDirection } = grid;
    const room = this.#room;
    const strideOn = (layer: number) => (layerDirection[layer] === Direction.Vertical ? columns * layers : layers);
    for (let i = 0; i < ends.length; i += 2) {
      const low = Math.min(ends[i], ends[i + 1]);
      const high = Math.max(ends[i], ends[i + 1]);
      const layer = low % layers;
      if (high - low >= layers) {
        const tracks = this.#model.wireTracks[rules.netRule[net] * layers + layer];
        for (let node = low, stride = strideOn(layer); node < high; node += stride) room[node] -= tracks;
        continue;
      }
      for (let node = low; node <= high && low < high; node++) {
        const perTrack = rules.viasPerTrack[node % layers];
        if (perTrack === 0) continue;
        const share = (node === low || node === high ? 1 : 2) / perTrack;
        const before = node - strideOn(node % layers);
        room[node] -= share;
        if (before >= 0) room[before] -= share;
      }
    }
  }
}

/** `yieldToEventLoop` is awaited every few thousand nets. */
export async function firstRoutes(
  model: TrackModel,
  windows: PinWindows,
  detours: ReadonlyMap<number, Detours>,
  yieldToEventLoop: () => Promise<void>,
): Promise<PackedNets> {
  const { grid, rules, names } = model.design;
  const { start, node, span } = windows;
  const room = new PatternRoom(model);
  const planner = new PatternPlanner(grid, room);
  const byPlace = orderByPlace(span.length, (net) => node[start[net]] ?? 0).filter(
    (net) => start[net + 1] > start[net],
  );
  // Within a class of lengths the nets stay in their order by place, which suits the cache.
  const classOf = (net: number) => 32 - Math.clz32(span[net]);
  const byLength = Array.from(byPlace).sort((a, b) => classOf(a) - classOf(b));
  const ends = new IntList(8 * node.length);
  const endRange = new Int32Array(2 * span.length);
  const pins: number[] = [];
  for (const [done, net] of byLength.entries()) {
    if (done % 4096 === 0) await yieldToEventLoop();
    pins.length = 0;
    for (let pin = start[net]; pin < start[net + 1]; pin++) pins.push(unpackNode(grid, node[pin]));
    planner.plan(pins, rules.lowestLayer, detours.get(net));
    room.take(net, planner.ends);
    endRange[2 * net] = ends.length;
    for (let i = 0; i < planner.ends.length; i += 2) {
      if (planner.ends[i] === planner.ends[i + 1]) continue;
      ends.push(packNode(grid, planner.ends[i]));
      ends.push(packNode(grid, planner.ends[i + 1]));
    }
    endRange[2 * net + 1] = ends.length;
  }

  const packer = new Packer(grid, names.nets, ends.length);
  const { items } = ends;
  for (const id of byPlace) {
    pins.length = 0;
    for (let pin = start[id]; pin < start[id + 1]; pin++) pins.push(node[pin]);
    packer.addNet(
      { id, minLayer: rules.lowestLayer, pins, firstPin: start[id] },
      items.subarray(endRange[2 * id], endRange[2 * id + 1]),
    );
  }
  return packer.result();
}
