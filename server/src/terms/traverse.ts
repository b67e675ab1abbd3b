import { isBinder } from "./operators";
import type { Term, Terms } from "./store";

export interface Memo<T> {
  get(term: Term): T | undefined;
  set(term: Term, value: T): unknown;
}

/**
 * Computes a value for `root` from those of its arguments, visiting each term once and never using
 * the call stack. `combine` gets no values for a term that `descend` refuses.
 */
export function fold<T>(
  terms: Terms,
  root: Term,
  memo: Memo<T>,
  combine: (term: Term, values: T[]) => T,
  descend?: (term: Term) => boolean,
): T {
  const known = memo.get(root);
  if (known !== undefined) return known;
  // A negated entry is a term whose arguments are done.
  const pending = [root];
  while (pending.length > 0) {
    const entry = pending.pop() as Term;
    if (entry < 0) {
      const values: T[] = [];
      for (let at = 0; at < terms.arity(-entry); at++) values.push(memo.get(terms.arg(-entry, at)) as T);
      memo.set(-entry, combine(-entry, values));
    } else if (memo.get(entry) === undefined) {
      if (terms.arity(entry) === 0 || descend?.(entry) === false) {
        memo.set(entry, combine(entry, []));
        continue;
      }
      pending.push(-entry);
      for (let at = terms.arity(entry) - 1; at >= 0; at--) pending.push(terms.arg(entry, at));
    }
  }
  return memo.get(root) as T;
}

/** The distinct subterms of `roots`, each after its own subterms. */
export function subterms(terms: Terms, roots: Iterable<Term>, descend?: (term: Term) => boolean): Term[] {
  const seen = new Map<Term, boolean>();
  for (const root of roots) fold(terms, root, seen, () => true, descend);
  return [...seen.keys()];
}

export function outsideBinders(terms: Terms): (term: Term) => boolean {
  return (term) => !isBinder(terms.op(term));
}

/** A recursive function that yields its recursive calls, so that `run` can keep them off the call stack. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

export function run<T>(root: Recursion<T>): T {
  const calls = [root];
  let result = undefined as T;
  while (calls.length > 0) {
    const next = calls[calls.length - 1].next(result);
    if (next.done) {
      calls.pop();
      result = next.value;
    } else {
      calls.push(next.value);
    }
  }
  return result;
}
