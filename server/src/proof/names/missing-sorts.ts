import type { Name } from "../../syntax/names";
import type { Sort } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Frame } from "../command";

/** Answers for the sorts that the text leaves out. */
export interface MissingSorts {
  ofSymbol(terms: Terms, name: Name): Sort | undefined;
  /** A variable of a context that gives it no sort. */
  ofVariable(terms: Terms, frame: Frame, name: Name): Sort;
  /** A variable that an enclosing `onepoint` keeps. A 2019 context does not list those. */
  ofUnlisted(terms: Terms, frame: Frame, name: Name): Sort | undefined;
  /** False while the answers are placeholders. */
  readonly areFinal: boolean;
}
