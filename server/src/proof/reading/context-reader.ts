import type { TermReader } from "../../smtlib/reading/term-reader";
import { wrongSort } from "../../smtlib/sorting/sort-errors";
import type { Name } from "../../syntax/names";
import { MINUS, Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import { say } from "../../terms/message";
import type { Sort } from "../../terms/sorts";
import type { Term } from "../../terms/store";
import type { Frame } from "../command";
import { faultOf } from "../fault";
import type { Environment } from "../names/environment";

/** Reads the `:args` of an anchor into its frame, in each form that producers print. */
export class ContextReader {
  constructor(
    private readonly reader: TermReader,
    private readonly environment: Environment,
  ) {}

  read(frame: Frame): void {
    const { tokens } = this.reader;
    this.environment.frame = frame;
    tokens.open("a list of variables and assignments");
    while (!tokens.closes()) {
      if (!tokens.opens()) {
        const name = tokens.symbol("a variable, `(x Sort)` or `(:= x term)`");
        this.fix(frame, name, this.sortOf(frame, name));
        continue;
      }
      const token = tokens.next();
      if (token === Token.Keyword && tokens.name === Word.assignKey) this.readAssignment(frame);
      else if (token === Token.Symbol) this.readPair(frame, tokens.name);
      else throw tokens.unexpected(token, "a variable or `:=`");
      tokens.close();
    }
  }

  private sortOf(frame: Frame, variable: Name): Sort {
    return this.environment.missing.ofVariable(this.reader.terms, frame, variable);
  }

  private fix(frame: Frame, name: Name, sort: Sort): Term {
    const variable = this.reader.terms.symbol(name, sort);
    frame.bind(this.reader.terms, variable, variable);
    return variable;
  }

  /** `(x S)` fixes x; in the 2019 grammar, `(x t)` maps it. */
  private readPair(frame: Frame, name: Name): void {
    const { tokens, sorts } = this.reader;
    const { end } = tokens;
    const namesFixedVariable =
      !this.environment.problem && tokens.lookAhead() === Token.Symbol && frame.named(tokens.name);
    if (!namesFixedVariable && !faultOf(() => this.fix(frame, name, sorts.read()))) return;
    tokens.end = end;
    this.assign(frame, name, undefined);
  }

  private readAssignment(frame: Frame): void {
    const { tokens, sorts } = this.reader;
    const isSorted = tokens.opens();
    const name = tokens.symbol("a variable");
    const sort = isSorted ? sorts.read() : undefined;
    if (isSorted) tokens.close();
    this.assign(frame, name, sort);
  }

  private assign(frame: Frame, name: Name, written: Sort | undefined): void {
    const { tokens, terms, checksSorts } = this.reader;
    frame.mayOmitVariables ||= written === undefined && frame.bindings.length === 0;
    const isSymbol = tokens.lookAhead() === Token.Symbol;
    tokens.peek();
    const offset = tokens.end - tokens.origin;
    const value = isSymbol ? this.readTarget(frame, name, written) : this.reader.read();
    const sort = written ?? terms.sort(value);
    if (checksSorts && !terms.sorts.mayFit(terms.sort(value), sort)) {
      throw wrongSort(terms, value, sort, say`The value of \`${terms.names.text(name)}\``, offset);
    }
    frame.bind(terms, terms.symbol(name, sort), value);
  }

  /** A symbol that is not in scope with the right sort is a new variable: the target of a renaming. */
  private readTarget(frame: Frame, name: Name, written: Sort | undefined): Term {
    const { tokens, terms, resolver } = this.reader;
    const target = tokens.symbol("a term");
    if (target === name) {
      const fixed = frame.named(name);
      return terms.symbol(
        name,
        written ?? (fixed?.frame === frame ? terms.sort(fixed.variable) : this.sortOf(frame, name)),
      );
    }
    const isNegative = tokens.codes[tokens.start] === MINUS && /^-\d/.test(tokens.text());
    const isKnown = resolver.known(target) !== 0 || isNegative || this.environment.isConstant(frame, target);
    const known = isKnown ? resolver.constant(target) : 0;
    const isOfOtherSort =
      known !== 0 &&
      written !== undefined &&
      terms.name(known) === target &&
      !terms.sorts.mayFit(terms.sort(known), written);
    return known !== 0 && !isOfOtherSort ? known : this.fix(frame, target, written ?? this.sortOf(frame, name));
  }
}
