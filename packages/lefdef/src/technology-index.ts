import { CellrouteError, Direction, type EdgeSpacing, type LayerRect, LIMITS, type LibraryLayer } from "@cellroute/db";
import { quote } from "@cellroute/text";
import { checkShapeCount } from "./box-list.js";
import type { Defined, LefFile, LefLayer, LefMacro, LefShape, WireRule } from "./lef/library.js";
import { checkCoordinate } from "./lexer.js";
import { FILE_LIMITS } from "./limits.js";
import { grown, shifted } from "./polygon.js";

/** What `layerIds` has for a layer that carries no wire, such as a cut layer. */
export const NOT_ROUTING = -1;

interface IndexedSite {
  readonly id: number;
  readonly width: number;
  readonly height: number;
}

/** The LEF files' definitions by name, in the DEF's units. Where a name is defined twice, the first holds. */
export class TechnologyIndex {
  readonly layers: LibraryLayer[] = [];
  readonly layerIds = new Map<string, number>();
  readonly layerDefinitions = new Map<string, LefLayer>();
  readonly sites = new Map<string, IndexedSite>();
  /** The metal of each via. The DEF adds its own. */
  readonly vias = new Map<string, readonly LayerRect[]>();
  /** By layer: a wire's width and spacing together, or 0 for the default. The DEF adds its own. */
  readonly rules = new Map<string, readonly number[]>();
  readonly macros: readonly LefMacro[];
  readonly edgeSpacings: readonly EdgeSpacing[];

  constructor(
    lefs: readonly LefFile[],
    readonly unitsPerMicron: number,
  ) {
    // A cell library may repeat a few layers, so their order is taken from the file that has the most.
    const routingCount = ({ layers }: LefFile) => layers.filter(({ type }) => type === "routing").length;
    const ordered = lefs.toSorted((a, b) => routingCount(b) - routingCount(a));
    for (const layer of ordered.flatMap(({ layers }) => layers)) this.addLayer(layer);
    for (const site of lefs.flatMap(({ sites }) => sites)) {
      const size = { width: this.length(site.width, site), height: this.length(site.height, site) };
      if (!this.sites.has(site.name)) this.sites.set(site.name, { id: this.sites.size, ...size });
    }
    for (const via of lefs.flatMap(({ vias }) => vias)) {
      if (!this.vias.has(via.name)) this.vias.set(via.name, this.metalOf(via.shapes, via, "a via"));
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

  /** -1 for a site that no file defines. */
  siteId(name: string | undefined): number {
    return this.sites.get(name ?? "")?.id ?? -1;
  }

  /** The shapes that lie on routing layers. One on a layer that no file defines gets a warning. */
  metalOf(shapes: readonly LefShape[], owner: Defined, noun: string): LayerRect[] {
    const metal: LayerRect[] = [];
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
    const pitches = this.layers.map((layer) => {
      const { width, spacing } = rule.get(layer.name) ?? {};
      const pitch =
        (width === undefined ? layer.width : width * scale) + (spacing === undefined ? layer.spacing : spacing * scale);
      return pitch > layer.width + layer.spacing ? Math.min(Math.round(pitch), 1000 * layer.pitch) : 0;
    });
    if (!this.rules.has(name)) this.rules.set(name, pitches);
  }

  /** Nothing, if its layer or via is unknown. */
  private rectsOf({ kind, name, rect, isCentreLine, line }: LefShape, owner: Defined): LayerRect[] | undefined {
    const scaled = (microns: number) => checkCoordinate(microns * this.unitsPerMicron, owner.place, line);
    const [left, bottom, right, top] = [rect.left, rect.bottom, rect.right, rect.top].map(scaled);
    if (kind === "via") return this.vias.get(name)?.map((part) => shifted(part, left, bottom));
    const layer = this.layerIds.get(name);
    if (layer === undefined) return undefined;
    if (layer === NOT_ROUTING) return [];
    return [grown({ layer, left, bottom, right, top }, isCentreLine ? this.layers[layer].width / 2 : 0)];
  }

  private addLayer(layer: LefLayer): void {
    const { name, place } = layer;
    if (this.layerIds.has(name)) return;
    const isRouting = layer.type === "routing";
    this.layerDefinitions.set(name, layer);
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
    this.layers.push({
      name,
      direction,
      pitch,
      width,
      spacing: givenSpacing ?? Math.max(0, pitch - width),
      minArea: layer.minArea * this.unitsPerMicron ** 2,
      offset: layer.offset ? this.length(layer.offset[axis], layer) : pitch >> 1,
    });
  }
}
