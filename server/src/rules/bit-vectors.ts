import { Op, operatorName } from "../terms/operators";
import type { Term } from "../terms/store";
import { blasted } from "./bit-formulas";
import { decide } from "./decided";
import type { Rule, Rules } from "./rule";
import { FIRST, type Step } from "./step";

/** The specification's name after `bitblast_`, cvc5's after `bv_bitblast_step_`, and the operator. */
// prettier-ignore
const BLASTED: [string, string, Op][] = [
  ["extract", "extract", Op.Extract], ["concat", "concat", Op.Concat], ["sext", "sign_extend", Op.SignExtend],
  ["eq", "bvequal", Op.Equal], ["ult", "bvult", Op.BvUlt], ["ule", "bvule", Op.BvUle], ["slt", "bvslt", Op.BvSlt],
  ["add", "bvadd", Op.BvAdd], ["neg", "bvneg", Op.BvNeg], ["mult", "bvmult", Op.BvMul],
  ["and", "bvand", Op.BvAnd], ["or", "bvor", Op.BvOr], ["xor", "bvxor", Op.BvXor], ["xnor", "bvxnor", Op.BvXnor],
  ["not", "bvnot", Op.BvNot], ["comp", "bvcomp", Op.BvComp], ["const", "const", Op.BitVector],
];

function byBlasting(
  says: string,
  demand: (step: Step, source: Term, result: Term) => void,
  hasFormula: boolean = false,
): Rule {
  const check = (step: Step): void => {
    step.needsPremises(0);
    step.eitherWay((source, result) => demand(step, source, result));
    const [source, result] = step.terms.args(step.equality());
    const formula = step.isExact && hasFormula ? blasted(step.terms, source) : undefined;
    if (formula === undefined) decide(step);
    else step.gives(source, formula, result);
  };
  return { says, how: "The form is checked, and the equality is decided by bit-blasting both sides.", check };
}

function blasting(op: Op): Rule {
  const subject = op === Op.BitVector ? "a literal" : `\`${operatorName(op)}\``;
  return byBlasting(
    `Spells out ${subject} of bit-vectors bit by bit.`,
    (step, source, result) => {
      if (step.terms.op(source) !== op) throw step.wrongForm(subject, source);
      if (step.terms.width(source) > 0) step.demand(result, Op.Bits, FIRST);
    },
    true,
  );
}

/** The specification's name for the rule on each operator. */
export const BLASTING_RULES: ReadonlyMap<Op, string> = new Map(BLASTED.map(([name, , op]) => [op, `bitblast_${name}`]));

const VARIABLE = byBlasting("A bit-vector equals the list of its bits.", (step, _, result) =>
  step.demand(result, Op.Bits, FIRST),
);

export const OTHER_BLASTING = byBlasting("Spells out an operator of bit-vectors bit by bit.", () => undefined);

export const BIT_VECTORS: Rules = {
  ...Object.fromEntries(
    BLASTED.flatMap(([name, cvc5Name, op]) => [
      [`bitblast_${name}`, blasting(op)],
      [`bv_bitblast_step_${cvc5Name}`, { ...blasting(op), renamedTo: `bitblast_${name}` }],
    ]),
  ),
  bitblast_var: VARIABLE,
  bv_bitblast_step_var: { ...VARIABLE, renamedTo: "bitblast_var" },
  bv_repeat_elim: byBlasting("Writes `repeat` as a `concat`.", (step, source) => step.demand(source, Op.Repeat, FIRST)),
  bv_bitwise_slicing: byBlasting(
    "Cuts a bitwise operation with a constant into slices, at the runs of the constant's bits.",
    (step, source) => {
      if (![Op.BvAnd, Op.BvOr, Op.BvXor].includes(step.terms.op(source))) {
        throw step.wrongForm("`bvand`, `bvor` or `bvxor`", source);
      }
    },
  ),
};
