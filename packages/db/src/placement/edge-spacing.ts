import type { EdgeSpacing } from "../layout.js";

/** The rule that two facing edges of these types break at a distance, if any. A hard one comes before a soft one. */
export function brokenSpacing(
  rules: readonly EdgeSpacing[],
  first: string,
  second: string,
  distance: number,
): EdgeSpacing | undefined {
  const broken = rules.filter(({ types: [a, b], spacing, isExact, mayAbut }) => {
    const applies = (a === first && b === second) || (a === second && b === first);
    return applies && (isExact ? distance === spacing : distance < spacing) && !(mayAbut && distance === 0);
  });
  return broken.find(({ isSoft }) => !isSoft) ?? broken[0];
}
