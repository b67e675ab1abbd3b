// The rules that replace an operator by its definition.
import { invalid } from "../proof/fault";
import { Budget } from "../terms/budget";
import { say } from "../terms/message";
import { isComparison, isQuantifier, Op } from "../terms/operators";
import { BOOL } from "../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../terms/store";
import { substitute } from "../terms/substitute";
import { fold } from "../terms/traverse";
import { Schema } from "./pattern";
import type { Rules } from "./rule";
import { FIRST, type Step } from "./step";

const EXPANSION_WORK = 3_000_000;

const CONNECTIVES = [
  "(xor p q) (or (and (not p) q) (and p (not q)))",
  "(= p q) (and (=> p q) (=> q p))",
  "(ite c p q) (and (=> c p) (=> (not c) q))",
].map((text) => new Schema(text));

function defineConnective(step: Step, source: Term, goal: Term): void {
  const { terms } = step;
  const op = terms.op(source);
  if (isQuantifier(op)) {
    const dual = terms.bind(
      op === Op.Forall ? Op.Exists : Op.Forall,
      terms.variables(source),
      terms.not(terms.body(source)),
    );
    return step.gives(source, terms.not(dual), goal);
  }
  if (CONNECTIVES.some((schema) => schema.matches(step, source, [goal]))) return;
  const schema = CONNECTIVES.find((candidate) => candidate.matches(step, source, []));
  if (!schema) throw step.wrongForm("an `xor`, an `=`, an `ite` or a quantifier", source);
  step.gives(source, schema.fill(step, schema.patterns[1]), goal);
}

const LEFT_ASSOCIATIVE = [
  Op.Add,
  Op.Subtract,
  Op.Multiply,
  Op.Divide,
  Op.Div,
  Op.Xor,
  Op.Concat,
  Op.BvAdd,
  Op.BvSub,
  Op.BvMul,
  Op.BvAnd,
  Op.BvOr,
  Op.BvXor,
];

/** An application with two operands at a time; undefined if its operator has no such reading. */
export function inPairs(terms: Terms, term: Term): Term | undefined {
  const op = terms.op(term);
  const operands = terms.args(term);
  if (operands.length < 2) return undefined;
  if (op === Op.Implies) {
    return operands.reduceRight((consequent, antecedent) => terms.make(op, [antecedent, consequent]));
  }
  if (op === Op.Equal || isComparison(op)) {
    return terms.join(
      Op.And,
      operands.slice(1).map((next, at) => terms.make(op, [operands[at], next])),
    );
  }
  return LEFT_ASSOCIATIVE.includes(op) ? operands.reduce((sofar, next) => terms.make(op, [sofar, next])) : undefined;
}

/** What `distinct_elim` makes of a `distinct`. */
export function pairwiseDistinct(terms: Terms, term: Term): Term {
  const operands = terms.args(term);
  if (operands.length > 2 && operands.every((operand) => terms.sort(operand) === BOOL)) return FALSE;
  new Budget(EXPANSION_WORK).spend(operands.length ** 2 / 2);
  return terms.join(
    Op.And,
    operands.flatMap((left, at) => operands.slice(at + 1).map((right) => terms.not(terms.equal(left, right)))),
  );
}

function eliminateDistinct(step: Step, term: Term): Term {
  const { terms } = step;
  const width = terms.width(terms.arg(step.demand(term, Op.Distinct, FIRST), 0));
  const isCrowded = width > 0 && terms.arity(term) > 2 ** width && terms.args(step.equality()).includes(FALSE);
  return isCrowded ? FALSE : pairwiseDistinct(terms, term);
}

function expandBooleanVariables(terms: Terms, term: Term, budget: Budget): Term {
  const op = terms.op(term);
  const booleans = isQuantifier(op) ? terms.variables(term).filter((variable) => terms.sort(variable) === BOOL) : [];
  if (booleans.length === 0) return term;
  budget.spend(2 ** booleans.length * 500);
  const cases = Array.from({ length: 2 ** booleans.length }, (_, bits) =>
    substitute(
      terms,
      terms.body(term),
      new Map(booleans.map((variable, at) => [variable, terms.boolean(((bits >> at) & 1) === 1)])),
    ),
  );
  const others = terms.variables(term).filter((variable) => terms.sort(variable) !== BOOL);
  return terms.bind(op, others, terms.make(op === Op.Forall ? Op.And : Op.Or, cases));
}

function expandBooleanArguments(terms: Terms, term: Term, budget: Budget): Term {
  if (terms.op(term) !== Op.Apply) return term;
  const args = terms.args(term);
  const open = args.flatMap((arg, at) =>
    at > 0 && terms.sort(arg) === BOOL && arg !== TRUE && arg !== FALSE ? [at] : [],
  );
  budget.spend((2 ** open.length - 1) * args.length);
  const split = (chosen: Term[], done: number): Term => {
    if (done === open.length) return terms.make(Op.Apply, chosen);
    const branch = (value: Term): Term =>
      split(
        chosen.map((arg, at) => (at === open[done] ? value : arg)),
        done + 1,
      );
    return terms.make(Op.Ite, [args[open[done]], branch(TRUE), branch(FALSE)]);
  };
  return split(args, 0);
}

function eliminateBooleanFunctions(step: Step): void {
  const { terms } = step;
  const budget = new Budget(EXPANSION_WORK);
  const everywhere = (root: Term, expand: typeof expandBooleanArguments): Term =>
    fold<Term>(terms, root, new Map(), (term, args) => expand(terms, terms.withArgs(term, args), budget));
  step.concludes([everywhere(everywhere(step.onlyPremise(), expandBooleanVariables), expandBooleanArguments)]);
}

const ITE_FACT = new Schema("(ite c (= (ite c t u) t) (= (ite c t u) u))");

function introduceIte(step: Step, source: Term, goal: Term): void {
  if (step.same(source, goal)) return;
  const [first, ...facts] = step.terms.args(step.demand(goal, Op.And, FIRST));
  step.expect(source, first, say`The first conjunct must repeat the other side.`);
  for (const fact of facts) {
    if (!ITE_FACT.matches(step, fact, [])) {
      throw invalid(
        "mismatch",
        say`Each added conjunct must be \`${ITE_FACT.patterns[0].text}\`, but one is ${fact}.`,
        { place: FIRST },
      );
    }
  }
}

export const DEFINITIONS: Rules = {
  connective_def: {
    says: "Replaces `xor`, `=` between formulas or `ite` by `and`, `or` and `=>`; or a quantifier by the negation of its dual.",
    check(step) {
      step.needsPremises(0);
      step.eitherWay((source, goal) => defineConnective(step, source, goal));
    },
  },
  distinct_elim: {
    says: "`(distinct a b …)` is the conjunction of `(not (= a b))` for each pair. Of more formulas or bit-vectors than there are values, it is `false`.",
    needsSorts: true,
    check: (step) => step.rewrites((term) => eliminateDistinct(step, term)),
  },
  nary_elim: {
    says: "Writes an operator of many operands with two at a time: nested to the left, to the right for `=>`, or as a conjunction for `=` and comparisons.",
    check(step) {
      const { terms } = step;
      step.needsPremises(0);
      step.eitherWay((source, goal) => {
        const paired = inPairs(terms, source);
        if (paired === undefined) {
          throw step.wrongForm("an associative or chainable operator other than `and` and `or`", source);
        }
        step.gives(source, paired, terms.is(goal, Op.And, 1) ? terms.arg(goal, 0) : goal);
      });
    },
  },
  bfun_elim: {
    says: "Expands each quantified `Bool` variable into its two cases, then each formula that is a function's argument into an `ite`.",
    check: eliminateBooleanFunctions,
  },
  ite_intro: {
    says: "A formula equals itself together with facts `(ite c (= (ite c t u) t) (= (ite c t u) u))`.",
    check(step) {
      step.needsPremises(0);
      step.eitherWay((source, goal) => introduceIte(step, source, goal));
    },
  },
};
