// What a kernel that builds on the router may use of it.
export { commitProposals, runVisits } from "./batch";
export { Bounds, Box, highestUsefulLayer, KEPT, NO_BOX, shiftFor, UNREACHED } from "./box";
export { isVia } from "./claim";
export { ACCESS_SIDE, ROW_SHIFT, Scope, UNIT } from "./constants";
export { Cut } from "./cut";
export { addDemand, chargeFor, FULL, HISTORY, overflows } from "./demand";
export { includeCut, Join, spanWith } from "./join";
export { NetCosts } from "./net-costs";
export { twinOf } from "./node-set";
export { pinCorner, pinMask } from "./pin-choices";
export {
  adoptTrees,
  canCommit,
  Edit,
  Proposal,
  proposeTree,
  shiftDemand,
  startProposal,
  submitProposal,
} from "./proposal";
export { commitReroute, proposeReroute } from "./reroute";
export { pinCostAt } from "./spreading";
export {
  columnOf,
  columns,
  costsOf,
  gridIndex,
  headroom,
  historyCost,
  LAYER_STEP,
  layerIsVertical,
  layerOf,
  layers,
  netCrowded,
  netMinLayer,
  netPinStart,
  netUnsettled,
  onLayer,
  packNode,
  pinCountOf,
  pinNode,
  pinsOf,
  placeOf,
  rowOf,
  rows,
  settings,
  totals,
} from "./state";
export { Wire } from "./trace";
export { isPassage, NO_TREE, parentOf, Tree, treeOf } from "./tree";
