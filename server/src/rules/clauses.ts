// The rules that rearrange one clause.
import { faultOf, invalid } from "../proof/fault";
import { unique } from "../syntax/arrays";
import { hasComplementaryPair, oriented, withoutDoubleNegations, withoutRepeats } from "../terms/compare";
import { say } from "../terms/message";
import { type Term, TRUE } from "../terms/store";
import { TALLY } from "../terms/tally";
import { DOUBLE_NEGATION, REPEATED_LITERAL } from "./implicit";
import type { Rule, Rules } from "./rule";
import type { Step } from "./step";

/** The first of `wanted` that `available` lacks, or has too few of if `countsRepeats`; -1 if there is none. */
export function firstLacking(
  step: Step,
  wanted: readonly Term[],
  available: readonly Term[],
  countsRepeats: boolean,
): number {
  // Few steps turn an equality round, so terms are first compared as they are written.
  return firstLackingKey(step, wanted, available, countsRepeats, (_, term) => term) < 0
    ? -1
    : firstLackingKey(step, wanted, available, countsRepeats, orientedKey);
}

function firstLackingKey(
  step: Step,
  wanted: readonly Term[],
  available: readonly Term[],
  countsRepeats: boolean,
  keyOf: typeof orientedKey,
): number {
  const tally = step.terms.cached(TALLY).cleared();
  for (const term of available) tally.add(keyOf(step, term), 1);
  for (let at = 0; at < wanted.length; at++) {
    const key = keyOf(step, wanted[at]);
    if (tally.get(key) === 0) return at;
    if (countsRepeats) tally.add(key, -1);
  }
  return -1;
}

function orientedKey({ terms, leniency }: Step, term: Term): Term {
  const plain = leniency ? withoutDoubleNegations(terms, term) : term;
  if (plain !== term) leniency?.use(DOUBLE_NEGATION);
  return oriented(terms, plain);
}

function keepsLiterals(step: Step, countsRepeats: boolean): void {
  step.needsPremises(1);
  const { clause, leniency } = step;
  const premise = step.premise(0);
  if (step.isExact && !countsRepeats) return step.concludes(unique(premise));
  if (leniency?.sameClause(premise, clause)) return;
  const isExact = countsRepeats && !(leniency && clause.length < premise.length && leniency.use(REPEATED_LITERAL));
  const extra = firstLacking(step, clause, premise, isExact);
  const lost =
    extra >= 0 || (isExact && clause.length === premise.length) ? -1 : firstLacking(step, premise, clause, isExact);
  if (extra < 0 && lost < 0) return;
  const conclusion = countsRepeats ? premise : withoutRepeats(step.terms, premise);
  const name = step.premiseName(0);
  const isRepeat =
    firstLacking(step, extra >= 0 ? [clause[extra]] : [premise[lost]], extra >= 0 ? premise : clause, false) < 0;
  if (extra >= 0) {
    throw invalid("extra-literal", say`${clause[extra]} is not in ${name}${isRepeat ? " that often" : ""}.`, {
      place: { literal: extra },
      stranger: isRepeat ? undefined : { found: clause[extra], among: premise },
      conclusion,
    });
  }
  const message = say`${name} has ${premise[lost]}${isRepeat ? " more often than the conclusion" : ", which the conclusion lacks"}, and ${step.rule} cannot drop it.`;
  throw invalid("leftover-literal", message, { place: { premise: 0 }, conclusion });
}

const WEAKENING: Rule = {
  says: "Adds literals at the end of a clause.",
  check(step) {
    step.needsPremises(1);
    const premise = step.premise(0);
    const fault = faultOf(() => step.concludes([...premise, ...step.clause.slice(premise.length)]));
    if (fault && !step.leniency?.includesAll(premise, step.clause)) throw fault;
  },
};

export const CLAUSES: Rules = {
  contraction: { says: "Removes repeated literals from a clause.", check: (step) => keepsLiterals(step, false) },
  reordering: { says: "Puts the literals of a clause in another order.", check: (step) => keepsLiterals(step, true) },
  weakening: WEAKENING,
  or_intro: { ...WEAKENING, says: "The older name of `weakening`.", renamedTo: "weakening" },
  tautology: {
    says: "From a clause that has both a literal and its negation follows `true`.",
    check(step) {
      step.needsPremises(1);
      step.concludes([TRUE]);
      if (hasComplementaryPair(step.terms, step.premise(0))) return;
      throw invalid("wrong-form", say`${step.premiseName(0)} has no literal together with its negation.`, {
        place: { premise: 0 },
      });
    },
  },
};
