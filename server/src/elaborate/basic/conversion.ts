// Equates terms that `check` takes for the same: but for the way round of equalities, names, numbers, `let` and the like.
import { foldedForm } from "../../rules/assertions";
import { inPairs } from "../../rules/definitions";
import { alike, numberOf, renamed, TermTable, withoutDoubleNegations } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { INT, REAL, type Sort } from "../../terms/sorts";
import { StoreCache, type Terms } from "../../terms/store";
import { betaReduce, instantiate, variantOf } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { run } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import type { Line, Scope } from "../derivation";
import { chained, congruent, differingArguments, type Equating, inParts, partsOf, sidesOf, turned } from "./equalities";

const LOOSE = new StoreCache(() => new TermTable());

/** The same for terms that `converted` can equate. */
export function looseForm(terms: Terms, term: Term): Term {
  const known = terms.cached(LOOSE);
  if (!known.get(term)) {
    known.set(
      term,
      terms.comparing(false, () => renamed(terms, withoutDoubleNegations(terms, foldedForm(terms, term)))),
    );
  }
  return known.get(term) as Term;
}

export function looksAlike(terms: Terms, left: Term, right: Term): boolean {
  return left === right || looseForm(terms, left) === looseForm(terms, right);
}

export function converted(scope: Scope, left: Term, right: Term): Line | undefined {
  return looksAlike(scope.terms, left, right) ? run(converting(scope, left, right)) : undefined;
}

function* converting(scope: Scope, left: Term, right: Term): Equating {
  const key = `= ${left} ${right}`;
  return scope.recall(key) ?? scope.remember(key, yield convertingAfresh(scope, left, right));
}

function* convertingAfresh(scope: Scope, left: Term, right: Term): Equating {
  const { terms } = scope;
  scope.draft.budget.spend(10 + terms.arity(left));
  if (alike(terms, left, right)) return scope.equation("refl", left, right);
  if (numberOf(terms, left) !== undefined && numberOf(terms, right) !== undefined) {
    return scope.equation("poly_simp", left, right);
  }
  const fitsInParts = (term: Term): boolean =>
    partsOf(terms, term, right)?.every(([a, b]) => looksAlike(terms, a, b)) ?? false;
  if (fitsInParts(left)) return yield inParts(scope, left, right, converting);
  const crossed = terms.is(left, Op.Equal, 2) ? terms.equal(terms.arg(left, 1), terms.arg(left, 0)) : undefined;
  const first =
    crossed !== undefined && fitsInParts(crossed) ? scope.equation("eq_symmetric", left, crossed) : peeled(scope, left);
  const last = first ? undefined : peeled(scope, right);
  if (!first && !last) return undefined;
  const rest = yield converting(scope, first ? sidesOf(first)[1] : left, last ? sidesOf(last)[1] : right);
  return rest && chained(scope, first ? [first, rest] : [rest, turned(scope, last as Line)]);
}

const OF_ONE_OPERAND: Partial<Record<Op, string>> = {
  [Op.And]: "and_simplify",
  [Op.Or]: "or_simplify",
  [Op.Add]: "poly_simp",
  [Op.Multiply]: "poly_simp",
  [Op.ToReal]: "poly_simp",
};

function peeled(scope: Scope, term: Term): Line | undefined {
  const { terms } = scope;
  const op = terms.op(term);
  if (op === Op.Not && terms.op(terms.arg(term, 0)) === Op.Not) {
    return scope.equation("not_simplify", term, terms.arg(terms.arg(term, 0), 0));
  }
  const rule = terms.arity(term) === 1 ? OF_ONE_OPERAND[op] : undefined;
  if (rule === undefined) return spelledOut(scope, term);
  const line = scope.step(rule, [terms.equal(term, terms.arg(term, 0))]);
  return op === Op.And || op === Op.Or
    ? scope.draft.accepts(line)
      ? line
      : scope.step("aci_simp", line.clause)
    : line;
}

/** Equates a `let`, an applied `lambda` or an operator of many operands with what it stands for. */
export function spelledOut(scope: Scope, term: Term): Line | undefined {
  const { terms } = scope;
  if (terms.op(term) === Op.Let) return scope.lemma(`let ${term}`, (home) => withoutLet(home, term));
  const reduced = betaReduce(terms, term);
  if (reduced !== term) {
    const [lambda, ...args] = terms.args(term);
    const sorted = terms.make(Op.Apply, [
      lambda,
      ...args.map((arg, at) => fitted(terms, arg, terms.variables(lambda).at(at) ?? arg)),
    ]);
    const casts = differingArguments(terms, term, sorted).map(([arg, cast]) => scope.equation("poly_simp", arg, cast));
    return casts.length > 0 ? congruent(scope, term, sorted, casts) : scope.equation("beta_equiv", term, reduced);
  }
  const paired = terms.arity(term) > 2 ? inPairs(terms, term) : undefined;
  return paired === undefined ? undefined : scope.equation("nary_elim", term, paired);
}

function withoutLet(scope: Scope, term: Term): Line {
  const { terms } = scope;
  const values = terms.letValues(term);
  // A context maps one variable after another, so none may be free in a value.
  const variables = terms.variables(term);
  const isFree = (variable: Term): boolean => occursFree(terms, variable, term);
  variables.forEach((variable, at) => {
    if (isFree(variable)) {
      variables[at] = variantOf(terms, variable, (other) => isFree(other) || variables.includes(other));
    }
  });
  const body = instantiate(terms, term, variables);
  const apart = terms.make(Op.Let, [...variables, ...values, body]);
  const result = instantiate(terms, apart, values);
  const inner = scope.open(variables.map((variable, at) => ({ variable, value: values[at] })));
  const closing = inner.close("let", [terms.equal(apart, result)], inner.equation("refl", body, result));
  return chained(scope, [scope.equation("refl", term, apart), closing]);
}

/** The value with the very sort of the variable: other checkers take no integer for a real. */
export function fitted(terms: Terms, value: Term, variable: Term): Term {
  if (terms.sort(value) !== INT || terms.sort(variable) !== REAL) return value;
  return terms.op(value) === Op.Number ? sorted(terms, value, REAL) : terms.make(Op.ToReal, [value]);
}

/** A literal, written as a real where one is wanted. */
export function sorted(terms: Terms, literal: Term, sort: Sort): Term {
  return sort === REAL ? terms.number(terms.value(literal), REAL) : literal;
}
