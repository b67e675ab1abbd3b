// Circuits for the bit-vector operators. They follow the specification's, so that its steps match gate for gate.
import { range } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { type Gates, not, OFF, ON } from "../boolean/gates";
import type { Literal } from "../boolean/sat";

/** Least significant first. */
export type Bits = readonly Literal[];

export function constantBits(value: bigint, width: number): Bits {
  return [...value.toString(2).padStart(width, "0")].reverse().map((digit) => (digit === "1" ? ON : OFF));
}

function filled(width: number, bit: Literal): Bits {
  return new Array<Literal>(width).fill(bit);
}

function top(bits: Bits): Literal {
  return bits[bits.length - 1];
}

function extended(bits: Bits, extra: number, isSigned: boolean): Bits {
  return bits.concat(filled(extra, isSigned ? top(bits) : OFF));
}

export class BitBlaster {
  constructor(private readonly gates: Gates) {}

  /** The bits of an operator's result; one bit for a predicate. */
  apply(op: Op, operands: Bits[], indices: number[]): Bits {
    const { gates } = this;
    const [a, b] = operands;
    const [index] = indices;
    const width = a.length;
    const bitwise = (gate: (x: Literal, y: Literal) => Literal): Bits =>
      operands.reduce((x, y) => x.map((bit, at) => gate(bit, y[at])));
    // prettier-ignore
    switch (op) {
      case Op.BvNot: return a.map(not);
      case Op.BvNeg: return this.negate(a);
      case Op.BvAnd: return bitwise((x, y) => gates.and(x, y));
      case Op.BvOr: return bitwise((x, y) => gates.or(x, y));
      case Op.BvXor: return bitwise((x, y) => gates.xor(x, y));
      case Op.BvNand: return bitwise((x, y) => not(gates.and(x, y)));
      case Op.BvNor: return bitwise((x, y) => not(gates.or(x, y)));
      case Op.BvXnor: return bitwise((x, y) => gates.iff(x, y));
      case Op.BvAdd: return operands.reduce((x, y) => this.add(x, y, OFF));
      case Op.BvSub: return operands.reduce((x, y) => this.add(x, y.map(not), ON));
      case Op.BvMul: return operands.reduce((x, y) => this.multiply(x, y));
      case Op.BvUdiv: return this.divide(a, b).quotient;
      case Op.BvUrem: return this.divide(a, b).remainder;
      case Op.BvSdiv: case Op.BvSrem: case Op.BvSmod: return this.divideSigned(op, a, b);
      case Op.BvShl: return this.shift(a, b, -1, OFF);
      case Op.BvLshr: return this.shift(a, b, 1, OFF);
      case Op.BvAshr: return this.shift(a, b, 1, top(a));
      case Op.BvUlt: case Op.BvUltBit: return [this.less(a, b, false)];
      case Op.BvUle: return [not(this.less(b, a, false))];
      case Op.BvUgt: return [this.less(b, a, false)];
      case Op.BvUge: return [not(this.less(a, b, false))];
      case Op.BvSlt: case Op.BvSltBit: return [this.less(a, b, true)];
      case Op.BvSle: return [not(this.less(b, a, true))];
      case Op.BvSgt: return [this.less(b, a, true)];
      case Op.BvSge: return [not(this.less(a, b, true))];
      case Op.BvNego: return [this.overflows(Op.BvNeg, operands, true)];
      case Op.BvUaddo: case Op.BvSaddo: return [this.overflows(Op.BvAdd, operands, op === Op.BvSaddo)];
      case Op.BvUsubo: case Op.BvSsubo: return [this.overflows(Op.BvSub, operands, op === Op.BvSsubo)];
      case Op.BvUmulo: case Op.BvSmulo: return [this.overflows(Op.BvMul, operands, op === Op.BvSmulo)];
      case Op.BvSdivo: return [gates.and(this.overflows(Op.BvNeg, [a], true), gates.all(b))];
      case Op.BvComp: return [this.equal(a, b)];
      case Op.BvRedOr: return [gates.any(a)];
      case Op.BvRedAnd: return [gates.all(a)];
      case Op.BvIte: return this.choose(a[0], b, operands[2]);
      case Op.Concat: return [...operands].reverse().flat();
      case Op.Extract: return a.slice(indices[1], index + 1);
      case Op.BitOf: return [a[index]];
      case Op.ZeroExtend: case Op.SignExtend: return extended(a, index, op === Op.SignExtend);
      case Op.Repeat: return range(index).flatMap(() => a);
      case Op.RotateLeft: return a.map((_, at) => a[(at + width - (index % width)) % width]);
      case Op.RotateRight: return a.map((_, at) => a[(at + (index % width)) % width]);
      default: throw new Error(`operator ${op} has no circuit`);
    }
  }

  equal(a: Bits, b: Bits): Literal {
    return this.gates.all(a.map((bit, at) => this.gates.iff(bit, b[at])));
  }

  choose(condition: Literal, then: Bits, otherwise: Bits): Bits {
    return then.map((bit, at) => this.gates.ite(condition, bit, otherwise[at]));
  }

  private add(a: Bits, b: Bits, carryIn: Literal): Bits {
    const { gates } = this;
    let carry = carryIn;
    return a.map((bit, at) => {
      const half = gates.xor(bit, b[at]);
      const sum = gates.xor(half, carry);
      carry = gates.or(gates.and(bit, b[at]), gates.and(half, carry));
      return sum;
    });
  }

  private negate(a: Bits): Bits {
    return this.add(a.map(not), filled(a.length, OFF), ON);
  }

  private multiply(a: Bits, b: Bits): Bits {
    const partial = (shift: number): Bits =>
      a.map((_, at) => (at < shift ? OFF : this.gates.and(a[at - shift], b[shift])));
    return range(b.length).reduce((sum, shift) => this.add(sum, partial(shift), OFF), filled(a.length, OFF));
  }

  private less(a: Bits, b: Bits, isSigned: boolean): Literal {
    const { gates } = this;
    return a.reduce((below, bit, at) => {
      const decides = isSigned && at === a.length - 1 ? gates.and(bit, not(b[at])) : gates.and(not(bit), b[at]);
      return gates.or(gates.and(gates.iff(bit, b[at]), below), decides);
    }, OFF);
  }

  /** Long division. By zero it gives all ones and the dividend, as SMT-LIB asks. */
  private divide(a: Bits, b: Bits): { quotient: Bits; remainder: Bits } {
    const divisor = [...b, OFF];
    const quotient: Literal[] = [];
    let remainder = filled(a.length, OFF);
    for (const bit of [...a].reverse()) {
      const shifted = [bit, ...remainder];
      const fits = not(this.less(shifted, divisor, false));
      remainder = this.choose(fits, this.add(shifted, divisor.map(not), ON), shifted).slice(0, -1);
      quotient.push(fits);
    }
    return { quotient: quotient.reverse(), remainder };
  }

  private divideSigned(op: Op, a: Bits, b: Bits): Bits {
    const { gates } = this;
    const negatedIf = (condition: Literal, bits: Bits): Bits => this.choose(condition, this.negate(bits), bits);
    const { quotient, remainder } = this.divide(negatedIf(top(a), a), negatedIf(top(b), b));
    const signsDiffer = gates.xor(top(a), top(b));
    if (op === Op.BvSdiv) return negatedIf(signsDiffer, quotient);
    const signed = negatedIf(top(a), remainder);
    return op === Op.BvSrem
      ? signed
      : this.choose(gates.and(signsDiffer, gates.any(remainder)), this.add(signed, b, OFF), signed);
  }

  private shift(a: Bits, amount: Bits, direction: number, fill: Literal): Bits {
    return amount.reduce<Bits>((bits, isSet, power) => {
      const distance = direction * Math.min(2 ** power, a.length);
      return this.choose(
        isSet,
        bits.map((_, at) => bits[at + distance] ?? fill),
        bits,
      );
    }, a);
  }

  /** Whether the result at double width differs from the ordinary result, extended. */
  private overflows(op: Op, operands: Bits[], isSigned: boolean): Literal {
    const width = operands[0].length;
    const exact = this.apply(
      op,
      operands.map((bits) => extended(bits, width, isSigned)),
      [],
    );
    return not(this.equal(exact, extended(exact.slice(0, width), width, isSigned)));
  }
}
