// The cheapest embedding of a tree's topology: every Steiner point, bend and layer is chosen at once, by dynamic
// programming from the leaves up with one field for each key path. Each field covers only the surroundings of its path.
// Held, Müller, Rotter, Scheifele, Traub and Vygen, "Global routing with timing constraints", IEEE TCAD, 2018.

import { copyInts, fillVectors, Ints, List, randomBelow, Shorts, take, takeRecord } from "@cellroute/runtime/assembly";
import { Bounds, Box, highestUsefulLayer, LANES, NO_BOX, shiftFor, UNREACHED } from "./box";
import { EDGES } from "./claim";
import { NetCosts } from "./net-costs";
import { NodeSet } from "./node-set";
import { PinChoices } from "./pin-choices";
import { layerOf, layers } from "./state";
import { relax } from "./sweep";
import { trace, Wire, ZERO_SOURCES } from "./trace";
import { isHeld, isPassage, NO_TREE, parentOf, Tree } from "./tree";

/** A longer path is solved in stretches, so that its cost grows with its length and not with its area. */
const STRETCH: i32 = 40;

/** A key path, and all that hangs below it. */
@unmanaged
class Branch {
  box: Box;
  /** The cost of the subtree with its junction at each cell. `ZERO_SOURCES` when the path starts at a pin. */
  junction: Shorts;
  /** The cost of the subtree and a path from it to each cell. */
  field: Shorts;
  firstChild: Branch;
  sibling: Branch;
  /** The index in the old tree of the node that it starts at. */
  start: i32;
}

const NO_BRANCH = changetype<Branch>(0);

@unmanaged
class Embedding {
  prices: NetCosts;
  /** Where edges are counted, the pins choose their gcells too. */
  choices: PinChoices;
  topLayer: i32;
  shift: i32;
  margin: i32;

  /** The branch within `bounds` that starts where `children` meet, or with none, at `pin`, the tree's node `start`. */
  solve(bounds: Bounds, children: Branch, start: i32, pin: i32): Branch {
    bounds.widen(this.margin);
    const box = Box.over(bounds, this.prices.minLayer, this.topLayer, this.shift);
    if (box === NO_BOX) return NO_BRANCH;
    this.prices.fill(box);
    const branch = takeRecord<Branch>();
    branch.box = box;
    branch.start = start;
    branch.firstChild = children;
    if (children === NO_BRANCH) {
      branch.junction = ZERO_SOURCES;
      branch.field = box.takeUnreachedField();
      branch.field[box.cellOf(pin)] = 0;
      if (EDGES) this.choices.markSources(start, box, branch.field);
    } else {
      branch.junction = box.takeField();
      fillVectors(branch.junction.address(0), box.cells << 1, i16x8.splat(0));
      for (let child = children; child !== NO_BRANCH; child = child.sibling) addField(box, branch.junction, child);
      branch.field = box.takeField();
      copyInts(changetype<Ints>(branch.field), changetype<Ints>(branch.junction), box.cells >> 1);
    }
    relax(box, branch.field);
    return branch;
  }

  trace(branch: Branch, from: i32, wire: Wire): void {
    const junction = trace(branch.box, branch.field, branch.junction, from, wire);
    if (EDGES && branch.firstChild === NO_BRANCH) this.choices.chosen[branch.start] = junction;
    for (let child = branch.firstChild; child !== NO_BRANCH; child = child.sibling) this.trace(child, junction, wire);
  }
}

/** Adds the child's field to `sum` where their boxes overlap, and makes the rest unreached. Both have the same layers. */
function addField(box: Box, sum: Shorts, child: Branch): void {
  const other = child.box;
  const lines = box.height * box.depth;
  const otherLines = <u32>(other.height * other.depth);
  const lineOffset = (box.firstRow - other.firstRow) * box.depth;
  for (let column = 0; column < box.width; column += LANES) {
    const otherColumn = box.firstColumn + column - other.firstColumn;
    const otherColumns = i16x8.add(i16x8.splat(<i16>otherColumn), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
    const outside = i16x8.ge_u(otherColumns, i16x8.splat(<i16>other.width));
    const overlaps = !i16x8.all_true(outside);
    for (let line = 0; line < lines; line++) {
      const at = sum.address(line * box.width + column);
      let addend = i16x8.splat(<i16>UNREACHED);
      if (overlaps && <u32>(line + lineOffset) < otherLines) {
        // The vector may begin before the line does, even before the field. Those lanes are masked.
        const otherLine = child.field.address((line + lineOffset) * other.width);
        addend = v128.or(outside, v128.load(otherLine + <usize>(otherColumn << 1)));
      }
      v128.store(at, i16x8.add_sat_u(v128.load(at), addend));
    }
  }
}

/** A tree of the same topology that costs no more, or `NO_TREE`. */
export function reembed(tree: Tree, pins: Ints, prices: NetCosts, margin: i32): Tree {
  const nodes = tree.nodes;
  const links = tree.links;
  const minLayer = prices.minLayer;
  const whole = Bounds.around(nodes[0]);
  for (let i = 1; i < tree.size; i++) whole.include(nodes[i]);
  const useful = highestUsefulLayer(prices.costs, minLayer, whole.halfPerimeter);
  const spareLayers = prices.priced + prices.congestion > 0 || prices.crowdedCount > 0 ? margin + 1 : 1;
  const embedding = takeRecord<Embedding>();
  embedding.prices = prices;
  embedding.topLayer = min(layers - 1, max(useful, whole.topLayer + spareLayers));
  embedding.shift = shiftFor(prices.energy + (prices.energy >> 3));
  embedding.margin = margin;
  if (EDGES) embedding.choices = PinChoices.of(prices.net, tree, minLayer);

  // The branches that end at each node. Backwards through the preorder, a node comes after all that is below it.
  const below = take<List<Branch>>(tree.size << 2);
  fillVectors(changetype<usize>(below), tree.size << 2, i32x4.splat(0));
  const stretch = STRETCH + randomBelow(STRETCH);
  let root = NO_BRANCH;
  for (let start = tree.size - 1; start >= 0; start--) {
    const node = nodes[start];
    let children = below[start];
    if (layerOf(node) < minLayer || (children === NO_BRANCH && !isHeld(links[start]))) continue;
    if (start === 0 && children === NO_BRANCH) return NO_TREE;
    if (start === 0 && children.sibling === NO_BRANCH) {
      root = children;
      break;
    }
    if (start > 0 && children !== NO_BRANCH && isHeld(links[start])) {
      // A pin on the way becomes a twig of its own, so that the trunk is free to leave it.
      const twig = embedding.solve(Bounds.around(node), NO_BRANCH, start, node);
      if (twig === NO_BRANCH) return NO_TREE;
      twig.sibling = children;
      children = twig;
    }
    const bounds = Bounds.around(node);
    let end = start;
    do {
      end = parentOf(links[end]);
      bounds.include(nodes[end]);
    } while (isPassage(links[end]) && bounds.halfPerimeter < stretch);
    root = embedding.solve(bounds, children, start, node);
    if (root === NO_BRANCH) return NO_TREE;
    root.sibling = below[end];
    below[end] = root;
  }
  const top = EDGES ? embedding.choices.chooseBy(0, root.box, root.field) : nodes[0];
  if (root.field[root.box.cellOf(top)] === UNREACHED) return NO_TREE;

  const wire = Wire.sized((EDGES ? 6 : 4) * tree.size + 32 * (margin + layers));
  embedding.trace(root, top, wire);
  const ends = EDGES ? embedding.choices.apply(pins) : pins;
  const set = NodeSet.sized(wire.count + (EDGES ? tree.pinCount * (minLayer + 1) : tree.size));
  set.addWire(wire);
  set.addPins(ends, tree.pinCount, minLayer);
  return set.span(ends, tree.pinCount, minLayer);
}
