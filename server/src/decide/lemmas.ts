// Valid formulas that give the solver the meaning of operators it treats as plain functions.
import { range } from "../syntax/arrays";
import { standardNumber } from "../terms/compare";
import { Op } from "../terms/operators";
import { ratio, type Rational } from "../terms/rational";
import type { Term, Terms } from "../terms/store";
import { hasProperWidths } from "./bits/bit-values";

const WIDEST_CONVERSION = 256;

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
      return hasProperWidths(terms, term) ? conversionLemma(terms, term) : undefined;
    default:
      return undefined;
  }
}

function conversionLemma(terms: Terms, term: Term): Term | undefined {
  const op = terms.op(term);
  const operand = terms.body(term);
  const width = terms.width(term) || terms.width(operand);
  if (width > WIDEST_CONVERSION) return undefined;
  const power = (exponent: number, sign: bigint = 1n): Term => standardNumber(terms, ratio(sign << BigInt(exponent)));
  if (op === Op.IntToBv) {
    return terms.equal(terms.make(Op.UbvToInt, [term]), terms.make(Op.Mod, [operand, power(width)]));
  }
  const [zero, one] = [0, 1].map((value) => standardNumber(terms, value));
  const digits = range(width).map((at) =>
    terms.make(Op.Ite, [terms.make(Op.BitOf, [standardNumber(terms, at), operand]), one, zero]),
  );
  const parts = digits.map((digit, at) =>
    terms.make(Op.Multiply, [power(at, op === Op.SbvToInt && at === width - 1 ? -1n : 1n), digit]),
  );
  // The bounds follow from the `ite` terms, but stating them saves trying both values of each bit.
  const bounds = digits.map((digit) => terms.make(Op.LessEqual, [zero, digit, one]));
  return terms.make(Op.And, [terms.equal(term, terms.make(Op.Add, parts)), ...bounds]);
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
