// The simplex method for bounds on variables, with Bland's rule and an infinitesimal for strictness.
import type { Budget } from "../../terms/budget";
import {
  abs,
  add,
  compare,
  divide,
  multiply,
  negate,
  type Rational,
  show,
  sign,
  subtract,
  weight,
} from "../../terms/rational";
import type { Term } from "../../terms/store";
import { type Constraint, isContradiction, Relation } from "./linear";
import { addScaled, type Polynomial, scaled } from "./polynomial";

/** `real + tiny * δ` for a small enough positive δ. */
interface Amount {
  real: Rational;
  tiny: Rational;
}

/** A constraint whose sum is `scale` times a variable. */
interface Bound extends Amount {
  variable: number;
  scale: Rational;
  constraint: Constraint;
}

/** The coefficients under which some constraints add up to a contradiction. */
export type Certificate = Map<Constraint, Rational>;

const ZERO: Amount = { real: 0, tiny: 0 };

function order(a: Amount, b: Amount): number {
  return compare(a.real, b.real) || compare(a.tiny, b.tiny);
}

function plus(a: Amount, b: Amount, factor: Rational): Amount {
  return { real: add(a.real, multiply(b.real, factor)), tiny: add(a.tiny, multiply(b.tiny, factor)) };
}

export class Simplex {
  private readonly atoms = new Map<Term, number>();
  private readonly slacks = new Map<string, number>();
  private readonly bounds = new Map<Constraint, Bound>();
  /** Each basic variable as a sum of the others. */
  private readonly rows = new Map<number, Map<number, Rational>>();
  private readonly values: Amount[] = [];
  private lower: (Bound | undefined)[] = [];
  private upper: (Bound | undefined)[] = [];

  constructor(private readonly budget: Budget) {}

  /** Returns a certificate if the constraints have no rational solution. The tableau is kept for the next call. */
  refute(constraints: readonly Constraint[]): Certificate | undefined {
    this.lower = [];
    this.upper = [];
    this.budget.spend(constraints.length * 2);
    for (const constraint of constraints) {
      if (isContradiction(constraint)) return new Map([[constraint, 1]]);
      const conflict = constraint.sum.size > 0 ? this.impose(this.boundOf(constraint)) : undefined;
      if (conflict) return conflict;
    }
    this.values.forEach((_, variable) => {
      const violated = this.rows.has(variable) ? undefined : this.violated(variable);
      if (violated) this.move(variable, plus(violated, this.values[variable], -1));
    });
    return this.repair();
  }

  /** A solution, after `refute` has found no certificate. */
  solution(): Map<Term, Rational> {
    let delta: Rational = 1;
    const keepBelow = (low: Amount | undefined, high: Amount | undefined): void => {
      if (!low || !high || compare(low.tiny, high.tiny) <= 0) return;
      const most = divide(subtract(high.real, low.real), subtract(low.tiny, high.tiny));
      if (compare(most, delta) < 0) delta = most;
    };
    this.values.forEach((value, variable) => {
      keepBelow(this.lower[variable], value);
      keepBelow(value, this.upper[variable]);
    });
    return new Map(
      [...this.atoms].map(([atom, variable]) => [
        atom,
        add(this.values[variable].real, multiply(this.values[variable].tiny, delta)),
      ]),
    );
  }

  private boundOf(constraint: Constraint): Bound {
    let bound = this.bounds.get(constraint);
    if (!bound) {
      const parts = [...constraint.sum]
        .map(([atom, coefficient]) => [this.variableOf(atom), coefficient] as const)
        .sort(([a], [b]) => a - b);
      const scale = parts[0][1];
      const variable = parts.length === 1 ? parts[0][0] : this.slackOf(scaled(new Map(parts), divide(1, scale)));
      const tiny = constraint.relation === Relation.Above ? sign(scale) : 0;
      this.bounds.set(
        constraint,
        (bound = { variable, scale, constraint, real: divide(constraint.bound, scale), tiny }),
      );
    }
    return bound;
  }

  private variableOf(atom: Term): number {
    if (!this.atoms.has(atom)) this.atoms.set(atom, this.values.push(ZERO) - 1);
    return this.atoms.get(atom) as number;
  }

  private slackOf(sum: Polynomial): number {
    const key = [...sum].map(([variable, coefficient]) => `${variable}:${show(coefficient)}`).join();
    let slack = this.slacks.get(key);
    if (slack === undefined) {
      const row = new Map<number, Rational>();
      let value = ZERO;
      for (const [variable, coefficient] of sum) {
        addScaled(row, this.rows.get(variable) ?? new Map([[variable, 1]]), coefficient);
        value = plus(value, this.values[variable], coefficient);
      }
      this.budget.spend(row.size);
      this.slacks.set(key, (slack = this.values.push(value) - 1));
      this.rows.set(slack, row);
    }
    return slack;
  }

  private impose(bound: Bound): Certificate | undefined {
    const { variable, scale, constraint } = bound;
    const isEquation = constraint.relation === Relation.Equal;
    let lower = this.lower[variable];
    let upper = this.upper[variable];
    if ((isEquation || sign(scale) > 0) && (!lower || order(bound, lower) > 0)) lower = this.lower[variable] = bound;
    if ((isEquation || sign(scale) < 0) && (!upper || order(bound, upper) < 0)) upper = this.upper[variable] = bound;
    return lower && upper && order(lower, upper) > 0
      ? certificateOf([
          [lower, 1],
          [upper, -1],
        ])
      : undefined;
  }

  private violated(variable: number): Bound | undefined {
    const [value, lower, upper] = [this.values[variable], this.lower[variable], this.upper[variable]];
    return lower && order(value, lower) < 0 ? lower : upper && order(value, upper) > 0 ? upper : undefined;
  }

  private move(variable: number, change: Amount): void {
    this.values[variable] = plus(this.values[variable], change, 1);
    this.budget.spend(this.rows.size);
    for (const [basic, row] of this.rows) {
      const coefficient = row.get(variable);
      if (coefficient !== undefined) this.values[basic] = plus(this.values[basic], change, coefficient);
    }
  }

  private repair(): Certificate | undefined {
    for (;;) {
      const basic = this.values.findIndex((_, variable) => this.rows.has(variable) && this.violated(variable));
      this.budget.spend(this.values.length);
      if (basic < 0) return undefined;
      const target = this.violated(basic) as Bound;
      const direction = order(target, this.values[basic]);
      const row = this.rows.get(basic) as Map<number, Rational>;
      const blocked: [Bound, Rational][] = [[target, direction]];
      let entering = Infinity;
      for (const [variable, coefficient] of row) {
        const way = direction * sign(coefficient);
        const limit = way > 0 ? this.upper[variable] : this.lower[variable];
        if (limit && order(this.values[variable], limit) === 0) blocked.push([limit, multiply(abs(coefficient), -way)]);
        else entering = Math.min(entering, variable);
      }
      if (entering === Infinity) return certificateOf(blocked);
      this.move(entering, plus(ZERO, plus(target, this.values[basic], -1), divide(1, row.get(entering) as Rational)));
      this.pivot(basic, entering, row);
    }
  }

  private pivot(leaving: number, entering: number, row: Map<number, Rational>): void {
    const factor = divide(-1, row.get(entering) as Rational);
    row.delete(entering);
    const solved = scaled(row, factor).set(leaving, negate(factor));
    this.rows.delete(leaving);
    for (const other of this.rows.values()) {
      const coefficient = other.get(entering);
      if (coefficient === undefined) continue;
      other.delete(entering);
      this.budget.spend(solved.size * Math.max(weight(coefficient), weight(factor)));
      addScaled(other, solved, coefficient);
    }
    this.rows.set(entering, solved);
  }
}

/** From multiples of bounded variables, positive for lower bounds, that cancel. */
function certificateOf(multiples: [Bound, Rational][]): Certificate {
  return new Map(multiples.map(([{ constraint, scale }, multiple]) => [constraint, divide(multiple, scale)]));
}
