// Writing each repeated part of some terms once.
import { IntTable, ObjectTable } from "../syntax/arrays";
import { leafText, type Piece, piecesOf, printWith } from "./print";
import type { Terms } from "./store";
import type { Term } from "./term";
import { subterms } from "./traverse";

/** How often each term would be written if every compound term were written once. */
function usesOf(terms: Terms, roots: Iterable<Term>, descend?: (term: Term) => boolean): IntTable {
  const uses = new IntTable();
  const pending: Term[] = [];
  for (const root of roots) {
    for (let term: Term | undefined = root; term !== undefined; term = pending.pop()) {
      uses.set(term, uses.get(term) + 1);
      if (uses.get(term) > 1 || descend?.(term) === false) continue;
      for (let at = 0; at < terms.arity(term); at++) pending.push(terms.arg(term, at));
    }
  }
  return uses;
}

function isSmall(terms: Terms, term: Term): boolean {
  return terms.arity(term) < 4 && terms.args(term).every((arg) => terms.arity(arg) === 0);
}

/** The compound subterms that would be written more than once, each after its own subterms. */
export function repeatedParts(terms: Terms, roots: readonly Term[], descend?: (term: Term) => boolean): Term[] {
  const uses = usesOf(terms, roots, descend);
  return subterms(terms, roots, descend).filter((term) => uses.get(term) > 1 && !isSmall(terms, term));
}

export interface Naming {
  /** The name to give a term where it is first written, if any. */
  give: (term: Term, isRepeated: boolean) => string | undefined;
  /** The name that a term has already. */
  known?: (term: Term) => string | undefined;
}

/** Prints terms one after another, with `:named` for what repeats among them. */
export class NamingPrinter {
  private readonly uses: IntTable;
  /** For each term that has been written, what to write the next time, if that is short. */
  private readonly texts = new ObjectTable<string>();

  constructor(
    private readonly terms: Terms,
    roots: Iterable<Term>,
    private readonly naming: Naming,
  ) {
    this.uses = usesOf(terms, roots, (term) => naming.known?.(term) === undefined);
  }

  print(piece: Piece): string {
    return typeof piece === "string" ? piece : (this.texts.get(piece) ?? printWith(piece, (term) => this.spell(term)));
  }

  private spell(term: Term): Piece[] {
    const { terms, texts, naming } = this;
    const known = texts.get(term) ?? (terms.arity(term) === 0 ? leafText(terms, term) : naming.known?.(term));
    if (known !== undefined) {
      texts.set(term, known);
      return [known];
    }
    const pieces = piecesOf(terms, term);
    const isShort = isSmall(terms, term);
    const name = naming.give(term, this.uses.get(term) > 1 && !isShort);
    if (name !== undefined) {
      texts.set(term, name);
      return ["(! ", ...pieces, ` :named ${name})`];
    }
    if (isShort) texts.set(term, pieces.map((piece) => this.print(piece)).join(""));
    return pieces;
  }
}

/** Joins text and terms, with `:named` for what repeats. */
export function printNamed(terms: Terms, pieces: readonly Piece[], nameFor: (term: Term) => string): string {
  const printer = new NamingPrinter(
    terms,
    pieces.filter((piece) => typeof piece !== "string"),
    { give: (term, isRepeated) => (isRepeated ? nameFor(term) : undefined) },
  );
  return pieces.map((piece) => printer.print(piece)).join("");
}

/** Makes names that the proof and its problem do not use. */
export function freshNames(isTaken: (name: string) => boolean, prefix: string): () => string {
  let last = 0;
  return () => {
    while (isTaken(`${prefix}${++last}`));
    return `${prefix}${last}`;
  };
}
