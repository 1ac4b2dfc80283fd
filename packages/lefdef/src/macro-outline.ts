// The shape that a macro has for placement: its outline, and the types of its edges.
import type { CellEdge, Rect } from "@cellroute/db";
import { subtractRect } from "@cellroute/db/geometry";
import type { LefMacro } from "./lef/library.js";
import type { TechnologyIndex } from "./technology-index.js";

/** Its obstructions on layers of TYPE OVERLAP, cut so that no two overlap. None if it has none. */
export function outlineOf(macro: LefMacro, technology: TechnologyIndex): Rect[] {
  const [x, y] = macro.origin;
  const outline: Rect[] = [];
  for (const { kind, name, rect } of macro.obstructions) {
    if (kind !== "layer" || technology.layerDefinitions.get(name)?.type !== "overlap") continue;
    const [left, bottom, right, top] = [rect.left + x, rect.bottom + y, rect.right + x, rect.top + y].map((microns) =>
      technology.length(microns, macro),
    );
    if (left < right && bottom < top)
      outline.push(...outline.reduce<Rect[]>(subtractRect, [{ left, bottom, right, top }]));
  }
  return outline;
}

/** Its left and right edges, if the technology has rules on them. A side with no type has the type DEFAULT. */
export function edgesOf(macro: LefMacro, height: number, technology: TechnologyIndex): CellEdge[] {
  const isRuled = (type: string) => technology.edgeSpacings.some(({ types }) => types.includes(type));
  const rowHeight = technology.sites.get(macro.site ?? "")?.height ?? height;
  const edges: CellEdge[] = [];
  for (const { side, type, rows } of macro.edges) {
    const [bottom, top] = rows ? rows.map((row) => Math.min(height, row * rowHeight)) : [0, height];
    if (side === "left" || side === "right") edges.push({ side, type, bottom, top });
    else if (isRuled(type)) macro.notKept.add(`EDGETYPE ${side.toUpperCase()}`);
  }
  for (const side of ["left", "right"] as const) {
    if (!edges.some((edge) => edge.side === side)) edges.push({ side, type: "DEFAULT", bottom: 0, top: height });
  }
  return edges.filter(({ type }) => isRuled(type));
}
