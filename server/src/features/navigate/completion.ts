import { type Command, Flag } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Replay } from "../../replay/replay";
import { Meaning } from "../../smtlib/scope";
import type { Span } from "../../syntax/source";
import { Word } from "../../syntax/words";
import { leafText } from "../../terms/print";
import { openParentheses } from "../parentheses";
import { idOf, Printer, ruleOf } from "../show";
import { commandSuggestions } from "./command-suggestions";
import { ruleSuggestions } from "./rule-suggestions";
import type { Suggestion } from "./suggestion";

export interface Completion {
  span: Span;
  suggestions: Suggestion[];
  isCut: boolean;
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
    if (!step.statesClause || step.id === Word.none || !isVisible(step.frame) || !names.startsWith(step.id, prefix)) {
      continue;
    }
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
      detail: isDeclared ? terms.sorts.show(terms.sort(value)) : printer.unfolded(value, DETAIL),
    };
  }
}

/** Undefined unless a command could start with the word. It uses the parentheses that are around the word already. */
function commandsFor(proof: Proof, word: Span): Suggestion[] | undefined {
  const { source, terms } = proof;
  const isOpened = source.slice(Math.max(word.start - 1, 0), word.start) === "(";
  const start = word.start - Number(isOpened);
  const previous = proof.commands[proof.countThrough(start - 1) - 1] as Command | undefined;
  // A broken command takes in the stray text after it, or stops short of what is typed into it.
  const isInside =
    previous &&
    (previous.flags & Flag.Malformed
      ? openParentheses(source, terms.names, { start: previous.start, end: start }) > 0
      : previous.end > start);
  if (isInside) return undefined;
  const isClosed = isOpened && source.slice(word.end, word.end + 1) === ")";
  return commandSuggestions(proof, previous).map(({ text = "", ...suggestion }) => ({
    ...suggestion,
    text: text.slice(Number(isOpened), isClosed ? -1 : undefined),
  }));
}

function endsInComment(text: string): boolean {
  return /^[^"|;]*;/.test(text.slice(text.lastIndexOf("\n") + 1));
}

/**
 * It looks at the text before the cursor, because a command being typed seldom parses.
 * @param trigger The character that was just typed, if that alone is why the client asks.
 */
export function complete(replay: Replay, offset: number, trigger?: string): Completion {
  const { proof, source } = replay;
  const command = proof.commands[proof.countThrough(offset - 1) - 1] as Command | undefined;
  const before = source.slice(Math.max(command?.start ?? 0, offset - LOOK_BEHIND), offset);
  let wordStart = before.length;
  while (wordStart > 0 && /[^\s()]/.test(before[wordStart - 1])) wordStart--;
  const [head, prefix] = [before.slice(0, wordStart), before.slice(wordStart)];
  const span = { start: offset - prefix.length, end: offset };
  const whole = (suggestions: Suggestion[]): Completion => ({ span, suggestions, isCut: false });
  if (endsInComment(before)) return whole([]);
  const commands = commandsFor(proof, span);
  if (commands) return whole(trigger === undefined || trigger === "(" ? commands : []);
  if (!command?.statesClause || /^\(\s*\w*\s*$/.test(head)) return whole([]);
  if (prefix.startsWith(":")) {
    const keywords = [":rule", ":premises", ":args", ":discharge", ":named"];
    return whole(keywords.map((label) => ({ label, kind: "keyword", detail: "" })));
  }
  const lastList = head.slice(Math.max(head.lastIndexOf(":"), 0));
  if (command.kind === Kind.Step && /^:rule\s+$/.test(lastList)) {
    const rest = source.slice(offset, offset + DETAIL).search(/[\s():]|$/);
    return whole(ruleSuggestions(replay, command, { start: span.start, end: offset + rest }));
  }
  const isCitation = /^:(premises|discharge)\s*\([^()]*$/.test(lastList);
  // These two are typed all through a term, where a list that opened each time would be in the way.
  if (!isCitation && (trigger === " " || trigger === "(")) return whole([]);
  const found = isCitation ? visibleSteps(proof, command, prefix) : namesInScope(proof, command, offset, prefix);
  const suggestions: Suggestion[] = [];
  for (const suggestion of found) if (suggestions.push(suggestion) === MOST) break;
  return { span, suggestions, isCut: suggestions.length === MOST };
}
