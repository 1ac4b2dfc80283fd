import { type CellEdge, type EdgeSpacing, type LayoutDesign, MasterKind } from "@cellroute/db";
import { brokenSpacing } from "@cellroute/db/geometry";
import { firstMasters } from "../kinds.js";
import { LONGEST_REACH, type Neighbour, type PlacementRule, type RuleChecks } from "../rule.js";

function keepSpacings({ netlist, layout }: LayoutDesign, rules: readonly EdgeSpacing[]): RuleChecks {
  const { edges, width, kind } = layout.masters;
  const longest = Math.max(0, ...rules.map(({ spacing, isExact }) => spacing + Number(isExact)));
  if (!edges || longest === 0 || layout.rows.length === 0) return {};
  const step = layout.rows.reduce((least, row) => Math.min(least, row.step), Infinity);
  const typesOf = (master: number, side: CellEdge["side"]) =>
    edges[master].flatMap((edge) => (edge.side === side ? edge.type : []));
  const facing = ({ kind: master, isFlipped }: Neighbour, side: CellEdge["side"]) =>
    typesOf(master, (side === "left") === isFlipped ? "right" : "left");
  const furthestFrom = (type: string) =>
    Math.max(
      0,
      ...rules.filter(({ types }) => types.includes(type)).map(({ spacing, isExact }) => spacing + Number(isExact)),
    );
  /** A rule on neighbours does not see past a cell, so one that is narrower than a spacing has to make it up. */
  const shields = (narrow: Neighbour, types: readonly string[], distance: number) =>
    types.every((type) => distance + width[narrow.kind] >= furthestFrom(type));

  const kinds = firstMasters(kind.length, (master) =>
    JSON.stringify([typesOf(master, "left"), typesOf(master, "right"), Math.min(width[master], longest)]),
  );
  return {
    kindOf: (cell) =>
      kind[netlist.cellMaster[cell]] === MasterKind.Terminal ? undefined : kinds[netlist.cellMaster[cell]],
    gaps: {
      reach: Math.min(LONGEST_REACH, Math.ceil(longest / step)),
      allows(left, right, sites) {
        if (!left || !right) return true;
        const [first, second, distance] = [facing(left, "right"), facing(right, "left"), sites * step];
        if (first.some((a) => second.some((b) => brokenSpacing(rules, a, b, distance)))) return false;
        return shields(right, first, distance) && shields(left, second, distance);
      },
    },
  };
}

/** Facing edges keep the spacing that LEF58_CELLEDGESPACINGTABLE gives their types. */
export const edgeSpacing: PlacementRule = (design) =>
  keepSpacings(design, design.layout.edgeSpacings?.filter(({ isSoft }) => !isSoft) ?? []);

export const softEdgeSpacing: PlacementRule = (design) => ({
  ...keepSpacings(design, design.layout.edgeSpacings?.filter(({ isSoft }) => isSoft) ?? []),
  isAdvisory: true,
});
