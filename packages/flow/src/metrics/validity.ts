import type { Fault, FaultKind, FaultRule } from "@cellroute/db";

export interface FaultDetail {
  /** The narrowest name that the fault has. */
  readonly kind: FaultKind | FaultRule;
  readonly message: string;
}

export interface Validity {
  /** Whether the result keeps every rule. One that does not is still saved. */
  readonly valid: boolean;
  /** Each kind of broken rule, once. */
  readonly faults: readonly FaultDetail["kind"][];
  readonly faultDetails: readonly FaultDetail[];
}

export const kindOf = ({ kind, rule }: Fault) => rule ?? kind;
export const kindsOf = (faults: readonly Fault[]) => [...new Set(faults.map(kindOf))];
export const detailsOf = (faults: readonly Fault[]) =>
  faults.map((fault) => ({ kind: kindOf(fault), message: fault.message }));

/** A whole is valid if both parts are, and has the faults of both. */
export function joined<First extends Validity, Second extends Validity>(first: First, second: Second): First & Second {
  return {
    ...first,
    ...second,
    valid: first.valid && second.valid,
    faults: [...first.faults, ...second.faults],
    faultDetails: [...first.faultDetails, ...second.faultDetails],
  };
}

/** For a part that is measured, but is not expected to keep the rules. */
export function waived<Part extends Validity>(part: Part): Part {
  return { ...part, valid: true, faults: [], faultDetails: [] };
}
