import { Direction, type TrackDesign } from "@cellroute/db";
import { type CapacityModel, toGridOrder } from "../engine/capacity.js";
import type { Engine } from "../engine/engine.js";
import { costTable, HIGHEST_COST } from "../prepare/cost-table.js";
import { ANCHOR, type PackedNets } from "../prepare/packer.js";
import type { PinWindows } from "./pin-windows.js";
import { type TrackModel, trackModel } from "./track-model.js";

/** Calls `visit` for each run of grid indices from which no edge leads on. */
function forEachDeadEnd(grid: TrackDesign["grid"], visit: (start: number, end: number) => void): void {
  const { rows, columns, layers, layerDirection } = grid;
  for (let line = 0; line < rows * layers; line++) {
    const end = (line + 1) * columns;
    if (layerDirection[line % layers] === Direction.Horizontal) visit(end - 1, end);
    else if (line >= (rows - 1) * layers) visit(end - columns, end);
  }
}

function edgeTracksOf({ design: { grid }, tracks }: TrackModel): Int32Array {
  const edgeTracks = toGridOrder(grid, tracks, new Int32Array(tracks.length));
  forEachDeadEnd(grid, (start, end) => edgeTracks.fill(0, start, end));
  return edgeTracks;
}

/** Gives an engine the capacities of another design on the same grid, and keeps its routes. */
export function adoptCapacities(engine: Engine, design: TrackDesign): void {
  const { columns, layers } = design.grid;
  const [edgeTracks, viaEnds] = [engine.memory.edgeTracks, engine.memory.edgeViaEnds];
  edgeTracksOf(trackModel(design)).forEach((tracks, index) => {
    if (tracks === edgeTracks[index]) return;
    const perTrack = design.rules.viasPerTrack[Math.floor(index / columns) % layers];
    const forVias = perTrack > 0 ? Math.floor(viaEnds[index] / perTrack) : 0;
    engine.kernel.addDemand(index, Math.max(0, edgeTracks[index] - forVias) - Math.max(0, tracks - forVias));
    edgeTracks[index] = tracks;
  });
  engine.kernel.repriceAll();
}

/** Does some work on an engine, and undoes it, with any capacities that it adopted. */
export async function onTrial<Result>(engine: Engine, work: () => Promise<Result>): Promise<Result> {
  // Capacities change too seldom to be in every snapshot.
  const [snapshot, edgeTracks] = [engine.snapshot(), engine.memory.edgeTracks.slice()];
  const { stage } = engine.run;
  const result = await work();
  engine.restore(snapshot);
  engine.memory.edgeTracks.set(edgeTracks);
  engine.run.stage = stage;
  return result;
}

function spreadingInputs({ spreading, lowestLayer }: TrackDesign["rules"], edges: number) {
  return {
    isSpreading: Number(spreading !== undefined),
    fullCost: spreading?.fullCost ?? 0,
    pinTracks: spreading?.pinTracks ?? 0,
    accessLayer: lowestLayer,
    edgeCongestion: edges,
    edgePins: spreading ? edges : 0,
  };
}

/** A grid that counts tracks on edges. */
export function edgeCapacity(model: TrackModel, windows: PinWindows, { netOrigin, pinOrigin }: PackedNets) {
  const { grid, names, netWeight, rules } = model.design;
  const { layers } = grid;
  const costs = costTable(netWeight, model.costs, model.stepLength, netOrigin);
  const maxNodeCost = costs.layerCosts.reduce((most, cost) => Math.max(most, cost), 0);
  for (let row = 0; row < costs.layerCosts.length; row += 2 * layers) {
    costs.layerCosts.fill(HIGHEST_COST, row + rules.highestLayer + 1, row + layers);
  }
  const edgeTracks = edgeTracksOf(model);
  const inputs = {
    ...costs,
    layerWeight: model.weights,
    netMinLayer: new Uint8Array(netOrigin.length).fill(rules.lowestLayer),
    netRuleRow: netOrigin.map((net) => rules.netRule[net] * layers),
    wireTracks: model.wireTracks,
    viasPerTrack: rules.viasPerTrack,
    edgeTracks,
    edgeViaEnds: edgeTracks.length,
    ...spreadingInputs(rules, edgeTracks.length),
    pinCorner: pinOrigin.map((pin) => (pin === ANCHOR ? 0 : windows.corner[pin])),
    pinMask: pinOrigin.map((pin) => (pin === ANCHOR ? 0 : windows.mask[pin])),
  };
  const capacity: CapacityModel<typeof inputs> = {
    grid,
    netNames: names.nets,
    inputs,
    variables: ["edgeViaEnds", "edgeCongestion", "edgePins", "pinCorner", "pinMask"],
    maxNodeCost,
    recountedLength: 0,
    fill(headroom, kernel) {
      headroom.set(edgeTracks);
      // An edge that is not there must not look blocked, or the vias beside it would pay for that.
      forEachDeadEnd(grid, (start, end) => headroom.fill(1, start, end));
      kernel.flagFullNodes(headroom.length);
      kernel.repriceAll();
    },
  };
  return capacity;
}
