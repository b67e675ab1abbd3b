// What is wrong with the problem itself, at its place in the problem's text.
import type { Proof } from "../../proof/proof";
import type { Problem } from "../../smtlib/script/problem";
import type { ScriptError } from "../../smtlib/script/query";
import { Scanner } from "../../syntax/scanner";
import type { Span } from "../../syntax/source";
import { count } from "../../terms/message";
import { openParentheses } from "../parentheses";
import { Printer } from "../show";
import type { Note } from "./diagnostics";

/** Leaves out those that only follow from an earlier one. An error is not certain where our knowledge ends. */
export function ownErrors({ problem }: Proof): (ScriptError & { isCertain: boolean })[] {
  return (problem?.errors ?? [])
    .filter(({ error }, at) => at === 0 || error.code !== "broken-dependency")
    .map((found) => ({ ...found, isCertain: !found.error.isUnsure && found.error.code !== "limit" }));
}

function placed(proof: Proof, { error, span, keyword }: ScriptError): { span: Span; text: string } {
  const { source, terms } = proof.problem as Problem;
  const message = new Printer(proof, 0).message(error.message);
  const scanner = new Scanner(source, terms.names);
  const open = openParentheses(source, terms.names, span);
  const lack = `lacks ${count(open, "closing parenthesis", "closing parentheses")}.`;
  const offset = error.offset ?? span.end;
  // The reader stumbles only in the next command, which is not the one to mend.
  if (offset >= span.end) {
    return { span, text: open > 0 ? `This ${keyword ? `\`${keyword}\` ` : ""}command ${lack}` : message };
  }
  scanner.seek(source, offset, span.end).next();
  return { span: { start: offset, end: scanner.end }, text: open > 0 ? `${message} The command ${lack}` : message };
}

export function problemNotes(proof: Proof, limit: number): Note[] {
  const errors = ownErrors(proof);
  return errors.slice(0, limit + 1).map((found, at) => {
    const { span, text } = placed(proof, found);
    return {
      span,
      text:
        at < limit
          ? text
          : `${count(errors.length - limit, "more error is", "more errors are")} not shown, from here on.`,
      links: [],
      severity: found.isCertain ? "invalid" : "warning",
      code: "problem-error",
    };
  });
}
