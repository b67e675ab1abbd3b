import { IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { say } from "../../terms/message";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import { ReadError } from "../read-error";

/** The variables that are bound inside the term being read. */
export class Locals {
  private readonly byName = new IntTable();
  /** Pairs of a name and what it meant before. */
  private readonly stack: number[] = [];

  private readonly mentioning = new Map<Term, Map<Term, boolean>>();

  constructor(private readonly terms: Terms) {}

  /** Zero if no variable has the name. */
  get(name: Name): Term {
    return this.byName.get(name);
  }

  bind(variable: Term): void {
    this.abbreviate(this.terms.name(variable), variable);
  }

  /** Lets a name stand for a term as text would, until it is unbound. */
  abbreviate(name: Name, term: Term): void {
    this.stack.push(name, this.byName.get(name));
    this.byName.set(name, term);
  }

  unbind(count: number = this.stack.length / 2): void {
    for (let left = count; left > 0; left--) {
      const before = this.stack.pop() as Term;
      this.byName.set(this.stack.pop() as Name, before);
    }
  }

  /** A variable that is free in the term, among those that `mayOccur`. */
  freeIn(term: Term, mayOccur: (name: Name) => boolean = () => true): Term | undefined {
    const { terms, stack } = this;
    for (let at = 0; at < stack.length; at += 2) {
      if (!mayOccur(stack[at])) continue;
      // Each variable is either in force or hidden by a later one.
      const variable = [this.get(stack[at]), stack[at + 1]].find(
        (bound) => bound !== 0 && this.mentions(term, bound) && occursFree(terms, bound, term),
      );
      if (variable !== undefined) return variable;
    }
    return undefined;
  }

  /** Remembered for each part, so that a chain of names that each use the last is walked once. */
  private mentions(root: Term, variable: Term): boolean {
    const { terms, mentioning } = this;
    const known = mentioning.get(variable) ?? new Map<Term, boolean>();
    mentioning.set(variable, known);
    const mayMention = (term: Term): boolean => (terms.symbolBits(term) & terms.symbolBits(variable)) !== 0;
    return fold(terms, root, known, (term, parts) => term === variable || parts.includes(true), mayMention);
  }
}

/** SMT-LIB asks that the variables of a `let`, a pattern or a definition differ. */
export function refuseRepeats(terms: Terms, variables: readonly Term[], offset: number): void {
  const names = new Set<Name>();
  const repeated = variables.find((variable) => names.size === names.add(terms.name(variable)).size);
  if (repeated !== undefined) throw new ReadError("syntax", say`${repeated} is bound twice in one list.`, offset);
}
