// A route as a list of steps, which is slow, but easy to take apart.
import { LAYER_STEP, strideOf } from "../engine/nodes.js";

/** Two packed nodes next to each other, the lower first. */
export type Step = readonly [number, number];

export const isVia = ([low, high]: Step) => high - low === LAYER_STEP;

/** Segments are pairs of packed nodes. */
export function stepsOf(segments: ArrayLike<number>): Step[] {
  const steps: Step[] = [];
  for (let i = 0; i < segments.length; i += 2) {
    const [low, high] = [Math.min(segments[i], segments[i + 1]), Math.max(segments[i], segments[i + 1])];
    for (let node = low, stride = strideOf(low, high); node < high; node += stride) steps.push([node, node + stride]);
  }
  return steps;
}

/** A forest without the branches that lead to nothing `held`. With `vertexOf`, several nodes count as one. */
export function pruned(steps: readonly Step[], held: readonly number[], vertexOf = (node: number) => node): Step[] {
  const stepsAt = new Map<number, Set<Step>>();
  for (const step of steps) {
    for (const vertex of step.map(vertexOf)) stepsAt.set(vertex, (stepsAt.get(vertex) ?? new Set<Step>()).add(step));
  }
  const isHeld = new Set(held.map(vertexOf));
  const kept = new Set(steps);
  const pending = [...stepsAt.keys()];
  for (const vertex of pending) {
    const here = stepsAt.get(vertex);
    if (here?.size !== 1 || isHeld.has(vertex)) continue;
    const [step] = here;
    kept.delete(step);
    for (const end of step.map(vertexOf)) {
      stepsAt.get(end)?.delete(step);
      pending.push(end);
    }
  }
  return [...kept];
}

/** Disjoint sets of any numbers, each of which starts on its own. */
export class Partition {
  readonly #parent = new Map<number, number>();

  find(item: number): number {
    let root = item;
    for (let above = this.#parent.get(root); above !== undefined; above = this.#parent.get(root)) {
      const next = this.#parent.get(above) ?? above;
      this.#parent.set(root, next);
      root = next;
    }
    return root;
  }

  /** Returns whether the two were apart. */
  join(item: number, other: number): boolean {
    const [root, otherRoot] = [this.find(item), this.find(other)];
    if (root !== otherRoot) this.#parent.set(otherRoot, root);
    return root !== otherRoot;
  }
}
