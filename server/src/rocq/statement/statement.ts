// The theorem's statement, from the problem alone.
import type { Assertion, FunctionDefinition } from "../../smtlib/script/definitions";
import { isAlive } from "../../smtlib/script/lifetimes";
import type { Problem } from "../../smtlib/script/problem";
import { shortened } from "../../terms/layout";
import { isBinder, Op } from "../../terms/operators";
import { repeatedParts } from "../../terms/sharing";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold, type Recursion, run, subterms } from "../../terms/traverse";
import { freeSymbols, freeSymbolsOfAll } from "../../terms/variables";
import { expression, type Operand, unknownFormula } from "./expressions";
import { comment } from "./identifiers";
import { applied, atom, Level, written } from "./phrases";
import type { Entity, SortEntity, SymbolEntity, Vocabulary } from "./vocabulary";

/** What the theorem refutes. */
export interface Premises {
  formulas: readonly Term[];
  /** The definitions that are not recursive, in the order of the script. */
  definitions: readonly FunctionDefinition[];
}

/** The assertions of a `check-sat`. A recursive definition counts as one. */
export function premisesOf({ terms, definitions }: Problem, assertions: readonly Assertion[], query: number): Premises {
  const alive = definitions.all.filter(({ lifetime }) => isAlive(lifetime, query));
  // A function whose body has another sort equals no `lambda`.
  const unfoldable = new Set(
    alive.flatMap(({ isRecursive, equations, symbol, body }) =>
      !isRecursive ? equations : terms.sort(body) === terms.sort(symbol) ? [] : equations.slice(0, -1),
    ),
  );
  const formulas = assertions
    .filter((assertion) => !unfoldable.has(assertion) && !terms.has(assertion.term, Has.Guess))
    .map(({ term }) => term);
  return { formulas, definitions: definitionsIn(terms, formulas, (symbol) => definitions.of(symbol, query)) };
}

/** The definitions that some terms depend on, each after those that it depends on. */
export function definitionsIn(
  terms: Terms,
  roots: readonly Term[],
  definitionOf: (symbol: Term) => FunctionDefinition | undefined,
): FunctionDefinition[] {
  const found: FunctionDefinition[] = [];
  const seen = new Set<Term>();
  function* visit(symbols: Iterable<Term>): Recursion<undefined> {
    for (const symbol of symbols) {
      const definition = seen.size < seen.add(symbol).size ? definitionOf(symbol) : undefined;
      if (!definition || definition.isRecursive || terms.has(definition.body, Has.Guess)) continue;
      yield visit(freeSymbols(terms, definition.body));
      found.push(definition);
    }
    return undefined;
  }
  run(visit(freeSymbolsOfAll(terms, roots)));
  return found;
}

/** The value of a definition, with an integer result made real where the function is declared so. */
export function valueOf(terms: Terms, { symbol, body }: FunctionDefinition): Term {
  if (terms.sort(body) === terms.sort(symbol)) return body;
  const isFunction = terms.op(body) === Op.Lambda;
  return terms.bind(
    Op.Lambda,
    isFunction ? terms.variables(body) : [],
    terms.make(Op.ToReal, [isFunction ? terms.body(body) : body]),
  );
}

/** A repeated part of more characters than this gets a name, since `:named` terms could unfold without end. */
const LONGEST_REPEAT = 400;

/** With more symbols and formulas than this, a statement that is pleasant to read is slow to check. */
const MOST_FOR_INFERENCE = 300;

export class Statement {
  readonly sorts: SortEntity[];
  readonly symbols: SymbolEntity[];
  private readonly lines: string[] = [];

  /** The vocabulary must be new. */
  constructor(
    vocabulary: Vocabulary,
    readonly premises: Premises,
  ) {
    const { terms, identifiers } = vocabulary;
    const { formulas, definitions } = premises;
    const roots = [...definitions.map((definition) => valueOf(terms, definition)), ...formulas];
    const defined = new Set(definitions.map(({ symbol }) => symbol));
    const free = [
      ...freeSymbolsOfAll(
        terms,
        roots.filter((root) => !terms.has(root, Has.Guess)),
      ),
    ];
    // Terms are numbered in the order of the script.
    for (const symbol of free.sort((a, b) => a - b)) if (!defined.has(symbol)) vocabulary.declare(symbol);

    vocabulary.spellsTypes ||= free.length + roots.length > MOST_FOR_INFERENCE;

    const bound = boundSymbols(terms, roots);
    const repeated = new Set(repeatedParts(terms, roots));
    const known = new Map<Term, Operand>();
    const combine = (term: Term, operands: Operand[]): Operand => {
      if (terms.has(term, Has.Guess)) return unknownFormula(vocabulary, term, []);
      const whole = expression(vocabulary, term, operands);
      if (whole.text.length <= LONGEST_REPEAT || !repeated.has(term)) return whole;
      const variables = [...freeSymbols(terms, term)].filter((symbol) => bound.has(symbol));
      const name = identifiers.fresh("part");
      this.lines.push(
        `let ${[name, ...variables.map((variable) => vocabulary.binding(variable))].join(" ")} := ${written(whole)} in`,
      );
      return {
        ...applied(
          name,
          variables.map((variable) => atom(vocabulary.nameOf(variable))),
        ),
        sort: whole.sort,
      };
    };
    roots.forEach((root, at) => {
      const text = fold(terms, root, known, combine, (term) => !terms.has(term, Has.Guess));
      const symbol = definitions.at(at)?.symbol;
      this.lines.push(
        symbol === undefined
          ? `${written(text, Level.Application)} ->`
          : `let ${vocabulary.nameOf(symbol)} := ${written(text)} in`,
      );
    });
    this.sorts = [...vocabulary.sorts.values()];
    this.symbols = [...vocabulary.symbols.values()];
  }

  /** @param isQuantified Whether a sort or symbol is one of the statement's own variables. */
  text(vocabulary: Vocabulary, isQuantified: (entity: Entity) => boolean): string {
    const note = ({ name, original }: Entity): string =>
      name === original ? "" : ` ${comment(shortened(original, 80))}`;
    const binders = [
      ...this.sorts
        .filter(isQuantified)
        .map((sort) => `forall (${sort.name} : Type) (${sort.inhabited} : inhabited ${sort.name}),${note(sort)}`),
      ...this.symbols
        .filter(isQuantified)
        .map((symbol) => `forall (${symbol.name} : ${vocabulary.typeOf(symbol.sort).text}),${note(symbol)}`),
    ];
    return `${["Definition statement : Prop :=", ...binders, ...this.lines, "False"].join("\n  ")}.`;
  }
}

/** The symbols that some binder in the terms binds. */
export function boundSymbols(terms: Terms, roots: Iterable<Term>): Set<Term> {
  const parts = subterms(terms, roots, (term) => terms.has(term, Has.Binder));
  return new Set(parts.flatMap((part) => (isBinder(terms.op(part)) ? terms.variables(part) : [])));
}
