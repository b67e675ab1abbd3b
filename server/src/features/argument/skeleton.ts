import { Gates, not, OFF, ON } from "../../decide/boolean/gates";
import type { Literal } from "../../decide/boolean/sat";
import { Budget } from "../../terms/budget";
import { oriented, writtenKey } from "../../terms/compare";
import { isBinder, isComparison, isQuantifier, Op } from "../../terms/operators";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold, outsideBinders, subterms } from "../../terms/traverse";
import { isConnective, meaningKey } from "./fact";

const SAT_WORK = 1_000_000;

/** Formulas as propositional logic sees them. */
export class Skeleton {
  /** For the literal of each atom, that atom as it was first written. */
  readonly atoms = new Map<Literal, Term>();
  /** Whether solving took more than unit propagation. */
  hasBranched = false;
  private readonly gates: Gates;
  private readonly literals = new Map<Term, Literal>([
    [TRUE, ON],
    [FALSE, OFF],
  ]);
  private readonly byKey = new Map<Term, Literal>();

  constructor(
    private readonly terms: Terms,
    formulas: readonly Term[],
  ) {
    this.gates = new Gates(new Budget(SAT_WORK), {
      stored: () => undefined,
      learned: () => void (this.hasBranched = true),
    });
    for (const formula of formulas) this.assert(formula);
  }

  assert(formula: Term): void {
    this.gates.sat.add([this.literalOf(formula)]);
  }

  isSatisfiable(): boolean {
    return this.gates.sat.solve();
  }

  /** Literals of the last model that are enough to make the formulas true. */
  reasonsFor(formulas: readonly Term[]): Term[] {
    const { terms } = this;
    const isTrue = (formula: Term): boolean => this.gates.sat.isTrue(this.literalOf(formula));
    const reached = new Set(formulas);
    const reasons: Term[] = [];
    for (const formula of reached) {
      const op = terms.op(formula);
      const operands = terms.args(formula);
      if (!isConnective(terms, formula)) {
        if (formula !== TRUE && formula !== FALSE) reasons.push(isTrue(formula) ? formula : terms.not(formula));
        // A formula inside a term may decide the term's value.
        for (const part of subterms(terms, operands, outsideBinders(terms))) {
          if (!isBinder(op) && this.literals.has(part)) reached.add(part);
        }
        continue;
      }
      const decides = (operand: Term, at: number): boolean =>
        isTrue(operand) === (op === Op.Or || (op === Op.Implies && at === operands.length - 1));
      const deciding = op === Op.And || op === Op.Or || op === Op.Implies ? operands.filter(decides) : [];
      const enough =
        deciding.length > 0
          ? [deciding.find((operand) => reached.has(operand)) ?? deciding[0]]
          : op === Op.Ite
            ? [operands[0], operands[isTrue(operands[0]) ? 1 : 2]]
            : operands;
      for (const operand of enough) reached.add(operand);
    }
    return reasons;
  }

  private literalOf(root: Term): Literal {
    const { terms, gates } = this;
    const combine = (formula: Term, operands: Literal[]): Literal => {
      const [a, b, c] = operands;
      // prettier-ignore
      switch (operands.length > 0 ? terms.op(formula) : Op.None) {
        case Op.Not: return not(a);
        case Op.And: return gates.all(operands);
        case Op.Or: return gates.any(operands);
        case Op.Implies: return gates.any(operands.map((operand, at) => (at < operands.length - 1 ? not(operand) : operand)));
        case Op.Xor: return operands.reduce((left, right) => gates.xor(left, right));
        case Op.Equal: return gates.iff(a, b);
        case Op.Ite: return gates.ite(a, b, c);
        default: return this.atom(formula);
      }
    };
    return fold(terms, root, this.literals, combine, (formula) => isConnective(terms, formula));
  }

  /** `a < b` is the negation of `b ≤ a`, and `a = a` is true, without any theory. */
  private atom(formula: Term): Literal {
    const { terms } = this;
    const op = terms.op(formula);
    const [a, b] = terms.args(formula);
    if (terms.is(formula, Op.Equal, 2) && a === b) return ON;
    const isOrder = isComparison(op) && terms.arity(formula) === 2;
    const isStrict = op === Op.Less || op === Op.Greater;
    const atMost = isOrder
      ? terms.make(Op.LessEqual, op === Op.LessEqual || op === Op.Greater ? [a, b] : [b, a])
      : formula;
    const standard = isQuantifier(op)
      ? meaningKey(terms, formula)
      : oriented(terms, isOrder && isStrict ? terms.not(atMost) : atMost);
    if (standard === TRUE || standard === FALSE) return standard === TRUE ? ON : OFF;
    const key = writtenKey(terms, standard);
    if (!this.byKey.has(key >> 1)) {
      const literal = this.gates.sat.fresh();
      this.byKey.set(key >> 1, literal);
      this.atoms.set(literal ^ (key & 1), formula);
    }
    return (this.byKey.get(key >> 1) as Literal) ^ (key & 1);
  }
}
