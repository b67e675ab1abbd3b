// Our own search as a solver, for small problems.
import { follows, STEP_WORK } from "../decide/follows";
import { Frame, NONE } from "../proof/command";
import type { Proof } from "../proof/proof";
import { problemErrors } from "../replay/answers";
import type { Progress } from "../replay/progress";
import { Replay } from "../replay/replay";
import { LACKS } from "../rules/decided";
import type { Problem } from "../smtlib/script/problem";
import { Source } from "../syntax/source";
import { Word } from "../syntax/words";
import { Budget, withinBudget } from "../terms/budget";
import { layOut } from "../terms/layout";
import { freshNames } from "../terms/sharing";
import { Has } from "../terms/store";
import { expand } from "../terms/substitute";
import { Draft, Line, Scope } from "./derivation";
import { itemsFor } from "./ordering";
import { LinePrinter, namingRepeats, takenNames } from "./printing";
import { derived } from "./search/prover";
import { PORTABLE } from "./target";
import { Unelaborable } from "./unelaborable";

export interface Solution {
  /** `unsat` if any `check-sat` is. */
  answer: "unsat" | "sat" | "unknown";
  /** What the solver prints: a proof, a model, or why it has no answer. */
  text: string;
}

const DECIDING_WORK = 2 * STEP_WORK;
const WRITING_WORK = 6 * STEP_WORK;

/** The solver's answer to each `check-sat`. It throws an `Unelaborable` for a problem that cannot be read. */
export function* builtinSolution(source: Source): Progress<Solution> {
  // A step for the new lines to serve.
  const { proof } = new Replay(new Source("(step t (cl) :rule unknown)"), source).finish();
  const problem = proof.problem as Problem;
  const message = problemErrors(proof).at(0)?.fault.message;
  if (message) {
    throw new Unelaborable(
      message
        .map((part) => (typeof part === "string" ? part : layOut(proof.terms, [part], { budget: 80 })[0]))
        .join(""),
    );
  }
  const fresh = freshNames(takenNames(proof), "@p_");
  const solutions: Solution[] = [];
  for (let query = 0; query < problem.queries.length; query++) {
    yield query / problem.queries.length;
    solutions.push(
      withinBudget(() => solved(proof, query, fresh)) ?? {
        answer: "unknown",
        text: `The builtin solver gives up: ${LACKS.budget}.`,
      },
    );
  }
  if (solutions.length === 1) return solutions[0];
  const answer =
    (["unsat", "unknown", "sat"] as const).find((wanted) => solutions.some((solution) => solution.answer === wanted)) ??
    "unknown";
  return {
    answer,
    text: solutions
      .map((solution) => (solution.answer === answer ? `${answer}\n${solution.text}` : solution.answer))
      .join("\n"),
  };
}

function solved(proof: Proof, query: number, fresh: () => string): Solution {
  const { terms } = proof;
  const problem = proof.problem as Problem;
  const all = problem.assertionsOf(query).filter(({ isDefinition }) => !isDefinition);
  const formulas = all.map(({ term }) => expand(terms, term));
  const known = formulas.filter((formula) => !terms.has(formula, Has.Guess));
  const unfolded = known.map((formula) => problem.unfolding.of(formula, query));
  const recursion = problem.unfolding.recursionIn(unfolded, query);
  const decision = follows(
    terms,
    [...unfolded, ...recursion].map((formula) => [formula]),
    [],
    DECIDING_WORK,
  );
  const isWhole = known.length === formulas.length && !problem.queries[query].mayAssertMore;
  if (decision.outcome === "refuted" && isWhole) {
    const values = decision.counterexample.map(
      ([term, value]) => `${layOut(terms, [term], { budget: 200 })[0]} = ${value}`,
    );
    return { answer: "sat", text: values.length > 0 ? values.join("\n") : "Any values will do." };
  }
  const draft = new Draft(proof, PORTABLE);
  draft.origin = proof.commands[0];
  draft.budget = new Budget(WRITING_WORK + 100 * formulas.length);
  const scope = new Scope(draft, new Frame(0, query + 1));
  const assumptions = formulas.flatMap((formula, at) =>
    !terms.has(formula, Has.Guess) ? Object.assign(scope.assume(formula), { id: terms.names.of(`h${at + 1}`) }) : [],
  );
  const refutation =
    decision.outcome === "refuted"
      ? undefined
      : terms.comparing(true, () => withinBudget(() => derived(scope, assumptions, NONE)));
  if (!refutation && decision.outcome !== "proved") {
    return {
      answer: "unknown",
      text: `The builtin solver gives up: ${LACKS[decision.outcome === "unknown" ? decision.reason : "theory"]}. It is meant for small problems; try cvc5 or veriT.`,
    };
  }
  // What cannot be written out is left for the checker to decide again.
  draft.budget = new Budget(Infinity);
  const items = itemsFor(refutation ?? scope.step("hole", NONE, assumptions));
  let count = 0;
  for (const item of items) if (item instanceof Line && item.id === Word.none) item.id = terms.names.of(`t${++count}`);
  const printer = new LinePrinter(proof, items, namingRepeats(terms, fresh));
  return { answer: "unsat", text: `${items.map((item) => printer.print(item)).join("\n")}\n` };
}
