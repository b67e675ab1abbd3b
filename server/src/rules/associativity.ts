// The rules that regroup and reorder operands.
import { stringsOf } from "../decide/strings/strings";
import { invalid } from "../proof/fault";
import { Budget } from "../terms/budget";
import { numberOf, oriented, withoutRepeats } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { numerator } from "../terms/rational";
import { Has, StoreCache, type Term, type Terms } from "../terms/store";
import { fold } from "../terms/traverse";
import { firstLacking } from "./clauses";
import { decide } from "./decided";
import type { Rules } from "./rule";
import { FIRST, type Step } from "./step";

const FLATTENING_WORK = 5_000_000;
const IDEMPOTENT = [Op.And, Op.Or, Op.BvAnd, Op.BvOr];
const ASSOCIATIVE = [...IDEMPOTENT, Op.Add, Op.Multiply, Op.BvAdd, Op.BvMul, Op.BvXor, Op.Concat];

/** The operands of nested applications of the term's operator, in order. */
function flattened(terms: Terms, root: Term): Term[] {
  const op = terms.op(root);
  const budget = new Budget(FLATTENING_WORK);
  const seen = IDEMPOTENT.includes(op) ? new Set<Term>() : undefined;
  const operands: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    budget.spend(1);
    if (seen && seen.size === seen.add(term).size) continue;
    if (terms.op(term) !== op) operands.push(term);
    else for (let at = terms.arity(term) - 1; at >= 0; at--) pending.push(terms.arg(term, at));
  }
  return operands;
}

const FLAT = new StoreCache(() => new Map<Term, Term>());

function flattenEverywhere(terms: Terms, root: Term): Term {
  const budget = new Budget(4 * FLATTENING_WORK);
  return fold(terms, root, terms.cached(FLAT), (term, args) => {
    const op = terms.op(term);
    if (op !== Op.And && op !== Op.Or) return terms.withArgs(term, args);
    const operands = args.flatMap((arg) => (terms.op(arg) === op ? terms.args(arg) : [arg]));
    budget.spend(operands.length);
    return terms.join(op, [...new Set(operands)]);
  });
}

function flatten(step: Step, source: Term, goal: Term): void {
  const { terms } = step;
  const flat = flattenEverywhere(terms, source);
  if (step.isExact) return step.gives(source, flat, goal);
  // Operands that differ only in the way round of an equality may or may not count as repeats.
  const flatOriented = (term: Term): Term => flattenEverywhere(terms, oriented(terms, term));
  if (step.same(flat, goal) || step.same(flatOriented(source), goal)) return;
  // Subterms may be left as they are. The top may not, unless it was flat already.
  const isJunction = (term: Term): boolean => terms.op(term) === Op.And || terms.op(term) === Op.Or;
  const isTopDone = isJunction(goal) ? flattened(terms, goal).join() === terms.args(goal).join() : source !== goal;
  const isPartlyFlat =
    step.same(flat, flattenEverywhere(terms, goal)) || step.same(flatOriented(source), flatOriented(goal));
  if (!isTopDone || !isPartlyFlat) step.gives(source, flat, goal);
}

function isIdentity(terms: Terms, op: Op, term: Term): boolean {
  if (op === Op.And || op === Op.Or) return term === terms.boolean(op === Op.And);
  if (op === Op.Add || op === Op.Multiply) return numberOf(terms, term) === (op === Op.Add ? 0 : 1);
  if (op === Op.Concat || terms.op(term) !== Op.BitVector) return false;
  return (
    numerator(terms.value(term)) ===
    BigInt.asUintN(terms.width(term), op === Op.BvAnd ? -1n : op === Op.BvMul ? 1n : 0n)
  );
}

/** The same for strings and regular expressions. Undefined for any other operator. */
function aciFormOfStrings(terms: Terms, root: Term): Term | undefined {
  const { operatorOf, operandsOf, make, applied, empty } = stringsOf(terms);
  const operator = operatorOf(root) ?? "";
  if (!["str.++", "re.++", "re.union", "re.inter"].includes(operator)) return undefined;
  const identities = {
    "str.++": [empty],
    "re.++": [make("str.to_re", empty)],
    "re.union": [make("re.none")],
    "re.inter": [make("re.all"), make("re.*", make("re.allchar"))],
  }[operator] as Term[];
  const budget = new Budget(FLATTENING_WORK);
  const all: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    budget.spend(1);
    if (operatorOf(term) === operator) for (const operand of operandsOf(term).reverse()) pending.push(operand);
    else if (!identities.includes(term)) all.push(term);
  }
  const operands = operator.endsWith("++") ? all : withoutRepeats(terms, all).sort(terms.order);
  return operands.length > 1 ? applied(operator, operands) : (operands[0] ?? identities[0]);
}

function aciNormalForm(terms: Terms, term: Term): Term {
  const op = terms.op(term);
  if (!ASSOCIATIVE.includes(op)) return aciFormOfStrings(terms, term) ?? term;
  const all = flattened(terms, term).map((operand) => oriented(terms, operand));
  const needed = all.filter((operand) => !isIdentity(terms, op, operand));
  const operands = IDEMPOTENT.includes(op) ? withoutRepeats(terms, needed) : needed;
  if (op !== Op.Concat) operands.sort(terms.order);
  return operands.length > 1 ? terms.make(op, operands) : (operands[0] ?? all[0]);
}

function aciEquivalence(step: Step): void {
  const { terms } = step;
  step.needsPremises(0);
  const [left, right] = terms.args(step.equality());
  const [a, b] = [aciNormalForm(terms, left), aciNormalForm(terms, right)];
  if (step.same(a, b) || step.same(a, right) || step.same(left, b)) return;
  if ([left, right].some((side) => terms.op(side) === Op.Apply && terms.has(terms.arg(side, 0), Has.Foreign))) {
    return decide(step);
  }
  const op = ASSOCIATIVE.includes(terms.op(left)) ? terms.op(left) : terms.op(right);
  const [first, second] = [a, b].map((side) => (terms.op(side) === op ? terms.args(side) : [side]));
  sameOperands(step, first, second);
  step.expect(a, b, say`The two sides differ by more than the grouping of their operands.`);
}

function sameOperands(step: Step, left: readonly Term[], right: readonly Term[]): void {
  const lost = left[firstLacking(step, left, right, true)] as Term | undefined;
  const gained = right[firstLacking(step, right, left, true)] as Term | undefined;
  if (lost !== undefined && gained !== undefined) {
    step.expect(lost, gained, say`The two sides have different operands.`);
  }
  const odd = lost ?? gained;
  if (odd !== undefined) {
    throw invalid(
      "mismatch",
      say`The ${lost === undefined ? "right" : "left"} side has an operand ${odd} that the other lacks.`,
      { place: FIRST },
    );
  }
}

export const ASSOCIATIVITY: Rules = {
  ac_simp: {
    says: "Flattens nested `and` and `or`, and drops repeated operands. Inside the operands it may do the same, or not.",
    how: "veriT cites the steps that flattened subterms. The check does not need them.",
    check(step) {
      step.eitherWay((source, goal) => flatten(step, source, goal));
    },
  },
  aci_simp: {
    says: "The two sides are the same up to associativity, commutativity, repeats and identity elements of their top operator, as far as it has them.",
    needsSorts: true,
    check: aciEquivalence,
  },
  shuffle: {
    says: "Reorders the operands of `and`, `or`, `+` or `*`.",
    check(step) {
      const { terms } = step;
      step.needsPremises(0);
      const [left, right] = terms.args(step.equality());
      if (![Op.And, Op.Or, Op.Add, Op.Multiply].includes(terms.op(left))) {
        throw step.wrongForm("`and`, `or`, `+` or `*`", left);
      }
      sameOperands(step, terms.args(left), terms.args(step.demand(right, terms.op(left), FIRST)));
    },
  },
};
