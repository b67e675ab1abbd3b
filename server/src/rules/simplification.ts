// The `_simplify` rules of Boolean operators and comparisons: tables of rewrites at the top of a term.
import { applyOperator } from "../decide/models/evaluation";
import { faultOf } from "../proof/fault";
import { unique } from "../syntax/arrays";
import { Budget } from "../terms/budget";
import { hasComplementaryPair, numberOf, withoutRepeats } from "../terms/compare";
import { isComparison, Op, operatorName } from "../terms/operators";
import type { Rational } from "../terms/rational";
import type { Term } from "../terms/store";
import { Schema } from "./pattern";
import type { Rule, Rules } from "./rule";
import { FIRST, type Step } from "./step";

const REWRITING_WORK = 200_000;

/** Compares two numbers, where the term is such a comparison. */
function compareNumbers({ terms, isExact }: Step, formula: Term): Term | undefined {
  const isNegated = terms.op(formula) === Op.Not && terms.op(terms.arg(formula, 0)) === Op.Equal;
  const term = isNegated ? terms.arg(formula, 0) : formula;
  if (terms.arity(term) !== 2 || !(terms.op(term) === Op.Equal || isComparison(terms.op(term)))) return undefined;
  const values = terms.args(term).map((side) => numberOf(terms, side));
  if (values.includes(undefined)) return undefined;
  const holds = applyOperator(terms, term, values as Rational[]);
  // The specification computes only `<` and `<=`, a false equality, and the negation of a term's equality with itself.
  const isSpecified = isNegated
    ? terms.arg(term, 0) === terms.arg(term, 1)
    : terms.op(term) === Op.Equal
      ? !holds
      : terms.op(term) <= Op.LessEqual;
  return isExact && !isSpecified ? undefined : terms.boolean(holds !== isNegated);
}

/**
 * Each rewrite is `from → to`, and a step may stop at any point. Their order matters, so every order is tried; an
 * elaborated proof must take the first that applies.
 */
export function rewriting(
  rewrites: string[],
  extra?: { says: string; rewrite: (step: Step, term: Term) => Term | undefined },
): Rule {
  // Parsed at first use: most proofs need few of these rules.
  let parsed: Schema[] | undefined;
  const search = (step: Step, source: Term, goal: Term): void => {
    const schemas = (parsed ??= rewrites.map((rewrite) => new Schema(rewrite.replace("→", ""))));
    if (!schemas.some(({ patterns }) => patterns[0].op === step.terms.op(source))) {
      const forms = unique(schemas.map(({ patterns }) => `\`(${operatorName(patterns[0].op)} …)\``));
      throw step.wrongForm(forms.join(" or "), source);
    }
    const budget = new Budget(REWRITING_WORK);
    const reached = new Set([source]);
    let normalForm: Term | undefined;
    for (const term of reached) {
      if (step.same(term, goal)) return;
      budget.spend(1);
      const results = schemas.flatMap((schema) =>
        schema.matches(step, term, []) ? [schema.fill(step, schema.patterns[1])] : [],
      );
      const special = extra?.rewrite(step, term);
      if (special !== undefined) results.unshift(special);
      for (const result of step.isExact ? results.slice(0, 1) : results) reached.add(result);
      if (results.length === 0) normalForm ??= term;
    }
    step.gives(source, normalForm ?? source, goal);
  };
  const listed = [
    ...rewrites.map((rewrite) => `\`${rewrite.replace(/ +/g, " ").replace(" → ", "` to `")}\``),
    ...(extra ? [extra.says] : []),
  ];
  return {
    says: `Rewrites the top of a term, once or repeatedly: ${listed.join("; ")}.`,
    check(step) {
      step.needsPremises(0);
      // The rewrites themselves add and remove negations, so no silent ones are allowed for.
      step.leniency = undefined;
      step.eitherWay((source, goal) => search(step, source, goal));
    },
  };
}

function junction(op: Op.And | Op.Or): Rule {
  const [name, neutral, absorbing] = op === Op.And ? ["and", "true", "false"] : ["or", "false", "true"];
  const simplify = (step: Step, source: Term, goal: Term): void => {
    const { terms } = step;
    let operands = terms.args(step.demand(source, op, FIRST));
    if (operands.length === 1 && terms.op(operands[0]) === op) operands = terms.args(operands[0]);
    const zero = terms.boolean(op === Op.Or);
    const needed = operands.filter((operand) => operand !== terms.boolean(op === Op.And));
    const distinct = withoutRepeats(terms, needed);
    const isAbsorbed = needed.includes(zero) || hasComplementaryPair(terms, needed);
    const result = isAbsorbed ? zero : terms.join(op, distinct);
    // `true` beside `(not true)` is a pair too, unless `true` is dropped first.
    if (goal === zero && hasComplementaryPair(terms, operands)) return;
    const stages = [terms.join(op, needed), terms.join(op, distinct), terms.make(op, [result])];
    if (!stages.some((stage) => stage !== source && step.same(stage, goal))) step.gives(source, result, goal);
  };
  return {
    says: `Drops \`${neutral}\` and repeats from an \`${name}\`. With \`${absorbing}\`, or an operand and its negation, it is \`${absorbing}\`.`,
    check(step) {
      step.needsPremises(0);
      step.eitherWay((source, goal) => simplify(step, source, goal));
    },
  };
}

const BOOLEAN_CONSTANTS = [
  "(= (= true false) false)",
  "(= (not (= true false)) true)",
  "(= (not (= true true)) false)",
  "(= (not (= false false)) false)",
].map((text) => new Schema(text));

/** veriT takes `true` and `false` for constants as it does numbers. */
function withBooleanConstants(rule: Rule): Rule {
  return {
    ...rule,
    how: "`true` and `false` in place of numbers are a departure.",
    check(step) {
      const fault = faultOf(() => rule.check(step));
      if (!fault) return;
      if (step.premiseCount > 0 || !BOOLEAN_CONSTANTS.some((schema) => schema.matches(step, step.unit(), []))) {
        throw fault;
      }
      step.departures.push("booleanConstants");
    },
  };
}

// prettier-ignore
export const SIMPLIFICATIONS: Rules = {
  and_simplify: junction(Op.And),
  or_simplify: junction(Op.Or),
  not_simplify: rewriting(["(not (not p)) → p", "(not false) → true", "(not true) → false"]),
  implies_simplify: rewriting([
    "(=> (not p) (not q))  → (=> q p)",
    "(=> false p)          → true",
    "(=> p true)           → true",
    "(=> true p)           → p",
    "(=> p false)          → (not p)",
    "(=> p p)              → true",
    "(=> (not p) p)        → p",
    "(=> p (not p))        → (not p)",
    "(=> (=> p q) q)       → (or p q)",
  ]),
  equiv_simplify: rewriting([
    "(= (not p) (not q))   → (= p q)",
    "(= p p)               → true",
    "(= p (not p))         → false",
    "(= (not p) p)         → false",
    "(= true p)            → p",
    "(= p true)            → p",
    "(= false p)           → (not p)",
    "(= p false)           → (not p)",
  ]),
  bool_simplify: rewriting([
    "(not (=> p q))        → (and p (not q))",
    "(not (or p q))        → (and (not p) (not q))",
    "(not (and p q))       → (or (not p) (not q))",
    "(=> p (=> q r))       → (=> (and p q) r)",
    "(=> (=> p q) q)       → (or p q)",
    "(and p (=> p q))      → (and p q)",
    "(and (=> p q) p)      → (and p q)",
  ]),
  ite_simplify: rewriting([
    "(ite true t u)        → t",
    "(ite false t u)       → u",
    "(ite c t t)           → t",
    "(ite c true false)    → c",
    "(ite c false true)    → (not c)",
    "(ite (not c) t u)     → (ite c u t)",
    "(ite c (ite c t u) v) → (ite c t v)",
    "(ite c t (ite c u v)) → (ite c t v)",
    "(ite c true p)        → (or c p)",
    "(ite c p false)       → (and c p)",
    "(ite c false p)       → (and (not c) p)",
    "(ite c p true)        → (or (not c) p)",
  ]),
  eq_simplify: withBooleanConstants(rewriting(["(= t t) → true", "(not (= 0 0)) → false"], { says: "and likewise for any numbers, equal or not", rewrite: compareNumbers })),
  comp_simplify: rewriting([
    "(< t t)               → false",
    "(<= t t)              → true",
    "(>= t u)              → (<= u t)",
    "(< t u)               → (not (<= u t))",
    "(> t u)               → (not (<= t u))",
  ], { says: "a comparison of two numbers to its truth value", rewrite: compareNumbers }),
};
