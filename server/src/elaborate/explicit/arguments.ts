// The arguments of a step as today's specification wants them, whether the solver gave them or not.
import { isContradiction, weightedSum } from "../../decide/arithmetic/linear";
import { type Command, NONE } from "../../proof/command";
import { instantiated, INSTANTIATION } from "../../proof/reading/argument-reader";
import { coefficientValue } from "../../rules/linear";
import { numberOf, opposite, writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { INT } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fitted, looksAlike } from "../basic/conversion";
import { coefficientTerms, plainNegation } from "../basic/linear-forms";
import type { Claim } from "./equalities";
import { pivotsInOrder } from "./pivots";

/** Undefined if none can be found that any checker would accept. */
export function argumentsFor(
  rule: string,
  command: Command,
  claim: Claim,
  given: readonly Term[],
): readonly Term[] | undefined {
  const { terms } = claim.scope;
  switch (rule) {
    case "resolution":
      return given.length > 0 ? given : pivotsInOrder(terms, claim.premises, claim.clause);
    case "and":
    case "not_or":
    case "and_pos":
    case "or_neg":
      return indexOf(rule, claim, given);
    case "la_generic":
      return coefficientsOf(claim, command, given);
    case INSTANTIATION:
      return valuesInOrder(terms, command, given);
    default:
      return NONE;
  }
}

function indexOf(
  rule: string,
  { scope: { terms }, premises, clause }: Claim,
  given: readonly Term[],
): Term[] | undefined {
  const written = given.length > 0 ? numberOf(terms, given[0]) : undefined;
  if (written !== undefined) return [terms.number(written, INT)];
  const junction = writtenKey(terms, (premises.at(0)?.clause ?? clause)[0]) >> 1;
  const last = clause[clause.length - 1];
  const operand = rule === "and" || rule === "and_pos" ? last : opposite(terms, last);
  const operands = terms.args(junction);
  const index = operands.includes(operand)
    ? operands.indexOf(operand)
    : operands.findIndex((other) => looksAlike(terms, other, operand));
  return index < 0 ? undefined : [terms.number(index, INT)];
}

function coefficientsOf(
  { scope: { terms }, clause }: Claim,
  command: Command,
  given: readonly Term[],
): Term[] | undefined {
  const coefficients =
    given.length === 0 ? command.extras?.coefficients : given.map((arg) => coefficientValue(terms, arg) ?? 0);
  const constraints = clause.flatMap((literal) => plainNegation(terms, literal) ?? []);
  const isPlain = clause.every((literal) => terms.op(literal) !== Op.Not || terms.op(terms.arg(literal, 0)) !== Op.Not);
  if (!isPlain || coefficients?.length !== clause.length || constraints.length !== clause.length) return undefined;
  return isContradiction(weightedSum(constraints, coefficients))
    ? coefficientTerms(terms, constraints, coefficients)
    : undefined;
}

/** The values of an instantiation, one for each variable. */
export function valuesInOrder(terms: Terms, command: Command, given: readonly Term[]): readonly Term[] {
  const names = command.extras?.argumentNames;
  const quantifier = instantiated(terms, command);
  if (quantifier === undefined) return given;
  return terms.variables(quantifier).map((variable, at) => {
    const place = !names || names[at] === terms.name(variable) ? at : names.indexOf(terms.name(variable));
    return fitted(terms, given[place], variable);
  });
}
