// Formulas are equated by `<->`, and an integer with a real in the reals. Here each is turned into `=` and back.
import { isComparison, Op } from "../../terms/operators";
import { BOOL, INT, REAL, type Sort } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { cast, type Goal, hypothesis, lambda, type Method } from "../goal";
import type { Environment } from "../shared-terms";
import { as, expression, type Operand } from "../statement/expressions";
import { applied, atom, type Phrase, written } from "../statement/phrases";
import { acrossSorts } from "./arithmetic";

function sortOf({ terms }: Goal, equality: Term): Sort {
  const sorts = terms.args(equality).map((side) => terms.sort(side));
  return sorts.includes(REAL) ? REAL : sorts[0];
}

/** The proof with its two sides showing, which Rocq needs to infer a lemma's arguments. */
export function opened(
  goal: Goal,
  proof: Phrase,
  equality: Term,
  environment: Environment = goal.environment(),
): Phrase {
  if (!goal.theory.shared.isNamed(equality)) return proof;
  return cast(
    proof,
    expression(
      goal.vocabulary,
      equality,
      goal.terms.args(equality).map((side) => goal.term(side, environment)),
    ),
  );
}

/** From a proof of an equality, one of `=` between values of the sort. */
export function asEq(
  goal: Goal,
  proof: Phrase,
  equality: Term,
  sort: Sort = sortOf(goal, equality),
  environment?: Environment,
): Phrase {
  const own = sortOf(goal, equality);
  const shown = opened(goal, proof, equality, environment);
  return own === BOOL ? applied("eq_of_iff", [shown]) : own === sort ? shown : applied("f_equal", [atom("IZR"), shown]);
}

/** The other way. */
export function fromEq(goal: Goal, proof: Phrase, equality: Term, sort: Sort = sortOf(goal, equality)): Phrase {
  const own = sortOf(goal, equality);
  const sides = (): Phrase[] => goal.terms.args(equality).map((side) => goal.term(side));
  return own === BOOL
    ? applied("@iff_of_eq", [...sides(), proof])
    : own === sort
      ? proof
      : applied("eq_IZR", [...sides(), proof]);
}

/** The two sides compute to the same. */
export function byComputing(goal: Goal, equality: Term = goal.clause[0]): Phrase {
  const sort = sortOf(goal, equality);
  return applied(sort === BOOL ? "iff_refl" : "@eq_refl", [
    ...(sort === BOOL ? [] : [goal.vocabulary.typeOf(sort)]),
    as(sort, goal.term(goal.terms.arg(equality, 0))),
  ]);
}

function turned(goal: Goal, proof: Phrase, equality: Term): Phrase {
  return applied(sortOf(goal, equality) === BOOL ? "iff_sym" : "eq_sym", [opened(goal, proof, equality)]);
}

/** A proof of an equality, and that equality. */
export type Given = readonly [Phrase, Term];

function transitivity(goal: Goal, links: readonly Given[], conclusion: Term): Phrase {
  const sorts = links.map(([, equality]) => sortOf(goal, equality));
  const sort = sorts.includes(REAL) ? REAL : sorts[0];
  // A balanced tree, since Rocq's parser is recursive.
  const joined = (part: readonly Given[]): Phrase => {
    if (part.length === 1) return sort === BOOL ? opened(goal, ...part[0]) : asEq(goal, ...part[0], sort);
    return applied(
      sort === BOOL ? "iff_trans" : "eq_trans",
      [part.slice(0, part.length >> 1), part.slice(part.length >> 1)].map(joined),
    );
  };
  return sort === BOOL ? joined(links) : fromEq(goal, joined(links), conclusion, sort);
}

/** `f a … = f b …`, for a function of the parts that change. */
export function appliedAlike(
  goal: Goal,
  changes: readonly { given: Given; sort: Sort }[],
  body: (parameters: Operand[]) => Phrase,
): Phrase {
  const parameters = changes.map(({ sort }, at): Operand => ({ ...atom(hypothesis(`x${at}`)), sort }));
  const binders = parameters.map(({ text, sort }) => `(${text} : ${goal.vocabulary.typeOf(sort).text})`);
  const motive = lambda(binders, body(parameters));
  const [first, ...rest] = changes.map(({ given, sort }) => asEq(goal, ...given, sort));
  return rest.reduce((sofar, next) => applied("eq_applied", [sofar, next]), applied("f_equal", [motive, first]));
}

/** `left = right`, with `=` even between formulas. Its sort is the second part. */
function congruence(goal: Goal, givens: readonly Given[], left: Term, right: Term): [Phrase, Sort] {
  const { terms, vocabulary } = goal;
  const rest = [...givens];
  const changes = terms.args(left).flatMap((a, at) => {
    const b = terms.arg(right, at);
    const isNext = rest.length > 0 && terms.arg(rest[0][1], 0) === a && terms.arg(rest[0][1], 1) === b;
    const given = isNext ? rest.shift() : undefined;
    return given && a !== b ? [{ at, given, sort: sortOf(goal, given[1]) }] : [];
  });
  if (changes.length === 0) {
    return [applied("@eq_refl", [vocabulary.typeOf(terms.sort(left)), goal.term(left)]), terms.sort(left)];
  }
  const sort = terms.sort(right) === REAL ? REAL : terms.sort(left);
  const operands = terms.args(left).map((arg) => goal.term(arg));
  const body = (parameters: Operand[]): Phrase => {
    changes.forEach(({ at }, index) => (operands[at] = parameters[index]));
    return expression(vocabulary, terms.sort(left) === sort ? left : right, operands);
  };
  const proof = appliedAlike(goal, changes, body);
  if (terms.op(left) !== Op.Ite || terms.sort(left) === terms.sort(right)) return [proof, sort];
  const whole = terms.sort(left) === INT ? left : right;
  const lifting = applied(
    "ite_lifts",
    terms.args(whole).map((arg) => goal.term(arg)),
  );
  return [applied("eq_trans", whole === left ? [lifting, proof] : [proof, applied("eq_sym", [lifting])]), sort];
}

/** Whether an operator works on integers on one side and on reals on the other. */
function changesArithmetic(terms: Terms, left: Term, right: Term): boolean {
  const op = terms.op(left);
  const isOverloaded =
    [Op.Add, Op.Subtract, Op.Multiply, Op.Abs, Op.Equal, Op.Distinct].includes(op) || isComparison(op);
  const sortsOf = (term: Term): string =>
    terms
      .args(term)
      .map((arg) => terms.sort(arg))
      .join();
  return isOverloaded && sortsOf(left) !== sortsOf(right);
}

function congruentSides(goal: Goal, givens: readonly Given[], equality: Term): Phrase {
  const { terms } = goal;
  const [left, right] = terms.args(equality);
  if (changesArithmetic(terms, left, right)) return acrossSorts(goal, givens, equality);
  const [proof, sort] = congruence(goal, givens, left, right);
  return fromEq(goal, proof, equality, sort);
}

/** A clause whose first literals are negated equalities, from a refutation that may use those. */
function fromHypotheses(count: number, refute: (goal: Goal, givens: Given[], denials: Phrase[]) => Phrase): Method {
  return (goal) =>
    goal.byRefuting((denials) => {
      const givens = goal.clause.slice(0, -count).map((literal, at): Given => {
        const equality = goal.terms.arg(literal, 0);
        return [applied("NNPP", [goal.term(equality), denials[at]]), equality];
      });
      return refute(goal, givens, denials.slice(-count));
    });
}

function givensOf(goal: Goal): Given[] {
  return goal.premises.map((premise) => [goal.proofOf(premise), premise.clause[0]]);
}

const cong: Method = (goal) => congruentSides(goal, givensOf(goal), goal.clause[0]);

const congruentPredicates = fromHypotheses(2, (goal, givens, denials) => {
  const { terms } = goal;
  const [first, second] = goal.clause.slice(-2);
  const isForwards = terms.op(first) === Op.Not && terms.op(terms.arg(first, 0)) === terms.op(second);
  const atoms = isForwards ? [terms.arg(first, 0), second] : [first, terms.arg(second, 0)];
  const equivalence = congruentSides(goal, givens, terms.make(Op.Equal, atoms));
  return applied(isForwards ? "rule_equiv1" : "rule_equiv2", [
    ...atoms.map((part) => goal.term(part)),
    equivalence,
    ...denials,
  ]);
});

export const EQUALITY_METHODS: Record<string, Method> = {
  refl: byComputing,
  eq_reflexive: byComputing,
  beta_equiv: byComputing,
  symm: (goal) => turned(goal, ...givensOf(goal)[0]),
  not_symm: (goal) => {
    const equality = goal.terms.arg(goal.clause[0], 0);
    return lambda(
      [`_h : ${written(goal.term(equality))}`],
      applied(goal.proofOf(goal.premises[0]), [turned(goal, atom("_h"), equality)]),
    );
  },
  eq_symmetric: (goal) => {
    const equality = goal.terms.arg(goal.clause[0], 0);
    const sort = sortOf(goal, equality);
    return applied(
      sort === BOOL ? "iff_commutes" : "eq_commutes",
      goal.terms.args(equality).map((side) => as(sort, goal.term(side))),
    );
  },
  trans: (goal) => transitivity(goal, givensOf(goal), goal.clause[0]),
  eq_transitive: fromHypotheses(1, (goal, givens, [denial]) =>
    applied(denial, [transitivity(goal, givens, goal.clause.at(-1) as Term)]),
  ),
  cong,
  ho_cong: cong,
  eq_congruent: fromHypotheses(1, (goal, givens, [denial]) =>
    applied(denial, [congruentSides(goal, givens, goal.clause.at(-1) as Term)]),
  ),
  eq_congruent_pred: congruentPredicates,
};
