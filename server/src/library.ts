// What `require("alethe")` gives.
import { type Elaboration, elaborationOf } from "./features/explain/elaboration";
import { type Report, report } from "./features/explain/report";
import { finished } from "./replay/progress";
import { Replay, type ReplayOptions } from "./replay/replay";
import { Source } from "./syntax/source";

export type { Elaboration } from "./features/explain/elaboration";
export type { ReportedQuery } from "./features/explain/query-text";
export type { Report, ReportedFinding } from "./features/explain/report";
export type { Code } from "./proof/codes";
export type { Verdict } from "./replay/summary";

export interface CheckOptions {
  /** The text of the SMT-LIB problem. Without it, top-level assumptions are unchecked. */
  problem?: string;
  /** Refuse implicit steps, and leave every hole unchecked. */
  strict?: boolean;
  /** Take only an elaborated proof: no search, and nothing implicit. */
  elaborated?: boolean;
}

function replayOf(proof: string, problem: string | undefined, options: ReplayOptions): Replay {
  if (typeof proof !== "string" || (problem !== undefined && typeof problem !== "string")) {
    throw new TypeError("The proof and the problem must be strings.");
  }
  return new Replay(new Source(proof), problem === undefined ? undefined : new Source(problem), options);
}

/** Checks a proof from its text. A fault in the text is a finding, never an exception. */
export function checkProof(proof: string, { problem, strict, elaborated }: CheckOptions = {}): Report {
  return report(replayOf(proof, problem, { strict, elaborated, onlyReports: true, isLean: true }));
}

/**
 * Writes a proof of the same problem that needs no search and no leniency. It throws an `Error` only where there can be
 * no output although the proof is not invalid, as for a file of certificates.
 */
export function elaborateProof(proof: string, { problem }: Pick<CheckOptions, "problem"> = {}): Elaboration {
  return finished(elaborationOf(replayOf(proof, problem, {})));
}
