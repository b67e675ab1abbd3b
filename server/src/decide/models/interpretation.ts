import { NONE } from "../../proof/command";
import type { Counterexample } from "../../proof/fault";
import { range } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { isBinder, Op } from "../../terms/operators";
import { bitVectorText } from "../../terms/print";
import { type Rational, show } from "../../terms/rational";
import { BOOL, isNumeric, type Sort, SortKind, STRING } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { fold } from "../../terms/traverse";
import { isConstantArray } from "../arrays/arrays";
import { applyPartially, valueOfLiteral } from "./evaluation";
import { type ArrayValue, isArray, isLanguage, keyOf, type Value } from "./value";

/** Where an interpretation gets what it has not yet fixed. */
export interface Choices {
  /** How many elements a declared sort has. */
  sizeOf(sort: Sort): number;
  /** A value for a Boolean, numeric, string, bit-vector or declared sort. */
  pick(sort: Sort): Value;
}

const DEEPEST_BINDER = 40;
const WIDEST_LISTED = 8;
const SAMPLE_NUMBERS = [0, 1, -1, 2, 100];
const SAMPLE_STRINGS = ["", "a", "b", "ab", "0"];
/** Stands for "has no value that we know" in a memo, where undefined means "not computed". */
const OPEN = null;

/**
 * A real structure, filled in as it is asked. A term gets a value only if every structure that extends
 * this one gives it that value: nothing is abstracted, so a counterexample found here is one.
 */
export class Interpretation {
  private readonly table = new Map<string, Value>();
  private readonly ground = new Map<Term, Value | typeof OPEN>();

  constructor(
    private readonly terms: Terms,
    private readonly choices: Choices,
    private readonly budget: Budget,
  ) {}

  /** Fixes a constant, or a function at some arguments. */
  define(symbol: Term, args: Value[], value: Value): void {
    this.table.set(entryKey(symbol, args), value);
  }

  evaluate(term: Term): Value | undefined {
    return this.evaluateWith(term, this.ground, new Map(), 0);
  }

  /** The constants and applications evaluated so far, outside binders. */
  describe(): Counterexample {
    const { terms } = this;
    const isShown = (term: Term): boolean =>
      terms.op(term) === Op.Symbol ||
      (terms.op(term) === Op.Apply && terms.op(terms.arg(term, 0)) === Op.Symbol) ||
      terms.op(term) === Op.Choice;
    return [...this.ground].flatMap(([term, value]) =>
      value !== OPEN && !isLanguage(value) && isShown(term)
        ? [[term, this.show(value, terms.sort(term))] as const]
        : [],
    );
  }

  /** Undefined if there are so many entries that the base might not show through them. */
  array(sort: Sort, base: Value, entries: Iterable<readonly [Value, Value]>): ArrayValue | undefined {
    const kept = new Map([...entries].map((entry) => [keyOf(entry[0]), entry]));
    this.budget.spend(kept.size);
    const indexSort = this.terms.sorts.parameters(sort)[0];
    const domain = this.domainOf(indexSort);
    if (domain) {
      return {
        key: `[${domain.map((index) => keyOf(kept.get(keyOf(index))?.[1] ?? base)).join()}]`,
        base,
        entries: kept,
      };
    }
    const width = this.terms.sorts.width(indexSort);
    if (!isNumeric(indexSort) && indexSort !== STRING && !(width > 0 && kept.size * 2 < 2 ** width)) return undefined;
    const differing = [...kept]
      .filter(([, [, value]]) => keyOf(value) !== keyOf(base))
      .map(([index, [, value]]) => `${index}:${keyOf(value)}`);
    return { key: `[${keyOf(base)};${differing.sort().join()}]`, base, entries: kept };
  }

  pick(sort: Sort): Value | undefined {
    const { sorts } = this.terms;
    if (sorts.kind(sort) !== SortKind.Array) {
      return sort === BOOL ||
        sort === STRING ||
        isNumeric(sort) ||
        sorts.width(sort) > 0 ||
        sorts.kind(sort) === SortKind.Declared
        ? this.choices.pick(sort)
        : undefined;
    }
    const [index, element] = sorts.parameters(sort);
    const [base, at, other] = [this.pick(element), this.pick(index), this.pick(element)];
    return base === undefined || at === undefined || other === undefined
      ? undefined
      : this.array(sort, base, [[at, other]]);
  }

  private evaluateWith(
    root: Term,
    memo: Map<Term, Value | typeof OPEN>,
    bound: ReadonlyMap<Term, Value>,
    depth: number,
  ): Value | undefined {
    const { terms } = this;
    const combine = (term: Term, values: (Value | typeof OPEN)[]): Value | typeof OPEN => {
      this.budget.spend(2 + values.length);
      const args = values.map((value) => value ?? undefined);
      return (
        (isBinder(terms.op(term))
          ? this.evaluateBinder(term, bound, depth)
          : (bound.get(term) ?? this.apply(term, args))) ?? OPEN
      );
    };
    return fold(terms, root, memo, combine, (term) => !isBinder(terms.op(term))) ?? undefined;
  }

  private apply(term: Term, args: (Value | undefined)[]): Value | undefined {
    const { terms } = this;
    const op = terms.op(term);
    if (op === Op.Symbol) return this.lookUp(term, [], terms.sort(term));
    if (args.length === 0) return valueOfLiteral(terms, term);
    if (op !== Op.Apply && op !== Op.Select && op !== Op.Store) return applyPartially(terms, term, args, this.budget);
    if (args.includes(undefined, op === Op.Apply ? 1 : 0)) return undefined;
    if (op === Op.Apply && terms.op(terms.arg(term, 0)) === Op.Foreign && !isConstantArray(terms, term)) {
      return applyPartially(terms, term, args, this.budget);
    }
    if (args.some(isLanguage)) return undefined;
    if (isConstantArray(terms, term)) return this.array(terms.sort(term), args[1] as Value, NONE);
    const [array, index, value] = args as [ArrayValue, Value, Value];
    if (op === Op.Select) return array.entries.get(keyOf(index))?.[1] ?? array.base;
    if (op === Op.Store) return this.array(terms.sort(term), array.base, [...array.entries.values(), [index, value]]);
    return terms.op(terms.arg(term, 0)) === Op.Symbol
      ? this.lookUp(terms.arg(term, 0), args.slice(1) as Value[], terms.sort(term))
      : undefined;
  }

  private lookUp(symbol: Term, args: Value[], sort: Sort): Value | undefined {
    const value = this.table.get(entryKey(symbol, args)) ?? this.pick(sort);
    if (value !== undefined) this.define(symbol, args, value);
    return value;
  }

  /** Over an infinite sort, samples can refute `forall` and prove `exists`, but no more. */
  private evaluateBinder(binder: Term, outer: ReadonlyMap<Term, Value>, depth: number): Value | undefined {
    const { terms } = this;
    const op = terms.op(binder);
    const [variable, ...others] = terms.variables(binder);
    const domain = this.domainOf(terms.sort(variable));
    if (depth > DEEPEST_BINDER || op > Op.Choice || (op === Op.Choice && !domain)) return undefined;
    const rest = terms.bind(op, others, terms.body(binder));
    let isSettled = domain !== undefined;
    for (const value of domain ??
      (isNumeric(terms.sort(variable)) ? SAMPLE_NUMBERS : terms.sort(variable) === STRING ? SAMPLE_STRINGS : [])) {
      const holds = this.evaluateWith(rest, new Map(), new Map(outer).set(variable, value), depth + 1);
      if (op === Op.Choice && holds !== false) return holds ? value : undefined;
      if (holds === (op === Op.Exists) && op !== Op.Choice) return holds;
      isSettled &&= holds !== undefined;
    }
    return op === Op.Choice ? domain?.[0] : isSettled ? op === Op.Forall : undefined;
  }

  private domainOf(sort: Sort): Value[] | undefined {
    const { sorts } = this.terms;
    if (sort === BOOL) return [false, true];
    if (sorts.kind(sort) === SortKind.Declared) return range(this.choices.sizeOf(sort));
    return sorts.width(sort) > 0 && sorts.width(sort) <= WIDEST_LISTED
      ? range(2 ** sorts.width(sort)).map(BigInt)
      : undefined;
  }

  private show(value: Value, sort: Sort): string {
    const { sorts } = this.terms;
    if (isArray(value)) {
      const [index, element] = sorts.parameters(sort);
      const entries = [...value.entries.values()].map(
        ([at, entry]) => `${this.show(at, index)} ↦ ${this.show(entry, element)}`,
      );
      return `[${[...entries, `else ${this.show(value.base, element)}`].join(", ")}]`;
    }
    if (typeof value === "bigint") return bitVectorText(value, sorts.width(sort));
    return isNumeric(sort)
      ? show(value as Rational)
      : sorts.kind(sort) === SortKind.Declared
        ? `${sorts.show(sort)}#${keyOf(value)}`
        : keyOf(value);
  }
}

function entryKey(symbol: Term, args: Value[]): string {
  return `${symbol} ${args.map(keyOf).join(" ")}`;
}
