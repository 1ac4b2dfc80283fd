// What a design that cannot fit is told.
import { CellrouteError } from "@cellroute/db";
import { NO_REGION, type RowState, sitesFor } from "@cellroute/rows";
import { Berths } from "./berths.js";
import { type Item, type Segment, Segments } from "./segments.js";

const format = (value: number) => value.toLocaleString("en-US", { maximumFractionDigits: 3 });

export const isLackOfRoom = (error: unknown) => error instanceof CellrouteError && error.code === "does-not-fit";

/** The sites that the standard cells of each region need, and those that it has free. */
export class Room {
  readonly #needed = new Map<number, number>();
  readonly #free = new Map<number, number>();

  constructor(
    private readonly state: RowState,
    items: readonly Item[],
    private readonly segments: readonly Segment[],
  ) {
    const add = (sums: Map<number, number>, region: number, sites: number) =>
      sums.set(region, (sums.get(region) ?? 0) + sites);
    // Where sites differ, the narrowest and lowest is the unit.
    const step = state.sites.lines.reduce((least, line) => Math.min(least, line.step), Infinity);
    const height = state.sites.lines.reduce((least, line) => Math.min(least, line.height), Infinity);
    for (const item of items) {
      const sites = (sitesFor(item.width, step) + item.padding) * Math.max(1, item.height / height);
      add(this.#needed, item.region, sites);
      if (state.design.layout.regions[item.region]?.kind === "inside") add(this.#needed, NO_REGION, sites);
    }
    for (const { zone, sites, line } of segments) {
      for (const region of state.zoneRegions[zone])
        add(this.#free, region, sites * (line.step / step) * (line.height / height));
    }
  }

  /** Throws if a region has fewer sites than its cells need. */
  check(): void {
    if (this.#needed.size > 0 && this.state.sites.lines.length === 0) {
      throw new CellrouteError("does-not-fit", "the design has no rows for its standard cells to stand on");
    }
    for (const [region, needed] of this.#needed) {
      if (needed <= (this.#free.get(region) ?? 0) + 0.5) continue;
      const reason = `the cells do not fit ${placeName(this.state, region)}: ${this.#numbers(region)}`;
      throw new CellrouteError("does-not-fit", reason);
    }
  }

  /** For a cell that is left over, though the sums allow for it. */
  errorFor(item: Item): CellrouteError {
    const berths = new Berths(this.state, new Segments(this.segments));
    if (this.segments.every((base) => berths.on(base, item).length === 0))
      return noRoomFor(this.state, item, ": no free row suits its height, site, power rails and symmetry");
    const rules = this.state.rules.hasLocalRules ? " that keeps the rules on sites and gaps" : "";
    return noRoomFor(this.state, item, `${rules}; of all its cells, ${this.#numbers(item.region)}`);
  }

  #numbers(region: number): string {
    const [needed, free] = [this.#needed, this.#free].map((sums) => format(Math.round(sums.get(region) ?? 0)));
    return `they need ${needed} sites with any padding, and ${free} are free`;
  }
}

function placeName({ design }: RowState, region: number): string {
  if (region !== NO_REGION) return `in region ${design.names.areas[region]}`;
  return design.layout.regions.some(({ kind }) => kind === "fence") ? "in the core outside the fences" : "in the core";
}

export function noRoomFor(state: RowState, { cell, width, height, region }: Item, more = ""): CellrouteError {
  const { unitsPerMicron } = state.design.layout;
  const size = `${format(width / unitsPerMicron)} x ${format(height / unitsPerMicron)}`;
  const reason = `found no room ${placeName(state, region)} for cell ${state.design.names.cells[cell]} (${size})`;
  return new CellrouteError("does-not-fit", reason + more);
}
