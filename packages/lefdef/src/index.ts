export type { ReadOptions, Source, Warning, WriteOptions } from "@cellroute/text";
export { readConstraints } from "./constraints.js";
export type { DefDesign } from "./def/def-design.js";
export { type GuideScale, readGuides, writeGuides } from "./guides.js";
export { type DesignFiles, type NamedSource, type ReadDesignOptions, readDesign } from "./read-design.js";
export { readLibrary, readTechnology } from "./read-library.js";
export { type WriteDefOptions, writeDef } from "./write-def.js";
