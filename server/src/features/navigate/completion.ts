import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { RULES } from "../../rules/table";
import { Meaning } from "../../smtlib/scope";
import type { Span } from "../../syntax/source";
import { leafText } from "../../terms/print";
import { idOf, Printer, ruleOf } from "../show";

export interface Suggestion {
  label: string;
  kind: "rule" | "step" | "name" | "symbol" | "variable" | "keyword";
  detail: string;
  /** Markdown, in our own words. */
  documentation?: string;
}

/** The nearest are offered; typing more narrows the search. */
const MOST = 100;
const DETAIL = 90;
const LOOK_BEHIND = 20_000;

function* visibleSteps(proof: Proof, command: Command, prefix: string): Generator<Suggestion> {
  const { names } = proof.terms;
  const isVisible = (command.closes ?? command.frame).visibility();
  for (let index = command.index - 1; index >= 0; index--) {
    const step = proof.commands[index];
    if (!step.statesClause || !isVisible(step.frame) || !names.startsWith(step.id, prefix)) continue;
    const detail = step.clause ? new Printer(proof, step.start).clause(step.clause, DETAIL) : ruleOf(proof, step);
    yield { label: idOf(proof, step), kind: "step", detail };
  }
}

function* namesInScope(proof: Proof, command: Command, offset: number, prefix: string): Generator<Suggestion> {
  const { terms, environment } = proof;
  const printer = new Printer(proof, command.start);
  for (const frame of command.frame.path().reverse()) {
    for (const variable of frame.ownValues().keys()) {
      if (terms.names.startsWith(terms.name(variable), prefix)) {
        yield { label: leafText(terms, variable), kind: "variable", detail: terms.sorts.show(terms.sort(variable)) };
      }
    }
  }
  for (const { name, meaning, value, owner, offset: place } of environment.symbols.allAt(
    terms.names,
    command.start,
    proof.queryOf(command.frame),
  )) {
    if (
      meaning === Meaning.Broken ||
      !terms.names.startsWith(name, prefix) ||
      (owner === command && command.start + place >= offset)
    ) {
      continue;
    }
    const isDeclared = meaning === Meaning.Declared;
    yield {
      label: terms.names.written(name),
      kind: isDeclared ? "symbol" : "name",
      detail: isDeclared ? terms.sorts.show(terms.sort(value)) : printer.term(value, DETAIL),
    };
  }
}

/** It looks at the text before the cursor, because a command being typed seldom parses. */
export function complete(proof: Proof, offset: number): { span: Span; suggestions: Suggestion[]; isCut: boolean } {
  const command = proof.commands[proof.countThrough(offset) - 1] as Command | undefined;
  const before = proof.source.slice(Math.max(command?.start ?? offset, offset - LOOK_BEHIND), offset);
  let wordStart = before.length;
  while (wordStart > 0 && /[^\s()]/.test(before[wordStart - 1])) wordStart--;
  const [head, prefix] = [before.slice(0, wordStart), before.slice(wordStart)];
  const span = { start: offset - prefix.length, end: offset };
  const lastList = head.slice(Math.max(head.lastIndexOf(":"), 0));
  let found: Iterable<Suggestion>;
  if (!command?.statesClause || /^\(\s*\w*\s*$/.test(head)) found = [];
  else if (prefix.startsWith(":")) {
    found = [":rule", ":premises", ":args", ":discharge", ":named"].map((label) => ({
      label,
      kind: "keyword",
      detail: "",
    }));
  } else if (/^:rule\s+$/.test(lastList)) {
    return {
      span,
      suggestions: [...RULES].map(([label, { says }]) => ({ label, kind: "rule", detail: "", documentation: says })),
      isCut: false,
    };
  } else if (/^:(premises|discharge)\s*\([^()]*$/.test(lastList)) found = visibleSteps(proof, command, prefix);
  else found = namesInScope(proof, command, offset, prefix);
  const suggestions: Suggestion[] = [];
  for (const suggestion of found) if (suggestions.push(suggestion) === MOST) break;
  return { span, suggestions, isCut: suggestions.length === MOST };
}
