import { type Command, NONE } from "../../proof/command";
import { INSTANTIATION } from "../../proof/reading/argument-reader";
import type { Name } from "../../syntax/names";
import { opposite } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { disjuncts } from "../basic/clauses";
import { restated } from "../basic/restating";
import type { Line } from "../derivation";
import { derived } from "../search/prover";
import type { Claim } from "./equalities";

/** An instance that is not exactly the quantifier's body, or is given as a clause, or goes on inside the body. */
export function instantiation(claim: Claim, command: Command, values: readonly Term[]): Line | undefined {
  const { scope, clause } = claim;
  const { terms } = scope;
  const literals = clause.length === 1 ? terms.args(clause[0]) : clause;
  const quantifier = literals.map((literal) => opposite(terms, literal)).find((atom) => terms.op(atom) === Op.Forall);
  if (quantifier === undefined || terms.variables(quantifier).length !== values.length) return undefined;
  const exact = scope.step(
    INSTANTIATION,
    [terms.make(Op.Or, [terms.not(quantifier), instantiate(terms, quantifier, values)])],
    NONE,
    values,
  );
  const line = clause.length === 1 ? exact : disjuncts(scope, exact);
  const names = command.extras?.argumentNames ?? NONE;
  const hints = new Map(names.flatMap((name, at): [Name, Term][] => [[name, command.args[at]]]));
  return restated(scope, line, clause) ?? derived(scope, [line], clause, hints);
}
