import { type Command, Flag, Status } from "../proof/command";
import { type Fault, invalid, type Severity } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { otherFormat } from "../syntax/formats";
import { Word } from "../syntax/words";
import { say } from "../terms/message";
import { type Answer, answersOf, missingProofs, problemErrors, reservations } from "./answers";
import { type Finding, ofFile } from "./finding";
import type { Replay } from "./replay";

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
  steps: Counts;
  /** How many of the valid steps are holes or rewrites that a decision procedure proved. */
  decided: number;
  findings: Finding[];
  /** Empty until the replay is done, and unless the problem has several `check-sat` commands. */
  answers: Answer[];
}

export function summarise(replay: Replay): Summary {
  const { proof, isDone, judge } = replay;
  const byStatus = [0, 0, 0, 0];
  let findings: Finding[] = [];
  let decided = 0;
  // This runs once, so it is never optimised, and there an iterator costs more than the rest.
  for (let index = 0; index < proof.commands.length; index++) {
    const command = proof.commands[index];
    if (command.kind <= Kind.Assume) byStatus[command.status]++;
    if (command.fault) findings.push({ fault: command.fault, command, isOfFile: false });
    if (command.flags & Flag.Decided && judge.ruleOf(command)?.isOpen) decided++;
  }
  const [pending, valid, invalidSteps, unchecked] = byStatus;
  const cause = soleCause(proof, findings, isDone && valid + invalidSteps + unchecked === 0);
  const has = (severity: Severity): boolean => findings.some(({ fault }) => fault.severity === severity);
  const answers = isDone && !cause ? answersOf(proof) : [];
  if (cause) findings = [cause];
  else if (isDone) {
    findings = [
      ...problemErrors(proof),
      ...findings,
      ...structuralFindings(proof, findings),
      ...missingProofs(proof, answers),
    ];
    if (!has("invalid") && !has("unchecked")) findings.push(...reservations(proof, answers));
    findings.sort((a, b) => (a.command?.index ?? -1) - (b.command?.index ?? -1));
  }
  const verdict = has("invalid") ? "invalid" : isDone && !has("unchecked") ? "valid" : "holey";
  return {
    verdict,
    steps: { valid, invalid: invalidSteps, unchecked, pending },
    decided,
    findings,
    answers: (proof.problem?.queries.length ?? 0) > 1 ? answers : [],
  };
}

/** One mistake with the files, which would otherwise show as an error on every line. */
function soleCause(proof: Proof, findings: readonly Finding[], hasNoSteps: boolean): Finding | undefined {
  if (findings.length === 0 && !hasNoSteps) return undefined;
  const format = otherFormat(proof.source);
  if (format) return ofFile(invalid("not-a-proof", say`${format}`));
  if (!hasNoSteps) return wrongProblem(proof);
  const error = findings.find(({ fault }) => fault.code === "solver-error");
  if (error) return ofFile(error.fault, error.command);
  const answer = proof.commands.findLast(({ kind }) => kind === Kind.Answer);
  const what = !answer
    ? proof.commands.length === 0
      ? "The file is empty: it holds no proof."
      : "The file has no `assume` or `step` command, so it is not an Alethe proof."
    : answer.id === Word.unsat
      ? "The solver answered `unsat` but printed no proof. Run cvc5 with --dump-proofs --proof-format-mode=alethe, or veriT with --proof=-."
      : `The solver answered \`${proof.terms.names.text(answer.id)}\`, so there is no proof: only an unsatisfiable problem has one.`;
  return ofFile(invalid("not-a-proof", say`${what}`), answer);
}

function wrongProblem({ problem, commands }: Proof): Finding | undefined {
  if (!problem) return undefined;
  const misfits: Command[] = [];
  for (const command of commands) {
    if (command.kind !== Kind.Assume || command.frame.parent) continue;
    const code = command.fault?.code;
    if (
      code === "not-asserted" ||
      code === "unknown-symbol" ||
      code === "unknown-sort" ||
      code === "wrong-sort" ||
      code === "wrong-arity"
    ) {
      misfits.push(command);
    } else if (code !== "broken-dependency") return undefined;
  }
  const assumptionCount = commands.filter(({ kind, frame }) => kind === Kind.Assume && !frame.parent).length;
  if (misfits.length === 0 || assumptionCount < 2) return undefined;
  const [first] = misfits;
  const { message, details } = first.fault as Fault;
  const fault = invalid(
    "wrong-problem",
    say`None of the ${String(assumptionCount)} assumptions fits the problem, which most likely belongs to another proof. The first: ${message}`,
    details,
  );
  return { fault, command: first, isOfFile: false };
}

/** Subproofs and parentheses left open, and proofs that refute nothing. Each is kept quiet where an error explains it. */
function structuralFindings({ commands, terms }: Proof, known: readonly Finding[]): Finding[] {
  const findings: Finding[] = [];
  const lastSteps = new Map<number, Command>();
  const explained = new Set<number>();
  const wrappers: Command[] = [];
  let stray: Command | undefined;
  let lastStep: Command | undefined;
  for (let index = 0; index < commands.length; index++) {
    const command = commands[index];
    const { kind, frame } = command;
    if (kind <= Kind.Assume) {
      lastStep = command;
      if (frame.depth === 0 && !command.clause?.length) explained.add(frame.answers);
    } else if (kind === Kind.Anchor) {
      const closer = command.opens?.closer;
      if (!command.opens || (closer && commands[closer.index] === closer && closer.closes === command.opens)) continue;
      const message = say`The subproof is never closed: no later step is called \`${terms.names.written(command.id)}\`.`;
      if (command.status !== Status.Invalid) {
        findings.push({
          fault: invalid("unclosed-subproof", message, { place: { part: "id" } }),
          command,
          isOfFile: false,
        });
      }
      explained.add(frame.answers);
    } else if (kind === Kind.Open) wrappers.push(command);
    else if (kind === Kind.Close && !wrappers.pop()) stray ??= command;
    else if (kind === Kind.Answer && lastStep) lastSteps.set(lastStep.frame.answers, lastStep);
    else if (command.status === Status.Invalid) explained.add(frame.answers);
  }
  if (lastStep) lastSteps.set(lastStep.frame.answers, lastStep);
  for (const [answers, last] of lastSteps) {
    const message = say`The proof never derives the empty clause \`(cl)\` at the top level, so it refutes nothing.`;
    if (!explained.has(answers)) {
      findings.push(ofFile(invalid("no-empty-clause", message, { place: { part: "id" } }), last));
    }
  }
  if (
    findings.length > 0 ||
    known.some(({ command }) => command?.status === Status.Invalid && command.flags & Flag.Malformed)
  ) {
    return findings;
  }
  if (stray) return [ofFile(invalid("syntax", say`This \`)\` closes nothing.`), stray)];
  return wrappers
    .slice(-1)
    .map((wrapper) => ofFile(invalid("unexpected-end", say`This \`(\` is never closed.`), wrapper));
}
