// The gaps between the cells of a row: edge spacing, and gaps that no filler fits.
import { type Rect, upperBound } from "../geometry.js";
import { type Layout, MasterKind, type Row } from "../layout.js";
import type { FaultRule } from "../verdict.js";
import { brokenSpacing } from "./edge-spacing.js";
import type { Findings } from "./findings.js";
import { rightOf } from "./row-faults.js";

interface Part extends Rect {
  readonly cell: number;
}

/** The lowest rows that begin at one height, and what stands on them, both from left to right. */
interface Band {
  readonly rows: Row[];
  readonly parts: Part[];
}

function bandsOf({ rows }: Layout, parts: readonly Part[]): Band[] {
  const bands: Band[] = [];
  for (const row of rows.toSorted((a, b) => a.bottom - b.bottom || a.height - b.height || a.left - b.left)) {
    const last = bands.at(-1)?.rows;
    if (last?.[0].bottom !== row.bottom) bands.push({ rows: [row], parts: [] });
    else if (last[0].height === row.height) last.push(row);
  }
  const bottoms = bands.map((band) => band.rows[0].bottom);
  for (const part of parts.toSorted((a, b) => a.left - b.left)) {
    for (let i = Math.max(0, upperBound(bottoms, part.bottom) - 1); bottoms[i] < part.top; i++) {
      if (bottoms[i] + bands[i].rows[0].height > part.bottom) bands[i].parts.push(part);
    }
  }
  return bands;
}

class GapCheck {
  readonly #reported = new Set<string>();

  constructor(private readonly findings: Findings) {}

  checkEdges({ parts }: Band, reach: number): void {
    const { edgeSpacings = [] } = this.findings.boxes.design.layout;
    for (const [i, left] of parts.entries()) {
      const facingRight = this.#edgesAt(left.cell, "right");
      for (let j = i + 1; facingRight.length > 0 && parts[j]?.left <= left.right + reach; j++) {
        for (const b of this.#edgesAt(parts[j].cell, "left")) {
          for (const a of facingRight) {
            const isFacing = a.left <= b.left && a.bottom < b.top && b.bottom < a.top;
            const rule = isFacing && brokenSpacing(edgeSpacings, a.type, b.type, b.left - a.left);
            if (!rule) continue;
            const reason = (other: string) => `is ${b.left - a.left} from ${other}, which their edge spacing forbids`;
            this.#report("edge-spacing", [left.cell, parts[j].cell], rule.isSoft, reason);
          }
        }
      }
    }
  }

  /** With no filler at all in the library, only OpenROAD minds such a gap. */
  checkOneSiteGaps({ rows, parts }: Band, narrowest: number, hasFillers: boolean): void {
    const lefts = rows.map(({ left }) => left);
    const rowAt = (x: number) => [rows[upperBound(lefts, x) - 1]].find((row) => row && x < rightOf(row));
    const isOneSite = (from: number, to: number) => {
      const row = rowAt((from + to) / 2);
      if (!row || row.step >= narrowest) return false;
      return Math.floor((to - row.left) / row.step) - Math.ceil((from - row.left) / row.step) === 1;
    };
    let last: Part | undefined;
    for (const part of parts) {
      if (last && isOneSite(last.right, part.left))
        this.#report(
          "one-site-gap",
          [last.cell, part.cell],
          !hasFillers,
          (other) => `is one site from ${other}, and no filler fits there`,
        );
      if (!last || part.right > last.right) last = part;
    }
    for (const [i, { cell, left, right }] of hasFillers ? parts.entries() : []) {
      const row = rowAt(left);
      if (!row || row.step >= narrowest || this.findings.boxes.kindOf(cell) !== MasterKind.Core) continue;
      const isAtStart = left - row.left === row.step && !rowAt(row.left - 1) && !(parts[i - 1]?.right > row.left);
      const isAtEnd = rightOf(row) - right === row.step && !rowAt(rightOf(row)) && !(parts[i + 1]?.left < rightOf(row));
      if (isAtStart || isAtEnd)
        this.#report(
          "one-site-gap",
          [cell],
          true,
          () => "is one site from the end of its row, and no filler fits there",
        );
    }
  }

  /** Its edges on one side as it stands, as rectangles of no width. */
  #edgesAt(cell: number, wanted: "left" | "right") {
    const { boxes } = this.findings;
    const { edges, width } = boxes.design.layout.masters;
    const master = boxes.design.netlist.cellMaster[cell];
    const orientation = boxes.placement.orientation[cell];
    return (edges?.[master] ?? [])
      .filter(({ side }) => !(orientation & 4) && (side === wanted) === !(orientation & 1))
      .map(({ side, type, bottom, top }) => {
        const x = side === "left" ? 0 : width[master];
        return { type, ...boxes.placed(cell, { left: x, bottom, right: x, top }) };
      });
  }

  /** Blames a filler that may be removed, or else whichever of the cells may move. Each is named once for a rule. */
  #report(rule: FaultRule, cells: readonly number[], isAdvisory: boolean, reason: (other: string) => string): void {
    const { boxes } = this.findings;
    const movable = cells.filter((cell) => !boxes.design.netlist.cellFixed[cell]);
    const fillers = movable.filter((cell) => boxes.kindOf(cell) === MasterKind.Filler);
    const standard = movable.filter((cell) => boxes.kindOf(cell) === MasterKind.Core);
    for (const cell of fillers.length > 0 ? fillers : standard) {
      const key = `${rule} ${isAdvisory} ${cell}`;
      if (this.#reported.has(key)) continue;
      this.#reported.add(key);
      const other = boxes.design.names.cells[cells.find((one) => one !== cell) ?? cell];
      this.findings[isAdvisory ? "advise" : "fault"](rule, cell, reason(other));
    }
  }
}

export function checkGaps(movable: readonly number[], fixed: readonly number[], findings: Findings): void {
  const { boxes } = findings;
  const { layout } = boxes.design;
  const narrowest = layout.narrowest?.filler ?? layout.narrowest?.cell ?? 0;
  const hasUnfillableSites = layout.rows.some(({ step }) => step < narrowest);
  if (!layout.masters.edges && !hasUnfillableSites) return;
  const parts = movable.concat(fixed).flatMap((cell) => boxes.partsOf(cell).map((part) => ({ ...part, cell })));
  const reach = Math.max(0, ...(layout.edgeSpacings ?? []).map(({ spacing }) => spacing));
  const check = new GapCheck(findings);
  for (const band of bandsOf(layout, parts)) {
    if (layout.masters.edges) check.checkEdges(band, reach);
    if (hasUnfillableSites) check.checkOneSiteGaps(band, narrowest, layout.narrowest?.filler !== undefined);
  }
}
