// The fast way to confirm a resolution step that gives no pivots. Most of a long proof's literals pass through here.
import { grown, integers } from "../syntax/arrays";
import { FALSE, StoreCache, type Term, type Terms, TRUE } from "../terms/store";
import type { Step } from "./step";

export type KeyOf = (terms: Terms, literal: Term) => number;

export const FALSE_KEY = FALSE * 2;
export const NOT_TRUE_KEY = TRUE * 2 + 1;

const PROPAGATION_PASSES = 4;

/** What is known of a literal. */
const enum Is {
  InPremise = 1,
  False = 2,
}

/** A step's conclusion and premises, with a key for each literal. `key ^ 1` is the opposite literal. */
export class KeyedClauses {
  private keys = integers(256);
  /** Where each clause ends among the keys. The conclusion is the first. */
  private ends = integers(64);
  private premiseCount = 0;
  private size = 0;
  /** By key. It is zero but for the keys in use, their opposites and the constants. */
  private facts = new Uint8Array(1024);

  /** Forgets the last step. The literals of this one's conclusion count as false. */
  load(step: Step, keyOf: KeyOf): this {
    const { terms, premiseCount } = step;
    this.forget();
    if (premiseCount >= this.ends.length) this.ends = grown(this.ends, premiseCount + 1);
    for (let index = 0; index <= premiseCount; index++) {
      const clause = index === 0 ? step.clause : step.premise(index - 1);
      let { size } = this;
      if (size + clause.length > this.keys.length) this.keys = grown(this.keys, size + clause.length);
      const { keys } = this;
      for (let at = 0; at < clause.length; at++) keys[size++] = keyOf(terms, clause[at]);
      this.ends[index] = this.size = size;
    }
    this.premiseCount = premiseCount;
    if (2 * terms.count > this.facts.length) this.facts = new Uint8Array(4 * terms.count);
    const { keys, facts, size } = this;
    const concluded = this.ends[0];
    for (let at = concluded; at < size; at++) facts[keys[at]] = Is.InPremise;
    for (let at = 0; at < concluded; at++) facts[keys[at]] |= Is.False;
    facts[FALSE_KEY] = Is.False | Is.InPremise;
    facts[NOT_TRUE_KEY] |= Is.False;
    return this;
  }

  /** The index of a concluded literal that no premise has; -1 if there is none. */
  firstStranger(): number {
    const { keys, facts } = this;
    for (let at = 0, end = this.ends[0]; at < end; at++) if ((facts[keys[at]] & Is.InPremise) === 0) return at;
    return -1;
  }

  /** Whether each literal of a premise is concluded, or has its opposite in a premise. Ask before propagating. */
  accountsForAll(): boolean {
    const { keys, facts, size } = this;
    let all = 1;
    for (let at = this.ends[0]; at < size; at++) {
      all &= ((facts[keys[at]] & Is.False) >> 1) | (facts[keys[at] ^ 1] & Is.InPremise);
    }
    return all === 1;
  }

  /** With the conclusion false, the premises of a chain become units one by one, from the last to the first. */
  propagatesToConflict(): boolean {
    const { keys, ends, facts, premiseCount } = this;
    for (let pass = 0; pass < PROPAGATION_PASSES; pass++) {
      for (let turn = 0; turn < premiseCount; turn++) {
        const premise = pass % 2 === 0 ? premiseCount - 1 - turn : turn;
        // The key of the one literal that is not yet false: 0 if there is none, and -1 if there are several.
        let open = 0;
        for (let at = ends[premise], end = ends[premise + 1]; at < end && open >= 0; at++) {
          const key = keys[at];
          if ((facts[key] & Is.False) === 0 && key !== open) open = open === 0 ? key : -1;
        }
        if (open === 0) return true;
        if (open > 0) facts[open ^ 1] |= Is.False;
      }
    }
    return false;
  }

  private forget(): void {
    const { keys, facts, size } = this;
    for (let at = 0; at < size; at++) facts[keys[at]] = facts[keys[at] ^ 1] = 0;
    this.size = 0;
  }
}

export const KEYED_CLAUSES = new StoreCache(() => new KeyedClauses());
