import type { TrackDesign } from "@cellroute/db";

/** By pin: of its places, the nearest to the middle of the least box that touches every pin of its net; or -1. */
export function choosePlaces({ grid: { rows, columns, layers }, access: { pinStart, nodeStart, nodes } }: TrackDesign) {
  const chosen = new Int32Array(nodeStart.length - 1).fill(-1);
  const rowOf = (node: number) => (node / (layers * columns)) | 0;
  const columnOf = (node: number) => ((node / layers) | 0) % columns;
  const middleOf = (net: number, size: number, lineOf: (node: number) => number) => {
    let first = size;
    let last = 0;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      if (nodeStart[pin] === nodeStart[pin + 1]) continue;
      let low = size;
      let high = 0;
      for (let i = nodeStart[pin]; i < nodeStart[pin + 1]; i++) {
        low = Math.min(low, lineOf(nodes[i]));
        high = Math.max(high, lineOf(nodes[i]));
      }
      first = Math.min(first, high);
      last = Math.max(last, low);
    }
    return (first + last) >> 1;
  };
  for (let net = 0; net + 1 < pinStart.length; net++) {
    if (pinStart[net + 1] - pinStart[net] < 2) continue;
    const row = middleOf(net, rows, rowOf);
    const column = middleOf(net, columns, columnOf);
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      for (let i = nodeStart[pin], least = Infinity; i < nodeStart[pin + 1]; i++) {
        const distance = Math.abs(rowOf(nodes[i]) - row) + Math.abs(columnOf(nodes[i]) - column);
        if (distance >= least) continue;
        least = distance;
        chosen[pin] = nodes[i] / layers;
      }
    }
  }
  return chosen;
}

/** By place: the stacks of vias that lead up from pins. A net's pins in one gcell share theirs. */
export function countStacks({ grid, access: { pinStart } }: TrackDesign, pinPlace: Int32Array): Int32Array {
  const stacks = new Int32Array(grid.rows * grid.columns);
  const lastNet = new Int32Array(stacks.length).fill(-1);
  for (let net = 0; net + 1 < pinStart.length; net++) {
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const place = pinPlace[pin];
      if (place < 0 || lastNet[place] === net) continue;
      lastNet[place] = net;
      stacks[place]++;
    }
  }
  return stacks;
}

/** Whether every pin of a net has the same nodes in both designs, which have the same nets. */
export function hasStayed({ access: a }: TrackDesign, { access: b }: TrackDesign, net: number): boolean {
  for (let pin = a.pinStart[net]; pin < a.pinStart[net + 1]; pin++) {
    const count = a.nodeStart[pin + 1] - a.nodeStart[pin];
    if (count !== b.nodeStart[pin + 1] - b.nodeStart[pin]) return false;
    for (let i = 0; i < count; i++) if (a.nodes[a.nodeStart[pin] + i] !== b.nodes[b.nodeStart[pin] + i]) return false;
  }
  return true;
}
