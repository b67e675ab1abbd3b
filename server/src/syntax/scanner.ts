import { HASH_SEED, mix, type Name, type Names } from "./names";
import { type Codes, fromCodes, type Source } from "./source";

export const enum Token {
  End,
  Open,
  Close,
  Symbol,
  Keyword,
  /** A numeral, decimal, fraction or bit-vector literal. */
  Number,
  String,
  /** A string or quoted symbol whose closing mark is missing. */
  Unterminated,
}

const enum Class {
  Word,
  Space,
  Open,
  Close,
  Comment,
  Bar,
  Quote,
}

export const OPEN = 40;
export const CLOSE = 41;
export const COLON = 58;
const BYTE_ORDER_MARK = 0xfeff;

const CLASSES = new Uint8Array(65536);
for (const space of [9, 10, 11, 12, 13, 32, BYTE_ORDER_MARK]) CLASSES[space] = Class.Space;
CLASSES[OPEN] = Class.Open;
CLASSES[CLOSE] = Class.Close;
CLASSES[59] = Class.Comment;
CLASSES[124] = Class.Bar;
CLASSES[34] = Class.Quote;

const COMMAND_ON_NEW_LINE = /^[ \t]*\((step|assume|anchor|assert|define-fun|declare-fun)\s/;

/** Reads one token at a time into its own fields: there are no token objects. */
export class Scanner {
  start = 0;
  end = 0;
  name: Name = 0;
  limit: number;
  codes: Codes;

  constructor(
    source: Source,
    readonly names: Names,
  ) {
    this.codes = source.codes;
    this.limit = source.length;
  }

  /** Continues from `offset` of `source`, which may have been edited. */
  seek(source: Source, offset: number, limit: number = source.length): this {
    this.codes = source.codes;
    this.start = this.end = offset;
    this.limit = limit;
    return this;
  }

  /** Skips blanks and comments, and returns the next character code without taking it, or -1. */
  peek(): number {
    const { codes, limit } = this;
    for (let at = this.end; at < limit; at++) {
      const code = codes[at];
      const kind = CLASSES[code];
      if (kind === Class.Space) continue;
      if (kind !== Class.Comment) {
        this.end = at;
        return code;
      }
      while (at < limit && codes[at] !== 10 && codes[at] !== 13) at++;
    }
    this.end = limit;
    return -1;
  }

  next(): Token {
    const first = this.peek();
    const start = (this.start = this.end);
    if (first < 0) return Token.End;
    const kind = CLASSES[first];
    if (kind !== Class.Word) {
      this.end = start + 1;
      return kind === Class.Open ? Token.Open : kind === Class.Close ? Token.Close : this.delimited(first);
    }
    const { codes, limit } = this;
    let hash = mix(HASH_SEED, first);
    let at = start + 1;
    for (; at < limit; at++) {
      const code = codes[at];
      if (CLASSES[code] !== Class.Word) break;
      hash = mix(hash, code);
    }
    this.end = at;
    this.name = this.names.intern(codes, start, at, hash);
    if (first > COLON) return Token.Symbol;
    return first === COLON ? Token.Keyword : first >= 48 || first === 35 ? Token.Number : Token.Symbol;
  }

  /** The current token as written, shortened for a message. */
  text(): string {
    const shown = Math.min(this.end, this.start + 60);
    return fromCodes(this.codes, this.start, shown) + (shown < this.end ? "…" : "");
  }

  /** A missing closing mark must not swallow the file: the token ends before the next command. */
  private delimited(mark: number): Token {
    const { codes, limit } = this;
    const isString = CLASSES[mark] === Class.Quote;
    let at = this.start + 1;
    for (; at < limit; at++) {
      const code = codes[at];
      if (code === mark) {
        if (isString && at + 1 < limit && codes[at + 1] === mark) {
          at++;
          continue;
        }
        this.end = at + 1;
        this.name = this.names.internRange(codes, this.start + 1, at);
        return isString ? Token.String : Token.Symbol;
      }
      if (
        (code === 10 || code === 13) &&
        COMMAND_ON_NEW_LINE.test(fromCodes(codes, at + 1, Math.min(limit, at + 40)))
      ) {
        break;
      }
    }
    this.end = at;
    return Token.Unterminated;
  }
}
