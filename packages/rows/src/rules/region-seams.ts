import { MasterKind, type Rect } from "@cellroute/db";
import { Kinds } from "../kinds.js";
import { boundRegions, NO_REGION } from "../regions.js";
import type { PlacementRule } from "../rule.js";
import { rangesOutside } from "../spans.js";
import { clipped, rowSpans } from "./row-spans.js";

interface Member {
  readonly region: number;
  readonly width: number;
  readonly height: number;
}

const touch = (a: Rect, b: Rect) =>
  a !== b && a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

/** OpenROAD wants each cell of a region within one of its rectangles, not across the seam of two. */
export const regionSeams: PlacementRule = (design, start) => {
  const { netlist, layout } = design;
  const { regions, masters } = layout;
  const hasSeam = regions.map(({ rects }) => rects.some((a) => rects.some((b) => touch(a, b))));
  if (!hasSeam.includes(true)) return {};
  const members = new Kinds(({ region, width, height }: Member) => `${region} ${width} ${height}`);
  const cellKind = Array.from(boundRegions(design, start), (region, cell) => {
    const master = netlist.cellMaster[cell];
    if (region === NO_REGION || !hasSeam[region] || masters.kind[master] !== MasterKind.Core) return undefined;
    const [width, height] = [masters.width[master], masters.height[master]];
    const fitsOne = regions[region].rects.some(
      (rect) => rect.right - rect.left >= width && rect.top - rect.bottom >= height,
    );
    return fitsOne ? members.idOf({ region, width, height }) : undefined;
  });
  const closedSpans = rowSpans<Rect>({
    bandOf: (kind) => `${members.examples[kind].region} ${members.examples[kind].height}`,
    areasNear(kind, bottom) {
      const { region, height } = members.examples[kind];
      const holding = regions[region].rects.filter((rect) => rect.bottom <= bottom && bottom + height <= rect.top);
      return holding.map((rect) => clipped(rect, bottom, bottom + height));
    },
    closedRanges: (kind, rects) =>
      rangesOutside(rects.map(({ left, right }) => [left, right - members.examples[kind].width])),
  });
  return { kindOf: (cell) => cellKind[cell], closedSpans, isAdvisory: true };
};
