// The result of elaborating a proof as plain data: what `alethe elaborate` reports and the library returns.
import { elaborated } from "../../elaborate/elaborate";
import { checked, type Progress, within } from "../../replay/progress";
import type { Replay } from "../../replay/replay";
import type { Summary, Verdict } from "../../replay/summary";
import type { Source } from "../../syntax/source";
import { type ReportedFinding, reportedFindings } from "./report";

export interface Elaboration {
  /** Valid if the output needs no search and nothing is left open. An invalid proof has no output. */
  verdict: Verdict;
  proof?: string;
  /** How many steps and assumptions the output has. */
  steps: number;
  /** The errors of an invalid proof, or else what is left open. Places are those of the input. */
  findings: ReportedFinding[];
}

export function* elaborationOf(replay: Replay): Progress<Elaboration> {
  const { verdict, source, steps, findings } = yield* elaborationAsSource(replay);
  return { verdict, ...(source && { proof: source.text() }), steps, findings };
}

/** A long output need not become a string on its way to a file. */
export function* elaborationAsSource(replay: Replay): Progress<Omit<Elaboration, "proof"> & { source?: Source }> {
  const summary = yield* within(0, 0.25, checked(replay));
  if (summary.verdict === "invalid") return { verdict: "invalid", steps: 0, findings: errorsOf(replay, summary) };
  const { source, open, steps } = yield* within(0.25, 1, elaborated(replay, summary));
  return { verdict: open.length > 0 ? "holey" : "valid", source, steps, findings: reportedFindings(replay, open) };
}

export function errorsOf(replay: Replay, { findings }: Summary): ReportedFinding[] {
  return reportedFindings(
    replay,
    findings.filter(({ fault }) => fault.severity === "invalid"),
  );
}
