export type {
  BookshelfSource,
  Design,
  DesignFormat,
  IccadSource,
  IspdSource,
  LefDefSource,
  ReadDesignOptions,
} from "./designs/design.js";
export { type DesignFiles, openDesign } from "./designs/open-design.js";
export {
  ATLAS_TECHNIQUES,
  type AtlasTechnique,
  builtInEngines,
  ENGINE_ROLES,
  type EngineRole,
} from "./engines/built-in.js";
export { engineModuleOf } from "./engines/load-engine.js";
export type { CaseMetrics } from "./metrics/case.js";
export type { EstimateMetrics } from "./metrics/estimate.js";
export type { PlacementMetrics, PlacementResult, RemovalMetrics } from "./metrics/placement.js";
export type { RoutingMetrics } from "./metrics/routing.js";
export type { SteinerMetrics } from "./metrics/steiner-length.js";
export type { FaultDetail, Validity } from "./metrics/validity.js";
export type {
  DrawingOptions,
  EngineOptions,
  GridOptions,
  GuideOptions,
  LimitOptions,
  ListOptions,
  MoveLimit,
  StepOptions,
  StepProgress,
  StepResult,
} from "./options.js";
export { buildDataset, type DatasetOptions, type DatasetResult } from "./steps/dataset.js";
export {
  type EvaluatedCase,
  type EvaluatedLayout,
  type EvaluatedRouting,
  type EvaluateOptions,
  type EvaluateResult,
  evaluate,
  type ReportOptions,
  report,
} from "./steps/evaluate.js";
export { extractFeatures, type FeaturesOptions, type FeaturesResult } from "./steps/features.js";
export {
  type GenerateCaseOptions,
  type GeneratedCase,
  type GeneratedLayout,
  type GeneratedNetlist,
  type GenerateLayoutOptions,
  type GenerateNetlistOptions,
  generateCase,
  generateLayout,
  generateNetlist,
} from "./steps/generate.js";
export { type OptimizedLayout, type OptimizeOptions, type OptimizeResult, optimize } from "./steps/optimize.js";
export { type LegalizeOptions, legalize, type PlaceOptions, type PlaceResult, place } from "./steps/place.js";
export { type PredictOptions, type PredictResult, predict } from "./steps/predict.js";
export { type RelieveOptions, type RelieveResult, relieve } from "./steps/relieve.js";
export { type RoutedCase, type RoutedTracks, type RouteOptions, type RouteResult, route } from "./steps/route.js";
export type { SolvedCase } from "./steps/solve-case.js";
export { type SteinerOptions, type SteinerResult, steinerTrees } from "./steps/steiner.js";
export { type TrainOptions, type TrainResult, train } from "./steps/train.js";
export type { Warning, WarningCode } from "./warning.js";
