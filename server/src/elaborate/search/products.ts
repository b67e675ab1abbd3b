// What is known of a product whose value in the model is not that of its factors.
import { polynomialOf } from "../../decide/arithmetic/polynomial";
import { unique } from "../../syntax/arrays";
import { numberOf } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { compare, isInteger, multiply, type Rational } from "../../terms/rational";
import { REAL } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { congruenceClause } from "../basic/equalities";
import type { Line, Scope } from "../derivation";
import type { Model } from "./model";

const MOST_BOUNDS = 2;

/** @param atModel Whether to compare the factors with their values in the model, rather than with zero. */
export function productLines(model: Model, atModel: boolean): Line[] {
  const { terms } = model.scope;
  const valueOf = (term: Term): Rational => model.valueOf(term) as Rational;
  return monomialsOf(model)
    .filter((term) => compare(valueOf(term), terms.args(term).map(valueOf).reduce(multiply)) !== 0)
    .flatMap((product) =>
      splitsOf(terms, product).flatMap(({ factor, others, rest }) => {
        const point = atModel ? [valueOf(factor), others.map(valueOf).reduce(multiply)] : [0, 0];
        return aroundPoint(model.scope, factor, rest, point);
      }),
    );
}

/** A solver's tangent plane touches a product at the numbers that its formula compares the factors with. */
export function tangentLines(model: Model): Line[] {
  const { scope } = model;
  const { terms } = scope;
  const boundsOn = (factor: Term): Rational[] =>
    model.comparisons
      .flatMap((atom) => (terms.arg(atom, 0) === factor ? (numberOf(terms, terms.arg(atom, 1)) ?? []) : []))
      .filter((bound, at, all) => bound !== 0 && all.findIndex((other) => compare(other, bound) === 0) === at)
      .slice(0, MOST_BOUNDS);
  return monomialsOf(model).flatMap((product) => {
    if (terms.arity(product) !== 2) return [];
    scope.draft.budget.spend(model.comparisons.length);
    const [x, y] = terms.args(product);
    return boundsOn(x).flatMap((a) => boundsOn(y).flatMap((b) => aroundPoint(scope, x, y, [a, b])));
  });
}

function monomialsOf({ scope: { terms }, applications }: Model): Term[] {
  return applications.filter((term) => terms.op(term) === Op.Multiply && polynomialOf(terms, term).get(term) === 1);
}

/** Each factor of a product once, with the others and their product. */
function splitsOf(terms: Terms, product: Term): { factor: Term; others: Term[]; rest: Term }[] {
  return unique(terms.args(product)).map((factor) => {
    const others = terms.args(product);
    others.splice(others.indexOf(factor), 1);
    return { factor, others, rest: others.length === 1 ? others[0] : terms.make(Op.Multiply, others) };
  });
}

/** `(x - a) * y` compared with `(x - a) * b`, on each side of a and of b, and `x * y` where x is a. */
function aroundPoint(scope: Scope, x: Term, y: Term, point: readonly Rational[]): Line[] {
  const { terms } = scope;
  const make = (op: Op, ...args: Term[]): Term => terms.make(op, args);
  const [a, b] = [x, y].map((term, at) => terms.number(point[at], isInteger(point[at]) ? terms.sort(term) : REAL));
  const factor = point[0] === 0 ? x : make(Op.Subtract, x, a);
  const zero = terms.number(0, terms.sort(factor));
  const scaling = (isPositive: boolean, op: Op): Line => {
    const given = make(Op.And, make(isPositive ? Op.Greater : Op.Less, factor, zero), make(op, y, b));
    const result = make(
      isPositive === (op === Op.Greater) ? Op.Greater : Op.Less,
      make(Op.Multiply, factor, y),
      make(Op.Multiply, factor, b),
    );
    return scope.axiom(isPositive ? "la_mult_pos" : "la_mult_neg", [make(Op.Implies, given, result)]);
  };
  const product = make(Op.Multiply, x, y);
  return [
    ...[true, false].flatMap((isPositive) => [Op.Greater, Op.Less].map((op) => scaling(isPositive, op))),
    congruenceClause(scope, product, make(Op.Multiply, a, y)),
    congruenceClause(scope, product, make(Op.Multiply, x, b)),
  ];
}

/** A product of sums grows with one factor where the other has a sign. This finds the comparisons that a solver scaled. */
export function scalingLines(model: Model): Line[] {
  const { scope } = model;
  const { terms } = scope;
  const splits = monomialsOf(model).flatMap((product) => splitsOf(terms, product));
  scope.draft.budget.spend(splits.length ** 2);
  return splits.flatMap(({ factor, rest }, at) =>
    splits
      .slice(0, at)
      .filter((other) => other.factor === factor && other.rest !== rest)
      .flatMap((other) =>
        [other.rest, terms.make(Op.Subtract, [other.rest])].flatMap((bound) =>
          aroundPoint(scope, factor, terms.make(Op.Subtract, [rest, bound]), [0, 0]),
        ),
      ),
  );
}
