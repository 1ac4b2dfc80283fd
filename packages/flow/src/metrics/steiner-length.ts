import { type LayoutDesign, NetUse, type Placement } from "@cellroute/db";
import { forEachPinCentre } from "@cellroute/db/geometry";
import { inMicrons } from "./units.js";

/** Of the signal and clock nets, between the centres of their pins. A detailed router lays about as much wire. */
export interface SteinerMetrics {
  readonly steinerLength: number;
  readonly initialSteinerLength: number;
}

export async function steinerMetrics(design: LayoutDesign, placement: Placement): Promise<SteinerMetrics> {
  const { steinerLengths } = await import("@cellroute/steiner");
  const { netUse, unitsPerMicron } = design.layout;
  const lengthOf = (own: Placement) => {
    const [x, y, netStart]: number[][] = [[], [], [0]];
    const add = (pinX: number, pinY: number) => x.push(Math.round(pinX)) + y.push(Math.round(pinY));
    for (const [net, use] of netUse.entries()) {
      if (use !== NetUse.Supply) forEachPinCentre(design, own, net, add);
      netStart.push(x.length);
    }
    const total = steinerLengths({ x, y, netStart }).reduce((sum, length) => sum + length, 0);
    return inMicrons(total, unitsPerMicron);
  };
  return { steinerLength: lengthOf(placement), initialSteinerLength: lengthOf(design.initial) };
}
