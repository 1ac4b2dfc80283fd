// Threads never change the shared state. They write proposals, which one thread then commits in a fixed order.

import { copyInts, Ints } from "@cellroute/runtime/assembly";
import { EDGES, FIRST_CLAIM, kindOf } from "./claim";
import { OUTBOX_BYTES } from "./constants";
import { addDemand } from "./demand";
import { addStep } from "./edge-demand";
import { NodeSet } from "./node-set";
import { isSpreading, shiftPins } from "./spreading";
import {
  costsOf,
  gridIndex,
  layerWeight,
  netEpoch,
  netRoom,
  netSlot,
  netWeight,
  outboxes,
  outboxWords,
  pinsOf,
  poolRoom,
  totals,
  treePool,
} from "./state";
import { Tree, treeOf } from "./tree";

/** A new route for one net. The claims that it leaves and enters follow it, as `keyOf` gives them, and then its tree. */
@unmanaged
export class Edit {
  lengthChange: f64;
  costChange: i64;
  net: i32;
  leftCount: i32;
  enteredCount: i32;

  @inline get left(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Edit>());
  }
  @inline get entered(): Ints {
    return this.left.from(this.leftCount);
  }
  @inline get tree(): Tree {
    return changetype<Tree>(this.entered.from(this.enteredCount));
  }
  @inline get next(): Edit {
    return changetype<Edit>(changetype<Ints>(this.tree).from(this.tree.words));
  }
}

/** Edits that stand or fall together. Words of the proposer's own follow it, and then the edits. */
@unmanaged
export class Proposal {
  /** The most that it may add to the energy, as it turns out at the time of the commit. */
  allowance: i64;
  bytes: i32;
  noteCount: i32;
  editCount: i32;

  @inline get notes(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<Proposal>());
  }
  @inline get firstEdit(): Edit {
    return changetype<Edit>(this.notes.from(this.noteCount));
  }
  @inline get next(): Proposal {
    return changetype<Proposal>(changetype<usize>(this) + <usize>this.bytes);
  }
}

/** A claim as the committing thread needs it, so that the other threads do the arithmetic. */
export function keyOf(claim: i32): i32 {
  return EDGES ? claim : gridIndex(claim);
}

/** Adds a net's claim, or with `sign` -1 removes it, and returns the change in history costs and penalties. */
export function addClaim(net: i32, key: i32, sign: i32): i64 {
  return EDGES ? addStep(net, key, sign) : addDemand(key, sign);
}

/** Room for a header with its notes, and for a copy that runs over. */
const OUTBOX_RESERVE: usize = 1024;

let draft = changetype<Proposal>(0);
let outboxEnd: usize = 0;

export function firstProposalOf(task: i32): Proposal {
  return changetype<Proposal>(outboxes.address(task * OUTBOX_BYTES));
}

export function endOfProposals(task: i32): Proposal {
  return changetype<Proposal>(changetype<Ints>(firstProposalOf(task)).from(outboxWords[task << 4]));
}

export function openOutbox(task: i32): void {
  draft = firstProposalOf(task);
  outboxEnd = changetype<usize>(draft) + <usize>OUTBOX_BYTES - OUTBOX_RESERVE;
}

/** Counts lie a cache line apart, as different threads write them. */
export function closeOutbox(task: i32): void {
  outboxWords[task << 4] = i32((changetype<usize>(draft) - changetype<usize>(firstProposalOf(task))) >> 2);
}

/** Starts a proposal in place of any that was not submitted. */
export function startProposal(allowance: i64, noteCount: i32): Proposal {
  draft.allowance = allowance;
  draft.noteCount = noteCount;
  draft.editCount = 0;
  draft.bytes = <i32>offsetof<Proposal>() + (noteCount << 2);
  return draft;
}

export function submitProposal(): void {
  if (changetype<usize>(draft.next) <= outboxEnd) draft = draft.next;
}

/**
 * Adds a new tree for the net to the proposal, unless it has the same claims and `evenIfSame` is not set.
 * Returns false if the outbox has no room for it.
 */
export function proposeTree(net: i32, tree: Tree, evenIfSame: bool): bool {
  const old = treeOf(net);
  const edit = changetype<Edit>(draft.next);
  if (changetype<usize>(edit.left.from(old.size + tree.size + tree.words)) > outboxEnd) return false;

  const costs = costsOf(net);
  const lone = NodeSet.sized(old.size);
  for (let i = FIRST_CLAIM; i < old.size; i++) lone.add(old.claimOf(i));
  let costChange: i64 = 0;
  let lengthChange: f64 = 0;
  const entered = edit.left.from(old.size);
  let enteredCount = 0;
  for (let i = FIRST_CLAIM; i < tree.size; i++) {
    const claim = tree.claimOf(i);
    if (lone.strike(claim)) continue;
    entered[enteredCount++] = keyOf(claim);
    costChange += costs[kindOf(claim)];
    lengthChange += layerWeight[kindOf(claim)];
  }
  const leftCount = old.size + enteredCount - tree.size;
  if (leftCount + enteredCount === 0 && !evenIfSame) return true;
  for (let i = FIRST_CLAIM, count = 0; count < leftCount; i++) {
    const claim = old.claimOf(i);
    if (lone.isStruck(claim)) continue;
    edit.left[count++] = keyOf(claim);
    costChange -= costs[kindOf(claim)];
    lengthChange -= layerWeight[kindOf(claim)];
  }

  edit.net = net;
  edit.leftCount = leftCount;
  edit.enteredCount = enteredCount;
  edit.costChange = costChange;
  edit.lengthChange = lengthChange * netWeight[net];
  for (let i = 0; i < enteredCount; i++) edit.entered[i] = entered[i];
  copyInts(changetype<Ints>(edit.tree), changetype<Ints>(tree), tree.words);
  draft.bytes = i32(changetype<usize>(edit.next) - changetype<usize>(draft));
  draft.editCount++;
  return true;
}

/** Room for a tree to grow in, as whole vectors. */
export function roomFor(words: i32): i32 {
  return (words + (words >> 2) + 7) & ~3;
}

/** Whether none of the nets has changed since the batch began, and the pool can take their trees. */
export function canCommit(proposal: Proposal): bool {
  let needed = totals.poolUsed;
  for (let i = 0, edit = proposal.firstEdit; i < proposal.editCount; i++, edit = edit.next) {
    if (netEpoch[edit.net] === totals.epoch) return false;
    if (edit.tree.words > netRoom[edit.net]) needed += roomFor(edit.tree.words);
  }
  return needed <= poolRoom;
}

/** Moves the demand to the new routes, or with `sign` -1 back again. Returns the change in energy. */
export function shiftDemand(proposal: Proposal, sign: i32): i64 {
  let change: i64 = 0;
  for (let i = 0, edit = proposal.firstEdit; i < proposal.editCount; i++, edit = edit.next) {
    const left = edit.left;
    const entered = edit.entered;
    change += edit.costChange * sign;
    for (let j = 0, count = edit.leftCount; j < count; j++) change += addClaim(edit.net, left[j], -sign);
    for (let j = 0, count = edit.enteredCount; j < count; j++) change += addClaim(edit.net, entered[j], sign);
    if (EDGES && isSpreading)
      change += sign > 0 ? shiftPins(treeOf(edit.net), edit.tree) : shiftPins(edit.tree, treeOf(edit.net));
  }
  return change;
}

/** Makes the proposal's trees the nets' own, once their demand has been shifted. */
export function adoptTrees(proposal: Proposal): void {
  for (let i = 0, edit = proposal.firstEdit; i < proposal.editCount; i++, edit = edit.next) {
    storeTree(edit.net, edit.tree);
    netEpoch[edit.net] = totals.epoch;
    totals.length += edit.lengthChange;
  }
}

export function storeTree(net: i32, tree: Tree): void {
  if (tree.words > netRoom[net]) {
    netSlot[net] = totals.poolUsed;
    netRoom[net] = roomFor(tree.words);
    totals.poolUsed += netRoom[net];
  }
  copyInts(treePool.from(netSlot[net]), changetype<Ints>(tree), tree.words);
  if (EDGES) for (let pin = 0; pin < tree.pinCount; pin++) pinsOf(net)[pin] = tree.nodes[tree.pinIndex[pin]];
}
