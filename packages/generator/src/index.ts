export { type GeneratedNetlist, generateNetlist, type NetlistOptions } from "./artificial/generate-netlist.js";
export { type GeneratedDesign, generate } from "./generate.js";
export { generateLefDef } from "./lefdef/generate-lefdef.js";
export type { LefDefOptions } from "./lefdef/options.js";
export { LAYOUT_FEATURES, type LayoutFeature } from "./lefdef/toy-features.js";
export type { GenerateOptions } from "./options.js";
