// cvc5 always calls the variable of `arrays_ext` x, also where the arrays speak of a constant of that name. Any reading
// of a proof's text is sound, since each step is checked as it is read. So this one is read as it was meant.
import { Op } from "../../terms/operators";
import { SortKind } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { freeSymbols, occursFree } from "../../terms/variables";

const LABEL = "x!index";

/** The body of the `choice` for an index at which two arrays differ. */
export function differenceBody(terms: Terms, arrays: readonly Term[], index: Term): Term {
  const reads = arrays.map((array) => terms.make(Op.Select, [array, index]));
  return terms.make(Op.Or, [terms.make(Op.Equal, arrays), terms.not(terms.make(Op.Equal, reads))]);
}

/** The choice with a new variable, if it is such an index and its own also occurs in the arrays. */
export function withoutCapture(terms: Terms, choice: Term): Term | undefined {
  const [variable, body] = terms.args(choice);
  if (!terms.is(body, Op.Or, 2) || !terms.is(terms.arg(body, 0), Op.Equal, 2)) return undefined;
  const arrays = terms.args(terms.arg(body, 0));
  const isArray = (array: Term): boolean => terms.sorts.kind(terms.sort(array)) === SortKind.Array;
  if (
    !arrays.every(isArray) ||
    !arrays.some((array) => occursFree(terms, variable, array)) ||
    differenceBody(terms, arrays, variable) !== body
  ) {
    return undefined;
  }
  // The new variable is printed as its label, which must not capture a constant in its turn.
  if ([...freeSymbols(terms, body)].some((symbol) => terms.name(symbol) === terms.names.of(LABEL))) return undefined;
  const fresh = terms.internal(LABEL, terms.sort(variable));
  return terms.bind(Op.Choice, [fresh], differenceBody(terms, arrays, fresh));
}

export function wasRenamed(terms: Terms, variable: Term): boolean {
  return variable === terms.internal(LABEL, terms.sort(variable));
}
