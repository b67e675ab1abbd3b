import { Limits } from "../syntax/limits";
import { isQuantifier, Op, OPERATORS, Shape } from "./operators";
import { BOOL, INT, isNumeric, REAL, type Sort, SortKind, UNKNOWN } from "./sorts";
import type { Term, TermView } from "./term";

/** The sort of a compound term, supposing that its arguments are well sorted. */
export function resultSort(terms: TermView, term: Term): Sort {
  const { sorts } = terms;
  const op = terms.op(term);
  const first = terms.sort(terms.arg(term, 0));
  if (isQuantifier(op)) return BOOL;
  if (op === Op.Choice) return first;
  if (op === Op.Let) return terms.sort(terms.body(term));
  if (op === Op.Apply) return applicationSort(terms, first, terms.arity(term) - 1);
  if (op === Op.Lambda) return lambdaSort(terms, term);
  switch (OPERATORS[op].shape) {
    case Shape.Logic:
    case Shape.Comparable:
    case Shape.Order:
    case Shape.IntegerTest:
    case Shape.BitTest:
      return BOOL;
    case Shape.Ite:
    case Shape.BvIte:
      return commonSort(terms, term, 1);
    case Shape.Arithmetic:
    case Shape.Bitwise:
      return commonSort(terms, term, 0);
    case Shape.ToReal:
      return REAL;
    case Shape.Integers:
    case Shape.ToInt:
    case Shape.BvToInt:
      return INT;
    case Shape.Select:
      return sorts.kind(first) === SortKind.Array ? sorts.parameters(first)[1] : UNKNOWN;
    case Shape.Store:
      return first;
    case Shape.ToBit:
      return sorts.bitVector(1);
    default: {
      const width = resultWidth(terms, term);
      return width > 0 && width <= Limits.bitVectorWidth ? sorts.bitVector(width) : UNKNOWN;
    }
  }
}

/** The width of a term that builds or resizes a bit-vector; NaN when that of an operand is not known. */
export function resultWidth(terms: TermView, term: Term): number {
  const operand = terms.width(terms.body(term)) || NaN;
  switch (terms.op(term)) {
    case Op.Concat:
      return terms.args(term).reduce((sum, part) => sum + (terms.width(part) || NaN), 0);
    case Op.Bits:
      return terms.arity(term);
    case Op.Extract:
      return indexOf(terms, term, 0) - indexOf(terms, term, 1) + 1;
    case Op.ZeroExtend:
    case Op.SignExtend:
      return operand + indexOf(terms, term, 0);
    case Op.Repeat:
      return operand * indexOf(terms, term, 0);
    case Op.IntToBv:
      return indexOf(terms, term, 0);
    case Op.BvOf:
      return indexOf(terms, term, 1);
    default:
      return operand;
  }
}

/** An index of an operator such as `extract`; NaN unless it is a small whole number. */
export function indexOf(terms: TermView, term: Term, position: number): number {
  const index = terms.arg(term, position);
  const value = terms.op(index) === Op.Number ? terms.value(index) : NaN;
  return typeof value === "number" && value >= 0 ? value : NaN;
}

function lambdaSort(terms: TermView, lambda: Term): Sort {
  const parameters = terms.variables(lambda).map((variable) => terms.sort(variable));
  return terms.sorts.function(parameters, terms.sort(terms.body(lambda)));
}

function applicationSort({ sorts }: TermView, functionSort: Sort, given: number): Sort {
  const isApplicable = sorts.kind(functionSort) === SortKind.Function && given < sorts.parameters(functionSort).length;
  return isApplicable ? sorts.result(functionSort, given) : UNKNOWN;
}

/** The one sort of the operands, or `Real` where they are integers and reals. */
function commonSort(terms: TermView, term: Term, from: number): Sort {
  let common = terms.sort(terms.arg(term, from));
  for (let at = from + 1; at < terms.arity(term); at++) {
    const sort = terms.sort(terms.arg(term, at));
    if (sort !== common) common = isNumeric(sort) && isNumeric(common) ? REAL : UNKNOWN;
  }
  return common;
}
