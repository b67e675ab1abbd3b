import { DECLARATIONS } from "../../smtlib/declarations/declarations";
import { readFunctionBody, readFunctionHead } from "../../smtlib/declarations/functions";
import { TermReader } from "../../smtlib/reading/term-reader";
import { Meaning } from "../../smtlib/scope";
import { Tokens } from "../../smtlib/tokens";
import { IntTable } from "../../syntax/arrays";
import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import { extentOfBroken } from "../../syntax/recovery";
import { CLOSE, COLON, OPEN, Token } from "../../syntax/scanner";
import { endOfChatter } from "../../syntax/solver-output";
import type { Source } from "../../syntax/source";
import { beginsCommand, isAnswer, Word } from "../../syntax/words";
import { count, type Message, say } from "../../terms/message";
import { BOOL } from "../../terms/sorts";
import type { Code } from "../codes";
import { type Command, Flag, Frame, NONE, Status } from "../command";
import { asFault, type Fault, faultOf, invalid } from "../fault";
import { Kind } from "../heading";
import type { Environment } from "../names/environment";
import { INSTANTIATION, readArguments, RULES_WITH_ARGUMENTS, skipArguments } from "./argument-reader";
import { ClauseReader } from "./clause-reader";
import { ContextReader } from "./context-reader";
import type { Nesting } from "./nesting";
import { salvageNames } from "./salvage";
import type { StepIds } from "./step-ids";

const enum Arguments {
  Loose,
  Terms,
  Instantiation,
}

/** Reads one command of a proof. It never fails: a broken command comes back with its fault. */
export class CommandReader {
  readonly tokens: Tokens;
  readonly termReader: TermReader;
  private readonly contexts: ContextReader;
  private readonly argumentStyles = new IntTable();
  private readonly clauses: ClauseReader;
  private readonly cited: Command[] = [];
  /** A fault after which the command can still be read to its end. */
  private scopeFault: Fault | undefined = undefined;

  constructor(
    source: Source,
    private readonly environment: Environment,
    private readonly steps: StepIds,
    private readonly nesting: Nesting,
  ) {
    const { names } = environment.terms;
    this.tokens = new Tokens(source, names);
    this.tokens.rememberWords();
    this.termReader = new TermReader(this.tokens, environment);
    this.termReader.checksSorts = environment.missing.areFinal;
    this.clauses = new ClauseReader(this.termReader);
    this.contexts = new ContextReader(this.termReader, environment);
    for (const rule of RULES_WITH_ARGUMENTS) {
      this.argumentStyles.set(names.of(rule), rule === INSTANTIATION ? Arguments.Instantiation : Arguments.Terms);
    }
  }

  /** The kind and id of the command that is next, without reading it. */
  identify(): { kind: Kind; id: Name } | undefined {
    const { tokens } = this;
    const { end } = tokens;
    const keyword = tokens.opens() ? tokens.nextWord() : Word.none;
    if (keyword === Word.anchor) tokens.next();
    const hasId =
      keyword >= Word.step && keyword <= Word.anchor && [Token.Symbol, Token.Number].includes(tokens.next());
    tokens.end = end;
    return hasId ? { kind: keyword - Word.step, id: tokens.name } : undefined;
  }

  /** Fills a blank `command` from the text that is next, and leaves the scanner at its end. */
  read(command: Command): void {
    const { tokens, environment } = this;
    const start = (tokens.origin = tokens.end);
    environment.owner = command;
    environment.position = command.start;
    let fault: Fault | undefined;
    try {
      this.readCommand(command);
      fault = this.scopeFault;
    } catch (thrown) {
      fault = this.recover(command, start, asFault(thrown));
    }
    command.end = command.start + tokens.end - start;
    if (fault) {
      command.settle(fault);
      command.flags |= Flag.Malformed;
    } else if (!command.statesClause) {
      command.status = Status.Valid;
    }
  }

  /** A reading that ran into the next command is done again, so that its fault does not depend on what follows. */
  private recover(command: Command, start: number, first: Fault): Fault {
    const { tokens, environment, termReader } = this;
    const { limit } = tokens;
    const reached = tokens.end;
    const { end, depth, named } = extentOfBroken(tokens, start);
    // A `)` any number of commands later may yet close it.
    tokens.hasLookedFar ||= depth > 0;
    termReader.reset();
    tokens.limit = end;
    let fault = first;
    if (reached >= end) {
      environment.retractFresh();
      tokens.end = start;
      fault = faultOf(() => this.readCommand(command)) ?? first;
      termReader.reset();
    }
    if (command.statesClause && named.length > environment.fresh.length) {
      environment.retractFresh();
      tokens.end = start;
      salvageNames(termReader, environment);
    }
    tokens.end = start;
    if (command.kind === Kind.Declaration && tokens.opens() && tokens.next() && tokens.next() === Token.Symbol) {
      named.push(tokens.name);
    }
    const defined = new Set(environment.fresh.map(({ name }) => name));
    for (const name of named) if (!defined.has(name)) environment.declare(name, 0, Meaning.Broken, 0);
    if (command.opens) command.opens.broken = true;
    // A clause counts as stated only if the text around it is in order up to the rule.
    if (command.rule === Word.none) command.clause = undefined;
    tokens.limit = limit;
    tokens.end = end;
    if (fault.details.place || fault.code !== "unexpected-end") return fault;
    const subject = command.id === Word.none ? "this command" : tokens.names.text(command.id);
    const lack =
      depth > 0 ? `it lacks ${count(depth, "closing parenthesis", "closing parentheses")}` : "it stops short";
    const cause = tokens.peek() < 0 ? `The file ends inside ${subject}` : `The next command starts inside ${subject}`;
    tokens.end = end;
    return invalid("unexpected-end", say`${cause}: ${lack}.`, { place: { part: "id" } });
  }

  private readCommand(command: Command): void {
    const { tokens } = this;
    this.scopeFault = undefined;
    this.environment.frame = this.nesting.current;
    const token = tokens.next();
    if (token !== Token.Open) return this.readBareToken(command, token);
    const next = tokens.peek();
    if (next === OPEN || next === CLOSE) {
      command.kind = Kind.Open;
      tokens.end = tokens.start + 1;
      return;
    }
    const keyword = tokens.id("a command");
    if (tokens.isQuoted) return this.readOtherList(Word.none);
    if (keyword === Word.step) this.readStep(command);
    else if (keyword === Word.assume) this.readAssumption(command);
    else if (keyword === Word.anchor) this.readAnchor(command);
    else if (keyword === Word.error && tokens.lookAhead() === Token.String) this.readSolverError();
    else if (keyword === Word.defineFun) this.readDefinition(command);
    else this.readDeclaration(command, keyword);
  }

  private readDeclaration(command: Command, keyword: Name): void {
    const declare = DECLARATIONS.get(this.tokens.text());
    if (!declare) return this.readOtherList(keyword);
    declare(this.termReader);
    this.tokens.close();
    command.kind = Kind.Declaration;
  }

  private readBareToken(command: Command, token: Token): void {
    const { tokens, nesting } = this;
    const name = token === Token.Symbol && !tokens.isQuoted ? tokens.name : Word.none;
    if (token === Token.Close) {
      command.kind = Kind.Close;
    } else if (isAnswer(name)) {
      command.kind = Kind.Answer;
      command.id = name;
      command.frame = nesting.nextRoot(true);
    } else if (name !== Word.success && name !== Word.unsupported) {
      const end = endOfChatter(tokens, tokens.start);
      if (end === undefined) {
        // Whether it is chatter depends on the whole line, whatever commands are on it.
        tokens.hasLookedFar = true;
        throw tokens.unexpected(token, "a command in parentheses");
      }
      tokens.end = end;
    }
  }

  /** Solvers print unsat cores, and some repeat the problem's settings. */
  private readOtherList(keyword: Name): void {
    const { tokens } = this;
    const unknown = tokens.unexpected(Token.Symbol, "`step`, `assume`, `anchor` or `define-fun`");
    if (/^set-(logic|info|option)$/.test(tokens.text())) return tokens.skip(1);
    if (beginsCommand(keyword)) throw unknown;
    while (!tokens.closes()) if (![Token.Symbol, Token.Number].includes(tokens.next())) throw unknown;
  }

  private readSolverError(): void {
    const { tokens } = this;
    tokens.next();
    const text = tokens.names.text(tokens.name).trim().replace(/\s+/g, " ");
    this.scopeFault = this.faultHere("solver-error", say`The solver reported an error: "${text.slice(0, 500)}".`, 0);
    tokens.close();
  }

  private readDefinition(command: Command): void {
    command.kind = Kind.Declaration;
    const signature = readFunctionHead(this.termReader);
    const body = readFunctionBody(this.termReader, signature);
    this.tokens.close();
    this.environment.declare(signature.name, signature.offset, Meaning.Defined, body);
  }

  private readId(command: Command, kind: Kind): void {
    command.kind = kind;
    command.id = this.tokens.id("an id");
    this.environment.uses?.note(command.id);
    const namesake = this.steps.before(command.id, command.start);
    if (namesake && this.nesting.isOpen(namesake.frame)) {
      const message = say`The id \`${this.tokens.text()}\` is already in use.`;
      this.scopeFault = invalid("duplicate-id", message, {
        place: { part: "id" },
        related: { command: namesake, note: "first used here" },
      });
    }
  }

  private readAssumption(command: Command): void {
    this.readId(command, Kind.Assume);
    command.clause = this.clauses.unit(this.termReader.readOfSort(BOOL, "An assumption"));
    while (this.tokens.peek() === COLON) this.skipAttribute(this.tokens.next());
    this.tokens.close();
    command.rule = Word.assume;
  }

  private readAnchor(command: Command): void {
    const { tokens, nesting } = this;
    command.kind = Kind.Anchor;
    const token = tokens.next();
    if (token !== Token.Keyword || tokens.name !== Word.stepKey) throw tokens.unexpected(token, "`:step`");
    command.id = tokens.id("the id of the closing step");
    if (nesting.current.depth >= Limits.subproofDepth) {
      throw tokens.error("limit", say`Subproofs may be nested ${String(Limits.subproofDepth)} deep at most.`);
    }
    const frame = (command.extra().subproof = new Frame(
      nesting.current.part,
      nesting.current.answers,
      nesting.current,
      command,
    ));
    for (let next = tokens.next(); next !== Token.Close; next = tokens.next()) {
      if (next === Token.Keyword && tokens.name === Word.argsKey) this.contexts.read(frame);
      else this.skipAttribute(next);
    }
  }

  private readStep(command: Command): void {
    const { tokens } = this;
    this.readId(command, Kind.Step);
    const closed = this.nesting.closedBy(command.id);
    if (closed?.parent) {
      command.extra().subproof = closed;
      command.frame = closed.parent;
      this.environment.frame = closed.parent;
    }
    command.clause = this.clauses.read(command);
    let token = tokens.next();
    if (token !== Token.Keyword || tokens.name !== Word.ruleKey) throw tokens.unexpected(token, "`:rule`");
    command.rule = tokens.symbol("the name of a rule");
    for (token = tokens.next(); token !== Token.Close; token = tokens.next()) {
      const key = token === Token.Keyword ? tokens.name : Word.none;
      if (key === Word.premisesKey) command.premises = this.readCitations(command, false);
      else if (key === Word.dischargeKey) command.extra().discharge = this.readCitations(command, true);
      else if (key === Word.argsKey) this.readStepArguments(command);
      else this.skipAttribute(token);
    }
  }

  private readStepArguments(command: Command): void {
    const style: Arguments = this.argumentStyles.get(command.rule);
    if (style !== Arguments.Loose) {
      command.args = readArguments(this.termReader, command, style === Arguments.Instantiation);
      return;
    }
    const label = this.leadingString();
    if (label === Word.rewriteMark) command.flags |= Flag.Rewrite;
    else if (label !== Word.none && command.rule === Word.hole) command.extra().inference = label;
    skipArguments(this.termReader, this.environment);
  }

  private leadingString(): Name {
    const { tokens } = this;
    const { end } = tokens;
    const label = tokens.opens() && tokens.next() === Token.String ? tokens.name : Word.none;
    tokens.end = end;
    return label;
  }

  private readCitations(command: Command, isDischarge: boolean): readonly Command[] {
    const { tokens, cited } = this;
    let size = 0;
    tokens.open("a list of step ids");
    for (let token = tokens.next(); token !== Token.Close; token = tokens.next()) {
      const id = tokens.asId(token, "a step id or `)`");
      this.environment.uses?.note(id);
      if (isDischarge) {
        this.environment.uses?.note(tokens.names.of(`${tokens.names.text(command.id)}.${tokens.names.text(id)}`));
      }
      const premise = isDischarge
        ? this.steps.discharged(tokens.names, id, command)
        : this.steps.before(id, command.start);
      if (premise && this.nesting.isOpen(premise.frame)) cited[size++] = premise;
      else this.scopeFault ??= this.unavailable(premise);
    }
    return size === 0 ? NONE : cited.slice(0, size);
  }

  private unavailable(premise: Command | undefined): Fault {
    const { tokens } = this;
    if (!premise) {
      return this.faultHere("unknown-premise", say`No earlier step or assumption is called \`${tokens.text()}\`.`);
    }
    const where = premise.frame.anchor
      ? "is inside a subproof that has ended; only that subproof's conclusion is visible here"
      : "belongs to an earlier proof in this file";
    const details = { place: { offset: tokens.offset }, related: { command: premise, note: "the hidden step" } };
    return invalid("hidden-premise", say`\`${tokens.text()}\` ${where}.`, details);
  }

  private faultHere(code: Code, message: Message, offset: number = this.tokens.offset): Fault {
    return invalid(code, message, { place: { offset } });
  }

  /** The grammar allows further attributes, which mean nothing. */
  private skipAttribute(token: Token): void {
    const { tokens } = this;
    if (token !== Token.Keyword || tokens.name === Word.ruleKey) {
      throw tokens.unexpected(token, "an attribute such as `:premises`, or `)`");
    }
    if (tokens.peek() !== COLON && tokens.peek() !== CLOSE) tokens.skip();
  }
}
