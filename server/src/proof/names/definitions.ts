import { ObjectTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import type { Sort } from "../../terms/sorts";
import type { Term } from "../../terms/store";
import type { Heading } from "../heading";

export const enum Meaning {
  /** A symbol that stands for itself. */
  Declared,
  /** A `:named` term. */
  Shared,
  /** A `define-fun` of the proof, which is unfolded as it is read. */
  Defined,
  /** A sort; `value` has holes for its parameters. */
  Sort,
  /** Introduced by a command that could not be read. */
  Broken,
}

/** Which of a problem's `check-sat` commands see something, given `push` and `pop`. */
export interface Lifetime {
  from: number;
  until: number;
}

export const ALWAYS: Lifetime = { from: 0, until: Infinity };

export function isAlive({ from, until }: Lifetime, query: number): boolean {
  return from <= query && query < until;
}

export interface Definition {
  name: Name;
  meaning: Meaning;
  value: Term | Sort;
  arity: number;
  /** Undefined for what the problem defines. */
  owner: Heading | undefined;
  /** Where the name is written: counted from the owner's start, or from the problem's. */
  offset: number;
  lifetime: Lifetime;
  /** The next in the list of definitions of this name. */
  earlier: Definition | undefined;
  /** The next in the list of names for this term. */
  synonym: Definition | undefined;
}

/** What each name means at each place. A name may be defined again; the latest one before a place holds. */
export class Definitions {
  private readonly latest: ObjectTable<Definition>;

  constructor(room?: number) {
    this.latest = new ObjectTable(room);
  }

  at(name: Name, position: number, query: number): Definition | undefined {
    let definition = this.latest.get(name);
    while (
      definition &&
      !(definition.owner ? definition.owner.start <= position : isAlive(definition.lifetime, query))
    ) {
      definition = definition.earlier;
    }
    return definition;
  }

  add(definition: Definition): void {
    const { name } = definition;
    const position = definition.owner?.start ?? -1;
    let later: Definition | undefined;
    let earlier = this.latest.get(name);
    for (; earlier?.owner && earlier.owner.start > position; earlier = earlier.earlier) later = earlier;
    definition.earlier = earlier;
    if (later) later.earlier = definition;
    else this.latest.set(name, definition);
  }

  remove(definition: Definition): void {
    let later = this.latest.get(definition.name);
    if (later === definition) this.latest.set(definition.name, definition.earlier);
    while (later && later.earlier !== definition) later = later.earlier;
    if (later) later.earlier = definition.earlier;
  }

  forEach(visit: (definition: Definition) => void): void {
    for (let name = 0; name < this.latest.size; name++) {
      for (let definition = this.latest.get(name); definition; definition = definition.earlier) visit(definition);
    }
  }

  *allAt(position: number, query: number): Generator<Definition> {
    for (let name = this.latest.size - 1; name >= 0; name--) {
      const definition = this.latest.get(name) && this.at(name, position, query);
      if (definition) yield definition;
    }
  }
}
