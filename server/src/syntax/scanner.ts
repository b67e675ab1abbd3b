import { HASH_SEED, mix, type Name, type Names } from "./names";
import { RecentWords, WINDOW } from "./recent-words";
import { type Codes, fromCodes, type Source } from "./source";
import { Word } from "./words";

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

const BLANK = 32;
export const OPEN = 40;
export const CLOSE = 41;
export const COLON = 58;
export const MINUS = 45;
const HASH = 35;
export const BAR = 124;
const BACKSLASH = 92;
const BYTE_ORDER_MARK = 0xfeff;

const CLASSES = new Uint8Array(65536);
for (const space of [9, 10, 11, 12, 13, 32, BYTE_ORDER_MARK]) CLASSES[space] = Class.Space;
CLASSES[OPEN] = Class.Open;
CLASSES[CLOSE] = Class.Close;
CLASSES[59] = Class.Comment;
CLASSES[BAR] = Class.Bar;
CLASSES[34] = Class.Quote;

const WORTH_REMEMBERING = 2 ** 16;
const COMMAND_ON_NEW_LINE = /^[ \t]*\((step|assume|anchor|assert|define-fun|declare-fun)\s/;

/** Reads one token at a time into its own fields: there are no token objects. */
export class Scanner {
  start = 0;
  end = 0;
  name: Name = 0;
  limit: number;
  codes: Codes;
  /** Whether tokens end just where SMT-LIB ends them, as they must in a problem. */
  isExact = false;
  /** Set when a token's end depended on text beyond the next command. */
  hasLookedFar = false;
  private recent: RecentWords | undefined = undefined;

  constructor(
    source: Source,
    readonly names: Names,
  ) {
    this.codes = source.codes;
    this.limit = source.length;
  }

  /** Continues from `offset` of `source`, which may have been edited. */
  seek(source: Source, offset: number, limit: number = source.length): this {
    if (source.codes !== this.codes) this.recent = undefined;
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
    const { codes, recent } = this;
    let start = this.end;
    if (recent === undefined || start + WINDOW >= this.limit) return this.scan();
    let first = codes[start];
    if (first === BLANK) first = codes[++start];
    if (first < OPEN) return this.scan();
    this.start = start;
    if (first <= CLOSE) {
      this.end = start + 1;
      return first === OPEN ? Token.Open : Token.Close;
    }
    const name = recent.find(start);
    if (name === 0) {
      const token = this.scan();
      if (this.end === recent.end && CLASSES[first] === Class.Word) recent.remember(this.name);
      return token;
    }
    this.end = recent.end;
    this.name = name;
    return kindOfWord(first);
  }

  /** For a scanner that will read all of its text. `isExact` must not change afterwards. */
  rememberWords(): void {
    if (this.codes instanceof Uint8Array && this.limit > WORTH_REMEMBERING) this.recent = new RecentWords(this.codes);
  }

  /** Whether the current token is written between bars. Such a symbol is never a keyword. */
  get isQuoted(): boolean {
    return this.codes[this.start] === BAR;
  }

  /** Whether the current token starts with the bar of `#|`. To Z3 that opens a comment, which ends elsewhere than a symbol. */
  get opensBlockComment(): boolean {
    return this.isQuoted && this.codes[this.start - 1] === HASH;
  }

  /** Takes a token, and returns its name if it could be a keyword. */
  nextWord(): Name {
    return this.next() === Token.Symbol && !this.isQuoted ? this.name : Word.none;
  }

  /** The current token as written, shortened for a message. */
  text(): string {
    const shown = Math.min(this.end, this.start + 60);
    return fromCodes(this.codes, this.start, shown) + (shown < this.end ? "…" : "");
  }

  private scan(): Token {
    const first = this.peek();
    const start = (this.start = this.end);
    if (first < 0) return Token.End;
    const kind = CLASSES[first];
    if (kind !== Class.Word) {
      this.end = start + 1;
      return kind === Class.Open ? Token.Open : kind === Class.Close ? Token.Close : this.delimited(first);
    }
    const { codes } = this;
    const limit = this.isExact ? this.endOfExactWord(start) : this.limit;
    let hash = mix(HASH_SEED, first);
    let at = start + 1;
    for (; at < limit; at++) {
      const code = codes[at];
      if (CLASSES[code] !== Class.Word) break;
      hash = mix(hash, code);
    }
    this.end = at;
    this.name = this.names.intern(codes, start, at, hash);
    return kindOfWord(first);
  }

  /** In SMT-LIB a keyword or a bit-vector needs no blank before it. */
  private endOfExactWord(start: number): number {
    const { codes, limit } = this;
    let at = start + 1;
    while (at < limit && CLASSES[codes[at]] === Class.Word && codes[at] !== COLON && codes[at] !== HASH) at++;
    return at;
  }

  /** A string or quoted symbol. One that lacks its closing mark must not swallow the file: it ends before the next command. */
  private delimited(mark: number): Token {
    const { codes, limit } = this;
    const isString = CLASSES[mark] === Class.Quote;
    let nextCommand = limit;
    let at = this.start + 1;
    for (; at < limit; at++) {
      const code = codes[at];
      if (code === mark) {
        if (!isString || at + 1 === limit || codes[at + 1] !== mark) break;
        at++;
      } else if ((code === 10 || code === 13) && nextCommand === limit) {
        if (COMMAND_ON_NEW_LINE.test(fromCodes(codes, at + 1, Math.min(limit, at + 40)))) nextCommand = at;
      }
    }
    this.hasLookedFar ||= nextCommand < limit;
    // Some commands later, a mark that runs into a word opens another token rather than closing this one.
    const opensAnother = nextCommand < limit && at + 1 < limit && CLASSES[codes[at + 1]] === Class.Word;
    // SMT-LIB allows no backslash in a symbol, and solvers disagree on whether it hides a bar.
    const isInDoubt = this.isExact
      ? !isString && (codes[at - 1] === BACKSLASH || this.opensBlockComment)
      : opensAnother;
    if (at === limit || isInDoubt) {
      this.end = Math.min(nextCommand, at + 1);
      return Token.Unterminated;
    }
    this.end = at + 1;
    this.name = this.names.internRange(codes, this.start + 1, at);
    return isString ? Token.String : Token.Symbol;
  }
}

function kindOfWord(first: number): Token {
  if (first > COLON) return Token.Symbol;
  return first === COLON ? Token.Keyword : first >= 48 || first === HASH ? Token.Number : Token.Symbol;
}
