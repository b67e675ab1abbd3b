// Compares the absolute values of two products, factor by factor.
import { polynomialOf, termOf } from "../decide/arithmetic/polynomial";
import { Flag } from "../proof/command";
import { unchecked } from "../proof/fault";
import { numberOf } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import type { Term } from "../terms/term";
import { Schema } from "./pattern";
import type { Rule } from "./rule";
import { FIRST, type Step } from "./step";

/** Each form as the rule has it, and as cvc5 assumes it with `abs` spelt out. */
const schemas = (...texts: string[]): Schema[] => texts.map((text) => new Schema(text));
const LARGER = schemas(
  "(> (abs x) (abs y))",
  "(ite (>= x 0) (ite (>= y 0) (> x y) (> x (- y))) (ite (>= y 0) (> (- x) y) (> (- x) (- y))))",
);
const AS_LARGE = schemas("(= (abs x) (abs y))", "(or (= x y) (= x (- y)))");
const NONZERO = schemas("(not (= x 0))");

function fromAssumptions(step: Step, isStrict: boolean): void {
  const { terms } = step;
  const normal = (term: Term): Term => termOf(terms, polynomialOf(terms, term));
  const facts = step.command.premises
    .flatMap((_, at) => step.premise(at))
    .flatMap((fact) => (terms.op(fact) === Op.And ? terms.args(fact) : [fact]));
  const known = (forms: readonly Schema[], ...letters: string[]): Set<string> =>
    new Set(
      facts.flatMap((fact) =>
        forms.flatMap((form) =>
          form.matches(step, fact, []) ? letters.map((letter) => normal(form.valueOf(letter))).join() : [],
        ),
      ),
    );
  const [larger, asLarge, nonzero] = [known(LARGER, "x", "y"), known(AS_LARGE, "x", "y"), known(NONZERO, "x")];
  for (const pair of larger) nonzero.add(pair.split(",")[0]);
  const isNonzero = (factor: Term): boolean => nonzero.has(String(factor)) || (numberOf(terms, factor) ?? 0) !== 0;
  const isLarger = (x: Term, y: Term): boolean => isStrict && larger.has(`${x},${y}`);
  const isAsLarge = (x: Term, y: Term): boolean =>
    (x === y || asLarge.has(`${x},${y}`) || asLarge.has(`${y},${x}`)) && (!isStrict || isNonzero(x) || isNonzero(y));

  const [left, right] = terms.args(step.unit()).map((side) => {
    const product = terms.arg(step.demand(side, Op.Abs, FIRST), 0);
    return (terms.op(product) === Op.Multiply ? terms.args(product) : [product]).map(normal);
  });
  const holds =
    left.length === right.length &&
    left.every((x, at) => isLarger(x, right[at]) || isAsLarge(x, right[at])) &&
    (!isStrict || left.some((x, at) => isLarger(x, right[at])));
  if (!holds) {
    throw unchecked(
      "undecided",
      say`The step names no premises, and the assumptions of its subproof do not compare its factors one by one.`,
    );
  }
  if (step.premiseCount > 0) step.departures.push("borrowedPremises");
}

const EQUAL_AND_NONZERO = new Schema("(and (= (abs x) (abs y)) (not (= x 0)))");

function compareProducts(step: Step): void {
  const { terms } = step;
  const isStrict = terms.op(step.unit()) === Op.Greater;
  step.demand(step.unit(), isStrict ? Op.Greater : Op.Equal, FIRST, 2);
  if (step.premiseCount === 0 || step.command.flags & Flag.Borrows) return fromAssumptions(step, isStrict);
  const pairs = step.command.premises.map((_, premise) => {
    let given = step.unitPremise(premise);
    // A strict comparison survives equal factors only if they are not zero.
    if (isStrict && premise > 0 && EQUAL_AND_NONZERO.matches(step, given, [])) given = terms.arg(given, 0);
    else step.demand(given, isStrict ? Op.Greater : Op.Equal, { premise }, 2);
    return terms.args(given).map((side) => terms.arg(step.demand(side, Op.Abs, { premise }), 0));
  });
  const sides = [0, 1].map((side) =>
    terms.make(Op.Abs, [
      terms.make(
        Op.Multiply,
        pairs.map((pair) => pair[side]),
      ),
    ]),
  );
  step.concludes([terms.make(isStrict ? Op.Greater : Op.Equal, sides)]);
}

export const ABSOLUTE_COMPARISON: Rule = {
  says: "From comparisons `(> (abs x) (abs y))`, or equalities, of factors follows the same of their products.",
  how: "A step without premises takes them from the assumptions of its subproof, which is a departure.",
  check: compareProducts,
};
