// Systems of linear equations over the integers.
import type { Budget } from "../../terms/budget";
import {
  abs,
  compare,
  divide,
  floor,
  isInteger,
  multiply,
  negate,
  type Rational,
  show,
  subtract,
} from "../../terms/rational";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Constraint, Relation, scaledConstraint, unitOf } from "./linear";
import { addScaled, hasIntegerValues } from "./polynomial";

export interface Equation {
  /** After the changes of variable so far. */
  sum: Map<Term, Rational>;
  /** The same in the original variables. */
  original: Map<Term, Rational>;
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
      equations.push({
        sum: new Map(whole.sum),
        original: new Map(whole.sum),
        bound: whole.bound,
        sources: new Set([constraint, partner]),
      });
    } else inequalities.set(keyOf(whole), constraint);
  }
  return equations;
}

/**
 * A consequence of the equations whose bound is no multiple of its coefficients' gcd. It eliminates variables as Euclid's
 * algorithm does: branching alone never refutes 2x = 2y + 1.
 */
export function unsolvableEquation(
  terms: Terms,
  constraints: readonly Constraint[],
  budget: Budget,
): Equation | undefined {
  const equations = equationsOf(terms, constraints);
  while (equations.length > 0) {
    const equation = equations[equations.length - 1];
    const { sum, bound, sources } = equation;
    budget.spend(equations.length * (sum.size + 1));
    if (sum.size === 0 ? bound !== 0 : !isInteger(divide(bound, unitOf(sum)))) return equation;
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
        addScaled(other.original, equation.original, negate(factor));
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
