import type { Target } from "../../elaborate/derivation";
import { isBitVectorOperator } from "../../terms/operators";
import { BOOL } from "../../terms/sorts";
import { FALSE } from "../../terms/store";
import type { Method } from "../goal";
import { applied } from "../statement/phrases";
import { above, ARITHMETIC_METHODS } from "./arithmetic";
import { ARRAY_METHODS } from "./arrays";
import { BINDER_METHODS, dual } from "./binders";
import { CLAUSE_METHODS } from "./clauses";
import { byComputing, EQUALITY_METHODS } from "./equality";

/** The rules that have a method for each of their uses. Elaboration derives the steps of any other. */
const GENERAL: Record<string, Method> = {
  ...CLAUSE_METHODS,
  ...EQUALITY_METHODS,
  ...BINDER_METHODS,
  ...ARITHMETIC_METHODS,
  ...ARRAY_METHODS,
  nary_elim: (goal) => {
    const [source, result] = goal.terms.args(goal.clause[0]);
    const isForeign = isBitVectorOperator(goal.terms.op(source)) && source !== result;
    return isForeign ? undefined : byComputing(goal);
  },
  distinct_elim: (goal) => {
    const { terms, clause } = goal;
    const [source, result] = terms.args(clause[0]);
    if (result !== FALSE) return byComputing(goal);
    const operands = terms.args(source);
    return terms.sort(operands[0]) === BOOL ? above(goal, operands).prove(clause, () => "tauto") : undefined;
  },
};

/** Methods for just the uses that elaboration makes of a rule itself. */
const PARTICULAR: Record<string, Method> = {
  not_simplify: (goal) => applied("double_negation", [goal.term(goal.terms.arg(goal.clause[0], 1))]),
  aci_simp: byComputing,
  connective_def: dual,
};

const METHODS = new Map(Object.entries({ ...GENERAL, ...PARTICULAR }));

export function methodFor(rule: string): Method | undefined {
  return METHODS.get(rule);
}

export const FOR_ROCQ: Target = (rule) => Object.hasOwn(GENERAL, rule);
