// The wiring that a toy design comes with, which no step may change.
import { corners, xOf, yOf } from "./def-text.js";
import type { Features } from "./toy-features.js";
import type { ToyFloorplan } from "./toy-floorplan.js";
import { PITCH, ROW_HEIGHT, SITE_WIDTH, WIRE } from "./toy-library.js";

/** Rails along the rows, a stripe on M2 over each strap's column, and a piece of M1 in every third row of it. */
export function specialNets({ rows, sites, strapSites }: ToyFloorplan, features: Features): string[] {
  if (!features.has("straps")) return [];
  return ["VSS", "VDD"].map((name, parity) => {
    const edges = Array.from({ length: rows + 1 }, (_, edge) => edge).filter((edge) => edge % 2 === parity);
    const rails = edges.map(
      (edge) => `M1 ${2 * WIRE} + SHAPE FOLLOWPIN ( ${xOf(0)} ${yOf(edge)} ) ( ${xOf(sites)} * )`,
    );
    const straps = strapSites
      .filter((_, i) => i % 2 === parity)
      .flatMap((site) => {
        const x = xOf(site) + SITE_WIDTH;
        const pieces = edges
          .filter((edge) => edge % 3 === 0 && edge < rows)
          .map((edge) => `M1 ${2 * WIRE} + SHAPE STRIPE ( ${x} ${yOf(edge)} ) ( * ${yOf(edge) + ROW_HEIGHT / 2} )`);
        return [`M2 ${2 * WIRE} + SHAPE STRIPE ( ${x} ${yOf(0)} ) ( * ${yOf(rows)} )`, ...pieces];
      });
    const wiring = [...rails, ...straps].join("\n    NEW ");
    return `${name} ( * ${name} ) + USE ${parity ? "POWER" : "GROUND"}\n    + ROUTED ${wiring}`;
  });
}

/** What follows the pins of a net: now and then a fixed wire over its driver, or a rule for wide wires. */
export function netOptions(net: number, driver: { row: number; site: number }, features: Features): string {
  const [x, y] = [xOf(driver.site) + PITCH / 2, yOf(driver.row) + 7 * WIRE];
  if (features.has("fixed-wiring") && net % 40 === 7)
    return ` + ${net % 80 === 7 ? "FIXED" : "COVER"} M3 ( ${x} ${y} ) ( ${x + 2 * PITCH} * )`;
  return features.has("routing-rules") && net % 40 === 9 ? " + NONDEFAULTRULE wide" : "";
}

export const wireRules = (features: Features) =>
  features.has("routing-rules")
    ? [`wide + LAYER M3 WIDTH ${2 * WIRE} SPACING ${2 * WIRE} + LAYER M4 WIDTH ${2 * WIRE}`]
    : [];

export function routingBlockages({ rows, sites }: ToyFloorplan, features: Features): string[] {
  const area = { row: rows >> 1, site: sites >> 1, rows: 1, sites: 8 };
  return features.has("routing-rules") ? [`LAYER M4 + SPACING ${3 * PITCH} RECT ${corners(area)}`] : [];
}
