// `npm run bench` runs every section, for over an hour; `npm run bench -- threads simd` runs those named.
// Tables go to stdout as Markdown, and each run's own figures to stderr.
import { cpus } from "node:os";
import { hasShared } from "../test/support/shared-data.js";
import { benchAtlas } from "./atlas.js";
import { benchAuction } from "./auction.js";
import { benchCongestion } from "./congestion.js";
import { benchCurve } from "./curve.js";
import { benchAriane, benchDerived } from "./derived.js";
import { benchFeatures } from "./features.js";
import { benchHotspots, benchPredictionSpeed } from "./hotspots.js";
import { benchLayouts, benchRelief } from "./layouts.js";
import { benchLearn } from "./learn.js";
import { benchDetail, benchLegalize } from "./legalize.js";
import { benchLargePlacement, benchPlacement, benchPlacementGrowth } from "./placement.js";
import { benchBaseline, benchRecords } from "./records.js";
import { benchRelieve } from "./relieve.js";
import { benchRoutability, benchRoutabilityLarge, benchRoutabilityUart } from "./routability.js";
import { benchCuts, benchIncremental, benchLabyrinth, benchRouting } from "./routing.js";
import { benchGrowth, benchTiled } from "./scale.js";
import { benchSimd } from "./simd.js";
import { benchSteiner } from "./steiner.js";
import { benchThreads } from "./threads.js";

type Section = () => void | Promise<void>;

const needing = (paths: readonly string[], section: Section): Section => {
  return () => (paths.every(hasShared) ? section() : undefined);
};
const needingData = (section: Section) => needing(["data/contest", "tools"], section);
const needingLayouts = (section: Section) => needing(["data/lefdef"], section);

/** Loading Playwright detaches an ArrayBuffer, after which V8 reads every typed array more slowly. So it comes last. */
const benchReport = async () => (await import("./report.js")).benchReport();

const SECTIONS = new Map<string, Section>([
  ["records", needingData(benchRecords)],
  ["baseline", needingData(benchBaseline)],
  ["derived", needingData(benchDerived)],
  ["ariane", needingData(benchAriane)],
  ["tiled", needingData(benchTiled)],
  ["growth", needingData(benchGrowth)],
  ["threads", needingData(benchThreads)],
  ["simd", benchSimd],
  ["curve", needingData(benchCurve)],
  ["atlas", benchAtlas],
  ["steiner", benchSteiner],
  ["routing", needingLayouts(benchRouting)],
  ["labyrinth", needing(["data/gr"], benchLabyrinth)],
  ["auction", needing(["data/gr", "data/lefdef"], benchAuction)],
  ["congestion", needingLayouts(benchCongestion)],
  ["routability", needingLayouts(benchRoutability)],
  ["routability-uart", needingLayouts(benchRoutabilityUart)],
  ["routability-large", needingLayouts(benchRoutabilityLarge)],
  ["features", needingLayouts(benchFeatures)],
  ["learn", needingLayouts(benchLearn)],
  ["hotspots", needingLayouts(benchHotspots)],
  ["predict", needingLayouts(benchPredictionSpeed)],
  ["relieve", needingLayouts(benchRelieve)],
  ["cuts", needingLayouts(benchCuts)],
  ["incremental", needingLayouts(benchIncremental)],
  ["layouts", needingLayouts(benchLayouts)],
  ["placement", needing(["data/bookshelf", "data/lefdef"], benchPlacement)],
  ["placement-large", needingLayouts(benchLargePlacement)],
  ["placement-growth", benchPlacementGrowth],
  ["relief", needingLayouts(benchRelief)],
  ["legalize", needingLayouts(benchLegalize)],
  ["detail", needing(["data/lefdef", "data/bookshelf"], benchDetail)],
  ["report", needing(["data/lefdef", "data/contest"], benchReport)],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...SECTIONS.keys()];
const unknown = names.find((name) => !SECTIONS.has(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". The sections are: ${[...SECTIONS.keys()].join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores, ${cpus()[0]?.model}, Node ${process.version}\n`);
for (const name of names) await SECTIONS.get(name)?.();
