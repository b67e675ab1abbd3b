import type { Code } from "../../proof/codes";
import type { Severity } from "../../proof/fault";
import type { Proof } from "../../proof/proof";
import { isProblemError } from "../../replay/answers";
import type { Finding } from "../../replay/finding";
import { addTo } from "../../syntax/arrays";
import { Word } from "../../syntax/words";
import { count } from "../../terms/message";
import { idOf, ruleOf } from "../show";
import { fillersOf } from "../slice/filler";
import { idSpan } from "../spans";
import { ANALYSED, explain, type Explanation } from "./explain";
import { reasonOf } from "./report";

export interface Note extends Explanation {
  severity: Severity;
  code: Code | undefined;
}

const LINKED_STEPS = 20;
const MOST_GROUPS = 50;

/** It counts steps as the status does, so an anchor or a definition is none. */
function gathered(proof: Proof, group: readonly Finding[]): Note {
  const steps = group.filter(({ command, isOfFile }) => command?.statesClause && !isOfFile);
  const [first] = group;
  const { severity, code } = first.fault;
  const note = { ...explain(proof, first, false), severity, code };
  if (code === "no-problem" && proof.entries.length > 0) {
    note.text = `A file of certificates keeps no problems, so ${count(group.length, "assumption is", "assumptions are")} unchecked and sorts are inferred from use.`;
  } else if (code === "no-problem") {
    note.text = `There is no problem file, so ${count(group.length, "assumption is", "assumptions are")} unchecked and sorts are inferred from use. Choose the problem file to check them too.`;
  } else if (group.length > 1) {
    const [amount, noun] = steps.length > 0 ? [steps.length, "step"] : [group.length, "command"];
    const subject =
      severity === "warning"
        ? `${count(amount, `${noun} has`, `${noun}s have`)} this warning`
        : `${count(amount, `${noun} is`, `${noun}s are`)} unchecked for this reason`;
    note.text = `${subject}. The first: ${note.text}`;
  }
  for (const { command } of group.slice(1, 1 + LINKED_STEPS)) {
    if (!command) continue;
    const name =
      command.id === Word.none ? `line ${proof.source.positionAt(command.start).line + 1}` : idOf(proof, command);
    note.links.push({ span: idSpan(proof, command), isInProblem: false, note: `also ${name}` });
  }
  return note;
}

/**
 * One note for each error up to `limit`, and one for each other reason. Explaining takes time, so they come one by one.
 * The problem's own errors are left to `problemNotes`.
 */
export function* notesFor(proof: Proof, findings: readonly Finding[], limit: number): Generator<Note> {
  const groups = new Map<string, Finding[]>();
  const errors = findings.filter(({ fault }) => fault.severity === "invalid");
  const fillers = fillersOf(proof, findings);
  for (const finding of findings) {
    const { fault, command, isOfFile } = finding;
    if (fault.severity === "invalid" || fillers.has(finding) || isProblemError(finding)) continue;
    const reason = isOfFile ? `file ${fault.code}` : reasonOf(fault.code, command && ruleOf(proof, command));
    addTo(groups, `${fault.severity} ${reason}`, finding);
  }
  for (const [at, error] of errors.slice(0, limit).entries()) {
    yield { ...explain(proof, error, at < ANALYSED), severity: "invalid", code: error.fault.code };
  }
  if (errors.length > limit) {
    const text = `${count(errors.length - limit, "more error is", "more errors are")} not shown, from here on. \`alethe check --json\` lists them all.`;
    yield { span: explain(proof, errors[limit], false).span, text, links: [], severity: "invalid", code: undefined };
  }
  for (const group of [...groups.values()].slice(0, MOST_GROUPS)) yield gathered(proof, group);
}
