import { checkPlacement, type LayoutDesign } from "@cellroute/db";

/** Works something out once for a design, since a run makes many row states of it. */
export function perDesign<Value>(compute: (design: LayoutDesign) => Value): (design: LayoutDesign) => Value {
  const known = new WeakMap<LayoutDesign, Value>();
  return (design) => {
    const value = known.get(design) ?? compute(design);
    known.set(design, value);
    return value;
  };
}

/** On the placement that a design came with. */
export const givenVerdict = perDesign((design) => checkPlacement(design));
