// Rewrites terms into a small language, keeping their meaning. Most rewrite steps end here, as `true`.
import { Budget } from "../terms/budget";
import { opposite, oriented, standardNumber, TermTable } from "../terms/compare";
import { isComparison, Op } from "../terms/operators";
import { abs, add, divide, negate, type Rational, sign } from "../terms/rational";
import { BOOL, INT, isNumeric, STRING } from "../terms/sorts";
import { FALSE, StoreCache, type Term, type Terms, TRUE } from "../terms/store";
import { fold } from "../terms/traverse";
import { occursFree } from "../terms/variables";
import {
  type Constraint,
  constraintOf,
  failsGcdTest,
  isContradiction,
  Relation,
  scaledConstraint,
  unitOf,
} from "./arithmetic/linear";
import {
  constantOf,
  differenceOf,
  hasIntegerValues,
  monomialsInOrder,
  polynomialOf,
  termOf,
} from "./arithmetic/polynomial";
import { shiftAsProduct } from "./bits/conversions";
import { folded } from "./models/evaluation";
import { cancelled, rewrittenString } from "./strings/normal-forms";

const SIMPLIFIERS = new StoreCache((terms) => new Simplifier(terms));
const MOST_DISTINCT_PAIRS = 200_000;

/**
 * The result has no `=>`, `xor`, `distinct`, `exists` or chains. Sums are in normal form, and every
 * comparison is `(>= sum bound)` or its negation. The term must hold no `let`.
 */
export function simplify(terms: Terms, term: Term): Term {
  return terms.cached(SIMPLIFIERS).simplify(term);
}

class Simplifier {
  private readonly memo = new TermTable();

  constructor(private readonly terms: Terms) {}

  simplify(root: Term): Term {
    const { terms } = this;
    return fold(terms, root, this.memo, (term, args) =>
      args.length === 0 ? oriented(terms, term) : this.make(terms.op(term), args),
    );
  }

  /** Applies an operator to simplified arguments. */
  private make(op: Op, args: Term[]): Term {
    const { terms } = this;
    const term = folded(terms, terms.make(op, args));
    if (terms.arity(term) === 0) return term;
    const [a, b, c] = args;
    const not = (formula: Term): Term => this.make(Op.Not, [formula]);
    const leftToRight = (): Term => args.reduce((left, right) => this.make(op, [left, right]));
    if ((op === Op.Equal || isComparison(op)) && args.length > 2) {
      return this.make(
        Op.And,
        args.slice(1).map((next, at) => this.make(op, [args[at], next])),
      );
    }
    // prettier-ignore
    switch (op) {
      case Op.Apply: return terms.op(a) === Op.Foreign ? this.again(term, rewrittenString(terms, term)) : term;
      
      case Op.Concat: return this.again(term, shiftAsProduct(terms, term));
      case Op.Not: return opposite(terms, a);
      case Op.And: case Op.Or: return this.junction(op, args);
      case Op.Implies: return this.make(Op.Or, [...args.slice(0, -1).map(not), args[args.length - 1]]);
      case Op.Xor: return args.reduce((left, right) => not(this.equal(left, right)));
      case Op.Equal: return this.equal(a, b);
      case Op.Distinct: return this.distinct(args);
      case Op.Ite: return a === TRUE || b === c ? b : a === FALSE ? c : terms.op(a) === Op.Not ? this.make(op, [not(a), c, b]) : term;
      case Op.Forall: return terms.bind(op, args.slice(0, -1).filter((variable) => occursFree(terms, variable, terms.body(term))), terms.body(term));
      case Op.Exists: return not(this.make(Op.Forall, [...args.slice(0, -1), not(terms.body(term))]));
      case Op.GreaterEqual: return this.atLeast(a, b);
      case Op.LessEqual: return this.atLeast(b, a);
      case Op.Less: return not(this.atLeast(a, b));
      case Op.Greater: return not(this.atLeast(b, a));
      case Op.Add: case Op.Subtract: case Op.Multiply: case Op.ToReal: return termOf(terms, polynomialOf(terms, term));
      case Op.Divide: return args.length > 2 ? leftToRight() : termOf(terms, polynomialOf(terms, term));
      case Op.Div: return args.length > 2 ? leftToRight() : this.quotient(term, a, b);
      case Op.Mod: return this.isDivisor(b) ? this.make(Op.Subtract, [a, this.make(Op.Multiply, [b, this.make(Op.Div, args)])]) : term;
      case Op.Abs: return this.make(Op.Ite, [this.atLeast(a, this.number(0)), a, this.make(Op.Subtract, [a])]);
      case Op.ToInt: return terms.sort(a) === INT ? a : term;
      case Op.IsInt: return this.equal(a, this.make(Op.ToInt, [a]));
      case Op.Divisible: return this.isDivisor(a) ? this.equal(this.make(Op.Mod, [b, a]), this.number(0)) : term;
      case Op.BvOf: return terms.width(term) > 0 ? this.make(Op.IntToBv, [b, a]) : term;
      default: return term;
    }
  }

  private again(term: Term, rewritten: Term): Term {
    return rewritten === term ? term : this.simplify(rewritten);
  }

  private number(value: Rational): Term {
    return standardNumber(this.terms, value);
  }

  private isDivisor(term: Term): boolean {
    return this.terms.op(term) === Op.Number && this.terms.value(term) !== 0;
  }

  private quotient(term: Term, dividend: Term, divisor: Term): Term {
    if (!this.isDivisor(divisor)) return term;
    const value = this.terms.value(divisor);
    if (sign(value) < 0) return this.make(Op.Subtract, [this.make(Op.Div, [dividend, this.number(negate(value))])]);
    return value === 1 ? dividend : term;
  }

  private junction(op: Op.And | Op.Or, args: Term[]): Term {
    const { terms } = this;
    const operands = new Set(args);
    operands.delete(terms.boolean(op === Op.And));
    const clashes = args.some((arg) => terms.op(arg) === Op.Not && operands.has(terms.arg(arg, 0)));
    return clashes ? terms.boolean(op === Op.Or) : terms.join(op, [...operands].sort(terms.order));
  }

  private distinct(args: Term[]): Term {
    if (new Set(args).size < args.length) return FALSE;
    new Budget(MOST_DISTINCT_PAIRS).spend(args.length ** 2 / 2);
    const differences = args.flatMap((left, at) =>
      args.slice(at + 1).map((right) => this.make(Op.Not, [this.equal(left, right)])),
    );
    return differences.length === 0 ? TRUE : this.make(Op.And, differences);
  }

  private equal(left: Term, right: Term): Term {
    const { terms } = this;
    if (left === right) return TRUE;
    if (isNumeric(terms.sort(left)) || isNumeric(terms.sort(right))) {
      return this.compare(constraintOf(terms, left, Relation.Equal, right));
    }
    if (terms.sort(left) === BOOL || terms.sort(right) === BOOL) {
      for (const [side, other] of [
        [left, right],
        [right, left],
      ]) {
        if (side === TRUE) return other;
        if (side === FALSE) return this.make(Op.Not, [other]);
        if (terms.op(side) === Op.Not) return this.make(Op.Not, [this.equal(terms.arg(side, 0), other)]);
      }
    } else if (terms.sort(left) === STRING && terms.sort(right) === STRING) {
      const sides = cancelled(terms, left, right);
      return sides ? folded(terms, terms.make(Op.Equal, sides.sort(terms.order))) : FALSE;
    } else if (terms.width(left) > 0 && terms.sort(left) === terms.sort(right)) {
      const difference = constantOf(differenceOf(terms, left, right));
      if (difference !== undefined) return terms.boolean(difference === 0);
    }
    return folded(terms, terms.make(Op.Equal, [left, right].sort(terms.order)));
  }

  private atLeast(left: Term, right: Term): Term {
    return this.compare(constraintOf(this.terms, left, Relation.AtLeast, right));
  }

  /** One atom for all the ways to scale a constraint, and over the integers to negate it. */
  private compare(constraint: Constraint): Term {
    const { terms } = this;
    if (constraint.sum.size === 0) return terms.boolean(!isContradiction(constraint));
    if (failsGcdTest(terms, constraint)) return FALSE;
    const isIntegral = hasIntegerValues(terms, constraint.sum);
    const leading = constraint.sum.get(monomialsInOrder(terms, constraint.sum)[0]) as Rational;
    const isEquation = constraint.relation === Relation.Equal;
    const flips = sign(leading) < 0 && (isEquation || isIntegral);
    const { sum, bound } = scaledConstraint(
      constraint,
      divide(flips ? -1 : 1, isIntegral ? unitOf(constraint.sum) : abs(leading)),
    );
    if (isEquation) return terms.make(Op.Equal, [termOf(terms, sum), this.number(bound)].sort(terms.order));
    const atom = terms.make(Op.GreaterEqual, [termOf(terms, sum), this.number(flips ? add(bound, 1) : bound)]);
    return flips ? terms.not(atom) : atom;
  }
}
