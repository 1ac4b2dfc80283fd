/** What real libraries and floorplans have, and a plain toy design lacks. */
export const LAYOUT_FEATURES = [
  "sites",
  "symmetry",
  "edge-spacing",
  "wide-fillers",
  "taps",
  "straps",
  "fixed-wiring",
  "halos",
  "outlines",
  "partial-blockages",
  "guides",
  "split-fences",
  "routing-rules",
] as const;

export type LayoutFeature = (typeof LAYOUT_FEATURES)[number];

export type Features = ReadonlySet<LayoutFeature>;
