import type { Budget } from "../../terms/budget";
import { type Literal, Sat, type Trace } from "./sat";

export const ON: Literal = 0;
export const OFF: Literal = 1;

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

/** Builds circuits as clauses. Equal circuits are one literal, which decides most bit-blasting steps outright. */
export class Gates {
  readonly sat: Sat;
  private readonly built = new Map<string | number, Literal>();

  constructor(
    private readonly budget: Budget,
    trace?: Trace,
  ) {
    this.sat = new Sat(budget, trace);
    this.sat.add([this.sat.fresh()]);
  }

  and(a: Literal, b: Literal): Literal {
    return this.all([a, b]);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  all(literals: readonly Literal[]): Literal {
    this.budget.spend(literals.length);
    const inputs = [...literals]
      .sort((a, b) => a - b)
      .filter((literal, at, sorted) => literal !== ON && literal !== sorted[at - 1]);
    if (inputs.some((literal, at) => literal === OFF || not(literal) === inputs[at + 1])) return OFF;
    if (inputs.length < 2) return inputs[0] ?? ON;
    return this.gate(inputs.length === 2 ? pairKey(inputs[0], inputs[1]) : inputs.join(), (output) => [
      [output, ...inputs.map(not)],
      ...inputs.map((input) => [not(output), input]),
    ]);
  }

  xor(left: Literal, right: Literal): Literal {
    const parity = (left ^ right) & 1;
    const a = Math.min(left, right) & ~1;
    const b = Math.max(left, right) & ~1;
    if (a === b) return OFF ^ parity;
    if (a === ON) return not(b) ^ parity;
    const clausesOf = (output: Literal): Literal[][] => [
      [not(output), a, b],
      [not(output), not(a), not(b)],
      [output, not(a), b],
      [output, a, not(b)],
    ];
    return this.gate(-pairKey(a, b), clausesOf) ^ parity;
  }

  iff(a: Literal, b: Literal): Literal {
    return not(this.xor(a, b));
  }

  ite(condition: Literal, then: Literal, otherwise: Literal): Literal {
    return then === otherwise ? then : this.or(this.and(condition, then), this.and(not(condition), otherwise));
  }

  private gate(key: string | number, clausesOf: (output: Literal) => Literal[][]): Literal {
    let output = this.built.get(key);
    if (output === undefined) {
      this.built.set(key, (output = this.sat.fresh()));
      for (const clause of clausesOf(output)) this.sat.add(clause);
    }
    return output;
  }
}

/** Budgets keep literals far below 2²⁶. */
function pairKey(a: Literal, b: Literal): number {
  return a * 2 ** 26 + b;
}
