// Figures that the benchmark does not measure: published ones, and those that need an outside tool.
import { AES, ARIANE, ISPD18, NVDLA_M, NVDLA_P, shortName, UART } from "./designs.js";
import { table } from "./table.js";

export const CONTEST_RECORDS = [
  { name: "2021/case3", score: 9901, seconds: 2060, by: "The contest's winner" },
  { name: "2020/case3", score: 11_745, seconds: 13, by: "ATLAS" },
];

/** Lengths and gcells are in µm. */
export const CUGR2 = [
  { design: ISPD18, gcell: 1.5, length: 81_924, vias: 39_475, overflow: 0, seconds: 0.4 },
  { design: AES, gcell: 2.85, length: 413_922, vias: 119_595, overflow: 0, seconds: 1.7 },
  { design: UART, gcell: 6.9, length: 328_934, vias: 42_810, overflow: 0, seconds: 0.7 },
  { design: NVDLA_M, gcell: 0.54, length: 78_774, vias: 155_157, overflow: 0, seconds: 2 },
  { design: NVDLA_P, gcell: 0.54, length: 345_053, vias: 609_549, overflow: 4, seconds: 8.6 },
  { design: ARIANE, gcell: 0.54, length: 1_121_947, vias: 1_234_025, overflow: 26, seconds: 28 },
];

/** Displacement in rows, from Li et al., DAC 2018: the mean of each cell height's mean, and the largest. */
export const ICCAD17_WINNER = [
  { name: "fft_2_md2", mean: 0.675, largest: 6.6 },
  { name: "fft_a_md2", mean: 0.566, largest: 34.3 },
];

export const COLOQUINTE = [
  { name: "ibm01-cu85", hpwl: 49_321_511, seconds: 7 },
  { name: "ibm02-cu90", hpwl: 135_260_220, seconds: 11 },
  { name: "ibm03", hpwl: 4_850_536, seconds: 13 },
  { name: "ibm05", hpwl: 9_278_929, seconds: 17 },
];

export const PEERS_TITLE = "Figures from elsewhere";

export const PEERS = `The benchmark does not measure these. Our own runs of other tools were single, on a busy 2-core AMD EPYC.

### Other tools

Contest records, on 8 threads, from Zang, Wang, Liu and Wong, ICCAD 2022:

${table(
  ["Case", "Score", "Seconds", "By"],
  CONTEST_RECORDS.map(({ name, score, seconds, by }) => [name, score, seconds, by]),
)}

CUGR2 (Liu and Young, DAC 2023), as we ran it on one thread. Five of the designs had to be edited for its reader.

${table(
  ["Design", "Length µm", "Vias", "Overflow", "Seconds"],
  CUGR2.map(({ design, length, vias, overflow, seconds }) => [shortName(design), length, vias, overflow, seconds]),
)}

From its guides for ispd18_test1, TritonRoute lays 86,632 µm and 35,333 vias, with 113 violations after pass 2.

Coloquinte, as we ran it: the better HPWL of efforts 3 and 6. It flips no cells.

${table(
  ["Design", "HPWL", "Seconds at effort 3"],
  COLOQUINTE.map(({ name, hpwl, seconds }) => [name, hpwl, seconds]),
)}

FLUTE 3.1, as we ran it:

${table(
  ["Points", 10, 20, 50, 100, 250, 1000],
  [
    ["Accuracy 3, % over the optimum", 0.173, 0.321, 1.182, 1.166, 1.249, 0.736],
    ["Accuracy 8, % over the optimum", 0.005, 0.141, 0.533, 0.581, 0.441, 0.576],
    ["Accuracy 3, µs a net", "", 5.5, 82, 154, "", 19_500],
  ],
)}

OpenROAD, from the logs of its own tests:

${table(
  ["Step", "Result"],
  [
    ["Legalizing aes_ng45", "Displacement 28,309 µm, 9.3 at most; HPWL 384,291 µm"],
    ["Detailed placement of aes_ng45", "HPWL 359,806 µm"],
    ["Global placement of dynamic_node_ng45", "HPWL 383,023 µm at density overflow 0.099, with cells 6% larger"],
    ["Routing gcd_ng45 on layers 2:3 and 2:6", "Capacity 3,570 and 7,140; overflow 1,046 and 124"],
  ],
)}`;
