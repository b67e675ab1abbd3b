import type { Counterexample } from "../proof/fault";
import { Budget, withinBudget } from "../terms/budget";
import { Op } from "../terms/operators";
import { FALSE, Has, type Term, type Terms } from "../terms/store";
import { expand } from "../terms/substitute";
import { byGuessing, fromModel } from "./models/counterexample";
import { partsToEquate } from "./quantifiers/bodies";
import { simplify } from "./simplify";
import { Solver } from "./solver";
import type { StringHint } from "./strings/hints";

export type Decision =
  | { outcome: "proved" }
  | { outcome: "refuted"; counterexample: Counterexample }
  | { outcome: "unknown"; reason: "budget" | "theory" | "quantifiers" | "arithmetic" };

/** The work allowed for one step. */
export const STEP_WORK = 2_000_000;

const PROVED: Decision = { outcome: "proved" };

type Clause = readonly Term[];

/** `isProved` is undefined if the budget was spent. */
function attempt(
  terms: Terms,
  premises: readonly Clause[],
  clause: Clause,
  work: number,
  hint?: StringHint,
): { formulas: Term[]; solver: Solver | undefined; isProved: boolean | undefined } {
  const stated = [...premises.map((premise) => terms.join(Op.Or, premise)), terms.not(terms.join(Op.Or, clause))];
  const formulas = stated.map((formula) => expand(terms, formula));
  let solver: Solver | undefined;
  const isProved = withinBudget(() => {
    if (formulas.some((formula) => simplify(terms, formula) === FALSE)) return true;
    if (premises.length === 0 && withinBudget(() => holdsByParts(terms, formulas[0], new Budget(work / 2)))) {
      return true;
    }
    solver = new Solver(terms, new Budget(work), formulas, hint);
    return solver.isUnsatisfiable();
  });
  return { formulas, solver, isProved };
}

/** Whether the formula denies an equality with binders whose parts are equal. */
function holdsByParts(terms: Terms, denial: Term, budget: Budget): boolean {
  const equality = terms.arg(denial, 0);
  if (!terms.is(equality, Op.Equal, 2) || !terms.has(equality, Has.Binder)) return false;
  const [left, right] = terms.args(equality);
  const areEqual = ([a, b]: [Term, Term]): boolean =>
    (a !== left || b !== right) && new Solver(terms, budget, [terms.not(terms.equal(a, b))]).isUnsatisfiable();
  return [true, false].some((isDeep) => partsToEquate(terms, left, right, isDeep, budget).every(areEqual));
}

/** Like `follows`, for a caller that has no use for a counterexample. */
export function proves(terms: Terms, premises: readonly Clause[], clause: Clause, work: number): boolean {
  return attempt(terms, premises, clause, work).isProved === true;
}

/** Decides whether a clause follows from premise clauses. A hint gets a search of its own, so a wrong one loses nothing. */
export function follows(
  terms: Terms,
  premises: readonly Clause[],
  clause: Clause,
  work: number = STEP_WORK,
  hint?: StringHint,
): Decision {
  if (hint && attempt(terms, premises, clause, work, hint).isProved) return PROVED;
  const { formulas, solver, isProved } = attempt(terms, premises, clause, work);
  if (isProved) return PROVED;
  const counterexample =
    withinBudget(() =>
      solver && isProved === false ? fromModel(terms, solver, formulas, new Budget(work / 4)) : undefined,
    ) ?? withinBudget(() => byGuessing(terms, formulas, new Budget(work / 8)));
  if (counterexample) return { outcome: "refuted", counterexample };
  const has = (facts: Has): boolean => formulas.some((formula) => terms.has(formula, facts));
  return {
    outcome: "unknown",
    reason:
      has(Has.Foreign) && (isProved !== undefined || !solver?.encoder.hasStrings)
        ? "theory"
        : isProved === undefined
          ? "budget"
          : has(Has.Binder)
            ? "quantifiers"
            : "arithmetic",
  };
}
