export type { CellLibrary, LibraryLayer, StandardCell } from "./cell-library.js";
export { checkDesign } from "./check-design.js";
export type { Blockages, ExtraDemandRules, GridDesign, GridRules, Routes, Solution, VoltageAreas } from "./design.js";
export type {
  Engines,
  LayoutMoveOptions,
  MoveOptions,
  Mover,
  PlaceFlowOptions,
  PlaceOptions,
  Placer,
  PlaceStep,
  Progress,
  RoutedPlacement,
  Router,
  RunOptions,
} from "./engines.js";
export { CellrouteError, type ErrorCode, type ErrorContext } from "./errors.js";
export { type Boxes, Orientation, orientedX, orientedY, type Rect, type Shapes } from "./geometry.js";
export type { Capacity, EdgeCapacity, Grid, GridPoint, GridSize, NodeCapacity } from "./grid.js";
export { Direction, nodeAt, pointOf } from "./grid.js";
export { type GridOptions, trackDesignOf } from "./gridding/track-design-of.js";
export { judge, judgeInDetail } from "./judge.js";
export type {
  CellEdge,
  EdgeSpacing,
  Gcells,
  Halo,
  Layout,
  LayoutDesign,
  MasterShapes,
  Metal,
  PinShapes,
  Placement,
  PlacementBlockage,
  Region,
  RoutingLayer,
  Row,
  Wiring,
} from "./layout.js";
export { MasterKind, NetUse, ObstacleKind, Rail, Symmetry } from "./layout.js";
export { scoreOf } from "./length.js";
export { LIMITS } from "./limits.js";
export type { CellId, IdArray, Library, MasterId, Names, NetId, Netlist } from "./netlist.js";
export { checkPlacement, type PlacementCheck } from "./placement/check-placement.js";
export { copyPlacement } from "./placement/copy-placement.js";
export type { DensityOverflow } from "./placement/density.js";
export { hpwlOf } from "./placement/hpwl.js";
export { judgeLayout, type PlacementLimits, type PlacementVerdict } from "./placement/judge-layout.js";
export { edgeLoadOf } from "./routing/edge-load.js";
export { type DetailedEstimate, estimateDetailedRouting } from "./routing/estimate-detailed.js";
export { guidesOf } from "./routing/guides-of.js";
export { type GuideVerdict, judgeGuides } from "./routing/judge-guides.js";
export { judgeRouting, judgeRoutingInDetail } from "./routing/judge-routing.js";
export type { Hotspot, LayerUse, RoutingVerdict } from "./routing/routing-verdict.js";
export type {
  LayerRect,
  RangeSpacing,
  ShapePair,
  SpacingTable,
  TechCutLayer,
  Technology,
  TechRoutingLayer,
  TechSite,
  TechVia,
} from "./technology.js";
export { requiredSpacing } from "./technology.js";
export type { PinAccess, Spreading, TrackDesign, TrackRules } from "./track-design.js";
export type { Fault, FaultKind, FaultRule, Verdict } from "./verdict.js";
