// The clauses that give each connective its meaning.
import { Op } from "../../terms/operators";
import { BOOL, INT } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import type { Line, Scope } from "../derivation";

/** Undefined unless the formula is a connective that has such rules. */
export function connectiveClauses(scope: Scope, formula: Term): Line[] | undefined {
  const { terms } = scope;
  const operands = terms.args(formula);
  const [p, q, r] = operands;
  const not = (term: Term): Term => terms.not(term);
  const positive = (rule: string, ...literals: Term[]): Line => scope.axiom(rule, [not(formula), ...literals]);
  const negative = (rule: string, ...literals: Term[]): Line => scope.axiom(rule, [formula, ...literals]);
  const index = (at: number): Term[] => [terms.number(at, INT)];
  const isBinary = operands.length === 2;
  // prettier-ignore
  switch (terms.op(formula)) {
    case Op.True: return [negative("true")];
    case Op.False: return [positive("false")];
    case Op.Not: return [];
    case Op.And: return [
      scope.axiom("and_neg", [formula, ...operands.map(not)]),
      ...operands.map((operand, at) => scope.axiom("and_pos", [not(formula), operand], index(at))),
    ];
    case Op.Or: return [
      scope.axiom("or_pos", [not(formula), ...operands]),
      ...operands.map((operand, at) => scope.axiom("or_neg", [formula, not(operand)], index(at))),
    ];
    case Op.Implies: return !isBinary ? undefined : [
      positive("implies_pos", not(p), q), negative("implies_neg1", p), negative("implies_neg2", not(q)),
    ];
    case Op.Xor: return !isBinary ? undefined : [
      positive("xor_pos1", p, q), positive("xor_pos2", not(p), not(q)),
      negative("xor_neg1", p, not(q)), negative("xor_neg2", not(p), q),
    ];
    case Op.Equal: return !isBinary || terms.sort(p) !== BOOL ? undefined : [
      positive("equiv_pos1", p, not(q)), positive("equiv_pos2", not(p), q),
      negative("equiv_neg1", not(p), not(q)), negative("equiv_neg2", p, q),
    ];
    case Op.Ite: return terms.sort(formula) !== BOOL ? undefined : [
      positive("ite_pos1", p, r), positive("ite_pos2", not(p), q),
      negative("ite_neg1", p, not(r)), negative("ite_neg2", not(p), not(q)),
    ];
    default: return undefined;
  }
}
