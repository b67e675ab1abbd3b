import { type Declaration, Meaning, type Particulars } from "../../smtlib/scope";
import type { Declarations } from "../../smtlib/script/signature";
import { countWhile, IntTable, ObjectTable } from "../../syntax/arrays";
import type { Name, Names } from "../../syntax/names";
import type { Span } from "../../syntax/source";
import { Word } from "../../syntax/words";
import type { Sort } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { type Heading, Kind } from "../heading";
import type { Queries } from "../queries";

/** No place is at or after it. */
const NEVER = NaN;

type Owner = Heading & { frame: { answers: number } };

/** A declaration of the problem, or one that a command of the proof makes. */
export interface Definition extends Declaration {
  /** Undefined for the problem's. A command's `offset` counts from the command's start. */
  owner?: Owner;
  /** The next in the list of the proof's definitions of this name. */
  earlier?: Definition;
  /** The next in the list of names for this term. */
  synonym?: Definition;
}

/** What each name means at each place. A proof may define a name again; the latest one before a place holds. */
export class Definitions {
  private readonly latest = new ObjectTable<Definition>();
  /** From this place on, a name means its latest definition. That spares a look at the command that made it. */
  private plainFrom: number;
  /** For a name whose one definition is packed: its term, and where the command that gave it starts and it stands there. */
  private readonly packedTerms: IntTable;
  private readonly packedPlaces: IntTable;

  constructor(
    private readonly ofProblem: Declarations,
    private readonly entries: readonly Span[],
    private readonly queries: Queries,
    isEditable: boolean,
    room: number = 0,
  ) {
    this.packedTerms = new IntTable(room);
    this.packedPlaces = new IntTable(2 * room);
    this.plainFrom = isEditable || entries.length > 0 || queries.count > 1 ? NEVER : 0;
  }

  /** The term of a packed name; zero for any other. Most words of a long proof are such names. */
  packedTerm(name: Name, position: number): Term {
    return position >= this.plainFrom ? this.packedTerms.get(name) : 0;
  }

  /** Keeps a `:named` term as integers until its definition is asked for, which spares the collector. */
  pack(definition: Definition): void {
    const { name, meaning, value, offset, earlier } = definition;
    if (meaning !== Meaning.Shared || earlier || !(this.plainFrom >= 0) || this.latest.get(name) !== definition) return;
    this.latest.set(name, undefined);
    this.packedTerms.set(name, value);
    this.packedPlaces.set(2 * name + 1, offset);
    this.packedPlaces.set(2 * name, startOf(definition));
  }

  private latestOf(name: Name): Definition | undefined {
    const value = this.packedTerms.get(name);
    if (value !== 0) {
      const start = this.packedPlaces.get(2 * name);
      const owner = { kind: Kind.Step, id: Word.none, index: 0, start, end: start, frame: { answers: 0 } };
      const offset = this.packedPlaces.get(2 * name + 1);
      this.packedTerms.set(name, 0);
      this.latest.set(name, definitionOf(name, Meaning.Shared, value, 0, offset, undefined, owner));
    }
    return this.latest.get(name);
  }

  at(name: Name, position: number, query: number): Definition | undefined {
    let definition = this.latestOf(name);
    if (definition && position >= this.plainFrom) return definition;
    while (definition && startOf(definition) > position) definition = definition.earlier;
    if (!definition || this.isOfEarlierEntry(definition, position)) return this.ofProblem.at(name, query);
    // What was printed for another `check-sat`, such as a model, does not hide the problem's own name.
    const isStale = this.queries.after((definition.owner as Owner).frame.answers) !== query;
    return (isStale && this.ofProblem.at(name, query)) || definition;
  }

  private isOfEarlierEntry(definition: Definition, position: number): boolean {
    const { entries } = this;
    if (entries.length === 0 || position === Infinity) return false;
    return startOf(definition) < entries[countWhile(entries.length, (at) => entries[at].start <= position) - 1].start;
  }

  add(definition: Definition): void {
    const { name } = definition;
    this.plainFrom = Math.max(this.plainFrom, startOf(definition));
    let later: Definition | undefined;
    let earlier = this.latestOf(name);
    for (; earlier && startOf(earlier) > startOf(definition); earlier = earlier.earlier) later = earlier;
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

  /** Visits the proof's own definitions. */
  forEach(visit: (definition: Definition) => void): void {
    for (let name = 0; name < this.latest.size; name++) {
      for (let definition = this.latestOf(name); definition; definition = definition.earlier) visit(definition);
    }
  }

  *allAt({ count }: Names, position: number, query: number): Generator<Definition> {
    for (let name = count - 1; name >= 0; name--) {
      const definition = this.at(name, position, query);
      if (definition) yield definition;
    }
  }
}

function startOf({ owner }: Definition): number {
  return (owner as Heading).start;
}

/** Every field is there from the start, so that all definitions have one shape. */
export function definitionOf(
  name: Name,
  meaning: Meaning,
  value: Term | Sort,
  arity: number,
  offset: number,
  particulars: Particulars | undefined,
  owner: Owner | undefined,
): Definition {
  return { name, meaning, value, arity, offset, particulars, owner, earlier: undefined, synonym: undefined };
}
