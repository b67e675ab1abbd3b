import type { Name } from "./names";
import { type Scanner, Token } from "./scanner";
import { beginsCommand, isAnswer, Word } from "./words";

export interface Extent {
  end: number;
  /** Parentheses left open at `end`; negative when too many were closed. */
  depth: number;
  /** The names that follow `:named`, which later commands may use. */
  named: Name[];
}

/** Finds where the broken command at `start` ends: just before whatever looks like the next one. */
export function extentOfBroken(scanner: Scanner, start: number): Extent {
  return extentUntil(scanner, start, (token, depth, previous) => {
    const isOnNewLine = beginsLine(scanner, scanner.start);
    if (token === Token.Open) return startsCommand(scanner, depth <= 0 || isOnNewLine);
    if (depth > 0) return false;
    if (token === Token.Close) return isOnNewLine;
    // What is broken depends on the query, and the count of answers must not. But a word in a sentence is no answer.
    const mayAnswer = isOnNewLine || previous === Token.Close;
    return mayAnswer && token === Token.Symbol && !scanner.isQuoted && isAnswer(scanner.name);
  });
}

/** The list at `start` as SMT-LIB delimits it; undefined unless all its quotes and parentheses are closed. */
export function extentOfList(scanner: Scanner, start: number): Extent | undefined {
  scanner.end = start;
  if (scanner.next() !== Token.Open) return undefined;
  const extent = extentUntil(scanner, start, (token, depth) => depth === 0 || token === Token.Unterminated);
  return extent.depth === 0 ? extent : undefined;
}

function extentUntil(
  scanner: Scanner,
  start: number,
  isBeyond: (token: Token, depth: number, previous: Token) => boolean,
): Extent {
  const extent: Extent = { end: start, depth: 0, named: [] };
  let afterNamed = false;
  scanner.end = start;
  for (
    let previous = Token.End, token = scanner.next();
    token !== Token.End;
    previous = token, token = scanner.next()
  ) {
    const { start: from, end, name } = scanner;
    if (from > start && isBeyond(token, extent.depth, previous)) break;
    if (token === Token.Open) extent.depth++;
    else if (token === Token.Close) extent.depth--;
    else if (afterNamed && token === Token.Symbol) extent.named.push(name);
    afterNamed = token === Token.Keyword && name === Word.namedKey;
    extent.end = scanner.end = end;
  }
  return extent;
}

/** Whether the parenthesis just read opens a command. In mid-line only an unmistakable one counts. */
export function startsCommand(scanner: Scanner, isExpected: boolean): boolean {
  const { start, end } = scanner;
  const keyword = scanner.nextWord();
  let found = isExpected && beginsCommand(keyword);
  if (!found && keyword === Word.anchor) found = scanner.next() === Token.Keyword;
  if (!found && keyword === Word.step) {
    scanner.next();
    found = scanner.next() === Token.Open && scanner.nextWord() === Word.cl;
  }
  scanner.start = start;
  scanner.end = end;
  return found;
}

export function beginsLine({ codes }: Scanner, offset: number): boolean {
  let at = offset - 1;
  while (at >= 0 && (codes[at] === 32 || codes[at] === 9)) at--;
  return at < 0 || codes[at] === 10 || codes[at] === 13;
}
