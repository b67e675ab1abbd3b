import { IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { say } from "../../terms/message";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { ReadError } from "../read-error";

/** The variables that are bound inside the term being read. */
export class Locals {
  private readonly byName = new IntTable();
  /** Pairs of a variable and what its name meant before. */
  private readonly stack: Term[] = [];

  constructor(private readonly terms: Terms) {}

  /** Zero if no variable has the name. */
  get(name: Name): Term {
    return this.byName.get(name);
  }

  bind(variable: Term): void {
    const name = this.terms.name(variable);
    this.stack.push(variable, this.byName.get(name));
    this.byName.set(name, variable);
  }

  unbind(count: number = this.stack.length / 2): void {
    for (let left = count; left > 0; left--) {
      const before = this.stack.pop() as Term;
      this.byName.set(this.terms.name(this.stack.pop() as Term), before);
    }
  }

  /** A variable that is free in the term, among those that `mayOccur`. */
  freeIn(term: Term, mayOccur: (name: Name) => boolean = () => true): Term | undefined {
    const { terms, stack } = this;
    return stack.find(
      (variable, at) => at % 2 === 0 && mayOccur(terms.name(variable)) && occursFree(terms, variable, term),
    );
  }
}

/** SMT-LIB asks that the variables of a `let`, a pattern or a definition differ. */
export function refuseRepeats(terms: Terms, variables: readonly Term[], offset: number): void {
  const names = new Set<Name>();
  const repeated = variables.find((variable) => names.size === names.add(terms.name(variable)).size);
  if (repeated !== undefined) throw new ReadError("syntax", say`${repeated} is bound twice in one list.`, offset);
}
