import type { Name } from "../syntax/names";
import { extentOfBroken } from "../syntax/recovery";
import { Token } from "../syntax/scanner";
import type { Source, Span } from "../syntax/source";
import { Word } from "../syntax/words";
import { Op } from "../terms/operators";
import { BOOL, REAL } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { expand, substitute } from "../terms/substitute";
import { readBody, readDeclaration, readSignature, type Signature } from "./declarations";
import { type Fault, faultOf } from "./fault";
import { isAlive, type Lifetime, Meaning } from "./names/definitions";
import { type Environment, Undeclared } from "./names/environment";
import { TermReader } from "./term-reader";
import { Tokens } from "./tokens";

export interface Assertion {
  term: Term;
  span: Span;
  lifetime: Lifetime;
  /** The equation of a definition, which a proof may assume too. */
  isDefinition: boolean;
}

const ONLY_REALS = /(RDL|[LN]RAT?)$/;
const IGNORED = /^(set-|get-|echo$|exit$)/;

/** An SMT-LIB script: what it declares goes into the environment, what it asserts stays here. */
export class Problem {
  readonly assertions: Assertion[] = [];
  readonly faults: { fault: Fault; span: Span }[] = [];
  /** The commands that declare sorts, for writing slices. */
  readonly sortDeclarations: Span[] = [];
  logic = "ALL";
  private readonly terms: Terms;
  private readonly reader: TermReader;
  private readonly tokens: Tokens;
  private readonly definitions: { symbol: Term; body: Term; lifetime: Lifetime }[] = [];
  private readonly unfoldings = new Map<number, Map<Term, Term>>();
  /** For each `check-sat`, whether a `get-proof` follows it. */
  private readonly asksForProof: boolean[] = [];
  /** What each `push` still in force has to end when it is popped. */
  private levels: { pushes: number; lifetimes: Lifetime[] }[] = [{ pushes: Infinity, lifetimes: [] }];
  private keepsDeclarations = false;
  private commandStart = 0;

  constructor(
    readonly source: Source,
    private readonly environment: Environment,
  ) {
    this.terms = environment.terms;
    this.tokens = new Tokens(source, this.terms.names);
    this.reader = new TermReader(this.tokens, environment);
    environment.undeclared = Undeclared.Foreign;
    environment.lifetime = () =>
      this.keepsDeclarations ? { from: environment.query, until: Infinity } : this.scoped();
    while (this.tokens.peek() >= 0) this.readOrRecover(this.tokens.end);
    environment.undeclared = Undeclared.Refuse;
  }

  /** Which `check-sat` the proof that follows this many solver answers is about. */
  queryAfter(answers: number): number {
    const last = this.asksForProof.length - 1;
    if (last <= 0) return 0;
    const asked = this.asksForProof.indexOf(true, Math.max(answers - 1, 0));
    return asked >= 0 ? asked : answers === 0 ? last : Math.min(answers - 1, last);
  }

  assertionsOf(query: number): Assertion[] {
    return this.assertions.filter(({ lifetime }) => isAlive(lifetime, query));
  }

  /** The body of each `define-fun`, in the order of the text. */
  definitionsOf(query: number): Map<Term, Term> {
    return new Map(
      this.definitions.filter(({ lifetime }) => isAlive(lifetime, query)).map(({ symbol, body }) => [symbol, body]),
    );
  }

  /** The term with the problem's definitions and every `let` unfolded. */
  unfold(term: Term, query: number): Term {
    let bodies = this.unfoldings.get(query);
    if (!bodies) {
      bodies = new Map();
      for (const [symbol, body] of this.definitionsOf(query)) {
        bodies.set(symbol, expand(this.terms, substitute(this.terms, body, bodies)));
      }
      this.unfoldings.set(query, bodies);
    }
    return expand(this.terms, substitute(this.terms, term, bodies));
  }

  private scoped(): Lifetime {
    const lifetime = { from: this.environment.query, until: Infinity };
    this.levels[this.levels.length - 1].lifetimes.push(lifetime);
    return lifetime;
  }

  private readOrRecover(start: number): void {
    const { tokens, environment } = this;
    const assertionCount = this.assertions.length;
    this.commandStart = start;
    const fault = faultOf(() => this.readCommand());
    if (!fault) return;
    this.assertions.length = assertionCount;
    this.reader.reset();
    const { end, named } = extentOfBroken(tokens, start);
    tokens.end = start;
    const declares =
      tokens.opens() && tokens.next() === Token.Symbol && /^de(clare|fine)-(fun|const)/.test(tokens.text());
    if (declares && tokens.next() === Token.Symbol) named.push(tokens.name);
    for (const name of named) environment.define(name, start, Meaning.Broken, 0);
    this.faults.push({ fault, span: { start, end } });
    tokens.end = end;
  }

  private readCommand(): void {
    const { tokens, reader } = this;
    tokens.open("a command");
    const keyword = tokens.symbol("a command");
    const text = tokens.text();
    if (readDeclaration(reader, keyword)) {
      if (/datatype|-sort/.test(text)) this.sortDeclarations.push({ start: this.commandStart, end: tokens.end });
      return;
    }
    if (keyword === Word.assert) this.readAssertion(this.scoped());
    else if (keyword === Word.checkSat) this.endQuery();
    else if (keyword === Word.defineFun) this.define(readSignature(reader), false);
    else if (text === "define-const") this.define(this.readConstantSignature(), false);
    else if (text === "define-fun-rec") this.define(this.declare(readSignature(reader)), true);
    else if (text === "define-funs-rec") this.defineMutually();
    else if (text === "check-sat-assuming") this.checkAssuming();
    else if (text === "push") this.levels.push({ pushes: this.readCount(), lifetimes: [] });
    else if (text === "pop") this.pop(this.readCount());
    else if (text === "reset" || text === "reset-assertions") this.reset();
    else if (text === "set-logic") this.setLogic(tokens.symbol("a logic"));
    else if (IGNORED.test(text)) return this.skipSetting(text);
    else throw tokens.unexpected(Token.Symbol, "a command of SMT-LIB 2.6");
    tokens.close();
  }

  private skipSetting(keyword: string): void {
    const { tokens } = this;
    if (keyword === "get-proof" && this.asksForProof.length > 0) this.asksForProof[this.asksForProof.length - 1] = true;
    tokens.skip(1);
    if (
      keyword === "set-option" &&
      /:global-declarations\s+true/.test(this.source.slice(this.commandStart, tokens.end))
    ) {
      this.keepsDeclarations = true;
    }
    if (keyword === "exit") tokens.limit = tokens.end;
  }

  private setLogic(name: Name): void {
    this.logic = this.terms.names.text(name);
    if (ONLY_REALS.test(this.logic) && !/S|BV/.test(this.logic)) this.environment.numeralSort = REAL;
  }

  private readAssertion(lifetime: Lifetime): void {
    this.tokens.peek();
    const start = this.tokens.end;
    const term = this.reader.readOfSort(BOOL, "An assertion");
    this.assertions.push({ term, span: { start, end: this.tokens.end }, lifetime, isDefinition: false });
  }

  private checkAssuming(): void {
    const { query } = this.environment;
    this.tokens.open("a list of assumptions");
    while (!this.tokens.closes()) this.readAssertion({ from: query, until: query + 1 });
    this.endQuery();
  }

  private endQuery(): void {
    this.environment.query = this.asksForProof.push(false);
  }

  private readCount(): number {
    return this.tokens.lookAhead() === Token.Number ? this.tokens.numeral() : 1;
  }

  private pop(count: number): void {
    for (let left = count; left > 0 && this.levels.length > 1;) {
      const level = this.levels[this.levels.length - 1];
      this.end(level.lifetimes.splice(0));
      const popped = Math.min(left, level.pushes);
      left -= popped;
      level.pushes -= popped;
      if (level.pushes === 0) this.levels.pop();
    }
  }

  private reset(): void {
    for (const { lifetimes } of this.levels) this.end(lifetimes);
    this.levels = [{ pushes: Infinity, lifetimes: [] }];
  }

  private end(lifetimes: Lifetime[]): void {
    for (const lifetime of lifetimes) lifetime.until = this.environment.query;
  }

  private readConstantSignature(): Signature {
    const name = this.tokens.symbol("a name");
    const { offset } = this.tokens;
    const result = this.reader.sorts.read();
    return { name, offset, symbol: this.terms.symbol(name, result), parameters: [], result };
  }

  private declare(signature: Signature): Signature {
    this.environment.define(signature.name, signature.offset, Meaning.Declared, signature.symbol);
    return signature;
  }

  private defineMutually(): void {
    const { tokens } = this;
    const signatures: Signature[] = [];
    tokens.open("a list of functions");
    while (!tokens.closes()) {
      tokens.open("a function's name, parameters and sort");
      signatures.push(this.declare(readSignature(this.reader)));
      tokens.close();
    }
    tokens.open("a list of bodies");
    for (const signature of signatures) this.define(signature, true);
    tokens.close();
  }

  private define(signature: Signature, isRecursive: boolean): void {
    const { terms } = this;
    const { symbol, parameters } = signature;
    const body = readBody(this.reader, signature);
    const lifetime = this.environment.lifetime();
    if (!isRecursive) {
      this.declare(signature);
      this.definitions.push({ symbol, body, lifetime });
    }
    const equations = [terms.equal(symbol, body)];
    if (parameters.length > 0) {
      equations.push(
        terms.bind(Op.Forall, parameters, terms.equal(terms.make(Op.Apply, [symbol, ...parameters]), terms.body(body))),
      );
    }
    const span = { start: this.commandStart, end: this.tokens.end };
    for (const term of equations) this.assertions.push({ term, span, lifetime, isDefinition: true });
  }
}
