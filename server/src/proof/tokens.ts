import type { Name } from "../syntax/names";
import { startsCommand } from "../syntax/recovery";
import { CLOSE, OPEN, Scanner, Token } from "../syntax/scanner";
import type { Code } from "./codes";
import type { Uses } from "./edits/uses";
import { type Fault, invalid, type Message, say } from "./fault";

/** A scanner that demands tokens, and turns what it gets instead into a located fault. */
export class Tokens extends Scanner {
  /** Places are counted from here: the command's start, so that they survive edits above it. */
  origin = 0;

  get offset(): number {
    return this.start - this.origin;
  }

  fault(code: Code, message: Message, offset: number = this.offset): Fault {
    return invalid(code, message, { place: { offset } });
  }

  unexpected(token: Token, wanted: string): Fault {
    if (token === Token.End) return invalid("unexpected-end", say`Expected ${wanted}.`);
    if (token === Token.Unterminated) {
      const opened = this.text().startsWith("|") ? "quoted symbol has no closing |" : 'string has no closing "';
      return this.fault("unexpected-end", say`This ${opened}.`);
    }
    return this.fault("syntax", say`Expected ${wanted}, but found \`${this.text().split(/[\r\n]/)[0]}\`.`);
  }

  expect(wanted: Token, description: string): void {
    const token = this.next();
    if (token !== wanted) throw this.unexpected(token, description);
  }

  open(description: string): void {
    this.expect(Token.Open, description);
  }

  close(): void {
    this.expect(Token.Close, "`)`");
  }

  symbol(description: string): Name {
    this.expect(Token.Symbol, description);
    return this.name;
  }

  /** Old producers number their steps, so an id may be a numeral. */
  id(description: string): Name {
    const token = this.next();
    if (token !== Token.Symbol && token !== Token.Number) throw this.unexpected(token, description);
    return this.name;
  }

  numeral(): number {
    const token = this.next();
    if (token !== Token.Number || !/^\d+$/.test(this.names.text(this.name))) throw this.unexpected(token, "a numeral");
    return Number(this.names.text(this.name));
  }

  /** Takes a closing parenthesis if one is next. */
  closes(): boolean {
    if (this.peek() !== CLOSE) return false;
    this.start = this.end++;
    return true;
  }

  opens(): boolean {
    if (this.peek() !== OPEN) return false;
    this.start = this.end++;
    return true;
  }

  /** Looks at the next token without taking it; its name is left in `name`. */
  lookAhead(): Token {
    const { start, end } = this;
    const token = this.next();
    this.start = start;
    this.end = end;
    return token;
  }

  /** Skips one token or list, or with `depth` 1 the rest of the current list. `uses` hears of the symbols. */
  skip(depth: number = 0, uses?: Uses): void {
    do {
      const token = this.next();
      if (token === Token.Symbol) uses?.note(this.name);
      if (token === Token.End || token === Token.Unterminated) throw this.unexpected(token, "`)`");
      if (token === Token.Open && startsCommand(this, false)) throw this.unexpected(token, "`)`");
      if (token === Token.Open) depth++;
      else if (token === Token.Close && --depth < 0) throw this.unexpected(token, "a value");
    } while (depth > 0);
  }
}
