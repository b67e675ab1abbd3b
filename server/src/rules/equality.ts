import { Flag } from "../proof/command";
import { applyContext, applyOneSided, equalInContext } from "../proof/context";
import { invalid, type Place } from "../proof/fault";
import { addTo } from "../syntax/arrays";
import { alike, renamed } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import { betaReduce } from "../terms/substitute";
import { hypotheses, lastEquality, placeOf } from "./hypotheses";
import type { Rules } from "./rule";
import { axiom } from "./schematic";
import { FIRST, type Step } from "./step";

/** In an elaborated proof each link starts where the one before it ends. */
function exactChain(step: Step, links: readonly Term[], goal: Term): void {
  const { terms } = step;
  if (links.length < 2 && step.premiseCount === 0) {
    step.mustSpellOut("two negated equalities or more", { part: "clause" });
  }
  let reached = terms.arg(goal, 0);
  links.forEach((link, at) => {
    if (terms.arg(link, 0) !== reached) {
      step.mustSpellOut("its equalities in order and the right way round", placeOf(step, at));
    }
    reached = terms.arg(link, 1);
  });
  step.expect(reached, terms.arg(goal, 1), say`The chain of equalities ends elsewhere.`, {
    literal: step.clause.length - 1,
  });
}

function transitivity(step: Step, links: readonly Term[], goal: Term): void {
  const { terms } = step;
  if (step.isExact) return exactChain(step, links, goal);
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
    for (const side of [0, 1]) {
      addTo(neighbours, renamed(terms, terms.arg(link, side)), [terms.arg(link, 1 - side), at]);
    }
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

/** The one rule that applies the context. Where only the left side can take it, the closing step has more to check. */
function reflexivity(step: Step): void {
  const { terms, command } = step;
  const { frame } = command;
  step.needsPremises(0);
  const equality = step.equality();
  const left = terms.arg(equality, 0);
  const right = terms.arg(equality, 1);
  if (step.isExact && frame.substitutes && applyContext(terms, frame, left) === left && !alike(terms, left, right)) {
    if (equalInContext(terms, frame, left, right)) step.mustSpellOut("the context to apply to its left side", FIRST);
  }
  if (equalInContext(terms, frame, left, right) || step.same(left, right)) return;
  if (
    frame.substitutes &&
    (alike(terms, applyOneSided(terms, frame, left), right) ||
      (!step.isExact && alike(terms, applyOneSided(terms, frame, right), left)))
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

function strictReflexivity(step: Step): void {
  reflexivity(step);
  const { terms, command } = step;
  const [left, right] = terms.args(step.equality());
  const expected = applyContext(terms, command.frame, left);
  if (![left, expected, applyOneSided(terms, command.frame, left)].includes(right)) {
    const details = { place: FIRST, conclusion: [terms.equal(left, expected)] };
    throw invalid(
      "mismatch",
      say`${step.rule} allows no renaming, respelt number or turned equality. \`refl\` does.`,
      details,
    );
  }
}

const SYMMETRIC = axiom("(= (= t u) (= u t))");
const SYMMETRIC_CLAUSE = axiom("(not (= t u)) (= u t)");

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
  strict_refl: {
    says: "The right side is exactly the left side with the context applied.",
    check: strictReflexivity,
  },
  eq_symmetric: {
    ...SYMMETRIC,
    how: "The older `(cl (not (= t u)) (= u t))` is a departure.",
    isTautology: true,
    check(step) {
      if (step.clause.length !== 2) return SYMMETRIC.check(step);
      SYMMETRIC_CLAUSE.check(step);
      step.departures.push("clauseOfSymmetry");
    },
  },
  eq_mp: {
    says: "From `p` and `(= p q)` follows `q`.",
    check(step) {
      step.needsPremises(2);
      const place = { premise: 1 };
      const [left, right] = step.terms.args(step.demand(step.unitPremise(1), Op.Equal, place, 2));
      const given = step.unitPremise(0);
      const isTurned = !step.isExact && !step.same(left, given) && step.same(right, given);
      if (!isTurned) step.expect(given, left, say`The equality must start from ${step.premiseName(0)}.`, place);
      step.concludes([isTurned ? left : right]);
    },
  },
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
  beta_equiv: {
    says: "A `lambda` applied to arguments equals its body with the arguments in place of its variables.",
    latitude: alike,
    check: (step) =>
      step.rewrites((term) => {
        const reduced = betaReduce(step.terms, term);
        if (reduced === term) throw step.wrongForm("`((lambda …) …)`", term);
        return reduced;
      }),
  },
};
