// Takes one pin of a net to its new gcells, by the same rip-up and fields that move cells on a contest's grid.
import {
  Bounds,
  Box,
  Cut,
  includeCut,
  Join,
  LAYER_STEP,
  layerOf,
  layers,
  NetCosts,
  NO_BOX,
  NO_TREE,
  onLayer,
  settings,
  shiftFor,
  spanWith,
  Tree,
  twinOf,
  UNREACHED,
  Wire,
} from "@cellroute/router/assembly";
import { Ints } from "@cellroute/runtime/assembly";
import { PinAccess } from "./pins";

/** How far from the pin the rip-up follows a long wire. */
const REACH: i32 = 10;

/** The cheapest tree that reaches the pin at one of its new gcells, or `NO_TREE`. Sets that node in `pins`. */
export function rejoin(tree: Tree, pins: Ints, pin: i32, access: PinAccess, prices: NetCosts): Tree {
  const minLayer = prices.minLayer;
  const layer = layerOf(pins[pin]);
  const bounds = Bounds.around(twinOf(pins[pin], minLayer));
  for (let bits = access.mask; bits !== 0; bits &= bits - 1) bounds.include(access.placeAt(ctz(bits)));
  const cut = Cut.of(tree, minLayer, bounds, REACH);
  cut.release(pin);
  cut.loosen();
  includeCut(bounds, cut);
  const isCongested = prices.priced > 0 || prices.crowdedCount > 0;
  if (isCongested) bounds.widen(1);
  const topLayer = min(layers - 1, max(bounds.topLayer + i32(isCongested), minLayer + (isCongested ? 3 : 2)));
  const longest = <i64>(bounds.halfPerimeter + 2 * layers) * prices.costs[minLayer];
  const box = Box.over(
    bounds,
    minLayer,
    topLayer,
    shiftFor(3 * longest + 4 * settings.penalty + prices.priced + prices.congestion),
  );
  if (box === NO_BOX) return NO_TREE;
  prices.fill(box);
  const join = Join.solve(cut, box);

  let best = -1;
  let least = UNREACHED;
  for (let bits = access.mask; bits !== 0; bits &= bits - 1) {
    const node = onLayer(access.placeAt(ctz(bits)), layer);
    const cost: i32 = join.toAll[box.cellOf(twinOf(node, minLayer))];
    if (cost >= least) continue;
    least = cost;
    best = node;
  }
  if (best < 0) return NO_TREE;
  const wire = Wire.sized(join.wireRoom);
  for (let node = best; node <= twinOf(best, minLayer); node += LAYER_STEP) wire.add(node);
  wire.endPath();
  join.traceFrom(twinOf(best, minLayer), wire);
  pins[pin] = best;
  return spanWith(cut, wire, pins);
}
