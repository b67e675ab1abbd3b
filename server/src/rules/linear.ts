// The rules of linear arithmetic.
import {
  type Constraint,
  failsGcdTest,
  isContradiction,
  negationOf,
  Relation,
  tightened,
  weightedSum,
} from "../decide/arithmetic/linear";
import { constantOf, hasIntegerValues, polynomialOf, termOf } from "../decide/arithmetic/polynomial";
import { Simplex } from "../decide/arithmetic/simplex";
import { STEP_WORK } from "../decide/follows";
import { invalid, type Place } from "../proof/fault";
import { Budget, withinBudget } from "../terms/budget";
import { numberOf, standardNumber } from "../terms/compare";
import { count, say } from "../terms/message";
import { Op } from "../terms/operators";
import { negate, type Rational, sign } from "../terms/rational";
import type { Term, Terms } from "../terms/store";
import { fold } from "../terms/traverse";
import { decide, onlyForIntegers } from "./decided";
import type { Rules } from "./rule";
import { axiom } from "./schematic";
import type { Step } from "./step";

export function constraintTerm(terms: Terms, { sum, relation, bound }: Constraint): Term {
  const op = relation === Relation.Equal ? Op.Equal : relation === Relation.AtLeast ? Op.GreaterEqual : Op.Greater;
  // Written with subtraction, which reads better than negative coefficients.
  const added = termOf(terms, new Map([...sum].filter(([, coefficient]) => sign(coefficient) > 0)));
  const taken = [...sum]
    .filter(([, coefficient]) => sign(coefficient) < 0)
    .map(([atom, coefficient]) => termOf(terms, new Map([[atom, negate(coefficient)]])));
  const first = taken.length > 0 && taken.length === sum.size ? terms.make(Op.Subtract, taken.splice(0, 1)) : added;
  return terms.make(op, [
    taken.length > 0 ? terms.make(Op.Subtract, [first, ...taken]) : first,
    standardNumber(terms, bound),
  ]);
}

function negations(step: Step, literals: readonly Term[]): Constraint[] {
  return literals.map((literal, at) => {
    const constraint = negationOf(step.terms, literal);
    if (constraint) return constraint;
    throw step.wrongForm("comparisons, their negations or negated equalities", literal, {
      literal: Math.min(at, step.clause.length - 1),
    });
  });
}

/** Farkas' lemma: the negated literals, weighted and added, are a contradiction. */
function addUp(step: Step, constraints: readonly Constraint[], coefficients: readonly Rational[], place: Place): void {
  const { terms } = step;
  const sum = weightedSum(constraints, coefficients);
  if (isContradiction(sum) || failsGcdTest(terms, sum)) return;
  if (!step.proof.problem && isContradiction(weightedSum(constraints.map(tightened), coefficients))) {
    throw onlyForIntegers();
  }
  const why = sum.sum.size > 0 ? "the variables do not cancel" : "it simply holds";
  const message = say`The negated literals, weighted and added, give ${constraintTerm(terms, sum)}, which is no contradiction: ${why}.`;
  throw invalid("not-a-contradiction", message, { place, coefficients });
}

/** On integers veriT writes a fraction with `div`. */
function withExactQuotients(terms: Terms, coefficient: Term): Term {
  return fold<Term>(terms, coefficient, new Map(), (term, args) =>
    terms.op(term) === Op.Div ? terms.make(Op.Divide, args) : terms.withArgs(term, args),
  );
}

export function coefficientValue(terms: Terms, coefficient: Term): Rational | undefined {
  return numberOf(terms, coefficient) ?? constantOf(polynomialOf(terms, withExactQuotients(terms, coefficient)));
}

export function givenCoefficients(step: Step): Rational[] {
  const { terms, args, clause } = step;
  if (args.length !== clause.length) {
    const message = say`${step.rule} takes a coefficient for each literal, but the step has ${count(clause.length, "literal")} and ${count(args.length, "coefficient")}.`;
    throw invalid("wrong-argument", message, { place: { part: "arguments" } });
  }
  return args.map((arg, argument) => {
    const value = coefficientValue(terms, arg);
    if (value === undefined) {
      throw invalid("wrong-argument", say`A coefficient must be a number, not ${arg}.`, { place: { argument } });
    }
    return value;
  });
}

/** Searches by simplex for coefficients under which the clause holds. */
export function findCoefficients(terms: Terms, clause: readonly Term[]): Rational[] | undefined {
  const constraints = clause.map((literal) => negationOf(terms, literal));
  if (constraints.includes(undefined)) return undefined;
  const certificate = withinBudget(() => new Simplex(new Budget(STEP_WORK)).refute(constraints as Constraint[]));
  // A repeated literal has one constraint, which must be counted once.
  return (
    certificate &&
    (constraints as Constraint[]).map((constraint, at) =>
      constraints.indexOf(constraint) === at ? (certificate.get(constraint) ?? 0) : 0,
    )
  );
}

/** cvc5 1.0 goes from a strict bound on integers to the next integer with the one coefficient 1. */
function isTightening(step: Step): boolean {
  const { terms, clause, args } = step;
  if (clause.length !== 2 || args.length !== 1 || numberOf(terms, args[0]) !== 1) return false;
  const constraints = clause.map((literal) => negationOf(terms, literal));
  const isOnIntegers = constraints.every(
    (constraint) => constraint && constraint.sum.size > 0 && hasIntegerValues(terms, constraint.sum),
  );
  return isOnIntegers && isContradiction(weightedSum(constraints as Constraint[], [1, 1]));
}

function search(step: Step): void {
  step.needsPremises(0);
  const coefficients = findCoefficients(step.terms, step.clause);
  if (!coefficients) return decide(step);
  addUp(step, negations(step, step.clause), coefficients, { part: "clause" });
  step.command.extra().coefficients = coefficients;
}

export const LINEAR: Rules = {
  la_generic: {
    says: "A clause of linear inequalities holds, because their negations, weighted by the arguments and added, are a contradiction.",
    how: "Bounds on integers are tightened first. `(div 1 4)` for 1/4 is a departure, and so is the one coefficient 1 for two bounds on integers. Without arguments, simplex finds coefficients and the same check confirms them; failing that, as `lia_generic`.",
    isTautology: true,
    keepsOrder: true,
    check(step) {
      if (step.args.length === 0) {
        step.mustSpellOut("its coefficients");
        return search(step);
      }
      step.needsPremises(0);
      if (isTightening(step)) return void step.departures.push("oneCoefficient");
      const coefficients = givenCoefficients(step);
      addUp(step, negations(step, step.clause), coefficients, { part: "arguments" });
      const hasDiv = (arg: Term): boolean => step.terms.arity(arg) > 0 && withExactQuotients(step.terms, arg) !== arg;
      if (step.args.some(hasDiv)) step.departures.push("divCoefficient");
    },
  },
  lia_generic: {
    says: "A clause of linear inequalities holds over the integers.",
    how: "Simplex, division by the gcd, bound tightening and branching, within a budget.",
    isOpen: true,
    check: search,
  },
  la_tautology: {
    says: "An inequality holds because its variables cancel, or an `or` of two holds because their negations add up to a contradiction.",
    check(step) {
      step.needsPremises(0);
      const formula = step.unit();
      const literals = step.terms.is(formula, Op.Or, 2) ? step.terms.args(formula) : [formula];
      addUp(
        step,
        negations(step, literals),
        literals.map(() => 1),
        { literal: 0 },
      );
    },
  },
  la_disequality: axiom("(or (= t u) (not (<= t u)) (not (<= u t)))"),
  la_totality: axiom("(or (<= t u) (<= u t))"),
  la_rw_eq: axiom("(= (= t u) (and (<= t u) (<= u t)))"),
};
