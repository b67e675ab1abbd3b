// Normal forms, each coarser than the one before. They serve comparison only, and are never shown.
import { IntTable } from "../syntax/arrays";
import { isBinder, Op } from "./operators";
import { divide, isInteger, negate, type Rational } from "./rational";
import { INT, REAL } from "./sorts";
import { Has, StoreCache, type Term, type Terms } from "./store";
import { substitute } from "./substitute";
import { fold, type Memo } from "./traverse";

/** A memo from terms to terms in a typed array. */
export class TermTable implements Memo<Term> {
  private readonly table = new IntTable();

  get(term: Term): Term | undefined {
    return this.table.get(term) || undefined;
  }

  set(term: Term, value: Term): void {
    this.table.set(term, value);
  }
}

const ORIENTED = new StoreCache(() => new TermTable());
const RENAMED = new StoreCache(() => new TermTable());
const HEIGHTS = new StoreCache(() => new Map<Term, number>());
const RESPELT = new StoreCache(() => new TermTable());
const STRIPPED = new StoreCache(() => new TermTable());

/** The same up to the orientation of equalities and the spelling of numbers. */
export function same(terms: Terms, left: Term, right: Term): boolean {
  return left === right || oriented(terms, left) === oriented(terms, right);
}

/** The same, also up to the names of bound variables. */
export function alike(terms: Terms, left: Term, right: Term): boolean {
  return same(terms, left, right) || (terms.has(left, Has.Binder) && renamed(terms, left) === renamed(terms, right));
}

export function oriented(terms: Terms, root: Term): Term {
  if (!terms.has(root, terms.variants)) return root;
  const memo = terms.cached(ORIENTED);
  return memo.get(root) ?? orientAfresh(terms, root, memo);
}

function orientAfresh(terms: Terms, root: Term, memo: TermTable): Term {
  const orient = (term: Term, args: Term[]): Term => {
    if (terms.op(term) === Op.Equal && args.length === 2) return terms.withArgs(term, args.sort(terms.order));
    return respell(terms, term, args);
  };
  return fold(terms, root, memo, orient, (term) => terms.has(term, Has.Variants));
}

function respell(terms: Terms, term: Term, args: Term[]): Term {
  const rebuilt = terms.withArgs(term, args);
  const value = numberOf(terms, rebuilt);
  return value === undefined ? rebuilt : standardNumber(terms, value);
}

/** The same up to the spelling of numbers alone. */
export function sameButForNumbers(terms: Terms, left: Term, right: Term): boolean {
  const respelt = (root: Term): Term =>
    fold(
      terms,
      root,
      terms.cached(RESPELT),
      (term, args) => respell(terms, term, args),
      (term) => terms.has(term, Has.Variants),
    );
  return respelt(left) === respelt(right);
}

export function standardNumber(terms: Terms, value: Rational): Term {
  return terms.number(value, isInteger(value) ? INT : REAL);
}

/** The value of a number in any of its spellings: `-1`, `(- 1)`, `(/ 1 2)`, `(- (/ 1 2))`, `(/ (- 1) 2)`. */
export function numberOf(terms: Terms, term: Term, depth: number = 3): Rational | undefined {
  if (terms.op(term) === Op.Number) return terms.value(term);
  const isNegation = terms.is(term, Op.Subtract, 1);
  if (depth === 0 || !(isNegation || terms.is(term, Op.Divide, 2))) return undefined;
  const first = numberOf(terms, terms.arg(term, 0), depth - 1);
  if (first === undefined) return undefined;
  if (isNegation) return negate(first);
  const divisor = numberOf(terms, terms.arg(term, 1), depth - 1);
  return divisor === undefined || divisor === 0 ? undefined : divide(first, divisor);
}

/** Names each bound variable by how many are bound below it, which no renaming changes. */
export function renamed(terms: Terms, root: Term): Term {
  const rename = (term: Term, args: Term[]): Term => {
    const rebuilt = terms.withArgs(term, args);
    if (!isBinder(terms.op(term))) return rebuilt;
    const below = height(terms, terms.body(term));
    const variables = terms.variables(term);
    const standard = variables.map((variable, at) => terms.internal(`v${below + at}`, terms.sort(variable)));
    const body = substitute(
      terms,
      terms.body(rebuilt),
      new Map(variables.map((variable, at) => [variable, standard[at]])),
    );
    return terms.make(terms.op(term), [...standard, ...terms.letValues(rebuilt), body]);
  };
  return oriented(
    terms,
    fold(terms, root, terms.cached(RENAMED), rename, (term) => terms.has(term, Has.Binder)),
  );
}

function height(terms: Terms, root: Term): number {
  const measure = (term: Term, heights: number[]): number =>
    heights.reduce((a, b) => Math.max(a, b), 0) + (isBinder(terms.op(term)) ? terms.variables(term).length : 0);
  return fold(terms, root, terms.cached(HEIGHTS), measure, (term) => terms.has(term, Has.Binder));
}

export function withoutDoubleNegations(terms: Terms, root: Term): Term {
  return fold(terms, root, terms.cached(STRIPPED), (term, args) =>
    terms.op(term) === Op.Not && terms.op(args[0]) === Op.Not ? terms.arg(args[0], 0) : terms.withArgs(term, args),
  );
}

/** Twice the atom, plus one if an odd number of negations lead. `key ^ 1` is the complement. */
export function writtenKey(terms: Terms, literal: Term): number {
  return terms.literalKey(literal);
}

/** The same, but of the oriented atom. */
export function literalKey(terms: Terms, literal: Term): number {
  const key = terms.literalKey(literal);
  return oriented(terms, key >> 1) * 2 + (key & 1);
}

export function hasComplementaryPair(terms: Terms, literals: readonly Term[]): boolean {
  const keys = new Set(literals.map((literal) => literalKey(terms, literal)));
  return [...keys].some((key) => keys.has(key ^ 1));
}

/** The first of each group of terms that are the same. */
export function withoutRepeats(terms: Terms, items: readonly Term[]): Term[] {
  const seen = new Set<Term>();
  return items.filter((item) => seen.size < seen.add(oriented(terms, item)).size);
}

/** The negation of a literal, without making a double negation. */
export function opposite(terms: Terms, literal: Term): Term {
  return terms.op(literal) === Op.Not ? terms.arg(literal, 0) : terms.not(literal);
}
