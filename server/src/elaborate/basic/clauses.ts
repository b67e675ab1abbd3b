// Resolution with its pivots, and the steps that rearrange a clause.
import { NONE } from "../../proof/command";
import { addTo, sameElements, unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { FALSE, TRUE } from "../../terms/store";
import { TALLY } from "../../terms/tally";
import type { Term } from "../../terms/term";
import type { Line, Scope } from "../derivation";

/** A premise, the literal that it takes out of the chain, and its own literal, where that could be either of two. */
export type Link = readonly [premise: Line, removed: Term, own?: Term];

/** Passes over a link whose literal is not in the chain. The result is `wanted` if that has the same literals. */
export function resolve(scope: Scope, first: Line, links: readonly Link[], wanted?: readonly Term[]): Line {
  const { terms } = scope;
  // For each literal of the chain, its place among those that have entered it, counted from 1.
  const places = terms.cached(TALLY).cleared();
  const entered: Term[] = [];
  const join = (literals: readonly Term[], own: Term): void => {
    for (let at = 0; at < literals.length; at++) {
      if (literals[at] === own || places.get(literals[at]) !== 0) continue;
      places.set(literals[at], entered.push(literals[at]));
    }
  };
  join(first.clause, 0);
  const premises = [first];
  const args: Term[] = [];
  for (const [premise, removed, given] of links) {
    if (places.get(removed) === 0) continue;
    places.set(removed, 0);
    const { clause } = premise;
    scope.draft.budget.spend(clause.length);
    const shorter = terms.op(removed) === Op.Not ? terms.arg(removed, 0) : 0;
    const own = given ?? (clause.includes(shorter) ? shorter : terms.not(removed));
    premises.push(clause.indexOf(own) === clause.lastIndexOf(own) ? premise : contracted(scope, premise));
    join(clause, own);
    if (own === shorter) args.push(own, FALSE);
    else args.push(removed, TRUE);
  }
  if (premises.length === 1) return first;
  const chain = entered.filter((literal, at) => places.get(literal) === at + 1);
  const isAmongChain = wanted?.every((literal) => places.get(literal) !== 0);
  for (const literal of wanted ?? NONE) places.set(literal, 0);
  const result = wanted && isAmongChain && chain.every((literal) => places.get(literal) === 0) ? wanted : chain;
  // Copies have no room to spare, and the step lasts.
  return scope.step("resolution", result, premises.slice(), args.slice());
}

export function contracted(scope: Scope, line: Line): Line {
  const literals = unique(line.clause);
  return literals.length === line.clause.length ? line : scope.step("contraction", literals, [line]);
}

/** Exactly `clause`, which must have each literal of the line. */
export function arranged(scope: Scope, given: Line, clause: readonly Term[]): Line {
  if (sameElements(given.clause, clause)) return given;
  let line = contracted(scope, given);
  const present = new Set(line.clause);
  const added = clause.filter((literal) => !present.delete(literal));
  if (added.length > 0) line = scope.step("weakening", [...line.clause, ...added], [line]);
  return sameElements(line.clause, clause) ? line : scope.step("reordering", clause, [line]);
}

/** Some of `clause`, by one resolution step, if unit propagation refutes its negation. */
export function byPropagation(scope: Scope, lines: readonly Line[], clause: readonly Term[]): Line | undefined {
  const { terms } = scope;
  /** For each false literal, the link that removes it. Those of the clause stay. */
  const falsified = new Map<Term, Link | undefined>(clause.map((literal) => [literal, undefined]));
  const waiting = new Map<Term, Line[]>();
  const queue = [...lines];
  for (const line of queue) {
    scope.draft.budget.spend(line.clause.length);
    const open = line.clause.find((literal) => !falsified.has(literal));
    if (open === undefined) {
      return resolve(scope, line, [...falsified.values()].filter((link) => link !== undefined).reverse(), clause);
    }
    const other = line.clause.findLast((literal) => literal !== open && !falsified.has(literal));
    if (other !== undefined) {
      for (const literal of [open, other]) if (waiting.get(literal)?.at(-1) !== line) addTo(waiting, literal, line);
      continue;
    }
    for (const complement of terms.op(open) === Op.Not ? [terms.arg(open, 0), terms.not(open)] : [terms.not(open)]) {
      if (falsified.has(complement)) continue;
      falsified.set(complement, [line, complement, open]);
      for (const next of waiting.get(complement) ?? NONE) queue.push(next);
    }
  }
  return undefined;
}

/** The same clause with at most one negation on each literal. */
export function withoutDoubled(scope: Scope, line: Line): Line {
  const { terms } = scope;
  const isDoubled = (literal: Term): boolean =>
    terms.op(literal) === Op.Not && terms.op(terms.arg(literal, 0)) === Op.Not;
  const links: Link[] = [];
  for (let literal of line.clause) {
    while (isDoubled(literal)) {
      const inner = terms.arg(terms.arg(literal, 0), 0);
      links.push([scope.axiom("not_not", [terms.not(literal), inner]), literal, terms.not(literal)]);
      literal = inner;
    }
  }
  return links.length === 0 ? line : resolve(scope, line, links);
}

/** From `(= p q)`, the clause `(cl (not p) q)`. */
export function forwards(scope: Scope, equivalence: Line): Line {
  const { terms } = scope;
  const [p, q] = terms.args(equivalence.clause[0]);
  return scope.step("equiv1", [terms.not(p), q], [equivalence]);
}

/** From `(= p q)`, the clause `(cl p (not q))`. */
export function backwards(scope: Scope, equivalence: Line): Line {
  const { terms } = scope;
  const [p, q] = terms.args(equivalence.clause[0]);
  return scope.step("equiv2", [p, terms.not(q)], [equivalence]);
}

/** From `(or p q …)`, the clause `(cl p q …)`. */
export function disjuncts(scope: Scope, line: Line): Line {
  return scope.step("or", scope.terms.args(line.clause[0]), [line]);
}
