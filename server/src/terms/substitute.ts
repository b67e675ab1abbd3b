import { Budget } from "./budget";
import { isBinder, Op } from "./operators";
import { Has, StoreCache, type Term, type Terms } from "./store";
import { fold, type Recursion, run } from "./traverse";
import { freeSymbols, occursFree } from "./variables";

const SUBSTITUTION_WORK = 20_000_000;

/** Replaces free symbols all at once, renaming bound variables that would capture. */
export function substitute(terms: Terms, term: Term, values: ReadonlyMap<Term, Term>): Term {
  if (terms.arity(term) === 0) return values.get(term) ?? term;
  return values.size === 0 ? term : run(new Substitution(terms, values, false).apply(term));
}

/** The body of a binder with `values` for its variables. Of two variables with one name, the later binds. */
export function instantiate(terms: Terms, binder: Term, values: readonly Term[]): Term {
  return substitute(
    terms,
    terms.body(binder),
    new Map(terms.variables(binder).map((variable, at) => [variable, values[at]])),
  );
}

const EXPANDED = new StoreCache(() => new Map<Term, Term>());

/** The term without `let`, and with each `lambda` applied to its arguments. */
export function expand(terms: Terms, root: Term): Term {
  let term = root;
  if (terms.has(term, Has.Let)) term = run(new Substitution(terms, new Map(), true).apply(term));
  if (!terms.has(term, Has.Lambda)) return term;
  const reduce = (part: Term, args: Term[]): Term => betaReduce(terms, terms.withArgs(part, args));
  return fold(terms, term, terms.cached(EXPANDED), reduce, (part) => terms.has(part, Has.Lambda));
}

/** Applies a `lambda` at the top of the term, if there is one. */
export function betaReduce(terms: Terms, term: Term): Term {
  if (terms.op(term) !== Op.Apply || terms.op(terms.arg(term, 0)) !== Op.Lambda) return term;
  const [lambda, ...args] = terms.args(term);
  const variables = terms.variables(lambda);
  const rest = terms.bind(Op.Lambda, variables.slice(args.length), terms.body(lambda));
  const body = substitute(
    terms,
    rest,
    new Map(variables.slice(0, args.length).map((variable, at) => [variable, args[at]])),
  );
  return args.length > variables.length ? terms.make(Op.Apply, [body, ...args.slice(variables.length)]) : body;
}

class Substitution {
  private readonly values: Map<Term, Term>;
  private readonly budget = new Budget(SUBSTITUTION_WORK);
  private memo = new Map<Term, Term>();
  private symbolBits = 0;

  constructor(
    private readonly terms: Terms,
    values: ReadonlyMap<Term, Term>,
    private readonly inlinesLets: boolean,
  ) {
    this.values = new Map(values);
    for (const symbol of values.keys()) this.symbolBits |= terms.symbolBits(symbol);
  }

  *apply(term: Term): Recursion<Term> {
    const { terms } = this;
    const known = this.known(term);
    if (known !== undefined) return known;
    this.budget.spend(terms.arity(term));
    let result: Term;
    if (isBinder(terms.op(term))) {
      result = yield this.applyToBinder(term);
    } else {
      const args = terms.args(term);
      for (let at = 0; at < args.length; at++) args[at] = this.known(args[at]) ?? (yield this.apply(args[at]));
      result = terms.withArgs(term, args);
    }
    this.memo.set(term, result);
    return result;
  }

  private known(term: Term): Term | undefined {
    const { terms } = this;
    if (terms.arity(term) === 0) return this.values.get(term) ?? term;
    return (terms.symbolBits(term) & this.symbolBits) !== 0 || this.mustInline(term) ? this.memo.get(term) : term;
  }

  private mustInline(term: Term): boolean {
    return this.inlinesLets && this.terms.has(term, Has.Let);
  }

  private *applyToBinder(binder: Term): Recursion<Term> {
    const { terms } = this;
    const variables = terms.variables(binder);
    const letValues: Term[] = [];
    for (const value of terms.letValues(binder)) letValues.push(yield this.apply(value));
    if (this.inlinesLets && terms.op(binder) === Op.Let) {
      return yield this.applyWith(variables, letValues, terms.body(binder));
    }

    const free = freeSymbols(terms, binder);
    const incoming: Term[] = [];
    for (const symbol of free.size < this.values.size ? free : this.values.keys()) {
      const value = this.values.get(symbol) ?? symbol;
      if (value !== symbol && free.has(symbol)) incoming.push(value);
    }
    if (incoming.length === 0 && !this.mustInline(binder)) return binder;
    // What is compared exactly will be printed, and in text a variable also hides a symbol of another sort.
    const hides = (variable: Term, value: Term): boolean =>
      [...freeSymbols(terms, value)].some((symbol) => terms.name(symbol) === terms.name(variable));
    const captures = (variable: Term): boolean =>
      incoming.some((value) => (terms.variants === 0 ? hides(variable, value) : occursFree(terms, variable, value)));
    const renamed = [...variables];
    const isTaken = (candidate: Term): boolean =>
      captures(candidate) || renamed.includes(candidate) || occursFree(terms, candidate, terms.body(binder));
    variables.forEach((variable, at) => {
      if (captures(variable)) renamed[at] = variantOf(terms, variable, isTaken);
    });
    const body = yield this.applyWith(variables, renamed, terms.body(binder));
    return terms.make(terms.op(binder), [...renamed, ...letValues, body]);
  }

  /** Results under other bindings are not those outside, so such a body gets a memo of its own. */
  private *applyWith(variables: Term[], values: Term[], body: Term): Recursion<Term> {
    const before = variables.map((variable) => this.values.get(variable) ?? variable);
    if (before.every((value, at) => value === values[at])) return yield this.apply(body);
    const outerMemo = this.memo;
    this.memo = new Map();
    variables.forEach((variable, at) => {
      this.values.set(variable, values[at]);
      this.symbolBits |= this.terms.symbolBits(variable);
    });
    const result = yield this.apply(body);
    variables.forEach((variable, at) => this.values.set(variable, before[at]));
    this.memo = outerMemo;
    return result;
  }
}

export function variantOf(terms: Terms, variable: Term, isTaken: (candidate: Term) => boolean): Term {
  for (let suffix = 1; ; suffix++) {
    const name = terms.names.of(`${terms.names.text(terms.name(variable))}!${suffix}`);
    const candidate = terms.symbol(name, terms.sort(variable));
    if (!isTaken(candidate)) return candidate;
  }
}
