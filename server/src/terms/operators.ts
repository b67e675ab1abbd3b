/** What a term is. Leaves come first, then binders, then operators. */
// prettier-ignore
export const enum Op {
  None,
  /** A variable, constant or function, known by its name and sort. */
  Symbol,
  /** A symbol of a datatype or of a theory that we do not decide. No binder captures it. */
  Foreign,
  Number, BitVector, String, True, False,
  /** The arguments are the variables, then the body. */
  Forall, Exists, Choice, Lambda,
  /** The arguments are the variables, then their values, then the body. */
  Let,
  /** The first argument is the function. */
  Apply,
  Not, And, Or, Implies, Xor, Equal, Distinct, Ite,
  Add, Subtract, Multiply, Divide, Div, Mod, Abs, ToReal, ToInt, IsInt, Divisible, Pow2, Log2, IsPow2,
  Less, LessEqual, Greater, GreaterEqual,
  Select, Store,
  BvNot, BvNeg, BvAnd, BvOr, BvXor, BvNand, BvNor, BvXnor, BvAdd, BvSub, BvMul,
  BvUdiv, BvUrem, BvSdiv, BvSrem, BvSmod, BvShl, BvLshr, BvAshr,
  BvUlt, BvUle, BvUgt, BvUge, BvSlt, BvSle, BvSgt, BvSge,
  BvNego, BvUaddo, BvSaddo, BvUmulo, BvSmulo, BvUsubo, BvSsubo, BvSdivo,
  BvComp, BvUltBit, BvSltBit, BvRedOr, BvRedAnd, BvIte,
  Concat, Extract, ZeroExtend, SignExtend, Repeat, RotateLeft, RotateRight,
  UbvToInt, SbvToInt, IntToBv, BitOf, Bits, BvSize, BvOf,
}

/** How an operator's operands are sorted, and what it gives. */
// prettier-ignore
export const enum Shape {
  Logic, Comparable, Ite, Arithmetic, ToReal, Integers, ToInt, Order, IntegerTest, Select, Store,
  Bitwise, BitTest, ToBit, BvIte, Resize, BvToInt, IntToBv, Bits,
}

export interface Operator {
  op: Op;
  /** The first is the one that we print. */
  names: string[];
  shape: Shape;
  fewest: number;
  most: number;
  /** The numerals of `(_ name i j)`, which are stored as the first arguments. */
  indices: number;
}

const MANY = Infinity;
export const OPERATORS: Operator[] = [];

function define(
  shape: Shape,
  fewest: number,
  most: number,
  names: Partial<Record<Op, string>>,
  indices: number = 0,
): void {
  for (const [key, spellings] of Object.entries(names)) {
    const op = Number(key) as Op;
    OPERATORS[op] = { op, names: spellings.split(" "), shape, fewest, most, indices };
  }
}

// prettier-ignore
{
  define(Shape.Logic, 1, 1, { [Op.Not]: "not" });
  define(Shape.Logic, 1, MANY, { [Op.And]: "and", [Op.Or]: "or" });
  define(Shape.Logic, 2, MANY, { [Op.Implies]: "=>", [Op.Xor]: "xor" });
  define(Shape.Comparable, 2, MANY, { [Op.Equal]: "=" });
  define(Shape.Comparable, 1, MANY, { [Op.Distinct]: "distinct" });
  define(Shape.Ite, 3, 3, { [Op.Ite]: "ite" });
  define(Shape.Arithmetic, 1, MANY, { [Op.Add]: "+", [Op.Subtract]: "-", [Op.Multiply]: "*" });
  define(Shape.Arithmetic, 1, 1, { [Op.Abs]: "abs" });
  define(Shape.ToReal, 2, MANY, { [Op.Divide]: "/" });
  define(Shape.ToReal, 1, 1, { [Op.ToReal]: "to_real" });
  define(Shape.Integers, 2, MANY, { [Op.Div]: "div" });
  define(Shape.Integers, 2, 2, { [Op.Mod]: "mod" });
  define(Shape.Integers, 1, 1, { [Op.Pow2]: "int.pow2", [Op.Log2]: "int.log2" });
  define(Shape.IntegerTest, 1, 1, { [Op.IsPow2]: "int.ispow2" });
  define(Shape.ToInt, 1, 1, { [Op.ToInt]: "to_int" });
  define(Shape.Order, 1, 1, { [Op.IsInt]: "is_int" });
  define(Shape.IntegerTest, 1, 1, { [Op.Divisible]: "divisible" }, 1);
  define(Shape.Order, 2, MANY, { [Op.Less]: "<", [Op.LessEqual]: "<=", [Op.Greater]: ">", [Op.GreaterEqual]: ">=" });
  define(Shape.Select, 2, 2, { [Op.Select]: "select" });
  define(Shape.Store, 3, 3, { [Op.Store]: "store" });
  define(Shape.Bitwise, 1, 1, { [Op.BvNot]: "bvnot", [Op.BvNeg]: "bvneg" });
  define(Shape.Bitwise, 2, MANY, {
    [Op.BvAnd]: "bvand", [Op.BvOr]: "bvor", [Op.BvXor]: "bvxor", [Op.BvXnor]: "bvxnor",
    [Op.BvAdd]: "bvadd", [Op.BvSub]: "bvsub", [Op.BvMul]: "bvmul",
  });
  define(Shape.Bitwise, 2, 2, {
    [Op.BvNand]: "bvnand", [Op.BvNor]: "bvnor", [Op.BvUdiv]: "bvudiv", [Op.BvUrem]: "bvurem", [Op.BvSdiv]: "bvsdiv",
    [Op.BvSrem]: "bvsrem", [Op.BvSmod]: "bvsmod", [Op.BvShl]: "bvshl", [Op.BvLshr]: "bvlshr", [Op.BvAshr]: "bvashr",
  });
  define(Shape.BitTest, 1, 1, { [Op.BvNego]: "bvnego" });
  define(Shape.BitTest, 2, 2, {
    [Op.BvUlt]: "bvult", [Op.BvUle]: "bvule", [Op.BvUgt]: "bvugt", [Op.BvUge]: "bvuge",
    [Op.BvSlt]: "bvslt", [Op.BvSle]: "bvsle", [Op.BvSgt]: "bvsgt", [Op.BvSge]: "bvsge",
    [Op.BvUaddo]: "bvuaddo", [Op.BvSaddo]: "bvsaddo", [Op.BvUmulo]: "bvumulo", [Op.BvSmulo]: "bvsmulo",
    [Op.BvUsubo]: "bvusubo", [Op.BvSsubo]: "bvssubo", [Op.BvSdivo]: "bvsdivo",
  });
  define(Shape.BitTest, 1, 1, { [Op.BitOf]: "@bit_of @bitOf" }, 1);
  define(Shape.ToBit, 2, 2, { [Op.BvComp]: "bvcomp", [Op.BvUltBit]: "bvultbv", [Op.BvSltBit]: "bvsltbv" });
  define(Shape.ToBit, 1, 1, { [Op.BvRedOr]: "bvredor", [Op.BvRedAnd]: "bvredand" });
  define(Shape.BvIte, 3, 3, { [Op.BvIte]: "bvite" });
  define(Shape.Resize, 1, MANY, { [Op.Concat]: "concat" });
  define(Shape.Resize, 1, 1, { [Op.Extract]: "extract" }, 2);
  define(Shape.Resize, 1, 1, {
    [Op.ZeroExtend]: "zero_extend", [Op.SignExtend]: "sign_extend", [Op.Repeat]: "repeat",
    [Op.RotateLeft]: "rotate_left", [Op.RotateRight]: "rotate_right",
  }, 1);
  define(Shape.BvToInt, 1, 1, { [Op.UbvToInt]: "ubv_to_int bv2nat", [Op.SbvToInt]: "sbv_to_int", [Op.BvSize]: "@bvsize" });
  define(Shape.IntToBv, 1, 1, { [Op.IntToBv]: "int_to_bv int2bv nat2bv" }, 1);
  define(Shape.IntToBv, 2, 2, { [Op.BvOf]: "@bv" });
  define(Shape.Bits, 1, MANY, { [Op.Bits]: "@bbterm @bbT" });
}

const BINDER_NAMES = ["forall", "exists", "choice", "lambda", "let"];

export const OPERATOR_BY_NAME = new Map<string, Op>(
  OPERATORS.flatMap(({ op, names }) => names.map((name) => [name, op])),
);

export function isLeaf(op: Op): boolean {
  return op <= Op.False;
}

export function isLiteral(op: Op): boolean {
  return op >= Op.Number && op <= Op.False;
}

export function isBinder(op: Op): boolean {
  return op >= Op.Forall && op <= Op.Let;
}

export function isQuantifier(op: Op): boolean {
  return op === Op.Forall || op === Op.Exists;
}

export function isComparison(op: Op): boolean {
  return op >= Op.Less && op <= Op.GreaterEqual;
}

export function isBitVectorOperator(op: Op): boolean {
  return op >= Op.BvNot;
}

export function indexCount(op: Op): number {
  return op > Op.Apply ? OPERATORS[op].indices : 0;
}

export function operatorName(op: Op): string {
  return isBinder(op) ? BINDER_NAMES[op - Op.Forall] : op > Op.Apply ? OPERATORS[op].names[0] : "";
}
