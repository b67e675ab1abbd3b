// Equalities that one or two steps give.
import { polynomialOf } from "../../decide/arithmetic/polynomial";
import { isComparison, isLiteral, Op } from "../../terms/operators";
import { commonUnit, divide, multiply, sign } from "../../terms/rational";
import { BOOL, isNumeric } from "../../terms/sorts";
import { FALSE, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { turned } from "../basic/equalities";
import type { Line, Scope } from "../derivation";
import { blasts } from "./definitions";

const ON_QUANTIFIERS =
  "qnt_simplify qnt_rm_unused qnt_join connective_def miniscope_distribute miniscope_split miniscope_ite";

/** The rules to try on an operator. */
// prettier-ignore
const RULES_FOR: Partial<Record<Op, string>> = {
  [Op.Not]: "not_simplify bool_simplify",
  [Op.And]: "and_simplify aci_simp ac_simp bool_simplify",
  [Op.Or]: "or_simplify aci_simp ac_simp",
  [Op.Implies]: "implies_simplify bool_simplify nary_elim",
  [Op.Xor]: "connective_def nary_elim",
  [Op.Equal]: "eq_symmetric eq_simplify equiv_simplify connective_def la_rw_eq nary_elim",
  [Op.Distinct]: "distinct_elim",
  [Op.Ite]: "ite_simplify connective_def",
  [Op.Less]: "comp_simplify", [Op.LessEqual]: "comp_simplify", [Op.Greater]: "comp_simplify", [Op.GreaterEqual]: "comp_simplify",
  [Op.Add]: "poly_simp", [Op.Subtract]: "poly_simp", [Op.Multiply]: "poly_simp", [Op.Divide]: "poly_simp", [Op.ToReal]: "poly_simp",
  [Op.BvAdd]: "poly_simp", [Op.BvSub]: "poly_simp", [Op.BvMul]: "poly_simp", [Op.BvNeg]: "poly_simp",
  [Op.BvAnd]: "aci_simp", [Op.BvOr]: "aci_simp", [Op.BvXor]: "aci_simp", [Op.Concat]: "aci_simp",
  [Op.Select]: "arrays_idx",
  [Op.Forall]: ON_QUANTIFIERS, [Op.Exists]: ON_QUANTIFIERS,
};

export function byShortWay(scope: Scope, left: Term, right: Term): Line | undefined {
  const forward = byOneRule(scope, left, right);
  const backward = forward ? undefined : byOneRule(scope, right, left);
  return forward ?? (backward && turned(scope, backward)) ?? byScaling(scope, left, right);
}

function byOneRule(scope: Scope, source: Term, result: Term): Line | undefined {
  const { terms, draft } = scope;
  const isComputed = terms.symbolBits(source) === 0 && isLiteral(terms.op(result));
  const rules = [...(isComputed ? ["evaluate"] : []), ...(RULES_FOR[terms.op(source)]?.split(" ") ?? [])];
  for (const rule of rules.filter((name) => draft.allows(name) && isMeant(scope, name, source, result))) {
    const line = scope.step(rule, [terms.equal(source, result)]);
    if (draft.accepts(line)) return line;
  }
  return undefined;
}

/** Our rules take a little more than other checkers are known to. */
function isMeant(scope: Scope, rule: string, source: Term, result: Term): boolean {
  const { terms } = scope;
  if (rule === "poly_simp") return terms.width(source) === 0 || blasts(scope);
  if (rule === "equiv_simplify") return terms.sort(terms.arg(source, 0)) === BOOL;
  // With a negated condition and a constant branch, the result depends on the order of the rewrites.
  if (rule === "ite_simplify") {
    return (
      terms.op(terms.arg(source, 0)) !== Op.Not || !terms.args(source).some((arg) => arg === TRUE || arg === FALSE)
    );
  }
  if (rule !== "qnt_rm_unused") return true;
  const used = terms.variables(source).filter((variable) => occursFree(terms, variable, terms.body(source)));
  return terms.bind(terms.op(source), used, terms.body(source)) === result;
}

/** Two comparisons of which one is a multiple of the other. */
function byScaling(scope: Scope, left: Term, right: Term): Line | undefined {
  const { terms, draft } = scope;
  const op = terms.op(left);
  if (!(op === Op.Equal || isComparison(op)) || !terms.is(left, op, 2) || !terms.is(right, op, 2)) return undefined;
  const sort = terms.sort(terms.arg(left, 0));
  if (!isNumeric(sort) || [...terms.args(left), ...terms.args(right)].some((side) => terms.sort(side) !== sort)) {
    return undefined;
  }
  const differences = [left, right].map((relation) => terms.make(Op.Subtract, terms.args(relation)));
  const [first, second] = differences.map((difference) => polynomialOf(terms, difference));
  const [monomial] = first.keys();
  const [a, b] = [first, second].map((polynomial) => polynomial.get(monomial));
  if (a === undefined || b === undefined) return undefined;
  const unit = multiply(commonUnit(a, b), sign(b));
  const sides = [b, a].map((factor, at) =>
    terms.make(Op.Multiply, [terms.number(divide(factor, unit), sort), differences[at]]),
  );
  const premise = scope.step("poly_simp", [terms.make(Op.Equal, sides)]);
  const line = scope.step("poly_simp_rel", [terms.equal(left, right)], [premise]);
  return draft.accepts(premise) && draft.accepts(line) ? line : undefined;
}
