// Valid formulas that tie bit-vectors to integers.
import { range } from "../../syntax/arrays";
import { standardNumber } from "../../terms/compare";
import { isBitVectorOperator, Op } from "../../terms/operators";
import { compare, numerator, ratio, type Rational } from "../../terms/rational";
import { indexOf } from "../../terms/result-sort";
import { type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import type { Value } from "../models/value";
import { hasProperWidths } from "./bit-values";

const WIDEST_CONVERSION = 256;

function power(terms: Terms, exponent: number): Term {
  return standardNumber(terms, ratio(1n << BigInt(exponent)));
}

function isConversion(terms: Terms, term: Term): boolean {
  const op = terms.op(term);
  return (
    op >= Op.UbvToInt &&
    op <= Op.IntToBv &&
    hasProperWidths(terms, term) &&
    (terms.width(term) || terms.width(terms.body(term))) <= WIDEST_CONVERSION
  );
}

/** What can be said without looking at single bits. */
export function conversionLemma(terms: Terms, term: Term): Term | undefined {
  if (!isConversion(terms, term)) return undefined;
  const { zero, and, ite, equal, less, within, minus, mod } = formulasOf(terms);
  const operand = terms.body(term);
  const width = terms.width(term) || terms.width(operand);
  const unsigned = (vector: Term): Term => terms.make(Op.UbvToInt, [vector]);
  if (terms.op(term) === Op.IntToBv) return equal(unsigned(term), mod(operand, power(terms, width)));
  if (terms.op(term) === Op.SbvToInt) {
    return equal(
      term,
      minus(unsigned(operand), ite(less(unsigned(operand), power(terms, width - 1)), zero, power(terms, width))),
    );
  }
  const value = arithmeticOf(terms, operand, unsigned);
  return and(
    within(term, power(terms, width)),
    value === undefined ? TRUE : equal(term, mod(value, power(terms, width))),
  );
}

/** An integer that equals the vector modulo 2 to its width. */
function arithmeticOf(terms: Terms, vector: Term, unsigned: (vector: Term) => Term): Term | undefined {
  const { number, plus, minus, times } = formulasOf(terms);
  const op = terms.op(vector);
  if (!isBitVectorOperator(op) || !hasProperWidths(terms, vector)) return undefined;
  const operands = (): Term[] => terms.args(vector).map(unsigned);
  // prettier-ignore
  switch (op) {
    case Op.BvAdd: return plus(...operands());
    case Op.BvSub: case Op.BvNeg: return terms.make(Op.Subtract, operands());
    case Op.BvMul: return terms.make(Op.Multiply, operands());
    case Op.BvNot: return minus(number(-1), operands()[0]);
    case Op.ZeroExtend: return unsigned(terms.body(vector));
    case Op.Concat: return terms.args(vector).reduce((high, low) => plus(times(high, power(terms, terms.width(low))), unsigned(low)), number(0));
    case Op.Extract: {
      const low = power(terms, indexOf(terms, vector, 1));
      return terms.width(terms.body(vector)) > WIDEST_CONVERSION ? undefined : terms.make(Op.Div, [unsigned(terms.body(vector)), low]);
    }
    default: return undefined;
  }
}

/** Where the model orders two vectors otherwise than their numbers, that they are ordered alike. */
export function orderLemmas(terms: Terms, applications: readonly Term[], valueOf: (term: Term) => Value): Term[] {
  const { and, equal, less } = formulasOf(terms);
  const conversions = applications.filter((term) => terms.op(term) === Op.UbvToInt && isConversion(terms, term));
  return conversions.flatMap((a, at) =>
    conversions.slice(0, at).flatMap((b) => {
      const [x, y] = [terms.body(a), terms.body(b)];
      if (terms.sort(x) !== terms.sort(y)) return [];
      const [first, second] = [x, y].map((vector) => ratio(valueOf(vector) as bigint));
      if (compare(first, second) === compare(valueOf(a) as Rational, valueOf(b) as Rational)) return [];
      return and(equal(equal(a, b), equal(x, y)), equal(less(a, b), terms.make(Op.BvUlt, [x, y])));
    }),
  );
}

/** For each conversion that the model gets wrong, its sum of bits. */
export function digitLemmas(terms: Terms, applications: readonly Term[], valueOf: (term: Term) => Value): Term[] {
  const { zero, one, number, and, ite, equal, atMost, plus, times } = formulasOf(terms);
  return applications
    .filter((term) => terms.op(term) === Op.UbvToInt && isConversion(terms, term))
    .filter((term) => numerator(valueOf(term) as Rational) !== valueOf(terms.body(term)))
    .map((term) => {
      const vector = terms.body(term);
      const digits = range(terms.width(vector)).map((at) => ite(terms.make(Op.BitOf, [number(at), vector]), one, zero));
      const sum = plus(...digits.map((digit, at) => times(power(terms, at), digit)));
      // The bounds follow from the `ite` terms, but stating them saves trying both values of each bit.
      return and(equal(term, sum), ...digits.map((digit) => atMost(zero, digit, one)));
    });
}

/** A vector that is shifted left by `concat` and `extract`, as a product; any other term as it is. */
export function shiftAsProduct(terms: Terms, term: Term): Term {
  const [high, low] = terms.args(term);
  const isShift =
    terms.arity(term) === 2 &&
    terms.op(high) === Op.Extract &&
    terms.op(low) === Op.BitVector &&
    terms.value(low) === 0;
  if (
    !isShift ||
    !hasProperWidths(terms, high) ||
    indexOf(terms, high, 1) !== 0 ||
    terms.sort(terms.body(high)) !== terms.sort(term)
  ) {
    return term;
  }
  return terms.make(Op.BvMul, [terms.body(high), terms.bitVector(1n << BigInt(terms.width(low)), terms.width(term))]);
}
