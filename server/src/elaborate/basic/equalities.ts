// Reflexivity, symmetry, transitivity and congruence, each the right way round.
import { sameElements } from "../../syntax/arrays";
import { Word } from "../../syntax/words";
import { indexCount, isBinder, isLeaf, Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import type { Recursion } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import { type Line, type Scope, suppose } from "../derivation";

export type Equating = Recursion<Line | undefined>;

export function sidesOf({ scope, clause }: Line): Term[] {
  return scope.terms.args(clause[0]);
}

export function turned(scope: Scope, line: Line): Line {
  const [left, right] = sidesOf(line);
  if (left === right) return line;
  return line.ruleName === "symm" && line.id === Word.none
    ? line.premises[0]
    : scope.step("symm", [scope.terms.equal(right, left)], [line]);
}

/** Each equality must start where the one before it ends. */
export function chained(scope: Scope, links: readonly Line[]): Line {
  const moving = links.filter((link) => sidesOf(link)[0] !== sidesOf(link)[1]);
  if (moving.length < 2) return moving.at(0) ?? links[0];
  return scope.step("trans", [scope.terms.equal(sidesOf(moving[0])[0], sidesOf(moving[moving.length - 1])[1])], moving);
}

/** The pairs of arguments in which two applications of one operator differ. */
export function differingArguments(terms: Terms, left: Term, right: Term): [Term, Term][] {
  return terms
    .args(left)
    .flatMap((arg, at): [Term, Term][] => (arg === terms.arg(right, at) ? [] : [[arg, terms.arg(right, at)]]));
}

/** @param premises One for each of the `differingArguments`. */
export function congruent(scope: Scope, left: Term, right: Term, premises: readonly Line[]): Line {
  const { terms } = scope;
  if (left === right) return scope.equation("refl", left, right);
  const changesFunction = terms.op(left) === Op.Apply && terms.arg(left, 0) !== terms.arg(right, 0);
  return scope.step(changesFunction ? "ho_cong" : "cong", [terms.equal(left, right)], premises);
}

/** The clause that equal arguments give equal results. */
export function congruenceClause(scope: Scope, left: Term, right: Term): Line {
  return scope.lemma(`congruence ${left} ${right}`, (home) => {
    const equalities = differingArguments(home.terms, left, right).map(([a, b]) => home.terms.equal(a, b));
    return suppose(home, equalities, (inner, given) => congruent(inner, left, right, given));
  });
}

/** The pairs that must be equal for two terms to be so part by part; undefined if the two are not built alike. */
export function partsOf(terms: Terms, left: Term, right: Term): [Term, Term][] | undefined {
  const op = terms.op(left);
  if (isLeaf(op) || op === Op.Let || !terms.is(right, op, terms.arity(left))) return undefined;
  if (!isBinder(op)) {
    const pairs = differingArguments(terms, left, right);
    const keepsIndices = sameElements(terms.args(left, indexCount(op)), terms.args(right, indexCount(op)));
    const areComparable = ([a, b]: [Term, Term]): boolean =>
      terms.sorts.fits(terms.sort(a), terms.sort(b)) || terms.sorts.fits(terms.sort(b), terms.sort(a));
    return keepsIndices && pairs.every(areComparable) ? pairs : undefined;
  }
  const [before, after] = [terms.variables(left), terms.variables(right)];
  const isRenaming = after.every(
    (variable, at) => terms.sort(variable) === terms.sort(before[at]) && !occursFree(terms, variable, left),
  );
  return isRenaming ? [[instantiate(terms, left, after), terms.body(right)]] : undefined;
}

/** Equates two terms that have `partsOf`, given a way to equate those. */
export function* inParts(
  scope: Scope,
  left: Term,
  right: Term,
  equate: (scope: Scope, left: Term, right: Term) => Equating,
): Equating {
  const { terms } = scope;
  const op = terms.op(left);
  const parts = partsOf(terms, left, right) as [Term, Term][];
  // As cvc5 writes it, a variable is fixed and then mapped to itself.
  const variables = isBinder(op) ? terms.variables(right) : [];
  const inner = isBinder(op)
    ? scope.home.open([...variables, ...variables].map((variable) => ({ variable, value: variable })))
    : scope;
  const premises: Line[] = [];
  for (const [a, b] of parts) {
    const premise = yield equate(inner, a, b);
    if (!premise) return undefined;
    premises.push(premise);
  }
  if (!isBinder(op)) return congruent(scope, left, right, premises);
  const renamed = terms.bind(op, variables, parts[0][0]);
  return chained(scope, [
    scope.equation("refl", left, renamed),
    inner.close("bind", [terms.equal(renamed, right)], premises[0]),
  ]);
}
