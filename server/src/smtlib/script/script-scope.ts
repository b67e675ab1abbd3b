import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import { say } from "../../terms/message";
import { OPERATOR_BY_NAME } from "../../terms/operators";
import { Involves, type Sort, SortKind, UNCONSTRAINED } from "../../terms/sorts";
import { FALSE, Has, type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { ALL } from "../logic";
import { attempted, brokenDependency, ReadError } from "../read-error";
import { type Declaration, Meaning, overloadsOf, type Particulars, type Scope, type Surroundings } from "../scope";
import { mayOverlap } from "../sorting/instances";
import { operation } from "../sorting/sort-check";
import { reservesSort } from "../theories/sorts";
import { listedOperator, standardTheoryOf } from "../theories/theories";
import type { FunctionDefinitions } from "./definitions";
import { misplacedCommand } from "./enclosed";
import type { AssertionStack } from "./lifetimes";
import type { ScriptDeclaration, Signature } from "./signature";

/** Slices of format 1 share terms as text under these names, and leave this sort undeclared. */
const SLICE_NAME = /^shared_\d+$/;
const SLICE_SORT = "?";

/** SMT-LIB's scoping, at the place of a script that is being read. */
export class ScriptScope implements Scope {
  logic = ALL;
  /** Whether some text was given the meaning that it has in a slice of format 1, which is not SMT-LIB's. */
  readsAsOldSlice = false;

  constructor(
    readonly terms: Terms,
    private readonly signature: Signature,
    private readonly definitions: FunctionDefinitions,
    private readonly stack: AssertionStack,
  ) {}

  variable(): Term {
    return 0;
  }

  implicit(): Term {
    return 0;
  }

  sharedTerm(): Term {
    return 0;
  }

  symbol(name: Name): Declaration | undefined {
    return this.signature.symbols.at(name, this.stack.query);
  }

  sort(name: Name): Declaration | undefined {
    return this.signature.sorts.at(name, this.stack.query);
  }

  undeclared(name: Name, isApplied: boolean, offset: number): Term {
    const error = isApplied && misplacedCommand(this.terms.names.text(name), offset);
    if (error) throw error;
    this.signature.undeclared.add(name);
    return this.terms.unknown(name);
  }

  undeclaredSort(name: Name, args: readonly Sort[]): Sort {
    const text = this.terms.names.text(name);
    if (text === SLICE_SORT && args.length === 0) return this.asInOldSlice(UNCONSTRAINED);
    this.signature.undeclared.add(name);
    return this.terms.sorts.make(SortKind.Unknown, text, args);
  }

  captures(): boolean {
    return false;
  }

  shielded({ name, value, particulars }: Declaration): Term {
    return SLICE_NAME.test(this.terms.names.text(name)) ? this.asInOldSlice(value) : (particulars?.constant as Term);
  }

  declare(
    name: Name,
    offset: number,
    meaning: Meaning,
    value: Term | Sort,
    arity: number = 0,
    particulars?: Particulars,
  ): void {
    if (meaning === Meaning.Sort) this.refuseSecondSort(name, offset);
    else this.refuseSecondSymbol(name, offset, meaning === Meaning.Declared ? value : undefined);
    this.add(meaning === Meaning.Sort, { name, meaning, value, arity, offset, particulars });
  }

  /** A name is a defined constant. Where no binder could capture its term, that term is read in its place. */
  nameTerm(name: Name, offset: number, term: Term, surroundings: Surroundings): void {
    const { terms } = this;
    if (surroundings.unknownOperator() !== undefined || terms.has(term, Has.Guess)) {
      return this.declare(name, offset, Meaning.Shared, terms.unknown(name));
    }
    const loose = surroundings.looseVariable(term);
    if (loose !== undefined) {
      const text = terms.names.written(name);
      if (SLICE_NAME.test(text)) return this.declare(name, offset, Meaning.Shared, this.asInOldSlice(term));
      throw new ReadError(
        "syntax",
        say`\`${text}\` names a term with the bound variable ${loose}, but only a closed term may be named.`,
        offset,
      );
    }
    const constant = terms.symbol(name, terms.sort(term));
    this.declare(name, offset, Meaning.Shared, term, 0, { constant });
    this.definitions.add({
      symbol: constant,
      body: term,
      lifetime: this.stack.forDeclaration(),
      isRecursive: false,
      equations: [],
    });
  }

  /** From here on the name means nothing that a verdict could rest on. */
  spoil(name: Name, offset: number, isSort: boolean): void {
    this.add(isSort, { name, meaning: Meaning.Broken, value: 0, arity: 0, offset, particulars: undefined });
  }

  /** From here on the name is read as an operator that is not known. */
  obscure(name: Name, offset: number): void {
    this.add(false, {
      name,
      meaning: Meaning.Declared,
      value: this.terms.unknown(name),
      arity: 0,
      offset,
      particulars: undefined,
    });
  }

  private add(isSort: boolean, { name, meaning, value, arity, offset, particulars }: Declaration): void {
    const table = isSort ? this.signature.sorts : this.signature.symbols;
    table.add({
      name,
      meaning,
      value,
      arity,
      offset,
      particulars,
      lifetime: this.stack.forDeclaration(),
    } as ScriptDeclaration);
  }

  private asInOldSlice(meaning: number): number {
    this.readsAsOldSlice = true;
    return meaning;
  }

  private refuseSecondSort(name: Name, offset: number): void {
    const text = this.terms.names.written(name);
    if (this.sort(name) || reservesSort(this.logic, text)) {
      throw new ReadError("syntax", say`There is a sort \`${text}\` already.`, offset);
    }
  }

  /** Solvers let declarations share a name if their sorts differ. `symbol` is undefined for a `:named`, which may not. */
  private refuseSecondSymbol(name: Name, offset: number, symbol: Term | undefined): void {
    const { terms } = this;
    const latest = this.symbol(name);
    // First, since no limit bounds the marks that repeated errors leave on a name.
    if (latest?.meaning === Meaning.Broken) throw brokenDependency(terms.names.text(name), offset);
    const earlier = overloadsOf(latest);
    if (earlier.length >= Limits.overloads) {
      throw new ReadError("limit", say`A name may have ${String(Limits.overloads)} declarations at most.`, offset);
    }
    const clashes = ({ meaning, value }: Declaration): boolean =>
      symbol === undefined ||
      meaning !== Meaning.Declared ||
      value === TRUE ||
      value === FALSE ||
      terms.sort(value) === terms.sort(symbol) ||
      (terms.op(value) === terms.op(symbol) && mayOverlap(terms.sorts, terms.sort(value), terms.sort(symbol)));
    if (earlier.some(clashes) || (symbol !== undefined && this.isOfLogic(terms.names.text(name), terms.sort(symbol)))) {
      throw new ReadError("syntax", say`\`${terms.names.written(name)}\` is declared or defined already.`, offset);
    }
  }

  /** Whether the logic has an operator of this name for the same arguments. */
  private isOfLogic(name: string, sort: Sort): boolean {
    const { terms, logic } = this;
    const op = OPERATOR_BY_NAME.get(name);
    const theory = op === undefined ? standardTheoryOf(name) : undefined;
    if (op === undefined ? !theory || !logic.has(theory) : !logic.hasOperator(op)) return false;
    if (terms.sorts.involves(sort, Involves.Parameter)) return true;
    const args = terms.sorts.domain(sort);
    if (op === undefined) {
      return listedOperator(terms, name, { args, result: undefined, allowsPartial: false }) !== undefined;
    }
    return (
      typeof attempted(() =>
        operation(
          terms,
          op,
          args.map((arg) => terms.internal("any", arg)),
          0,
        ),
      ) === "number"
    );
  }
}
