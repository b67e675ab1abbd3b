// Resolution, with its pivots.
import { unique } from "../../syntax/arrays";
import { opposite, writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import { TALLY, type Tally } from "../../terms/tally";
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

/** The pivots, if resolving the premises in their order gives just the clause. That is nearly always how a solver means them. */
export function pivotsInOrder(terms: Terms, premises: readonly Line[], clause: readonly Term[]): Term[] | undefined {
  if (premises.length < 2) return undefined;
  const chain = terms.cached(TALLY).cleared();
  /** How many literals are in the chain or in the clause, but not in both. */
  let differing = 0;
  for (let at = 0; at < clause.length; at++) {
    if (chain.get(clause[at]) === 0) differing++;
    chain.set(clause[at], Chain.Concluded);
  }
  const toggle = (literal: Term): void => {
    const facts = chain.get(literal) ^ Chain.Has;
    chain.set(literal, facts);
    differing += Boolean(facts & Chain.Has) === Boolean(facts & Chain.Concluded) ? -1 : 1;
    if (terms.op(literal) === Op.Not) {
      chain.set(terms.arg(literal, 0), chain.get(terms.arg(literal, 0)) ^ Chain.HasNegation);
    }
  };
  const args = new Array<Term>(2 * (premises.length - 1));
  for (let index = 0; index < premises.length; index++) {
    const literals = premises[index].clause;
    let own = -1;
    let removed = 0;
    for (let at = 0; index > 0 && at < literals.length; at++) {
      const complement = complementIn(terms, chain, literals[at]);
      if (complement === 0) continue;
      own = at;
      removed = complement;
      if ((chain.get(removed) & Chain.Concluded) === 0) break;
    }
    if (index > 0) {
      if (own < 0) return undefined;
      toggle(removed);
      const isNegated = terms.op(literals[own]) === Op.Not && terms.arg(literals[own], 0) === removed;
      args[2 * index - 2] = isNegated ? removed : literals[own];
      args[2 * index - 1] = isNegated ? TRUE : FALSE;
    }
    for (let at = 0; at < literals.length; at++) {
      if (at !== own && (chain.get(literals[at]) & Chain.Has) === 0) toggle(literals[at]);
    }
  }
  return differing === 0 ? args : undefined;
}

/** Zero if the chain has none. */
function complementIn(terms: Terms, chain: Tally, literal: Term): Term {
  if (terms.op(literal) === Op.Not && chain.get(terms.arg(literal, 0)) & Chain.Has) return terms.arg(literal, 0);
  return chain.get(literal) & Chain.HasNegation ? terms.not(literal) : 0;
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
