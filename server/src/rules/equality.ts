import { applyOneSided, applyContext, equalInContext } from "../proof/context";
import { Flag } from "../proof/command";
import { type Fault, faultOf, invalid, type Place, say } from "../proof/fault";
import { addTo } from "../syntax/arrays";
import { alike, renamed } from "../terms/compare";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import { betaReduce } from "../terms/substitute";
import { REPEATED_LITERAL } from "./implicit";
import type { Rules } from "./rule";
import { axiom } from "./schematic";
import { FIRST, type Step } from "./step";

/** The equalities that a step starts from: its premises, or else its first literals, negated. */
function hypotheses(step: Step, literalCount?: number): Term[] {
  const equalities: Term[] = [];
  const count = literalCount ?? step.premiseCount;
  for (let at = 0; at < count; at++) {
    const given = literalCount === undefined ? step.unitPremise(at) : step.negated(step.clause[at], { literal: at });
    equalities.push(step.terms.is(given, Op.Equal, 2) ? given : step.demand(given, Op.Equal, placeOf(step, at), 2));
  }
  return equalities;
}

function placeOf(step: Step, hypothesis: number): Place {
  return step.premiseCount > 0 ? { premise: hypothesis } : { literal: hypothesis };
}

/** The last literal of a clause that has no premises, as an equality. */
function lastEquality(step: Step): Term {
  step.needsPremises(0);
  const last = step.clause.length - 1;
  return step.demand(last < 0 ? step.unit() : step.clause[last], Op.Equal, { literal: last }, 2);
}

function transitivity(step: Step, links: readonly Term[], goal: Term): void {
  const { terms } = step;
  const start = terms.arg(goal, 0);
  const end = terms.arg(goal, 1);
  let reached = start;
  let used = 0;
  for (; used < links.length; used++) {
    const link = links[used];
    if (terms.arg(link, 0) === reached) reached = terms.arg(link, 1);
    else if (terms.arg(link, 1) === reached) reached = terms.arg(link, 0);
    else break;
  }
  if (reached !== end) searchChain(step, links, start, end);
}

/** The links may come in any order. */
function searchChain(step: Step, links: readonly Term[], start: Term, end: Term): void {
  const { terms } = step;
  const neighbours = new Map<Term, [Term, number][]>();
  links.forEach((link, at) => {
    for (const side of [0, 1])
      addTo(neighbours, renamed(terms, terms.arg(link, side)), [terms.arg(link, 1 - side), at]);
  });
  const reach = (from: Term): { last: Term; used: Set<number> } => {
    const queue = [from];
    const used = new Set<number>();
    for (const term of queue) {
      const key = renamed(terms, term);
      for (const [next, at] of neighbours.get(key) ?? []) if (used.size < used.add(at).size) queue.push(next);
      neighbours.delete(key);
      if (from === start && step.same(term, end)) return { last: end, used };
    }
    return { last: queue[queue.length - 1], used };
  };
  const forward = reach(start);
  if (forward.last === end) return;
  const backward = reach(end);
  const broken = links.findIndex((_, at) => !forward.used.has(at));
  const hasGoalAtFault = broken < 0 || backward.used.size === links.length;
  const place: Place = hasGoalAtFault ? { literal: step.clause.length - 1 } : placeOf(step, broken);
  const conclusion = [
    ...step.clause.slice(0, -1),
    broken < 0 ? terms.equal(start, forward.last) : terms.equal(backward.last, end),
  ];
  const difference =
    broken < 0 ? { expected: forward.last, found: end } : { expected: backward.last, found: forward.last };
  const message = hasGoalAtFault
    ? say`The equalities lead from ${broken < 0 ? start : end} to ${difference.expected}, not to ${difference.found}.`
    : say`The chain of equalities has a gap: nothing links ${forward.last} with ${backward.last}.`;
  throw invalid("broken-chain", message, { place, difference, conclusion: hasGoalAtFault ? conclusion : undefined });
}

function equates(step: Step, equality: Term, left: Term, right: Term): boolean {
  const a = step.terms.arg(equality, 0);
  const b = step.terms.arg(equality, 1);
  if ((a === left && b === right) || (a === right && b === left)) return true;
  return (step.same(a, left) && step.same(b, right)) || (step.same(a, right) && step.same(b, left));
}

/** Each pair of arguments is the same, or is equated by the next hypothesis. `flips` turns round either side's `=`. */
function argumentFault(step: Step, given: readonly Term[], left: Term, right: Term, flips: number): Fault | undefined {
  const { terms } = step;
  let next = 0;
  for (let at = 0; at < terms.arity(left); at++) {
    const a = terms.arg(left, at ^ (flips & 1));
    const b = terms.arg(right, at ^ (flips >> 1));
    if (a === b && (next === given.length || terms.arg(given[next], 0) !== terms.arg(given[next], 1))) continue;
    if (next < given.length && equates(step, given[next], a, b)) next++;
    else if (
      !step.same(a, b) &&
      !(
        step.leniency &&
        given.some((equality) => equates(step, equality, a, b)) &&
        step.premiseCount === 0 &&
        step.leniency.use(REPEATED_LITERAL)
      )
    ) {
      const position = String(at + (terms.op(left) === Op.Apply ? 0 : 1));
      if (next === given.length)
        return invalid(
          "unjustified-argument",
          say`Argument ${position} changes from ${a} to ${b}, and no equality is left to justify that.`,
          { place: { literal: step.clause.length - 1 }, difference: { expected: a, found: b } },
        );
      const wanted = terms.equal(a, b);
      const source = step.premiseCount > 0 ? step.premiseName(next) : `literal ${next + 1}`;
      return invalid(
        "unjustified-argument",
        say`Argument ${position} needs ${wanted}, but ${source} gives ${given[next]}.`,
        { place: placeOf(step, next), difference: { expected: wanted, found: given[next] } },
      );
    }
  }
  while (next < given.length && step.same(terms.arg(given[next], 0), terms.arg(given[next], 1))) next++;
  return next === given.length
    ? undefined
    : invalid("unjustified-argument", say`No argument changes as ${given[next]} says.`, { place: placeOf(step, next) });
}

function congruence(
  step: Step,
  given: readonly Term[],
  left: Term,
  right: Term,
  mayChangeFunction: boolean = false,
): void {
  const { terms } = step;
  const op = terms.op(left);
  const agree = op >= Op.Apply && terms.is(right, op, terms.arity(left)) && (op === Op.Apply || !mayChangeFunction);
  if (!agree || (op === Op.Apply && !mayChangeFunction && !step.same(terms.arg(left, 0), terms.arg(right, 0)))) {
    const message = say`${step.rule} needs the same function, with as many arguments, on both sides. The step has ${left} and ${right}.`;
    throw invalid("wrong-form", message, { place: { literal: step.clause.length - 1 } });
  }
  const fault = argumentFault(step, given, left, right, 0);
  if (
    fault &&
    !(terms.is(left, Op.Equal, 2) && [1, 2, 3].some((flips) => !argumentFault(step, given, left, right, flips)))
  )
    throw fault;
}

function congruentSides(step: Step, given: readonly Term[], equality: Term, mayChangeFunction?: boolean): void {
  congruence(step, given, step.terms.arg(equality, 0), step.terms.arg(equality, 1), mayChangeFunction);
}

function congruentPredicates(step: Step): void {
  const { terms, clause } = step;
  step.needsPremises(0);
  const size = clause.length;
  const asLiterals = faultOf(() => {
    if (size < 2)
      throw invalid("clause-length", say`${step.rule} ends with an atom and the negation of another.`, {
        place: { part: "clause" },
      });
    const negative =
      terms.op(clause[size - 2]) === Op.Not && terms.op(terms.arg(clause[size - 2], 0)) === terms.op(clause[size - 1])
        ? size - 2
        : size - 1;
    congruence(
      step,
      hypotheses(step, size - 2),
      step.negated(clause[negative], { literal: negative }),
      clause[2 * size - 3 - negative],
    );
  });
  if (asLiterals && faultOf(() => congruentSides(step, hypotheses(step, Math.max(size - 1, 0)), lastEquality(step))))
    throw asLiterals;
}

/** The one rule that applies the context. Where only the left side can take it, the closing step has more to check. */
function reflexivity(step: Step): void {
  const { terms, command } = step;
  const { frame } = command;
  step.needsPremises(0);
  const equality = step.equality();
  const left = terms.arg(equality, 0);
  const right = terms.arg(equality, 1);
  if (equalInContext(terms, frame, left, right) || step.same(left, right)) return;
  if (
    frame.substitutes &&
    (alike(terms, applyOneSided(terms, frame, left), right) || alike(terms, applyOneSided(terms, frame, right), left))
  ) {
    command.flags |= Flag.OneSided;
    return;
  }
  const expected = applyContext(terms, frame, left);
  const details = {
    place: FIRST,
    difference: { expected, found: applyContext(terms, frame, right) },
    conclusion: [terms.equal(left, expected)],
  };
  throw invalid(
    "mismatch",
    say`The two sides differ${frame.substitutes ? ", even with the context applied" : ""}.`,
    details,
  );
}

function symmetry(step: Step, isNegated: boolean): void {
  const { terms } = step;
  const place = { premise: 0 };
  const given = step.demand(
    isNegated ? step.negated(step.onlyPremise(), place) : step.onlyPremise(),
    Op.Equal,
    place,
    2,
  );
  const left = terms.arg(given, 0);
  const right = terms.arg(given, 1);
  const flipped = terms.equal(right, left);
  const conclusion = [isNegated ? terms.not(flipped) : flipped];
  step.concludes(conclusion);
  if (step.clause[0] === step.unitPremise(0) && !step.same(left, right)) {
    throw invalid("mismatch", say`${step.rule} must turn the equality round, but the step repeats its premise.`, {
      place: FIRST,
      conclusion,
    });
  }
}

export const EQUALITY: Rules = {
  refl: {
    says: "The two sides are the same once the context is applied, up to the names of bound variables.",
    check: reflexivity,
  },
  eq_reflexive: axiom("(= t t)"),
  eq_symmetric: axiom("(= (= t u) (= u t))"),
  symm: { says: "From `(= t u)` follows `(= u t)`.", check: (step) => symmetry(step, false) },
  not_symm: { says: "From `(not (= t u))` follows `(not (= u t))`.", check: (step) => symmetry(step, true) },
  trans: {
    says: "From `(= a b)`, `(= b c)`, … `(= y z)` follows `(= a z)`.",
    how: "The premises may come in any order.",
    check(step) {
      if (step.premiseCount === 0) step.needsPremises(2);
      transitivity(step, hypotheses(step), step.equality());
    },
  },
  eq_transitive: {
    says: "`(cl (not (= a b)) (not (= b c)) … (= a z))` holds.",
    how: "The negated equalities may come in any order.",
    isTautology: true,
    check(step) {
      const goal = lastEquality(step);
      transitivity(step, hypotheses(step, step.clause.length - 1), goal);
    },
  },
  cong: {
    says: "From `(= a b)`, … follows `(= (f a …) (f b …))`. An argument that stays the same needs no premise.",
    check: (step) => congruentSides(step, hypotheses(step), step.equality()),
  },
  ho_cong: {
    says: "From `(= f g)`, `(= a b)`, … follows `(= (f a …) (g b …))`.",
    check: (step) => congruentSides(step, hypotheses(step), step.equality(), true),
  },
  eq_congruent: {
    says: "`(cl (not (= a b)) … (= (f a …) (f b …)))` holds.",
    isTautology: true,
    check(step) {
      const goal = lastEquality(step);
      congruentSides(step, hypotheses(step, step.clause.length - 1), goal);
    },
  },
  eq_congruent_pred: {
    says: "`(cl (not (= a b)) … (not (p a …)) (p b …))` holds. The last two literals may be swapped, or be one equality.",
    isTautology: true,
    check: congruentPredicates,
  },
  beta_equiv: {
    says: "A `lambda` applied to arguments equals its body with the arguments in place of its variables.",
    check: (step) =>
      step.rewrites((term) => {
        const reduced = betaReduce(step.terms, term);
        if (reduced === term) throw step.wrongForm("`((lambda …) …)`", term);
        return reduced;
      }),
  },
};
