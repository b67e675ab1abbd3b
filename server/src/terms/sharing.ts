// Writing each repeated part of some terms once.
import { IntTable, ObjectTable } from "../syntax/arrays";
import { leafText, type Piece, piecesOf, printWith } from "./print";
import type { Terms } from "./store";
import type { Term } from "./term";
import { subterms } from "./traverse";

/** A short term is easier to read than its name, but past this many uses the name saves room and reading time. */
const MOST_SHORT_REPEATS = 200;

/** How often each term would be written if every compound term were written once. */
class UseCounts {
  private readonly uses = new IntTable();

  constructor(
    private readonly terms: Terms,
    private readonly descend?: (term: Term) => boolean,
  ) {}

  get(term: Term): number {
    return this.uses.get(term);
  }

  addAll(roots: readonly Term[]): this {
    const { uses } = this;
    for (let at = 0; at < roots.length; at++) {
      const known = uses.get(roots[at]);
      if (known > 0) uses.set(roots[at], known + 1);
      else this.addNew(roots[at]);
    }
    return this;
  }

  private addNew(root: Term): void {
    const { terms, uses } = this;
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      uses.set(term, uses.get(term) + 1);
      if (uses.get(term) > 1 || this.descend?.(term) === false) continue;
      for (let at = 0; at < terms.arity(term); at++) pending.push(terms.arg(term, at));
    }
  }
}

function isSmall(terms: Terms, term: Term): boolean {
  return terms.arity(term) < 4 && terms.args(term).every((arg) => terms.arity(arg) === 0);
}

/** The compound subterms that would be written more than once, each after its own subterms. */
export function repeatedParts(terms: Terms, roots: readonly Term[], descend?: (term: Term) => boolean): Term[] {
  const uses = new UseCounts(terms, descend).addAll(roots);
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
  private readonly uses: UseCounts;
  /** For each term that has been written, what to write the next time, if that is short. */
  private readonly texts = new ObjectTable<string>();

  constructor(
    private readonly terms: Terms,
    private readonly naming: Naming,
  ) {
    this.uses = new UseCounts(terms, (term) => naming.known?.(term) === undefined);
  }

  /** Every term must be announced before the first is printed, as often as it will be. */
  expect(roots: readonly Term[]): void {
    this.uses.addAll(roots);
  }

  print(piece: Piece): string {
    return typeof piece === "string" ? piece : (this.texts.get(piece) ?? this.printAfresh(piece));
  }

  /** Apart from `print`, which would otherwise allocate for this closure on every call. */
  private printAfresh(root: Term): string {
    return printWith(root, (term) => this.spell(term));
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
    const name = naming.give(term, this.uses.get(term) > (isShort ? MOST_SHORT_REPEATS : 1));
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
  const printer = new NamingPrinter(terms, { give: (term, isRepeated) => (isRepeated ? nameFor(term) : undefined) });
  printer.expect(pieces.filter((piece) => typeof piece !== "string"));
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
