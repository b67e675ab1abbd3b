import { ObjectTable } from "../../syntax/arrays";
import { isComparison, Op } from "../../terms/operators";
import {
  abs,
  add,
  ceiling,
  commonUnit,
  divide,
  floor,
  isInteger,
  multiply,
  negate,
  type Rational,
  sign,
} from "../../terms/rational";
import { isNumeric } from "../../terms/sorts";
import { StoreCache, type Term, type Terms } from "../../terms/store";
import { Tally } from "../../terms/tally";
import { CONSTANT, differenceOf, hasIntegerValues, type Polynomial, scaled } from "./polynomial";

/** In order of strength in a sum. */
export const enum Relation {
  Equal,
  AtLeast,
  Above,
}

/** `sum` stands in `relation` to `bound`. Products of atoms count as variables. */
export interface Constraint {
  sum: Polynomial;
  relation: Relation;
  bound: Rational;
}

const REFUTATIONS = new StoreCache(() => new ObjectTable<Constraint>());

export function constraintOf(terms: Terms, left: Term, relation: Relation, right: Term): Constraint {
  const sum = new Map(differenceOf(terms, left, right));
  const bound = negate(sum.get(CONSTANT) ?? 0);
  sum.delete(CONSTANT);
  return hasIntegerValues(terms, sum) ? tightened({ sum, relation, bound }) : { sum, relation, bound };
}

/** What holds when the literal is false; undefined unless that is one inequality or equation. */
export function negationOf(terms: Terms, literal: Term): Constraint | undefined {
  const known = terms.cached(REFUTATIONS);
  let constraint = known.get(literal);
  if (!constraint) {
    const comparison = negatedComparison(terms, literal);
    known.set(literal, (constraint = comparison && constraintOf(terms, ...comparison)));
  }
  return constraint;
}

/** The same, with its two sides as they are written. */
export function negatedComparison(terms: Terms, literal: Term): [Term, Relation, Term] | undefined {
  let atom = literal;
  let holds = false;
  for (; terms.op(atom) === Op.Not; holds = !holds) atom = terms.arg(atom, 0);
  const op = terms.op(atom);
  if (terms.arity(atom) !== 2) return undefined;
  const [left, right] = terms.args(atom);
  if (op === Op.Equal) {
    return holds && [left, right].some((side) => isNumeric(terms.sort(side)))
      ? [left, Relation.Equal, right]
      : undefined;
  }
  if (!isComparison(op)) return undefined;
  const isStrict = (op === Op.Less || op === Op.Greater) === holds;
  const leftIsLarger = (op === Op.Greater || op === Op.GreaterEqual) === holds;
  return [leftIsLarger ? left : right, isStrict ? Relation.Above : Relation.AtLeast, leftIsLarger ? right : left];
}

/** The greatest common divisor of the coefficients. Over the integers the sum is a multiple of it. */
export function unitOf(sum: Polynomial): Rational {
  let unit: Rational = 0;
  for (const coefficient of sum.values()) unit = commonUnit(unit, coefficient);
  return unit;
}

/** Over the integers, raises an inequality's bound to the next value that its sum can take. */
export function tightened(constraint: Constraint): Constraint {
  const { sum, relation, bound } = constraint;
  if (relation === Relation.Equal || sum.size === 0) return constraint;
  const unit = unitOf(sum);
  const units = divide(bound, unit);
  return {
    sum,
    relation: Relation.AtLeast,
    bound: multiply(unit, relation === Relation.Above ? add(floor(units), 1) : ceiling(units)),
  };
}

export function scaledConstraint({ sum, relation, bound }: Constraint, factor: Rational): Constraint {
  return { sum: scaled(sum, factor), relation, bound: multiply(bound, factor) };
}

/** An inequality may be multiplied by a positive number only, so there the sign is ignored. */
export function factorFor({ relation }: Constraint, coefficient: Rational): Rational {
  return relation === Relation.Equal ? coefficient : abs(coefficient);
}

const NO_MONOMIALS: Polynomial = new Map();
const PLACES = new Tally();

export function weightedSum(constraints: readonly Constraint[], coefficients: readonly Rational[]): Constraint {
  // Nearly everything cancels, so only what is left gets a map. Places are counted from 1.
  const places = PLACES.cleared();
  const monomials: Term[] = [];
  const totals: Rational[] = [];
  let factor: Rational = 0;
  const include = (coefficient: Rational, monomial: Term): void => {
    const at = places.get(monomial) - 1;
    if (at >= 0) totals[at] = add(totals[at], multiply(coefficient, factor));
    else {
      places.set(monomial, monomials.push(monomial));
      totals.push(multiply(coefficient, factor));
    }
  };
  let relation = Relation.Equal;
  let bound: Rational = 0;
  for (let at = 0; at < constraints.length; at++) {
    const constraint = constraints[at];
    factor = factorFor(constraint, coefficients[at]);
    if (factor === 0) continue;
    constraint.sum.forEach(include);
    bound = add(bound, multiply(constraint.bound, factor));
    if (constraint.relation > relation) relation = constraint.relation;
  }
  let sum: Map<Term, Rational> | undefined;
  for (let at = 0; at < totals.length; at++) if (totals[at] !== 0) (sum ??= new Map()).set(monomials[at], totals[at]);
  return { sum: sum ?? NO_MONOMIALS, relation, bound };
}

/** Whether the constraint has no variables and is false. */
export function isContradiction({ sum, relation, bound }: Constraint): boolean {
  if (sum.size > 0) return false;
  return relation === Relation.Equal ? bound !== 0 : sign(bound) > 0 || (bound === 0 && relation === Relation.Above);
}

/** Whether an equation between integers fails because its bound is no multiple of the gcd. */
export function failsGcdTest(terms: Terms, { sum, relation, bound }: Constraint): boolean {
  return (
    relation === Relation.Equal &&
    sum.size > 0 &&
    hasIntegerValues(terms, sum) &&
    !isInteger(divide(bound, unitOf(sum)))
  );
}
