// What every kernel that builds on the router exports to its host.

export * from "./constants";
export { addDemand, flagFullNodes, scaleHistory, updateHistory } from "./demand";
export { loadRoute, readRoute, setOverflowPenalty, setSearch } from "./host";
export { repriceAll } from "./spreading";
