// Commands that change neither the assertions nor what a name means.
import { Token } from "../../syntax/scanner";
import { say } from "../../terms/message";
import type { Tokens } from "../tokens";

/** cvc5's pools only steer instantiation. */
const INERT = /^(get-.*|set-info|echo|simplify|declare-pool|declare-heap)$/;
/** Commands whose loss would go unnoticed. A lost declaration shows when its name is used. */
const DECISIVE = /^(assert|push|pop|reset|reset-assertions|exit|check-sat.*|get-proof)$/;
/** The argument that may rightly look like a command. */
const FREE_ARGUMENT = new Map([
  ["get-value", 0],
  ["simplify", 0],
  ["set-info", 1],
]);

export function isInert(keyword: string): boolean {
  return INERT.test(keyword);
}

/** Solvers add arguments of their own, so any will do but a command that a misplaced `)` has enclosed. */
export function skipInertCommand(tokens: Tokens, keyword: string): void {
  for (let argument = 0; !tokens.closes(); argument++) {
    if (argument === FREE_ARGUMENT.get(keyword) || !tokens.opens()) {
      tokens.skip();
      continue;
    }
    const { end, offset } = tokens;
    if (tokens.next() === Token.Symbol && DECISIVE.test(tokens.text())) {
      throw tokens.error("syntax", say`Expected \`)\` before this \`${tokens.text()}\` command.`, offset);
    }
    tokens.end = end;
    tokens.skip(1);
  }
}
