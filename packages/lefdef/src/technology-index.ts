import {
  CellrouteError,
  Direction,
  type EdgeSpacing,
  type LayerRect,
  LIMITS,
  type LibraryLayer,
  requiredSpacing,
  type TechRoutingLayer,
} from "@cellroute/db";
import { quote } from "@cellroute/text";
import { checkShapeCount, type MetalRect } from "./box-list.js";
import {
  countNotKept,
  type Defined,
  type LefFile,
  type LefLayer,
  type LefMacro,
  type LefShape,
  type WireRule,
} from "./lef/library.js";
import { checkCoordinate, type Place } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";
import { grown, shifted } from "./polygon.js";
import type { ShapeSpacing } from "./shape-spacing.js";

/** What `layerIds` has for a layer that carries no wire, such as a cut layer. */
export const NOT_ROUTING = -1;

/**
 * Whether a shape is on a layer that signals use. Other metal, such as the backside's, has layer ids below
 * `NOT_ROUTING`. It tells of rails and of wired macros, and is no part of the design that is read.
 */
export const isOnStack = ({ layer }: LayerRect) => layer >= 0;

/** A wire on one layer under a non-default rule. */
export interface RuledWire {
  readonly width: number;
  readonly spacing: number;
}

function wireRulesOf(layer: LefLayer, toUnits: (microns: number) => number) {
  const { spacingTable: table, resistance, capacitance, edgeCapacitance } = layer;
  const spacingTable = table && {
    kind: table.kind,
    widths: table.widths.map(toUnits),
    runLengths: table.runLengths.map(toUnits),
    spacings: table.spacings.map((row) => row.map(toUnits)),
  };
  const rangeSpacings = layer.rangeSpacings.map(({ minWidth, maxWidth, spacing }) => {
    return { minWidth: toUnits(minWidth), maxWidth: toUnits(maxWidth), spacing: toUnits(spacing) };
  });
  return { spacingTable, rangeSpacings, resistance, capacitance, edgeCapacitance };
}

interface IndexedSite {
  readonly id: number;
  readonly width: number;
  readonly height: number;
}

/** The LEF files' definitions by name, in the DEF's units. Where a name is defined twice, the first holds. */
export class TechnologyIndex {
  readonly layers: LibraryLayer[] = [];
  /** The same, with their spacing tables and RC. */
  readonly routingLayers: TechRoutingLayer[] = [];
  readonly layerIds = new Map<string, number>();
  readonly layerDefinitions = new Map<string, LefLayer>();
  readonly sites = new Map<string, IndexedSite>();
  /** The metal of each via. The DEF adds its own. */
  readonly vias = new Map<string, readonly LayerRect[]>();
  /** By layer: a wire, unless it takes no more room than a default one. The DEF adds its own. */
  readonly rules = new Map<string, readonly (RuledWire | undefined)[]>();
  readonly macros: readonly LefMacro[];
  readonly edgeSpacings: readonly EdgeSpacing[];
  /** Those of the technology LEF, or else of another. */
  readonly lefUnitsPerMicron: number | undefined;
  private readonly offStackWidths: number[] = [];

  constructor(
    lefs: readonly LefFile[],
    readonly unitsPerMicron: number,
  ) {
    // A cell library may repeat a few layers, so their order is taken from the file that has the most.
    const routingCount = ({ layers }: LefFile) => layers.filter(({ type }) => type === "routing").length;
    const ordered = lefs.toSorted((a, b) => routingCount(b) - routingCount(a));
    this.lefUnitsPerMicron = ordered.find((lef) => lef.unitsPerMicron)?.unitsPerMicron;
    for (const layer of ordered.flatMap(({ layers }) => layers)) this.addLayer(layer);
    for (const site of lefs.flatMap(({ sites }) => sites)) {
      const size = { width: this.length(site.width, site), height: this.length(site.height, site) };
      if (this.sites.has(site.name)) continue;
      this.sites.set(site.name, { id: this.sites.size, ...size });
      countNotKept(site, "site");
    }
    for (const via of lefs.flatMap(({ vias }) => vias)) {
      if (this.vias.has(via.name)) continue;
      this.vias.set(via.name, this.metalOf(via.shapes, via, "a via"));
      countNotKept(via, "via");
    }
    for (const { rules } of lefs) for (const [name, rule] of rules) this.addRule(name, rule, unitsPerMicron);
    this.macros = lefs.flatMap(({ macros }) => macros);
    this.edgeSpacings = lefs
      .flatMap(({ edgeSpacings }) => edgeSpacings)
      .map((rule) => ({ ...rule, spacing: Math.round(rule.spacing * unitsPerMicron) }));
  }

  length(microns: number, { place }: Defined): number {
    return checkCoordinate(microns * this.unitsPerMicron, place, place.line);
  }

  /** Of a wire on any layer that `layerIds` has. */
  defaultWidth(layer: number): number {
    return layer >= 0 ? this.layers[layer].width : (this.offStackWidths[NOT_ROUTING - 1 - layer] ?? 0);
  }

  /** -1 for a site that no file defines. */
  siteId(name: string | undefined): number {
    return this.sites.get(name ?? "")?.id ?? -1;
  }

  /** The shapes that lie on routing layers. One on a layer that no file defines gets a warning. */
  metalOf(shapes: readonly LefShape[], owner: Defined, noun: string): MetalRect[] {
    const metal: MetalRect[] = [];
    for (const shape of shapes) {
      const rects = this.rectsOf(shape, owner);
      if (!rects) {
        const reason = `${noun} uses a ${shape.kind} that no LEF defines, which is left out`;
        owner.lexer.warnings.add(shape.line, reason, () => quote(shape.name));
      }
      checkShapeCount(metal.length + (rects?.length ?? 0), owner.place, FILE_LIMITS.libraryShapes);
      for (const rect of rects ?? []) metal.push(rect);
    }
    return metal;
  }

  /** `scale` takes the rule's lengths to database units. */
  addRule(name: string, rule: WireRule, scale: number): void {
    const wires = this.layers.map((layer) => {
      const given = rule.get(layer.name);
      const [width, spacing] = (["width", "spacing"] as const).map((key) =>
        Math.max(layer[key], Math.min(Math.round((given?.[key] ?? 0) * scale), 1000 * layer.pitch)),
      );
      return width > layer.width || spacing > layer.spacing ? { width, spacing } : undefined;
    });
    if (!this.rules.has(name)) this.rules.set(name, wires);
  }

  /** A shape with the spacing that it asks for, if any. `scale` takes that to database units. */
  spaced(rect: LayerRect, given: ShapeSpacing | undefined, scale: number, place: Place): MetalRect {
    if (!given || !isOnStack(rect)) return rect;
    const length = checkCoordinate(given.length * scale, place, place.line);
    if (given.kind === "SPACING") return { ...rect, spacing: length };
    const layer = this.routingLayers[rect.layer];
    const runLength = layer.direction === Direction.Vertical ? rect.top - rect.bottom : rect.right - rect.left;
    return { ...rect, spacing: requiredSpacing(layer, { width: length, otherWidth: layer.width, runLength }) };
  }

  /** Nothing, if its layer or via is unknown. */
  private rectsOf(
    { kind, name, rect, isCentreLine, spacing, line }: LefShape,
    owner: Defined,
  ): MetalRect[] | undefined {
    const scaled = (microns: number) => checkCoordinate(microns * this.unitsPerMicron, owner.place, line);
    const [left, bottom, right, top] = [rect.left, rect.bottom, rect.right, rect.top].map(scaled);
    if (kind === "via") return this.vias.get(name)?.map((part) => shifted(part, left, bottom));
    const layer = this.layerIds.get(name);
    if (layer === undefined) return undefined;
    if (layer === NOT_ROUTING) return [];
    const metal = grown({ layer, left, bottom, right, top }, isCentreLine ? this.defaultWidth(layer) / 2 : 0);
    return [this.spaced(metal, spacing, this.unitsPerMicron, owner.place)];
  }

  private addLayer(layer: LefLayer): void {
    const { name, place } = layer;
    if (this.layerIds.has(name)) return;
    const isRouting = layer.type === "routing";
    this.layerDefinitions.set(name, layer);
    if (isRouting && layer.isOffStack) {
      this.layerIds.set(name, NOT_ROUTING - this.offStackWidths.push(this.length(layer.width ?? 0, layer)));
      return;
    }
    countNotKept(layer, "layer");
    this.layerIds.set(name, isRouting ? this.layers.length : NOT_ROUTING);
    if (!isRouting) return;
    if (this.layers.length === LIMITS.layers) {
      throw new CellrouteError(
        "limit-exceeded",
        `there are more routing layers than the limit of ${LIMITS.layers}`,
        place,
      );
    }
    const below = this.layers.at(-1)?.direction ?? Direction.Vertical;
    if (layer.direction === undefined) {
      const advice = "a routing layer is neither HORIZONTAL nor VERTICAL, and is taken to cross the one below";
      layer.lexer.warnings.add(place.line, advice, () => quote(name));
    }
    const direction = layer.direction ?? 1 - below;
    const axis = direction === Direction.Vertical ? 0 : 1;
    const givenWidth = this.length(layer.width ?? 0, layer);
    const givenSpacing = layer.spacing === undefined ? undefined : this.length(layer.spacing, layer);
    const pitch = layer.pitch ? this.length(layer.pitch[axis], layer) : givenWidth + (givenSpacing ?? givenWidth);
    if (pitch <= 0)
      throw new CellrouteError("malformed-input", `routing layer ${quote(name)} needs a PITCH above 0`, place);
    const width = givenWidth > 0 ? givenWidth : Math.ceil(pitch / 2);
    const basics = {
      name,
      direction,
      pitch,
      width,
      spacing: givenSpacing ?? Math.max(0, pitch - width),
      minArea: layer.minArea * this.unitsPerMicron ** 2,
      offset: layer.offset ? this.length(layer.offset[axis], layer) : pitch >> 1,
    };
    this.layers.push(basics);
    this.routingLayers.push({
      ...basics,
      ...wireRulesOf(layer, (microns) => Math.round(microns * this.unitsPerMicron)),
    });
  }
}
