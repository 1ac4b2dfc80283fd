// The fixed metal over the rows, and the metal of standard cells that has to keep clear of it.
import { type Rect, type Shapes, upperBound } from "../geometry.js";
import { type LayoutDesign, MasterKind, type Metal, NetUse, ObstacleKind } from "../layout.js";
import { type LayerRect, requiredSpacing, type ShapePair } from "../technology.js";
import { RectIndex } from "./rect-index.js";

export interface Strap extends LayerRect {
  /** An `ObstacleKind`. */
  readonly kind: number;
}

export interface SignalPin {
  readonly libraryPin: number;
  readonly metal: readonly LayerRect[];
  /** The box round its metal on the highest layer that it has. */
  readonly top: LayerRect;
}

/** A vertical stripe on these layers, counted from 0, closes the sites under it to the pins on it and one layer down. */
const STRIPE_LAYERS = [1, 2];

function rectsOf({ start, layer, box }: Shapes, owner: number): LayerRect[] {
  return Array.from({ length: start[owner + 1] - start[owner] }, (_, i) => {
    const [left, bottom, right, top] = box.subarray(4 * (start[owner] + i));
    return { layer: layer[start[owner] + i], left, bottom, right, top };
  });
}

function topBoxOf(metal: readonly LayerRect[]): LayerRect {
  return metal.reduce((a, b) => {
    if (a.layer !== b.layer) return a.layer > b.layer ? a : b;
    const [left, bottom] = [Math.min(a.left, b.left), Math.min(a.bottom, b.bottom)];
    return { layer: a.layer, left, bottom, right: Math.max(a.right, b.right), top: Math.max(a.top, b.top) };
  });
}

/** Special wiring, fixed wiring and fills on the layers that standard cells have metal on, and one more. Rails apart. */
export class Straps {
  static readonly #known = new WeakMap<LayoutDesign["layout"], Straps>();

  /** By master. Only standard cells have any. */
  readonly pins: readonly (readonly SignalPin[])[];
  readonly obstructions: readonly (readonly LayerRect[])[];
  /** By layer, where there are any: all straps, and the special wires among them. */
  readonly all: readonly (RectIndex<Strap> | undefined)[];
  readonly wires: readonly (RectIndex<Strap> | undefined)[];
  /** No strap that is further than this from a cell's box matters to the cell. */
  readonly reach: number;

  static of(design: LayoutDesign): Straps {
    const straps = Straps.#known.get(design.layout) ?? new Straps(design);
    Straps.#known.set(design.layout, straps);
    return straps;
  }

  private constructor(private readonly design: LayoutDesign) {
    const { masters, metal, die } = design.layout;
    const hasMetal = metal?.obstacleKind?.some((kind) => kind !== ObstacleKind.Blockage);
    const isStandard = (master: number) => hasMetal && masters.kind[master] === MasterKind.Core;
    this.pins = Array.from(masters.kind, (_, master) => (isStandard(master) ? this.#signalPinsOf(master) : []));
    this.obstructions = Array.from(masters.kind, (_, master) =>
      isStandard(master) ? rectsOf(masters.obstructions, master) : [],
    );
    let [topLayer, overhang] = [-2, 0];
    for (const [master, pins] of this.pins.entries()) {
      for (const { layer, left, bottom, right, top } of pins
        .flatMap((pin) => pin.metal)
        .concat(this.obstructions[master])) {
        topLayer = Math.max(topLayer, layer);
        overhang = Math.max(overhang, -left, -bottom, right - masters.width[master], top - masters.height[master]);
      }
    }
    const byLayer = metal ? this.#strapsUpTo(topLayer + 1, metal) : [];
    const indexOf = (straps: Strap[]) => (straps.length > 0 ? new RectIndex(straps, die) : undefined);
    this.all = byLayer.map(indexOf);
    this.wires = byLayer.map((straps) => indexOf(straps.filter(({ kind }) => kind === ObstacleKind.SpecialWire)));
    const spacings = byLayer.map((straps, layer) => {
      const width = straps.reduce((most, strap) => Math.max(most, this.widthOf(strap)), 0);
      return this.spacingOf(layer, { width, otherWidth: width, runLength: Infinity });
    });
    this.reach = overhang + Math.max(0, ...spacings);
  }

  get isEmpty(): boolean {
    return !this.all.some(Boolean);
  }

  /** As spacing rules count it. */
  widthOf({ left, bottom, right, top }: Rect): number {
    return Math.min(right - left, top - bottom);
  }

  /** The least distance between a pin's shape and a strap on a layer. Metal that touches is shorted. */
  spacingOf(layer: number, pair: ShapePair): number {
    const rules = this.design.technology?.routingLayers[layer];
    return Math.max(1, rules ? requiredSpacing(rules, pair) : 0);
  }

  isStripe({ kind, layer, left, bottom, right, top }: Strap): boolean {
    return kind === ObstacleKind.SpecialWire && STRIPE_LAYERS.includes(layer) && top - bottom >= right - left;
  }

  /** By cell: a bit for each layer whose stripes shut in one of its connected pins. */
  stripeLayersOfCells(): Uint8Array {
    const { pinStart, pinCell, pinLibraryPin, cellMaster } = this.design.netlist;
    const found = new Uint8Array(cellMaster.length);
    const striped = STRIPE_LAYERS.filter((layer) => this.wires[layer]?.items.some((strap) => this.isStripe(strap)));
    if (striped.length === 0) return found;
    const byLibraryPin = new Uint8Array(this.design.layout.pins.use.length);
    for (const { libraryPin, metal } of this.pins.flat()) {
      for (const stripe of striped) {
        if (metal.some(({ layer }) => layer === stripe || layer === stripe - 1))
          byLibraryPin[libraryPin] |= 1 << stripe;
      }
    }
    for (let pin = 0; pin < pinStart[pinStart.length - 1]; pin++)
      found[pinCell[pin]] |= byLibraryPin[pinLibraryPin[pin]];
    return found;
  }

  /** Older libraries give their rails no USE. */
  #signalPinsOf(master: number): SignalPin[] {
    const { pins, masters } = this.design.layout;
    const { pinStart } = this.design.netlist.library;
    const isRail = ({ left, bottom, right, top }: Rect) =>
      left <= 0 && right >= masters.width[master] && (bottom <= 0 || top >= masters.height[master]);
    const found: SignalPin[] = [];
    for (let libraryPin = pinStart[master]; libraryPin < pinStart[master + 1]; libraryPin++) {
      const metal = rectsOf(pins.metal, libraryPin);
      if (pins.use[libraryPin] === NetUse.Supply || metal.length === 0 || metal.some(isRail)) continue;
      found.push({ libraryPin, metal, top: topBoxOf(metal) });
    }
    return found;
  }

  /** A library is drawn to fit the rails along its rows' edges, and a cell meets those wherever it stands. */
  #strapsUpTo(topLayer: number, { obstacles, obstacleKind = new Uint8Array(0) }: Metal): Strap[][] {
    const { rows } = this.design.layout;
    const edges = Float64Array.from(new Set(rows.flatMap(({ bottom, height }) => [bottom, bottom + height]))).sort();
    const rowHeight = rows.reduce((least, { height }) => Math.min(least, height), Infinity);
    const { box, layer: layerOf } = obstacles;
    /** How far a shape that lies along a row's edge reaches from that. */
    const reachOf = (i: number) => {
      const edge = edges[upperBound(edges, box[4 * i + 3]) - 1];
      const isAlong = 2 * (box[4 * i + 3] - box[4 * i + 1]) <= rowHeight && edge >= box[4 * i + 1];
      return isAlong ? Math.max(box[4 * i + 3] - edge, edge - box[4 * i + 1]) : Infinity;
    };
    const railReach = Array.from({ length: topLayer + 1 }, (_, layer) => (layer === 0 ? rowHeight : 0));
    const candidates: number[] = [];
    for (let i = 0; i < obstacleKind.length; i++) {
      const isWire = obstacleKind[i] === ObstacleKind.SpecialWire;
      if (obstacleKind[i] === ObstacleKind.Blockage || layerOf[i] > (isWire ? topLayer : topLayer - 1)) continue;
      const reach = isWire && box[4 * i + 2] - box[4 * i] > rowHeight ? reachOf(i) : Infinity;
      if (reach < Infinity) railReach[layerOf[i]] = Math.max(railReach[layerOf[i]], reach);
      else candidates.push(i);
    }
    const byLayer = railReach.map((): Strap[] => []);
    for (const i of candidates) {
      const layer = layerOf[i];
      if (reachOf(i) <= railReach[layer]) continue;
      const at = 4 * i;
      byLayer[layer].push({
        kind: obstacleKind[i],
        layer,
        left: box[at],
        bottom: box[at + 1],
        right: box[at + 2],
        top: box[at + 3],
      });
    }
    return byLayer;
  }
}
