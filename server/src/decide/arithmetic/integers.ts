import type { Budget } from "../../terms/budget";
import {
  abs,
  add,
  compare,
  divide,
  floor,
  isInteger,
  multiply,
  negate,
  type Rational,
  show,
  sign,
  subtract,
} from "../../terms/rational";
import { INT } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { type Constraint, Relation, scaledConstraint, unitOf } from "./linear";
import { addScaled, hasIntegerValues } from "./polynomial";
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
    const fractional = [...solution].filter(([atom, value]) => terms.sort(atom) === INT && !isInteger(value));
    if (fractional.length === 0) return { solution };
    const unsolvable = depth === 0 ? unsolvableEquations(terms, given, budget) : undefined;
    if (unsolvable) return { conflict: unsolvable };
    budget.spend(depth > DEEPEST_BRANCH ? Infinity : solution.size * 4);
    // Taking the variables in turn, and the side nearer zero first, keeps the search from running away.
    const [atom, value] = fractional[depth % fractional.length];
    const sides: Constraint[] = [
      { sum: new Map([[atom, -1]]), relation: Relation.AtLeast, bound: negate(floor(value)) },
      { sum: new Map([[atom, 1]]), relation: Relation.AtLeast, bound: add(floor(value), 1) },
    ];
    const conflict = new Set<Constraint>();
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

interface Equation {
  sum: Map<Term, Rational>;
  bound: Rational;
  sources: Set<Constraint>;
}

/** The equations over the integers, with each pair of opposite inequalities as one. */
function equationsOf(terms: Terms, constraints: readonly Constraint[]): Equation[] {
  const keyOf = ({ sum, bound }: Constraint): string =>
    [...sum]
      .sort(([a], [b]) => a - b)
      .map(([atom, coefficient]) => `${atom}:${show(coefficient)}`)
      .join() + ` ${show(bound)}`;
  const inequalities = new Map<string, Constraint>();
  const equations: Equation[] = [];
  for (const constraint of constraints) {
    if (constraint.sum.size === 0 || !hasIntegerValues(terms, constraint.sum)) continue;
    const whole = scaledConstraint(constraint, divide(1, unitOf(constraint.sum)));
    const partner =
      constraint.relation === Relation.Equal ? constraint : inequalities.get(keyOf(scaledConstraint(whole, -1)));
    if (partner) {
      equations.push({ sum: new Map(whole.sum), bound: whole.bound, sources: new Set([constraint, partner]) });
    } else inequalities.set(keyOf(whole), constraint);
  }
  return equations;
}

/** Eliminates variables as Euclid's algorithm does. Branching alone never refutes 2x = 2y + 1. */
function unsolvableEquations(
  terms: Terms,
  constraints: readonly Constraint[],
  budget: Budget,
): Set<Constraint> | undefined {
  const equations = equationsOf(terms, constraints);
  while (equations.length > 0) {
    const equation = equations[equations.length - 1];
    const { sum, bound, sources } = equation;
    budget.spend(equations.length * (sum.size + 1));
    if (sum.size === 0 ? bound !== 0 : !isInteger(divide(bound, unitOf(sum)))) return sources;
    if (sum.size === 0) {
      equations.pop();
      continue;
    }
    const [atom, least] = [...sum].reduce((a, b) => (compare(abs(b[1]), abs(a[1])) < 0 ? b : a));
    if (compare(abs(least), unitOf(sum)) === 0) {
      equations.pop();
      for (const other of equations.filter((candidate) => candidate.sum.has(atom))) {
        const factor = divide(other.sum.get(atom) as Rational, least);
        addScaled(other.sum, sum, negate(factor));
        other.bound = subtract(other.bound, multiply(bound, factor));
        for (const source of sources) other.sources.add(source);
      }
    } else {
      // A change of variable that leaves only remainders beside the least coefficient.
      const shift = new Map(
        [...sum]
          .filter(([other]) => other !== atom)
          .map(([other, coefficient]) => [other, floor(divide(coefficient, least))]),
      );
      for (const other of equations) addScaled(other.sum, shift, negate(other.sum.get(atom) ?? 0));
    }
  }
  return undefined;
}
