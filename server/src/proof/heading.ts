import type { Name } from "../syntax/names";
import type { Span } from "../syntax/source";

export const enum Kind {
  Step,
  Assume,
  Anchor,
  /** A definition or declaration. */
  Declaration,
  /** `sat`, `unsat` or `unknown`: the next proof starts here. */
  Answer,
  /** The heading of an entry in a file of certificates, or the whole of one that is skipped. */
  Entry,
  /** The parentheses that cvc5 puts around a proof. */
  Open,
  Close,
  /** Other solver output, or text that is no command. */
  Other,
}

/** Enough of a command to point at it. */
export interface Heading extends Span {
  kind: Kind;
  id: Name;
  index: number;
}
