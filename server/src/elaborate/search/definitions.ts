// The lemmas that say what a term is, in terms that the theories of the search know.
import { constantOf, polynomialOf, termOf } from "../../decide/arithmetic/polynomial";
import { definingLemma } from "../../decide/lemmas";
import { folded } from "../../decide/models/evaluation";
import { blasted } from "../../rules/bit-formulas";
import { BLASTING_RULES } from "../../rules/bit-vectors";
import { pairwiseDistinct } from "../../rules/definitions";
import { numberOf } from "../../terms/compare";
import { isBitVectorOperator, isLiteral, Op } from "../../terms/operators";
import { numerator, sign } from "../../terms/rational";
import { INT } from "../../terms/sorts";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { forwards, resolve } from "../basic/clauses";
import { sorted, spelledOut } from "../basic/conversion";
import { isLinear } from "../basic/linear-forms";
import { DEFINITION, type Line, type Scope } from "../derivation";

export function definingLines(scope: Scope, term: Term): Line[] {
  const { terms } = scope;
  const [a, b, c] = terms.args(term);
  const value = folded(terms, term);
  const isGround = terms.args(term).every((arg) => isLiteral(terms.op(arg)));
  if (isLinear(terms, term)) return [];
  const { allows } = scope.draft;
  if (isBitVectorOperator(terms.op(term)) && !blasts(scope)) return [];
  if (isGround && allows("evaluate") && value !== term && !terms.has(term, Has.Foreign)) {
    return [scope.equation("evaluate", term, sorted(terms, value, terms.sort(term)))];
  }
  const cheaper = withFewerOnes(terms, term);
  if (cheaper !== undefined) return [scope.equation("poly_simp", term, cheaper)];
  const formula = blasts(scope) ? blasted(terms, term) : undefined;
  if (formula !== undefined) return [scope.equation(BLASTING_RULES.get(terms.op(term)) as string, term, formula)];
  const spelled = terms.op(term) === Op.Multiply ? undefined : spelledOut(scope, term);
  if (spelled) return [spelled];
  const meaning = allows(DEFINITION) ? meaningOf(terms, term) : undefined;
  if (meaning !== undefined) return [scope.axiom(DEFINITION, [meaning], [term])];
  // prettier-ignore
  switch (terms.op(term)) {
    case Op.Exists: return [scope.equation("connective_def", term, terms.not(terms.bind(Op.Forall, terms.variables(term), terms.not(terms.body(term)))))];
    case Op.Distinct: return [scope.equation("distinct_elim", term, pairwiseDistinct(terms, term))];
    case Op.Ite: return [branches(scope, term)];
    case Op.Multiply: case Op.Divide: case Op.ToReal: return normalised(scope, term);
    case Op.Div: return quotientBounds(scope, term, a, b);
    case Op.Store: return [scope.equation("arrays_idx", terms.make(Op.Select, [term, b]), c)];
    case Op.BvSub: return [scope.equation("poly_simp", term, terms.make(Op.BvAdd, [a, terms.make(Op.BvNeg, [b])]))];
    default: return [];
  }
}

/** A product with a constant takes an adder for each of its ones, and a small negative constant is nearly all ones. */
function withFewerOnes(terms: Terms, term: Term): Term | undefined {
  if (!terms.is(term, Op.BvMul, 2)) return undefined;
  const [other, constant] =
    terms.op(terms.arg(term, 0)) === Op.BitVector ? terms.args(term).reverse() : terms.args(term);
  if (terms.op(constant) !== Op.BitVector) return undefined;
  const opposite = terms.bitVector(-numerator(terms.value(constant)), terms.width(term));
  const onesOf = (literal: Term): number => numerator(terms.value(literal)).toString(2).replaceAll("0", "").length;
  return onesOf(opposite) + 2 < onesOf(constant)
    ? terms.make(Op.BvMul, [terms.make(Op.BvNeg, [other]), opposite])
    : undefined;
}

export function blasts({ draft }: Scope): boolean {
  return draft.allows("bitblast_eq");
}

function meaningOf(terms: Terms, term: Term): Term | undefined {
  const [a, b] = terms.args(term);
  const make = (op: Op, ...args: Term[]): Term => terms.make(op, args);
  const zero = terms.number(0, INT);
  // prettier-ignore
  switch (terms.op(term)) {
    case Op.Abs: return make(Op.Ite, make(Op.Less, a, zero), terms.equal(term, make(Op.Subtract, a)), terms.equal(term, a));
    case Op.IsInt: return terms.equal(term, terms.equal(make(Op.ToReal, make(Op.ToInt, a)), a));
    case Op.Divisible: return terms.equal(term, terms.equal(make(Op.Mod, b, a), zero));
    case Op.Divide: return constantOf(polynomialOf(terms, b)) ? undefined : definingLemma(terms, term);
    case Op.Ite: case Op.Div: case Op.Mod: case Op.ToInt: return definingLemma(terms, term);
    default: return undefined;
  }
}

function branches(scope: Scope, ite: Term): Line {
  return scope.lemma(`ite ${ite}`, (home) => {
    const { terms } = home;
    const [condition, then, otherwise] = terms.args(ite);
    const fact = terms.make(Op.Ite, [condition, terms.equal(ite, then), terms.equal(ite, otherwise)]);
    // The rule adds facts only to a formula that has the term.
    const truism = home.equation("refl", ite, ite);
    const both = terms.make(Op.And, [truism.clause[0], fact]);
    const introduction = forwards(home, home.equation("ite_intro", truism.clause[0], both));
    return home.step(
      "and",
      [fact],
      [resolve(home, truism, [[introduction, truism.clause[0]]])],
      [terms.number(1, INT)],
    );
  });
}

function normalised(scope: Scope, term: Term): Line[] {
  const { terms } = scope;
  const polynomial = polynomialOf(terms, term);
  return polynomial.size === 1 && polynomial.get(term) === 1
    ? []
    : [scope.equation("poly_simp", term, termOf(terms, polynomial, terms.sort(term)))];
}

function quotientBounds(scope: Scope, quotient: Term, dividend: Term, divisor: Term): Line[] {
  const { terms } = scope;
  const direction = sign(numberOf(terms, divisor) ?? 0);
  if (direction === 0) return [];
  const times = (term: Term): Term => terms.make(Op.Multiply, [divisor, term]);
  const next = times(terms.make(Op.Add, [quotient, terms.number(direction, INT)]));
  return [
    scope.axiom("div_intro", [
      terms.make(Op.And, [
        terms.make(Op.LessEqual, [times(quotient), dividend]),
        terms.make(Op.Less, [dividend, next]),
      ]),
    ]),
  ];
}
