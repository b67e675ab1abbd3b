import type { Span } from "../../syntax/source";
import type { Logic } from "../logic";
import type { ReadError } from "../read-error";

/** A command that could not be read. */
export interface ScriptError {
  error: ReadError;
  span: Span;
  /** Its first word, if it starts as a command does. */
  keyword: string | undefined;
}

/** A `check-sat`, or the end of a script that has none. */
export interface Query {
  span: Span;
  logic: Logic;
  asksForProof: boolean;
  /** Whether a `push` is open. */
  isPushed: boolean;
  hasAssumptions: boolean;
  /** The first command before it that could not be read and might have changed what is asserted. */
  doubt: ScriptError | undefined;
  /** Whether it may have assertions beyond those listed: some that could not be read, or instances of polymorphic ones. */
  mayAssertMore: boolean;
}
