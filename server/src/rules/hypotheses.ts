// Transitivity and congruence each come twice: with premises, and as one clause with negated equalities.
import type { Place } from "../proof/fault";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import type { Step } from "./step";

/** The equalities that a step starts from: its premises, or else its first literals, negated. */
export function hypotheses(step: Step, literalCount?: number): Term[] {
  const count = literalCount ?? step.premiseCount;
  const equalities = new Array<Term>(count);
  for (let at = 0; at < count; at++) {
    const given = literalCount === undefined ? step.unitPremise(at) : step.negated(step.clause[at], { literal: at });
    equalities[at] = step.terms.is(given, Op.Equal, 2) ? given : step.demand(given, Op.Equal, placeOf(step, at), 2);
  }
  return equalities;
}

export function placeOf(step: Step, hypothesis: number): Place {
  return step.premiseCount > 0 ? { premise: hypothesis } : { literal: hypothesis };
}

/** The last literal of a clause that has no premises, as an equality. */
export function lastEquality(step: Step): Term {
  step.needsPremises(0);
  const last = step.clause.length - 1;
  return step.demand(last < 0 ? step.unit() : step.clause[last], Op.Equal, { literal: last }, 2);
}
