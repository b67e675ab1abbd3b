// Every rule, led by those that make the step being written valid.
import { type Command, Status } from "../../proof/command";
import { RULES_WITH_ARGUMENTS } from "../../proof/reading/argument-reader";
import type { Replay } from "../../replay/replay";
import { RULES } from "../../rules/table";
import { Source, type Span } from "../../syntax/source";
import { holdsWith, isWorthSuggesting } from "../explain/trial";
import { openParentheses } from "../parentheses";
import { idOf } from "../show";
import type { Suggestion } from "./suggestion";

/** Every rule is tried, which on a longer step or a longer unfinished subproof would hold up typing. */
const LONGEST_STEP = 20_000;
const LONGEST_SUBPROOF = 2000;
const NEAREST = 4;

/** The step with `rule` in place of the word, and closed. Undefined if it cannot be read even so. */
function readWith({ proof }: Replay, command: Command, word: Span, rule: string): Command | undefined {
  const { source, terms } = proof;
  const text = new Source(`${source.slice(command.start, word.start)}${rule} ${source.slice(word.end, command.end)}\n`);
  const open = openParentheses(text, terms.names, { start: 0, end: text.length });
  text.replace(text.length, text.length, ")".repeat(Math.max(open, 0)));
  const trial = proof.readInPlaceOf(command, text);
  return trial.fault ? undefined : trial;
}

/** A closing rule needs the results of its subproof. */
function settleSubproof({ proof, judge }: Replay, { closes, index }: Command): boolean {
  const inside = closes?.anchor ? proof.commands.slice(closes.anchor.index, index) : [];
  const pending = inside.filter(({ status }) => status === Status.Pending);
  if (pending.length > LONGEST_SUBPROOF) return false;
  pending.forEach((command) => judge.replay(command));
  return true;
}

/** The rule comes before the premises in the text, so these stand in for those that are not written yet. */
function likelyPremises({ proof }: Replay, step: Command): Command[][] {
  if (step.premises.length > 0 || step.closes) return [];
  const isVisible = step.frame.visibility();
  const nearest = proof.commands
    .slice(Math.max(step.index - LONGEST_SUBPROOF, 0), step.index)
    .filter(({ clause, frame, start, end }) => clause && isVisible(frame) && end - start <= LONGEST_STEP)
    .slice(-NEAREST);
  const runs = nearest.map((_, at) => nearest.slice(at)).slice(0, -1);
  return [...nearest.map((premise) => [premise]).reverse(), ...runs.reverse()];
}

/** For each rule that was replayed and found to fit, the premises that it needed besides. */
function fittingRules(replay: Replay, command: Command, word: Span): Map<string, Command[]> {
  const fitting = new Map<string, Command[]>();
  const plain = command.end - command.start <= LONGEST_STEP && readWith(replay, command, word, "refl");
  if (!plain || !settleSubproof(replay, plain)) return fitting;
  const guesses = likelyPremises(replay, plain);
  for (const [name, rule] of RULES) {
    if (!isWorthSuggesting(name, rule)) continue;
    // Arguments are read only for the rules that use them.
    const step = RULES_WITH_ARGUMENTS.includes(name) ? readWith(replay, command, word, name) : plain;
    const parts = { rule: replay.proof.terms.names.of(name) };
    if (!step) continue;
    const needed = holdsWith(replay, step, parts)
      ? []
      : guesses.find((premises) => holdsWith(replay, step, { ...parts, premises }));
    if (needed) fitting.set(name, needed);
  }
  return fitting;
}

/** @param word Where the rule's name is, or is to be. */
export function ruleSuggestions(replay: Replay, command: Command, word: Span): Suggestion[] {
  const fitting = fittingRules(replay, command, word);
  const rank = (name: string): number => fitting.get(name)?.length ?? NEAREST + 1;
  return [...RULES]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([label, { says }]) => {
      const ids = fitting.get(label)?.map((premise) => idOf(replay.proof, premise));
      const detail = !ids ? "" : ids.length === 0 ? "makes the step valid" : `valid with :premises (${ids.join(" ")})`;
      return { label, kind: "rule", detail, documentation: says };
    });
}
