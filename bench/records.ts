import { baseline, contestCase, optimize } from "./programs.js";
import { median, percent, printTable, whole } from "./table.js";

export const RECORDS = [
  { name: "2021 case3", path: contestCase("2021/case3"), record: 9901 },
  { name: "2020 case3", path: contestCase("2020/case3"), record: 11_745 },
];
const SEEDS = [1, 2, 3, 4, 5];

function timedRuns(path: string, seconds: number) {
  const runs = SEEDS.map((seed) => optimize(path, "--time", seconds, "--seed", seed));
  const scores = runs.map(({ score }) => score);
  const cell = `${whole(median(scores))} (${whole(Math.min(...scores))} to ${whole(Math.max(...scores))})`;
  return { cell, share: Math.max(...runs.map((run) => run.seconds)) / seconds };
}

export function benchRecords(): void {
  const times = [3, 10, 120];
  const rows = RECORDS.map(({ name, path, record }) => {
    const runs = times.map((seconds) => timedRuns(path, seconds));
    const longest = percent(Math.max(...runs.map(({ share }) => share)), 1);
    return [name, whole(record), ...runs.map(({ cell }) => cell), longest];
  });
  printTable("Scores on case3: the median of 5 seeds, and their range", [
    ["Case", "Published record", ...times.map((seconds) => `\`--time ${seconds}\``), "Longest run, of its time"],
    ...rows,
  ]);
}

export function benchBaseline(): void {
  const rows = RECORDS.map(({ name, path }) => {
    const { score, seconds } = baseline(path, "sweeps=200");
    return [name, whole(score), seconds.toFixed(1), timedRuns(path, Number((seconds / 4).toFixed(2))).cell];
  });
  printTable("Beside the baseline at `sweeps=200`", [
    ["Case", "Baseline's score", "Its seconds", "Cellroute in a quarter of that time, 5 seeds"],
    ...rows,
  ]);

  const toys = ["2020/case1", "2020/case2", "2021/case1", "2021/case2"];
  printTable("The toy cases, at the default effort", [
    ["Case", ...toys.map((name) => name.replace("/", " "))],
    ["Baseline's best", 31, 10, 47, 13.34],
    ["Cellroute", ...toys.map((name) => optimize(contestCase(name)).score)],
  ]);
}
