import { IntTable } from "../syntax/arrays";
import { Limits } from "../syntax/limits";
import type { Name } from "../syntax/names";
import { beginsLine, startsCommand } from "../syntax/recovery";
import { CLOSE, COLON, Token } from "../syntax/scanner";
import { beginsCommand, beginsSpecialForm, Word } from "../syntax/words";
import { Op, operatorName, OPERATORS } from "../terms/operators";
import { BOOL, type Sort, SortKind } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { betaReduce } from "../terms/substitute";
import { Atoms } from "./atoms";
import { say } from "./fault";
import { IdentifierReader } from "./identifiers";
import { readMatch } from "./match";
import { Meaning } from "./names/definitions";
import type { Environment } from "./names/environment";
import { checkSorts, wrongArity, wrongSort } from "./sort-check";
import { SortReader } from "./sort-reader";
import { stringValue } from "./theories";
import type { Tokens } from "./tokens";

/** What an open parenthesis is waiting for. */
const enum Awaits {
  Operands,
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
export class TermReader {
  readonly atoms: Atoms;
  readonly sorts: SortReader;
  /** Off while sorts are being inferred. */
  checksSorts = true;
  /** How many `match` terms are being read; they alone recurse. */
  nesting = 0;
  readonly terms: Terms;
  private readonly identifiers: IdentifierReader;
  private readonly values: Term[] = [];
  private size = 0;
  private readonly lists: number[] = [];
  private top = -Slot.Count;
  private readonly wellSorted = new IntTable();

  constructor(
    readonly tokens: Tokens,
    readonly environment: Environment,
  ) {
    this.terms = environment.terms;
    this.atoms = new Atoms(tokens, environment);
    this.sorts = new SortReader(tokens, environment);
    this.identifiers = new IdentifierReader(tokens, this.terms, this.atoms, this.sorts);
  }

  /** Drops what a fault left half read. */
  reset(): void {
    this.size = this.nesting = 0;
    this.top = -Slot.Count;
    this.atoms.unbind();
    this.sorts.parameters.clear();
  }

  read(): Term {
    const { tokens, atoms, lists } = this;
    const outer = this.top;
    for (;;) {
      const token = tokens.next();
      let term: Term;
      if (token === Token.Symbol) term = atoms.symbol(tokens.name, false);
      else if (token === Token.Open) term = this.openList();
      else if (token === Token.Close && this.top > outer && lists[this.top] <= Awaits.MacroOperands) {
        term = this.closeApplication();
      } else if (token === Token.Number) term = atoms.literal(tokens.name);
      else if (token === Token.String) term = this.terms.string(stringValue(tokens.names.text(tokens.name)));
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
    const { tokens, terms } = this;
    tokens.peek();
    const offset = tokens.end - tokens.origin;
    const term = this.read();
    if (terms.sort(term) === sort || !this.checksSorts || terms.sorts.fits(terms.sort(term), sort)) return term;
    throw wrongSort(
      terms,
      term,
      sort === BOOL ? "a formula" : `of sort ${terms.sorts.show(sort)}`,
      say`${role}`,
      offset,
    );
  }

  /** Reads `((x S) …)` and binds the variables; the caller unbinds them. */
  readSortedVariables(): Term[] {
    const { tokens } = this;
    const variables: Term[] = [];
    tokens.open("a list of sorted variables");
    while (!tokens.closes()) {
      tokens.open("a sorted variable such as `(x Int)`");
      variables.push(this.terms.symbol(tokens.symbol("a variable"), this.sorts.read()));
      tokens.close();
    }
    for (const variable of variables) this.atoms.bind(variable);
    return variables;
  }

  /** Returns a term if the list is complete already, and otherwise zero. */
  private openList(): Term {
    const { tokens, atoms, terms } = this;
    const { start, offset } = tokens;
    if (tokens.opens()) return this.openCompoundHead(offset);
    const name = tokens.symbol("a function or operator");
    if (beginsSpecialForm(name) && !(name >= Word.match && this.isFunction(name))) {
      return this.openSpecialForm(name, offset);
    }
    if (beginsCommand(name)) this.refuseCommand(name, start);
    const op = atoms.operator(name);
    // cvc5 prints indices as plain arguments too, as in `(extract 7 0 x)`.
    if (op !== Op.None && !this.isFunction(name)) return this.push(Awaits.Operands, op, offset);
    const head = atoms.symbol(name, true);
    this.push(
      terms.op(head) === Op.Lambda && atoms.isMacro(name) ? Awaits.MacroOperands : Awaits.Operands,
      Op.Apply,
      offset,
    );
    this.values[this.size++] = head;
    return 0;
  }

  /** A problem may declare a function with the name of an operator that its logic lacks. */
  private isFunction(name: Name): boolean {
    const known = this.atoms.known(name);
    return known !== 0 && this.terms.sorts.kind(this.terms.sort(known)) === SortKind.Function;
  }

  private refuseCommand(name: Name, start: number): void {
    const { tokens } = this;
    const { start: nameStart, end } = tokens;
    tokens.start = start;
    tokens.end = start + 1;
    if (startsCommand(tokens, beginsLine(tokens, start) && !this.isFunction(name))) {
      throw tokens.unexpected(Token.Open, "`)`");
    }
    tokens.start = nameStart;
    tokens.end = end;
  }

  /** After `((`: an indexed or qualified function, or any term of a function sort. */
  private openCompoundHead(offset: number): Term {
    const { tokens } = this;
    const headStart = tokens.start;
    const keyword = tokens.next() === Token.Symbol ? tokens.name : Word.none;
    if (keyword !== Word.indexed && keyword !== Word.as) {
      tokens.end = headStart;
      return this.push(Awaits.Operands, Op.Apply, offset);
    }
    const { op, args } = this.identifiers.readHead(keyword, offset);
    this.push(Awaits.Operands, op, offset);
    for (const arg of args) this.values[this.size++] = arg;
    return 0;
  }

  private openSpecialForm(keyword: Name, offset: number): Term {
    if (keyword === Word.annotate) return this.push(Awaits.Annotated, Op.None, offset);
    if (keyword === Word.indexed || keyword === Word.as) return this.identifiers.readConstant(keyword, offset);
    if (keyword === Word.match) return readMatch(this);
    if (keyword === Word.let) {
      this.tokens.open("a list of bindings");
      this.push(Awaits.LetValue, Op.Let, offset);
      return this.openLetBinding();
    }
    const op: Op = Op.Forall + keyword - Word.forall;
    const variables = this.readSortedVariables();
    if (variables.length === 0 || (op === Op.Choice && variables.length > 1)) {
      throw this.tokens.fault(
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
    this.values[this.size++] = this.tokens.symbol("a variable");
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
      this.atoms.unbind(lists[top + Slot.Op] === Op.Let ? count / 2 : count);
      return this.build();
    }
    if (!tokens.closes()) return this.openLetBinding();
    const pairs = values.slice(base, this.size);
    const count = pairs.length / 2;
    for (let at = 0; at < count; at++) {
      values[base + count + at] = pairs[2 * at + 1];
      values[base + at] = terms.symbol(pairs[2 * at], terms.sort(pairs[2 * at + 1]));
      this.atoms.bind(values[base + at]);
    }
    lists[top] = Awaits.Body;
    return 0;
  }

  private readAttributes(term: Term): void {
    const { tokens } = this;
    do {
      tokens.expect(Token.Keyword, "an attribute such as `:named`, or `)`");
      if (tokens.name === Word.namedKey) {
        const name = tokens.id("a name");
        this.environment.define(name, tokens.offset, Meaning.Shared, term);
      } else if (tokens.peek() !== COLON && tokens.peek() !== CLOSE) {
        this.skipAttributeValue();
      }
    } while (!tokens.closes());
  }

  /** A pattern has no meaning, but may name terms that are used later. */
  private skipAttributeValue(): void {
    const { tokens } = this;
    const { end } = tokens;
    const isPattern = tokens.names.text(tokens.name) === ":pattern";
    tokens.skip();
    if (!isPattern || this.nesting > 0) return;
    tokens.end = end;
    tokens.open("a list of patterns");
    this.nesting++;
    while (!tokens.closes()) this.read();
    this.nesting--;
  }

  private closeApplication(): Term {
    const { lists, top } = this;
    const op: Op = lists[top + Slot.Op];
    const length = this.size - lists[top + Slot.Base];
    if (op === Op.Apply) {
      if (length < 2) {
        throw this.tokens.fault(
          "syntax",
          say`An application needs an argument; a constant takes no parentheses.`,
          lists[top + Slot.Offset],
        );
      }
      return lists[top] === Awaits.MacroOperands ? betaReduce(this.terms, this.build()) : this.build();
    }
    const { fewest, most, indices } = OPERATORS[op];
    const given = length - indices;
    if (given < fewest || given > most) {
      throw wrongArity(say`\`${operatorName(op)}\``, fewest, most, given, lists[top + Slot.Offset]);
    }
    return this.build();
  }

  private build(): Term {
    const { lists, top } = this;
    const base = lists[top + Slot.Base];
    const term = this.terms.make(lists[top + Slot.Op], this.values, base, this.size);
    if (this.wellSorted.get(term) === 0 && this.checksSorts) {
      checkSorts(this.terms, term, lists[top + Slot.Offset]);
      this.wellSorted.set(term, 1);
    }
    this.size = base;
    this.top -= Slot.Count;
    return term;
  }

  private push(awaits: Awaits, op: Op, offset: number): Term {
    const { lists } = this;
    const top = (this.top += Slot.Count);
    if (top >= Limits.termDepth * Slot.Count) {
      throw this.tokens.fault("limit", say`Terms may be nested ${String(Limits.termDepth)} deep at most.`);
    }
    lists[top + Slot.Awaits] = awaits;
    lists[top + Slot.Op] = op;
    lists[top + Slot.Base] = this.size;
    lists[top + Slot.Offset] = offset;
    return 0;
  }
}
