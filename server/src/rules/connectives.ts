// The rules that take connectives apart, or state their meaning as clauses.
import { invalid, type Place } from "../proof/fault";
import { numberOf } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import type { Rule, Rules } from "./rule";
import { axiom, inference } from "./schematic";
import { FIRST, type Step } from "./step";

const PREMISE: Place = { premise: 0 };

/** Where a rule on `and` or `or` finds the formula, and how it uses the operands. */
interface Junction {
  op: Op.And | Op.Or;
  isPremise: boolean;
  isNegated: boolean;
  negatesOperands: boolean;
}

/** The `and` or `or` itself. */
function junctionOf(step: Step, { op, isPremise, isNegated }: Junction): Term {
  step.needsPremises(isPremise ? 1 : 0);
  if (!isPremise && step.clause.length === 0) step.unit();
  const place = isPremise ? PREMISE : FIRST;
  const formula = isPremise ? step.unitPremise(0) : step.clause[0];
  return step.demand(isNegated ? step.negated(formula, place) : formula, op, place);
}

function allOperands(says: string, junction: Junction): Rule {
  const check = (step: Step): void => {
    const { terms } = step;
    const operands = terms.args(junctionOf(step, junction));
    const literals = junction.negatesOperands ? operands.map((operand) => terms.not(operand)) : operands;
    step.concludes(junction.isPremise ? literals : [step.clause[0], ...literals]);
  };
  return { says, check, isTautology: !junction.isPremise };
}

function oneOperand(says: string, junction: Junction): Rule {
  const check = (step: Step): void => {
    const { terms, clause } = step;
    const formula = junctionOf(step, junction);
    const last = junction.isPremise ? 0 : 1;
    const index = indexOf(step, formula);
    if (index === undefined && clause.length !== last + 1) {
      throw invalid(
        "clause-length",
        say`${step.rule} gives ${last ? "two literals" : "one literal"}, but the step has ${String(clause.length)}.`,
        { place: { part: "clause" } },
      );
    }
    if (index !== undefined) {
      const literal = junction.negatesOperands ? terms.not(terms.arg(formula, index)) : terms.arg(formula, index);
      return step.concludes(junction.isPremise ? [literal] : [clause[0], literal]);
    }
    const place = { literal: last };
    const operand = junction.negatesOperands ? step.negated(clause[last], place) : clause[last];
    if (positionOf(step, operand, formula) < 0) {
      throw invalid("mismatch", say`${operand} is not one of the operands of ${formula}.`, {
        place,
        stranger: { found: operand, among: terms.args(formula) },
      });
    }
  };
  return {
    says: `${says} An argument, if there is one, is the operand's index from 0.`,
    check,
    isTautology: !junction.isPremise,
  };
}

export function positionOf(step: Step, operand: Term, formula: Term): number {
  const { terms } = step;
  const arity = terms.arity(formula);
  for (let at = 0; at < arity; at++) if (terms.arg(formula, at) === operand) return at;
  return terms.args(formula).findIndex((candidate) => step.same(candidate, operand));
}

function indexOf(step: Step, formula: Term): number | undefined {
  const { args } = step;
  if (args.length === 0) return void step.mustSpellOut("the index of the operand");
  const index = numberOf(step.terms, args[0]);
  const arity = step.terms.arity(formula);
  if (args.length === 1 && typeof index === "number" && index >= 0 && index < arity) return index;
  throw invalid("wrong-argument", say`${step.rule} takes one index, from 0 to ${String(arity - 1)} here.`, {
    place: { argument: args.length - 1 },
  });
}

// prettier-ignore
export const CONNECTIVES: Rules = {
  true: axiom("true"),
  false: axiom("(not false)"),
  not_not: axiom("(not (not (not p))) p"),

  and: oneOperand("From `(and … p …)` follows `p`.", { op: Op.And, isPremise: true, isNegated: false, negatesOperands: false }),
  not_or: oneOperand("From `(not (or … p …))` follows `(not p)`.", { op: Op.Or, isPremise: true, isNegated: true, negatesOperands: true }),
  and_pos: oneOperand("`(cl (not (and … p …)) p)` holds.", { op: Op.And, isPremise: false, isNegated: true, negatesOperands: false }),
  or_neg: oneOperand("`(cl (or … p …) (not p))` holds.", { op: Op.Or, isPremise: false, isNegated: false, negatesOperands: true }),
  or: allOperands("From the one literal `(or p q …)` follows the clause `(cl p q …)`.", { op: Op.Or, isPremise: true, isNegated: false, negatesOperands: false }),
  not_and: allOperands("From `(not (and p q …))` follows `(cl (not p) (not q) …)`.", { op: Op.And, isPremise: true, isNegated: true, negatesOperands: true }),
  or_pos: allOperands("`(cl (not (or p q …)) p q …)` holds.", { op: Op.Or, isPremise: false, isNegated: true, negatesOperands: false }),
  and_neg: allOperands("`(cl (and p q …) (not p) (not q) …)` holds.", { op: Op.And, isPremise: false, isNegated: false, negatesOperands: true }),
  and_intro: {
    says: "From `p`, `q`, … follows `(and p q …)`. A premise of several literals stands for their `or`.",
    check(step) {
      const operands = step.command.premises.map((_, at) => step.terms.join(Op.Or, step.premise(at)));
      if (operands.length === 0) step.needsPremises(2);
      step.concludes([step.terms.make(Op.And, operands)]);
    },
  },

  xor_pos1:     axiom("(not (xor p q))    p        q"),
  xor_pos2:     axiom("(not (xor p q))    (not p)  (not q)"),
  xor_neg1:     axiom("(xor p q)          p        (not q)"),
  xor_neg2:     axiom("(xor p q)          (not p)  q"),
  implies_pos:  axiom("(not (=> p q))     (not p)  q"),
  implies_neg1: axiom("(=> p q)           p"),
  implies_neg2: axiom("(=> p q)           (not q)"),
  equiv_pos1:   axiom("(not (= p q))      p        (not q)"),
  equiv_pos2:   axiom("(not (= p q))      (not p)  q"),
  equiv_neg1:   axiom("(= p q)            (not p)  (not q)"),
  equiv_neg2:   axiom("(= p q)            p        q"),
  ite_pos1:     axiom("(not (ite c p q))  c        q"),
  ite_pos2:     axiom("(not (ite c p q))  (not c)  p"),
  ite_neg1:     axiom("(ite c p q)        c        (not q)"),
  ite_neg2:     axiom("(ite c p q)        (not c)  (not p)"),

  xor1:         inference("(xor p q)",          "p q"),
  xor2:         inference("(xor p q)",          "(not p) (not q)"),
  not_xor1:     inference("(not (xor p q))",    "p (not q)"),
  not_xor2:     inference("(not (xor p q))",    "(not p) q"),
  implies:      inference("(=> p q)",           "(not p) q"),
  not_implies1: inference("(not (=> p q))",     "p"),
  not_implies2: inference("(not (=> p q))",     "(not q)"),
  equiv1:       inference("(= p q)",            "(not p) q"),
  equiv2:       inference("(= p q)",            "p (not q)"),
  not_equiv1:   inference("(not (= p q))",      "p q"),
  not_equiv2:   inference("(not (= p q))",      "(not p) (not q)"),
  ite1:         inference("(ite c p q)",        "c q"),
  ite2:         inference("(ite c p q)",        "(not c) p"),
  not_ite1:     inference("(not (ite c p q))",  "c (not q)"),
  not_ite2:     inference("(not (ite c p q))",  "(not c) (not p)"),
};
