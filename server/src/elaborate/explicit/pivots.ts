// Resolution, with its pivots.
import { TALLY } from "../../rules/tally";
import { unique } from "../../syntax/arrays";
import { opposite, writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { arranged, byPropagation } from "../basic/clauses";
import { looseForm } from "../basic/conversion";
import { restated } from "../basic/restating";
import type { Line, Scope } from "../derivation";
import { Refutation } from "../search/refutation";

const enum Chain {
  Has = 1,
  HasNegation = 2,
  Concluded = 4,
}

/** The pivots for resolving the premises in their order, which is nearly always how a solver means them. */
export function pivotsInOrder(terms: Terms, premises: readonly Line[], clause: readonly Term[]): Term[] | undefined {
  const chain = terms.cached(TALLY).cleared();
  const negated = (literal: Term): Term => (terms.op(literal) === Op.Not ? terms.arg(literal, 0) : 0);
  const clear = (term: Term, fact: Chain): void => chain.set(term, chain.get(term) & ~fact);
  for (const literal of clause) chain.set(literal, Chain.Concluded);
  const args: Term[] = [];
  for (let index = 0; index < premises.length; index++) {
    const literals = premises[index].clause;
    let own = 0;
    let removed = 0;
    for (
      let at = 0;
      index > 0 && at < literals.length && (removed === 0 || chain.get(removed) & Chain.Concluded);
      at++
    ) {
      const literal = literals[at];
      const inner = negated(literal);
      const complement =
        inner !== 0 && chain.get(inner) & Chain.Has
          ? inner
          : chain.get(literal) & Chain.HasNegation
            ? terms.not(literal)
            : 0;
      if (complement === 0) continue;
      own = literal;
      removed = complement;
    }
    if (index > 0) {
      if (removed === 0) return undefined;
      clear(removed, Chain.Has);
      clear(negated(removed), Chain.HasNegation);
      if (removed === negated(own)) args.push(removed, TRUE);
      else args.push(own, FALSE);
    }
    for (const literal of literals) {
      if (literal === own) continue;
      chain.mark(literal, Chain.Has);
      chain.mark(negated(literal), Chain.HasNegation);
    }
  }
  return args;
}

/** For premises that are out of order, idle, or spell one atom in several ways. */
export function rearrangedResolution(
  scope: Scope,
  premises: readonly Line[],
  clause: readonly Term[],
): Line | undefined {
  const { terms } = scope;
  const constants = [scope.axiom("true", [TRUE]), scope.axiom("false", [terms.not(FALSE)])];
  const direct = byPropagation(scope, [...premises, ...constants], clause);
  if (direct) return arranged(scope, direct, clause);
  const atoms = new Map<Term, Term>();
  const standard = (literal: Term): Term => {
    const key = writtenKey(terms, literal);
    const form = looseForm(terms, key >> 1);
    const atom = atoms.get(form) ?? key >> 1;
    atoms.set(form, atom);
    return key & 1 ? terms.not(atom) : atom;
  };
  const goal = unique(clause.map(standard));
  const present = new Set(goal);
  if (goal.some((literal) => present.has(opposite(terms, literal)))) return undefined;
  const refutation = new Refutation(scope, goal);
  for (const premise of [...constants, ...premises]) {
    refutation.add(restated(scope, premise, unique(premise.clause.map(standard))) ?? premise);
  }
  const line = refutation.solve();
  return line && restated(scope, line, clause);
}
