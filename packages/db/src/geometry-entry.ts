/**
 * Where things are in a layout: cell outlines, pin shapes, gcells and the grid edges that a route crosses.
 *
 * @module geometry
 */
export { upperBound } from "./geometry.js";
export { gcellAt, lastGcellOf, typicalPitch } from "./gridding/gcells.js";
export { type BoxVisitor, PlacedShapes } from "./placed-shapes.js";
export { areaInCommon, CellBoxes, isCovered, orientedRect, subtractRect } from "./placement/cell-boxes.js";
export { DensityBins } from "./placement/density.js";
export { findOverlaps } from "./placement/overlaps.js";
export { forEachPinCentre } from "./placement/pin-centres.js";
export { Rails } from "./placement/rails.js";
export { NetSteps, StepDirection } from "./routing/net-steps.js";
