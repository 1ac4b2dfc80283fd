// From places that are nearly legal to a placement that keeps every rule, with less displacement.
import type { RowState } from "@cellroute/rows";
import type { Berths } from "./berths.js";
import type { Outcome } from "./draft.js";
import { Inserter } from "./insertion.js";
import { Pusher } from "./pusher.js";
import { refine } from "./refine.js";
import { liftOffenders, repair } from "./repair.js";
import { RowOrder } from "./row-order.js";
import type { Item } from "./segments.js";

/**
 * @param places The items again, in any order, at the places to start from.
 * @param mostOffenders It gives up at once if more cells than this break a rule there.
 */
export function settle(
  state: RowState,
  berths: Berths,
  items: readonly Item[],
  places: readonly Item[],
  { refines, mostOffenders = Infinity }: { refines: boolean; mostOffenders?: number },
): Outcome {
  const order = new RowOrder(state, berths, items, places);
  const pusher = new Pusher(order, berths);
  const inserter = new Inserter(pusher);
  const offenders = liftOffenders(pusher);
  const homeless = offenders.length > mostOffenders ? offenders[0] : repair(inserter, offenders);
  if (homeless) return { homeless: homeless.item };
  if (refines) refine(inserter);
  return {
    placed: order.bodies.flatMap(
      ({ item, berth, site }) => berth?.segments[0].positionOf(item, site, berth.orientation) ?? [],
    ),
  };
}
