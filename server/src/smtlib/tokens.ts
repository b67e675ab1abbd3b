import type { Name } from "../syntax/names";
import { startsCommand } from "../syntax/recovery";
import { CLOSE, OPEN, Scanner, Token } from "../syntax/scanner";
import { isReserved, Word } from "../syntax/words";
import { type Message, say } from "../terms/message";
import { type ReadCode, ReadError } from "./read-error";

const REPLACEMENT_CHARACTER = 0xfffd;

/** A scanner that demands tokens, and turns what it gets instead into a located error. */
export class Tokens extends Scanner {
  /** Places are counted from here: the command's start, so that they survive edits above it. */
  origin = 0;
  /** The names that follow `:named` in text that was skipped. Only an exact reading collects them. */
  readonly skippedNames: Name[] = [];

  get offset(): number {
    return this.start - this.origin;
  }

  error(code: ReadCode, message: Message, offset: number = this.offset): ReadError {
    return new ReadError(code, message, offset);
  }

  unexpected(token: Token, wanted: string): ReadError {
    if (token === Token.End) return new ReadError("unexpected-end", say`Expected ${wanted}.`);
    if (token === Token.Unterminated) {
      if (this.opensBlockComment) return this.error("syntax", say`Only Z3 reads \`#|\` as the start of a comment.`);
      const opened = this.text().startsWith("|") ? "quoted symbol has no closing |" : 'string has no closing "';
      return this.error("unexpected-end", say`This ${opened}.`);
    }
    return this.error("syntax", say`Expected ${wanted}, but found \`${this.text().split(/[\r\n]/)[0]}\`.`);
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

  /** A symbol that is being declared or bound. */
  newSymbol(description: string): Name {
    const name = this.symbol(description);
    if (this.isExact) this.refuseUndecoded();
    if (!isReserved(name) || this.isQuoted) return name;
    throw this.error(
      "syntax",
      say`\`${this.text()}\` is a reserved word. As a name it must be written \`|${this.text()}|\`.`,
    );
  }

  /** Bytes that are no text all become one character, so two tokens that have it may look the same and differ. */
  refuseUndecoded(): void {
    const { codes, start, end } = this;
    if (codes instanceof Uint16Array && codes.subarray(start, end).includes(REPLACEMENT_CHARACTER)) {
      throw this.error("unknown-operator", say`\`${this.text()}\` has a character that could not be decoded.`);
    }
  }

  /** A symbol or a number. */
  id(description: string): Name {
    return this.asId(this.next(), description);
  }

  asId(token: Token, description: string): Name {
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
  skip(depth: number = 0, uses?: { note(name: Name): void }): void {
    let afterNamed = false;
    do {
      const token = this.next();
      if (afterNamed && token === Token.Symbol) this.skippedNames.push(this.name);
      afterNamed = this.isExact && token === Token.Keyword && this.name === Word.namedKey;
      if (token === Token.Symbol) uses?.note(this.name);
      if (token === Token.End || token === Token.Unterminated) throw this.unexpected(token, "`)`");
      if (token === Token.Open && !this.isExact && startsCommand(this, false)) throw this.unexpected(token, "`)`");
      if (token === Token.Open) depth++;
      else if (token === Token.Close && --depth < 0) throw this.unexpected(token, "a value");
    } while (depth > 0);
  }
}
