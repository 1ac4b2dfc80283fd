import { checkPlacement, type LayoutDesign, type PlacementCheck } from "@cellroute/db";

const known = new WeakMap<LayoutDesign, PlacementCheck>();

/** On the placement that a design came with. A run makes many row states, and judges that once. */
export function givenVerdict(design: LayoutDesign): PlacementCheck {
  const verdict = known.get(design) ?? checkPlacement(design);
  known.set(design, verdict);
  return verdict;
}
