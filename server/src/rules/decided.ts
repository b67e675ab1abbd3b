// The rules that stand for "some reasoning". Their names are never trusted: `decide/` judges the clause.
import { type Decision, follows, STEP_WORK } from "../decide/follows";
import { hintOf, type StringHint } from "../decide/strings/hints";
import { type Command, Flag } from "../proof/command";
import { applyContext } from "../proof/context";
import { Fault, invalid, unchecked } from "../proof/fault";
import type { Proof } from "../proof/proof";
import { mayBeSolvers } from "../smtlib/theories/theories";
import { sameElements } from "../syntax/arrays";
import { say } from "../terms/message";
import { symbolName } from "../terms/print";
import { StoreCache, type Term } from "../terms/store";
import { expand } from "../terms/substitute";
import { freeSymbolsOfAll } from "../terms/variables";
import { guessFault } from "./guesses";
import type { Rule, Rules } from "./rule";
import type { Step } from "./step";

export const LACKS = {
  budget: "the search spent its budget",
  theory:
    "it needs a theory that is not decided here, such as datatypes, or more reasoning about strings than is done here",
  quantifiers: "it needs more reasoning about quantifiers than is done here",
  arithmetic: "it needs nonlinear arithmetic, or an operator whose value SMT-LIB leaves open",
};

/** Solvers repeat the same rewrite many times. */
const DECISIONS = new StoreCache(() => new Map<string, Decision>());

export function searchCount({ terms }: Proof): number {
  return terms.cached(DECISIONS).size;
}

type Clauses = readonly (readonly Term[])[];

function decideClauses({ terms }: Proof, clauses: Clauses, work: number, hint: StringHint | undefined): Decision {
  const known = terms.cached(DECISIONS);
  const key = `${work};${hint};${clauses.join(";")}`;
  const decision = known.get(key) ?? follows(terms, clauses.slice(1), clauses[0], work, hint);
  known.set(key, decision);
  return decision;
}

/** Whether a step's clause follows from its premises, its context and the problem's definitions. */
export function decision(proof: Proof, command: Command, work: number = STEP_WORK): Decision {
  const { clause = [], premises, frame } = command;
  const { terms, problem } = proof;
  const stated = [clause, ...premises.map((premise) => premise.clause ?? [])];
  if (guessFault(terms, command)) return { outcome: "unknown", reason: "theory" };
  const hint = hintOf(terms.names.text(command.extras?.inference ?? command.rule));
  const search = (clauses: Clauses): Decision => decideClauses(proof, clauses, work, hint);
  const plain = search(stated);
  if (plain.outcome === "proved") return plain;
  const query = proof.queryOf(frame);
  const applied = stated.map((literals) =>
    literals.map((literal) => expand(terms, applyContext(terms, frame, literal))),
  );
  if (!problem) {
    // A function that is named like a solver's operator may be that operator.
    const symbols = [...freeSymbolsOfAll(terms, applied.flat())];
    const isOpen = symbols.some(
      (symbol) => terms.sorts.domain(terms.sort(symbol)).length > 0 && mayBeSolvers(symbolName(terms, symbol), true),
    );
    return isOpen ? unrefuted(search(applied), "theory") : search(applied);
  }
  const unfolded = applied.map((literals) => literals.map((literal) => problem.unfolding.of(literal, query)));
  const recursion = problem.unfolding.recursionIn(unfolded.flat(), query).map((equation) => [equation]);
  if (frame.scope === undefined || (recursion.length === 0 && sameElements(applied.flat(), unfolded.flat()))) {
    return search([...unfolded, ...recursion]);
  }
  // A context may bind a symbol of a definition anew. Left folded, the definition allows no counterexample.
  return unrefuted(search(applied), "quantifiers");
}

function unrefuted(result: Decision, reason: keyof typeof LACKS): Decision {
  return result.outcome === "refuted" ? { outcome: "unknown", reason } : result;
}

/** veriT prints `1.0` beside integers too, so use alone cannot show that a symbol is a `Real`. */
export function onlyForIntegers(): Fault {
  return unchecked(
    "undecided",
    say`This fails over the reals. Without the problem, it cannot be told whether its terms are integers.`,
  );
}

export function needsSearch({ rule }: Step): Fault {
  return unchecked("not-elaborated", say`This ${rule} step needs search, which an elaborated proof does without.`);
}

export function decide(step: Step, isHole: boolean = false): void {
  if (step.isExact) throw needsSearch(step);
  const result = decision(step.proof, step.command);
  const claim = step.premiseCount > 0 ? "does not follow from its premises" : "is false";
  if (result.outcome === "proved") {
    step.command.flags |= Flag.Decided;
  } else if (result.outcome === "unknown") {
    throw unchecked(
      isHole ? "hole" : "undecided",
      say`${isHole ? "This hole" : "The step"} was neither proved nor refuted: ${LACKS[result.reason]}.`,
    );
  } else if (!step.proof.problem && result.counterexample.some(([, value]) => /^-?\d+\/\d+$/.test(value))) {
    throw onlyForIntegers();
  } else if (isHole && step.command.flags & Flag.Rewrite && step.premiseCount === 0) {
    throw invalid("counterexample", say`This rewrite is false: its two sides are not equal.`, {
      place: { part: "clause" },
      counterexample: result.counterexample,
    });
  } else if (isHole) {
    throw new Fault(
      "unchecked",
      "refuted-hole",
      say`The clause of this hole ${claim}. It may only preserve satisfiability, so it stays unchecked.`,
      result,
    );
  } else {
    throw invalid("counterexample", say`The clause ${claim}.`, {
      place: { part: "clause" },
      counterexample: result.counterexample,
    });
  }
}

function decided(says: string): Rule {
  return {
    says,
    how: "Decided: valid if proved, invalid with a counterexample, and otherwise unchecked.",
    isOpen: true,
    check: decide,
  };
}

function hole(says: string, { strictlyUnchecked = false } = {}): Rule {
  const check = (step: Step): void => {
    if (step.isStrict && strictlyUnchecked) {
      throw unchecked("hole", say`Strict checking leaves every hole unchecked.`);
    }
    decide(step, true);
  };
  return {
    says,
    how: 'Decided: valid if proved, and otherwise unchecked. With a counterexample it is invalid only if it is marked `"untranslated rewrite"`.',
    isOpen: true,
    isHole: true,
    check,
  };
}

export const DECIDED: Rules = {
  hole: hole("A step that the solver does not justify.", { strictlyUnchecked: true }),
  undefined: hole("A step that cvc5 1.0 could not translate."),
  tmp_skolemize: hole("An experimental Skolemization of 2019 that has no definition."),
  nla_generic: decided("A clause of nonlinear arithmetic. The rule has no definition."),
  connective_equiv: decided("Two terms are equal by some simplification. The 2019 name of all the `_simplify` rules."),
  all_simplify: decided("Two terms are equal by some rewriting of cvc5 1.0."),
  rare_rewrite: decided("An instance of a named rewrite. No file of rewrite rules is needed."),
  multi_rare_rewrite: decided("Several named rewrites in a row."),
};

// prettier-ignore
const ON_STRINGS = {
  "concat_eq concat_unify concat_conflict": "Compares the ends of two equal concatenations.",
  "concat_split concat_split_prefix concat_split_suffix concat_csplit concat_csplit_prefix concat_csplit_suffix concat_lprop concat_lprop_prefix concat_lprop_suffix concat_cprop concat_cprop_prefix concat_cprop_suffix":
    "Cuts a part of one of two equal concatenations where a part of the other ends.",
  "string_length_pos string_length_non_empty string_decompose string_ext": "A fact about the lengths and parts of strings.",
  "string_reduction string_eager_reduction string_code_inj": "What an operator on strings means.",
  "re_inter re_concat re_unfold_pos re_unfold_neg re_unfold_neg_concat_fixed re_unfold_neg_concat_fixed_prefix re_unfold_neg_concat_fixed_suffix re_kleene_star_unfold_pos re_concat_unfold_pos":
    "Combines or unfolds memberships in regular expressions.",
};

export const STRING_RULES: Rules = Object.fromEntries(
  Object.entries(ON_STRINGS).flatMap(([names, says]) => names.split(" ").map((name) => [name, decided(says)])),
);
