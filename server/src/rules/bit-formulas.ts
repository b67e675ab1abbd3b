// The formulas that the bit-blasting rules give, exactly as they are printed.
import { hasProperWidths } from "../decide/bits/bit-values";
import { range } from "../syntax/arrays";
import { Budget } from "../terms/budget";
import { indexCount, isBitVectorOperator, Op } from "../terms/operators";
import { indexOf } from "../terms/result-sort";
import { INT } from "../terms/sorts";
import { FALSE, type Terms, TRUE } from "../terms/store";
import type { Term } from "../terms/term";

/** Least significant first. */
type Formulas = Term[];

const BLASTING_WORK = 2_000_000;

/** The bits of a list of bits are its operands. Any other bit-vector is asked for each. */
export function bitsOf(terms: Terms, vector: Term): Formulas {
  if (terms.op(vector) === Op.Bits) return terms.args(vector);
  return range(terms.width(vector)).map((at) => terms.make(Op.BitOf, [terms.number(at, INT), vector]));
}

/** What a rule equates the term with; undefined if there is no rule for its operator. */
export function blasted(terms: Terms, term: Term): Term | undefined {
  const op = terms.op(term);
  const isDefined =
    op === Op.Equal
      ? terms.arity(term) === 2 && terms.width(terms.arg(term, 0)) > 0
      : isBitVectorOperator(op) && hasProperWidths(terms, term);
  const result = isDefined ? new Circuits(terms).of(term) : undefined;
  return Array.isArray(result) ? terms.make(Op.Bits, result) : result;
}

class Circuits {
  private readonly budget = new Budget(BLASTING_WORK);

  constructor(private readonly terms: Terms) {}

  of(term: Term): Formulas | Term | undefined {
    const { terms } = this;
    const operands = terms
      .args(term)
      .slice(indexCount(terms.op(term)))
      .map((operand) => {
        this.budget.spend(terms.width(operand));
        return bitsOf(terms, operand);
      });
    const [x, y] = operands;
    const bitwise = (op: Op): Formulas => operands.reduce((a, b) => a.map((bit, at) => this.gate(op, bit, b[at])));
    // prettier-ignore
    switch (terms.op(term)) {
      case Op.Extract: return x.slice(indexOf(terms, term, 1), indexOf(terms, term, 0) + 1);
      case Op.Concat: return operands.reverse().flat();
      case Op.SignExtend: return range(terms.width(term)).map((at) => x[Math.min(at, x.length - 1)]);
      case Op.Equal: return terms.join(Op.And, bitwise(Op.Equal));
      case Op.BvUlt: return this.less(x, y, false);
      case Op.BvSlt: return this.less(x, y, true);
      case Op.BvAdd: return operands.reduce((a, b) => this.sum(a, b, FALSE));
      case Op.BvNeg: return this.sum(x.map((bit) => terms.not(bit)), x.map(() => FALSE), TRUE);
      case Op.BvMul: return operands.reduce((a, b) => this.product(a, b));
      case Op.BvAnd: return bitwise(Op.And);
      case Op.BvOr: return bitwise(Op.Or);
      case Op.BvXor: return bitwise(Op.Xor);
      case Op.BvXnor: return bitwise(Op.Equal);
      case Op.BvNot: return x.map((bit) => terms.not(bit));
      default: return undefined;
    }
  }

  private gate(op: Op, left: Term, right: Term): Term {
    this.budget.spend(1);
    return this.terms.make(op, [left, right]);
  }

  private sum(x: Formulas, y: Formulas, carryIn: Term): Formulas {
    let carry = carryIn;
    return x.map((bit, at) => {
      const half = this.gate(Op.Xor, bit, y[at]);
      const digit = this.gate(Op.Xor, half, carry);
      carry = this.gate(Op.Or, this.gate(Op.And, bit, y[at]), this.gate(Op.And, half, carry));
      return digit;
    });
  }

  private product(x: Formulas, y: Formulas): Formulas {
    const row = (shift: number): Formulas =>
      x.slice(0, x.length - shift).map((bit) => this.gate(Op.And, y[shift], bit));
    return range(y.length)
      .slice(1)
      .reduce((sum, shift) => [...sum.slice(0, shift), ...this.sum(sum.slice(shift), row(shift), FALSE)], row(0));
  }

  private less(x: Formulas, y: Formulas, isSigned: boolean): Term {
    const { terms } = this;
    const decides = (at: number): Term =>
      isSigned && at === x.length - 1
        ? this.gate(Op.And, x[at], terms.not(y[at]))
        : this.gate(Op.And, terms.not(x[at]), y[at]);
    return range(x.length)
      .slice(1)
      .reduce(
        (below, at) => this.gate(Op.Or, this.gate(Op.And, this.gate(Op.Equal, x[at], y[at]), below), decides(at)),
        decides(0),
      );
  }
}
