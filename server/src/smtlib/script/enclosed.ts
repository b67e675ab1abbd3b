// Commands that a misplaced `)` has put inside another. In text that is only passed over, they would be lost unnoticed.
import { BAR, Token } from "../../syntax/scanner";
import { say } from "../../terms/message";
import { ReadError } from "../read-error";
import { Meaning, type Scope } from "../scope";
import type { Tokens } from "../tokens";

const COMMAND =
  /^(assert|push|pop|exit|include|reset(-assertions)?|check-sat(-assuming|-using)?|get-proof|set-(logic|option)|de(clare|fine)-(const|sort(-parameter)?|funs?(-rec)?|(co)?datatypes?))$/;

/** The error for an undeclared `word` that begins a list, if it names a command that bears on a verdict. */
export function misplacedCommand(word: string, offset: number): ReadError | undefined {
  if (!COMMAND.test(word)) return undefined;
  return new ReadError("syntax", say`Expected \`)\` before the \`${word}\` command.`, offset);
}

/** Looks through what has been read since `from`. Z3 lets a script declare a command's name, and then it is no command. */
export function enclosedCommand(tokens: Tokens, scope: Scope, from: number): ReadError | undefined {
  const { end } = tokens;
  let error: ReadError | undefined = undefined;
  tokens.end = from;
  while (!error && tokens.end < end) {
    if (tokens.next() !== Token.Open) continue;
    const { offset } = tokens;
    // The misplaced `)` may be this very list's.
    tokens.closes();
    if (tokens.peek() === BAR || tokens.lookAhead() !== Token.Symbol) continue;
    const { name } = tokens;
    const isDeclared = [scope.symbol(name), scope.sort(name)].some(
      (found) => found && found.meaning !== Meaning.Broken,
    );
    if (!isDeclared) error = misplacedCommand(tokens.names.text(name), offset);
  }
  tokens.end = end;
  return error;
}
