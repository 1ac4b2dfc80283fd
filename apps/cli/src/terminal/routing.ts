import type { EstimateMetrics, RoutingMetrics } from "@cellroute/flow";
import { faultLines } from "./faults.js";
import type { Result, SummaryRow } from "./report.js";
import { formatNumber, formatTable, lengthFormat } from "./text.js";

const MAX_HOTSPOTS_SHOWN = 10;
const MAX_NETS_SHOWN = 8;

export const ESTIMATED = "estimated after detailed routing";

/** The faults, and where the overflow is. */
export function routingFaultLines({ faultDetails, hotspots }: RoutingMetrics): string[] {
  const lines = hotspots.slice(0, MAX_HOTSPOTS_SHOWN).map(({ box, layers, overflow, nets }) => {
    const more = nets.length > MAX_NETS_SHOWN ? ` and ${formatNumber(nets.length - MAX_NETS_SHOWN)} more` : "";
    const where = `hotspot (${box[0]} ${box[1]}) (${box[2]} ${box[3]}) on ${layers.join(", ")}`;
    return `overflow: ${where} has ${formatNumber(overflow)}, with nets ${nets.slice(0, MAX_NETS_SHOWN).join(", ")}${more}`;
  });
  const hidden = hotspots.length - lines.length;
  if (hidden > 0) lines.push(`overflow: and ${formatNumber(hidden)} more hotspots; --json lists them all`);
  return [...faultLines(faultDetails), ...lines];
}

/** Length, vias, use and overflow, by layer and in all. */
export function describeRouting(
  format: "lefdef" | "ispd2008",
  metrics: RoutingMetrics & Partial<EstimateMetrics>,
): Result {
  const { layers, wirelength, vias, overflow, maxOverflow, detailedWirelength, detailedVias } = metrics;
  const table = formatTable([
    ["length", "vias up", "capacity", "use", "", "overflow"],
    ...layers.map(({ wirelength, vias, capacity, use, overflow }) => [
      ...[Math.round(wirelength), vias, capacity, use].map(formatNumber),
      capacity > 0 ? `${((100 * use) / capacity).toFixed(1)}%` : "",
      formatNumber(overflow),
    ]),
  ]);
  const amounts = (length: number, count: number) =>
    `${lengthFormat(format)(length)} of wire, ${formatNumber(count)} vias`;
  const summary: SummaryRow[] = [
    ...table.map((line, i): SummaryRow => [i === 0 ? "layer" : layers[i - 1].name, line]),
    ["routes", amounts(wirelength, vias)],
    ["overflow", overflow > 0 ? `${formatNumber(overflow)}, at most ${maxOverflow} on one edge` : "0"],
  ];
  if (detailedWirelength !== undefined && detailedVias !== undefined) {
    summary.push(["detailed", `${amounts(detailedWirelength, detailedVias)}, ${ESTIMATED}`]);
  }
  if (format === "ispd2008") summary.push(["length", `${formatNumber(wirelength + vias)}, with a via as one step`]);
  return { fields: metrics, summary, brokenRules: routingFaultLines(metrics) };
}
