// The head of a problem file that declares just what some terms need.
import type { Proof } from "../../proof/proof";
import { isAlive } from "../../smtlib/script/lifetimes";
import { unique } from "../../syntax/arrays";
import { quoted, spelling } from "../../syntax/names";
import { Op } from "../../terms/operators";
import { type Piece, sortedVariable, symbolName } from "../../terms/print";
import { type Sort, SortKind, UNCONSTRAINED } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { subterms } from "../../terms/traverse";

export function sortDeclarations(
  { terms, problem }: Proof,
  query: number,
  roots: readonly Term[],
  mentioned: readonly Sort[] = [],
): string[] {
  const { sorts } = terms;
  const used = new Set([...mentioned, ...subterms(terms, roots).map((term) => terms.sort(term))]);
  for (const sort of used) for (const parameter of sorts.parameters(sort)) used.add(parameter);
  if (problem && [...used].some((sort) => sorts.kind(sort) === SortKind.Datatype)) {
    return problem.sortDeclarations
      .filter(({ lifetime }) => isAlive(lifetime, query))
      .map(({ span }) => problem.source.slice(span.start, span.end));
  }
  const declarations = [...used].flatMap((sort) => {
    const { kind, name, parameters } = sorts.shapes[sort];
    if (kind === SortKind.Declared || sort === UNCONSTRAINED) {
      return `(declare-sort ${quoted(name)} ${parameters.length})`;
    }
    // A placeholder has a name that is no symbol.
    return kind === SortKind.Parameter && spelling(name) === quoted(name) ? `(declare-sort ${quoted(name)} 0)` : [];
  });
  return unique(declarations);
}

export function declaration(terms: Terms, symbol: Term): string {
  const { sorts } = terms;
  const sort = terms.sort(symbol);
  const domain = sorts.domain(sort).map((part) => sorts.written(part));
  return `(declare-fun ${symbolName(terms, symbol)} (${domain.join(" ")}) ${sorts.written(sorts.result(sort, domain.length))})`;
}

/** `name ((x S) …) T`, and the body that follows it. */
export function definitionParts(
  terms: Terms,
  name: string,
  value: Term,
  sort: Sort = terms.sort(value),
): [string, Term] {
  const isFunction = terms.op(value) === Op.Lambda;
  const parameters = isFunction ? terms.variables(value).map((variable) => sortedVariable(terms, variable)) : [];
  const result = terms.sorts.written(terms.sorts.result(sort, parameters.length));
  return [`${name} (${parameters.join(" ")}) ${result}`, isFunction ? terms.body(value) : value];
}

export function definition(terms: Terms, name: string, value: Term, sort?: Sort): Piece[] {
  const [head, body] = definitionParts(terms, name, value, sort);
  return [`(define-fun ${head} `, body, ")"];
}
