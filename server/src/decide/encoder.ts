import { range } from "../syntax/arrays";
import type { Budget } from "../terms/budget";
import { renamed, standardNumber } from "../terms/compare";
import { indexCount, isBinder, isBitVectorOperator, Op } from "../terms/operators";
import { add, compare, divide, negate, numerator } from "../terms/rational";
import { indexOf } from "../terms/result-sort";
import { BOOL, isNumeric, STRING } from "../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../terms/store";
import { fold, outsideBinders } from "../terms/traverse";
import { type Constraint, negationOf } from "./arithmetic/linear";
import { CONSTANT, type Polynomial, polynomialOf } from "./arithmetic/polynomial";
import { BitBlaster, type Bits, constantBits } from "./bits/bit-blast";
import { hasProperWidths } from "./bits/bit-values";
import { Gates, not, OFF, ON } from "./boolean/gates";
import type { Literal } from "./boolean/sat";
import { definingLemma } from "./lemmas";
import { simplify } from "./simplify";
import { stringLemmas } from "./strings/string-lemmas";

export interface Atom {
  term: Term;
  literal: Literal;
}

export interface Equality extends Atom {
  sides: readonly [Term, Term];
}

export interface BoundAtom {
  literal: Literal;
  whenTrue: Constraint;
  whenFalse: Constraint;
}

/** Turns formulas into clauses, and lists the atoms and terms that each theory must look at. */
export class Encoder {
  readonly gates: Gates;
  readonly bounds: BoundAtom[] = [];
  /** Of numbers, only those of an atom with an atom or a number; none of Booleans or bit-vectors. */
  readonly equalities: Equality[] = [];
  readonly quantifiers: Atom[] = [];
  /** Terms of which we know only that equal arguments give equal results, and what lemmas add. */
  readonly applications: Term[] = [];
  /** Every term met outside binders, each after its subterms. */
  readonly visited = new Map<Term, boolean>();
  readonly literals = new Map<Term, Literal>([
    [TRUE, ON],
    [FALSE, OFF],
  ]);
  readonly bits = new Map<Term, Bits>();
  hasStrings = false;
  private readonly blaster: BitBlaster;
  /** For each sum, the atoms that bound it, from the least bound. */
  private readonly ladders = new Map<Term, Term[]>();
  private readonly asserted = new Set<Term>();
  private readonly pending: Term[] = [];
  private readonly binders = new Map<Term, Term>();

  constructor(
    readonly terms: Terms,
    readonly budget: Budget,
  ) {
    this.gates = new Gates(budget);
    this.blaster = new BitBlaster(this.gates);
  }

  /** Returns whether any of the formulas was new. */
  assertAll(formulas: readonly Term[]): boolean {
    const before = this.asserted.size;
    for (const formula of formulas) this.pending.push(formula);
    for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) {
      this.budget.spend(10);
      const formula = simplify(this.terms, next);
      if (formula === TRUE || this.asserted.has(formula)) continue;
      this.asserted.add(formula);
      this.gates.sat.add([this.encode(formula)]);
    }
    return this.asserted.size > before;
  }

  private encode(formula: Term): Literal {
    fold(this.terms, formula, this.visited, (term) => (this.visit(term), true), outsideBinders(this.terms));
    return this.literalOf(formula);
  }

  /** A formula without a circuit of its own is a free variable. */
  private literalOf(term: Term): Literal {
    if (!this.literals.has(term)) this.literals.set(term, this.gates.sat.fresh());
    return this.literals.get(term) as Literal;
  }

  private bitsOf(term: Term, width: number = this.terms.width(term)): Bits {
    if (this.bits.get(term)?.length !== width) {
      this.budget.spend(width * 4);
      this.bits.set(
        term,
        range(width).map(() => this.gates.sat.fresh()),
      );
    }
    return this.bits.get(term) as Bits;
  }

  private visit(term: Term): void {
    const { terms } = this;
    const op = terms.op(term);
    this.budget.spend(10 + terms.width(term));
    if (isBinder(op)) this.visitBinder(term);
    else if (!this.buildCircuit(term) && terms.arity(term) > 0) this.visitApplication(term);
    if (terms.sort(term) === BOOL) this.literalOf(term);
    if (terms.width(term) > 0) this.bitsOf(term);
    this.hasStrings ||= terms.sort(term) === STRING;
    if (this.hasStrings && terms.op(term) !== Op.String) this.pending.push(...stringLemmas(terms, term));
  }

  private visitBinder(term: Term): void {
    const { terms } = this;
    if (terms.op(term) === Op.Forall) this.quantifiers.push({ term, literal: this.literalOf(term) });
    const key = simplify(terms, renamed(terms, term));
    const twin = this.binders.get(key);
    if (twin === undefined) this.binders.set(key, term);
    else this.pending.push(terms.equal(term, twin));
  }

  private visitApplication(term: Term): void {
    const { terms } = this;
    const op = terms.op(term);
    const isLinear = op === Op.Add || (op === Op.Multiply && terms.op(terms.arg(term, 0)) === Op.Number);
    if (!isLinear && op !== Op.Ite) this.applications.push(term);
    const lemma = definingLemma(terms, term);
    if (lemma !== undefined) this.pending.push(lemma);
  }

  private buildCircuit(term: Term): boolean {
    const circuit = this.circuitOf(term);
    if (circuit === undefined) return false;
    if (typeof circuit === "number") this.literals.set(term, circuit);
    else if (this.terms.sort(term) === BOOL) this.literals.set(term, circuit[0]);
    else this.bits.set(term, circuit);
    return true;
  }

  private circuitOf(term: Term): Literal | Bits | undefined {
    const { terms, gates } = this;
    const op = terms.op(term);
    const args = terms.args(term);
    const inputs = (): Literal[] => args.map((arg) => this.literalOf(arg));
    const width = terms.width(term);
    // prettier-ignore
    switch (op) {
      case Op.Not: return not(inputs()[0]);
      case Op.And: return gates.all(inputs());
      case Op.Or: return gates.any(inputs());
      case Op.Equal: return this.equality(term, args[0], args[1]);
      case Op.GreaterEqual: return this.bound(term);
      case Op.BitVector: return constantBits(numerator(terms.value(term)), width);
      case Op.Bits: return inputs();
      case Op.Ite:
        if (width > 0) return this.blaster.choose(this.literalOf(args[0]), this.bitsOf(args[1], width), this.bitsOf(args[2], width));
        return terms.sort(term) === BOOL ? gates.ite(...(inputs() as [Literal, Literal, Literal])) : undefined;
    }
    const hasCircuit = isBitVectorOperator(op) && (op < Op.UbvToInt || op === Op.BitOf) && hasProperWidths(terms, term);
    if (!hasCircuit) return undefined;
    const indices = range(indexCount(op)).map((at) => indexOf(terms, term, at));
    return this.blaster.apply(
      op,
      args.slice(indices.length).map((arg) => this.bitsOf(arg)),
      indices,
    );
  }

  private equality(term: Term, left: Term, right: Term): Literal {
    const { terms, gates } = this;
    const sorts = [terms.sort(left), terms.sort(right)];
    if (sorts.includes(BOOL)) return gates.iff(this.literalOf(left), this.literalOf(right));
    const width = terms.width(left) || terms.width(right);
    if (width > 0) return this.blaster.equal(this.bitsOf(left, width), this.bitsOf(right, width));
    if (sorts.some(isNumeric)) {
      const difference = terms.make(Op.Subtract, [left, right]);
      const bothWays = [Op.LessEqual, Op.GreaterEqual].map((op) =>
        this.encode(simplify(terms, terms.make(op, [difference, standardNumber(terms, 0)]))),
      );
      const literal = gates.all(bothWays);
      const sides = atomsEquated(terms, polynomialOf(terms, difference));
      if (sides) this.equalities.push({ term, literal, sides });
      return literal;
    }
    const literal = this.literalOf(term);
    this.equalities.push({ term, literal, sides: [left, right] });
    return literal;
  }

  private bound(term: Term): Literal {
    const { terms } = this;
    const literal = this.literalOf(term);
    this.bounds.push({
      literal,
      whenTrue: negationOf(terms, terms.not(term)) as Constraint,
      whenFalse: negationOf(terms, term) as Constraint,
    });
    const [sum, limit] = terms.args(term);
    const ladder = this.ladders.get(sum) ?? [];
    const at = ladder.findLastIndex((atom) => compare(terms.value(terms.arg(atom, 1)), terms.value(limit)) <= 0) + 1;
    this.budget.spend(ladder.length >> 2);
    if (at > 0) this.gates.sat.add([not(literal), this.literalOf(ladder[at - 1])]);
    if (at < ladder.length) this.gates.sat.add([not(this.literalOf(ladder[at])), literal]);
    ladder.splice(at, 0, term);
    this.ladders.set(sum, ladder);
    return literal;
  }
}

/** What is equal if the polynomial is zero, where that is an atom and another atom or a number. */
function atomsEquated(terms: Terms, difference: Polynomial): [Term, Term] | undefined {
  const atoms = [...difference].filter(([monomial]) => monomial !== CONSTANT);
  const constant = difference.get(CONSTANT) ?? 0;
  if (atoms.length === 1) return [atoms[0][0], standardNumber(terms, divide(negate(constant), atoms[0][1]))];
  return atoms.length === 2 && constant === 0 && add(atoms[0][1], atoms[1][1]) === 0
    ? [atoms[0][0], atoms[1][0]]
    : undefined;
}
