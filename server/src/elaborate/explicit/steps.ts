// A step that closes no subproof: as it is if that will do, and otherwise mended, or derived anew.
import { type Command, NONE } from "../../proof/command";
import { INSTANTIATION } from "../../proof/reading/argument-reader";
import { Op } from "../../terms/operators";
import type { Term } from "../../terms/term";
import { restated } from "../basic/restating";
import { Line } from "../derivation";
import { todaysRule } from "../dialect";
import { derived } from "../search/prover";
import { argumentsFor } from "./arguments";
import { type Claim, congruence, congruentClause, reflexivity, transitiveClause, transitivity } from "./equalities";
import { instantiation } from "./instances";
import { rearrangedResolution } from "./pivots";

const MENDS: Record<string, ((claim: Claim) => Line | undefined) | undefined> = {
  refl: reflexivity,
  trans: transitivity,
  cong: congruence,
  ho_cong: congruence,
  eq_congruent: congruentClause,
  eq_congruent_pred: congruentClause,
  resolution: ({ scope, premises, clause }) => rearrangedResolution(scope, premises, clause),
};

/** @param given The arguments of the command. */
export function explicitStep(command: Command, claim: Claim, given: readonly Term[]): Line | undefined {
  const { scope, clause } = claim;
  const { draft } = scope;
  const rule = todaysRule(scope.terms, command);
  const premises = rule === "ac_simp" ? NONE : claim.premises;
  // Solvers nearly always turn some link round, and one that needs no mending comes back as it is.
  const chain = rule === "eq_transitive" ? transitiveClause(claim) : undefined;
  if (chain) return chain;
  const args = argumentsFor(rule, command, claim, given);
  const line = args && draft.allows(rule) ? new Line(scope, rule, clause, premises, args) : undefined;
  // Finding the pivots has followed the whole chain already.
  const isConfirmed = rule === "resolution" && given.length === 0;
  if (line && (isConfirmed || draft.accepts(line))) return line;
  const mended = rule === INSTANTIATION ? args && instantiation(claim, command, args) : MENDS[rule]?.(claim);
  return mended ?? (line && fromConclusion(line)) ?? derived(scope, premises, clause);
}

/** Takes what the rule does give, perhaps from the other side of the equality, and goes on from there. */
function fromConclusion(failed: Line): Line | undefined {
  const { scope, ruleName, clause, premises, args } = failed;
  const { terms, draft } = scope;
  const attempt = (literals: readonly Term[]): Line => scope.step(ruleName, literals, premises, args);
  const isEquality = clause.length === 1 && terms.is(clause[0], Op.Equal, 2);
  const starts = isEquality ? [failed, attempt([terms.make(Op.Equal, terms.args(clause[0]).reverse())])] : [failed];
  for (const start of starts) {
    const conclusion = draft.accepts(start) ? start.clause : start.fault?.details.conclusion;
    const exact = conclusion && attempt(conclusion);
    const line = exact && draft.accepts(exact) ? restated(scope, exact, clause) : undefined;
    if (line) return line;
  }
  return undefined;
}
