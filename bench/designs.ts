// The public designs that the benchmarks run on, under `CELLROUTE_SHARED`.
import { openDesign } from "@cellroute/flow";
import { sharedLefDef } from "@cellroute/test-support/layouts";
import { sharedPath } from "@cellroute/test-support/shared-data";

export const AES = "aes_ng45/aes.defok";
export const ARIANE = "ariane136/ariane136.def";
export const DYNAMIC_NODE = "dynamic_node_ng45/medium01.defok";
export const DYNAMIC_NODE_UNPLACED = "dynamic_node_ng45/medium01.def";
export const GCD = "gcd_ng45/gcd.def";
export const GCD_SKY130 = "gcd_sky130hs/gcd_sky130.def";
export const ISPD18 = "ispd18_test1/ispd18_test1.input.def";
export const NVDLA_M = "nvdla_m/NV_NVDLA_partition_m.def";
export const NVDLA_P = "nvdla_p/NV_NVDLA_partition_p.def";
export const UART = "uart_sky130hd/overlapping_edges.def";

export const shortName = (design: string) => design.split("/")[0];

export const contestCase = (name: string) => sharedPath(`data/contest/${name}.txt.gz`);
export const labyrinthCase = (name: string) => sharedPath(`data/gr/${name}.modified.txt.gz`);
export const bookshelfFile = (name: string, kind = "aux") => sharedPath(`data/bookshelf/${name}/${name}.${kind}.gz`);

/** The flags that give a LEF/DEF design, or another DEF on its library. */
export function lefDefFlags(name: string, otherDef?: string): string[] {
  const { lef, def } = sharedLefDef(name);
  return [...lef.flatMap((path) => ["--lef", path]), "--def", otherDef ?? def];
}

export async function readLayout(name: string, otherDef?: string) {
  const { lef, def } = sharedLefDef(name);
  return (await openDesign({ lef, def: otherDef ?? def })).read();
}

/** A design with its capacity cut until it overflows. The top layer is counted from 1. */
export type Congested = readonly [design: string, topLayer: number, adjustment: number];

export const CONGESTED_GCD: Congested = [GCD, 3, 0.85];
export const CONGESTED_HEADER = "Design, layers, adjustment";

export const congestedName = ([design, topLayer, adjustment]: Congested) =>
  `${shortName(design)}, 2:${topLayer}, ${adjustment}`;

export function congestedFlags([design, topLayer, adjustment]: Congested, otherDef?: string): string[] {
  return [...lefDefFlags(design, otherDef), "--layers", `2:${topLayer}`, "--layer-adjustment", String(adjustment)];
}
