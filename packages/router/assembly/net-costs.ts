import { Ints, takeInts, takeRecord } from "@cellroute/runtime/assembly";
import { Box } from "./box";
import { EDGES, FIRST_CLAIM, isVia, kindOf } from "./claim";
import { congestionOf, FULL, HISTORY } from "./demand";
import { netRuleRow, wireTracks } from "./edge-demand";
import { congestionAt } from "./spreading";
import { costsOf, gridIndex, headroom, historyCost, layerOf, netMinLayer, settings } from "./state";
import { treeOf } from "./tree";

/** What claims cost one net, as if its committed route were ripped up. */
@unmanaged
export class NetCosts {
  net: i32;
  costs: Ints;
  minLayer: i32;
  /** The claims of the route that are exactly full, and so have room for it. */
  full: Ints;
  fullCount: i32;
  /** The claims of the route that overflow. */
  crowded: Ints;
  crowdedCount: i32;
  /** In pairs: a claim of the route, and how much of its congestion cost is due to the route itself. */
  own: Ints;
  ownCount: i32;
  /** The cost of the whole route, and the parts of that which are history costs and congestion costs. */
  energy: i64;
  priced: i64;
  congestion: i64;

  static of(net: i32): NetCosts {
    const tree = treeOf(net);
    const prices = takeRecord<NetCosts>();
    const costs = costsOf(net);
    prices.net = net;
    prices.costs = costs;
    prices.minLayer = netMinLayer[net];
    prices.full = takeInts(tree.size);
    prices.crowded = takeInts(tree.size);
    if (EDGES) prices.own = takeInts(2 * tree.size);
    prices.fullCount = prices.crowdedCount = prices.ownCount = 0;
    prices.congestion = 0;
    let length: i64 = 0;
    let priced: i64 = 0;
    for (let i = FIRST_CLAIM; i < tree.size; i++) {
      const claim = tree.claimOf(i);
      length += costs[kindOf(claim)];
      if (isVia(claim)) continue;
      const index = gridIndex(claim);
      priced += historyCost[index] & HISTORY;
      if (EDGES && congestionOf(index) > 0) prices.addCongested(claim, index);
      if (!(historyCost[index] & FULL)) continue;
      if (headroom[index] === 0) prices.full[prices.fullCount++] = claim;
      else prices.crowded[prices.crowdedCount++] = claim;
    }
    prices.priced = priced - prices.congestion;
    prices.energy = length + priced + <i64>prices.crowdedCount * settings.penalty;
    return prices;
  }

  fill(box: Box): void {
    box.fillCosts(this.costs);
    for (let i = 0; i < this.fullCount; i++) box.waivePenalty(this.full[i], this.costs);
    if (EDGES) for (let i = 0; i < this.ownCount; i += 2) box.discount(this.own[i], this.own[i + 1]);
  }

  private addCongested(claim: i32, index: i32): void {
    const layer = layerOf(claim);
    this.congestion += congestionOf(index);
    this.own[this.ownCount++] = claim;
    this.own[this.ownCount++] =
      congestionOf(index) - congestionAt(index, layer, wireTracks[netRuleRow[this.net] + layer]);
  }
}
