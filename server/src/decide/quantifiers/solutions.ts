// Guesses at the values of a variable that matter to an atom. Any term of the variable's sort would be sound.
import { isBinder, Op } from "../../terms/operators";
import { divide, type Rational } from "../../terms/rational";
import { BOOL, isNumeric } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { differenceOf, scaled, termOf } from "../arithmetic/polynomial";
import { stringsOf } from "../strings/strings";

const DEEPEST = 20;

/** The value, if any, that makes an equation true of a variable. */
export function solveFor(terms: Terms, variable: Term, equation: Term): Term[] {
  const [left, right] = terms.args(equation);
  if (!isNumeric(terms.sort(variable)) || !isNumeric(terms.sort(left))) {
    return [...isolated(terms, variable, left, right, 0), ...isolated(terms, variable, right, left, 0)];
  }
  const difference = new Map(differenceOf(terms, left, right));
  const coefficient = difference.get(variable);
  return difference.delete(variable)
    ? [termOf(terms, scaled(difference, divide(-1, coefficient as Rational)), terms.sort(variable))]
    : [];
}

/** Undoes the operators around the variable in `side`. */
function isolated(terms: Terms, variable: Term, side: Term, value: Term, depth: number): Term[] {
  if (side === variable) return [value];
  const op = terms.op(side);
  const at =
    depth < DEEPEST && !isBinder(op) ? terms.args(side).findIndex((arg) => occursFree(terms, variable, arg)) : -1;
  if (at < 0) return [];
  const others = terms.args(side).toSpliced(at, 1);
  const inverse = (): Term | undefined => {
    const { operatorOf, join, length, slice } = stringsOf(terms);
    // prettier-ignore
    switch (op) {
      case Op.Not: case Op.BvNot: case Op.BvNeg: return terms.make(op, [value]);
      case Op.BvXor: return terms.make(op, [value, ...others]);
      case Op.BvAdd: return others.reduce((rest, other) => terms.make(Op.BvSub, [rest, other]), value);
      case Op.BvSub: return others.length > 1 ? undefined : at === 0 ? terms.make(Op.BvAdd, [value, ...others]) : terms.make(op, [...others, value]);
    }
    if (operatorOf(side) !== "str.++") return undefined;
    return slice(
      value,
      length(join(others.slice(1, at))),
      terms.make(Op.Subtract, [length(value), length(join(others.slice(1)))]),
    );
  };
  const inner = inverse();
  return inner === undefined ? [] : isolated(terms, variable, terms.arg(side, at), inner, depth + 1);
}

/** The values at which an equation or comparison changes its truth, and one on each side. */
export function valuesAround(terms: Terms, variable: Term, atom: Term): Term[] {
  const sort = terms.sort(variable);
  return solveFor(terms, variable, atom).flatMap((exact) => {
    if (!isNumeric(sort)) {
      return sort === BOOL
        ? [exact, terms.not(exact)]
        : terms.width(variable) > 0
          ? [exact, terms.make(Op.BvNot, [exact])]
          : [exact];
    }
    const value = terms.sorts.fits(terms.sort(exact), sort) ? exact : terms.make(Op.ToInt, [exact]);
    return [value, ...[1, -1].map((step) => terms.make(Op.Add, [value, terms.number(step, sort)]))];
  });
}
