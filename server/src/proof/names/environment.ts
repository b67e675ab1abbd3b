import { ALL } from "../../smtlib/logic";
import { brokenDependency, ReadError } from "../../smtlib/read-error";
import { type Declaration, Meaning, overloadsOf, type Particulars, type Scope } from "../../smtlib/scope";
import type { Problem } from "../../smtlib/script/problem";
import { Signature } from "../../smtlib/script/signature";
import { mayBeSolvers } from "../../smtlib/theories/theories";
import { IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import type { Span } from "../../syntax/source";
import { say } from "../../terms/message";
import { isBinder, Op } from "../../terms/operators";
import { type Sort, SortKind } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import { fold } from "../../terms/traverse";
import { freeSymbols } from "../../terms/variables";
import { type Command, Flag, Frame } from "../command";
import type { Uses } from "../edits/uses";
import type { Queries } from "../queries";
import { type Definition, definitionOf, Definitions } from "./definitions";
import { withoutCapture } from "./difference-index";
import type { MissingSorts } from "./missing-sorts";
import { TermNames } from "./term-names";

/** cvc5's shared names, which are never a symbol of the problem. */
const SHARED_NAME = /^@p_\d/;
const PLAIN_WORD = /^[a-z\d]+$/i;

/** What names mean at the place of the proof that is being read. Here a `:named` term is shared as text. */
export class Environment implements Scope {
  readonly symbols: Definitions;
  readonly sorts: Definitions;
  uses: Uses | undefined = undefined;
  /** Set where only reports are wanted: a packed name does not know the command that gave it. */
  packsNames = false;

  /** The command being read. */
  owner: Command | undefined = undefined;
  position = 0;
  frame = new Frame(0, 0);
  query = 0;
  logic = ALL;

  /** What the command being read has defined so far. */
  readonly fresh: Definition[] = [];
  private readonly signature: Signature;
  private readonly firstOwnTerm: Term;
  /** Where the entry being read starts, in a file of certificates; otherwise zero. */
  private entry = 0;
  private inferred = new IntTable();
  /** Built when a term is first printed: a valid proof never needs it. */
  private termNames: TermNames | undefined = undefined;
  private readonly captured = new WeakMap<object, Map<Term, boolean>>();

  constructor(
    readonly terms: Terms,
    readonly problem: Problem | undefined,
    readonly missing: MissingSorts,
    entries: readonly Span[],
    queries: Queries,
    isEditable: boolean,
  ) {
    this.firstOwnTerm = terms.count;
    this.signature = problem?.signature ?? new Signature(terms);
    this.symbols = new Definitions(this.signature.symbols, entries, queries, isEditable, terms.names.room);
    this.sorts = new Definitions(this.signature.sorts, entries, queries, isEditable);
  }

  enter(query: number): void {
    this.query = query;
    this.logic = this.problem?.queries[query].logic ?? ALL;
  }

  /** Each entry has symbols of its own. */
  enterEntry(entry: Span | undefined): void {
    if (!entry || entry.start === this.entry) return;
    this.entry = entry.start;
    this.inferred = new IntTable();
  }

  variable(name: Name): Term {
    return (this.frame.scope && this.frame.named(name)?.variable) ?? 0;
  }

  captures(term: Term): boolean {
    const { frame, terms, captured } = this;
    if (!frame.scope) return false;
    // Remembered for each part, so that a chain of names that each use the last is walked once.
    const known = captured.get(frame.scope) ?? new Map<Term, boolean>();
    captured.set(frame.scope, known);
    const isBound = (symbol: Term): boolean => frame.bindingOf(terms, symbol) !== undefined;
    const isOpen = (part: Term): boolean => !isBinder(terms.op(part));
    const hasBound = (part: Term, parts: boolean[]): boolean =>
      terms.op(part) === Op.Symbol
        ? isBound(part)
        : isOpen(part)
          ? parts.includes(true)
          : [...freeSymbols(terms, part)].some(isBound);
    return fold(terms, term, known, hasBound, isOpen);
  }

  symbol(name: Name): Definition | undefined {
    this.uses?.note(name);
    return this.symbols.at(name, this.position, this.query);
  }

  sharedTerm(name: Name): Term {
    return this.symbols.packedTerm(name, this.position);
  }

  sort(name: Name): Definition | undefined {
    this.uses?.note(name);
    return this.sorts.at(name, this.position, this.query);
  }

  /** With no problem to tell, a plain word such as `exp` is more likely the user's than a theory's. */
  implicit(name: Name): Term {
    if (this.problem) return 0;
    if (this.inferred.get(name) === 0) {
      const text = this.terms.names.text(name);
      if (PLAIN_WORD.test(text) || !mayBeSolvers(text, true)) this.inferred.set(name, this.infer(name));
    }
    return this.inferred.get(name);
  }

  /** Whether a name that nothing declares is a constant where a context maps a variable to it, and not a new variable. */
  isConstant(frame: Frame, name: Name): boolean {
    const text = this.terms.names.text(name);
    if (this.problem) return this.signature.undeclared.has(name) || mayBeSolvers(text, false);
    return (
      (mayBeSolvers(text, false) && !PLAIN_WORD.test(text)) ||
      this.missing.isConstant(this.terms, frame, name, this.entry)
    );
  }

  undeclared(name: Name, isApplied: boolean, offset: number): Term {
    const { terms, frame } = this;
    const text = terms.names.text(name);
    const unlisted = frame.mayOmitVariables && !isApplied ? this.missing.ofUnlisted(terms, frame, name) : undefined;
    if (unlisted !== undefined) return terms.symbol(name, unlisted);
    if (this.signature.undeclared.has(name) || mayBeSolvers(text, isApplied)) return terms.unknown(name);
    const inferred = this.problem ? 0 : this.infer(name);
    if (inferred !== 0) return inferred;
    if (frame.broken) throw brokenDependency(text, offset);
    if (SHARED_NAME.test(text)) {
      throw new ReadError("unknown-symbol", say`\`${text}\` is not defined: no earlier term is \`:named\` so.`, offset);
    }
    this.refuseWhereInDoubt(text, offset);
    return 0;
  }

  undeclaredSort(name: Name, args: readonly Sort[], offset: number): Sort {
    const { sorts, names } = this.terms;
    const text = names.text(name);
    if (!this.problem) return sorts.make(SortKind.Declared, text, args);
    if (this.signature.undeclared.has(name)) return sorts.make(SortKind.Unknown, text, args);
    this.refuseWhereInDoubt(text, offset);
    throw new ReadError("unknown-sort", say`The problem declares no sort \`${text}\`.`, offset);
  }

  reinterpret(choice: Term): Term {
    const { terms, owner } = this;
    // A formula that the problem has too means what it does there.
    const meant = terms.body(choice) < this.firstOwnTerm ? undefined : withoutCapture(terms, choice);
    const variable = terms.arg(choice, 0);
    if (!owner || meant === undefined || this.symbol(terms.name(variable))?.value !== variable) return choice;
    owner.flags |= Flag.Reread;
    return meant;
  }

  shielded({ particulars }: Declaration): Term {
    return particulars?.constant as Term;
  }

  nameTerm(name: Name, offset: number, term: Term): void {
    // cvc5 may name one term a thousand times in one step.
    const known = this.symbols.at(name, this.position, this.query);
    const isRepeat =
      known !== undefined && known.owner === this.owner && known.meaning === Meaning.Shared && known.value === term;
    if (!isRepeat) this.declare(name, offset, Meaning.Shared, term);
  }

  declare(
    name: Name,
    offset: number,
    meaning: Meaning,
    value: Term | Sort,
    arity: number = 0,
    given?: Particulars,
  ): void {
    const particulars = meaning === Meaning.Declared ? this.overloading(name, value) : given;
    const definition = definitionOf(name, meaning, value, arity, offset, particulars, this.owner);
    this.termNames?.add(definition);
    this.tableOf(definition).add(definition);
    this.fresh.push(definition);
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
    while (fresh.length > 0) {
      const definition = fresh.pop() as Definition;
      if (this.packsNames && !this.termNames) this.symbols.pack(definition);
    }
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

  private infer(name: Name): Term {
    const { terms } = this;
    const sort = SHARED_NAME.test(terms.names.text(name)) ? undefined : this.missing.ofSymbol(terms, name, this.entry);
    return sort === undefined ? 0 : terms.symbol(name, sort);
  }

  private refuseWhereInDoubt(name: string, offset: number): void {
    if (!this.problem?.queries[this.query].doubt) return;
    const message = say`\`${name}\` may be declared by a command of the problem that could not be read.`;
    throw new ReadError("broken-dependency", message, offset);
  }

  /** Solvers repeat the problem's declarations. A function joins those of its name; a new constant replaces them. */
  private overloading(name: Name, symbol: Term): Particulars | undefined {
    const { terms } = this;
    const previous = this.symbol(name);
    if (previous?.meaning !== Meaning.Declared) return undefined;
    if (previous.value === symbol) return previous.particulars;
    const isFunction = terms.sorts.kind(terms.sort(symbol)) === SortKind.Function;
    return isFunction || overloadsOf(previous).some(({ value }) => value === symbol)
      ? { overloaded: previous }
      : undefined;
  }

  private remove(definition: Definition): void {
    this.tableOf(definition).remove(definition);
    this.termNames?.remove(definition);
  }

  private tableOf({ meaning }: Definition): Definitions {
    return meaning === Meaning.Sort ? this.sorts : this.symbols;
  }
}
