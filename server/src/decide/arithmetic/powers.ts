// Valid formulas about cvc5's `int.pow2`, which is zero for a negative exponent, and its kin.
import { Op } from "../../terms/operators";
import { compare, type Rational } from "../../terms/rational";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";

const LARGEST_EXPONENT = 1000;

export function powerLemma(terms: Terms, term: Term): Term {
  const { zero, one, number, and, implies, ite, equal, less, atMost, times, mod } = formulasOf(terms);
  const operand = terms.arg(term, 0);
  const two = number(2);
  if (terms.op(term) !== Op.Pow2) {
    const below = terms.make(Op.Pow2, [terms.make(Op.Log2, [operand])]);
    return terms.op(term) === Op.IsPow2
      ? equal(term, and(less(zero, operand), equal(operand, below)))
      : implies(less(zero, operand), and(atMost(below, operand), less(operand, times(two, below))));
  }
  const isLarge = and(atMost(times(two, operand), term), equal(mod(term, two), zero));
  return ite(less(operand, zero), equal(term, zero), ite(equal(operand, zero), equal(term, one), isLarge));
}

/** How powers compare with one another, and then with the power of the model's exponent. */
export function growthLemmas(terms: Terms, applications: readonly Term[], valueOf: (term: Term) => Rational): Term[] {
  const { zero, one, number, and, implies, equal, less, atMost, plus, times } = formulasOf(terms);
  const powers = applications.filter((term) => terms.op(term) === Op.Pow2);
  const lemmasOn = (x: Term, power: Term, y: Term, other: Term): Term[] => [
    implies(and(atMost(zero, x), less(x, y)), atMost(times(number(2), power), other)),
    implies(and(atMost(zero, x), equal(y, plus(x, one))), equal(times(number(2), power), other)),
  ];
  return powers.flatMap((power) => {
    const x = terms.arg(power, 0);
    const value = valueOf(x);
    const others = powers.filter((other) => compare(value, valueOf(terms.arg(other, 0))) < 0);
    const isSmall = typeof value === "number" && value > 0 && value <= LARGEST_EXPONENT;
    const exact = terms.make(Op.Pow2, [number(value)]);
    return [
      ...others.flatMap((other) => lemmasOn(x, power, terms.arg(other, 0), other)),
      ...(isSmall
        ? [
            implies(equal(x, number(value)), equal(power, exact)),
            ...lemmasOn(x, power, number(value), exact),
            ...lemmasOn(number(value), exact, x, power),
          ]
        : []),
    ];
  });
}
