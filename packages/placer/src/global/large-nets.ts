import type { LayoutDesign } from "@cellroute/db";

/** A full correction would shrink large nets at more cost to the others than detailed placement wins back. */
const CORRECTION = 0.75;

/**
 * About how much longer than its half-perimeter the Steiner tree of a net is, if its pins are scattered over its box. It
 * grows with the root of their number: Chung and Hwang, "The largest minimal rectilinear Steiner trees for a set of n
 * points enclosed in a rectangle with given perimeter", Networks, 1979.
 */
const steinerRatio = (pins: number) => Math.max(1, 0.41 * Math.sqrt(pins) + 0.25);

/** Weights the nets so that their weighted HPWL stands for their Steiner length. */
export function withLargeNetsWeighted(design: LayoutDesign): LayoutDesign {
  const { pinStart, netWeight } = design.netlist;
  const weighted = netWeight.map(
    (weight, net) => weight * steinerRatio(pinStart[net + 1] - pinStart[net]) ** CORRECTION,
  );
  return { ...design, netlist: { ...design.netlist, netWeight: weighted } };
}
