// The sections in which a DEF adds to the technology.
import type { LayerRect } from "@cellroute/db";
import { GeneratedVia } from "../generated-via.js";
import type { WireRule } from "../lef/library.js";
import type { Lexer } from "../lexer.js";
import { NOT_ROUTING, type TechnologyIndex } from "../technology-index.js";
import { passOver, readLayerShape, readOptions, readSection } from "./syntax.js";

export function readVias(lexer: Lexer, technology: TechnologyIndex): void {
  readSection(lexer, "VIAS", Infinity, () => {
    const name = lexer.name("a via's name");
    const generated = new GeneratedVia();
    const metal: LayerRect[] = [];
    readOptions(lexer, "via", (keyword) => {
      if (keyword !== "RECT" && keyword !== "POLYGON") return generated.read(keyword, lexer);
      for (const rect of readLayerShape(lexer, technology, keyword)) metal.push(rect);
      return true;
    });
    for (const { layer: layerName, rect } of generated.metal()) {
      const layer = technology.layerIds.get(layerName) ?? NOT_ROUTING;
      if (layer !== NOT_ROUTING) metal.push({ ...rect, layer });
    }
    technology.vias.set(name, metal);
  });
}

export function readRules(lexer: Lexer, technology: TechnologyIndex): void {
  readSection(lexer, "NONDEFAULTRULES", Infinity, () => {
    const name = lexer.name("a rule's name");
    const rule: WireRule = new Map();
    readOptions(lexer, "rule", (keyword) => {
      if (keyword !== "LAYER") return false;
      const wire: { width?: number; spacing?: number } = {};
      rule.set(lexer.name("a layer's name"), wire);
      while (!lexer.is("+") && !lexer.is(";")) {
        const what = lexer.keyword('";"');
        const value = lexer.coordinate(what);
        if (what === "WIDTH") wire.width = value;
        else if (what === "SPACING") wire.spacing = value;
        else if (what !== "WIREEXT" && what !== "DIAGWIDTH") passOver(lexer, "rule", what);
      }
      return true;
    });
    technology.addRule(name, rule, 1);
  });
}
