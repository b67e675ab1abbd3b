// True steps that a released solver prints although the specification does not allow them.
import { Fault } from "../proof/fault";
import { unique } from "../syntax/arrays";
import { say } from "../terms/message";

export const DEPARTURES = {
  divCoefficient: "a coefficient is written with `div`, but means the exact quotient",
  oneCoefficient: "a bound on integers is tightened with one coefficient for two literals",
  booleanConstants: "`eq_simplify` compares Boolean constants, not numbers",
  idlePremise: "a premise takes no part in the resolution",
  nestedInstance: "a quantifier inside the formula is instantiated too",
  clauseOfSymmetry: "`eq_symmetric` gives a clause of two literals, as it once did, not an equality",
  capturedConstant:
    "the variable of the `choice` has the name of a constant in the arrays, and is read as another symbol",
  borrowedPremises: "the step names no premises, and uses the assumptions of its subproof",
  lateAssumption: "an `assume` comes after a step of its subproof",
  sharingByLet: "terms are shared with `let`, which cvc5 1.0 does unless it is given --dag-thresh=0",
} as const;

export type Departure = keyof typeof DEPARTURES;

export function departureFinding(departures: Iterable<Departure>, isStrict: boolean): Fault {
  const how = unique(departures)
    .map((departure) => DEPARTURES[departure])
    .join("; and ");
  return isStrict
    ? new Fault("invalid", "departure", say`Strict checking refuses this departure from the specification: ${how}.`)
    : new Fault(
        "warning",
        "departure",
        say`This is sound, but departs from the specification: ${how}. Other checkers may reject it.`,
      );
}
