// What a detailed router will make of a global route. Length on gcells misleads: it leaves out all wire within one, and
// falls when cells gather on either side of a border. The constants are fitted to results of TritonRoute.
import type { Routes } from "../design.js";
import type { LayoutDesign, Placement } from "../layout.js";
import { PlacedShapes } from "../placed-shapes.js";
import type { TrackDesign } from "../track-design.js";
import { NOT_WIRED, reachedNodes } from "./edge-load.js";
import { StepDirection, strideOfWay } from "./net-steps.js";

/** Real wire over the Steiner length between the centres of the pins. */
const WIRE_PER_STEINER_LENGTH = 1.01;
/** The vias that a pin needs, beyond its own stack, to get to a track of its net. */
const JOG_VIAS_PER_PIN = 0.65;
/** What a route's change of layer adds: less than one via, since it often saves such a jog. */
const VIAS_PER_LAYER_CHANGE = 0.58;
/** In gcells: how far from the route a pin's metal counts. */
const REACH = 2;

export interface DetailedEstimate {
  /** In database units. */
  readonly wirelength: number;
  readonly vias: number;
}

/** Net `n` owns the points from `netStart[n]` up to, not including, `netStart[n + 1]`. @inline */
interface PointSets {
  readonly x: number[];
  readonly y: number[];
  readonly netStart: number[];
}

/** @inline */
interface RoutedLayout {
  readonly placement: Placement;
  readonly tracks: TrackDesign;
  readonly routes: Routes;
}

/**
 * Estimates the wire and vias that a detailed router will lay. Wire is the Steiner length between the true positions
 * of the pins, and what the routes' detours add. Vias are a stack for each pin, shared with no other, and the routes'
 * changes of layer.
 *
 * @param steinerLengths That of `@cellroute/steiner`.
 * @example
 * const { wirelength, vias } = estimateDetailedRouting(design, { placement, tracks, routes }, steinerLengths);
 */
export function estimateDetailedRouting(
  design: LayoutDesign,
  { placement, tracks, routes }: RoutedLayout,
  steinerLengths: (nets: PointSets) => ArrayLike<number>,
): DetailedEstimate {
  const { grid, gcells, access, rules } = tracks;
  const { columns, layers } = grid;
  const centre = (edges: Int32Array, gcell: number) => (edges[gcell] + edges[gcell + 1]) / 2;
  const xOf = (node: number) => centre(gcells.xEdges, Math.floor(node / layers) % columns);
  const yOf = (node: number) => centre(gcells.yEdges, Math.floor(node / (layers * columns)));
  const reach = (REACH * (gcells.xEdges[columns] - gcells.xEdges[0])) / columns;
  const shapes = new PlacedShapes(design, placement);
  const routedLength = new Float64Array(access.pinStart.length - 1);
  let vias = 0;
  const reached = reachedNodes(tracks, routes, (net, steps) => {
    for (const step of steps) {
      const [way, node] = [step % 3, Math.floor(step / 3)];
      const next = node + strideOfWay(grid, way);
      if (way !== StepDirection.Via) routedLength[net] += xOf(next) - xOf(node) + yOf(next) - yOf(node);
      else if (node % layers >= rules.lowestLayer) vias += VIAS_PER_LAYER_CHANGE;
    }
  });

  const pins: PointSets = { x: [], y: [], netStart: [0] };
  const pinGcells: PointSets = { x: [], y: [], netStart: pins.netStart };
  for (let net = 0; net < routedLength.length; net++) {
    for (let pin = access.pinStart[net]; pin < access.pinStart[net + 1]; pin++) {
      const node = reached[pin];
      if (node === NOT_WIRED) continue;
      vias += Math.max(0, rules.lowestLayer - (node % layers)) + JOG_VIAS_PER_PIN;
      pinGcells.x.push(xOf(node));
      pinGcells.y.push(yOf(node));
      const [x, y] = centreNear(shapes, pin, xOf(node), yOf(node), reach);
      pins.x.push(x);
      pins.y.push(y);
    }
    pins.netStart.push(pins.x.length);
  }

  const [between, onGcells] = [steinerLengths(pins), steinerLengths(pinGcells)];
  const wirelength = routedLength.reduce(
    (sum, length, net) => sum + WIRE_PER_STEINER_LENGTH * between[net] + Math.max(0, length - onGcells[net]),
    0,
  );
  return { wirelength: Math.round(wirelength), vias: Math.round(vias) };
}

/** The centre of a pin's metal, as far as it is within `reach` of a point: a long pin is entered where the route is. */
function centreNear(shapes: PlacedShapes, pin: number, x: number, y: number, reach: number) {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  shapes.ofPin(pin, (_, x1, y1, x2, y2) => {
    left = Math.min(left, x1);
    bottom = Math.min(bottom, y1);
    right = Math.max(right, x2);
    top = Math.max(top, y2);
  });
  const near = (value: number, to: number) => Math.max(to - reach, Math.min(value, to + reach));
  return [(near(left, x) + near(right, x)) / 2, (near(bottom, y) + near(top, y)) / 2];
}
