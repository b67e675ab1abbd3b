import { type Fault, faultOf, invalid } from "../proof/fault";
import { alike } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import { hypotheses, lastEquality, placeOf } from "./hypotheses";
import { REPEATED_LITERAL } from "./implicit";
import type { Rules } from "./rule";
import type { Step } from "./step";

function equates(step: Step, equality: Term, left: Term, right: Term): boolean {
  const a = step.terms.arg(equality, 0);
  const b = step.terms.arg(equality, 1);
  if ((a === left && b === right) || (a === right && b === left)) return true;
  return (step.same(a, left) && step.same(b, right)) || (step.same(a, right) && step.same(b, left));
}

/** A 2019 clause has an equality once, however many arguments it serves. */
function reusesLiteral(step: Step, given: readonly Term[], a: Term, b: Term): boolean {
  if (!step.leniency || step.premiseCount > 0) return false;
  return given.some((equality) => equates(step, equality, a, b)) && step.leniency.use(REPEATED_LITERAL);
}

function unjustified(step: Step, given: readonly Term[], next: number, position: number, a: Term, b: Term): Fault {
  if (next === given.length) {
    const message = say`Argument ${String(position)} changes from ${a} to ${b}, and no equality is left to justify that.`;
    return invalid("unjustified-argument", message, {
      place: { literal: step.clause.length - 1 },
      difference: { expected: a, found: b },
    });
  }
  const expected = step.terms.equal(a, b);
  const source = step.premiseCount > 0 ? step.premiseName(next) : `literal ${next + 1}`;
  const message = say`Argument ${String(position)} needs ${expected}, but ${source} gives ${given[next]}.`;
  return invalid("unjustified-argument", message, {
    place: placeOf(step, next),
    difference: { expected, found: given[next] },
  });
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
    else if (!step.same(a, b) && !reusesLiteral(step, given, a, b)) {
      return unjustified(step, given, next, terms.op(left) === Op.Apply ? at : at + 1, a, b);
    }
  }
  while (next < given.length && step.same(terms.arg(given[next], 0), terms.arg(given[next], 1))) next++;
  return next === given.length ? undefined : unused(step, given, next);
}

function unused(step: Step, given: readonly Term[], next: number): Fault {
  return invalid("unjustified-argument", say`No argument changes as ${given[next]} says.`, {
    place: placeOf(step, next),
  });
}

/** In an elaborated proof the hypotheses are the pairs of arguments, in order. Only a premise may be left out. */
function exactArguments(step: Step, given: readonly Term[], left: Term, right: Term, mayChangeFunction: boolean): void {
  const { terms } = step;
  if (given.length === 0) step.mustSpellOut("an equality to start from");
  let next = 0;
  const first = terms.op(left) === Op.Apply && !mayChangeFunction ? 1 : 0;
  for (let at = first; at < terms.arity(left); at++) {
    const a = terms.arg(left, at);
    const b = terms.arg(right, at);
    if (next < given.length && terms.arg(given[next], 0) === a && terms.arg(given[next], 1) === b) next++;
    else if (a !== b || step.premiseCount === 0) {
      throw unjustified(step, given, next, terms.op(left) === Op.Apply ? at : at + 1, a, b);
    }
  }
  if (next < given.length) throw unused(step, given, next);
}

/** Whether the negated equalities of a clause serve the arguments, each one, in some other order. */
function fitsInAnyOrder(step: Step, given: readonly Term[], left: Term, right: Term): boolean {
  const { terms, leniency } = step;
  if (!leniency || step.premiseCount > 0) return false;
  const needed = terms.args(left).map((arg, at) => terms.equal(arg, terms.arg(right, at)));
  const changes = (equality: Term): boolean => !alike(terms, terms.arg(equality, 0), terms.arg(equality, 1));
  const [wanted, written] = [needed, given].map((equalities) => equalities.filter(changes));
  return wanted.length === written.length && leniency.includesAll(wanted, written);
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
  if (step.isExact) return exactArguments(step, given, left, right, mayChangeFunction);
  const fault = argumentFault(step, given, left, right, 0);
  if (
    fault &&
    !fitsInAnyOrder(step, given, left, right) &&
    !(terms.is(left, Op.Equal, 2) && [1, 2, 3].some((flips) => !argumentFault(step, given, left, right, flips)))
  ) {
    throw fault;
  }
}

function congruentSides(step: Step, given: readonly Term[], equality: Term, mayChangeFunction?: boolean): void {
  congruence(step, given, step.terms.arg(equality, 0), step.terms.arg(equality, 1), mayChangeFunction);
}

function congruentPredicates(step: Step): void {
  const { terms, clause } = step;
  step.needsPremises(0);
  const size = clause.length;
  const asLiterals = faultOf(() => {
    if (size < 2) {
      throw invalid("clause-length", say`${step.rule} ends with an atom and the negation of another.`, {
        place: { part: "clause" },
      });
    }
    const negative =
      terms.op(clause[size - 2]) === Op.Not && terms.op(terms.arg(clause[size - 2], 0)) === terms.op(clause[size - 1])
        ? size - 2
        : size - 1;
    const atoms = clause
      .slice(-2)
      .map((literal, at) => (at === negative - size + 2 ? step.negated(literal, { literal: negative }) : literal));
    congruence(step, hypotheses(step, size - 2), atoms[0], atoms[1]);
  });
  if (
    asLiterals &&
    (step.isExact || faultOf(() => congruentSides(step, hypotheses(step, Math.max(size - 1, 0)), lastEquality(step))))
  ) {
    throw asLiterals;
  }
}

export const CONGRUENCE: Rules = {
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
};
