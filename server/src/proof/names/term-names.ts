import { Meaning } from "../../smtlib/scope";
import { ObjectTable } from "../../syntax/arrays";
import type { Term } from "../../terms/store";
import type { Definition, Definitions } from "./definitions";

/** The proof's names for each term, for printing. The answer must not depend on the order of edits. */
export class TermNames {
  private readonly latest = new ObjectTable<Definition>();

  constructor(definitions: Definitions) {
    definitions.forEach((definition) => this.add(definition));
  }

  add(definition: Definition): void {
    if (!namesTerm(definition)) return;
    definition.synonym = this.latest.get(definition.value);
    this.latest.set(definition.value, definition);
  }

  remove(definition: Definition): void {
    if (!namesTerm(definition)) return;
    let later = this.latest.get(definition.value);
    if (later === definition) this.latest.set(definition.value, definition.synonym);
    while (later && later.synonym !== definition) later = later.synonym;
    if (later) later.synonym = definition.synonym;
  }

  /** Of the names in force, a `define-fun` before a `:named`, and otherwise the first in the text. */
  best(term: Term, isInForce: (definition: Definition) => boolean): Definition | undefined {
    const rank = ({ meaning, owner, offset }: Definition): number =>
      (owner?.start ?? 0) + offset - (meaning === Meaning.Defined ? 2 ** 32 : 0);
    let best: Definition | undefined;
    for (let definition = this.latest.get(term); definition; definition = definition.synonym) {
      if ((!best || rank(definition) < rank(best)) && isInForce(definition)) best = definition;
    }
    return best;
  }
}

function namesTerm({ owner, meaning }: Definition): boolean {
  return owner !== undefined && (meaning === Meaning.Shared || meaning === Meaning.Defined);
}
