import type { Name } from "../../syntax/names";
import { Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import type { Sort } from "../../terms/sorts";
import { type Index, readIndices } from "../indices";
import type { SortReader } from "../sorting/sort-reader";
import type { Tokens } from "../tokens";

/** `name`, `(_ name index …)`, or either inside `(as … sort)`. */
export interface Identifier {
  name: Name;
  indices: readonly Index[];
  /** The sort that `as` gives to the result. */
  sort: Sort | undefined;
  /** Where the term that it begins is written. */
  offset: number;
}

export function plainIdentifier(name: Name, offset: number): Identifier {
  return { name, indices: [], sort: undefined, offset };
}

/** Reads on from just after the `_` or `as`. */
export function readIdentifier(tokens: Tokens, sorts: SortReader, keyword: Name, offset: number): Identifier {
  const isIndexed = keyword === Word.indexed || tokens.opens();
  if (isIndexed && keyword === Word.as && tokens.nextWord() !== Word.indexed) {
    throw tokens.unexpected(Token.Symbol, "`_`");
  }
  const name = tokens.symbol(isIndexed ? "an indexed symbol" : "a symbol");
  const indices = isIndexed ? readIndices(tokens) : [];
  const sort = keyword === Word.as ? sorts.read() : undefined;
  if (keyword === Word.as) tokens.close();
  return { name, indices, sort, offset };
}
