import { addTo, ObjectTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import { type Declaration, Meaning, type Particulars } from "../scope";
import { ALWAYS, isAlive, lastBefore, type Lifetime } from "./lifetimes";

export interface ScriptDeclaration extends Declaration {
  lifetime: Lifetime;
  particulars: (Particulars & { overloaded?: ScriptDeclaration }) | undefined;
}

/** What a script's names mean to each of its queries. */
export class Declarations {
  private readonly latest = new ObjectTable<ScriptDeclaration>();
  /** For a name that is declared more than once, every declaration in order. */
  private readonly histories = new Map<Name, ScriptDeclaration[]>();

  /** The latest declaration in force. Its `overloaded` leads to the others. */
  at(name: Name, query: number): ScriptDeclaration | undefined {
    let found = this.latest.get(name);
    if (found && found.lifetime.from > query) found = lastBefore(this.histories.get(name) ?? [], query);
    while (found && !isAlive(found.lifetime, query)) found = found.particulars?.overloaded;
    return found;
  }

  hasEver(name: Name): boolean {
    return this.latest.get(name) !== undefined;
  }

  add(declaration: ScriptDeclaration): void {
    const { name, lifetime } = declaration;
    const previous = this.latest.get(name);
    if (previous) {
      const overloaded = this.at(name, lifetime.from);
      if (overloaded) declaration.particulars = { ...declaration.particulars, overloaded };
      if (!this.histories.has(name)) this.histories.set(name, [previous]);
      addTo(this.histories, name, declaration);
    }
    this.latest.set(name, declaration);
  }
}

/** The symbols and sorts of a script. A new one has only `true` and `false`. */
export class Signature {
  readonly symbols = new Declarations();
  readonly sorts = new Declarations();
  /** Names that the script uses without declaring them. A solver may know them. */
  readonly undeclared = new Set<Name>();

  constructor({ names }: Terms) {
    for (const [text, value] of [
      ["true", TRUE],
      ["false", FALSE],
    ] as const) {
      const name = names.of(text);
      this.symbols.add({
        name,
        meaning: Meaning.Declared,
        value,
        arity: 0,
        offset: -1,
        particulars: undefined,
        lifetime: ALWAYS,
      });
    }
  }
}
