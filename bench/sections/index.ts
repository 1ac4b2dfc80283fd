import type { Section } from "../section.js";
import { atlas, contest, largeCases, tiled } from "./contest.js";
import { detailed } from "./detailed.js";
import { layouts, overflow, relieve } from "./layouts.js";
import { detail, legalize, placement, routability } from "./placement.js";
import { hotspots, wire } from "./prediction.js";
import { report } from "./report.js";
import { auction, routing } from "./routing.js";
import { growth, threads } from "./scaling.js";
import { steiner } from "./steiner.js";

/** In the order of the page. */
export const SECTIONS: readonly Section[] = [
  detailed,
  layouts,
  overflow,
  routing,
  auction,
  placement,
  legalize,
  detail,
  routability,
  wire,
  hotspots,
  relieve,
  contest,
  largeCases,
  tiled,
  atlas,
  growth,
  threads,
  steiner,
  report,
];
