import type { Area } from "./toy-floorplan.js";
import { ROW_HEIGHT, SITE_WIDTH } from "./toy-library.js";

/** From the die's edge to the core. */
export const MARGIN = ROW_HEIGHT;

export const xOf = (site: number) => MARGIN + site * SITE_WIDTH;
export const yOf = (row: number) => MARGIN + row * ROW_HEIGHT;
export const corners = ({ row, site, rows, sites }: Area) =>
  `( ${xOf(site)} ${yOf(row)} ) ( ${xOf(site + sites)} ${yOf(row + rows)} )`;

/** The lines of a section of a DEF, or none if it has no items. */
export const section = (name: string, items: readonly string[]) =>
  items.length > 0 ? [`${name} ${items.length} ;`, ...items.map((item) => `  - ${item} ;`), `END ${name}`] : [];
