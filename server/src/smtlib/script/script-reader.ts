import { extentOfBroken, extentOfList } from "../../syntax/recovery";
import { CLOSE, COLON, Token } from "../../syntax/scanner";
import type { Source, Span } from "../../syntax/source";
import { beginsScriptCommand } from "../../syntax/words";
import { count, say } from "../../terms/message";
import { BOOL } from "../../terms/sorts";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { DECLARATIONS } from "../declarations/declarations";
import { type FunctionHead, readFunctionBody, readFunctionHead } from "../declarations/functions";
import { ALL, Logic } from "../logic";
import { attempted, type ReadError } from "../read-error";
import { TermReader } from "../reading/term-reader";
import { Meaning } from "../scope";
import { Tokens } from "../tokens";
import { equationsOf } from "./definitions";
import { enclosedCommand } from "./enclosed";
import { Gap } from "./gap";
import { AssertionStack, type Lifetime } from "./lifetimes";
import { Problem } from "./problem";
import { ScriptScope } from "./script-scope";

/** Commands that change neither the assertions nor what a name means. cvc5's pools only steer instantiation. */
const INERT = /^(get-.*|set-info|echo|simplify|declare-pool|declare-heap)$/;
/** Commands that assert one formula or introduce one name. If we fail on one, the rest of the script keeps its meaning. */
const ADDITIVE = /^(assert|de(clare|fine)-(fun|const|sort)|define-fun-rec)$/;
const INTRODUCES_SORT = /-sort|datatype/;
/** The options that bear on a verdict. */
const SWITCHES = [":dump-proofs", ":global-decls", ":global-declarations"];

export function readScript(source: Source, terms: Terms): Problem {
  return new ScriptReader(new Problem(source, terms)).read();
}

class ScriptReader {
  private readonly stack = new AssertionStack();
  private readonly scope: ScriptScope;
  private readonly tokens: Tokens;
  private readonly reader: TermReader;
  private start = 0;
  private keyword: string | undefined = undefined;
  private mayAssertMore = false;
  private dumpsProofs = false;
  /** Whether nothing but settings has come since the start or the last `reset`. */
  private isFresh = true;
  private hasLogic = false;
  private hasExited = false;
  /** Once a list or quote was left open: where the next command seems to start. Else each later one would be read to the end. */
  private fence: number | undefined = undefined;

  constructor(private readonly problem: Problem) {
    const { source, terms, signature, definitions } = problem;
    this.scope = new ScriptScope(terms, signature, definitions, this.stack);
    this.tokens = new Tokens(source, terms.names);
    this.tokens.isExact = true;
    this.tokens.rememberWords();
    this.reader = new TermReader(this.tokens, this.scope);
  }

  read(): Problem {
    const { problem, tokens } = this;
    while (!this.hasExited && tokens.peek() >= 0) {
      this.start = tokens.end;
      const assertionCount = problem.assertions.length;
      const error = this.attemptCommand();
      // A solver may take a name from text that means nothing to us.
      for (const name of tokens.skippedNames) this.scope.spoil(name, this.start, false);
      if (tokens.skippedNames.length > 0) tokens.skippedNames.length = 0;
      if (!error) continue;
      problem.assertions.length = assertionCount;
      this.recover(error);
    }
    this.start = tokens.end;
    if (problem.queries.length === 0) this.endQuery();
    problem.readsAsOldSlice = this.scope.readsAsOldSlice;
    return problem;
  }

  private get span(): Span {
    return { start: this.start, end: this.tokens.end };
  }

  private attemptCommand(): ReadError | undefined {
    const { tokens, start } = this;
    const { limit } = tokens;
    if (this.fence !== undefined && this.fence <= start) this.fence = extentOfBroken(tokens, start).end;
    tokens.end = start;
    tokens.limit = this.fence ?? limit;
    const error = attempted(() => this.readCommand());
    tokens.limit = limit;
    return error;
  }

  private readCommand(): undefined {
    const { tokens } = this;
    this.keyword = undefined;
    tokens.open("a command");
    const name = tokens.symbol("a command");
    const isUsual = beginsScriptCommand(name) && !tokens.isQuoted;
    const keyword = (this.keyword = isUsual ? tokens.names.text(name) : tokens.text());
    if (!isUsual && INERT.test(keyword)) return this.readInert(keyword);
    // A command takes effect only once it has been read whole.
    const effect = this.readArguments(keyword);
    tokens.close();
    this.isFresh &&= keyword.startsWith("set-");
    effect?.();
  }

  /** Solvers add arguments of their own, so any will do but another command. The value of an attribute may look like one. */
  private readInert(keyword: string): undefined {
    const { tokens } = this;
    if (keyword === "set-info" && tokens.peek() === COLON && tokens.next() && tokens.peek() !== CLOSE) tokens.skip();
    const from = tokens.end;
    tokens.skip(1);
    const error = enclosedCommand(tokens, this.scope, from);
    if (error) throw error;
    const last = this.problem.queries.at(-1);
    if (keyword === "get-proof" && last) last.asksForProof = true;
  }

  private readArguments(keyword: string): (() => void) | undefined {
    const { stack } = this;
    // prettier-ignore
    switch (keyword) {
      case "assert": return void this.readAssertion(stack.forAssertion());
      case "define-fun": return this.readDefinition(true);
      case "define-const": return this.readDefinition(false);
      case "define-fun-rec": return this.readRecursion(false);
      case "define-funs-rec": return this.readRecursion(true);
      case "check-sat": return () => this.endQuery();
      case "check-sat-assuming": return this.readAssumptions();
      case "push": return this.readLevels(Number.MAX_SAFE_INTEGER - stack.height, (count) => stack.push(count));
      case "pop": return this.readLevels(stack.height, (count) => stack.pop(count));
      case "reset-assertions": return () => stack.resetAssertions();
      case "reset": return () => this.reset();
      case "exit": return () => void (this.hasExited = true);
      case "set-logic": return this.readLogic();
      case "set-option": return this.readOption();
      default: return this.readDeclaration(keyword);
    }
  }

  private readDeclaration(keyword: string): (() => void) | undefined {
    const declare = DECLARATIONS.get(keyword);
    if (!declare) throw this.tokens.unexpected(Token.Symbol, "a command of SMT-LIB");
    declare(this.reader);
    if (!INTRODUCES_SORT.test(keyword)) return undefined;
    return () => this.problem.sortDeclarations.push({ span: this.span, lifetime: this.stack.forDeclaration() });
  }

  private readAssertion(lifetime: Lifetime): void {
    const { tokens, problem } = this;
    tokens.peek();
    const start = tokens.end;
    const term = this.reader.readOfSort(BOOL, "An assertion");
    this.mayAssertMore ||=
      problem.terms.has(term, Has.Guess | Has.Parameter) || this.reader.resolver.literals.hasOpaqueStrings;
    problem.assertions.push({ term, span: { start, end: tokens.end }, lifetime, isDefinition: false });
  }

  private readAssumptions(): () => void {
    const { query } = this.stack;
    this.tokens.open("a list of assumptions");
    const hasAssumptions = this.tokens.peek() !== CLOSE;
    while (!this.tokens.closes()) this.readAssertion({ from: query, until: query + 1 });
    return () => this.endQuery(hasAssumptions);
  }

  private endQuery(hasAssumptions: boolean = false): void {
    const { span, mayAssertMore, dumpsProofs } = this;
    this.stack.query = this.problem.queries.push({
      span,
      logic: this.scope.logic,
      asksForProof: dumpsProofs,
      isPushed: this.stack.height > 0,
      hasAssumptions,
      doubt: this.problem.gap?.cause,
      mayAssertMore,
    });
  }

  private readLevels(most: number, change: (count: number) => void): () => void {
    const { tokens } = this;
    const levels = tokens.peek() === CLOSE ? 1 : tokens.numeral();
    if (levels > most) {
      throw tokens.error("syntax", say`There is room for ${count(most, "level")} here, not for ${String(levels)}.`);
    }
    return () => change(levels);
  }

  private reset(): void {
    this.stack.reset();
    this.scope.logic = ALL;
    this.hasLogic = this.mayAssertMore = this.dumpsProofs = false;
    this.isFresh = true;
  }

  private readLogic(): () => void {
    const { tokens } = this;
    const logic = new Logic(tokens.names.written(tokens.symbol("a logic")));
    if ((this.hasLogic || !this.isFresh) && logic.name !== this.scope.logic.name) {
      throw tokens.error("syntax", say`The logic can be set only once, before anything is declared or asserted.`);
    }
    return () => {
      this.scope.logic = logic;
      this.hasLogic = true;
    };
  }

  private readOption(): (() => void) | undefined {
    const { tokens, stack } = this;
    tokens.expect(Token.Keyword, "an option");
    const option = tokens.text();
    const { offset } = tokens;
    if (tokens.peek() !== CLOSE) tokens.skip();
    if (!SWITCHES.includes(option)) return undefined;
    const isOn = tokens.text() === "true";
    if (!isOn && tokens.text() !== "false") throw tokens.unexpected(Token.Symbol, "`true` or `false`");
    if (option === ":dump-proofs") return () => void (this.dumpsProofs = isOn);
    if (option === ":global-decls" && isOn) {
      throw tokens.error(
        "unknown-operator",
        say`Only Z3 obeys \`${option}\`. The standard's option is \`:global-declarations\`.`,
        offset,
      );
    }
    if (option !== ":global-declarations") return undefined;
    if (!this.isFresh && isOn !== stack.keepsDeclarations) {
      throw tokens.error("syntax", say`\`${option}\` can be set only before anything is declared or asserted.`, offset);
    }
    return () => void (stack.keepsDeclarations = isOn);
  }

  private readDefinition(hasParameters: boolean): () => void {
    const head = readFunctionHead(this.reader, hasParameters);
    const body = readFunctionBody(this.reader, head);
    this.declare(head);
    return () => this.define([head], [body], false);
  }

  private readRecursion(isMutual: boolean): () => void {
    const { tokens, reader } = this;
    const readList = <T>(description: string, read: () => T): T => {
      if (isMutual) tokens.open(description);
      const result = read();
      if (isMutual) tokens.close();
      return result;
    };
    const heads: FunctionHead[] = [];
    readList("a list of functions", () => {
      do heads.push(this.declare(readList("a function's name, parameters and sort", () => readFunctionHead(reader))));
      while (isMutual && tokens.peek() !== CLOSE);
    });
    const bodies = readList("a list of bodies", () => heads.map((head) => readFunctionBody(reader, head)));
    return () => this.define(heads, bodies, true);
  }

  private declare(head: FunctionHead): FunctionHead {
    this.scope.declare(head.name, head.offset, Meaning.Declared, head.symbol);
    return head;
  }

  private define(heads: readonly FunctionHead[], bodies: readonly Term[], isRecursive: boolean): void {
    const { problem, span } = this;
    const { terms } = problem;
    const lifetime = this.stack.forDeclaration();
    const isGuessed = [...bodies, ...heads.map(({ symbol }) => symbol)].some((term) => terms.has(term, Has.Guess));
    heads.forEach(({ name, offset, symbol }, at) => {
      if (isGuessed) return this.scope.obscure(name, offset);
      const equations = equationsOf(terms, symbol, bodies[at]).map((term) => ({
        term,
        span,
        lifetime,
        isDefinition: true,
      }));
      this.mayAssertMore ||= terms.has(symbol, Has.Parameter);
      problem.definitions.add({ symbol, body: bodies[at], lifetime, isRecursive, equations });
      problem.assertions.push(...equations);
    });
  }

  /** Passes over a command that could not be read, and notes what is no longer sure. */
  private recover(error: ReadError): void {
    const { tokens, start, keyword, scope, problem } = this;
    this.reader.reset();
    const whole = this.fence === undefined ? extentOfList(tokens, start) : undefined;
    if (!whole) this.fence = start;
    const { end, named } = whole ?? extentOfBroken(tokens, start);
    for (const name of named) scope.spoil(name, start, false);
    tokens.end = start;
    if (keyword?.match(/^de(clare|fine)-/) && tokens.opens() && tokens.next() && tokens.next() === Token.Symbol) {
      scope.spoil(tokens.name, start, INTRODUCES_SORT.test(keyword));
    }
    tokens.end = end;

    const failure = { error, span: this.span, keyword };
    problem.errors.push(failure);
    this.mayAssertMore = true;
    this.isFresh = false;
    const isBeyondUs = error.isUnsure || error.code === "limit";
    const isContained =
      whole && isBeyondUs && ADDITIVE.test(keyword ?? "") && !enclosedCommand(tokens, scope, start + 1);
    if (!isContained) problem.gap ??= new Gap(failure, problem.source, problem.queries);
    // A solver answers a query whether or not we can read it.
    if (keyword?.startsWith("check-sat")) this.endQuery();
  }
}
