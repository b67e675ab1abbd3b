import type { Op } from "../../terms/operators";
import { symbolName } from "../../terms/print";
import { BOOL, INT, REAL, type Sort, SortKind, UNCONSTRAINED } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import type { Identifiers } from "./identifiers";
import { applied, atom, infix, type Phrase } from "./phrases";

/** A sort or symbol of the file. */
export interface Entity {
  name: string;
  /** As the problem has it. */
  original: string;
  /** It belongs to a theory that has no model here, such as strings, so nothing is known of it. */
  isForeign: boolean;
}

export interface SortEntity extends Entity {
  /** The name of the proof that it has an element. */
  inhabited: string;
}

export interface SymbolEntity extends Entity {
  sort: Sort;
}

const BUILT_IN = new Map([
  [BOOL, ["Prop", "True"]],
  [INT, ["Z", "0%Z"]],
  [REAL, ["R", "0%R"]],
]);

/** Gives each sort and symbol one identifier, and lists those that have been used. */
export class Vocabulary {
  /** Whether to write the types that Rocq could infer. Each inference takes as long as there are names in scope. */
  spellsTypes = false;
  readonly sorts = new Map<Sort, SortEntity>();
  /** By term, or by a description of an operator that has none. */
  readonly symbols = new Map<Term | string, SymbolEntity>();
  private readonly names = new Map<Term, string>();

  /** @param open The operators whose divisor the problem might let be zero. */
  constructor(
    readonly terms: Terms,
    readonly identifiers: Identifiers,
    readonly open: ReadonlySet<Op>,
  ) {}

  typeOf(sort: Sort): Phrase {
    const { sorts } = this.terms;
    if (this.isFunction(sort)) {
      return infix(
        "->",
        sorts.parameters(sort).map((part) => this.typeOf(part)),
      );
    }
    return atom(BUILT_IN.get(sort)?.[0] ?? this.entityOf(sort).name);
  }

  inhabited(sort: Sort): Phrase {
    const parts = this.terms.sorts.parameters(sort);
    if (!this.isFunction(sort)) {
      return BUILT_IN.has(sort)
        ? applied("inhabits", [atom((BUILT_IN.get(sort) as string[])[1])])
        : atom(this.entityOf(sort).inhabited);
    }
    return parts
      .slice(0, -1)
      .reduceRight(
        (result, part) => applied("inhabited_function", [this.typeOf(part), result]),
        this.inhabited(parts[parts.length - 1]),
      );
  }

  /** A bound variable has the name of the constant that it hides, so Rocq hides the same. */
  nameOf(symbol: Term): string {
    const { terms, names } = this;
    if (!names.has(symbol)) names.set(symbol, this.identifiers.fresh(terms.names.text(terms.name(symbol))));
    return names.get(symbol) as string;
  }

  /** `(x : T)` */
  binding(variable: Term, name: string = this.nameOf(variable)): string {
    return `(${name} : ${this.typeOf(this.terms.sort(variable)).text})`;
  }

  /** Lists a symbol that occurs free. */
  declare(symbol: Term): string {
    const { terms } = this;
    if (!this.symbols.has(symbol)) {
      this.typeOf(terms.sort(symbol));
      this.symbols.set(symbol, {
        name: this.nameOf(symbol),
        original: symbolName(terms, symbol),
        sort: terms.sort(symbol),
        isForeign: false,
      });
    }
    return this.nameOf(symbol);
  }

  /** A function that stands for something other than a declared symbol. */
  other(key: string, original: string, sort: Sort, isForeign: boolean = true): Phrase {
    if (!this.symbols.has(key)) {
      this.typeOf(sort);
      this.symbols.set(key, { name: this.identifiers.fresh(original, isForeign), original, sort, isForeign });
    }
    return atom((this.symbols.get(key) as SymbolEntity).name);
  }

  private isFunction(sort: Sort): boolean {
    return [SortKind.Array, SortKind.Function].includes(this.terms.sorts.kind(sort));
  }

  private entityOf(sort: Sort): SortEntity {
    const { sorts } = this.terms;
    if (!this.sorts.has(sort)) {
      const original = sorts.show(sort);
      const isForeign = sorts.kind(sort) !== SortKind.Declared && sort !== UNCONSTRAINED;
      const name = this.identifiers.fresh(sort === UNCONSTRAINED ? "Any" : original, isForeign);
      this.sorts.set(sort, { name, original, isForeign, inhabited: this.identifiers.fresh(`${name}_inhabited`) });
    }
    return this.sorts.get(sort) as SortEntity;
  }
}
