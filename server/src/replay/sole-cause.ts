import type { Command } from "../proof/command";
import { type Fault, invalid } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { otherFormat } from "../syntax/formats";
import { crashIn } from "../syntax/solver-output";
import { Word } from "../syntax/words";
import { say } from "../terms/message";
import { type Finding, ofFile } from "./finding";
import type { Stretch } from "./stretch";

/** One mistake with the files, which would otherwise show as an error on every line. */
export function soleCause(
  proof: Proof,
  stretch: Stretch,
  findings: readonly Finding[],
  hasNoSteps: boolean,
): Finding | undefined {
  if (findings.length === 0 && !hasNoSteps) return undefined;
  // Another format's words may be the names of functions, so its signs count only in a file that fails as Alethe.
  const isAlethe = proof.steps.hasPacked || stretch.commands.some(({ kind, clause }) => kind === Kind.Step && clause);
  const hasFailed = hasNoSteps || findings.some(({ fault }) => fault.severity === "invalid");
  const format = hasFailed && !isAlethe && proof.entries.length === 0 ? otherFormat(proof.source) : undefined;
  if (format) return ofFile(invalid("not-a-proof", say`${format}`));
  if (!hasNoSteps) return wrongProblem(proof);
  const crash = crashFinding(proof, stretch);
  if (crash) return crash;
  const error = findings.find(({ fault }) => fault.code === "solver-error");
  if (error) return ofFile(error.fault, error.command);
  const answer = stretch.commands.findLast(({ kind }) => kind === Kind.Answer);
  const what = !answer
    ? stretch.commands.length === 0
      ? "The file is empty: it holds no proof."
      : "The file has no `assume` or `step` command, so it is not an Alethe proof."
    : answer.id === Word.unsat
      ? "The solver answered `unsat` but printed no proof. Run cvc5 with --dump-proofs --proof-format-mode=alethe, or veriT with --proof=-."
      : `The solver answered \`${proof.terms.names.text(answer.id)}\`, so there is no proof: only an unsatisfiable problem has one.`;
  return ofFile(invalid("not-a-proof", say`${what}`), answer);
}

/** The solver's last words, where its output is not a whole proof. */
export function crashFinding({ source, terms }: Proof, stretch: Stretch): Finding | undefined {
  const crash = crashIn(source, stretch);
  if (!crash) return undefined;
  const before = stretch.commands.filter(({ start }) => start <= crash.offset);
  const answer = before.findLast(({ kind }) => kind === Kind.Answer);
  const when = answer ? ` after answering \`${terms.names.text(answer.id)}\`` : "";
  const loss = before.some(({ statesClause }) => statesClause) ? "the proof is cut short" : "there is no proof";
  const command = before.at(-1);
  const details = command && { place: { offset: Math.min(crash.offset, command.end - 1) - command.start } };
  const verb = crash.text.includes("interrupted") ? "was stopped" : "crashed";
  return ofFile(
    invalid("solver-error", say`The solver ${verb}${when}, so ${loss}. It printed: "${crash.text}"`, details),
    command,
  );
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
