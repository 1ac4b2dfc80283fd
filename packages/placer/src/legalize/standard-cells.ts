import { NO_REGION, type RowState, TOLERANCE } from "@cellroute/rows";
import { Berths } from "./berths.js";
import { ClosedStretches } from "./closed-stretches.js";
import { type DraftTerms, draft, type Outcome } from "./draft.js";
import { withReserves } from "./reserves.js";
import { Room } from "./room.js";
import { groupBy, type Item, itemAt, type Segment, Segments, segmentsOf } from "./segments.js";
import { settle } from "./settle.js";

/** Each packs the tall cells more tightly than the last, and so leaves the others longer segments. */
const TERMS: readonly DraftTerms[] = [
  ...[0, 4, 16, 64, Infinity].map((leastGap) => ({ leastGap, sinking: 0 })),
  ...[0.1, 0.3, 1].map((sinking) => ({ leastGap: Infinity, sinking })),
];

/** A placement in which no more than this share of the cells breaks a rule needs no draft. */
const MOST_OFFENDERS = 0.05;
/** So many drafts are repaired in vain before the rules are taken to leave no room. */
const MOST_REPAIRS = 3;
/** Among more cells than this, luck evens out, and one repair that fails is enough. */
const MOST_CELLS_TO_RETRY = 5000;
/** The first draft keeps a cell out of a segment of which one closed stretch leaves it less than this share. */
const LEAST_OPEN = 0.25;

/** The cells of one fence, or of none, and the room that they have. */
class Problem {
  readonly #berths: Berths;
  /** Whether regions that are no fences split the room. Abacus moves every cell that lies across such a border. */
  readonly #hasZones: boolean;
  readonly #heights: ReadonlySet<number>;

  constructor(
    private readonly state: RowState,
    private readonly items: readonly Item[],
    private readonly room: readonly Segment[],
    private readonly refines: boolean,
  ) {
    this.#hasZones = room.some(({ zone }) => zone !== room[0].zone);
    this.#berths = new Berths(state, new Segments(room), this.#hasZones);
    this.#heights = new Set([...items, ...room.map(({ line }) => line)].map(({ height }) => height));
  }

  solve(): Outcome {
    const { state, items, room, refines } = this;
    if (room.length === 0) return { homeless: items[0] };
    const isPlain = this.#heights.size === 1 && !state.rules.hasLocalRules;
    let outcome = isPlain && !this.#hasZones ? { homeless: items[0] } : this.#mendGiven();
    if ("placed" in outcome) return outcome;
    if (isPlain) return draft(state, items, room, TERMS[0]);
    let repairsLeft = items.length > MOST_CELLS_TO_RETRY ? 1 : MOST_REPAIRS;
    for (const drafted of this.#drafts()) {
      outcome =
        "placed" in drafted ? settle(state, this.#berths, items, drafted.placed.map(itemAt), { refines }) : drafted;
      if ("placed" in outcome || ("placed" in drafted && --repairsLeft === 0)) break;
    }
    return outcome;
  }

  /** Where few cells break a rule, the others stay as they are unless they are pushed. */
  #mendGiven(): Outcome {
    const { state, items } = this;
    const most = Math.max(1, MOST_OFFENDERS * items.length);
    const offRows = items.filter(({ y }) => this.#berths.segments.levelAt(y).length === 0);
    return offRows.length > most
      ? { homeless: offRows[0] }
      : settle(state, this.#berths, items, items, { refines: true, mostOffenders: most });
  }

  /** The one that should move cells least comes first. */
  *#drafts(): Generator<Outcome> {
    const { state, room } = this;
    const items = this.#withTallCellsParted();
    const allTerms = this.#heights.size > 1 ? TERMS : TERMS.slice(0, 1);
    if (state.rules.hasLocalRules) {
      const widened = withReserves(state, this.#berths, items, room);
      const stretches = state.rules.hasSiteRules ? new ClosedStretches(state, items) : undefined;
      const pieces = stretches?.split(room) ?? room;
      for (const terms of allTerms.slice(0, 3)) {
        const outcome = draft(state, widened, pieces, terms, stretches?.leaveMoreThan(LEAST_OPEN));
        yield outcome;
        if ("placed" in outcome) break;
      }
    }
    for (const terms of allTerms) yield draft(state, terms === TERMS[0] ? items : this.items, room, terms);
  }

  /** While the rows are empty, tall cells can push each other aside, which they hardly can among the rest. */
  #withTallCellsParted(): readonly Item[] {
    const { state, items, room } = this;
    const lowest = room.reduce((least, { line }) => Math.min(least, line.height), Infinity);
    const tall = items.filter(({ height }) => height > lowest + TOLERANCE);
    if (tall.length === 0) return items;
    const drafted = draft(state, tall, room, TERMS[0]);
    const settled =
      "placed" in drafted ? settle(state, this.#berths, tall, drafted.placed.map(itemAt), { refines: true }) : drafted;
    const parted = new Map("placed" in settled ? settled.placed.map(itemAt).map((item) => [item.cell, item]) : []);
    return items.map((item) => parted.get(item.cell) ?? item);
  }
}

/** Each fence is a problem of its own, and so is the rest of the core. Throws if one has no solution that it can find. */
export function placeStandardCells(state: RowState, all: readonly Item[], refines: boolean): void {
  const { regions } = state.design.layout;
  const segments = segmentsOf(state.sites);
  const room = new Room(state, all, segments);
  room.check();
  const segmentsIn = groupBy(segments, ({ zone }) => state.zoneRegions[zone][0]);
  for (const [fence, items] of groupBy(all, ({ region }) => (regions[region]?.kind === "fence" ? region : NO_REGION))) {
    const outcome = new Problem(state, items, segmentsIn.get(fence) ?? [], refines).solve();
    if ("homeless" in outcome) throw room.errorFor(outcome.homeless);
    for (const { item, line, site, orientation } of outcome.placed) {
      state.placement.orientation[item.cell] = orientation;
      state.put(item.cell, line, site);
    }
  }
}
