// The fixed metal over the rows, and the metal of standard cells that has to keep clear of it.
import type { Rect } from "../geometry.js";
import { type LayoutDesign, MasterKind, type Metal, NetUse, ObstacleKind } from "../layout.js";
import { type LayerRect, requiredSpacing, type ShapePair } from "../technology.js";
import { RailMetal, rectAt, rectsOf } from "./rail-metal.js";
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

  /** On the top layer only special wires matter: they shut in the pins below. */
  #strapsUpTo(topLayer: number, metal: Metal): Strap[][] {
    if (topLayer < 0) return [];
    const { obstacles, obstacleKind = new Uint8Array(0) } = metal;
    const rails = new RailMetal(this.design, metal, topLayer + 1);
    const byLayer = Array.from({ length: topLayer + 1 }, (): Strap[] => []);
    for (let i = 0; i < obstacleKind.length; i++) {
      const kind = obstacleKind[i];
      const highest = kind === ObstacleKind.SpecialWire ? topLayer : topLayer - 1;
      if (kind === ObstacleKind.Blockage || obstacles.layer[i] > highest) continue;
      const shape = rectAt(obstacles, i);
      if (!rails.holds(shape)) byLayer[shape.layer].push({ kind, ...shape });
    }
    return byLayer;
  }
}
