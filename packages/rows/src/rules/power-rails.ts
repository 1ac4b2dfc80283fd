import { OwnRows, Rails } from "@cellroute/db/geometry";
import { firstMasters } from "../kinds.js";
import type { PlacementRule } from "../rule.js";

/** A cell's power and ground pins lie on the rails of its rows. */
export const powerRails: PlacementRule = (design) => {
  const { netlist, layout, technology } = design;
  if (!layout.hasPowerRails) return {};
  const [rails, ownRows] = [new Rails(layout, technology?.sites), new OwnRows(design)];
  const { height, bottomRail } = layout.masters;
  const kinds = firstMasters(
    height.length,
    (master) => `${height[master]} ${bottomRail[master]} ${rails.startsTurnedOver(master)} ${ownRows.siteOf(master)}`,
  );
  return {
    kindOf: (cell) => kinds[netlist.cellMaster[cell]],
    allowsRow(master, { row, count, height: span }, orientation) {
      if (!rails.allowsSpan(height[master], span)) return false;
      const site = count > 1 ? ownRows.siteOf(master) : -1;
      const tall = site < 0 ? undefined : ownRows.at(site, row.bottom).find((own) => own.height > row.height);
      return tall
        ? rails.allowsOnTallRow(master, tall, count, row, orientation)
        : rails.allows(master, count, row, orientation);
    },
  };
};
