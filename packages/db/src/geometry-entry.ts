/**
 * Where things are in a layout: cell outlines, pin shapes, gcells and the grid edges that a route crosses.
 *
 * @module geometry
 */
export { upperBound } from "./geometry.js";
export { evenEdges, gcellAt, lastGcellOf, typicalPitch } from "./gridding/gcells.js";
export { type BoxVisitor, PlacedShapes } from "./placed-shapes.js";
export { areaInCommon, CellBoxes, isCovered, orientedRect, subtractRect } from "./placement/cell-boxes.js";
export { DensityBins } from "./placement/density.js";
export { brokenSpacing } from "./placement/edge-spacing.js";
export { isGlobalPlacement } from "./placement/is-global-placement.js";
export { findOverlaps } from "./placement/overlaps.js";
export { type NeededRow, OwnRows } from "./placement/own-rows.js";
export { forEachPinCentre } from "./placement/pin-centres.js";
export { Rails } from "./placement/rails.js";
export { RectIndex } from "./placement/rect-index.js";
export { type SignalPin, type Strap, Straps } from "./placement/straps.js";
export { Symmetries } from "./placement/symmetries.js";
export { NetSteps, StepDirection } from "./routing/net-steps.js";
