import { test } from "@fast-check/vitest";
import { expect } from "vitest";
import { DensePrim } from "../src/graph/dense-prim.js";
import { DenseMoves } from "../src/heuristic/dense-moves.js";
import { LinkedTree } from "../src/heuristic/linked-tree.js";
import { readPoints } from "../src/tree.js";
import { distance, halfPerimeter, nets } from "./reference.js";

test.prop([nets(3, 16)])("each edge's move gains as much as any node and any cut could", (points) => {
  const flat = readPoints(points);
  new DensePrim(points.length).span(flat, 0, 0);
  const linked = new LinkedTree(points.length);
  linked.load(flat);
  const moves = new DenseMoves(linked, points.length);
  moves.list();

  const { parent } = flat;
  const edges = [...points.keys()].slice(1);
  const lengthOf = (edge) => distance(points[edge], points[parent[edge]]);
  const isBelow = (node, edge) => node === edge || (node !== 0 && isBelow(parent[node], edge));
  const gainsAt = (edge) =>
    points.flatMap((point, node) => {
      const link = halfPerimeter([point, points[edge], points[parent[edge]]]) - lengthOf(edge);
      const cuts = edges.filter((cut) => cut !== edge && isBelow(node, cut) !== isBelow(edge, cut));
      return cuts.map((cut) => lengthOf(cut) - link);
    });
  const best = edges.map((edge) => Math.max(...gainsAt(edge))).filter((gain) => gain > 0);
  expect(moves.gain.slice(0, moves.count).sort()).toEqual(Float64Array.from(best).sort());
});
