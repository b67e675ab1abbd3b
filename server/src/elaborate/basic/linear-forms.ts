// Linear arithmetic as the specification's `la_generic` reads it. It sees less than our rule does: no product is multiplied
// out, and a strict bound on integers is only raised by one.
import { type Constraint, factorFor, negatedComparison, Relation } from "../../decide/arithmetic/linear";
import {
  addScaled,
  CONSTANT,
  constantOf,
  hasIntegerValues,
  type Polynomial,
  scaled,
} from "../../decide/arithmetic/polynomial";
import { numberOf } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { add, isInteger, negate, type Rational } from "../../terms/rational";
import { REAL } from "../../terms/sorts";
import { StoreCache, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";

const FORMS = new StoreCache(() => new Map<Term, Polynomial>());
const NEGATIONS = new StoreCache(() => new Map<Term, Constraint | undefined>());

/** Whether `la_generic` looks inside the term. */
export function isLinear(terms: Terms, term: Term): boolean {
  const op = terms.op(term);
  const isNumber = (part: Term): boolean => numberOf(terms, part) !== undefined;
  return (
    op === Op.Add ||
    op === Op.Subtract ||
    isNumber(term) ||
    (terms.is(term, Op.Multiply, 2) && terms.args(term).some(isNumber))
  );
}

export function linearForm(terms: Terms, root: Term): Polynomial {
  const combine = (term: Term, parts: Polynomial[]): Polynomial => {
    const value = numberOf(terms, term);
    if (value !== undefined) return new Map(value === 0 ? [] : [[CONSTANT, value]]);
    if (parts.length === 0) return new Map([[term, 1]]);
    if (terms.op(term) === Op.Multiply) {
      const first = numberOf(terms, terms.arg(term, 0));
      return first === undefined ? scaled(parts[0], constantOf(parts[1]) as Rational) : scaled(parts[1], first);
    }
    const isTaken = (at: number): boolean => terms.op(term) === Op.Subtract && (at > 0 || parts.length === 1);
    return parts.reduce<Map<Term, Rational>>((sum, part, at) => addScaled(sum, part, isTaken(at) ? -1 : 1), new Map());
  };
  return fold(terms, root, terms.cached(FORMS), combine, (term) => isLinear(terms, term));
}

/** What holds when the literal is false; undefined unless that is one inequality or equation. */
export function plainNegation(terms: Terms, literal: Term): Constraint | undefined {
  const known = terms.cached(NEGATIONS);
  if (!known.has(literal)) {
    const comparison = negatedComparison(terms, literal);
    known.set(literal, comparison && plainConstraint(terms, ...comparison));
  }
  return known.get(literal);
}

function plainConstraint(terms: Terms, left: Term, relation: Relation, right: Term): Constraint {
  const sum = addScaled(new Map(linearForm(terms, left)), linearForm(terms, right), -1);
  const bound = negate(sum.get(CONSTANT) ?? 0);
  sum.delete(CONSTANT);
  const isWhole = sum.size > 0 && hasIntegerValues(terms, sum) && [bound, ...sum.values()].every(isInteger);
  return relation === Relation.Above && isWhole
    ? { sum, relation: Relation.AtLeast, bound: add(bound, 1) }
    : { sum, relation, bound };
}

/** Coefficients as the specification writes them: real, and negative only for an equation. */
export function coefficientTerms(
  terms: Terms,
  constraints: readonly Constraint[],
  coefficients: readonly Rational[],
): Term[] {
  return coefficients.map((coefficient, at) => terms.number(factorFor(constraints[at], coefficient), REAL));
}
