import type { Code } from "../proof/codes";
import { type Command, Flag } from "../proof/command";
import { Fault, invalid, type Severity } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Entry } from "../syntax/certificates";
import { type Message, say } from "../terms/message";
import { type Answer, answersOf, missingProofs, problemErrors, reservations } from "./answers";
import { type Finding, ofFile } from "./finding";
import type { Replay } from "./replay";
import { crashFinding, soleCause } from "./sole-cause";
import type { Stretch } from "./stretch";
import { isAmidSteps, structuralFindings } from "./structure";

export type Verdict = "valid" | "holey" | "invalid";

export interface Counts {
  valid: number;
  invalid: number;
  unchecked: number;
  pending: number;
}

export interface Summary {
  /** Until the replay is done it is never "valid". */
  verdict: Verdict;
  /** Why it is not valid, where the counts of steps do not show that. */
  reason?: string;
  steps: Counts;
  /** How many of the valid steps are holes or rewrites that a decision procedure proved. */
  decided: number;
  findings: Finding[];
  /** Empty until the replay is done, and unless the problem has several `check-sat` commands. */
  answers: Answer[];
}

export interface EntrySummary extends Summary {
  entry: Entry;
}

/** Why a proof is not valid although none of its steps is at fault, to follow "but". */
const REASONS: Partial<Record<Code, string>> = {
  "no-empty-clause": "it never derives (cl)",
  "unclosed-subproof": "a subproof is never closed",
  "missing-proof": "a proof that was asked for is missing",
  "problem-error": "the problem could not be read exactly",
  "solver-error": "the solver failed",
  "not-a-proof": "it is no Alethe proof",
  "unexpected-end": "its text stops short",
};

export function summarise(replay: Replay): Summary {
  const { commands, entries, source } = replay.proof;
  if (entries.length === 0) return summariseStretch(replay, { commands, start: 0, end: source.length });
  const parts = summariseEntries(replay);
  const total = (count: (part: Summary) => number): number => parts.reduce((sum, part) => sum + count(part), 0);
  const counted = (status: keyof Counts): number => total(({ steps }) => steps[status]);
  const findings = inOrder([...entryNotes(replay.proof), ...parts.flatMap((part) => part.findings)]);
  if (replay.isDone && parts.length === 0) {
    findings.unshift(ofFile(invalid("not-a-proof", say`No entry of this file holds an Alethe proof.`)));
  }
  const steps = {
    valid: counted("valid"),
    invalid: counted("invalid"),
    unchecked: counted("unchecked"),
    pending: counted("pending"),
  };
  return {
    ...verdictOf(findings, steps, replay.isDone),
    steps,
    decided: total(({ decided }) => decided),
    findings,
    answers: [],
  };
}

/** One for each entry that holds a proof and has been reached. */
export function summariseEntries(replay: Replay): EntrySummary[] {
  const { proof } = replay;
  return proof.entries
    .filter(({ skipped, start }) => skipped === undefined && start < proof.readEnd)
    .map((entry) => {
      const commands = proof.commands.slice(proof.countThrough(entry.start), proof.countThrough(entry.end - 1));
      return { entry, ...summariseStretch(replay, { commands, start: entry.start, end: entry.end }) };
    });
}

/** The entries that are passed over, or whose headings are wrong. */
export function entryNotes(proof: Proof): Finding[] {
  return proof.entries.flatMap(({ name, start, skipped, isMiscounted }) => {
    const heading = proof.commandAt(start);
    const note = (code: Code, message: Message): Finding[] =>
      heading ? [ofFile(new Fault("warning", code, message), heading)] : [];
    return [
      ...(skipped === undefined ? [] : note("skipped-entry", say`Entry ${name} is skipped. ${skipped}`)),
      ...(isMiscounted
        ? note("miscounted-entry", say`Entry ${name} does not have as many lines as its heading says.`)
        : []),
    ];
  });
}

function summariseStretch({ proof, isDone, judge, pruner }: Replay, stretch: Stretch): Summary {
  const { commands } = stretch;
  const byStatus = [0, pruner?.valid ?? 0, 0, 0];
  let findings: Finding[] = [];
  let decided = pruner?.decided ?? 0;
  const landmarks: Command[] = [];
  // This runs once, so it is never optimised, and there an iterator costs more than the rest.
  for (let index = 0; index < commands.length; index++) {
    const command = commands[index];
    if (command.kind <= Kind.Assume) byStatus[command.status]++;
    if (!isAmidSteps(command, index + 1 < commands.length ? commands[index + 1] : undefined)) landmarks.push(command);
    if (command.fault) findings.push({ fault: command.fault, command, isOfFile: false });
    if (command.flags & Flag.Decided && judge.ruleOf(command)?.isOpen) decided++;
  }
  const [pending, valid, invalidSteps, unchecked] = byStatus;
  const steps = { valid, invalid: invalidSteps, unchecked, pending };
  const cause = soleCause(proof, stretch, findings, isDone && valid + invalidSteps + unchecked === 0);
  const answers = isDone && !cause && proof.problem ? answersOf(proof) : [];
  if (cause) findings = [cause];
  else if (isDone) {
    findings = [
      ...problemErrors(proof),
      ...findings,
      ...structuralFindings(proof, stretch, landmarks, findings),
      ...missingProofs(proof, answers),
    ];
    if (has(findings, "invalid")) findings = withCrash(findings, crashFinding(proof, stretch));
    else findings.push(...reservations(proof, answers, findings));
  }
  const hasSeveralQueries = (proof.problem?.queries.length ?? 0) > 1;
  return {
    ...verdictOf(findings, steps, isDone),
    steps,
    decided,
    findings: inOrder(findings),
    answers: hasSeveralQueries ? answers : [],
  };
}

/** A crash explains the errors in the text that it left. */
function withCrash(findings: readonly Finding[], crash: Finding | undefined): Finding[] {
  const from = crash?.command?.index ?? Infinity;
  const isDebris = ({ command }: Finding): boolean => !!command && command.index >= from && !command.statesClause;
  return crash ? [...findings.filter((finding) => !isDebris(finding)), crash] : [...findings];
}

function has(findings: readonly Finding[], severity: Severity): boolean {
  return findings.some(({ fault }) => fault.severity === severity);
}

function inOrder(findings: Finding[]): Finding[] {
  return findings.sort((a, b) => (a.command?.index ?? -1) - (b.command?.index ?? -1));
}

function verdictOf(findings: readonly Finding[], steps: Counts, isDone: boolean): Pick<Summary, "verdict" | "reason"> {
  const severity = has(findings, "invalid") ? "invalid" : "unchecked";
  const first = findings.find(({ fault }) => fault.severity === severity);
  if (!first) return { verdict: isDone && steps.pending === 0 ? "valid" : "holey" };
  const other =
    severity === "invalid" ? "a command that is no step has an error" : "a command that is no step is unchecked";
  return {
    verdict: severity === "invalid" ? severity : "holey",
    reason: steps[severity] > 0 ? undefined : (REASONS[first.fault.code] ?? other),
  };
}
