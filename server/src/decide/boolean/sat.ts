import type { Budget } from "../../terms/budget";

/** Twice a variable, plus one if negated. */
export type Literal = number;

/** Hears how each clause came about, so that a proof can be written. A clause is known by its array. */
export interface Trace {
  /** The clause being added is kept as this, without the literals that are false for good. */
  stored(clause: Literal[]): void;
  /** It follows from the antecedents by unit propagation, with what is true for good. */
  learned(clause: Literal[], antecedents: Literal[][]): void;
}

const UNSET = -1;

/** Conflict-driven clause learning, with watched literals and move-to-front decisions. */
export class Sat {
  /** For each variable, the low bit of its true literal, or `UNSET`. */
  private readonly values: number[] = [];
  private readonly phases: number[] = [];
  private readonly levels: number[] = [];
  private readonly reasons: (Literal[] | undefined)[] = [];
  private readonly watches: Literal[][][] = [];
  private readonly trail: Literal[] = [];
  private readonly decisions: number[] = [];
  /** Variables in order of their last conflict; an entry counts only if `ranks` points at it. */
  private queue: number[] = [];
  private readonly ranks: number[] = [];
  private cursor = -1;
  private propagated = 0;
  /** Once the clauses are refuted, one that is false for good. */
  conflict: Literal[] | undefined = undefined;

  constructor(
    private readonly budget: Budget,
    private readonly trace?: Trace,
  ) {}

  /** The positive literal of a new variable. */
  fresh(): Literal {
    const variable = this.values.push(UNSET) - 1;
    this.phases.push(1);
    this.levels.push(0);
    this.reasons.push(undefined);
    this.watches.push([], []);
    this.cursor = this.ranks[variable] = this.queue.push(variable) - 1;
    return variable * 2;
  }

  isTrue(literal: Literal): boolean {
    return this.values[literal >> 1] === (literal & 1);
  }

  /** The clause that forced the literal's variable, if no decision had a part in that. */
  lastingReason(literal: Literal): Literal[] | undefined {
    const variable = literal >> 1;
    return this.values[variable] !== UNSET && this.levels[variable] === 0 ? this.reasons[variable] : undefined;
  }

  /** Adding a clause gives up the current model. */
  add(literals: readonly Literal[]): void {
    this.backtrack(0);
    this.budget.spend(literals.length + 4);
    const distinct = new Set(literals);
    if (literals.some((literal) => this.isTrue(literal) || distinct.has(literal ^ 1))) return;
    const clause = [...distinct].filter((literal) => !this.isTrue(literal ^ 1));
    this.trace?.stored(clause);
    if (clause.length === 0) this.conflict ??= clause;
    else if (clause.length === 1) this.assign(clause[0], clause);
    else this.watch(clause);
  }

  /** Adds a clause that is false in the current model, and keeps as much of that as it can. No trace hears of it. */
  addConflict(literals: readonly Literal[]): void {
    const { levels } = this;
    const clause = [...new Set(literals)].filter((literal) => levels[literal >> 1] > 0);
    if (clause.length < 2) return this.add(literals);
    this.budget.spend(literals.length + 4);
    clause.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    this.backtrack(levels[clause[0] >> 1]);
    this.watch(clause);
    this.learn(clause);
  }

  /** Whether the clauses have a model, which `isTrue` then gives. */
  solve(): boolean {
    for (let conflicts = 0, restartAt = 100; !this.conflict;) {
      const conflict = this.propagate();
      if (!conflict) {
        if (!this.decide()) return true;
      } else if (this.decisions.length === 0) {
        this.conflict = conflict;
      } else {
        this.learn(conflict);
        if (++conflicts < restartAt) continue;
        restartAt += 100 + conflicts / 8;
        this.backtrack(0);
      }
    }
    return false;
  }

  private watch(clause: Literal[]): void {
    this.watches[clause[0]].push(clause);
    this.watches[clause[1]].push(clause);
  }

  private assign(literal: Literal, reason: Literal[] | undefined): void {
    const variable = literal >> 1;
    this.values[variable] = this.phases[variable] = literal & 1;
    this.levels[variable] = this.decisions.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  private decide(): boolean {
    for (; this.cursor >= 0; this.cursor--) {
      const variable = this.queue[this.cursor];
      if (this.values[variable] !== UNSET || this.ranks[variable] !== this.cursor) continue;
      this.decisions.push(this.trail.length);
      this.assign(variable * 2 + this.phases[variable], undefined);
      return true;
    }
    return false;
  }

  private propagate(): Literal[] | undefined {
    while (this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const watching = this.watches[falsified];
      this.budget.spend(1 + (watching.length >> 1));
      for (let at = watching.length - 1; at >= 0; at--) {
        const clause = watching[at];
        const other = clause[0] ^ clause[1] ^ falsified;
        if (this.isTrue(other)) continue;
        let next = 2;
        while (next < clause.length && this.isTrue(clause[next] ^ 1)) next++;
        if (next > 16) this.budget.spend(next >> 3);
        if (next < clause.length) {
          clause[0] = other;
          clause[1] = clause[next];
          clause[next] = falsified;
          this.watches[clause[1]].push(clause);
          watching[at] = watching[watching.length - 1];
          watching.pop();
        } else if (this.isTrue(other ^ 1)) {
          return clause;
        } else {
          this.assign(other, clause);
        }
      }
    }
    return undefined;
  }

  /** Learns the clause of the first unique implication point, and jumps back to where it propagates. */
  private learn(conflict: Literal[]): void {
    const { levels, trail } = this;
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let open = 0;
    let at = trail.length;
    let reason: Literal[] | undefined = conflict;
    do {
      for (const literal of reason ?? []) {
        const variable = literal >> 1;
        if (seen.has(variable) || levels[variable] === 0) continue;
        seen.add(variable);
        if (levels[variable] === this.decisions.length) open++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(trail[at] >> 1));
      reason = this.reasons[trail[at] >> 1];
    } while (--open > 0);
    this.budget.spend(seen.size * 4);

    const isImplied = (literal: Literal): boolean =>
      this.reasons[literal >> 1]?.every((part) => seen.has(part >> 1) || levels[part >> 1] === 0) ?? false;
    const clause = [
      trail[at] ^ 1,
      ...earlier.filter((literal) => !isImplied(literal)).sort((a, b) => levels[b >> 1] - levels[a >> 1]),
    ];
    this.trace?.learned(clause, [conflict, ...this.reasonsBehind(seen, clause)]);
    this.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    this.promote([...seen]);
    if (clause.length > 1) this.watch(clause);
    this.assign(clause[0], clause);
  }

  /** The reasons of the variables that were resolved away. */
  private reasonsBehind(seen: ReadonlySet<number>, clause: readonly Literal[]): Literal[][] {
    const kept = new Set(clause.map((literal) => literal >> 1));
    return [...seen].filter((variable) => !kept.has(variable)).map((variable) => this.reasons[variable] as Literal[]);
  }

  private promote(variables: number[]): void {
    const { ranks } = this;
    for (const variable of variables.sort((a, b) => ranks[a] - ranks[b])) {
      ranks[variable] = this.queue.push(variable) - 1;
    }
    if (this.queue.length > 2 * ranks.length) {
      this.queue = this.queue.filter((variable, at) => ranks[variable] === at);
      this.queue.forEach((variable, at) => (ranks[variable] = at));
    }
    this.cursor = this.queue.length - 1;
  }

  private backtrack(level: number): void {
    if (this.decisions.length <= level) return;
    while (this.trail.length > this.decisions[level]) {
      const variable = (this.trail.pop() as Literal) >> 1;
      this.values[variable] = UNSET;
      this.cursor = Math.max(this.cursor, this.ranks[variable]);
    }
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }
}
