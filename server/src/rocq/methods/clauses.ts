// Resolution, and the rules on connectives.
import type { Line } from "../../elaborate/derivation";
import { writtenKey } from "../../terms/compare";
import { numerator } from "../../terms/rational";
import { TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { contradiction, type Goal, hypothesis, lambda, type Method } from "../goal";
import { CONNECTIVE_LEMMAS } from "../library";
import { applied, atom, Level, type Part, type Phrase, phrase, written } from "../statement/phrases";

/** Backwards from the conclusion, each premise refutes its pivot. */
const resolution: Method = (goal) =>
  goal.byRefuting((given) => {
    const { terms, premises, line } = goal;
    const denials = new Map(goal.clause.map((literal, at) => [literal, given[at]]));
    const refuted = (premise: Line, own?: [Term, Phrase]): Phrase =>
      contradiction(
        goal.proofOf(premise),
        premise.clause.map((literal) => (literal === own?.[0] ? own[1] : (denials.get(literal) ?? MISSING))),
      );
    const parts: Part[] = [];
    for (let index = premises.length - 1; index > 0; index--) {
      const pivot = line.args[2 * index - 2];
      const isPositive = line.args[2 * index - 1] === TRUE;
      const [removed, own] = isPositive ? [pivot, terms.not(pivot)] : [terms.not(pivot), pivot];
      const denial = isPositive
        ? lambda(["_k : ~ " + written(goal.term(pivot), Level.Application)], atom("_k _h"))
        : atom("_h");
      const name = hypothesis(given.length + index);
      parts.push(
        `let ${name} := fun _h : `,
        [goal.term(removed), Level.Infix],
        " => ",
        [refuted(premises[index], [own, denial]), Level.Binder],
        " in\n    ",
      );
      denials.set(removed, atom(name));
    }
    return phrase(Level.Binder, [...parts, [refuted(premises[0]), Level.Binder]]);
  });

/** In place of a literal that a false step has lost. The kernel refuses it. */
const MISSING = atom("tt");

/** The connective that a rule is about: in its premise, or first in its clause. */
function principal({ terms, clause, premises }: Goal): Term {
  return writtenKey(terms, (premises.at(0)?.clause ?? clause)[0]) >> 1;
}

function byLemma(rule: string): Method {
  return (goal) =>
    applied(`rule_${rule}`, [
      ...goal.terms.args(principal(goal)).map((operand) => goal.term(operand)),
      ...goal.premises.map((premise) => goal.proofOf(premise)),
    ]);
}

function operand(lemma: string, goal: Goal, proof: string | Phrase): Phrase {
  const index = atom(`${numerator(goal.terms.value(goal.line.args[0]))}%nat`);
  return applied(lemma, [goal.operands(principal(goal)), index, typeof proof === "string" ? atom(proof) : proof]);
}

/** The lemma has a negation for each operand, even if there is only one. */
function everyOperand(lemma: string, given: (premise: Phrase) => Phrase): Method {
  return (goal) =>
    goal.byRefuting((denials) =>
      applied(lemma, [goal.operands(principal(goal)), given(goal.proofOf(goal.premises[0])), ...denials]),
    );
}

export const CLAUSE_METHODS: Record<string, Method> = {
  ...Object.fromEntries(Object.keys(CONNECTIVE_LEMMAS).map((rule) => [rule, byLemma(rule)])),
  resolution,
  contraction: resolution,
  reordering: resolution,
  weakening: resolution,
  true: () => atom("Logic.I"),
  false: () => lambda(["_h : False"], atom("_h")),
  not_not: (goal) => goal.byRefuting(([first, second]) => applied(first, [lambda(["_h"], applied("_h", [second]))])),
  and: (goal) => operand("conjunct", goal, goal.proofOf(goal.premises[0])),
  and_pos: (goal) =>
    goal.byRefuting(([first, second]) =>
      applied(first, [lambda(["_h"], applied(second, [operand("conjunct", goal, "_h")]))]),
    ),
  not_or: (goal) => lambda(["_h"], applied(goal.proofOf(goal.premises[0]), [operand("disjunct", goal, "_h")])),
  or_neg: (goal) =>
    goal.byRefuting(([first, second]) =>
      applied(second, [lambda(["_h"], applied(first, [operand("disjunct", goal, "_h")]))]),
    ),
  or: everyOperand("not_none_of", (premise) => lambda(["_h"], applied("_h", [premise]))),
  not_and: everyOperand("not_all_of", (premise) => premise),
  or_pos: (goal) => applied("not_none_of", [goal.operands(principal(goal))]),
  and_neg: (goal) => applied("not_all_of", [goal.operands(principal(goal))]),
};
