// Wire as the nets' shapes suggest it, with no regard to capacity. Short and long nets apart: Xie et al., ICCAD 2018.
import { type LayoutDesign, NetUse, type Placement } from "@cellroute/db";
import { steinerTrees, type TreeBatch } from "@cellroute/steiner";
import { rudyOf } from "../rudy.js";
import { LineLengths } from "./deposit.js";
import { type FeatureMap, mapOf, sumOf, type Tiling } from "./feature-map.js";
import { halfPerimeters, type PinPoints } from "./pin-points.js";

/** In spans of half-perimeter. */
const LONG_NET = 8;
const WIRE_DENSITY = "span/span^2";

export function rudyMaps(design: LayoutDesign, placement: Placement, points: PinPoints, tiling: Tiling): FeatureMap[] {
  const lengths = halfPerimeters(points);
  const [short, long] = [false, true].map((isLong) => {
    // RUDY leaves out supply nets, so the other class of nets is passed off as those.
    const isInClass = (net: number) => lengths[net] > LONG_NET * tiling.span === isLong;
    const netUse = design.layout.netUse.map((use, net) => (isInClass(net) ? use : NetUse.Supply));
    return rudyOf({ ...design, layout: { ...design.layout, netUse } }, placement, tiling);
  });
  const inSpans = (a: Float64Array, b: Float64Array) => a.map((value, tile) => (value + b[tile]) * tiling.span);
  const [horizontal, vertical] = [inSpans(short.horizontal, long.horizontal), inSpans(short.vertical, long.vertical)];
  const spread = (what: string) => `Each net's ${what}, as wire spread evenly over its bounding box.`;
  const ofNets = (which: string) => `The rudy of nets whose width plus height is ${which} ${LONG_NET} spans.`;
  return [
    mapOf("rudy", WIRE_DENSITY, spread("width plus height"), sumOf(horizontal, vertical)),
    mapOf("rudy_horizontal", WIRE_DENSITY, spread("width"), horizontal),
    mapOf("rudy_vertical", WIRE_DENSITY, spread("height"), vertical),
    mapOf("rudy_short", WIRE_DENSITY, ofNets("at most"), inSpans(short.horizontal, short.vertical)),
    mapOf("rudy_long", WIRE_DENSITY, ofNets("over"), inSpans(long.horizontal, long.vertical)),
    mapOf(
      "rudy_pins",
      "1/span^3",
      "For each pin in the gcell, 1/width + 1/height of its net's box, taken as no smaller than the gcell; over its area.",
      tiling.density(inSpans(short.pins, long.pins)),
    ),
  ];
}

export const treesOf = ({ start, x, y }: PinPoints) => steinerTrees({ x, y, netStart: start });

export function treeMaps({ x, y, parent }: TreeBatch, tiling: Tiling): FeatureMap[] {
  const lines = new LineLengths(tiling);
  for (let point = 0; point < parent.length; point++) {
    if (parent[point] >= 0) lines.addConnection(x[point], y[point], x[parent[point]], y[parent[point]]);
  }
  const [horizontal, vertical] = [lines.horizontal, lines.vertical].map((map) => tiling.density(map, tiling.span));
  const definition = (wire: string) =>
    `${wire} of the nets' Steiner trees in the gcell, over its area. A bent edge is half of each of its L shapes.`;
  return [
    mapOf("steiner", WIRE_DENSITY, definition("The wire"), sumOf(horizontal, vertical)),
    mapOf("steiner_horizontal", WIRE_DENSITY, definition("The horizontal wire"), horizontal),
    mapOf("steiner_vertical", WIRE_DENSITY, definition("The vertical wire"), vertical),
  ];
}
