import type { Op } from "./operators";
import type { Rational } from "./rational";
import type { Sort, Sorts } from "./sorts";

/** An index into the store. Terms are hash-consed, so `===` is syntactic equality. Zero is no term. */
export type Term = number;

/** The part of the store that gives a new term its sort. */
export interface TermView {
  readonly sorts: Sorts;
  op(term: Term): Op;
  sort(term: Term): Sort;
  arity(term: Term): number;
  arg(term: Term, index: number): Term;
  args(term: Term): Term[];
  value(term: Term): Rational;
  width(term: Term): number;
  variables(binder: Term): Term[];
  body(binder: Term): Term;
}
