import { fromHost, Records } from "@cellroute/runtime/assembly";
import { Move } from "../move";
import { cellCount, cells } from "../state";
import { tileId } from "../window";

@unmanaged
class MovePrice {
  /** What a cell pays for standing away from home. */
  perCell: f64;
}

@unmanaged
class MoveBudget {
  /** How many more cells may leave home. */
  left: i32;
  /** Those that were good enough, but for the limit. */
  refused: i32;
}

/** Whether the limit on moves is less than the number of cells. */
export let isMoveLimited = fromHost<bool>();
let movePrice = fromHost<MovePrice>();
/** By tile. */
let moveBudgets = fromHost<Records<MoveBudget>>();

/** The number of cells that stand away from home, which is limited. */
@unmanaged
export class MovedCells {
  @inline weight(): f64 {
    return movePrice.perCell;
  }

  @inline price(move: Move, _limit: f64): f64 {
    return <f64>leaving(move);
  }

  @inline allows(move: Move): bool {
    return !isMoveLimited || isWithinBudget(leaving(move));
  }

  commit(move: Move): void {
    if (isMoveLimited) moveBudgets[tileId].left -= leaving(move);
  }

  recount(): f64 {
    let count = 0;
    for (let i = 0; i < cellCount; i++) count += i32(cells[i].isAwayAt(cells[i]));
    return <f64>count;
  }
}

function isWithinBudget(count: i32): bool {
  if (count <= 0 || count <= moveBudgets[tileId].left) return true;
  moveBudgets[tileId].refused += count;
  return false;
}

function leaving(move: Move): i32 {
  let count = 0;
  for (let i = 0; i < move.count; i++) {
    const cell = move.changes[i].cell;
    count += i32(cell.isAwayAt(move.changes[i])) - i32(cell.isAwayAt(cell));
  }
  return count;
}
