// Quick fixes. Each is a guess until the changed step has been read again, replayed and found valid.
import { Command, Flag, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import { RULES_WITH_ARGUMENTS } from "../../proof/reading/argument-reader";
import type { Replay } from "../../replay/replay";
import { positionOf } from "../../rules/connectives";
import { findCoefficients } from "../../rules/linear";
import { unsplitPremise } from "../../rules/resolvent";
import { RULES } from "../../rules/table";
import { Source } from "../../syntax/source";
import { withinBudget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { standardNumberText } from "../../terms/print";
import { freshNames } from "../../terms/sharing";
import type { Term } from "../../terms/store";
import type { TextChange } from "../navigate/rename";
import { idOf, Printer, ruleOf } from "../show";
import { falsePremise } from "./explain";
import { instanceArguments, rightSkolem } from "./instance-fixes";
import { premiseGuesses } from "./premise-guesses";
import { StepText } from "./step-text";
import { type Fix, holdsWith, isWorthSuggesting } from "./trial";

const MOST_OF_A_KIND = 3;

function isConfirmed(replay: Replay, command: Command, changes: readonly TextChange[]): boolean {
  const { proof } = replay;
  const text = new Source(proof.source.slice(command.start, command.end));
  for (const { span, text: inserted } of [...changes].sort((a, b) => b.span.start - a.span.start)) {
    text.replace(span.start - command.start, span.end - command.start, inserted);
  }
  const trial = proof.readInPlaceOf(command, text);
  return !trial.fault && holdsWith(replay, trial, {});
}

/** How many letters, in order, two names share: enough to put the rule that was meant first. */
function likeness(a: string, b: string): number {
  let row = new Array<number>(b.length + 1).fill(0);
  for (const letter of a.slice(0, 64)) {
    const next = [0];
    for (let at = 0; at < b.length; at++) next.push(letter === b[at] ? row[at] + 1 : Math.max(next[at], row[at + 1]));
    row = next;
  }
  return 2 * row[b.length] - b.length;
}

function* otherRules(replay: Replay, command: Command, text: StepText): Generator<Fix> {
  const { names } = replay.proof.terms;
  const written = ruleOf(replay.proof, command);
  const isMisspelt = !RULES.has(written);
  const tried = new Set([RULES.get(written)]);
  for (const [name, rule] of [...RULES].sort(([a], [b]) => likeness(written, b) - likeness(written, a))) {
    const isMeant = isMisspelt && likeness(written, name) >= name.length - 4;
    if (tried.has(rule) || (!isWorthSuggesting(name, rule) && !isMeant)) continue;
    tried.add(rule);
    const title = `Change the rule to ${name}`;
    const renamed = text.setRule(name);
    const bare = [...renamed, ...text.setArguments(undefined)];
    const fits = (parts: Partial<Command>): boolean =>
      holdsWith(replay, command, { rule: names.of(name), args: [], ...parts });
    // Arguments are read only for rules that use them, so here the text must be read again.
    if (isMeant || (text.hasArguments && RULES_WITH_ARGUMENTS.includes(name))) yield { title, changes: renamed };
    if (name === "la_generic") {
      const coefficients = coefficientsFor(replay, command);
      if (coefficients) {
        yield { title, changes: [...renamed, ...text.setPremises([]), ...text.setArguments(coefficients)] };
      }
    } else if (fits({})) {
      yield { title, changes: bare };
    } else if (command.premises.length > 0 && fits({ premises: [] })) {
      yield { title: `${title}, which needs no premises`, changes: [...bare, ...text.setPremises([])] };
    }
  }
}

function coefficientsFor({ proof }: Replay, { clause = [] }: Command): string[] | undefined {
  return findCoefficients(proof.terms, clause)?.map((value) => standardNumberText(value, true));
}

function* rightConclusion({ proof }: Replay, command: Command, text: StepText): Generator<Fix> {
  const conclusion = command.fault?.details.conclusion;
  const changes = conclusion && text.setClause(conclusion);
  if (changes) {
    yield {
      title: `Conclude what the rule gives: ${new Printer(proof, command.start).clause(conclusion, 60)}`,
      changes,
    };
  }
}

function* rightArguments(replay: Replay, command: Command, text: StepText): Generator<Fix> {
  const { terms } = replay.proof;
  const rule = ruleOf(replay.proof, command);
  const clause = command.clause as readonly Term[];
  const coefficients = rule === "la_generic" ? coefficientsFor(replay, command) : undefined;
  if (coefficients) {
    yield {
      title: `Use the coefficients ${coefficients.slice(0, 12).join(" ")}${coefficients.length > 12 ? " …" : ""}`,
      changes: text.setArguments(coefficients),
    };
  }
  if (rule.endsWith("resolution") && command.args.length > 0) {
    yield { title: "Remove the pivots", changes: text.setArguments(undefined) };
  }
  if (!["and", "not_or", "and_pos", "or_neg"].includes(rule) || clause.length === 0) return;
  const positive = (literal: Term): Term => (terms.op(literal) === Op.Not ? terms.arg(literal, 0) : literal);
  const formula = positive(command.premises.at(0)?.clause?.at(0) ?? clause[0]);
  const last = clause[clause.length - 1];
  const index = positionOf(replay.judge.stepFor(command), rule.startsWith("and") ? last : positive(last), formula);
  if (index >= 0) yield { title: `Use the index ${index}`, changes: text.setArguments([String(index)]) };
}

function* otherPremises(replay: Replay, command: Command, text: StepText): Generator<Fix> {
  const rule = replay.judge.ruleOf(command);
  if (!rule || rule.isOpen) return;
  for (const { title, premises } of premiseGuesses(replay.proof, command)) {
    const changes = text.setPremises(premises.map((premise) => idOf(replay.proof, premise)));
    if (holdsWith(replay, command, { premises })) yield { title, changes };
    else if (
      command.args.length > 0 &&
      ruleOf(replay.proof, command).endsWith("resolution") &&
      holdsWith(replay, command, { premises, args: [] })
    ) {
      yield { title: `${title}, and remove the pivots`, changes: [...changes, ...text.setArguments(undefined)] };
    }
  }
}

/** Puts an `or` step before the command for each disjunction that it uses as a clause. Both are replayed here. */
function missingOrSteps(replay: Replay, command: Command, text: StepText): Fix[] {
  const { proof, judge } = replay;
  const { terms } = proof;
  if (!ruleOf(proof, command).endsWith("resolution") || command.premises.some(({ clause }) => !clause)) return [];
  const trial = Object.assign(command.copy(), { premises: [...command.premises] });
  const freshId = freshNames(
    (id) => proof.steps.before(terms.names.of(id), Infinity) !== undefined,
    `${terms.names.text(command.id)}.or`,
  );
  const added: string[] = [];
  for (
    let at = unsplitPremise(judge.stepFor(trial));
    at >= 0 && added.length < command.premises.length;
    at = unsplitPremise(judge.stepFor(trial))
  ) {
    const disjunction = trial.premises[at];
    const clause = terms.args((disjunction.clause as Term[])[0]);
    const split = Object.assign(new Command(command.start, command.frame), {
      kind: Kind.Step,
      id: terms.names.of(freshId()),
      rule: terms.names.of("or"),
      clause,
      premises: [disjunction],
    });
    const printed = text.print(clause);
    if (printed === undefined || !holdsWith(replay, split, {})) return [];
    trial.premises[at] = split;
    added.push(`(step ${idOf(proof, split)} (cl ${printed}) :rule or :premises (${idOf(proof, disjunction)}))`);
  }
  if (added.length === 0 || !holdsWith(replay, trial, {})) return [];
  return [
    {
      title: `Add the missing or step${added.length > 1 ? "s" : ""}`,
      changes: [text.insertBefore(added), ...text.setPremises(trial.premises.map((premise) => idOf(proof, premise)))],
    },
  ];
}

type Guesser = (replay: Replay, command: Command, text: StepText) => Generator<Fix>;

/** A step that could not be read whole is mended only in the part that stopped the reader. */
function guessersFor({ fault, flags }: Command): Guesser[] {
  if (!(flags & Flag.Malformed)) {
    return [instanceArguments, rightSkolem, rightArguments, otherRules, otherPremises, rightConclusion];
  }
  if (fault?.code === "unknown-premise" || fault?.code === "hidden-premise") return [otherPremises];
  return fault?.code === "unknown-symbol" ? [instanceArguments] : [];
}

export function fixesFor(replay: Replay, command: Command): Fix[] {
  const guessers = guessersFor(command);
  const isFailed = command.status === Status.Invalid || command.fault?.code === "unknown-rule";
  if (command.kind !== Kind.Step || !command.clause || !isFailed || guessers.length === 0) return [];
  // To fit a step to a false premise would only hide the fault.
  if (falsePremise(command)) return [];
  const text = new StepText(replay.proof, command);
  const fixes = (guessers.includes(otherPremises) && withinBudget(() => missingOrSteps(replay, command, text))) || [];
  for (const guesses of guessers) {
    const limit = fixes.length + MOST_OF_A_KIND;
    withinBudget(() => {
      for (const fix of guesses(replay, command, text)) {
        if (!fixes.some(({ title }) => title === fix.title) && isConfirmed(replay, command, fix.changes)) {
          fixes.push(fix);
        }
        if (fixes.length === limit) break;
      }
    });
  }
  return fixes;
}
