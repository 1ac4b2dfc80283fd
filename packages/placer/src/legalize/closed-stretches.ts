// Abacus chooses among segments. So that it sees the long stretches that a rule closes to some cells, such as rows of
// another site, segments are split at their ends, and a cell is kept out of those that are closed to it.
import type { RowState, Spans } from "@cellroute/rows";
import type { Suits } from "./abacus.js";
import { groupBy, type Item, Segment } from "./segments.js";

/** In sites: the shortest stretch that counts, and the shortest piece that a split leaves. */
const SHORTEST = 24;

type Range = readonly [from: number, to: number];

export class ClosedStretches {
  /** By cell: its kind, whose items the rules treat alike. */
  readonly #kinds = new Map<number, number>();
  readonly #examples: Item[] = [];
  /** Rows that are alike share their spans. */
  readonly #longRanges = new Map<Spans, Range[]>();

  constructor(
    private readonly state: RowState,
    items: readonly Item[],
  ) {
    const { rules, placement } = state;
    const keyOf = ({ cell, width }: Item) =>
      `${rules.keyOf(cell, "closedSpans")}${rules.keyOf(cell, "allowsRow")}${placement.orientation[cell]} ${width}`;
    for (const alike of groupBy(items, keyOf).values()) {
      for (const { cell } of alike) this.#kinds.set(cell, this.#examples.length);
      this.#examples.push(alike[0]);
    }
  }

  split(room: readonly Segment[]): Segment[] {
    return [...groupBy(room, ({ line }) => line).values()].flatMap((segments) => {
      const { line } = segments[0];
      const ends = this.#examples
        .flatMap((item) => this.#spansOf(item, segments[0]).map(([from, to]) => [from + item.width, to]))
        .filter(([from, to]) => to - from >= SHORTEST * line.step)
        .flat();
      const cuts = [...new Set(ends)].sort((a, b) => a - b);
      return segments.flatMap(({ zone, left, sites }) => {
        const starts = [0];
        for (const site of cuts.map((x) => Math.round((x - left) / line.step))) {
          if (site - starts[starts.length - 1] >= SHORTEST && sites - site >= SHORTEST) starts.push(site);
        }
        return starts.map(
          (site, i) => new Segment(line, zone, left + site * line.step, (starts[i + 1] ?? sites) - site),
        );
      });
    });
  }

  /** Tells whether each stretch that is closed to an item leaves it more than this share of a segment. */
  leaveMoreThan(share: number): Suits {
    const known = new Map<Segment, boolean[]>();
    return (item, segment) => {
      const answers = known.get(segment) ?? [];
      if (answers.length === 0) known.set(segment, answers);
      const kind = this.#kinds.get(item.cell) ?? 0;
      const [first, last] = [segment.left, segment.right - item.width];
      answers[kind] ??= this.#spansOf(item, segment).every(
        ([from, to]) =>
          to <= first || from >= last || Math.max(0, from - first) + Math.max(0, last - to) > share * (last - first),
      );
      return answers[kind];
    };
  }

  /** The long ranges in which an item's left edge may not be, on a segment's line. */
  #spansOf({ cell }: Item, { line, stack }: Segment): Range[] {
    const orientation = Math.max(0, this.state.orientationOn(cell, stack));
    return this.state.rules.closedSpans(cell, line, orientation).flatMap((spans) => {
      const ranges =
        this.#longRanges.get(spans) ??
        spans.flatMap((from, i): Range[] =>
          i % 2 === 0 && spans[i + 1] - from >= SHORTEST * line.step ? [[from, spans[i + 1]]] : [],
        );
      this.#longRanges.set(spans, ranges);
      return ranges;
    });
  }
}
