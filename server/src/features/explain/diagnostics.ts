import type { Code } from "../../proof/codes";
import type { Command } from "../../proof/command";
import type { Severity } from "../../proof/fault";
import type { Proof } from "../../proof/proof";
import type { Finding } from "../../replay/finding";
import { addTo } from "../../syntax/arrays";
import { count } from "../../terms/message";
import { idOf, ruleOf } from "../show";
import { idSpan } from "../spans";
import { ANALYSED, explain, type Explanation } from "./explain";
import { reasonOf } from "./report";

export interface Note extends Explanation {
  severity: Severity;
  code: Code | undefined;
}

const LINKED_STEPS = 20;
const MOST_GROUPS = 50;

function gathered(proof: Proof, group: readonly Finding[]): Note {
  const [first] = group;
  const { severity, code } = first.fault;
  const note = { ...explain(proof, first, false), severity, code };
  if (code === "no-problem") {
    note.text = `No problem file was found, so ${count(group.length, "assumption is", "assumptions are")} unchecked and sorts are inferred from use. Choose the problem file to check them too.`;
  } else if (group.length > 1) {
    note.text = `${group.length} steps ${severity === "warning" ? "have this warning" : "are unchecked for this reason"}. The first: ${note.text}`;
  }
  for (const { command } of group.slice(1, 1 + LINKED_STEPS)) {
    note.links.push({
      span: idSpan(proof, command as Command),
      isInProblem: false,
      note: `also ${idOf(proof, command as Command)}`,
    });
  }
  return note;
}

/** One note for each error up to `limit`, and one for each other reason. Explaining takes time, so they come one by one. */
export function* notesFor(proof: Proof, findings: readonly Finding[], limit: number): Generator<Note> {
  const groups = new Map<string, Finding[]>();
  const errors = findings.filter(({ fault }) => fault.severity === "invalid");
  for (const finding of findings) {
    const { fault, command } = finding;
    if (fault.severity !== "invalid") {
      addTo(groups, `${fault.severity} ${reasonOf(fault.code, command && ruleOf(proof, command))}`, finding);
    }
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
