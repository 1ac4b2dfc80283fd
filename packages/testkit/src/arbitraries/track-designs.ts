import { nodeAt, type TrackDesign } from "@cellroute/db";
import fc from "fast-check";
import { startsOf } from "../columns.js";

/** @inline */
type Point = readonly [row: number, column: number, layer: number];

export interface TrackScene {
  readonly rows: number;
  readonly columns: number;
  readonly layers: number;
  /** By net, pin and choice. */
  readonly nets: readonly (readonly (readonly Point[])[])[];
  /** Repeated over the nodes. */
  readonly tracks: readonly number[];
  readonly firstDirection?: number;
  readonly lowestLayer?: number;
  readonly highestLayer?: number;
  readonly viasPerTrack?: number;
  /** The nets whose wires take two tracks. */
  readonly wide?: readonly number[];
}

/** Gcells are 10 wide, and a via is worth 5. */
export function trackDesign(scene: TrackScene): TrackDesign {
  const { rows, columns, layers, nets, firstDirection = 0, lowestLayer = 0, highestLayer = layers - 1 } = scene;
  const edges = (count: number) => Int32Array.from({ length: count + 1 }, (_, i) => 10 * i);
  const tracks = Int32Array.from(
    { length: rows * columns * layers },
    (_, node) => scene.tracks[node % scene.tracks.length],
  );
  const layerDirection = Uint8Array.from({ length: layers }, (_, layer) => (layer + firstDirection) % 2);
  const grid = {
    rows,
    columns,
    layers,
    layerDirection,
    layerWeight: new Float64Array(layers).fill(1),
    capacity: { kind: "edge", tracks } as const,
  };
  const nodes = Int32Array.from(nets.flat(2), (point) => nodeAt(grid, ...point));
  return {
    grid,
    gcells: { xEdges: edges(columns), yEdges: edges(rows) },
    names: { nets: nets.map((_, net) => `n${net}`), layers: Array.from(layerDirection, (_, layer) => `M${layer + 1}`) },
    access: { pinStart: startsOf(nets), nodeStart: startsOf(nets.flat()), nodes },
    netWeight: new Float64Array(nets.length).fill(1),
    rules: {
      lowestLayer,
      highestLayer,
      viaLength: new Float64Array(layers).fill(5),
      viasPerTrack: Int32Array.from(layerDirection, (_, layer) =>
        layer < lowestLayer || layer > highestLayer ? 0 : (scene.viasPerTrack ?? 0),
      ),
      netRule: Int32Array.from(nets.keys(), (net) => Number(scene.wide?.includes(net) ?? false)),
      wireTracks: new Int32Array(2 * layers).fill(1).fill(2, layers),
    },
  };
}

/** Small and often too tight, with pins that have several gcells or none, and layers closed to wires. */
export const anyTrackScene = fc
  .record({
    rows: fc.integer({ min: 1, max: 7 }),
    columns: fc.integer({ min: 1, max: 11 }),
    lowestLayer: fc.nat({ max: 2 }),
    open: fc.integer({ min: 2, max: 4 }),
    closedAbove: fc.nat({ max: 1 }),
  })
  .chain(({ rows, columns, lowestLayer, open, closedAbove }) => {
    const layers = lowestLayer + open + closedAbove;
    const point = fc.tuple(fc.nat({ max: rows - 1 }), fc.nat({ max: columns - 1 }), fc.nat({ max: layers - 1 }));
    const near = fc.array(fc.tuple(fc.nat({ max: 1 }), fc.nat({ max: 2 })), { maxLength: 3 });
    const pin = fc
      .tuple(point, near)
      .map(([[row, column, layer], steps]) =>
        steps.map(
          ([up, across]): Point => [Math.min(row + up, rows - 1), Math.min(column + across, columns - 1), layer],
        ),
      );
    return fc
      .record({
        nets: fc.array(fc.array(pin, { maxLength: 7 }), { maxLength: 14, size: "max" }),
        tracks: fc.array(fc.nat({ max: 3 }), { minLength: 1, maxLength: 13 }),
        firstDirection: fc.nat({ max: 1 }),
        viasPerTrack: fc.constantFrom(0, 2, 5),
        wide: fc.array(fc.nat({ max: 13 }), { maxLength: 2 }),
      })
      .map(
        (rest): TrackScene => ({ rows, columns, layers, lowestLayer, highestLayer: lowestLayer + open - 1, ...rest }),
      );
  });
