// For Cellroute's own models, which need only some of the features. It may change in any release.
export { flatten } from "./edge-use.js";
export { sizes } from "./features/design-row.js";
export { expectedWire } from "./features/expected-wire.js";
export { Tiling } from "./features/feature-map.js";
export { PITCHES_PER_SPAN } from "./features/features-of.js";
export { pinPointsOf, tilesOf } from "./features/pin-points.js";
export { rehearse, type Spell } from "./features/rehearsal.js";
export { treeMaps, treesOf } from "./features/wire-maps.js";
export { wireRunsOf } from "./features/wire-runs.js";
