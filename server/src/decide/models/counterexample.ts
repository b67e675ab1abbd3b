import type { Counterexample } from "../../proof/fault";
import { stringText } from "../../smtlib/theories/strings";
import { range } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { add, divide, isInteger, numerator, type Rational } from "../../terms/rational";
import { BOOL, INT, isNumeric, type Sort, SortKind, STRING } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { subterms } from "../../terms/traverse";
import type { Solver } from "../solver";
import { stringsOf, type Word } from "../strings/strings";
import { type Choices, Interpretation } from "./interpretation";
import { keyOf, type Value } from "./value";

const GUESSES = 120;

function confirmed(interpretation: Interpretation, formulas: readonly Term[]): Counterexample | undefined {
  return formulas.every((formula) => interpretation.evaluate(formula) === true) ? interpretation.describe() : undefined;
}

/** Makes a real structure of the solver's model, and confirms it by evaluating the original formulas. */
export function fromModel(
  terms: Terms,
  solver: Solver,
  formulas: readonly Term[],
  budget: Budget,
): Counterexample | undefined {
  const { sorts } = terms;
  const visited = [...solver.encoder.visited.keys()];
  const elements = new Map<Sort, Map<string, number>>();
  for (const term of visited.filter((part) => sorts.kind(terms.sort(part)) === SortKind.Declared)) {
    const classes = elements.get(terms.sort(term)) ?? new Map<string, number>();
    const key = keyOf(solver.valueOf(term));
    elements.set(terms.sort(term), classes.set(key, classes.get(key) ?? classes.size));
  }
  const choices: Choices = {
    sizeOf: (sort) => elements.get(sort)?.size ?? 1,
    pick: (sort) => (sort === BOOL ? false : sort === STRING ? "" : sorts.width(sort) > 0 ? 0n : 0),
  };
  const interpretation = new Interpretation(terms, choices, budget);
  const reads = visited.filter((term) => terms.op(term) === Op.Select);
  const valueOf = (term: Term): Value | undefined => {
    const sort = terms.sort(term);
    const value = solver.valueOf(term);
    if (typeof value !== "string") return value;
    if (sort === STRING) return solver.textOf(term);
    if (sorts.kind(sort) !== SortKind.Array) return elements.get(sort)?.get(keyOf(value));
    budget.spend(reads.length);
    const base = interpretation.pick(sorts.parameters(sort)[1]);
    const entries = reads
      .filter((read) => solver.valueOf(terms.arg(read, 0)) === value)
      .map((read) => [valueOf(terms.arg(read, 1)), valueOf(read)]);
    return base === undefined || entries.flat().includes(undefined)
      ? undefined
      : interpretation.array(sort, base, entries as [Value, Value][]);
  };
  for (const term of visited.filter((part) => terms.op(part) === Op.Symbol || terms.op(part) === Op.Apply)) {
    const [symbol, ...args] = terms.op(term) === Op.Symbol ? [term] : terms.args(term);
    const [value, ...values] = [term, ...args].map(valueOf);
    if (value !== undefined && !values.includes(undefined)) interpretation.define(symbol, values as Value[], value);
  }
  return confirmed(interpretation, formulas);
}

/** Tries small structures at random, from a fixed seed. This refutes what the solver had to abstract. */
export function byGuessing(terms: Terms, formulas: readonly Term[], budget: Budget): Counterexample | undefined {
  let state = 1;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const parts = subterms(terms, formulas);
  const written = parts.filter((term) => terms.op(term) === Op.Number || terms.op(term) === Op.BitVector);
  const words = [
    [97],
    [98],
    [48],
    ...parts.flatMap((term) => (terms.op(term) === Op.String ? [stringsOf(terms).wordOf(term) as Word] : [])),
  ];
  const piece = (): Word => {
    const word = words[below(words.length)];
    return below(3) > 0 ? word : word.slice(below(word.length)).slice(0, 1 + below(2));
  };
  const number = (): Rational =>
    add(written.length > 0 && below(3) === 0 ? terms.value(written[below(written.length)]) : 0, below(5) - 2);
  for (let guess = 0; guess < GUESSES; guess++) {
    const size = 1 + (guess % 3);
    const pick = (sort: Sort): Value => {
      if (sort === BOOL) return below(2) === 0;
      if (sort === STRING) return stringText(range(below(4)).flatMap(piece));
      if (!isNumeric(sort) && terms.sorts.width(sort) === 0) return below(size);
      const value = number();
      if (!isNumeric(sort)) return BigInt.asUintN(terms.sorts.width(sort), numerator(value));
      return sort === INT ? (isInteger(value) ? value : 0) : divide(value, 1 + below(2));
    };
    const counterexample = confirmed(new Interpretation(terms, { sizeOf: () => size, pick }, budget), formulas);
    if (counterexample) return counterexample;
  }
  return undefined;
}
