// The argument without its bookkeeping: "p; p = q; hence q" reads "p, hence q".
import { type Command, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { neededCommands } from "../../replay/needed";
import { CLAUSES } from "../../rules/clauses";
import { CONNECTIVES } from "../../rules/connectives";
import { countWhile } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { outerPremises } from "../navigate/hierarchy";
import { BUDGET, type Formulas, linkTo } from "./formulas";
import type { Reading } from "./model";

const PAGE = 60;
const MOST_FOLDED = 2000;
const MOST_SOURCES = 12;

/** Tells the top-level steps that carry the argument from those that only restate, rewrite or unpack a formula. */
function argumentOf(proof: Proof): Command[] {
  const { terms, commands } = proof;
  const needed = neededCommands(proof);
  const restating = new Set(
    ["or", "not_and", "implies", "equiv1", "equiv2", "symm", "not_symm", ...Object.keys(CLAUSES)].map((rule) =>
      terms.names.of(rule),
    ),
  );
  const connective = new Set(Object.keys(CONNECTIVES).map((rule) => terms.names.of(rule)));
  // 1 if a step rests on an assumption or a lemma; 0 if it is pure logic or rewriting.
  const hasContent = new Uint8Array(commands.length);
  return commands.filter((step) => {
    const { clause, premises, kind, rule, index } = step;
    if (!step.statesClause || step.frame.parent || !needed[index]) return false;
    const isEquation = clause?.length === 1 && terms.op(clause[0]) === Op.Equal;
    const restsOnContent = (step.closes ? outerPremises(proof, step) : premises).some(
      (premise) => hasContent[premise.index],
    );
    const isLemma = (premises.length === 0 || step.closes !== undefined) && !isEquation && !connective.has(rule);
    const isSuspect = step.status === Status.Invalid || step.status === Status.Unchecked;
    hasContent[index] = Number(kind === Kind.Assume || restsOnContent || isLemma);
    return isSuspect || (hasContent[index] === 1 && (!restating.has(rule) || clause?.length === 0));
  });
}

export function readingOf(proof: Proof, offset: number, wanted: number | undefined, formulas: Formulas): Reading {
  const steps = argumentOf(proof);
  const isTold = (step: Command): boolean =>
    steps[countWhile(steps.length, (at) => steps[at].index < step.index)] === step;
  const current = Math.min(
    countWhile(steps.length, (at) => steps[at].end < offset),
    steps.length - 1,
  );
  const first = Math.max(Math.min(wanted ?? current - (current % PAGE), steps.length - 1), 0);
  const lines = steps.slice(first, first + PAGE).map((step) => {
    const reached = new Set([step]);
    const from: Command[] = [];
    for (const earlier of reached) {
      if (earlier !== step && isTold(earlier)) from.push(earlier);
      else if (reached.size < MOST_FOLDED) for (const premise of outerPremises(proof, earlier)) reached.add(premise);
    }
    const sources = from
      .sort((a, b) => a.index - b.index)
      .slice(-MOST_SOURCES)
      .map((source) => linkTo(proof, source));
    return { step: formulas.statement(step, BUDGET / 2), from: sources, folded: reached.size - 1 - from.length };
  });
  return { lines, first, total: steps.length, current };
}
