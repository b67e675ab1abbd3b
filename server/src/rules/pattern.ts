// Schemas such as `(not (= p q))`, in which rules are written. A single letter stands for any term.
import { invalid, type Place } from "../proof/fault";
import { numberOf } from "../terms/compare";
import { say } from "../terms/message";
import { Op, OPERATOR_BY_NAME } from "../terms/operators";
import { INT } from "../terms/sorts";
import type { Term } from "../terms/store";
import type { Step } from "./step";

export interface Pattern {
  /** `Op.None` for a letter. */
  op: Op;
  /** Which letter, which number, or for an equality its bit among the flips. */
  index: number;
  parts: Pattern[];
  text: string;
}

const LEAVES: Record<string, Op | undefined> = { true: Op.True, false: Op.False, 0: Op.Number, 1: Op.Number };

/** Patterns that share their letters. Each equality in them may match either way round, unless the proof is elaborated. */
export class Schema {
  readonly patterns: Pattern[] = [];
  private readonly letters: string[] = [];
  private readonly values: Term[] = [];
  private equalities = 0;
  private flips = 0;
  private failure: { pattern: Pattern; term: Term } | undefined = undefined;

  constructor(text: string) {
    const tokens = text.match(/[()]|[^\s()]+/g) ?? [];
    while (tokens.length > 0) this.patterns.push(this.parse(tokens));
  }

  /** Whether the patterns match `first`, if it is given, followed by `rest`. There may be more patterns than terms. */
  matches(step: Step, first: Term | undefined, rest: readonly Term[]): boolean {
    for (let flips = 0; flips < (step.isExact ? 1 : 1 << this.equalities); flips++) {
      if (this.matchesWith(step, flips, first, rest)) return true;
    }
    return false;
  }

  /** Demands that the first pattern matches `term`, and says where it does not. */
  demand(step: Step, term: Term, place: Place): void {
    if (this.matches(step, term, [])) return;
    this.failure = { pattern: this.patterns[0], term };
    this.matchesWith(step, 0, term, []);
    const { pattern, term: found } = this.failure;
    this.failure = undefined;
    const form = `\`${this.patterns[0].text}\``;
    if (pattern.op !== Op.None) {
      throw step.wrongForm(
        pattern === this.patterns[0] ? form : `${form}, with \`${pattern.text}\` in it`,
        found,
        place,
      );
    }
    const difference = { expected: this.values[pattern.index], found };
    throw invalid("mismatch", say`${step.rule} needs ${form}, with the same \`${pattern.text}\` throughout.`, {
      place,
      difference,
    });
  }

  /** A pattern with the terms of the last match for its letters. */
  fill(step: Step, { op, index, parts }: Pattern): Term {
    const { terms } = step;
    if (op === Op.None) return this.values[index];
    if (op === Op.Number) return terms.number(index, INT);
    return parts.length === 0
      ? terms.boolean(op === Op.True)
      : terms.make(
          op,
          parts.map((part) => this.fill(step, part)),
        );
  }

  valueOf(letter: string): Term {
    return this.values[this.letters.indexOf(letter)];
  }

  private matchesWith(step: Step, flips: number, first: Term | undefined, rest: readonly Term[]): boolean {
    const { patterns, values } = this;
    this.flips = flips;
    for (let at = 0; at < values.length; at++) values[at] = 0;
    if (first !== undefined && !this.match(step, patterns[0], first)) return false;
    const skipped = first === undefined ? 0 : 1;
    for (let at = 0; at < rest.length; at++) if (!this.match(step, patterns[at + skipped], rest[at])) return false;
    return true;
  }

  private match(step: Step, pattern: Pattern, term: Term): boolean {
    const { terms } = step;
    const { op, index, parts } = pattern;
    if (op === Op.None) {
      const known = this.values[index];
      if (known === 0) this.values[index] = term;
      return known === 0 || step.same(known, term) || this.fail(pattern, term);
    }
    if (op === Op.Number) return numberOf(terms, term) === index || this.fail(pattern, term);
    if (!terms.is(term, op, parts.length)) {
      return op === Op.Not && step.leniency
        ? this.match(step, parts[0], step.leniency.negationOf(term))
        : this.fail(pattern, term);
    }
    const flip = op === Op.Equal ? (this.flips >> index) & 1 : 0;
    for (let at = 0; at < parts.length; at++) {
      if (!this.match(step, parts[at], terms.arg(term, at ^ flip))) return false;
    }
    return true;
  }

  private fail(pattern: Pattern, term: Term): false {
    if (this.failure) this.failure = { pattern, term };
    return false;
  }

  private parse(tokens: string[]): Pattern {
    const text = tokens.shift() as string;
    if (text !== "(") {
      const op = LEAVES[text] ?? Op.None;
      if (op === Op.None && !this.letters.includes(text)) this.values[this.letters.push(text) - 1] = 0;
      return { op, index: op === Op.None ? this.letters.indexOf(text) : Number(text) | 0, parts: [], text };
    }
    const name = tokens.shift() as string;
    const op = OPERATOR_BY_NAME.get(name) as Op;
    const index = op === Op.Equal ? this.equalities++ : 0;
    const parts: Pattern[] = [];
    while (tokens[0] !== ")") parts.push(this.parse(tokens));
    tokens.shift();
    return { op, index, parts, text: `(${name} ${parts.map((part) => part.text).join(" ")})` };
  }
}
