import { type LayerRect, type LayoutDesign, ObstacleKind, type Rect } from "@cellroute/db";
import { orientedRect, type Strap, Straps } from "@cellroute/db/geometry";
import { Kinds } from "../kinds.js";
import { perDesign } from "../per-design.js";
import type { PlacementRule, RuleChecks } from "../rule.js";
import type { Range } from "../spans.js";
import { overlapRange, rowSpans } from "./row-spans.js";

/** Straps near a row that differ only in x: one of them cut to that neighbourhood and moved to 0, and where each begins. */
interface NearStrap extends Strap {
  /** Before it was cut. */
  readonly width: number;
  readonly isStripe: boolean;
  readonly lefts: number[];
}

interface Kind {
  readonly master: number;
  readonly stripeLayers: number;
}

/** Where a cell's left edge may not be, for one strap. `turned` gives a shape of its master as the cell stands. */
type Closing = (kind: Kind, strap: NearStrap, turned: (shape: Rect) => Rect) => Range[];

function strapsNear(straps: Straps, bottom: number, top: number): NearStrap[] {
  const band = { left: -Infinity, bottom, right: Infinity, top };
  const near: NearStrap[] = [];
  for (const strap of straps.all.flatMap((index) => index?.overlapping(band) ?? []).sort((a, b) => a.left - b.left)) {
    const [width, isStripe, right] = [straps.widthOf(strap), straps.isStripe(strap), strap.right - strap.left];
    const [low, high] = [Math.max(strap.bottom, bottom), Math.min(strap.top, top)];
    const like = near.findLast(
      (other) =>
        other.right === right &&
        other.bottom === low &&
        other.top === high &&
        other.layer === strap.layer &&
        other.kind === strap.kind &&
        other.width === width &&
        other.isStripe === isStripe,
    );
    if (like) like.lefts.push(strap.left);
    else near.push({ ...strap, left: 0, bottom: low, right, top: high, width, isStripe, lefts: [strap.left] });
  }
  return near;
}

/** Concerns only the kinds of cell that some strap closes a place to, so that other designs pay nothing for it. */
function keepClear(design: LayoutDesign, stripeLayers: Uint8Array | undefined, closing: Closing): RuleChecks {
  const { netlist, layout } = design;
  const { width, height } = layout.masters;
  const straps = Straps.of(design);
  const kinds = new Kinds(({ master, stripeLayers }: Kind) => 8 * master + stripeLayers);
  const cellKind = Int32Array.from(netlist.cellMaster, (master, cell) =>
    netlist.cellFixed[cell] || straps.pins[master].length === 0
      ? -1
      : kinds.idOf({ master, stripeLayers: stripeLayers?.[cell] ?? 0 }),
  );
  const heightOf = (kind: number) => height[kinds.examples[kind].master];
  const closedSpans = rowSpans<NearStrap>({
    bandOf: (kind) => `${heightOf(kind)}`,
    areasNear: (kind, row) => strapsNear(straps, row - straps.reach, row + heightOf(kind) + straps.reach),
    closedRanges(kind, near, orientation) {
      const { master } = kinds.examples[kind];
      const turned = (shape: Rect) => orientedRect(shape, orientation, width[master], height[master]);
      return near.flatMap((strap) =>
        closing(kinds.examples[kind], strap, turned).flatMap(([from, to]) =>
          strap.lefts.map((x): Range => [x + from, x + to]),
        ),
      );
    },
  });
  const rows = [...new Map(layout.rows.map((row) => [row.bottom, row])).values()];
  const isConcerned = kinds.examples.map((_, kind) =>
    rows.some((row) => [0, 2].some((orientation) => closedSpans(kind, row, orientation).length > 0)),
  );
  if (!isConcerned.includes(true)) return {};
  return { kindOf: (cell) => (isConcerned[cellKind[cell]] ? cellKind[cell] : undefined), closedSpans };
}

const onLayer = (shapes: readonly LayerRect[], layer: number) => shapes.filter((shape) => shape.layer === layer);

/** No signal pin comes within its layer's spacing of special wiring, fixed wiring or a fill. */
export const pinShorts: PlacementRule = perDesign((design) => {
  const straps = Straps.of(design);
  if (straps.isEmpty) return {};
  const tooNear = (pin: Rect, strap: NearStrap): Range[] => {
    const apart = Math.max(pin.bottom, strap.bottom) - Math.min(pin.top, strap.top);
    const runLength = apart < 0 ? -apart : pin.right - pin.left;
    const spacing = straps.spacingOf(strap.layer, { width: straps.widthOf(pin), otherWidth: strap.width, runLength });
    if (apart >= spacing) return [];
    const clearance = Math.sqrt(spacing ** 2 - Math.max(0, apart) ** 2);
    return [[strap.left - clearance - pin.right, strap.right + clearance - pin.left]];
  };
  const metalOf = straps.pins.map((pins) => pins.flatMap(({ metal }) => metal));
  return keepClear(design, undefined, ({ master }, strap, turned) =>
    onLayer(metalOf[master], strap.layer).flatMap((shape) => tooNear(turned(shape), strap)),
  );
});

/** No cell stands under a stripe that shuts in its pins, or has a pin wholly under a special wire or an obstruction on one. */
export const pinAccess: PlacementRule = perDesign((design) => {
  const straps = Straps.of(design);
  if (straps.isEmpty) return {};
  const { width, height } = design.layout.masters;
  // Coordinates are whole numbers, so half a unit takes in the ends of a range.
  const coverRange = (pin: Rect, strap: Rect): Range[] =>
    strap.bottom <= pin.bottom && pin.top <= strap.top
      ? [[strap.left - pin.left - 0.5, strap.right - pin.right + 0.5]]
      : [];
  const checks = keepClear(design, straps.stripeLayersOfCells(), ({ master, stripeLayers }, strap, turned) => {
    const box = { left: 0, bottom: 0, right: width[master], top: height[master] };
    const isShutIn = strap.isStripe && (stripeLayers >> strap.layer) & 1;
    const pins = strap.kind === ObstacleKind.SpecialWire ? straps.pins[master].map(({ top }) => top) : [];
    return [
      ...(isShutIn ? overlapRange(box, strap) : []),
      ...onLayer(pins, strap.layer - 1).flatMap((pin) => coverRange(turned(pin), strap)),
      ...onLayer(straps.obstructions[master], strap.layer).flatMap((shape) => overlapRange(turned(shape), strap)),
    ];
  });
  return { ...checks, isAdvisory: true };
});
