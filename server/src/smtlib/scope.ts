import type { Name } from "../syntax/names";
import type { Sort } from "../terms/sorts";
import type { Terms } from "../terms/store";
import type { Term } from "../terms/term";
import type { Logic } from "./logic";

export const enum Meaning {
  /** A symbol that stands for itself. */
  Declared,
  /** A `:named` term. */
  Shared,
  /** A function that is unfolded as it is read. */
  Defined,
  /** A sort; `value` has placeholders for its parameters. */
  Sort,
  /** Introduced by a command that could not be read. */
  Broken,
}

/** Its symbols have placeholders for the datatype's parameters. */
export interface Constructor {
  symbol: Term;
  selectors: Term[];
}

/** What few declarations have, kept apart so that the many stay small. */
export interface Particulars {
  /** The previous declaration of this name that is still in force. */
  overloaded?: Declaration;
  /** For a `:named` term of a script, the constant that is defined as it. No binder captures that. */
  constant?: Term;
  constructors?: Constructor[];
}

export interface Declaration {
  name: Name;
  meaning: Meaning;
  value: Term | Sort;
  arity: number;
  /** Where the name is written, counted as `Tokens.offset` counts. */
  offset: number;
  particulars: Particulars | undefined;
}

/** Where a `:named` term stands. */
export interface Surroundings {
  /** A variable of the term that is bound outside it. */
  looseVariable(term: Term): Term | undefined;
  /** An operator around it that is not known, and so might bind variables. */
  unknownOperator(): Term | undefined;
}

/** What names mean at the place being read. A script is one kind of scope; text that refers to a script brings its own. */
export interface Scope {
  readonly terms: Terms;
  readonly logic: Logic;
  /** A variable that is bound outside the term being read; zero if there is none. */
  variable(name: Name): Term;
  /** Whether such a variable is free in the term. */
  captures(term: Term): boolean;
  symbol(name: Name): Declaration | undefined;
  /** The term that the name stands for as text would, where that is known at once; otherwise zero. */
  sharedTerm(name: Name): Term;
  sort(name: Name): Declaration | undefined;
  /** A symbol that needs no declaration here and comes before those of the theories; zero if there is none. */
  implicit(name: Name): Term;
  /** What to make of a name that nothing declares and no known theory has; zero to refuse it. */
  undeclared(name: Name, isApplied: boolean, offset: number): Term;
  undeclaredSort(name: Name, args: readonly Sort[], offset: number): Sort;
  /** The term for a `:named` term's name, under a binder of one of that term's symbols. */
  shielded(named: Declaration): Term;
  /** What a `choice` term stands for, if not for itself. */
  reinterpret?(choice: Term): Term;
  declare(
    name: Name,
    offset: number,
    meaning: Meaning,
    value: Term | Sort,
    arity?: number,
    particulars?: Particulars,
  ): void;
  nameTerm(name: Name, offset: number, term: Term, surroundings: Surroundings): void;
}

/** A declaration and those that it overloads, the latest first. */
export function overloadsOf(declaration: Declaration | undefined): Declaration[] {
  const all: Declaration[] = [];
  for (let next = declaration; next; next = next.particulars?.overloaded) all.push(next);
  return all;
}
