import { estimateDetailedRouting, type LayoutDesign } from "@cellroute/db";
import { inMicrons } from "./units.js";

/** What a detailed router is expected to lay, if it follows the guides. */
export interface EstimateMetrics {
  readonly detailedWirelength: number;
  readonly detailedVias: number;
}

export async function estimateMetrics(
  design: LayoutDesign,
  routed: Parameters<typeof estimateDetailedRouting>[1],
): Promise<EstimateMetrics> {
  const { steinerLengths } = await import("@cellroute/steiner");
  const { wirelength, vias } = estimateDetailedRouting(design, routed, steinerLengths);
  return { detailedWirelength: inMicrons(wirelength, design.layout.unitsPerMicron), detailedVias: vias };
}
