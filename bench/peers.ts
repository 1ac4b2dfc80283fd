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

### After a detailed router

Standalone TritonRoute (758cdac) on the output of Cellroute eae49b8. "Adjusted" is a layer adjustment of 0.25, and 0.5 on
layers 2 and 3. aes was stopped after three passes; the others end with no violation.

${table(
  ["Design", "Placement, guides", "Wire µm", "Vias", "Violations after pass 2"],
  [
    ["ispd18_test1", "given, the contest's", 86_456, 35_455, 52],
    ["", "given, CUGR2's", 86_632, 35_333, 113],
    ["", "given, `route`", 86_608, 35_390, 711],
    ["", "given, `route`, adjusted", 86_410, 34_920, 332],
    ["", "`optimize`", 79_966, 32_593, 605],
    ["", "`place --from detail`, adjusted", 89_696, 34_605, 293],
    ["gcd_ng45", "given, OpenROAD's", 7280, 3001, 0],
    ["", "given, `route`", 7226, 3013, 2],
    ["", "`optimize`", 5676, 2700, 49],
    ["aes_ng45", "given, `route`, adjusted", 413_183, 157_724, 5004],
    ["", "`optimize`, adjusted", 388_714, 150_320, 8681],
  ],
)}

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
