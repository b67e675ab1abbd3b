import { indexCount, Op } from "../../terms/operators";
import { numerator, ratio, type Rational } from "../../terms/rational";
import { indexOf } from "../../terms/result-sort";
import type { Term, Terms } from "../../terms/store";
import type { Value } from "../models/value";

/** Evaluates a bit-vector operator. The caller cuts a result to its width. */
export function applyToBits(terms: Terms, term: Term, values: Value[]): Value | undefined {
  const op = terms.op(term);
  if (op === Op.Bits) return values.reduceRight<bigint>((bits, bit) => bits * 2n + (bit ? 1n : 0n), 0n);
  if (op === Op.IntToBv || op === Op.BvOf) return numerator(values[op === Op.BvOf ? 0 : 1] as Rational);
  const operands = values.slice(indexCount(op)) as bigint[];
  const [a, b] = operands;
  const width = terms.width(terms.body(term));
  const size = BigInt(width);
  const index = indexCount(op) > 0 ? BigInt(indexOf(terms, term, 0)) : 0n;
  const signed = (value: bigint): bigint => BigInt.asIntN(width, value);
  const bit = (holds: boolean): bigint => (holds ? 1n : 0n);
  const rotated = (left: bigint): bigint => (a << left) | (a >> (size - left));
  // prettier-ignore
  switch (op) {
    case Op.BvNot: return ~a;
    case Op.BvNeg: return -a;
    case Op.BvAnd: return operands.reduce((x, y) => x & y);
    case Op.BvOr: return operands.reduce((x, y) => x | y);
    case Op.BvXor: return operands.reduce((x, y) => x ^ y);
    case Op.BvXnor: return operands.reduce((x, y) => ~(x ^ y));
    case Op.BvNand: return ~(a & b);
    case Op.BvNor: return ~(a | b);
    case Op.BvAdd: return operands.reduce((x, y) => x + y);
    case Op.BvSub: return operands.reduce((x, y) => x - y);
    case Op.BvMul: return operands.reduce((x, y) => BigInt.asUintN(width, x * y));
    case Op.BvUdiv: return b === 0n ? -1n : a / b;
    case Op.BvUrem: return b === 0n ? a : a % b;
    case Op.BvSdiv: return b === 0n ? (signed(a) < 0n ? 1n : -1n) : signed(a) / signed(b);
    case Op.BvSrem: return b === 0n ? a : signed(a) % signed(b);
    case Op.BvSmod: return b === 0n ? a : ((signed(a) % signed(b)) + signed(b)) % signed(b);
    case Op.BvShl: return b >= size ? 0n : a << b;
    case Op.BvLshr: return b >= size ? 0n : a >> b;
    case Op.BvAshr: return signed(a) >> (b >= size ? size : b);
    case Op.BvUlt: return a < b;
    case Op.BvUle: return a <= b;
    case Op.BvUgt: return a > b;
    case Op.BvUge: return a >= b;
    case Op.BvSlt: return signed(a) < signed(b);
    case Op.BvSle: return signed(a) <= signed(b);
    case Op.BvSgt: return signed(a) > signed(b);
    case Op.BvSge: return signed(a) >= signed(b);
    case Op.BvNego: return signed(-a) !== -signed(a);
    case Op.BvUaddo: return (a + b) >> size !== 0n;
    case Op.BvSaddo: return signed(a + b) !== signed(a) + signed(b);
    case Op.BvUmulo: return (a * b) >> size !== 0n;
    case Op.BvSmulo: return signed(a * b) !== signed(a) * signed(b);
    case Op.BvUsubo: return a < b;
    case Op.BvSsubo: return signed(a - b) !== signed(a) - signed(b);
    case Op.BvSdivo: return signed(b) === -1n && signed(-a) !== -signed(a);
    case Op.BvComp: return bit(a === b);
    case Op.BvUltBit: return bit(a < b);
    case Op.BvSltBit: return bit(signed(a) < signed(b));
    case Op.BvRedOr: return bit(a !== 0n);
    case Op.BvRedAnd: return bit(signed(a) === -1n);
    case Op.BvIte: return a === 1n ? b : operands[2];
    case Op.Concat: return operands.reduce((bits, part, at) => (bits << BigInt(terms.width(terms.arg(term, at)))) | part);
    case Op.Extract: return a >> BigInt(indexOf(terms, term, 1));
    case Op.BitOf: return ((a >> index) & 1n) === 1n;
    case Op.ZeroExtend: return a;
    case Op.SignExtend: return signed(a);
    case Op.Repeat: return (a * ((1n << (size * index)) - 1n)) / ((1n << size) - 1n);
    case Op.RotateLeft: return rotated(index % size);
    case Op.RotateRight: return rotated(size - (index % size));
    case Op.UbvToInt: return ratio(a);
    case Op.SbvToInt: return ratio(signed(a));
    case Op.BvSize: return width;
    default: return undefined;
  }
}

/** Whether a bit-vector term has the widths it needs. One that was read over a term of unknown sort may not. */
export function hasProperWidths(terms: Terms, term: Term): boolean {
  const op = terms.op(term);
  for (let at = 0; at < indexCount(op); at++) if (Number.isNaN(indexOf(terms, term, at))) return false;
  if (op >= Op.IntToBv && op !== Op.BitOf && op !== Op.BvSize) return terms.width(term) > 0;
  const widths = terms
    .args(term)
    .slice(indexCount(op))
    .map((operand) => terms.width(operand));
  if (widths.includes(0)) return false;
  if (op === Op.BvIte) return widths[0] === 1 && widths[1] === widths[2];
  if ((op === Op.Extract || op === Op.BitOf) && !(indexOf(terms, term, 0) < widths[0])) return false;
  return op >= Op.Concat && op <= Op.RotateRight ? terms.width(term) > 0 : widths.every((width) => width === widths[0]);
}
