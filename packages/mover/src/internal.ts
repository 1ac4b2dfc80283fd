export { BASELINE_SHARE } from "./layout/run-layout.js";
export { stayingCells } from "./layout/staying-cells.js";
