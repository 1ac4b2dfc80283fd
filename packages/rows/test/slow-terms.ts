// Each term by its definition, from a placement alone.
import { judgeLayout, type LayoutDesign, MasterKind, type Placement } from "@cellroute/db";
import { CellBoxes, DensityBins, forEachPinCentre } from "@cellroute/db/geometry";
import { steinerLength } from "@cellroute/steiner";
import { ROW } from "@cellroute/test-support/placements";

type Point = [x: number, y: number];

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const extent = (values: number[]) => Math.max(...values) - Math.min(...values);
const halfPerimeter = (pins: Point[]) => extent(pins.map(([x]) => x)) + extent(pins.map(([, y]) => y));

function overNets(design: LayoutDesign, placement: Placement, lengthOf: (pins: Point[]) => number): number {
  return sum(
    Array.from(design.netlist.netWeight, (weight, net) => {
      const pins: Point[] = [];
      forEachPinCentre(design, placement, net, (x, y) => pins.push([x, y]));
      return pins.length < 2 ? 0 : weight * lengthOf(pins);
    }),
  );
}

const distance = ([x, y]: Point, [toX, toY]: Point) => Math.abs(toX - x) + Math.abs(toY - y);

/** The length of a shortest spanning tree, by joining the nearest pair again and again. */
function spanningLength([first, ...rest]: Point[]): number {
  const joined = [first];
  let length = 0;
  while (rest.length > 0) {
    const gaps = rest.map((pin) => Math.min(...joined.map((other) => distance(pin, other))));
    length += Math.min(...gaps);
    joined.push(...rest.splice(gaps.indexOf(Math.min(...gaps)), 1));
  }
  return length;
}

/** No Steiner tree is shorter than the first, and one that is built anew is no longer than the second. */
export function steinerBounds(design: LayoutDesign, placement: Placement): [least: number, most: number] {
  const shortest = (pins: Point[]) =>
    pins.length <= 3 ? halfPerimeter(pins) : steinerLength(pins.map(([x, y]) => [2 * x, 2 * y])) / 2;
  const exactUpTo = 9;
  const least = (pins: Point[]) => (pins.length <= exactUpTo ? shortest(pins) : (2 / 3) * spanningLength(pins));
  return [overNets(design, placement, least), overNets(design, placement, spanningLength)];
}

/** The toy library's layers have 256 crossings in a bin of two rows by two, which makes room for 17 pins. */
function pinDensity({ netlist, layout }: LayoutDesign, boxes: CellBoxes, bins: DensityBins): number {
  const counts = new Map<string, number>();
  for (const cell of netlist.pinCell) {
    if (layout.masters.kind[netlist.cellMaster[cell]] !== MasterKind.Core) continue;
    const { left, bottom, right, top } = boxes.of(cell);
    const centre = [(left + right) / 2 - bins.core.left, (bottom + top) / 2 - bins.core.bottom];
    const bin = `${centre.map((at) => Math.floor(at / (2 * ROW)))}`;
    counts.set(bin, (counts.get(bin) ?? 0) + 1);
  }
  return sum([...counts.values()].map((count) => Math.max(0, count - 17) ** 2));
}

/** By their places among the kernel's totals, which has the Steiner length second. Nets that cannot change count too. */
export function slowTerms(design: LayoutDesign, placement: Placement, density: number | undefined) {
  const verdict = judgeLayout(design, placement, { density });
  const boxes = new CellBoxes(design, placement);
  const bins = new DensityBins(boxes);
  const area = sum([...placement.placed.keys()].filter((cell) => bins.isLoad(cell)).map((cell) => boxes.areaOf(cell)));
  return {
    0: overNets(design, placement, halfPerimeter),
    2: verdict.moved,
    3: density === undefined ? 0 : verdict.density.overflow * area,
    4: pinDensity(design, boxes, bins),
  };
}
