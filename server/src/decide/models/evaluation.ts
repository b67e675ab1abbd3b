import { Budget, withinBudget } from "../../terms/budget";
import { standardNumber } from "../../terms/compare";
import { isBitVectorOperator, Op } from "../../terms/operators";
import { REGLAN } from "../../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../../terms/store";
import { applyToBits, hasProperWidths } from "../bits/bit-values";
import { Derivatives } from "../strings/derivatives";
import { languagesOf } from "../strings/languages";
import { applyToStrings } from "../strings/string-values";
import { theoryOperatorOf } from "../strings/strings";
import { isLanguage, keyOf, type LanguageValue, type Value } from "./value";
import * as Q from "../../terms/rational";

export function valueOfLiteral(terms: Terms, term: Term): Value | undefined {
  const op = terms.op(term);
  if (op === Op.Number) return terms.value(term);
  if (op === Op.BitVector) return Q.numerator(terms.value(term));
  if (op === Op.String) return terms.names.text(terms.name(term));
  if (terms.sort(term) === REGLAN) {
    const regex = languagesOf(terms).of(term);
    return languagesOf(terms).shape(regex).isConstant ? { regex } : undefined;
  }
  return term === TRUE ? true : term === FALSE ? false : undefined;
}

/** The literal for the value that `term` has. */
export function literalFor(terms: Terms, term: Term, value: Value): Term {
  if (typeof value === "boolean") return terms.boolean(value);
  if (typeof value === "string") return terms.string(value);
  if (isLanguage(value)) return value.regex;
  return typeof value === "bigint"
    ? terms.bitVector(value, terms.width(term))
    : standardNumber(terms, value as Q.Rational);
}

const LARGEST_PRODUCT = 200_000;
const STRING_WORK = 400_000;

/** Evaluates a term's operator on values. Undefined where SMT-LIB leaves it open, as for division by zero. */
export function applyOperator(terms: Terms, term: Term, values: Value[], budget?: Budget): Value | undefined {
  const op = terms.op(term);
  if ((op === Op.Equal || op === Op.Distinct) && isLanguage(values[0])) {
    return withinBudget(() =>
      compareLanguages(op, values as LanguageValue[], new Derivatives(terms, budget ?? new Budget(STRING_WORK))),
    );
  }
  if (isBitVectorOperator(op)) {
    const value = hasProperWidths(terms, term) ? applyToBits(terms, term, values) : undefined;
    return typeof value === "bigint" ? BigInt.asUintN(terms.width(term), value) : value;
  }
  const numbers = values as Q.Rational[];
  const [first] = numbers;
  const chain = (holds: (order: number) => boolean): boolean =>
    numbers.slice(1).every((next, at) => holds(Q.compare(numbers[at], next)));
  const dividing = (operation: (a: Q.Rational, b: Q.Rational) => Q.Rational): Value | undefined =>
    numbers.includes(0, 1) ? undefined : numbers.reduce(operation);
  // prettier-ignore
  switch (op) {
    case Op.Not: return !values[0];
    case Op.And: return !values.includes(false);
    case Op.Or: return values.includes(true);
    case Op.Implies: return values.reduceRight((consequent, antecedent) => !antecedent || consequent);
    case Op.Xor: return values.reduce((a, b) => a !== b);
    case Op.Equal: return new Set(values.map(keyOf)).size === 1;
    case Op.Distinct: return new Set(values.map(keyOf)).size === values.length;
    case Op.Ite: return values[values[0] ? 1 : 2];
    case Op.Add: return numbers.reduce(Q.add);
    case Op.Subtract: return numbers.length === 1 ? Q.negate(first) : numbers.reduce(Q.subtract);
    // Sharing can square a number sixty times in sixty lines.
    case Op.Multiply: return numbers.reduce<number>((size, factor) => size + Q.weight(factor), 0) > LARGEST_PRODUCT ? undefined : numbers.reduce(Q.multiply);
    case Op.Divide: return numbers.some((number) => Q.weight(number) > LARGEST_PRODUCT) ? undefined : dividing(Q.divide);
    case Op.Div: return dividing(Q.quotient);
    case Op.Mod: return dividing(Q.remainder);
    case Op.Abs: return Q.abs(first);
    case Op.ToReal: return first;
    case Op.ToInt: return Q.floor(first);
    case Op.IsInt: return Q.isInteger(first);
    case Op.Divisible: return first === 0 ? undefined : Q.remainder(numbers[1], first) === 0;
    case Op.Pow2: return Q.sign(first) < 0 ? 0 : typeof first === "number" && first <= LARGEST_PRODUCT ? Q.ratio(1n << BigInt(first)) : undefined;
    case Op.Log2: return Q.sign(first) > 0 ? Q.numerator(first).toString(2).length - 1 : undefined;
    case Op.IsPow2: return /^10*$/.test(Q.numerator(first).toString(2));
    case Op.Less: return chain((order) => order < 0);
    case Op.LessEqual: return chain((order) => order <= 0);
    case Op.Greater: return chain((order) => order > 0);
    case Op.GreaterEqual: return chain((order) => order >= 0);
    default: return undefined;
  }
}

function compareLanguages(op: Op, values: LanguageValue[], derivatives: Derivatives): boolean {
  const isNew = ({ regex }: LanguageValue, at: number): boolean =>
    !values.slice(0, at).some((other) => derivatives.areEqual(regex, other.regex));
  return op === Op.Distinct ? values.every(isNew) : !values.some((value, at) => at > 0 && isNew(value, at));
}

/** Evaluates an application of an operator on strings or regular expressions. */
export function applyTheoryOperator(
  terms: Terms,
  term: Term,
  operands: Value[],
  budget: Budget = new Budget(STRING_WORK),
): Value | undefined {
  const operator = theoryOperatorOf(terms, term);
  if (operator === undefined || !/^(str|re)\./.test(operator)) return undefined;
  if (terms.sort(term) !== REGLAN) return withinBudget(() => applyToStrings(terms, operator, operands, budget));
  return valueOfLiteral(
    terms,
    terms.withArgs(term, [terms.arg(term, 0), ...operands.map((value) => literalFor(terms, term, value))]),
  );
}

/** Like `applyOperator`, but a connective may have a value although an operand has none. */
export function applyPartially(
  terms: Terms,
  term: Term,
  values: (Value | undefined)[],
  budget?: Budget,
): Value | undefined {
  const op = terms.op(term);
  if (op === Op.Apply) {
    return values.includes(undefined, 1)
      ? undefined
      : applyTheoryOperator(terms, term, values.slice(1) as Value[], budget);
  }
  if (!values.includes(undefined)) return applyOperator(terms, term, values as Value[], budget);
  if (op === Op.And || op === Op.Or) return values.includes(op === Op.Or) ? op === Op.Or : undefined;
  if (op === Op.Implies) return values.slice(0, -1).includes(false) || values.at(-1) === true ? true : undefined;
  if (op === Op.BvSize) return terms.width(terms.arg(term, 0)) || undefined;
  return op === Op.Ite && values[0] !== undefined ? values[values[0] ? 1 : 2] : undefined;
}

/** The term with its operator applied, if its arguments are literals enough to give it a value. */
export function folded(terms: Terms, term: Term): Term {
  const isComputed =
    terms.op(term) === Op.Apply
      ? terms.op(terms.arg(term, 0)) === Op.Foreign && terms.sort(term) !== REGLAN
      : terms.op(term) > Op.Apply;
  if (!isComputed) return term;
  const value = applyPartially(
    terms,
    term,
    terms.args(term).map((arg) => valueOfLiteral(terms, arg)),
  );
  return value === undefined ? term : literalFor(terms, term, value);
}
