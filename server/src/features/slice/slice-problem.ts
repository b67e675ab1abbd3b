// The problem of a slice: what it asserts, and just the declarations and definitions that its terms need.
import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { ALL } from "../../smtlib/logic";
import { type Declaration, overloadsOf } from "../../smtlib/scope";
import type { FunctionDefinition } from "../../smtlib/script/definitions";
import { unique } from "../../syntax/arrays";
import { Budget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { symbolName } from "../../terms/print";
import type { Sort } from "../../terms/sorts";
import { Has } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Recursion, run, subterms } from "../../terms/traverse";
import { freeSymbolsOfAll } from "../../terms/variables";
import { printShared, SharedFunctions } from "./sharing";
import { declaration, definition, definitionParts, sortDeclarations } from "./signature";

export interface Contents {
  target: Command;
  asserted: readonly Term[];
  /** The terms and sorts that the slice's proof has. */
  mentioned: readonly Term[];
  sorts: readonly Sort[];
  freshName: () => string;
}

const PRINTING_WORK = 20_000_000;

/** The definitions that the terms depend on, each after those that it uses. */
function definitionsFor({ terms, problem }: Proof, query: number, roots: readonly Term[]): FunctionDefinition[] {
  const needed = new Map<Term, FunctionDefinition | undefined>();
  const ordered: FunctionDefinition[] = [];
  function* visit(from: readonly Term[]): Recursion<undefined> {
    for (const symbol of freeSymbolsOfAll(terms, from)) {
      if (needed.has(symbol)) continue;
      const found = problem?.definitions.of(symbol, query);
      needed.set(symbol, found);
      if (!found) continue;
      yield visit([found.body]);
      ordered.push(found);
    }
    return undefined;
  }
  run(visit(roots));
  return ordered;
}

/** With their bodies unfolded, recursive functions need no other definition before them. */
function recursiveDefinitions({ terms, problem }: Proof, query: number, all: readonly FunctionDefinition[]): string[] {
  const parts = all.map(({ symbol, body }) =>
    definitionParts(terms, symbolName(terms, symbol), problem?.unfolding.of(body, query) ?? body, terms.sort(symbol)),
  );
  const bodies = parts.map(([, body]) => printShared(terms, body, new Budget(PRINTING_WORK)));
  return parts.length === 0
    ? []
    : [`(define-funs-rec (${parts.map(([head]) => `(${head})`).join(" ")}) (${bodies.join(" ")}))`];
}

export function sliceProblem(proof: Proof, { target, asserted, mentioned, sorts, freshName }: Contents): string {
  const { terms, problem, environment } = proof;
  const query = proof.queryOf(target.frame);
  const defined = definitionsFor(proof, query, [...mentioned, ...asserted]);
  const roots = [...mentioned, ...asserted, ...defined.flatMap(({ symbol, body }) => [symbol, body])];
  const context = target.closes ?? target.frame;
  const declarationsOf = (symbol: Term): Declaration[] =>
    overloadsOf(environment.symbols.at(terms.name(symbol), target.start, query));
  const needsDeclaration = (symbol: Term): boolean =>
    !problem?.definitions.of(symbol, query) &&
    (!context.bindingOf(terms, symbol) || !problem || declarationsOf(symbol).some(({ value }) => value === symbol));
  // Declared with a sort that nothing declares, an operator that is not known stays so.
  const isUnknown = (term: Term): boolean =>
    term === terms.unknown(terms.name(term)) &&
    (declarationsOf(term).length > 0 || !!problem?.signature.undeclared.has(terms.name(term)));
  const unknowns = subterms(terms, roots, (term) => terms.has(term, Has.Guess)).filter(
    (term) => terms.op(term) === Op.Foreign && terms.has(term, Has.Guess) && isUnknown(term),
  );

  const plain = defined.filter(({ isRecursive }) => !isRecursive);
  const commands = [
    ...plain.map(({ symbol, body }) => definition(terms, symbolName(terms, symbol), body, terms.sort(symbol))),
    ...unique(asserted).map((term) => ["(assert ", term, ")"]),
  ];
  const shared = new SharedFunctions(terms, [...plain.map(({ body }) => body), ...unique(asserted)], freshName);
  return [
    `(set-logic ${(problem?.queries[query].logic ?? ALL).name})`,
    ...sortDeclarations(proof, query, roots, sorts),
    ...[...[...freeSymbolsOfAll(terms, roots)].filter(needsDeclaration), ...unknowns].map((symbol) =>
      declaration(terms, symbol),
    ),
    ...recursiveDefinitions(
      proof,
      query,
      defined.filter(({ isRecursive }) => isRecursive),
    ),
    ...commands.flatMap((pieces) => shared.commands(pieces)),
    "(check-sat)\n",
  ].join("\n");
}
