// What the problem, rather than any one step, has to say about a verdict.
import type { Command } from "../proof/command";
import { Fault, unchecked } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { doubtFault, unreadCommandFault } from "../rules/assumption";
import type { Gap } from "../smtlib/script/gap";
import { countWhile } from "../syntax/arrays";
import { Word } from "../syntax/words";
import { count, type Message, say } from "../terms/message";
import { type Finding, ofFile } from "./finding";

/** One proof of the file, and the `check-sat` that it is about. */
export interface Answer {
  first: Command;
  query: number;
}

export function answersOf(proof: Proof): Answer[] {
  const { commands } = proof;
  const answers: Answer[] = [];
  for (let index = 0; index < commands.length;) {
    const first = commands[index++];
    if (first.kind > Kind.Anchor) continue;
    answers.push({ first, query: proof.queryOf(first.frame) });
    index = countWhile(commands.length, (at) => commands[at].frame.answers <= first.frame.answers);
  }
  return answers;
}

export function problemErrors({ problem }: Proof): Finding[] {
  const first = problem?.errors.at(0);
  if (!problem || !first) return [];
  const { error, span } = first;
  const start = error.offset ?? span.start;
  const { line, character } = problem.source.positionAt(start);
  const more = problem.errors.length - 1;
  const others = more > 0 ? ` ${count(more, "later command")} could not be read either.` : "";
  const what = error.isUnsure || error.code === "limit" ? "could not be read" : "has an error";
  const message = say`The problem ${what} at line ${String(line + 1)}, column ${String(character + 1)}: ${error.message}${others}`;
  const inProblem = { span: { start, end: Math.max(start, span.end) }, note: "the command that could not be read" };
  return [ofFile(new Fault("warning", "problem-error", message, { inProblem }))];
}

/** Whether the finding says no more than that some command of the problem could not be read. */
export function isProblemError({ fault, isOfFile }: Finding): boolean {
  return isOfFile && fault.code === "problem-error" && fault.details.inProblem !== undefined;
}

/** Each `unsat` whose proof the problem asks for and the file lacks. */
export function missingProofs(proof: Proof, answers: readonly Answer[]): Finding[] {
  const { problem, commands } = proof;
  if (!problem || problem.queries.length === 1) return [];
  const proved = new Set(answers.map(({ query }) => query));
  return commands.flatMap((command) => {
    if (command.kind !== Kind.Answer || command.id !== Word.unsat) return [];
    const query = proof.queryOf(command.frame);
    const { asksForProof, span } = problem.queries[query];
    if (!asksForProof || proved.has(query)) return [];
    const message = say`The solver answers \`unsat\` to \`check-sat\` ${String(query + 1)} of ${String(problem.queries.length)}, but the proof that the problem asks for is missing.`;
    return [ofFile(unchecked("missing-proof", message, { inProblem: { span, note: "the `check-sat`" } }), command)];
  });
}

/** What keeps a proof from being valid even if each of its steps is. */
export function reservations(proof: Proof, answers: readonly Answer[], known: readonly Finding[]): Finding[] {
  const { problem } = proof;
  if (!problem) return [];
  const doubt = answers.map(({ query }) => problem.queries[query].doubt).find((found) => found);
  const isSaid = known.some(({ fault }) => fault.severity === "unchecked" && fault.code === "problem-error");
  if (doubt && !isSaid) return [ofFile(doubtFault(problem, doubt))];
  const { gap } = problem;
  const risk = gap && riskOf(gap, proof, answers);
  if (gap && risk) return isSaid ? [] : [ofFile(unreadCommandFault(problem, gap.cause, risk))];
  if (!problem.readsAsOldSlice) return [];
  const message = say`The problem is read as a slice of format 1, whose names and sorts do not follow SMT-LIB. Write the slice again to have it checked whole.`;
  return [ofFile(unchecked("problem-error", message))];
}

function riskOf(gap: Gap, { commands }: Proof, answers: readonly Answer[]): Message | undefined {
  if (!answers.every(({ first, query }) => gap.spares(query, first.frame.answers))) {
    return say`the proof may answer a \`check-sat\` other than the one it was checked against`;
  }
  const proved = new Set(answers.flatMap(({ first, query }) => [first.frame.answers, query + 1]));
  const mayLackProof = ({ kind, id, frame }: Command): boolean =>
    kind === Kind.Answer && id === Word.unsat && !proved.has(frame.answers) && gap.mayHideRequestFor(frame.answers);
  return commands.some(mayLackProof) ? say`it may ask for the proof of an \`unsat\` that has none` : undefined;
}
