import type { Value } from "../../decide/models/value";
import type { Term } from "../../terms/term";
import type { Scope } from "../derivation";

/** The search as a theory sees it: the terms met so far, and an assignment that satisfies every clause so far. */
export interface Model {
  readonly scope: Scope;
  /** Terms of which it is known only that equal arguments give equal results, and what lemmas add. */
  readonly applications: readonly Term[];
  /** Those that are not between formulas. */
  readonly equalities: readonly Term[];
  readonly comparisons: readonly Term[];
  readonly binders: readonly Term[];
  isTrue(formula: Term): boolean;
  /** Whether every later model gives the formula the same value. */
  isSettled(formula: Term): boolean;
  /** For a sort without literals, a name for the term's class. */
  valueOf(term: Term): Value;
}
