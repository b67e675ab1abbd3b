import type { Name } from "../../syntax/names";
import { INT, type Sort } from "../../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../../terms/store";
import { type Command, Frame } from "../command";
import type { Uses } from "../edits/uses";
import { ALWAYS, type Definition, Definitions, type Lifetime, Meaning } from "./definitions";
import { TermNames } from "./term-names";

/** What the reader does with a symbol or sort that nothing declares. */
export const enum Undeclared {
  Refuse,
  /** In a problem: the solver knew it, so it belongs to a theory. */
  Foreign,
  /** Without a problem: it takes its sort from use. */
  Infer,
}

/** What names mean at the place being read. */
export class Environment {
  readonly symbols: Definitions;
  readonly sorts = new Definitions();
  /** Names that the problem uses without declaring them. */
  readonly foreignNames = new Set<Name>();
  numeralSort: Sort = INT;
  undeclared = Undeclared.Refuse;
  uses: Uses | undefined = undefined;

  /** The command being read, or undefined in the problem. */
  owner: Command | undefined = undefined;
  position = 0;
  query = 0;
  frame = new Frame(0);
  /** Gives the lifetime of what the problem defines next. */
  lifetime = (): Lifetime => ALWAYS;

  /** What the command being read has defined so far. */
  readonly fresh: Definition[] = [];
  /** Built when a term is first printed: a valid proof never needs it. */
  private termNames: TermNames | undefined = undefined;

  constructor(readonly terms: Terms) {
    this.symbols = new Definitions(terms.expected);
    this.define(terms.names.of("true"), -1, Meaning.Declared, TRUE);
    this.define(terms.names.of("false"), -1, Meaning.Declared, FALSE);
  }

  symbol(name: Name): Definition | undefined {
    this.uses?.note(name);
    return this.symbols.at(name, this.position, this.query);
  }

  sort(name: Name): Definition | undefined {
    this.uses?.note(name);
    return this.sorts.at(name, this.position, this.query);
  }

  define(name: Name, offset: number, meaning: Meaning, value: Term | Sort, arity: number = 0): void {
    const { owner } = this;
    const lifetime = owner ? ALWAYS : this.lifetime();
    const definition: Definition = {
      name,
      meaning,
      value,
      arity,
      owner,
      offset,
      lifetime,
      earlier: undefined,
      synonym: undefined,
    };
    this.termNames?.add(definition);
    this.tableOf(definition).add(definition);
    if (owner) this.fresh.push(definition);
  }

  /** The proof's name for a term at `position`, if it has one. */
  naming(term: Term, position: number): Definition | undefined {
    this.termNames ??= new TermNames(this.symbols);
    return this.termNames.best(term, (definition) => this.symbols.at(definition.name, position, 0) === definition);
  }

  /** Ends the reading of a command. Only one that an edit may take back needs to remember its definitions. */
  finish(command: Command): void {
    const { fresh } = this;
    if (fresh.length > 0 && this.uses) command.extra().definitions = fresh.slice();
    while (fresh.length > 0) fresh.pop();
  }

  /** Takes back what the command being read has defined, but for the first `kept`. */
  retractFresh(kept: number = 0): void {
    for (const definition of this.fresh.splice(kept)) this.remove(definition);
  }

  /** Takes back what a command defined. */
  retract(command: Command): readonly Definition[] {
    const definitions = command.extras?.definitions ?? [];
    for (const definition of definitions) this.remove(definition);
    if (command.extras) command.extras.definitions = undefined;
    return definitions;
  }

  private remove(definition: Definition): void {
    this.tableOf(definition).remove(definition);
    this.termNames?.remove(definition);
  }

  private tableOf({ meaning }: Definition): Definitions {
    return meaning === Meaning.Sort ? this.sorts : this.symbols;
  }
}
