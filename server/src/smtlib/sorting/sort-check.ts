import { Limits } from "../../syntax/limits";
import { say } from "../../terms/message";
import { isQuantifier, Op, operatorName, OPERATORS, Shape } from "../../terms/operators";
import { indexOf, resultWidth } from "../../terms/result-sort";
import { BOOL, INT, Involves, isNumeric, REAL, type Sort, SortKind, UNKNOWN } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { ReadError } from "../read-error";
import { wrongArity, wrongSort } from "./sort-errors";

/** Throws unless the arguments of the term written at `offset` have the sorts that its operator takes. */
export function checkSorts(terms: Terms, term: Term, offset: number, allowsPartial: boolean = false): void {
  const op = terms.op(term);
  if (op === Op.Apply) checkApplication(terms, term, offset, allowsPartial);
  else if (op > Op.Apply) {
    if (!isPlainlyWellSorted(terms, term, OPERATORS[op].shape)) checkOperator(terms, term, offset);
  } else if ((isQuantifier(op) || op === Op.Choice) && !terms.sorts.mayFit(terms.sort(terms.body(term)), BOOL)) {
    throw wrongSort(terms, terms.body(term), BOOL, say`The body of ${operatorName(op)}`, offset, 2);
  }
}

/** Throws unless an operator takes `length` arguments, its indices included. */
export function checkArity(op: Op, length: number, offset: number): void {
  const { fewest, most, indices } = OPERATORS[op];
  const given = length - indices;
  if (given < fewest || given > most) throw wrongArity(say`\`${operatorName(op)}\``, fewest, most, given, offset);
}

/** The application of an operator, if it is well sorted. */
export function operation(terms: Terms, op: Op, args: readonly Term[], offset: number): Term {
  checkArity(op, args.length, offset);
  const term = terms.make(op, args);
  checkSorts(terms, term, offset);
  return term;
}

/** The common case, in which all operands have the one sort that the operator takes. */
function isPlainlyWellSorted(terms: Terms, term: Term, shape: Shape): boolean {
  const sort = terms.sort(terms.arg(term, 0));
  for (let at = terms.arity(term) - 1; at > 0; at--) if (terms.sort(terms.arg(term, at)) !== sort) return false;
  if (shape === Shape.Arithmetic || shape === Shape.Order) return isNumeric(sort);
  return shape === Shape.Comparable || (shape === Shape.Logic && sort === BOOL);
}

function checkApplication(terms: Terms, term: Term, offset: number, allowsPartial: boolean): void {
  const { sorts } = terms;
  const head = terms.arg(term, 0);
  const sort = terms.sort(head);
  if (sorts.kind(sort) >= SortKind.Unknown) return;
  const given = terms.arity(term) - 1;
  const parameters = sorts.parameters(sort);
  const taken = sorts.kind(sort) === SortKind.Function ? parameters.length - 1 : 0;
  if (given > taken || (given < taken && !allowsPartial)) throw wrongArity(say`${head}`, taken, taken, given, offset);
  for (let at = 1; at <= given; at++) {
    const wanted = parameters[at - 1];
    if (sorts.mayFit(terms.sort(terms.arg(term, at)), wanted)) continue;
    throw wrongSort(terms, terms.arg(term, at), wanted, say`Argument ${String(at)} of ${head}`, offset, at);
  }
}

function checkOperator(terms: Terms, term: Term, offset: number): void {
  const { sorts } = terms;
  const op = terms.op(term);
  const { shape, indices } = OPERATORS[op];
  const operands = terms.args(term).slice(indices);
  const sortAt = (at: number): Sort => terms.sort(operands[at]);
  const isGuessed = (sort: Sort): boolean => sorts.involves(sort, Involves.Guess);
  const demand = (at: number, holds: boolean, wanted: Sort | string): void => {
    if (holds || isGuessed(sortAt(at))) return;
    throw wrongSort(
      terms,
      operands[at],
      wanted,
      say`Argument ${String(at + 1)} of ${operatorName(op)}`,
      offset,
      at + 1,
    );
  };
  const fit = (at: number, wanted: Sort): void => demand(at, sorts.mayFit(sortAt(at), wanted), wanted);
  const allFit = (wanted: Sort): void => operands.forEach((_, at) => fit(at, wanted));
  const allBitVectors = (): void =>
    operands.forEach((operand, at) => demand(at, terms.width(operand) > 0, "a bit-vector"));
  const agreeFrom = (from: number): void => {
    const first =
      operands
        .slice(from)
        .map((operand) => terms.sort(operand))
        .find((sort) => !isGuessed(sort)) ?? UNKNOWN;
    for (let at = from; at < operands.length; at++) {
      demand(at, sorts.mayFit(sortAt(at), isNumeric(first) ? REAL : first), first);
    }
  };

  for (let at = 0; at < indices; at++) {
    const index = terms.arg(term, at);
    if (!sorts.mayFit(terms.sort(index), INT)) {
      throw wrongSort(terms, index, "an integer", say`An index of ${operatorName(op)}`, offset);
    }
  }
  switch (shape) {
    case Shape.Logic:
    case Shape.Bits:
      allFit(BOOL);
      break;
    case Shape.Comparable:
      agreeFrom(0);
      break;
    case Shape.Ite:
    case Shape.BvIte:
      fit(0, shape === Shape.Ite ? BOOL : sorts.bitVector(1));
      agreeFrom(1);
      if (shape === Shape.BvIte) allBitVectors();
      break;
    case Shape.Arithmetic:
    case Shape.ToReal:
    case Shape.ToInt:
    case Shape.Order:
      operands.forEach((_, at) => demand(at, isNumeric(sortAt(at)), "a number"));
      break;
    case Shape.Integers:
    case Shape.IntegerTest:
    case Shape.IntToBv:
      allFit(INT);
      break;
    case Shape.Select:
    case Shape.Store:
      demand(0, sorts.kind(sortAt(0)) === SortKind.Array, "an array");
      for (let at = 1; at < operands.length; at++) fit(at, sorts.parameters(sortAt(0))[at - 1] ?? UNKNOWN);
      break;
    case Shape.Resize:
    case Shape.BvToInt:
      allBitVectors();
      break;
    default:
      allBitVectors();
      agreeFrom(0);
  }
  if (shape === Shape.Resize || shape === Shape.IntToBv || shape === Shape.Bits) {
    checkWidth(resultWidth(terms, term), offset);
  }
  if (op === Op.Divisible && indexOf(terms, term, 0) === 0) {
    throw new ReadError("wrong-sort", say`The index of divisible must be positive.`, offset);
  }
  if ((op === Op.Extract || op === Op.BitOf) && terms.width(operands[0]) > 0) {
    const highest = indexOf(terms, term, 0);
    demand(0, !(highest >= terms.width(operands[0])), `a bit-vector with a bit ${highest}`);
  }
}

export function checkWidth(width: number, offset: number): void {
  if (width < 1) throw new ReadError("wrong-sort", say`A bit-vector needs at least one bit.`, offset);
  if (width > Limits.bitVectorWidth) {
    throw new ReadError(
      "limit",
      say`This bit-vector is wider than the limit of ${String(Limits.bitVectorWidth)} bits.`,
      offset,
    );
  }
}
