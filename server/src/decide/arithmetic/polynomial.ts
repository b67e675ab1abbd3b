import { Budget } from "../../terms/budget";
import { oriented } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { add, divide, isInteger, multiply, numerator, ratio, type Rational, weight } from "../../terms/rational";
import { INT, REAL, type Sort } from "../../terms/sorts";
import { StoreCache, type Term, type Terms } from "../../terms/store";
import { fold, type Memo } from "../../terms/traverse";

/** The coefficient, never zero, of each monomial: an atom, a product of atoms in order, or `CONSTANT`. */
export type Polynomial = ReadonlyMap<Term, Rational>;

export const CONSTANT: Term = 0;

const NORMALISING_WORK = 30_000_000;
const KEPT_SIZE = 8;
const POLYNOMIALS = new StoreCache(() => new Map<Term, Polynomial>());
const RING = new Set([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.ToReal, Op.BvAdd, Op.BvSub, Op.BvNeg, Op.BvMul]);

export function addScaled(sum: Map<Term, Rational>, part: Polynomial, factor: Rational): Map<Term, Rational> {
  part.forEach((coefficient, monomial) => addMonomial(sum, monomial, multiply(coefficient, factor)));
  return sum;
}

function addMonomial(sum: Map<Term, Rational>, monomial: Term, coefficient: Rational): void {
  const total = add(sum.get(monomial) ?? 0, coefficient);
  if (total === 0) sum.delete(monomial);
  else sum.set(monomial, total);
}

export function scaled(polynomial: Polynomial, factor: Rational): Map<Term, Rational> {
  return addScaled(new Map(), polynomial, factor);
}

/** Undefined unless the polynomial is a number. */
export function constantOf(polynomial: Polynomial): Rational | undefined {
  return polynomial.size === 0 ? 0 : polynomial.size === 1 ? polynomial.get(CONSTANT) : undefined;
}

/** Its value, where a monomial that has none is zero. */
export function valueAt(polynomial: Polynomial, values: ReadonlyMap<Term, Rational>): Rational {
  let sum: Rational = 0;
  for (const [monomial, coefficient] of polynomial) {
    sum = add(sum, multiply(coefficient, monomial === CONSTANT ? 1 : (values.get(monomial) ?? 0)));
  }
  return sum;
}

export function hasIntegerValues(terms: Terms, polynomial: Polynomial): boolean {
  for (const monomial of polynomial.keys()) if (monomial !== CONSTANT && terms.sort(monomial) !== INT) return false;
  return true;
}

/** The normal form of an arithmetic term, or of a bit-vector term modulo 2 to its width. */
export function polynomialOf(terms: Terms, root: Term): Polynomial {
  const known = terms.cached(POLYNOMIALS);
  let polynomial = known.get(root);
  if (!polynomial) {
    const budget = new Budget(NORMALISING_WORK);
    const combine = (term: Term, parts: Polynomial[]): Polynomial =>
      wrapped(terms, term, normalise(terms, term, parts, budget));
    // Only small parts are kept: those of a long nested sum would take quadratic room.
    const large = new Map<Term, Polynomial>();
    const memo: Memo<Polynomial> = {
      get: (term) => known.get(term) ?? large.get(term),
      set: (term, part) => (part.size <= KEPT_SIZE ? known : large).set(term, part),
    };
    polynomial = fold(terms, root, memo, combine, (term) => RING.has(terms.op(term)));
    known.set(root, polynomial);
  }
  return polynomial;
}

export function differenceOf(terms: Terms, left: Term, right: Term): Polynomial {
  return wrapped(terms, left, addScaled(new Map(polynomialOf(terms, left)), polynomialOf(terms, right), -1));
}

function normalise(terms: Terms, term: Term, parts: Polynomial[], budget: Budget): Polynomial {
  const op = terms.op(term);
  for (const part of parts) budget.spend(part.size);
  switch (op) {
    case Op.Number:
    case Op.BitVector:
      return terms.value(term) === 0 ? new Map() : new Map([[CONSTANT, terms.value(term)]]);
    case Op.ToReal:
    case Op.Add:
    case Op.BvAdd:
      return parts.reduce<Map<Term, Rational>>((sum, part) => addScaled(sum, part, 1), new Map());
    case Op.Subtract:
    case Op.BvSub:
    case Op.BvNeg:
      return parts.reduce<Map<Term, Rational>>(
        (sum, part, at) => addScaled(sum, part, at === 0 && parts.length > 1 ? 1 : -1),
        new Map(),
      );
    case Op.Multiply:
    case Op.BvMul:
      return parts.reduce((left, right) => product(terms, op, left, right, budget));
    case Op.Divide: {
      const divisors = parts.slice(1).map((part) => constantOf(part) ?? 0);
      if (!divisors.includes(0)) return scaled(parts[0], divisors.reduce(divide, 1));
    }
  }
  return new Map([[oriented(terms, term), 1]]);
}

function product(terms: Terms, op: Op, left: Polynomial, right: Polynomial, budget: Budget): Polynomial {
  const factorsOf = (monomial: Term): Term[] => (terms.op(monomial) === op ? terms.args(monomial) : [monomial]);
  const result = new Map<Term, Rational>();
  for (const [a, first] of left) {
    for (const [b, second] of right) {
      const isLinear = a === CONSTANT || b === CONSTANT;
      const factors = isLinear ? [] : [...factorsOf(a), ...factorsOf(b)];
      budget.spend(weight(first) * weight(second) + 100 * factors.length);
      addMonomial(result, isLinear ? a || b : terms.make(op, factors.sort(terms.order)), multiply(first, second));
    }
  }
  return result;
}

function wrapped(terms: Terms, term: Term, polynomial: Polynomial): Polynomial {
  const width = terms.width(term);
  if (width === 0) return polynomial;
  const reduced = new Map<Term, Rational>();
  for (const [monomial, coefficient] of polynomial) {
    addMonomial(reduced, monomial, ratio(BigInt.asUintN(width, numerator(coefficient))));
  }
  return reduced;
}

export function monomialsInOrder(terms: Terms, polynomial: Polynomial): Term[] {
  return [...polynomial.keys()].filter((monomial) => monomial !== CONSTANT).sort(terms.order);
}

/** One term for each arithmetic polynomial. Its whole numbers are integers, unless `sort` is `Real`. */
export function termOf(terms: Terms, polynomial: Polynomial, sort: Sort = INT): Term {
  const number = (value: Rational): Term => terms.number(value, isInteger(value) ? sort : REAL);
  const summands = monomialsInOrder(terms, polynomial).map((monomial) => {
    const coefficient = polynomial.get(monomial) as Rational;
    const isBare = coefficient === 1 && (sort === INT || terms.sort(monomial) === REAL);
    return isBare ? monomial : terms.make(Op.Multiply, [number(coefficient), monomial]);
  });
  if (polynomial.has(CONSTANT) || summands.length === 0) summands.push(number(polynomial.get(CONSTANT) ?? 0));
  return summands.length === 1 ? summands[0] : terms.make(Op.Add, summands);
}
