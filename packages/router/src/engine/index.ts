// For an engine whose kernel builds on the router's, as the mover's do. The README says how the parts fit.
export { Scope, UNIT } from "../../build/nodes.js";
export { routeRoundObstacles } from "../obstacles/route-round-obstacles.js";
export { brokenNets } from "../prepare/broken-nets.js";
export { forEachCellDemand } from "../prepare/cell-demand.js";
export { positiveMedian } from "../prepare/cost-table.js";
export { orderByPlace } from "../prepare/locality.js";
export { nodeCapacity } from "../prepare/node-capacity.js";
export { packNets } from "../prepare/pack-nets.js";
export { ANCHOR, type PackedNets } from "../prepare/packer.js";
export { adoptCapacities, onTrial } from "../tracks/edge-capacity.js";
export { type LoadedTracks, loadTracks } from "../tracks/load-tracks.js";
export { negotiate, scheduleFor } from "../tracks/stages.js";
export { routeAll } from "../tracks/track-session.js";
export { BestSolution } from "./best-solution.js";
export { drive } from "./drive.js";
export { Engine, type EngineInput, type RouterTypes } from "./engine.js";
export { columnOf, layerOf, pack, packPlace, rowOf, strideOf, unpackNode, unpackPlace } from "./nodes.js";
export type { RoundClock, ShouldStop, Strategy } from "./strategy.js";
