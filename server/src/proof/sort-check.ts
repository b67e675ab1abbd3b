import { Limits } from "../syntax/limits";
import { isQuantifier, Op, operatorName, OPERATORS, Shape } from "../terms/operators";
import { indexOf, resultWidth } from "../terms/result-sort";
import { BOOL, INT, isNumeric, REAL, type Sort, SortKind, UNKNOWN } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { count, type Fault, invalid, type Message, say } from "./fault";

export function wrongSort(
  terms: Terms,
  term: Term,
  wanted: string,
  where: Message,
  offset: number,
  child?: number,
): Fault {
  const message = say`${where} must be ${wanted}, but ${term} has sort ${terms.sorts.show(terms.sort(term))}.`;
  return invalid("wrong-sort", message, { place: { offset, child } });
}

export function wrongArity(head: Message, fewest: number, most: number, given: number, offset: number): Fault {
  const wanted = fewest === most ? count(most, "argument") : `at least ${count(fewest, "argument")}`;
  return invalid("wrong-arity", say`${head} takes ${wanted}, but is given ${String(given)}.`, { place: { offset } });
}

/** Throws unless the arguments of the term written at `offset` have the sorts that its operator takes. */
export function checkSorts(terms: Terms, term: Term, offset: number): void {
  const op = terms.op(term);
  if (op === Op.Apply) checkApplication(terms, term, offset);
  else if (op > Op.Apply) {
    if (!isPlainlyWellSorted(terms, term, OPERATORS[op].shape)) checkOperator(terms, term, offset);
  } else if ((isQuantifier(op) || op === Op.Choice) && !terms.sorts.fits(terms.sort(terms.body(term)), BOOL)) {
    throw wrongSort(terms, terms.body(term), "a formula", say`The body of ${operatorName(op)}`, offset, 2);
  }
}

/** The common case, in which all operands have the one sort that the operator takes. */
function isPlainlyWellSorted(terms: Terms, term: Term, shape: Shape): boolean {
  const sort = terms.sort(terms.arg(term, 0));
  for (let at = terms.arity(term) - 1; at > 0; at--) if (terms.sort(terms.arg(term, at)) !== sort) return false;
  if (shape === Shape.Arithmetic || shape === Shape.Order) return isNumeric(sort);
  return shape === Shape.Comparable || (shape === Shape.Logic && sort === BOOL);
}

function checkApplication(terms: Terms, term: Term, offset: number): void {
  const { sorts } = terms;
  const head = terms.arg(term, 0);
  const sort = terms.sort(head);
  if (sort === UNKNOWN) return;
  const given = terms.arity(term) - 1;
  const isVariadic = sorts.kind(sort) === SortKind.Variadic;
  const parameters = sorts.parameters(sort);
  const taken = sorts.kind(sort) === SortKind.Function ? parameters.length - 1 : 0;
  if (!isVariadic && given !== taken) throw wrongArity(say`${head}`, taken, taken, given, offset);
  for (let at = 1; at <= given; at++) {
    const wanted = parameters[isVariadic ? 0 : at - 1];
    if (sorts.fits(terms.sort(terms.arg(term, at)), wanted)) continue;
    throw wrongSort(
      terms,
      terms.arg(term, at),
      `of sort ${sorts.show(wanted)}`,
      say`Argument ${String(at)} of ${head}`,
      offset,
      at,
    );
  }
}

function checkOperator(terms: Terms, term: Term, offset: number): void {
  const { sorts } = terms;
  const op = terms.op(term);
  const { shape, indices } = OPERATORS[op];
  const operands = terms.args(term).slice(indices);
  const sortAt = (at: number): Sort => terms.sort(operands[at]);
  const demand = (at: number, holds: boolean, wanted: Sort | string): void => {
    if (holds || sortAt(at) === UNKNOWN) return;
    const described = typeof wanted === "string" ? wanted : `of sort ${sorts.show(wanted)}`;
    throw wrongSort(
      terms,
      operands[at],
      described,
      say`Argument ${String(at + 1)} of ${operatorName(op)}`,
      offset,
      at + 1,
    );
  };
  const fit = (at: number, wanted: Sort): void => demand(at, sorts.fits(sortAt(at), wanted), wanted);
  const allFit = (wanted: Sort): void => operands.forEach((_, at) => fit(at, wanted));
  const allBitVectors = (): void =>
    operands.forEach((operand, at) => demand(at, terms.width(operand) > 0, "a bit-vector"));
  const agreeFrom = (from: number): void => {
    const first =
      operands
        .slice(from)
        .map((operand) => terms.sort(operand))
        .find((sort) => sort !== UNKNOWN) ?? UNKNOWN;
    for (let at = from; at < operands.length; at++) {
      demand(at, sorts.fits(sortAt(at), isNumeric(first) ? REAL : first), first);
    }
  };

  for (let at = 0; at < indices; at++) {
    const index = terms.arg(term, at);
    if (!sorts.fits(terms.sort(index), INT)) {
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
  if ((op === Op.Extract || op === Op.BitOf) && terms.width(operands[0]) > 0) {
    const highest = indexOf(terms, term, 0);
    demand(0, !(highest >= terms.width(operands[0])), `a bit-vector with a bit ${highest}`);
  }
}

export function checkWidth(width: number, offset: number): void {
  if (width < 1) throw invalid("wrong-sort", say`A bit-vector needs at least one bit.`, { place: { offset } });
  if (width > Limits.bitVectorWidth) {
    throw invalid("limit", say`This bit-vector is wider than the limit of ${String(Limits.bitVectorWidth)} bits.`, {
      place: { offset },
    });
  }
}
