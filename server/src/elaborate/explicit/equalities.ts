// Reflexivity, transitivity and congruence, with each equality the right way round and in its place.
import { NONE } from "../../proof/command";
import { applyContext } from "../../proof/context";
import { addTo } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { converted, looseForm } from "../basic/conversion";
import { chained, congruent, differingArguments, turned } from "../basic/equalities";
import { restated } from "../basic/restating";
import type { Line, Scope } from "../derivation";

/** A step of the input, with its premises elaborated. */
export interface Claim {
  scope: Scope;
  premises: readonly Line[];
  clause: readonly Term[];
}

export function reflexivity({ scope, clause }: Claim): Line | undefined {
  const { terms, frame } = scope;
  const [left, right] = terms.args(clause[0]);
  const [start, end] = [left, right].map((side) => applyContext(terms, frame, side));
  const middle = converted(scope, start, end);
  return (
    converted(scope, left, right) ??
    (middle &&
      chained(scope, [scope.equation("refl", left, start), middle, turned(scope, scope.equation("refl", right, end))]))
  );
}

/** The equality, from a premise that looks like it, or from nothing if its sides look alike. */
export function supplier(scope: Scope, premises: readonly Line[]): (left: Term, right: Term) => Line | undefined {
  const { terms } = scope;
  const byForm = new Map(premises.map((premise) => [looseForm(terms, premise.clause[0]), premise]));
  return (left, right) => {
    const wanted = terms.equal(left, right);
    const premise = byForm.get(looseForm(terms, wanted));
    return premise
      ? restated(premise.frame.depth > scope.frame.depth ? premise.scope : scope, premise, [wanted])
      : converted(scope, left, right);
  };
}

/** The terms from one side of the goal to the other, each linked to the next by an equality. */
function waypoints(terms: Terms, equalities: readonly Term[], goal: Term): Term[] | undefined {
  const [start, end] = terms.args(goal);
  const inOrder = [start];
  for (const equality of equalities) {
    const reached = inOrder[inOrder.length - 1];
    if (terms.arg(equality, 0) === reached) inOrder.push(terms.arg(equality, 1));
    else if (terms.arg(equality, 1) === reached) inOrder.push(terms.arg(equality, 0));
  }
  if (inOrder.length > 1 && inOrder.at(-1) === end) return inOrder;
  const neighbours = new Map<Term, Term[]>();
  for (const equality of equalities) {
    for (const side of [0, 1]) {
      addTo(neighbours, looseForm(terms, terms.arg(equality, side)), terms.arg(equality, 1 - side));
    }
  }
  /** For each form reached, a term that has it and the form that it was reached from. */
  const reached = new Map<Term, [Term, Term]>([[looseForm(terms, start), [start, 0]]]);
  for (const form of reached.keys()) {
    for (const next of neighbours.get(form) ?? NONE) {
      if (!reached.has(looseForm(terms, next))) reached.set(looseForm(terms, next), [next, form]);
    }
  }
  const path: Term[] = [];
  for (let entry = reached.get(looseForm(terms, end)); entry; entry = reached.get(entry[1])) path.push(entry[0]);
  return path.length === 0 ? undefined : [start, ...path.slice(1, -1).reverse(), end];
}

function everyOne(lines: readonly (Line | undefined)[]): Line[] | undefined {
  return lines.includes(undefined) ? undefined : (lines as Line[]);
}

export function transitivity({ scope, premises, clause }: Claim): Line | undefined {
  const path = waypoints(
    scope.terms,
    premises.map((premise) => premise.clause[0]),
    clause[0],
  );
  const supply = supplier(scope, premises);
  const links = path && everyOne(path.slice(1).map((next, at) => supply(path[at], next)));
  return links && chained(scope, links);
}

export function transitiveClause({ scope, clause }: Claim): Line | undefined {
  const { terms } = scope;
  const goal = clause.find((literal) => terms.is(literal, Op.Equal, 2));
  const path = goal === undefined ? undefined : waypoints(terms, negatedEqualities(terms, clause), goal);
  if (goal === undefined || !path || path.length < 3) return undefined;
  const exact = path.map((term, at) => (at + 1 < path.length ? terms.not(terms.equal(term, path[at + 1])) : goal));
  return restated(scope, scope.step("eq_transitive", exact), clause);
}

function negatedEqualities(terms: Terms, clause: readonly Term[]): Term[] {
  const equalities: Term[] = [];
  for (let at = 0; at < clause.length; at++) {
    if (terms.op(clause[at]) === Op.Not && terms.is(terms.arg(clause[at], 0), Op.Equal, 2)) {
      equalities.push(terms.arg(clause[at], 0));
    }
  }
  return equalities;
}

/** Two applications, and if they are equalities also with the second turned round. */
function pairings(terms: Terms, left: Term, right: Term): [Term, Term][] {
  if (terms.op(left) < Op.Apply || !terms.is(right, terms.op(left), terms.arity(left))) return [];
  return [right, ...(terms.is(right, Op.Equal, 2) ? [terms.make(Op.Equal, terms.args(right).reverse())] : [])].map(
    (other) => [left, other],
  );
}

export function congruence({ scope, premises, clause }: Claim): Line | undefined {
  const { terms } = scope;
  const supply = supplier(scope, premises);
  for (const [left, right] of pairings(terms, terms.arg(clause[0], 0), terms.arg(clause[0], 1))) {
    const parts = everyOne(differingArguments(terms, left, right).map(([a, b]) => supply(a, b)));
    if (parts) return restated(scope, congruent(scope, left, right, parts), clause);
  }
  return undefined;
}

/** A clause of `eq_congruent` or `eq_congruent_pred`. */
export function congruentClause({ scope, clause }: Claim): Line | undefined {
  const { terms } = scope;
  const [before, last] = [clause.at(-2) ?? TRUE, clause[clause.length - 1]];
  const [negative, positive] = terms.op(last) === Op.Not ? [last, before] : [before, last];
  const ofTerms = terms.is(last, Op.Equal, 2) ? pairings(terms, terms.arg(last, 0), terms.arg(last, 1)) : [];
  const ofAtoms = terms.op(negative) === Op.Not ? pairings(terms, terms.arg(negative, 0), positive) : [];
  for (const pair of [...ofTerms, ...ofAtoms]) {
    const [left, right] = pair;
    const first = terms.op(left) === Op.Apply ? 1 : 0;
    if (first === 1 && terms.arg(left, 0) !== terms.arg(right, 0)) continue;
    const hypotheses = terms
      .args(left)
      .map((arg, at) => terms.not(terms.equal(arg, terms.arg(right, at))))
      .slice(first);
    const exact = ofTerms.includes(pair)
      ? scope.step("eq_congruent", [...hypotheses, terms.equal(left, right)])
      : scope.step("eq_congruent_pred", [...hypotheses, terms.not(left), right]);
    const line = restated(scope, exact, clause);
    if (line) return line;
  }
  return undefined;
}
