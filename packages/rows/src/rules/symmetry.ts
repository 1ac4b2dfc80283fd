import { OwnRows, Symmetries } from "@cellroute/db/geometry";
import { firstMasters } from "../kinds.js";
import type { PlacementRule } from "../rule.js";

/** A cell is flipped or turned over only as the SYMMETRY of its macro and of its row's site allow. */
export const symmetry: PlacementRule = (design) => {
  const symmetries = new Symmetries(design);
  if (!symmetries.areLimited) return {};
  const ownRows = new OwnRows(design);
  const bits = design.layout.masters.symmetry;
  const kinds = firstMasters(bits.length, (master) => `${bits[master]} ${ownRows.siteOf(master)}`);
  return {
    kindOf: (cell) => kinds[design.netlist.cellMaster[cell]],
    allowsRow(master, { row }, orientation) {
      const [own = row] = ownRows.at(ownRows.siteOf(master), row.bottom);
      return (symmetries.lacking(master, own, orientation) & ~symmetries.waived) === 0;
    },
  };
};
