// Valid formulas that give the solver the meaning of operators it treats as plain functions.
import { standardNumber } from "../terms/compare";
import { Op } from "../terms/operators";
import type { Rational } from "../terms/rational";
import type { Term, Terms } from "../terms/store";
import { powerLemma } from "./arithmetic/powers";
import { conversionLemma } from "./bits/conversions";
import { formulasOf } from "./formulas";

export function definingLemma(terms: Terms, term: Term): Term | undefined {
  const [a, b, c] = terms.args(term);
  const make = (op: Op, ...args: Term[]): Term => terms.make(op, args);
  const [zero, one] = [0, 1].map((value) => standardNumber(terms, value));
  const unlessZero = (divisor: Term, fact: Term): Term => make(Op.Or, terms.equal(divisor, zero), fact);
  const between = (value: Term, limit: Term): Term =>
    make(Op.And, make(Op.LessEqual, zero, value), make(Op.Less, value, limit));
  switch (terms.op(term)) {
    case Op.Ite:
      return make(Op.Ite, a, terms.equal(term, b), terms.equal(term, c));
    case Op.Divide:
      return unlessZero(b, terms.equal(make(Op.Multiply, b, term), a));
    case Op.Div:
      return unlessZero(b, between(make(Op.Subtract, a, make(Op.Multiply, b, term)), make(Op.Abs, b)));
    case Op.Mod:
      return unlessZero(b, terms.equal(term, make(Op.Subtract, a, make(Op.Multiply, b, make(Op.Div, a, b)))));
    case Op.ToInt:
      return between(make(Op.Subtract, a, term), one);
    case Op.Store:
      return terms.equal(make(Op.Select, term, b), c);
    case Op.UbvToInt:
    case Op.SbvToInt:
    case Op.IntToBv:
      return conversionLemma(terms, term);
    case Op.Pow2:
    case Op.Log2:
    case Op.IsPow2:
      return powerLemma(terms, term);
    default:
      return undefined;
  }
}

/** Equal arguments give equal results. */
export function congruenceLemma(terms: Terms, left: Term, right: Term): Term {
  const differences = terms.args(left).map((arg, at) => terms.not(terms.equal(arg, terms.arg(right, at))));
  return terms.make(Op.Or, [...differences, terms.equal(left, right)]);
}

/** The sign of a product, and what it is when one factor has the given value. */
export function productLemmas(terms: Terms, product: Term, valueOf: (factor: Term) => Rational): Term[] {
  const zero = standardNumber(terms, 0);
  const factors = terms.args(product);
  const isZero = (term: Term): Term => terms.equal(term, zero);
  const isNegative = (term: Term): Term => terms.make(Op.Less, [term, zero]);
  const whenFixed = (factor: Term, at: number): Term => {
    const value = standardNumber(terms, valueOf(factor));
    const linear = terms.make(Op.Multiply, [value, ...factors.filter((_, other) => other !== at)]);
    return terms.make(Op.Implies, [terms.equal(factor, value), terms.equal(product, linear)]);
  };
  return [
    terms.equal(isZero(product), terms.make(Op.Or, factors.map(isZero))),
    terms.make(Op.Or, [isZero(product), terms.equal(isNegative(product), terms.make(Op.Xor, factors.map(isNegative)))]),
    ...factors.map(whenFixed),
  ];
}

/** `(x - a)(y - b)` has the sign that its factors give it. */
export function tangentLemma(terms: Terms, product: Term, point: readonly Rational[]): Term {
  const { zero, number, and, or, equal, less, minus, times } = formulasOf(terms);
  const [x, y] = terms.args(product).map((factor, at) => minus(factor, number(point[at])));
  const [above, below] = [(term: Term): Term => less(zero, term), (term: Term): Term => less(term, zero)];
  return and(
    equal(above(times(x, y)), or(and(above(x), above(y)), and(below(x), below(y)))),
    equal(below(times(x, y)), or(and(above(x), below(y)), and(below(x), above(y)))),
  );
}

/** Each term of a chain equals the first. These atoms are shared by all the chains that pass through the same terms. */
export function transitivityLemmas(terms: Terms, chain: readonly Term[]): Term[] {
  const { and, implies, equal } = formulasOf(terms);
  return chain
    .slice(2)
    .map((next, at) => implies(and(equal(chain[0], chain[at + 1]), equal(chain[at + 1], next)), equal(chain[0], next)));
}
