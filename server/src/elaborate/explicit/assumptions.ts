import type { Command } from "../../proof/command";
import { assertionOf } from "../../rules/assumption";
import { Has } from "../../terms/store";
import { expand } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { looksAlike } from "../basic/conversion";
import { restated } from "../basic/restating";
import type { Line, Scope } from "../derivation";
import { derived } from "../search/prover";

/** The assumption as the problem has it. It leaves `let`s and definitions as folded or unfolded as the solver did. */
export function exactAssumption(
  scope: Scope,
  command: Command,
  assumed: Term,
): { assumption: Line; line: Line | undefined } {
  const { terms, draft } = scope;
  const { proof } = draft;
  const asWritten = scope.assume(assumed);
  const assertion = draft.accepts(asWritten) ? undefined : terms.comparing(false, () => assertionOf(proof, command));
  if (!assertion || !proof.problem) return { assumption: asWritten, line: asWritten };
  const folded = terms.has(assumed, Has.Let) ? assertion.term : expand(terms, assertion.term);
  const unfolded = looksAlike(terms, folded, assumed)
    ? folded
    : proof.problem.unfolding.of(folded, proof.queryOf(command.frame));
  scope.assumptions.pop();
  const assumption = scope.assume(looksAlike(terms, unfolded, assumed) ? unfolded : folded);
  return { assumption, line: restated(scope, assumption, [assumed]) ?? derived(scope, [assumption], [assumed]) };
}
