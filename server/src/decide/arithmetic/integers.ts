import type { Budget } from "../../terms/budget";
import { abs, add, compare, divide, floor, isInteger, negate, type Rational, sign } from "../../terms/rational";
import { INT } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { unsolvableEquation } from "./equations";
import { type Constraint, Relation, unitOf } from "./linear";
import { type Polynomial, scaled, valueAt } from "./polynomial";
import type { Simplex } from "./simplex";

export type LinearResult = { solution: Map<Term, Rational> } | { conflict: Set<Constraint> };

const DEEPEST_BRANCH = 300;

/** Solves over the reals and integers by branch and bound. A search that does not end spends the budget. */
export function solveLinear(
  terms: Terms,
  simplex: Simplex,
  given: readonly Constraint[],
  budget: Budget,
): LinearResult {
  const constraints = [...given];
  const branch = (depth: number): LinearResult => {
    const certificate = simplex.refute(constraints);
    if (certificate) return { conflict: new Set(certificate.keys()) };
    const solution = simplex.solution();
    const split = splitOf(terms, depth % 4 === 1 ? constraints : given, solution, depth, budget);
    if (!split) return { solution };
    const unsolvable = depth === 0 ? unsolvableEquation(terms, given, budget) : undefined;
    if (unsolvable) return { conflict: unsolvable.sources };
    budget.spend(depth > DEEPEST_BRANCH ? Infinity : solution.size * 4);
    const { sum, value } = split;
    const sides: Constraint[] = [
      { sum: scaled(sum, -1), relation: Relation.AtLeast, bound: negate(floor(value)) },
      { sum, relation: Relation.AtLeast, bound: add(floor(value), 1) },
    ];
    const conflict = new Set<Constraint>();
    // The side nearer zero comes first.
    for (const side of sign(value) > 0 ? sides : sides.reverse()) {
      constraints.push(side);
      const result = branch(depth + 1);
      constraints.pop();
      if ("solution" in result || !result.conflict.delete(side)) return result;
      for (const constraint of result.conflict) conflict.add(constraint);
    }
    return { conflict };
  };
  return branch(0);
}

/** A sum of integers, and the fractional value that a solution gives it. */
export interface Split {
  sum: Polynomial;
  value: Rational;
}

const LARGEST_COEFFICIENT = 10_000;

/**
 * Where to branch; undefined if the solution is whole. The constraints that the solution just meets may show that a
 * whole face of the polyhedron has no integer point, which cuts off far more than a branch on one variable.
 * @param constraints Mostly without earlier branches, which would lead back to single variables.
 */
export function splitOf(
  terms: Terms,
  constraints: readonly Constraint[],
  solution: ReadonlyMap<Term, Rational>,
  turn: number,
  budget: Budget,
): Split | undefined {
  const fractional = [...solution].filter(([atom, value]) => terms.sort(atom) === INT && !isInteger(value));
  if (fractional.length === 0) return undefined;
  budget.spend(constraints.length * 4);
  const tight = constraints
    .filter(({ sum, bound }) => turn % 4 < 3 && compare(valueAt(sum, solution), bound) === 0)
    .map((constraint) => ({ ...constraint, relation: Relation.Equal }));
  const face = unsolvableEquation(terms, tight, budget)?.original;
  const sum = face && face.size > 0 ? scaled(face, divide(1, unitOf(face))) : undefined;
  if (sum && [...sum.values()].every((coefficient) => compare(abs(coefficient), LARGEST_COEFFICIENT) <= 0)) {
    return { sum, value: valueAt(sum, solution) };
  }
  // Taking the variables in turn keeps the search from running away.
  const [atom, value] = fractional[(turn + (turn >> 2)) % fractional.length];
  return { sum: new Map([[atom, 1]]), value };
}
