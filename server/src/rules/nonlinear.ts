// The rules on products, quotients and rounding.
import { invalid } from "../proof/fault";
import { numberOf, oriented } from "../terms/compare";
import { say } from "../terms/message";
import { isComparison, Op } from "../terms/operators";
import { sign } from "../terms/rational";
import type { Term } from "../terms/store";
import { subterms } from "../terms/traverse";
import { ABSOLUTE_COMPARISON } from "./absolute-values";
import { decide } from "./decided";
import { Schema } from "./pattern";
import type { Rule, Rules } from "./rule";
import { axiom } from "./schematic";
import { FIRST, type Step } from "./step";

const REVERSED: Partial<Record<Op, Op>> = {
  [Op.Less]: Op.Greater,
  [Op.LessEqual]: Op.GreaterEqual,
  [Op.Greater]: Op.Less,
  [Op.GreaterEqual]: Op.LessEqual,
};

function scaling(isPositive: boolean): Rule {
  const schema = new Schema(`(=> (and (${isPositive ? ">" : "<"} m 0) p) q)`);
  const check = (step: Step): void => {
    const { terms } = step;
    step.needsPremises(0);
    schema.demand(step, step.unit(), FIRST);
    const [factor, given] = [schema.valueOf("m"), schema.valueOf("p")];
    const isNegated = terms.op(given) === Op.Not;
    const relation = isNegated ? terms.arg(given, 0) : given;
    const op = terms.op(relation);
    if (terms.arity(relation) !== 2 || !(op === Op.Equal || (isComparison(op) && !isNegated))) {
      throw step.wrongForm("a comparison, an equality or its negation", given);
    }
    const scaled = terms.make(
      isPositive ? op : (REVERSED[op] ?? op),
      terms.args(relation).map((side) => terms.make(Op.Multiply, [factor, side])),
    );
    step.concludes([terms.make(Op.Implies, [terms.arg(step.unit(), 0), isNegated ? terms.not(scaled) : scaled])]);
  };
  const effect = isPositive ? "positive factor keeps" : "negative factor reverses";
  return { says: `Multiplying both sides by a ${effect} a comparison. An equality or disequality stays.`, check };
}

const NONZERO = new Schema("(not (= x 0))");

/** The factor that a literal compares with zero, and its sign: 0 if it is known only not to be zero. */
function signOf(step: Step, literal: Term): [Term, number] {
  const { terms } = step;
  if (NONZERO.matches(step, literal, [])) return [NONZERO.valueOf("x"), 0];
  const isStrict = terms.is(literal, Op.Less, 2) || terms.is(literal, Op.Greater, 2);
  if (!isStrict || numberOf(terms, terms.arg(literal, 1)) !== 0) {
    throw step.wrongForm("`(< x 0)`, `(> x 0)` or `(not (= x 0))`", literal);
  }
  return [terms.arg(literal, 0), terms.op(literal) === Op.Less ? -1 : 1];
}

function signOfProduct(step: Step): void {
  const { terms } = step;
  step.needsPremises(0);
  const [given, claim] = terms.args(step.demand(step.unit(), Op.Implies, FIRST, 2));
  const hypotheses = (terms.op(given) === Op.And ? terms.args(given) : [given]).map((literal) => signOf(step, literal));
  const signs = new Map(hypotheses.map(([factor, known]) => [oriented(terms, factor), known]));
  const [product, claimed] = signOf(step, claim);
  const unpaired = new Set<Term>();
  for (const factor of terms.args(step.demand(product, Op.Multiply, FIRST)).map((arg) => oriented(terms, arg))) {
    if (!signs.has(factor)) {
      throw invalid("side-condition", say`Nothing rules out that the factor ${factor} is zero.`, { place: FIRST });
    }
    if (!unpaired.delete(factor)) unpaired.add(factor);
  }
  const actual = [...unpaired].reduce((sofar, factor) => sofar * (signs.get(factor) as number), 1);
  if (claimed === 0 || actual === claimed) return;
  throw invalid(
    "mismatch",
    say`The signs of the factors ${actual === 0 ? "do not fix the sign of" : actual > 0 ? "make positive" : "make negative"} ${product}.`,
    { place: FIRST },
  );
}

const QUOTIENT = new Schema("(and (<= (* b (div a b)) a) (< a (* b (+ (div a b) s))))");

function boundQuotient(step: Step): void {
  const { terms } = step;
  step.needsPremises(0);
  const isConditional =
    terms.op(step.unit()) === Op.Implies &&
    subterms(terms, step.clause).some((term) => [Op.Div, Op.Divide].includes(terms.op(term)));
  if (isConditional) return decide(step);
  QUOTIENT.demand(step, step.unit(), FIRST);
  const divisor = numberOf(terms, QUOTIENT.valueOf("b"));
  if (divisor === undefined || divisor === 0) {
    throw invalid("side-condition", say`The divisor ${QUOTIENT.valueOf("b")} must be a number other than zero.`, {
      place: FIRST,
    });
  }
  if (numberOf(terms, QUOTIENT.valueOf("s")) !== sign(divisor)) {
    throw invalid(
      "mismatch",
      say`The quotient must be raised by the divisor's sign, ${String(sign(divisor))}, not by ${QUOTIENT.valueOf("s")}.`,
      { place: FIRST },
    );
  }
}

export const NONLINEAR: Rules = {
  la_mult_pos: scaling(true),
  la_mult_neg: scaling(false),
  la_mult_sign: { says: "The signs of a product's factors imply its sign.", check: signOfProduct },
  la_mult_abs_comparison: ABSOLUTE_COMPARISON,
  div_intro: {
    says: "For a number `b` other than zero, `a` lies between `b` times `(div a b)` and the next multiple of `b`.",
    how: "A fact about division that is stated under a condition on the divisor is decided.",
    check: boundQuotient,
  },
  log2_intro: axiom(
    "(and (=> (< 0 x) (and (<= (int.pow2 (int.log2 x)) x) (< x (int.pow2 (+ (int.log2 x) 1))))) (=> (not (< 0 x)) (= (int.log2 x) 0)))",
  ),
  to_int_intro: axiom("(and (<= 0 (- x (to_real (to_int x)))) (< (- x (to_real (to_int x))) 1))"),
};
