import { standardNumber } from "../terms/compare";
import { Op } from "../terms/operators";
import type { Rational } from "../terms/rational";
import { StoreCache, type Terms } from "../terms/store";
import type { Term } from "../terms/term";

const FORMULAS = new StoreCache((terms) => new Formulas(terms));

export function formulasOf(terms: Terms): Formulas {
  return terms.cached(FORMULAS);
}

/** Short ways to write lemmas. Each can be taken from the object alone. */
export class Formulas {
  readonly zero: Term;
  readonly one: Term;

  constructor(private readonly terms: Terms) {
    this.zero = this.number(0);
    this.one = this.number(1);
  }

  readonly number = (value: Rational): Term => standardNumber(this.terms, value);
  readonly not = (formula: Term): Term => this.terms.not(formula);
  readonly and = (...formulas: Term[]): Term => this.terms.join(Op.And, formulas);
  readonly or = (...formulas: Term[]): Term => this.terms.join(Op.Or, formulas);
  readonly implies = (given: Term, then: Term): Term => this.terms.make(Op.Implies, [given, then]);
  readonly ite = (test: Term, then: Term, otherwise: Term): Term => this.terms.make(Op.Ite, [test, then, otherwise]);
  readonly equal = (left: Term, right: Term): Term => this.terms.equal(left, right);
  readonly less = (...chain: Term[]): Term => this.terms.make(Op.Less, chain);
  readonly atMost = (...chain: Term[]): Term => this.terms.make(Op.LessEqual, chain);
  /** `0 ≤ value < limit`. */
  readonly within = (value: Term, limit: Term): Term =>
    this.and(this.atMost(this.zero, value), this.less(value, limit));
  readonly plus = (...summands: Term[]): Term => this.terms.make(Op.Add, [this.zero, ...summands]);
  readonly minus = (left: Term, right: Term): Term => this.terms.make(Op.Subtract, [left, right]);
  readonly times = (left: Term, right: Term): Term => this.terms.make(Op.Multiply, [left, right]);
  readonly mod = (left: Term, right: Term): Term => this.terms.make(Op.Mod, [left, right]);
}
