import type { Name } from "../../syntax/names";
import type { Sort } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Frame } from "../command";

/** Answers for the sorts that the text leaves out. */
export interface MissingSorts {
  /** @param entry Where its entry starts, in a file of certificates; otherwise zero. */
  ofSymbol(terms: Terms, name: Name, entry: number): Sort | undefined;
  /** Whether an undeclared name that a context maps a variable to is a constant. If not, the context binds it. */
  isConstant(terms: Terms, frame: Frame, name: Name, entry: number): boolean;
  /** A variable of a context that gives it no sort. */
  ofVariable(terms: Terms, frame: Frame, name: Name): Sort;
  /** A variable that an enclosing `onepoint` keeps. A 2019 context does not list those. */
  ofUnlisted(terms: Terms, frame: Frame, name: Name): Sort | undefined;
  /** False while the answers are placeholders. */
  readonly areFinal: boolean;
}
