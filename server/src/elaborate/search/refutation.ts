import { type Literal, Sat, type Trace } from "../../decide/boolean/sat";
import { unique } from "../../syntax/arrays";
import { writtenKey } from "../../terms/compare";
import type { Term } from "../../terms/term";
import { byPropagation, withoutDoubled } from "../basic/clauses";
import type { Line, Scope } from "../derivation";

/** A SAT solver that writes a resolution step for each clause that it learns. The negated goal is assumed throughout. */
export class Refutation implements Trace {
  private readonly sat: Sat;
  private readonly literals = new Map<Term, Literal>();
  private readonly atoms: Term[] = [];
  private readonly lines = new Map<Literal[], Line>();
  /** For a variable that is fixed for good, the line that says so, once a learned clause has needed it. */
  private readonly units = new Map<number, Line>();
  private adding: Line | undefined = undefined;

  /** @param goal No literal may have two negations, or be the negation of another. */
  constructor(
    private readonly scope: Scope,
    private readonly goal: readonly Term[],
  ) {
    this.sat = new Sat(scope.draft.budget, this);
    for (const literal of goal) this.sat.add([this.literalOf(literal) ^ 1]);
  }

  literalOf(formula: Term): Literal {
    const key = writtenKey(this.scope.terms, formula);
    let literal = this.literals.get(key >> 1);
    if (literal === undefined) {
      this.literals.set(key >> 1, (literal = this.sat.fresh()));
      this.atoms.push(key >> 1);
    }
    return literal ^ (key & 1);
  }

  isTrue(formula: Term): boolean {
    return this.sat.isTrue(this.literalOf(formula));
  }

  isSettled(formula: Term): boolean {
    return this.sat.lastingReason(this.literalOf(formula)) !== undefined;
  }

  add(line: Line): void {
    this.adding = withoutDoubled(this.scope, line);
    this.sat.add(line.clause.map((literal) => this.literalOf(literal)));
  }

  /** Some of the goal's literals; undefined if the clauses have a model. */
  solve(): Line | undefined {
    return this.sat.solve()
      ? undefined
      : this.fromLasting(this.lines.get(this.sat.conflict as Literal[]) as Line, this.goal);
  }

  stored(clause: Literal[]): void {
    if (this.adding) this.lines.set(clause, this.adding);
  }

  learned(clause: Literal[], antecedents: Literal[][]): void {
    const lines = antecedents.map((antecedent) => this.lines.get(antecedent) as Line);
    const variables = unique(lines.flatMap((line) => line.clause.map((literal) => this.literalOf(literal) >> 1)));
    const units = variables.flatMap((variable) => this.unit(variable) ?? []);
    const literals = [...clause.map((literal) => this.formulaOf(literal)), ...this.goal];
    this.lines.set(clause, byPropagation(this.scope, [...units, ...lines], literals) as Line);
  }

  private formulaOf(literal: Literal): Term {
    const atom = this.atoms[literal >> 1];
    return literal & 1 ? this.scope.terms.not(atom) : atom;
  }

  /** Undefined unless the variable is fixed for good, and not by the goal. */
  private reasonFor(variable: number): Line | undefined {
    const reason = this.sat.lastingReason(variable * 2);
    return reason && (this.units.get(variable) ?? this.lines.get(reason));
  }

  private unit(variable: number): Line | undefined {
    const reason = this.reasonFor(variable);
    if (reason && !this.units.has(variable)) {
      const literal = this.formulaOf(variable * 2 + Number(!this.sat.isTrue(variable * 2)));
      this.units.set(variable, this.fromLasting(reason, [literal, ...this.goal]));
    }
    return this.units.get(variable);
  }

  /** Resolves away the literals of a line that are false for good. */
  private fromLasting(line: Line, clause: readonly Term[]): Line {
    const needed = new Set([line]);
    for (const next of needed) {
      for (const literal of next.clause) needed.add(this.reasonFor(this.literalOf(literal) >> 1) ?? next);
    }
    return byPropagation(this.scope, [...needed].reverse(), clause) as Line;
  }
}
