export type Row = readonly (string | number)[];

/** Prints a Markdown table under a heading. The first row is the header. */
export function printTable(title: string, [header, ...rows]: readonly Row[]): void {
  const line = (cells: Row) => `| ${cells.map((cell) => cell.toLocaleString("en")).join(" | ")} |`;
  console.log([`### ${title}`, "", line(header), line(header.map(() => "---")), ...rows.map(line), ""].join("\n"));
}

export const whole = (value: number) => Math.round(value).toLocaleString("en");

export const percent = (share: number | null, digits = 0) =>
  share === null ? "-" : `${(100 * share).toFixed(digits)}%`;

export const percentOver = (value: number, base: number) =>
  `${value >= base ? "+" : ""}${(100 * (value / base - 1)).toFixed(1)}%`;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
