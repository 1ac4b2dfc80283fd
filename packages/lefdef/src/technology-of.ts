// From what the LEF files say, in microns and by name, to a `Technology`.
import type { LayerRect, TechCutLayer, Technology, TechSite, TechVia } from "@cellroute/db";
import { quote } from "@cellroute/text";
import type { Defined, LefFile, LefSite, LefVia } from "./lef/library.js";
import { isOnStack, NOT_ROUTING, type TechnologyIndex } from "./technology-index.js";

function firstOfEachName<Item extends Defined>(items: readonly Item[]): Item[] {
  const names = new Set<string>();
  return items.filter(({ name }) => !names.has(name) && names.add(name));
}

function siteOf(site: LefSite, index: TechnologyIndex): TechSite {
  const { name, symmetry, lexer, place } = site;
  const unknown = site.rowPattern.find((row) => !index.sites.has(row.site));
  if (unknown) {
    lexer.warnings.add(place.line, "a ROWPATTERN has a site that no LEF defines, and is left out", () =>
      quote(unknown.site),
    );
  }
  const rowPattern = unknown ? [] : site.rowPattern.map((row) => ({ ...row, site: index.siteId(row.site) }));
  const [width, height] = [index.length(site.width, site), index.length(site.height, site)];
  return { name, class: site.class, symmetry, width, height, rowPattern };
}

/** A cut layer lies on the routing layer that its own file lists before it. */
function cutLayersOf({ layers }: LefFile, index: TechnologyIndex): TechCutLayer[] {
  const cutLayers: TechCutLayer[] = [];
  let below = NOT_ROUTING;
  for (const layer of layers) {
    const { name, type, resistance } = layer;
    if (type === "routing") below = Math.max(index.layerIds.get(name) ?? NOT_ROUTING, NOT_ROUTING);
    if (type !== "cut" || index.layerDefinitions.get(name) !== layer) continue;
    const [width, spacing] = [layer.width, layer.spacing].map((microns) => microns && index.length(microns, layer));
    cutLayers.push({ name, below, width, spacing, resistance });
  }
  return cutLayers;
}

function viaOf(via: LefVia, cutLayerIds: ReadonlyMap<string, number>, index: TechnologyIndex): TechVia {
  const cuts = [...via.shapes, ...via.generatedCuts].flatMap(({ kind, name, rect }): LayerRect[] => {
    const layer = cutLayerIds.get(name);
    if (kind !== "layer" || layer === undefined) return [];
    const [left, bottom, right, top] = [rect.left, rect.bottom, rect.right, rect.top].map((microns) =>
      index.length(microns, via),
    );
    return [{ layer, left, bottom, right, top }];
  });
  const { name, isDefault, resistance } = via;
  return { name, isDefault, metal: index.vias.get(name)?.filter(isOnStack) ?? [], cuts, resistance };
}

/** Call it before a DEF adds to the index: a DEF's own vias belong to its design. */
export function technologyOf(lefs: readonly LefFile[], index: TechnologyIndex): Technology {
  const { unitsPerMicron } = index;
  const grid = lefs.find(({ manufacturingGrid }) => manufacturingGrid)?.manufacturingGrid;
  const cutLayers = lefs.flatMap((lef) => cutLayersOf(lef, index)).sort((a, b) => a.below - b.below);
  const cutLayerIds = new Map(cutLayers.map(({ name }, id) => [name, id]));
  return {
    unitsPerMicron,
    // Twelve digits drop the error of the product, and keep a grid that is finer than the units.
    manufacturingGrid: grid && Number((grid * unitsPerMicron).toPrecision(12)),
    sites: firstOfEachName(lefs.flatMap(({ sites }) => sites)).map((site) => siteOf(site, index)),
    routingLayers: index.routingLayers,
    cutLayers,
    vias: firstOfEachName(lefs.flatMap(({ vias }) => vias)).map((via) => viaOf(via, cutLayerIds, index)),
  };
}
