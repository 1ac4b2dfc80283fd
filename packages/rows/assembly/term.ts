import { Move } from "./move";

/**
 * One part of an objective. A term is an `@unmanaged` class with these members and no fields: what it keeps is in columns.
 * Several threads price moves at once, so a term reads only the cells of the move, and what no thread is changing.
 */
export interface Term {
  /** What one unit of the term costs, in database units of wire on a net of weight 1. */
  weight(): f64;
  /**
   * How much a move would add to the term. It changes nothing that other threads see. Once the price is not likely to
   * come under `limit`, any figure over that will do.
   */
  price(move: Move, limit: f64): f64;
  /** Whether a move keeps to a hard limit on the term. It is asked last, of a move that will otherwise be made. */
  allows(move: Move): bool;
  /** Brings what the term keeps up to date. The move was the last that this thread priced, and is not yet applied. */
  commit(move: Move): void;
  /** Rebuilds what the term keeps from the row state alone, and returns its value. */
  recount(): f64;
}

/** The one value of a term's class. */
export function termOf<Kind>(): Kind {
  return changetype<Kind>(0);
}

/**
 * The weighted sum of two terms, itself a term. It is composed when the kernel is built, so no call is dynamic.
 * The first should be the more costly to price: it is told what the second has left of the limit.
 */
@unmanaged
export class Sum<First extends Term, Second extends Term> {
  @inline weight(): f64 {
    return 1;
  }

  @inline price(move: Move, limit: f64): f64 {
    const second = weightedPrice<Second>(move, Infinity);
    return weightedPrice<First>(move, limit - second) + second;
  }

  @inline allows(move: Move): bool {
    return termOf<First>().allows(move) && termOf<Second>().allows(move);
  }

  @inline commit(move: Move): void {
    termOf<First>().commit(move);
    termOf<Second>().commit(move);
  }

  recount(): f64 {
    return (
      termOf<First>().weight() * termOf<First>().recount() + termOf<Second>().weight() * termOf<Second>().recount()
    );
  }
}

function weightedPrice<Kind extends Term>(move: Move, limit: f64): f64 {
  const weight = termOf<Kind>().weight();
  return weight === 0 ? 0 : weight * termOf<Kind>().price(move, limit / weight);
}
