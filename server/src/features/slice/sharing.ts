// Printing for programs: whole terms, with each repeated part written once.
import { Op } from "../../terms/operators";
import { leafText, type Piece, piecesOf, printWith, standardNumberText } from "../../terms/print";
import { REAL } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { subterms } from "../../terms/traverse";

export function standardLeaf(terms: Terms, leaf: Term): string {
  return terms.op(leaf) === Op.Number
    ? standardNumberText(terms.value(leaf), terms.sort(leaf) === REAL)
    : leafText(terms, leaf);
}

/** The compound subterms that would be written more than once, each after its own subterms. */
export function repeatedParts(terms: Terms, roots: readonly Term[], descend?: (term: Term) => boolean): Term[] {
  const uses = new Map<Term, number>();
  const all = subterms(terms, roots, descend);
  for (const term of [roots, ...all.filter((part) => descend?.(part) ?? true).map((part) => terms.args(part))].flat()) {
    uses.set(term, (uses.get(term) ?? 0) + 1);
  }
  const isSmall = (term: Term): boolean =>
    terms.arity(term) < 4 && terms.args(term).every((arg) => terms.arity(arg) === 0);
  return all.filter((term) => (uses.get(term) as number) > 1 && !isSmall(term));
}

/** Joins text and terms, with `:named` for what repeats. */
export function printNamed(
  terms: Terms,
  pieces: readonly Piece[],
  nameFor: (term: Term) => string,
  leaf: typeof leafText = leafText,
): string {
  const repeated = new Set(
    repeatedParts(
      terms,
      pieces.filter((piece) => typeof piece !== "string"),
    ),
  );
  const names = new Map<Term, string>();
  const spell = (term: Term): Piece[] => {
    if (terms.arity(term) === 0) return [leaf(terms, term)];
    const known = names.get(term);
    if (known !== undefined) return [known];
    if (!repeated.has(term)) return piecesOf(terms, term);
    const name = nameFor(term);
    names.set(term, name);
    return ["(! ", ...piecesOf(terms, term), ` :named ${name})`];
  };
  return pieces.map((piece) => (typeof piece === "string" ? piece : printWith(piece, spell))).join("");
}

/** Makes names that the proof and its problem do not use. */
export function freshNames(isTaken: (name: string) => boolean, prefix: string): () => string {
  let last = 0;
  return () => {
    while (isTaken(`${prefix}${++last}`));
    return `${prefix}${last}`;
  };
}
