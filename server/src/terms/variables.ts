import { isBinder, Op } from "./operators";
import { Has, StoreCache, type Term, type Terms } from "./store";
import { fold } from "./traverse";

const FOUND = -1;
const QUICK_SEARCH = 64;
const FREE = new StoreCache(() => new Map<Term, ReadonlySet<Term>>());
const PREPARED = new StoreCache(() => new Map<Term, boolean>());

/** The symbols that occur free in a term. Declared constants count: a binder of that name captures them. */
export function freeSymbols(terms: Terms, root: Term): ReadonlySet<Term> {
  const known = terms.cached(FREE);
  let free = known.get(root);
  if (free) return free;
  prepareBinders(terms, root);
  free = known.get(root) ?? collect(terms, [root], new Set());
  known.set(root, free);
  return free;
}

/** The same of many terms, without a set for each. */
export function freeSymbolsOfAll(terms: Terms, roots: readonly Term[]): Set<Term> {
  for (const root of roots) prepareBinders(terms, root);
  return collect(terms, [...roots].reverse(), new Set());
}

/** Inner binders first, so that no binder's set is computed by recursion. */
function prepareBinders(terms: Terms, root: Term): void {
  if (!terms.has(root, Has.Binder)) return;
  const known = terms.cached(FREE);
  const prepare = (term: Term): boolean => {
    if (isBinder(terms.op(term)) && !known.has(term)) known.set(term, freeInBinder(terms, term));
    return true;
  };
  fold(terms, root, terms.cached(PREPARED), prepare, (term) => terms.has(term, Has.Binder));
}

export function occursFree(terms: Terms, symbol: Term, term: Term): boolean {
  if ((terms.symbolBits(symbol) & terms.symbolBits(term)) === 0) return false;
  const left = search(terms, symbol, term, QUICK_SEARCH);
  return left === FOUND || (left === 0 && freeSymbols(terms, term).has(symbol));
}

/** A small term is searched faster than its set of symbols is built. Returns `FOUND`, or the visits left. */
function search(terms: Terms, symbol: Term, term: Term, visits: number): number {
  if (term === symbol) return FOUND;
  if (terms.op(term) === Op.Let) return 0;
  const last = terms.arity(term) - 1;
  let left = visits - 1;
  for (let at = 0; at <= last && left > 0; at++) {
    const arg = terms.arg(term, at);
    if (arg === symbol && at < last && isBinder(terms.op(term))) break;
    left = (terms.symbolBits(symbol) & terms.symbolBits(arg)) === 0 ? left - 1 : search(terms, symbol, arg, left);
  }
  return left;
}

function freeInBinder(terms: Terms, binder: Term): Set<Term> {
  const free = collect(terms, [terms.body(binder)], new Set());
  for (const variable of terms.variables(binder)) free.delete(variable);
  return collect(terms, terms.letValues(binder), free);
}

function collect(terms: Terms, pending: Term[], free: Set<Term>): Set<Term> {
  const known = terms.cached(FREE);
  const seen = new Set<Term>();
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (terms.op(term) === Op.Symbol) free.add(term);
    if (terms.arity(term) === 0 || terms.symbolBits(term) === 0 || seen.has(term)) continue;
    seen.add(term);
    const inner = known.get(term);
    if (inner) for (const symbol of inner) free.add(symbol);
    else for (let at = terms.arity(term) - 1; at >= 0; at--) pending.push(terms.arg(term, at));
  }
  return free;
}
