// What the solver did with quantifiers, in the solver's own words.
import { valuesInOrder } from "../../elaborate/explicit/arguments";
import { type Command, type Frame, NONE, Status } from "../../proof/command";
import { applyContext } from "../../proof/context";
import { instantiated, INSTANTIATION } from "../../proof/reading/argument-reader";
import type { Replay } from "../../replay/replay";
import { withinBudget } from "../../terms/budget";
import { opposite } from "../../terms/compare";
import { isQuantifier, Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { freeSymbolsOfAll } from "../../terms/variables";
import type { Witnesses } from "./witnesses";

export interface Hint {
  step: Command;
  /** Whether the values are new constants. Otherwise the claim is universal, and they are an instance. */
  isWitness: boolean;
  /** The quantifier, or its negation. */
  claim: Term;
  variables: readonly Term[];
  values: readonly Term[];
  result: Term;
}

/** In the order of the text, with a Skolemization at its anchor, so that an outer one comes first. */
export function hintsOf(replay: Replay, commands: readonly Command[], witnesses: Witnesses): Hint[] {
  const { terms } = replay.proof;
  const isInstance = terms.names.of(INSTANTIATION);
  const hints = commands.flatMap((command) => {
    const step = command.opens?.closer ?? command;
    if (step.status !== Status.Valid || !step.clause?.length) return [];
    const isWitness = command.opens !== undefined && (replay.judge.ruleOf(step)?.skolemizes ?? false);
    const hint =
      isWitness || step.rule === isInstance
        ? withinBudget(() => hintOf(terms, step, command.opens, witnesses))
        : undefined;
    return hint ?? [];
  });
  // The instances of one quantifier come together, those at the terms that the problem has first before the others.
  const firsts = new Map(hints.map(({ claim }, at): [Term, number] => [claim, at]).reverse());
  return hints.sort(
    (a, b) => (firsts.get(a.claim) as number) - (firsts.get(b.claim) as number) || a.values[0] - b.values[0],
  );
}

function hintOf(terms: Terms, step: Command, skolems: Frame | undefined, witnesses: Witnesses): Hint | undefined {
  const { frame, clause = NONE } = step;
  const isMapped = (side: Term): boolean =>
    isQuantifier(terms.op(side)) && terms.variables(side).every((variable) => skolems?.ownValues().has(variable));
  const written = skolems ? terms.args(clause[0]).find(isMapped) : instantiated(terms, step);
  if (written === undefined) return undefined;
  const variables = terms.variables(written);
  const given = skolems
    ? variables.map((variable) => applyContext(terms, skolems, variable))
    : valuesInOrder(terms, step, step.args).map((value) => applyContext(terms, frame, value));
  const quantifier = applyContext(terms, frame, written);
  // Under a binder, it is part of how a formula is rewritten.
  if ([...freeSymbolsOfAll(terms, [quantifier, ...given])].some((symbol) => frame.bindingOf(terms, symbol))) {
    return undefined;
  }
  const values = given.map((value) => witnesses.named(value));
  const named = witnesses.named(quantifier);
  const isDenied = skolems !== undefined && terms.op(written) === Op.Forall;
  const [claim, result] = [named, instantiate(terms, named, values)].map((formula) =>
    isDenied ? opposite(terms, formula) : formula,
  );
  return { step, isWitness: skolems !== undefined, claim, variables, values, result };
}
