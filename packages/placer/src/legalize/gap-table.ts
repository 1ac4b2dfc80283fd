import type { RowState, Side } from "@cellroute/rows";

/** The profile of the end of a row, or of a blockage. */
export const NO_PROFILE = 0;

/** The row state's answers on gaps, kept for each pair of *profiles*: cells, as they are turned, that get like answers. */
export class GapTable {
  /** A gap of this many sites or more is always allowed. */
  readonly reach: number;
  readonly #firstProfiles = new Map<string, number>();
  /** By profile: a cell that has it. */
  readonly #sides: (Side | undefined)[] = [undefined];
  /** By the left profile and the right one: a bit for each gap that is allowed. */
  readonly #allowed: number[][] = [[]];

  constructor(private readonly state: RowState) {
    this.reach = state.rules.gapReach;
  }

  /** The profile of a cell in orientation 0. Add any other orientation to it. */
  profileOf(cell: number): number {
    if (this.reach === 0) return NO_PROFILE;
    const key = `${this.state.rules.keyOf(cell, "gaps")}${this.state.paddingOf(cell)}`;
    const profile = this.#firstProfiles.get(key) ?? this.#sides.length;
    if (profile < this.#sides.length) return profile;
    this.#firstProfiles.set(key, profile);
    for (let orientation = 0; orientation < 8; orientation++) {
      this.#sides.push({ cell, orientation });
      this.#allowed.push([]);
    }
    return profile;
  }

  allows(left: number, right: number, sites: number): boolean {
    if (sites >= this.reach) return true;
    this.#allowed[left][right] ??= this.#ask(left, right);
    return ((this.#allowed[left][right] >> sites) & 1) === 1;
  }

  leastGap(left: number, right: number): number {
    let sites = 0;
    while (!this.allows(left, right, sites)) sites++;
    return sites;
  }

  #ask(left: number, right: number): number {
    let bits = 0;
    for (let sites = 0; sites < this.reach; sites++) {
      if (this.state.allowsGap(this.#sides[left], this.#sides[right], sites)) bits |= 1 << sites;
    }
    return bits;
  }
}
