// A file for Rocq as plain data, with what is needed to tell the kernel's answer in terms of the proof.
import type { Command } from "../../proof/command";
import { checked, type Progress, within } from "../../replay/progress";
import type { Replay } from "../../replay/replay";
import { rocqFile } from "../../rocq/file";
import { proofStem } from "../problem-names";
import { ruleOf } from "../show";
import { idSpan } from "../spans";
import { errorsOf } from "./elaboration";
import { type ReportedFinding, reportedFindings, reportedPlace } from "./report";

/** Where a step's id is. */
export type StepPlace = Pick<ReportedFinding, "step" | "rule" | "line" | "column" | "endLine" | "endColumn">;

export interface Certificate {
  /** Absent if the proof is invalid. */
  text?: string;
  /** The errors of an invalid proof, or else the steps that are axioms and what else is left open. */
  findings: ReportedFinding[];
  hasProblem: boolean;
  theorems: string[];
  /** The axioms and parameters that the file declares. */
  declared: string[];
  /** From each of these lines on, the text serves this step or none. */
  origins: [number, StepPlace | null][];
}

export function* certificateOf(replay: Replay): Progress<Certificate> {
  const summary = yield* within(0, 0.25, checked(replay));
  const { proof, source } = replay;
  const hasProblem = proof.problem !== undefined;
  if (summary.verdict === "invalid") {
    return { findings: errorsOf(replay, summary), hasProblem, theorems: [], declared: [], origins: [] };
  }
  const { text, theorems, declared, open, origins } = yield* within(0.25, 1, rocqFile(replay, summary));
  const placeOf = (command: Command): StepPlace => ({
    step: proof.terms.names.text(command.id),
    rule: ruleOf(proof, command),
    ...reportedPlace(source, idSpan(proof, command)),
  });
  return {
    text,
    findings: reportedFindings(replay, open),
    hasProblem,
    theorems,
    declared,
    origins: origins.map(({ line, origin }) => [line, origin ? placeOf(origin) : null]),
  };
}

/** Rocq takes a file's name for a module's. */
export function rocqName(proofName: string): string {
  const name = proofStem(proofName).replace(/\W/g, "_");
  return /^[a-z]/i.test(name) ? name : `proof_${name}`;
}
