// One stray parenthesis must not take the meaning from every name that its command defines.
import type { TermReader } from "../../smtlib/reading/term-reader";
import { Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import { faultOf } from "../fault";
import type { Environment } from "../names/environment";

const MOST_FAILURES = 40;

/** Reads each `(! … :named n)` whose own text is whole, from the scanner's place to its limit. */
export function salvageNames(reader: TermReader, environment: Environment): void {
  const { tokens } = reader;
  for (
    let failures = 0, token = tokens.next();
    token !== Token.End && failures < MOST_FAILURES;
    token = tokens.next()
  ) {
    // Past a binder that could not be read, no symbol's meaning is sure.
    if (token === Token.Symbol && tokens.name >= Word.let && tokens.name <= Word.lambda) return;
    if (token !== Token.Open || tokens.lookAhead() !== Token.Symbol || tokens.name !== Word.annotate) continue;
    const { start, end } = tokens;
    const defined = environment.fresh.length;
    tokens.end = start;
    if (!faultOf(() => reader.read())) continue;
    failures++;
    reader.reset();
    environment.retractFresh(defined);
    tokens.end = end;
  }
}
