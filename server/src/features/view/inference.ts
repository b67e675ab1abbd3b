import { type Constraint, factorFor, isContradiction, negationOf, weightedSum } from "../../decide/arithmetic/linear";
import type { Command } from "../../proof/command";
import { faultOf } from "../../proof/fault";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Replay } from "../../replay/replay";
import { constraintTerm, givenCoefficients } from "../../rules/linear";
import { resolvent } from "../../rules/resolvent";
import { withinBudget } from "../../terms/budget";
import { literalKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { leafText } from "../../terms/print";
import { show } from "../../terms/rational";
import type { Term } from "../../terms/store";
import { analyse, counterexampleEntries } from "../explain/explain";
import { faultText } from "../explain/look-alikes";
import { shownPath } from "../explain/wording";
import { supportsOf } from "../navigate/hierarchy";
import { resultText } from "../navigate/hover";
import { usersOf } from "../navigate/references";
import { Printer, ruleOf } from "../show";
import { BUDGET, type Formulas, linkTo } from "./formulas";
import type { Failure, Inference, Mark } from "./model";

const MOST_PREMISES = 200;
const MOST_SHOWN = 24;
/** How much of a term is shown around its difference. */
const LEVELS_AROUND = 6;

function localAssumptions({ commands }: Proof, step: Command): Command[] {
  return step.frame.path().flatMap((frame) => {
    const assumptions: Command[] = [];
    for (
      let index = (frame.anchor as Command).index + 1;
      index < step.index && commands[index].kind === Kind.Assume;
      index++
    ) {
      assumptions.push(commands[index]);
    }
    return assumptions;
  });
}

function failureOf(proof: Proof, step: Command, formulas: Formulas): Failure | undefined {
  if (!step.fault) return undefined;
  const printer = new Printer(proof, step.start);
  const { difference, truth, counterexample } = analyse(proof, step, step.fault);
  const path = difference && shownPath(printer, difference).slice(-LEVELS_AROUND);
  const [expected, found] = (["expected", "found"] as const).map(
    (side) =>
      path &&
      formulas.term(
        path[0][side],
        BUDGET / 2,
        path.map((pair) => pair[side]),
      ),
  );
  return {
    message: faultText(printer, step, step.fault),
    expected,
    found,
    truth,
    counterexample: counterexample && counterexampleEntries(printer, counterexample),
  };
}

function farkasOf({ proof, judge }: Replay, step: Command, formulas: Formulas): Inference["farkas"] {
  const { terms } = proof;
  let coefficients = step.extras?.coefficients;
  if (
    !step.clause ||
    (ruleOf(proof, step) === "la_generic" &&
      !coefficients &&
      faultOf(() => (coefficients = givenCoefficients(judge.stepFor(step)))))
  ) {
    return undefined;
  }
  const constraints = coefficients && (step.clause.map((literal) => negationOf(terms, literal)) as Constraint[]);
  if (!coefficients || !constraints?.every(Boolean)) return undefined;
  const weights = coefficients;
  const sum = weightedSum(constraints, weights);
  const rows = constraints.slice(0, MOST_PREMISES).map((constraint, at) => ({
    coefficient: show(factorFor(constraint, weights[at])),
    constraint: formulas.term(constraintTerm(terms, constraint), 40),
  }));
  return {
    rows,
    sum: formulas.term(constraintTerm(terms, sum)),
    isContradiction: isContradiction(sum),
    wereFound: step.args.length === 0,
  };
}

export function inferenceOf(replay: Replay, step: Command, formulas: Formulas): Inference {
  const { proof, judge } = replay;
  const { terms } = proof;
  replay.hurry(step);
  const isChain =
    ruleOf(proof, step).endsWith("resolution") &&
    step.clause !== undefined &&
    step.premises.every(({ clause }) => clause);
  const pivots = isChain ? resolvent(judge.stepFor(step)).pivots : undefined;
  const supports = isChain ? step.premises : supportsOf(proof, step);
  const place = step.fault?.details.place;
  const leftover = new Set(step.fault?.details.leftover);
  // A literal is a pivot if it is resolved away when its own premise joins the chain, or by a later one.
  const lastCancelled = new Map(
    pivots?.flatMap((pivot, at) => (pivot === undefined ? [] : [[literalKey(terms, pivot) ^ 1, at]])),
  );
  const markIn =
    (premise: number) =>
    (literal: Term): Mark | undefined => {
      const isPivot =
        pivots && (pivots[premise] === literal || (lastCancelled.get(literalKey(terms, literal)) ?? -1) > premise);
      return leftover.has(literal) ? "difference" : isPivot ? "pivot" : undefined;
    };
  const atom = (literal: Term): Term => (terms.op(literal) === Op.Not ? terms.arg(literal, 0) : literal);
  const bindings = step.frame
    .path()
    .concat(step.closes ?? [])
    .flatMap((frame) => [...frame.ownValues()])
    .slice(-MOST_SHOWN);
  return {
    step: formulas.statement(step, 2 * BUDGET, (_, at) =>
      step.clause?.length !== 1 && place && "literal" in place && place.literal === at ? "difference" : undefined,
    ),
    result: resultText(replay, step),
    says: judge.ruleOf(step)?.says,
    context: bindings.map(([variable, value]) => ({
      variable: leafText(terms, variable),
      sort: terms.sorts.show(terms.sort(variable)),
      value: variable === value ? undefined : formulas.folded(value, 30),
    })),
    assumptions: localAssumptions(proof, step)
      .slice(-MOST_SHOWN)
      .map((assumption) => formulas.statement(assumption, BUDGET / 3)),
    premises: supports
      .slice(0, MOST_PREMISES)
      .map((premise, at) => formulas.statement(premise, supports.length > 8 ? BUDGET / 3 : BUDGET, markIn(at))),
    omittedPremises: Math.max(supports.length - MOST_PREMISES, 0),
    pivots: pivots
      ?.slice(0, MOST_PREMISES)
      .map((pivot) => (pivot === undefined ? undefined : formulas.term(atom(pivot), 10))),
    farkas: withinBudget(() => farkasOf(replay, step, formulas)),
    failure: failureOf(proof, step, formulas),
    users: usersOf(proof, step, MOST_SHOWN).map((user) => linkTo(proof, user)),
  };
}
