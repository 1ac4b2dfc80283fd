// Prices a move by real routes, and proposes it.
import {
  Edit,
  FULL,
  gridIndex,
  HISTORY,
  headroom,
  historyCost,
  isVia,
  NetCosts,
  NO_TREE,
  netPinStart,
  Proposal,
  pinCostAt,
  pinCountOf,
  pinNode,
  placeOf,
  proposeTree,
  settings,
  startProposal,
  submitProposal,
  treeOf,
} from "@cellroute/router/assembly";
import { Change, Move } from "@cellroute/rows/assembly";
import { Ints, Records, releaseScratch, scratchHasRoom, scratchMark, takeRecord } from "@cellroute/runtime/assembly";
import { PinAccess, pinGcells } from "./pins";
import { rejoin } from "./rejoin";
import { RoutedEstimate } from "./routed-estimate";

/** In a proposal's notes: a change, and where its cell stood. */
@unmanaged
class Note extends Change {
  fromSite: i32;
  fromOrientation: i32;
}

const NOTE_WORDS: i32 = <i32>offsetof<Note>() >> 2;

function writeMove(proposal: Proposal, move: Move): void {
  for (let i = 0; i < move.count; i++) {
    const note = changetype<Records<Note>>(proposal.notes)[i];
    note.moveTo(move.changes[i]);
    note.cell = move.changes[i].cell;
    note.fromSite = note.cell.site;
    note.fromOrientation = note.cell.orientation;
  }
}

/** Fills an empty move in with that of a proposal. Returns false if one of its cells has moved since. */
export function readMove(proposal: Proposal, move: Move): bool {
  for (let i = 0; i < proposal.noteCount / NOTE_WORDS; i++) {
    const note = changetype<Records<Note>>(proposal.notes)[i];
    if (note.cell.site !== note.fromSite || note.cell.orientation !== note.fromOrientation) return false;
    move.append(note.cell, note.line, note.site, note.orientation);
  }
  return true;
}

/**
 * Proposes a move, to be made if it adds no more than `threshold` to the objective. It does so only if the routes add no
 * more than `budget`, and gives up once its estimates would have to be off by `tolerance`.
 */
export function proposeMove(move: Move, estimate: RoutedEstimate, threshold: f32, budget: f32, tolerance: f32): void {
  const proposal = startProposal(<i64>threshold, move.count * NOTE_WORDS);
  writeMove(proposal, move);
  const access = takeRecord<PinAccess>();
  const mark = scratchMark();
  let change: f32 = 0;
  let estimated = estimate.cost;
  for (let first = 0; first < estimate.count; first++) {
    const net = estimate.pins[first].net;
    if (net < 0) continue;
    let tree = treeOf(net);
    let pins = changetype<Ints>(0);
    let prices = changetype<NetCosts>(0);
    for (let i = first; i < estimate.count; i++) {
      const moved = estimate.pins[i];
      if (moved.net !== net) continue;
      moved.net = -1;
      estimated -= moved.cost;
      access.find(moved.pin, move.changes[moved.change].cell, move.changes[moved.change]);
      if (pinCountOf(net) < 2 || !scratchHasRoom(1 << 20)) return;
      if (access.hasGcellsOf(pinGcells[moved.pin]) && access.holds(pinNode[moved.pin])) continue;
      if (tree === treeOf(net)) {
        pins = tree.takePins();
        prices = NetCosts.of(net);
      }
      const pin = moved.pin - netPinStart[net];
      change -= pinCostAt(placeOf(pins[pin]));
      tree = rejoin(tree, pins, pin, access, prices);
      if (tree === NO_TREE) return;
      change += pinCostAt(placeOf(pins[pin]));
    }
    if (tree === treeOf(net)) continue;
    const edit = changetype<Edit>(proposal.next);
    if (!proposeTree(net, tree, true)) return;
    releaseScratch(mark);
    change += expectedChange(edit);
    if (change + estimated > budget + tolerance) return;
  }
  if (change <= budget) submitProposal();
}

/** What the commit will find, but for vias' share of capacity and the other moves of the batch. */
function expectedChange(edit: Edit): f32 {
  let change = edit.costChange;
  for (let i = 0; i < edit.leftCount + edit.enteredCount; i++) {
    const step = edit.left[i];
    if (isVia(step)) continue;
    const bits = historyCost[gridIndex(step)];
    if (i >= edit.leftCount) change += (bits & HISTORY) + (bits & FULL ? settings.penalty : 0);
    else change -= (bits & HISTORY) + (bits & FULL && headroom[gridIndex(step)] < 0 ? settings.penalty : 0);
  }
  return <f32>change;
}
