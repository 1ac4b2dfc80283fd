import { quote, type Warning } from "@cellroute/text";

type Place = Pick<Warning, "file" | "line">;

const MOST_LISTED = 40;

interface Tally {
  readonly what: string;
  /** What it stands on, in the singular. */
  readonly noun: string;
  readonly first: Place;
  count: number;
  lastItem: number;
}

/** Counts the rules of one file that no engine keeps. */
export class NotKept {
  private readonly tallies = new Map<string, Tally>();
  private item = 0;

  /** The one warning for the files of a design, at the first such rule. */
  static warningOf(files: readonly NotKept[]): Warning | undefined {
    const all = new Map<string, Tally>();
    for (const [key, tally] of files.flatMap(({ tallies }) => [...tallies])) {
      const earlier = all.get(key);
      all.set(key, earlier ? { ...earlier, count: earlier.count + tally.count } : tally);
    }
    const tallies = [...all.values()];
    if (tallies.length === 0) return undefined;
    const parts = tallies.slice(0, MOST_LISTED).map(({ what, noun, count }) => {
      const name = /^[\w ]{1,60}$/.test(what) ? what : quote(what);
      return `${name} on ${count} ${count === 1 ? noun : noun.replace(/y$/, "ie").concat("s")}`;
    });
    if (tallies.length > MOST_LISTED) parts.push(`and ${tallies.length - MOST_LISTED} more`);
    const { file, line } = tallies[0].first;
    return { code: "rule-not-kept", file, line, message: `not kept: ${parts.join(", ")}` };
  }

  /** An item counts once for a rule, however often it has it. */
  startItem(): void {
    this.item++;
  }

  add(what: string, noun: string, { file, line }: Place): void {
    const key = `${what} ${noun}`;
    const tally = this.tallies.get(key) ?? { what, noun, first: { file, line }, count: 0, lastItem: -1 };
    this.tallies.set(key, tally);
    if (tally.lastItem !== this.item) tally.count++;
    tally.lastItem = this.item;
  }

  /** Adds all the rules of one item. */
  addItem(rules: Iterable<string>, noun: string, place: Place): void {
    this.startItem();
    for (const what of rules) this.add(what, noun, place);
  }
}
