// Printing for programs: whole terms, with each repeated part written once.
import type { Budget } from "../../terms/budget";
import { isBinder, Op } from "../../terms/operators";
import { leafText, type Piece, piecesOf, printWith, sortedVariable, standardNumberText } from "../../terms/print";
import { repeatedParts } from "../../terms/sharing";
import { REAL } from "../../terms/sorts";
import { Has, type Term, type Terms } from "../../terms/store";
import { fold, outsideBinders, subterms } from "../../terms/traverse";
import { freeSymbols } from "../../terms/variables";

export function standardLeaf(terms: Terms, leaf: Term): string {
  return terms.op(leaf) === Op.Number
    ? standardNumberText(terms.value(leaf), terms.sort(leaf) === REAL)
    : leafText(terms, leaf);
}

/** Prints with `let` for what repeats. Each binder's body has `let`s of its own. */
export function printShared(terms: Terms, root: Term, budget: Budget, spellOut: typeof piecesOf = piecesOf): string {
  let nameCount = 0;
  const withLets = (body: Term): Piece[] => {
    const names = new Map<Term, string>();
    const spell = (top: Term): Piece[] => {
      const pieces: Piece[] = [];
      const pending: Piece[] = [top];
      for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
        budget.spend(1);
        if (typeof piece === "string" || names.has(piece)) {
          pieces.push(typeof piece === "string" ? piece : (names.get(piece) as string));
        } else if (terms.arity(piece) === 0) pieces.push(standardLeaf(terms, piece));
        else {
          for (const part of spellOut(terms, piece).reverse()) {
            (isBinder(terms.op(piece)) ? scoped : pending).push(part);
          }
        }
        while (scoped.length > 0) pieces.push(scoped.pop() as Piece);
      }
      return pieces;
    };
    const scoped: Piece[] = [];
    const lets = repeatedParts(terms, [body], outsideBinders(terms)).flatMap((part) => {
      const name = `shared!${++nameCount}`;
      const binding = [`(let ((${name} `, ...spell(part), ")) "];
      names.set(part, name);
      return binding;
    });
    return [...lets, ...spell(body), ")".repeat(names.size)];
  };
  return printWith(root, withLets);
}

/**
 * Prints terms for a script, where each repeated part is a function of the bound variables in it.
 * A `:named` would not do: SMT-LIB allows it only on a closed term.
 */
export class SharedFunctions {
  private readonly repeated: Set<Term>;
  private readonly bound: Set<Term>;
  private readonly calls = new Map<Term, string>();
  private readonly seen = new Map<Term, boolean>();

  constructor(
    private readonly terms: Terms,
    roots: readonly Term[],
    private readonly freshName: () => string,
  ) {
    const isValue = (part: Term): boolean =>
      terms.sorts.domain(terms.sort(part)).length === 0 && !terms.has(part, Has.Guess);
    this.repeated = new Set(repeatedParts(terms, roots).filter(isValue));
    const parts = subterms(terms, roots, (term) => terms.has(term, Has.Binder));
    this.bound = new Set(parts.flatMap((part) => (isBinder(terms.op(part)) ? terms.variables(part) : [])));
  }

  /** The definitions that a command still needs, and then the command. */
  commands(pieces: readonly Piece[]): string[] {
    const lines: string[] = [];
    const define = (part: Term): boolean => {
      if (this.repeated.has(part)) lines.push(this.define(part));
      return true;
    };
    for (const piece of pieces) if (typeof piece !== "string") fold(this.terms, piece, this.seen, define);
    return [...lines, pieces.map((piece) => (typeof piece === "string" ? piece : this.print(piece))).join("")];
  }

  private define(part: Term): string {
    const { terms, bound } = this;
    const parameters = bound.size === 0 ? [] : [...freeSymbols(terms, part)].filter((symbol) => bound.has(symbol));
    const name = this.freshName();
    const sorted = parameters.map((parameter) => sortedVariable(terms, parameter)).join(" ");
    const line = `(define-fun ${name} (${sorted}) ${terms.sorts.written(terms.sort(part))} ${this.print(part)})`;
    this.calls.set(
      part,
      sorted ? `(${name} ${parameters.map((parameter) => leafText(terms, parameter)).join(" ")})` : name,
    );
    return line;
  }

  private print(root: Term): string {
    const { terms, calls } = this;
    return printWith(root, (term) =>
      terms.arity(term) === 0
        ? [standardLeaf(terms, term)]
        : calls.has(term)
          ? [calls.get(term) as string]
          : piecesOf(terms, term),
    );
  }
}
