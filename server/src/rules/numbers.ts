// The rules that compute with constants and polynomials.
import {
  addScaled,
  constantOf,
  differenceOf,
  type Polynomial,
  polynomialOf,
  termOf,
} from "../decide/arithmetic/polynomial";
import { folded } from "../decide/models/evaluation";
import { theoryOperatorOf } from "../decide/strings/strings";
import { invalid, unchecked } from "../proof/fault";
import { numberOf, standardNumber } from "../terms/compare";
import { say } from "../terms/message";
import { isComparison, isLiteral, Op } from "../terms/operators";
import { add, multiply, numerator, type Rational, sign } from "../terms/rational";
import { Has, type Term, type Terms } from "../terms/store";
import { fold, subterms } from "../terms/traverse";
import type { Rule, Rules } from "./rule";
import { FIRST, type Step } from "./step";

function evaluated(terms: Terms, root: Term): Term {
  const compute = (term: Term, args: Term[]): Term => folded(terms, terms.withArgs(term, args));
  return fold(
    terms,
    root,
    new Map<Term, Term>(),
    compute,
    (term) => terms.op(term) > Op.Apply || theoryOperatorOf(terms, term) !== undefined,
  );
}

/** The value of `(op a b)` on two numbers. */
function computed(step: Step, term: Term): Term {
  const { terms } = step;
  const values = terms.args(term).map((operand) => numberOf(terms, operand));
  if (values.includes(undefined)) throw step.wrongForm("numbers as operands", term);
  const value = folded(
    terms,
    terms.withArgs(
      term,
      (values as Rational[]).map((number) => standardNumber(terms, number)),
    ),
  );
  if (!isLiteral(terms.op(value))) {
    throw invalid("side-condition", say`${term} divides by zero, so SMT-LIB gives it no fixed value.`, {
      place: FIRST,
    });
  }
  return value;
}

function evaluate(step: Step): void {
  const { terms } = step;
  step.needsPremises(0);
  const [source, goal] = terms.args(step.equality());
  const value = evaluated(terms, source);
  if (step.same(value, goal)) return;
  const isConstant = (term: Term): boolean => terms.arity(term) > 0 || terms.op(term) !== Op.Symbol;
  if (
    !isLiteral(terms.op(value)) &&
    (terms.has(value, Has.Foreign) || (!terms.has(value, Has.Binder) && subterms(terms, [value]).every(isConstant)))
  ) {
    throw unchecked(
      "undecided",
      say`${value} cannot be computed here: it needs a theory such as datatypes, divides by zero, or is too large.`,
    );
  }
  step.gives(source, value, goal);
}

function gathering(op: Op.Add | Op.Multiply): Rule {
  const [name, identity, combine] = op === Op.Add ? (["sum", 0, add] as const) : (["product", 1, multiply] as const);
  const gather = (step: Step, term: Term): Term => {
    const { terms } = step;
    const operands = terms.args(step.demand(term, op, FIRST));
    const constant = operands.reduce<Rational>(
      (sofar, operand) => combine(sofar, numberOf(terms, operand) ?? identity),
      identity,
    );
    const others =
      op === Op.Multiply && constant === 0 ? [] : operands.filter((operand) => numberOf(terms, operand) === undefined);
    const kept = constant === identity && others.length > 0 ? others : [standardNumber(terms, constant), ...others];
    return kept.length === 1 ? kept[0] : terms.make(op, kept);
  };
  return {
    says: `Gathers the numbers of a ${name} into one, which comes first, or is left out if it is ${identity}.`,
    check: (step) => step.rewrites((term) => gather(step, term)),
  };
}

function simplifyMinus(step: Step, term: Term): Term {
  const { terms } = step;
  const [left, right] = terms.args(step.demand(term, Op.Subtract, FIRST));
  if (terms.arity(term) === 1) return terms.is(left, Op.Subtract, 1) ? terms.arg(left, 0) : computed(step, term);
  step.demand(term, Op.Subtract, FIRST, 2);
  if (step.same(left, right)) return standardNumber(terms, 0);
  if (numberOf(terms, right) === 0) return left;
  return numberOf(terms, left) === 0 ? terms.make(Op.Subtract, [right]) : computed(step, term);
}

function simplifyDivision(step: Step, term: Term): Term {
  const { terms } = step;
  const [left, right] = terms.args(step.demand(term, terms.op(term) === Op.Div ? Op.Div : Op.Divide, FIRST, 2));
  if (numberOf(terms, right) === 1) return left;
  if (
    numberOf(terms, right) === undefined &&
    step.same(left, right) &&
    terms.args(step.equality()).some((side) => numberOf(terms, side) === 1)
  ) {
    throw unchecked(
      "undecided",
      say`${term} is 1 only if ${right} is not zero. The specification allows the step, but SMT-LIB leaves division by zero open.`,
    );
  }
  return computed(step, term);
}

function samePolynomial(step: Step): void {
  const { terms } = step;
  step.needsPremises(0);
  const [left, right] = terms.args(step.equality());
  const difference = differenceOf(terms, left, right);
  if (difference.size === 0) return;
  const rest = terms.width(left) > 0 ? say`` : say`: the left minus the right is ${termOf(terms, difference)}, not 0`;
  throw invalid("mismatch", say`The two sides are different polynomials${rest}.`, { place: FIRST });
}

function isSame(left: Polynomial, right: Polynomial): boolean {
  return addScaled(new Map(left), right, -1).size === 0;
}

/** The constant c where `product` is c times the difference of the relation's two sides. */
function scaleOf(step: Step, product: Term, relation: Term): Rational {
  const { terms } = step;
  const place = { premise: 0 };
  const isBits = terms.width(product) > 0;
  const [factor, difference] = terms.args(step.demand(product, isBits ? Op.BvMul : Op.Multiply, place, 2));
  const [left, right] = terms.args(relation);
  const given = polynomialOf(terms, difference);
  const fits =
    isSame(given, differenceOf(terms, left, right)) ||
    (!step.isExact && terms.op(relation) === Op.Equal && isSame(given, differenceOf(terms, right, left)));
  if (!fits || terms.width(left) !== terms.width(product)) {
    const expected = terms.make(terms.width(left) > 0 ? Op.BvSub : Op.Subtract, [left, right]);
    throw invalid("mismatch", say`${step.premiseName(0)} must scale the difference of the sides of ${relation}.`, {
      place,
      difference: { expected, found: difference },
    });
  }
  const scale = constantOf(polynomialOf(terms, factor));
  if (scale !== undefined && (isBits ? numerator(scale) % 2n === 1n : scale !== 0)) return scale;
  throw invalid(
    "side-condition",
    say`The factor ${factor} must be ${isBits ? "an odd constant" : "a number other than zero"}.`,
    { place },
  );
}

function sameRelation(step: Step, first: Term, second: Term): void {
  const { terms } = step;
  const [left, right] = terms.args(step.demand(step.onlyPremise(), Op.Equal, { premise: 0 }, 2));
  const op = terms.op(first);
  if (terms.arity(first) !== 2 || (op !== Op.Equal && !isComparison(op))) {
    throw step.wrongForm("an equality or comparison on each side", first);
  }
  const signs = [scaleOf(step, left, first), scaleOf(step, right, step.demand(second, op, FIRST, 2))].map(sign);
  if (op !== Op.Equal && signs[0] !== signs[1]) {
    throw invalid("side-condition", say`The two factors have opposite signs, which reverses the comparison.`, {
      place: { premise: 0 },
    });
  }
}

const MINUS: Rule = {
  says: "`(- t t)` is 0, `(- t 0)` and `(- (- t))` are `t`, `(- 0 t)` is `(- t)`, and a difference or negation of numbers is computed.",
  check: (step) => step.rewrites((term) => simplifyMinus(step, term)),
};

export const NUMBERS: Rules = {
  evaluate: {
    says: "A term equals the result of computing its operators on constants.",
    how: "Exact evaluation, from left to right, of Boolean, arithmetic, bit-vector and string operators. Division by zero is unchecked.",
    check: evaluate,
  },
  sum_simplify: gathering(Op.Add),
  prod_simplify: gathering(Op.Multiply),
  minus_simplify: MINUS,
  unary_minus_simplify: MINUS,
  div_simplify: {
    says: "A term divided by 1 is itself, and a quotient of numbers is computed.",
    how: "`(/ t t)` to 1, which the specification also allows, is unchecked unless `t` is a number: it is false for zero.",
    check: (step) => step.rewrites((term) => simplifyDivision(step, term)),
  },
  mod_simplify: {
    says: "`mod` of two numbers is computed. The remainder is never negative.",
    check: (step) => step.rewrites((term) => computed(step, step.demand(term, Op.Mod, FIRST, 2))),
  },
  poly_simp: { says: "The two sides are the same polynomial, over numbers or bit-vectors.", check: samePolynomial },
  poly_simp_rel: {
    says: "From `(= (* c (- a b)) (* d (- x y)))` follows that `a` relates to `b` exactly when `x` does to `y`.",
    how: "The constants must not be zero, must have the same sign for a comparison, and must be odd for bit-vectors.",
    check: (step) => step.eitherWay((first, second) => sameRelation(step, first, second)),
  },
};
