// Where a detailed router can be expected to lay wire. Each run is shared among the lanes of gcells that it could take,
// by how near they are to its pins, how many tracks they have, and how full the other runs are expected to make them.
import { Direction, type TrackDesign } from "@cellroute/db";
import { gcellAt } from "@cellroute/db/internal";
import type { Tiling } from "./feature-map.js";
import type { Run } from "./wire-runs.js";

/**
 * In spans: how far a run strays from its pins' tracks on average. It does as far as they are taken, so `loaded`, and
 * `growth` for each root of its length, count by the load there.
 */
const STRAY = { least: 0.05, loaded: 1 / 2, growth: 1 / 3 };
/** Lanes further off than so many times that are not considered. */
const FURTHEST_STRAY = 4;
/** The share of runs that lie anywhere between their two points, as in a Z shape. The others are level with one. */
const BETWEEN_SHARE = 0.3;
/** How much a lane's load puts a run off. */
const CROWDING = 2;
const PASSES = 3;
/** Routers fill a direction's lowest layer first. So its tracks count in full, the next one's by half, and no others. */
const LAYER_WEIGHTS = [1, 0.5];
const LEAST_TRACKS = 0.5;

/** The gcells as one direction's wires see them: lanes side by side, each of so many steps. */
interface Lanes {
  readonly steps: number;
  readonly lanes: number;
  tileOf(lane: number, step: number): number;
}

function lanesOf({ rows, columns }: Tiling, direction: number): Lanes {
  return direction === Direction.Horizontal
    ? { steps: columns, lanes: rows, tileOf: (lane, step) => lane * columns + step }
    : { steps: rows, lanes: columns, tileOf: (lane, step) => step * columns + lane };
}

/** By lane and step: the mean of the tracks on the gcell's two borders. */
function lowTracksOf({ grid, rules }: TrackDesign, direction: number, { steps, lanes, tileOf }: Lanes): Float64Array {
  const tracks = new Float64Array(lanes * steps).fill(LEAST_TRACKS);
  const open = [...grid.layerDirection.keys()].slice(rules.lowestLayer, rules.highestLayer + 1);
  const low = open.filter((layer) => grid.layerDirection[layer] === direction).slice(0, LAYER_WEIGHTS.length);
  for (const [rank, layer] of low.entries()) {
    const weight = LAYER_WEIGHTS[rank] / rules.wireTracks[layer] / 2;
    const after = (lane: number, step: number) =>
      grid.capacity.tracks[tileOf(lane, Math.max(0, Math.min(step, steps - 2))) * grid.layers + layer];
    for (let lane = 0; lane < lanes; lane++) {
      for (let step = 0; step < steps; step++) {
        tracks[lane * steps + step] += weight * (after(lane, step - 1) + after(lane, step));
      }
    }
  }
  return tracks;
}

/** The chance that a run lies before `border`, on an empty die. It strays by Laplace's distribution. */
function chanceBefore(border: number, { low, high }: Run, stray: number): number {
  const pastLow = (border - low) / stray;
  const pastHigh = (border - high) / stray;
  const lowTail = Math.exp(-Math.abs(pastLow)) / 2;
  const highTail = high === low ? lowTail : Math.exp(-Math.abs(pastHigh)) / 2;
  const level = ((pastLow < 0 ? lowTail : 1 - lowTail) + (pastHigh < 0 ? highTail : 1 - highTail)) / 2;
  if (pastLow - pastHigh < 1e-6) return level;
  const between = (Math.max(0, pastLow) + lowTail - Math.max(0, pastHigh) - highTail) / (pastLow - pastHigh);
  return level + BETWEEN_SHARE * (between - level);
}

/** The length of the runs of one direction in each gcell, in database units. */
function spread(runs: readonly Run[], direction: number, design: TrackDesign, tiling: Tiling): Float64Array {
  const { span, xEdges, yEdges } = tiling;
  const [along, across] = direction === Direction.Horizontal ? [xEdges, yEdges] : [yEdges, xEdges];
  const layout = lanesOf(tiling, direction);
  const { steps, lanes, tileOf } = layout;
  const tracks = lowTracksOf(design, direction, layout);
  const logDensity = tracks.map((count, i) => {
    const lane = Math.floor(i / steps);
    return Math.log(count / ((across[lane + 1] - across[lane]) / span));
  });
  const wire = tiling.zeros();
  // By lane, and with one more item than it has steps: running sums of load and cost, and changes in the wires passing.
  const [loads, costs, through] = [0, 1, 2].map(() => new Float64Array(lanes * (steps + 1)));
  const odds = new Float64Array(lanes);

  const lay = (run: Run, portion: number) => {
    const { start, end, low, high } = run;
    const root = Math.sqrt((end - start) / span);
    const first = gcellAt(along, start);
    const last = gcellAt(along, end);
    const meanOf = (sums: Float64Array, lane: number) =>
      (sums[lane * (steps + 1) + last + 1] - sums[lane * (steps + 1) + first]) / (last - first + 1);
    const load = Math.min(1, meanOf(loads, gcellAt(across, (low + high) / 2)));
    const stray = (STRAY.least + load * (STRAY.loaded + STRAY.growth * root)) * span;
    const firstLane = gcellAt(across, low - FURTHEST_STRAY * stray);
    const lastLane = gcellAt(across, high + FURTHEST_STRAY * stray);
    let cheapest = Infinity;
    for (let lane = firstLane; lane <= lastLane; lane++) {
      // A longer run has more to gain from a good lane.
      odds[lane] = root * meanOf(costs, lane);
      cheapest = Math.min(cheapest, odds[lane]);
    }
    let total = 0;
    for (let lane = firstLane, before = chanceBefore(across[lane], run, stray); lane <= lastLane; lane++) {
      const after = chanceBefore(across[lane + 1], run, stray);
      odds[lane] = Math.max(Number.EPSILON, after - before) * Math.exp(cheapest - odds[lane]);
      total += odds[lane];
      before = after;
    }
    for (let lane = firstLane; lane <= lastLane; lane++) {
      const share = (portion * run.weight * odds[lane]) / total;
      through[lane * (steps + 1) + first] += share;
      through[lane * (steps + 1) + last + 1] -= share;
      wire[tileOf(lane, first)] -= share * Math.max(0, start - along[first]);
      wire[tileOf(lane, last)] -= share * Math.max(0, along[last + 1] - end);
    }
  };

  // Each pass answers the mean of those before it, which settles where answering the last alone would swing.
  for (let pass = 1; pass <= PASSES; pass++) {
    for (let lane = 0; lane < lanes; lane++) {
      for (let step = 0, i = lane * (steps + 1); step < steps; step++, i++) {
        const load = wire[tileOf(lane, step)] / (along[step + 1] - along[step]) / tracks[i - lane];
        loads[i + 1] = loads[i] + load;
        costs[i + 1] = costs[i] + CROWDING * load - logDensity[i - lane];
        wire[tileOf(lane, step)] *= 1 - 1 / pass;
      }
    }
    through.fill(0);
    for (const run of runs) lay(run, 1 / pass);
    for (let lane = 0; lane < lanes; lane++) {
      for (let step = 0, wires = 0; step < steps; step++) {
        const tile = tileOf(lane, step);
        wires += through[lane * (steps + 1) + step];
        wire[tile] = Math.max(0, wire[tile] + wires * (along[step + 1] - along[step]));
      }
    }
  }
  return wire;
}

/** By direction and gcell, in spans per square span. */
export function expectedWire(runs: readonly (readonly Run[])[], design: TrackDesign, tiling: Tiling): Float64Array[] {
  return runs.map((own, direction) => tiling.density(spread(own, direction, design, tiling), tiling.span));
}
