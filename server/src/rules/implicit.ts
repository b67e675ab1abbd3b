// The silent transformations of 2019, and the order of literals. A step that fails is checked once more with comparisons that allow them.
import { Fault } from "../proof/fault";
import { alike, hasComplementaryPair, renamed, withoutDoubleNegations, withoutRepeats } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { type Term, type Terms, TRUE } from "../terms/store";

export const DOUBLE_NEGATION = "a double negation is removed";
export const REPEATED_LITERAL = "a repeated literal is removed";
export const REORDERING = "the literals are put in another order";
export const TAUTOLOGY = "a tautology is printed as `true`";

export class Leniency {
  readonly used = new Set<string>();

  constructor(
    private readonly terms: Terms,
    private readonly mayReorder: boolean = false,
  ) {}

  same(left: Term, right: Term): boolean {
    const { terms } = this;
    return (
      alike(terms, withoutDoubleNegations(terms, left), withoutDoubleNegations(terms, right)) &&
      this.use(DOUBLE_NEGATION)
    );
  }

  /** Reads `term` as a negation from which a double negation was removed. */
  negationOf(term: Term): Term {
    this.use(DOUBLE_NEGATION);
    return this.terms.not(term);
  }

  sameClause(expected: readonly Term[], found: readonly Term[]): boolean {
    return this.sameInOrder(expected, found) || (expected.length === found.length && this.includesAll(expected, found));
  }

  /** Whether `found` has each literal of `expected`, as often but in any order. */
  includesAll(expected: readonly Term[], found: readonly Term[]): boolean {
    if (!this.mayReorder) return false;
    const left = new Map<Term, number>();
    const take = (literal: Term, amount: number): number => {
      const key = renamed(this.terms, literal);
      return left.set(key, (left.get(key) ?? 0) - amount).get(key) as number;
    };
    for (const literal of found) take(literal, -1);
    return expected.every((literal) => take(literal, 1) >= 0) && this.use(REORDERING);
  }

  private sameInOrder(expected: readonly Term[], found: readonly Term[]): boolean {
    const { terms } = this;
    const [wanted, written] = [expected, found].map((clause) =>
      clause.length === 1 && terms.op(clause[0]) === Op.Or ? terms.args(clause[0]) : clause,
    );
    if (found.length === 1 && found[0] === TRUE && hasComplementaryPair(terms, wanted)) return this.use(TAUTOLOGY);
    // A disjunction and a clause stay apart, unless all but one of the disjuncts were repeats.
    if ((wanted === expected) !== (written === found) && written.length > 1) return false;
    const [before, after] = [wanted, written].map((clause) =>
      clause.map((literal) => withoutDoubleNegations(terms, literal)),
    );
    const isAfter = (clause: Term[]): boolean =>
      clause.length === after.length && clause.every((literal, at) => alike(terms, literal, after[at]));
    return isAfter(before)
      ? this.use(DOUBLE_NEGATION)
      : isAfter(withoutRepeats(terms, before)) && this.use(REPEATED_LITERAL);
  }

  use(transformation: string): true {
    this.used.add(transformation);
    return true;
  }

  finding(isStrict: boolean): Fault {
    const how = [...this.used].sort().join(" and ");
    return isStrict
      ? new Fault("invalid", "implicit-step", say`This holds only if ${how} silently, which strict checking refuses.`)
      : new Fault(
          "warning",
          "implicit-step",
          say`This holds only because ${how} silently. Other checkers may reject it.`,
        );
  }
}
