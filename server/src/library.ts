// What `require("alethe")` gives.
import { type Report, report } from "./features/explain/report";
import { Replay } from "./replay/replay";
import { Source } from "./syntax/source";

export type { ReportedQuery } from "./features/explain/query-text";
export type { Report, ReportedFinding } from "./features/explain/report";
export type { Code } from "./proof/codes";
export type { Verdict } from "./replay/summary";

export interface CheckOptions {
  /** The text of the SMT-LIB problem. Without it, top-level assumptions are unchecked. */
  problem?: string;
  /** Refuse implicit steps, and leave every hole unchecked. */
  strict?: boolean;
}

/** Checks a proof from its text. A fault in the text is a finding, never an exception. */
export function checkProof(proof: string, { problem, strict }: CheckOptions = {}): Report {
  if (typeof proof !== "string" || (problem !== undefined && typeof problem !== "string")) {
    throw new TypeError("The proof and the problem must be strings.");
  }
  return report(
    new Replay(new Source(proof), problem === undefined ? undefined : new Source(problem), {
      strict,
      onlyReports: true,
    }),
  );
}
