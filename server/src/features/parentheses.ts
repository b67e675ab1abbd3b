import type { Names } from "../syntax/names";
import { Scanner, Token } from "../syntax/scanner";
import type { Source, Span } from "../syntax/source";

/** How many parentheses a stretch of text leaves open; negative if it closes too many. */
export function openParentheses(source: Source, names: Names, { start, end }: Span): number {
  const scanner = new Scanner(source, names).seek(source, start, end);
  let open = 0;
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    if (token === Token.Open) open++;
    else if (token === Token.Close) open--;
  }
  return open;
}
