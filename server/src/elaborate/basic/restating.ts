// From a clause to one that `check` takes for the same, or for weaker.
import { sameElements } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { FALSE, TRUE } from "../../terms/store";
import { TALLY } from "../../terms/tally";
import type { Term } from "../../terms/term";
import type { Line, Scope } from "../derivation";
import { arranged, forwards, type Link, resolve } from "./clauses";
import { converted, looksAlike, looseForm } from "./conversion";
import { chained, sidesOf, turned } from "./equalities";

/** Undefined unless each literal of the line looks like one of the clause, or is plainly false. */
export function restated(scope: Scope, line: Line, clause: readonly Term[]): Line | undefined {
  const { terms } = scope;
  if (sameElements(line.clause, clause)) return line;
  const equality =
    line.clause.length === 1 && clause.length === 1 ? restatedEquality(scope, line, clause[0]) : undefined;
  if (equality) return equality;
  const present = terms.cached(TALLY).cleared();
  for (let at = 0; at < clause.length; at++) present.set(clause[at], 1);
  const strangers: number[] = [];
  for (let at = 0; at < line.clause.length; at++) if (present.get(line.clause[at]) === 0) strangers.push(at);
  let lookAlikes: Map<Term, Term> | undefined;
  const links: Link[] = [];
  for (const at of strangers) {
    const literal = line.clause[at];
    const wanted =
      at < clause.length && looksAlike(terms, literal, clause[at])
        ? clause[at]
        : (lookAlikes ??= new Map(clause.map((other) => [looseForm(terms, other), other]))).get(
            looseForm(terms, literal),
          );
    const premise = wanted === undefined ? refutation(scope, literal) : implication(scope, literal, wanted);
    if (!premise) return undefined;
    links.push([premise, literal]);
  }
  return arranged(scope, resolve(scope, line, links, clause), clause);
}

function restatedEquality(scope: Scope, line: Line, wanted: Term): Line | undefined {
  const { terms } = scope;
  if (!terms.is(wanted, Op.Equal, 2) || !terms.is(line.clause[0], Op.Equal, 2)) return undefined;
  const [left, right] = terms.args(wanted);
  const [a, b] = sidesOf(line);
  const isCrossed = (a === right && b === left) || !looksAlike(terms, left, a) || !looksAlike(terms, b, right);
  const [start, end] = isCrossed ? [b, a] : [a, b];
  const [before, after] = [converted(scope, left, start), converted(scope, end, right)];
  return before && after && chained(scope, [before, isCrossed ? turned(scope, line) : line, after]);
}

/** A clause of `to` and a complement of `from`, which look alike. */
function implication(scope: Scope, from: Term, to: Term): Line | undefined {
  const { terms } = scope;
  return scope.lemma(terms.make(Op.Implies, [from, to]), (home) => {
    const areNegated = terms.op(from) === Op.Not && terms.op(to) === Op.Not;
    const equivalence = areNegated ? converted(home, terms.arg(to, 0), terms.arg(from, 0)) : converted(home, from, to);
    return equivalence && forwards(home, equivalence);
  });
}

function refutation(scope: Scope, literal: Term): Line | undefined {
  const { terms } = scope;
  if (literal === FALSE) return scope.axiom("false", [terms.not(FALSE)]);
  if (terms.op(literal) !== Op.Not) return undefined;
  const atom = terms.arg(literal, 0);
  if (atom === TRUE) return scope.axiom("true", [TRUE]);
  return terms.is(atom, Op.Equal, 2) ? converted(scope, terms.arg(atom, 0), terms.arg(atom, 1)) : undefined;
}
