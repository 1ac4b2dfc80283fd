/** One part of the results page. */
export interface Section {
  /** What `npm run bench --` takes. */
  readonly name: string;
  /** Its heading, by which the page is cut into sections again. */
  readonly title: string;
  /** How its figures are made and counted, as Markdown. */
  readonly method: string;
  /** About how long it takes on two cores. */
  readonly seconds: number;
  /** Paths under `CELLROUTE_SHARED`, the absolute paths of outside tools, or `$NAME` for a variable that gives one. */
  readonly needs: readonly string[];
  /** Yields blocks of Markdown. A smoke run takes the same steps on the smallest input. */
  measure(isSmoke: boolean): Iterable<string> | AsyncIterable<string>;
}
