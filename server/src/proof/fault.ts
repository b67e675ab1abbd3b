import { ReadError } from "../smtlib/read-error";
import type { Span } from "../syntax/source";
import type { Message } from "../terms/message";
import type { Rational } from "../terms/rational";
import type { Term } from "../terms/store";
import type { Code } from "./codes";
import type { Heading } from "./heading";

/** The part of a command at fault. */
export type Place =
  | { literal: number }
  | { premise: number }
  | { argument: number }
  | { part: "id" | "rule" | "clause" | "premises" | "arguments" | "discharge" }
  /** The node at this distance from the command's start, or one of its children. */
  | { offset: number; child?: number };

/** A term and its value as SMT-LIB writes it. */
export type Counterexample = readonly (readonly [Term, string])[];

export interface Details {
  place?: Place;
  /** Two terms that should have been the same. */
  difference?: { expected: Term; found: Term };
  /** A term that should have been one of several. The explanation looks for the nearest. */
  stranger?: { found: Term; among: readonly Term[] };
  /** The clause that the rule does give. */
  conclusion?: readonly Term[];
  counterexample?: Counterexample;
  /** The coefficients of an arithmetic step whose sum is no contradiction. */
  coefficients?: readonly Rational[];
  /** Literals that resolution left over. */
  leftover?: readonly Term[];
  /** Commands that would finish the proof, if they stood after the one at fault. */
  appendix?: readonly string[];
  related?: { command: Heading; note: string };
  inProblem?: { span: Span; note: string };
}

export type Severity = "invalid" | "unchecked" | "warning";

/** Why a command is not plainly valid. Thrown by readers and rules; not an `Error`, as it needs no stack. */
export class Fault {
  constructor(
    readonly severity: Severity,
    readonly code: Code,
    readonly message: Message,
    readonly details: Details = {},
  ) {}
}

export function invalid(code: Code, message: Message, details?: Details): Fault {
  return new Fault("invalid", code, message, details);
}

export function unchecked(code: Code, message: Message, details?: Details): Fault {
  return new Fault("unchecked", code, message, details);
}

/** The fault that a thrown value is or stands for. Anything else is thrown on. */
export function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  if (!(thrown instanceof ReadError)) throw thrown;
  const { code, message, offset, child, isUnsure } = thrown;
  return new Fault(
    isUnsure ? "unchecked" : "invalid",
    code,
    message,
    offset === undefined ? {} : { place: { offset, child } },
  );
}

/** Runs `work`, and returns the fault that it throws, if any. */
export function faultOf(work: () => void): Fault | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    return asFault(thrown);
  }
}
