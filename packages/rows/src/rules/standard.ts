// Every rule that is exported here holds in every run.
export { edgeSpacing, softEdgeSpacing } from "./edge-spacing.js";
export { fixedWiring } from "./fixed-wiring.js";
export { oneSiteGaps, otherOneSiteGaps } from "./one-site-gaps.js";
export { ownSite } from "./own-site.js";
export { partialBlockages } from "./partial-blockages.js";
export { powerRails } from "./power-rails.js";
export { regionSeams } from "./region-seams.js";
export { pinAccess, pinShorts } from "./straps.js";
export { symmetry } from "./symmetry.js";
export { unconnectedCells } from "./unconnected-cells.js";
