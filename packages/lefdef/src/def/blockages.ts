import { ObstacleKind, type PlacementBlockage, type Rect } from "@cellroute/db";
import { readShapeSpacing, type ShapeSpacing } from "../shape-spacing.js";
import { NOT_ROUTING } from "../technology-index.js";
import { COMPONENT } from "./cells.js";
import type { DefContext } from "./context.js";
import { passOver, readLayerNameOrWarn, readOutline, readSection } from "./syntax.js";

const SWITCHES = ["SOFT", "SLOTS", "FILLS"];

interface Item {
  readonly rects: Rect[];
  readonly options: Set<string>;
  density: number;
  spacing?: ShapeSpacing;
}

/** The rest of an item: options, and rectangles or polygons, in any order. */
function readOutlines({ lexer, cells }: DefContext, noun: "blockage" | "fill"): Item {
  const item: Item = { rects: [], options: new Set(), density: 0 };
  while (!lexer.accept(";")) {
    const isOption = lexer.accept("+");
    const spacing = readShapeSpacing(lexer);
    if (spacing) {
      item.spacing = spacing;
      continue;
    }
    const keyword = lexer.keyword('";"');
    if (keyword === "RECT" || keyword === "POLYGON")
      for (const rect of readOutline(lexer, keyword)) item.rects.push(rect);
    else if (!isOption) lexer.fail(`expected RECT, POLYGON or "+"`);
    else if (keyword === "PARTIAL") item.density = Math.max(0, Math.min(lexer.number("the density") / 100, 1));
    else if (keyword === "COMPONENT") {
      // A blockage cannot follow its component, nor outlive it.
      const owner = cells.find(COMPONENT);
      if (owner >= 0) cells.anchored.add(owner);
      lexer.skip("a component's name");
    } else if (!SWITCHES.includes(keyword)) {
      passOver(lexer, noun, keyword);
      while (!["+", "-", ";", "RECT", "POLYGON"].some((end) => lexer.is(end))) lexer.skip('";"');
    }
    item.options.add(keyword);
  }
  return item;
}

function readObstacles(context: DefContext, kind: number): void {
  const { lexer, technology, obstacles } = context;
  if (!lexer.accept("LAYER")) lexer.unexpected("LAYER");
  const isOnCuts = technology.layerDefinitions.get(lexer.text)?.type === "cut";
  const noun = kind === ObstacleKind.Blockage ? "blockage" : "fill";
  const layer = readLayerNameOrWarn(lexer, technology, "a shape");
  const { rects, options, spacing } = readOutlines(context, noun);
  // These keep out only slots, or only metal fill.
  if (options.has("SLOTS") || options.has("FILLS")) return;
  if (isOnCuts && noun === "blockage")
    lexer.notKept.add("a cut LAYER", noun, { file: lexer.file, line: lexer.lastLine });
  if (layer === NOT_ROUTING) return;
  const metal = rects.map((rect) => technology.spaced({ ...rect, layer }, spacing, 1, lexer));
  obstacles.add(kind, metal, 0, 0, lexer);
}

export function readBlockages(context: DefContext, blockages: PlacementBlockage[]): void {
  const { lexer } = context;
  readSection(lexer, "BLOCKAGES", Infinity, () => {
    if (!lexer.accept("PLACEMENT")) return readObstacles(context, ObstacleKind.Blockage);
    const { rects, options, density } = readOutlines(context, "blockage");
    const hard = !options.has("SOFT") && !options.has("PARTIAL");
    const partial = options.has("PARTIAL") && { isPartial: true };
    for (const rect of rects) blockages.push({ ...rect, hard, density, ...partial });
  });
}

export function readFills(context: DefContext): void {
  const { lexer, wiring } = context;
  readSection(lexer, "FILLS", Infinity, () => {
    if (!lexer.accept("VIA")) return readObstacles(context, ObstacleKind.ViaOrFill);
    wiring.readShape("VIA");
    lexer.expect(";");
  });
}
