// The head of a problem file that declares just what some terms need.
import type { Proof } from "../../proof/proof";
import { quoted } from "../../syntax/names";
import { Op } from "../../terms/operators";
import { leafText, type Piece, sortedVariable } from "../../terms/print";
import { type Sort, SortKind } from "../../terms/sorts";
import { Has, type Term, type Terms } from "../../terms/store";
import { subterms } from "../../terms/traverse";

export function sortDeclarations(
  { terms, problem }: Proof,
  roots: readonly Term[],
  mentioned: readonly Sort[] = [],
): string[] {
  const { sorts } = terms;
  const used = new Set([...mentioned, ...subterms(terms, roots).map((term) => terms.sort(term))]);
  for (const sort of used) for (const parameter of sorts.parameters(sort)) used.add(parameter);
  const shapes = [...used].map((sort) => sorts.shapes[sort]);
  const declared = shapes
    .filter(({ kind }) => kind === SortKind.Declared)
    .map(({ name, parameters }) => `(declare-sort ${quoted(name)} ${parameters.length})`);
  const needsDatatypes =
    shapes.some(({ kind }) => kind === SortKind.Foreign) || roots.some((root) => terms.has(root, Has.Foreign));
  const written =
    problem && needsDatatypes ? problem.sortDeclarations.map(({ start, end }) => problem.source.slice(start, end)) : [];
  return written.some((text) => text.includes("datatype")) ? written : [...new Set(declared)];
}

export function declaration(terms: Terms, symbol: Term): string {
  const { sorts } = terms;
  const sort = terms.sort(symbol);
  const parts = (sorts.kind(sort) === SortKind.Function ? sorts.parameters(sort) : [sort]).map((part) =>
    sorts.show(part, Infinity),
  );
  return `(declare-fun ${leafText(terms, symbol)} (${parts.slice(0, -1).join(" ")}) ${parts.at(-1)})`;
}

export function definition(terms: Terms, name: string, value: Term): Piece[] {
  const isFunction = terms.op(value) === Op.Lambda;
  const body = isFunction ? terms.body(value) : value;
  const parameters = isFunction ? terms.variables(value).map((variable) => sortedVariable(terms, variable)) : [];
  return [
    `(define-fun ${name} (${parameters.join(" ")}) ${terms.sorts.show(terms.sort(body), Infinity)} `,
    body,
    ")\n",
  ];
}
