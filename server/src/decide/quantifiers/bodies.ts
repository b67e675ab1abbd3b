// An equality of two quantified formulas mostly holds part by part, which is far less work than search through witnesses.
import { NONE } from "../../proof/command";
import { unique } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { isBinder, isLeaf, isQuantifier, Op } from "../../terms/operators";
import { Has, type Terms } from "../../terms/store";
import { substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { simplify } from "../simplify";

const DEEPEST = 200;

/** A formula as `forall` of the variables and the body. */
interface Prenex {
  variables: Term[];
  body: Term;
}

/**
 * Pairs of terms such that, if each pair is equal for all values of its symbols, then so are `left` and `right`.
 * The terms must hold no `let`.
 * @param isDeep Whether to go on where there are no binders.
 */
export function partsToEquate(terms: Terms, left: Term, right: Term, isDeep: boolean, budget: Budget): [Term, Term][] {
  const pairs = new Map([[`${left} ${right}`, [left, right] as [Term, Term]]]);
  const leaves: [Term, Term][] = [];
  for (const [a, b] of pairs.values()) {
    budget.spend(10);
    if (simplify(terms, a) === simplify(terms, b)) continue;
    const parts =
      isDeep || (terms.has(a, Has.Binder) && terms.has(b, Has.Binder)) ? split(terms, a, b, budget) : undefined;
    if (!parts) leaves.push([a, b]);
    for (const pair of parts ?? NONE) pairs.set(pair.join(" "), pair);
  }
  return leaves;
}

function split(terms: Terms, left: Term, right: Term, budget: Budget): [Term, Term][] | undefined {
  const op = terms.op(left);
  if (isQuantifier(op) && terms.op(right) === op) {
    const [a, b] = [left, right].map((side) => prenexed(terms, op === Op.Forall ? side : terms.not(side), budget));
    const renaming = paired(terms, a, b);
    return renaming && [[a.body, substitute(terms, b.body, renaming)]];
  }
  if (
    isBinder(op) ||
    isLeaf(op) ||
    !terms.is(right, op, terms.arity(left)) ||
    (op === Op.Apply && terms.arg(left, 0) !== terms.arg(right, 0))
  ) {
    return undefined;
  }
  const pairs = terms.args(left).map((arg, at): [Term, Term] => [arg, terms.arg(right, at)]);
  return pairs.every(([a, b]) => terms.sort(a) === terms.sort(b)) ? pairs : undefined;
}

/** Moves to the front each universal quantifier that stands under connectives alone, unless its variable is not new. */
function prenexed(terms: Terms, root: Term, budget: Budget): Prenex {
  const variables: Term[] = [];
  const open = (formula: Term, holds: boolean, depth: number): Term => {
    const op = terms.op(formula);
    if (!terms.has(formula, Has.Binder) || depth > DEEPEST) return formula;
    budget.spend(terms.arity(formula));
    if (op === (holds ? Op.Forall : Op.Exists)) {
      const own = terms.variables(formula);
      if (own.some((variable) => variables.includes(variable) || occursFree(terms, variable, root))) return formula;
      for (const variable of unique(own)) variables.push(variable);
      return open(terms.body(formula), holds, depth + 1);
    }
    if (op !== Op.Not && op !== Op.And && op !== Op.Or && op !== Op.Implies) return formula;
    const flips = (at: number): boolean => op === Op.Not || (op === Op.Implies && at < terms.arity(formula) - 1);
    return terms.withArgs(
      formula,
      terms.args(formula).map((operand, at) => open(operand, holds !== flips(at), depth + 1)),
    );
  };
  const body = open(root, true, 0);
  return { variables: variables.filter((variable) => occursFree(terms, variable, body)), body };
}

/** Pairs in order the variables that the two do not share. */
function paired(terms: Terms, first: Prenex, second: Prenex): Map<Term, Term> | undefined {
  const [ours, theirs] = [
    [first, second],
    [second, first],
  ].map(([own, other]) => own.variables.filter((variable) => !other.variables.includes(variable)));
  const fits = (variable: Term, at: number): boolean =>
    terms.sort(variable) === terms.sort(theirs[at]) && !occursFree(terms, variable, second.body);
  return ours.length === theirs.length && ours.every(fits)
    ? new Map(theirs.map((variable, at) => [variable, ours[at]]))
    : undefined;
}

/** For an equality of two universal formulas, the likely name on the left of each variable that only the right has. */
export function renamingIn(terms: Terms, equality: Term, budget: Budget): Map<Term, Term> | undefined {
  if (!terms.is(equality, Op.Equal, 2)) return undefined;
  const [left, right] = terms.args(equality).map((side) => prenexed(terms, side, budget));
  return paired(terms, left, right);
}
