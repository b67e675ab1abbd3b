import { IntTable } from "../../syntax/arrays";
import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import { beginsLine, startsCommand } from "../../syntax/recovery";
import { CLOSE, COLON, Token } from "../../syntax/scanner";
import { beginsCommand, beginsScriptCommand, beginsSpecialForm, isReserved, Word } from "../../syntax/words";
import { OutOfBudget } from "../../terms/budget";
import { say } from "../../terms/message";
import { Op, operatorName } from "../../terms/operators";
import { type Sort, UNKNOWN } from "../../terms/sorts";
import { Has, type Terms } from "../../terms/store";
import { betaReduce } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { ReadError } from "../read-error";
import type { Scope, Surroundings } from "../scope";
import { checkArity, checkSorts } from "../sorting/sort-check";
import { wrongSort } from "../sorting/sort-errors";
import { SortReader } from "../sorting/sort-reader";
import type { Tokens } from "../tokens";
import { type Identifier, plainIdentifier, readIdentifier } from "./identifier";
import { type Locals, refuseRepeats } from "./locals";
import { readMatch } from "./match";
import { Resolver } from "./resolver";

/** What an open parenthesis is waiting for. */
const enum Awaits {
  Operands,
  /** Those of an identifier whose meaning depends on their sorts. */
  Deciding,
  /** Those of `@`, which need not be all. */
  SomeOperands,
  MacroOperands,
  Annotated,
  LetValue,
  Body,
}

const enum Slot {
  Awaits,
  Op,
  /** Where its values start on the stack. */
  Base,
  Offset,
  Count,
}

/** Reads terms straight into the store, on stacks of its own, so that depth costs no call stack. */
export class TermReader implements Surroundings {
  readonly resolver: Resolver;
  readonly locals: Locals;
  readonly sorts: SortReader;
  /** Off while sorts are being inferred. */
  checksSorts = true;
  readonly terms: Terms;
  /** How many `match` terms and patterns are being read; they alone recurse. */
  private nesting = 0;
  private readonly undecided: Identifier[] = [];
  private readonly values: Term[] = [];
  private size = 0;
  private readonly lists: number[] = [];
  private top = -Slot.Count;
  private readonly wellSorted = new IntTable();

  constructor(
    readonly tokens: Tokens,
    readonly scope: Scope,
  ) {
    this.terms = scope.terms;
    this.resolver = new Resolver(tokens, scope);
    this.locals = this.resolver.locals;
    this.sorts = new SortReader(tokens, scope);
  }

  /** Drops what an error left half read. */
  reset(): void {
    this.size = this.nesting = this.undecided.length = 0;
    this.top = -Slot.Count;
    this.locals.unbind();
    this.sorts.parameters.clear();
  }

  read(): Term {
    try {
      return this.readTerm();
    } catch (thrown) {
      if (thrown instanceof OutOfBudget) {
        throw this.tokens.error("limit", say`Unfolding this definition takes more work than is allowed.`);
      }
      const isOurs =
        thrown instanceof ReadError && !thrown.isUnsure && thrown.code !== "unexpected-end" && thrown.code !== "limit";
      const operator = isOurs ? this.unknownOperator() : undefined;
      if (operator === undefined) throw thrown;
      const message = say`${operator} is not known here, and what it is applied to cannot be read as terms.`;
      throw new ReadError("unknown-operator", message, (thrown as ReadError).offset);
    }
  }

  looseVariable(term: Term): Term | undefined {
    return this.locals.freeIn(term);
  }

  unknownOperator(): Term | undefined {
    const { terms, lists, values } = this;
    for (let list = terms.hasGuesses ? this.top : -1; list >= 0; list -= Slot.Count) {
      const base = lists[list + Slot.Base];
      const hasHead = lists[list] === Awaits.Operands && lists[list + Slot.Op] === Op.Apply && base < this.size;
      if (hasHead && terms.op(values[base]) === Op.Foreign && terms.sort(values[base]) === UNKNOWN) return values[base];
    }
    return undefined;
  }

  private readTerm(): Term {
    const { tokens, resolver, lists } = this;
    const outer = this.top;
    for (;;) {
      const token = tokens.next();
      let term: Term;
      if (token === Token.Symbol) term = resolver.constant(tokens.name);
      else if (token === Token.Open) term = this.openList();
      else if (token === Token.Close && this.top > outer && lists[this.top] <= Awaits.MacroOperands) {
        term = this.closeApplication();
      } else if (token === Token.Number) term = resolver.number(tokens.name);
      else if (token === Token.String) term = resolver.literals.string(tokens.name);
      else throw tokens.unexpected(token, this.top > outer ? "a term or `)`" : "a term");
      while (term !== 0) {
        if (this.top === outer) return term;
        if (lists[this.top] <= Awaits.MacroOperands) {
          this.values[this.size++] = term;
          break;
        }
        term = this.deliver(term);
      }
    }
  }

  readOfSort(sort: Sort, role: string): Term {
    const { tokens } = this;
    tokens.peek();
    const offset = tokens.end - tokens.origin;
    return this.ofSort(this.read(), sort, role, offset);
  }

  /** Reads the rest of a list into `into`, and returns how many terms it had. Most of them are single words. */
  readAll(into: Term[], sort?: Sort, role: string = "A term"): number {
    const { tokens, resolver } = this;
    let size = 0;
    for (let token = tokens.next(); token !== Token.Close; token = tokens.next()) {
      const { offset } = tokens;
      if (token !== Token.Symbol) tokens.end = tokens.start;
      const term = token === Token.Symbol ? resolver.constant(tokens.name) : this.read();
      into[size++] = sort === undefined ? term : this.ofSort(term, sort, role, offset);
    }
    return size;
  }

  private ofSort(term: Term, sort: Sort, role: string, offset: number): Term {
    const { terms } = this;
    if (terms.sort(term) === sort || !this.checksSorts || terms.sorts.mayFit(terms.sort(term), sort)) return term;
    throw wrongSort(terms, term, sort, say`${role}`, offset);
  }

  /** Reads `((x S) …)` and binds the variables; the caller unbinds them. */
  readSortedVariables(): Term[] {
    const { tokens } = this;
    const variables: Term[] = [];
    tokens.open("a list of sorted variables");
    while (!tokens.closes()) {
      tokens.open("a sorted variable such as `(x Int)`");
      variables.push(this.terms.symbol(this.readVariableName(), this.sorts.read()));
      tokens.close();
    }
    for (const variable of variables) this.locals.bind(variable);
    return variables;
  }

  private readVariableName(): Name {
    const { tokens } = this;
    const name = tokens.newSymbol("a variable");
    if (!tokens.isExact || (name !== Word.true && name !== Word.false)) return name;
    throw tokens.error("syntax", say`\`${tokens.text()}\` cannot be the name of a variable.`);
  }

  /** Returns a term if the list is complete already, and otherwise zero. */
  private openList(): Term {
    const { tokens, resolver, terms } = this;
    const { start, offset } = tokens;
    if (tokens.opens()) return this.openCompoundHead(offset);
    const name = tokens.symbol("a function or operator");
    if (name <= Word.apply && !tokens.isQuoted) {
      if (name === Word.annotate) return this.push(Awaits.Annotated, Op.None, offset);
      if (beginsSpecialForm(name) && this.isKeyword(name)) return this.openSpecialForm(name, offset);
      if (beginsCommand(name)) this.refuseCommand(name, start);
      if (name === Word.apply && resolver.known(name) === 0) return this.push(Awaits.SomeOperands, Op.Apply, offset);
    }
    const op = resolver.operator(name);
    // cvc5 prints indices as plain arguments too, as in `(extract 7 0 x)`.
    if (op !== Op.None && !resolver.isFunction(name)) return this.push(Awaits.Operands, op, offset);
    const head = op === Op.None ? resolver.settled(name, true) : 0;
    if (head === 0) return this.openUndecided(plainIdentifier(name, offset));
    const isMacro = terms.op(head) === Op.Lambda && resolver.isMacro(name);
    return this.openApplication(isMacro ? Awaits.MacroOperands : Awaits.Operands, head, offset);
  }

  private openApplication(awaits: Awaits, head: Term, offset: number): Term {
    this.push(awaits, Op.Apply, offset);
    this.values[this.size++] = head;
    return 0;
  }

  private openUndecided(identifier: Identifier): Term {
    this.undecided.push(identifier);
    return this.push(Awaits.Deciding, Op.None, identifier.offset);
  }

  /** Not every version reserves `match`, `choice` and `lambda`. Where one is a function, what follows tells them apart. */
  private isKeyword(name: Name): boolean {
    const { tokens } = this;
    if (isReserved(name) || !this.resolver.isFunction(name)) return true;
    const { start, end } = tokens;
    if (name === Word.match) tokens.skip();
    const opensLists = tokens.opens() && tokens.opens() && !beginsSpecialForm(tokens.nextWord());
    tokens.start = start;
    tokens.end = end;
    return opensLists;
  }

  private refuseCommand(name: Name, start: number): void {
    const { tokens } = this;
    const { start: nameStart, end } = tokens;
    tokens.start = start;
    tokens.end = start + 1;
    const isFunction = this.resolver.isFunction(name);
    if (
      tokens.isExact
        ? beginsScriptCommand(name) && !isFunction
        : startsCommand(tokens, beginsLine(tokens, start) && !isFunction)
    ) {
      throw tokens.unexpected(Token.Open, "`)`");
    }
    tokens.start = nameStart;
    tokens.end = end;
  }

  /** After `((`: an indexed or qualified function, or any term of a function sort. */
  private openCompoundHead(offset: number): Term {
    const { tokens } = this;
    const headStart = tokens.start;
    const keyword = tokens.nextWord();
    if (keyword !== Word.indexed && keyword !== Word.as) {
      tokens.end = headStart;
      return this.push(Awaits.Operands, Op.Apply, offset);
    }
    const identifier = readIdentifier(tokens, this.sorts, keyword, offset);
    const unknown = this.resolver.unknownHead(identifier);
    return unknown === 0 ? this.openUndecided(identifier) : this.openApplication(Awaits.Operands, unknown, offset);
  }

  private nested<T>(read: () => T): T {
    if (++this.nesting > Limits.sortDepth) {
      throw this.tokens.error("limit", say`match and patterns may be nested ${String(Limits.sortDepth)} deep at most.`);
    }
    const result = read();
    this.nesting--;
    return result;
  }

  private openSpecialForm(keyword: Name, offset: number): Term {
    if (keyword === Word.indexed || keyword === Word.as) {
      return this.resolver.apply(readIdentifier(this.tokens, this.sorts, keyword, offset), []);
    }
    if (keyword === Word.match) return this.nested(() => readMatch(this, offset));
    if (keyword === Word.let) {
      this.tokens.open("a list of bindings");
      this.push(Awaits.LetValue, Op.Let, offset);
      return this.openLetBinding();
    }
    const op: Op = Op.Forall + keyword - Word.forall;
    const variables = this.readSortedVariables();
    if (variables.length === 0 || (op === Op.Choice && variables.length > 1)) {
      throw this.tokens.error(
        "syntax",
        say`${operatorName(op)} binds ${op === Op.Choice ? "exactly" : "at least"} one variable.`,
        offset,
      );
    }
    this.push(Awaits.Body, op, offset);
    for (const variable of variables) this.values[this.size++] = variable;
    return 0;
  }

  /** Until the bindings end, the stack holds pairs of a name and a value. */
  private openLetBinding(): Term {
    this.tokens.open("a binding such as `(x 1)`");
    this.values[this.size++] = this.readVariableName();
    return 0;
  }

  /** Gives a finished term to a list that waits for just one. Returns the list's term if that completes it. */
  private deliver(term: Term): Term {
    const { tokens, terms, values, lists, top } = this;
    if (lists[top] === Awaits.Annotated) {
      this.top -= Slot.Count;
      this.readAttributes(term);
      return term;
    }
    tokens.close();
    values[this.size++] = term;
    const base = lists[top + Slot.Base];
    if (lists[top] === Awaits.Body) {
      const count = this.size - base - 1;
      this.locals.unbind(lists[top + Slot.Op] === Op.Let ? count / 2 : count);
      return this.build(false);
    }
    if (!tokens.closes()) return this.openLetBinding();
    const pairs = values.slice(base, this.size);
    const count = pairs.length / 2;
    for (let at = 0; at < count; at++) {
      values[base + count + at] = pairs[2 * at + 1];
      values[base + at] = terms.symbol(pairs[2 * at], terms.sort(pairs[2 * at + 1]));
      this.locals.bind(values[base + at]);
    }
    if (tokens.isExact && count > 1) refuseRepeats(terms, values.slice(base, base + count), lists[top + Slot.Offset]);
    lists[top] = Awaits.Body;
    return 0;
  }

  private readAttributes(term: Term): void {
    const { tokens } = this;
    do {
      tokens.expect(Token.Keyword, "an attribute such as `:named`, or `)`");
      if (tokens.name === Word.namedKey) {
        const name = tokens.isExact ? tokens.newSymbol("a name") : tokens.id("a name");
        this.scope.nameTerm(name, tokens.offset, term, this);
      } else if (tokens.peek() !== COLON && tokens.peek() !== CLOSE) {
        this.skipAttributeValue();
      }
    } while (!tokens.closes());
  }

  /** A pattern has no meaning, but may name terms that are used later. */
  private skipAttributeValue(): void {
    const { tokens } = this;
    if (tokens.names.text(tokens.name) !== ":pattern" || !tokens.opens()) {
      tokens.skip();
      if (tokens.skippedNames.length === 0) return;
      throw tokens.error("unknown-operator", say`This attribute is not known here, and it names a term.`);
    }
    this.nested(() => {
      while (!tokens.closes()) this.read();
    });
  }

  private closeApplication(): Term {
    const { terms, lists, top } = this;
    const awaits: Awaits = lists[top];
    const op: Op = lists[top + Slot.Op];
    const base = lists[top + Slot.Base];
    const offset = lists[top + Slot.Offset];
    if (op > Op.Apply) {
      checkArity(op, this.size - base, offset);
      return this.build(false);
    }
    if (this.size - base < (op === Op.Apply ? 2 : 1)) {
      throw this.tokens.error(
        "syntax",
        say`An application needs an argument; a constant takes no parentheses.`,
        offset,
      );
    }
    if (awaits === Awaits.Deciding) {
      const term = this.resolver.apply(this.undecided.pop() as Identifier, this.values.slice(base, this.size));
      return this.pop(term);
    }
    const term = this.build(awaits === Awaits.SomeOperands || this.scope.logic.isHigherOrder);
    // Unfolding could drop the guess that let an ill-sorted argument through.
    const isUnfolded = awaits === Awaits.MacroOperands && !(this.checksSorts && terms.has(term, Has.Guess));
    return isUnfolded ? betaReduce(terms, term) : term;
  }

  private build(allowsPartial: boolean): Term {
    const { lists, top } = this;
    const term = this.terms.make(lists[top + Slot.Op], this.values, lists[top + Slot.Base], this.size);
    if (this.wellSorted.get(term) === 0 && this.checksSorts) {
      checkSorts(this.terms, term, lists[top + Slot.Offset], allowsPartial);
      if (!allowsPartial) this.wellSorted.set(term, 1);
    }
    return this.pop(lists[top + Slot.Op] === Op.Choice ? (this.scope.reinterpret?.(term) ?? term) : term);
  }

  private pop(term: Term): Term {
    this.size = this.lists[this.top + Slot.Base];
    this.top -= Slot.Count;
    return term;
  }

  private push(awaits: Awaits, op: Op, offset: number): Term {
    const { lists } = this;
    const top = (this.top += Slot.Count);
    if (top >= Limits.termDepth * Slot.Count) {
      throw this.tokens.error("limit", say`Terms may be nested ${String(Limits.termDepth)} deep at most.`);
    }
    lists[top + Slot.Awaits] = awaits;
    lists[top + Slot.Op] = op;
    lists[top + Slot.Base] = this.size;
    lists[top + Slot.Offset] = offset;
    return 0;
  }
}
