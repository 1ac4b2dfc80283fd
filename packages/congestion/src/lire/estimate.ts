import type { TrackDesign } from "@cellroute/db";
import { SteinerSolver } from "@cellroute/steiner";
import { Bfy } from "./bfy.js";
import { Detourer } from "./detourer.js";
import { EdgeWeights } from "./edge-weights.js";
import { NetEdges } from "./net-edges.js";
import { OpenNet } from "./open-net.js";
import { PathFinder } from "./path-finder.js";
import { choosePlaces, hasStayed } from "./pin-places.js";

/** The flat routes of one placement. */
export class Estimate {
  readonly weights: EdgeWeights;
  readonly routes: NetEdges;
  /** By pin: where its net reaches it, or -1. */
  readonly pinPlace: Int32Array;
  /** The nets that had no route to keep. */
  readonly stale: number[] = [];
  readonly #net: OpenNet;
  readonly #bfy: Bfy;
  readonly #detourer: Detourer;

  /** Takes over the routes of the nets that have stayed since `before`, which has the same grid and nets. */
  constructor(
    readonly design: TrackDesign,
    before?: Estimate,
  ) {
    const { pinStart } = design.access;
    this.pinPlace = choosePlaces(design);
    this.weights = new EdgeWeights(design, this.pinPlace);
    this.routes = new NetEdges(pinStart.length - 1);
    this.#net = new OpenNet(design, this.weights, this.routes, this.pinPlace);
    this.#bfy = new Bfy(design.grid.columns, this.weights.weight);
    this.#detourer = new Detourer(this.#net, this.weights, this.#bfy);
    for (let net = 0; net + 1 < pinStart.length; net++) {
      if (!before || !hasStayed(design, before.design, net)) {
        this.stale.push(net);
        continue;
      }
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) this.pinPlace[pin] = before.pinPlace[pin];
      this.#net.open(net);
      for (let i = before.routes.start[net]; i < before.routes.end[net]; i++) this.#net.add(before.routes.edges[i]);
      this.#net.close();
    }
  }

  /** Breaks each stale net into two-pin connections along its Steiner tree, and routes those with no detour. */
  routeStale(lShapesOnly: boolean): void {
    const { columns, rows } = this.design.grid;
    const { pinStart } = this.design.access;
    const finder = new PathFinder(this.weights, this.#bfy);
    const solver = new SteinerSolver();
    const listedBy = new Int32Array(rows * columns).fill(-1);
    const [x, y]: number[][] = [[], []];
    for (const net of this.stale) {
      let count = 0;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const place = this.pinPlace[pin];
        if (place < 0 || listedBy[place] === net) continue;
        listedBy[place] = net;
        x[count] = place % columns;
        y[count++] = (place / columns) | 0;
      }
      if (count < 2) continue;
      solver.solve(x, y, 0, count);
      this.#net.open(net);
      for (let point = 1; point < solver.pointCount; point++) {
        const from = (solver.y[point] * columns + solver.x[point]) | 0;
        const to = (solver.y[solver.parent[point]] * columns + solver.x[solver.parent[point]]) | 0;
        if (lShapesOnly) finder.findL(from, to);
        else finder.find(from, to);
        for (const edge of finder.path) this.#net.add(edge);
      }
      this.#net.close();
    }
  }

  /** One round of rerouting the connections that cross overflow. */
  relieve(margin: number, isClosing = false): void {
    const { routes, weights } = this;
    weights.beginRound(isClosing);
    for (let net = 0; net < routes.start.length; net++) {
      if (!weights.lacksRoom(routes.edges, routes.start[net], routes.end[net], 0)) continue;
      this.#net.open(net);
      this.#detourer.relieve(margin);
      this.#net.close();
    }
  }
}
