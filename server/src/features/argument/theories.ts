// Why a clause of a theory holds.
import { type Constraint, factorFor, negationOf } from "../../decide/arithmetic/linear";
import { Congruence } from "../../decide/equality/congruence";
import { differingArguments } from "../../elaborate/basic/equalities";
import { findCoefficients } from "../../rules/linear";
import { Budget, withinBudget } from "../../terms/budget";
import { writtenKey } from "../../terms/compare";
import { isBitVectorOperator, isQuantifier, Op } from "../../terms/operators";
import type { Rational } from "../../terms/rational";
import { isNumeric, REAL, STRING } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { outsideBinders, subterms } from "../../terms/traverse";
import { denial } from "./phrasing";

export interface Workings {
  /** The negated literals, each with the weight under which they add up to a contradiction. */
  weights: [Rational, Term][];
  /** Each is a list of terms that are equal, one to the next. */
  chains: Term[][];
}

const CLOSURE_WORK = 200_000;
const MOST_LITERALS = 200;

export function theoryOf(terms: Terms, clause: readonly Term[]): string {
  const parts = subterms(terms, clause, outsideBinders(terms));
  const has = (test: (term: Term) => boolean): boolean => parts.some(test);
  const isArithmetic = has(
    (term) => (terms.op(term) >= Op.Add && terms.op(term) <= Op.GreaterEqual) || terms.op(term) === Op.Number,
  );
  const hasReals = has((term) => terms.sort(term) === REAL);
  if (clause.some((literal) => isQuantifier(terms.op(writtenKey(terms, literal) >> 1)))) {
    return "the logic of quantifiers";
  }
  const theories = [
    has((term) => terms.sort(term) === STRING)
      ? "the theory of strings"
      : has((term) => terms.op(term) === Op.Foreign) && "the theory of its operators",
    has((term) => isBitVectorOperator(terms.op(term))) && "bit-vector arithmetic",
    has((term) => terms.op(term) === Op.Store) && "the axioms of arrays",
  ].filter((theory) => theory !== false);
  if (theories.length > 0) return theories.join(" and ");
  const { weights, chains } = detailsOf(terms, clause);
  const arithmetic = hasReals ? "arithmetic" : "integer arithmetic";
  if (!isArithmetic || (weights.length === 0 && chains.length > 0 && isByEquality(terms, clause))) return "equality";
  return weights.length > 0 && chains.length > 0 ? `${arithmetic} and equality` : arithmetic;
}

function classesOf(terms: Terms, clause: readonly Term[]): { classes: Congruence<Term>; applications: Term[] } {
  const classes = new Congruence<Term>(terms, new Budget(CLOSURE_WORK));
  for (const key of clause.map((literal) => writtenKey(terms, literal))) {
    if (key & 1 && terms.is(key >> 1, Op.Equal, 2)) {
      classes.merge(terms.arg(key >> 1, 0), terms.arg(key >> 1, 1), key >> 1);
    }
  }
  const applications = subterms(terms, clause, outsideBinders(terms)).filter(
    (term) => terms.op(term) >= Op.Apply && terms.op(term) !== Op.Not,
  );
  classes.close(applications);
  return { classes, applications };
}

/** The pairs of terms whose being equal makes the clause true. */
function clashOf(terms: Terms, clause: readonly Term[], classes: Congruence<Term>): [Term, Term][] | undefined {
  const keys = clause.map((literal) => writtenKey(terms, literal));
  const areEqual = (a: Term, b: Term): boolean => classes.find(a) === classes.find(b);
  for (const atom of keys.filter((key) => (key & 1) === 0).map((key) => key >> 1)) {
    const [a, b] = terms.args(atom);
    if (terms.is(atom, Op.Equal, 2) && areEqual(a, b)) return [[a, b]];
    const twin = keys.find((key) => key & 1 && areEqual(key >> 1, atom));
    if (twin !== undefined) {
      return terms.is(twin >> 1, terms.op(atom), terms.arity(atom))
        ? differingArguments(terms, twin >> 1, atom).filter(([x, y]) => areEqual(x, y))
        : [[twin >> 1, atom]];
    }
  }
  return undefined;
}

function isByEquality(terms: Terms, clause: readonly Term[]): boolean {
  return withinBudget(() => clashOf(terms, clause, classesOf(terms, clause).classes)) !== undefined;
}

export function detailsOf(terms: Terms, clause: readonly Term[]): Workings {
  const find = (): Workings => {
    const { classes, applications } = classesOf(terms, clause);
    const chainOf = ([start, end]: [Term, Term]): Term[] => [start, ...classes.path(start, end).map(({ to }) => to)];
    const clash = clashOf(terms, clause, classes);
    if (clash) return { weights: [], chains: clash.map(chainOf) };
    const own = clause.filter((literal) => negationOf(terms, literal));
    const numeric = applications.filter((term) => terms.op(term) === Op.Apply && isNumeric(terms.sort(term)));
    const congruent = numeric.flatMap((term, at) =>
      numeric
        .slice(0, at)
        .filter((other) => classes.find(other) === classes.find(term))
        .slice(0, 1)
        .map((other) => terms.not(terms.equal(other, term))),
    );
    const literals = findCoefficients(terms, own) ? own : [...own, ...congruent];
    const weights = (findCoefficients(terms, literals) ?? []).flatMap((weight, at): [Rational, Term][] =>
      weight === 0
        ? []
        : [[factorFor(negationOf(terms, literals[at]) as Constraint, weight), denial(terms, literals[at])]],
    );
    const chains = congruent.filter(
      (literal) => !own.includes(literal) && weights.some(([, formula]) => formula === terms.arg(literal, 0)),
    );
    return { weights, chains: chains.map((literal) => chainOf(terms.args(terms.arg(literal, 0)) as [Term, Term])) };
  };
  return (clause.length <= MOST_LITERALS ? withinBudget(find) : undefined) ?? { weights: [], chains: [] };
}
