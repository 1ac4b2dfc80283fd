import { CellrouteError, Direction, LIMITS, type TrackDesign } from "@cellroute/db";
import { positiveMedian } from "../prepare/cost-table.js";

/** A design in the terms that the searches use: gcells of one size, and capacity in wires of the default rule. */
export interface TrackModel {
  readonly design: TrackDesign;
  /** The length of a typical step. */
  readonly stepLength: number;
  /** What a step along each layer weighs, and then a via up from each. */
  readonly weights: Float64Array;
  /** What each of those costs a search. */
  readonly costs: Float64Array;
  /** By node. */
  readonly tracks: Int32Array;
  /** By rule and layer. A wider wire is rounded up to whole tracks. */
  readonly wireTracks: Int32Array;
}

const typicalGap = (edges: Int32Array) =>
  positiveMedian(Float64Array.from(edges.subarray(1), (edge, i) => edge - edges[i]));

/** A detailed router gives each pin vias of its own up to the lowest layer, so no route saves any by sharing them. */
function costFactor({ spreading, lowestLayer }: TrackDesign["rules"], kind: number, layers: number): number {
  if (!spreading) return 1;
  return kind < layers ? spreading.layerCost[kind] : Number(kind - layers >= lowestLayer);
}

export function trackModel(design: TrackDesign): TrackModel {
  checkTrackDesign(design);
  const { grid, gcells, rules } = design;
  const { layers } = grid;
  const gaps = [typicalGap(gcells.xEdges), typicalGap(gcells.yEdges)];
  const steps = grid.layerWeight.map((weight, layer) => weight * gaps[grid.layerDirection[layer]]);
  const unit = rules.wireTracks.subarray(0, layers);
  const { tracks } = grid.capacity;
  const weights = Float64Array.of(...steps, ...rules.viaLength);
  return {
    design,
    stepLength: positiveMedian(steps),
    weights,
    costs: weights.map((weight, kind) => weight * costFactor(rules, kind, layers)),
    tracks: unit.every((amount) => amount === 1) ? tracks : tracks.map((amount, node) => amount / unit[node % layers]),
    wireTracks: rules.wireTracks.map((amount, i) => Math.ceil(amount / unit[i % layers])),
  };
}

/** The kernel checks no index, so what it is given has to be in range. */
function checkTrackDesign({ grid, gcells, names, access, netWeight, rules }: TrackDesign): void {
  const { rows, columns, layers, layerDirection, capacity } = grid;
  const { lowestLayer, highestLayer, wireTracks } = rules;
  const check = (holds: boolean, what: string) => {
    if (!holds) throw new CellrouteError("malformed-input", `the design cannot be routed: ${what}`);
  };
  const isStart = (start: Int32Array, items: number) =>
    start[0] === 0 && start.at(-1) === items && start.every((value, i) => i === 0 || value >= start[i - 1]);
  const isWithin = (size: number, most: number) => Number.isInteger(size) && size >= 1 && size <= most;
  check(
    isWithin(rows, LIMITS.rows) && isWithin(columns, LIMITS.columns) && isWithin(layers, LIMITS.layers),
    "its grid is out of range",
  );
  check(
    capacity.tracks.length === rows * columns * layers && !capacity.tracks.some((n) => n < 0),
    "its tracks do not fit its grid",
  );
  check(gcells.xEdges.length === columns + 1 && gcells.yEdges.length === rows + 1, "its gcells do not fit its grid");
  const byLayer = [layerDirection, grid.layerWeight, rules.viaLength, rules.viasPerTrack];
  check(
    byLayer.every(({ length }) => length === layers),
    "its rules do not fit its layers",
  );
  if (rules.spreading) {
    const { layerCost, fullCost, pinTracks } = rules.spreading;
    for (const amounts of [layerCost, fullCost, pinTracks]) {
      check(amounts.length === layers, "its spreading does not fit its layers");
      check(
        amounts.every((amount) => amount >= 0 && amount <= LIMITS.weight),
        "its spreading is out of range",
      );
    }
  }
  check(lowestLayer >= 0 && lowestLayer <= highestLayer && highestLayer < layers, "its range of layers is empty");
  const open = layerDirection.subarray(lowestLayer, highestLayer + 1);
  check(open.includes(Direction.Horizontal) && open.includes(Direction.Vertical), "its layers all run one way");
  const nets = names.nets.length;
  check(
    netWeight.length === nets && rules.netRule.length === nets && access.pinStart.length === nets + 1,
    "its nets differ in number",
  );
  check(
    netWeight.every((weight) => weight >= 0 && weight <= LIMITS.weight),
    "a net's weight is out of range",
  );
  check(wireTracks.length >= layers && wireTracks.every((amount) => amount >= 1), "a rule takes no tracks");
  check(
    rules.netRule.every((rule) => rule >= 0 && (rule + 1) * layers <= wireTracks.length),
    "a net has no rule",
  );
  check(
    isStart(access.pinStart, access.nodeStart.length - 1) && isStart(access.nodeStart, access.nodes.length),
    "its pins are out of order",
  );
  check(
    access.nodes.every((node) => node >= 0 && node < capacity.tracks.length),
    "a pin is off the grid",
  );
}
