// Brzozowski's derivatives of constant regular expressions in normal form.
import { sameElements } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Language, type Languages, languagesOf } from "./languages";
import { LAST_CODE, stringsOf, type Word } from "./strings";

/** These functions recur, so a deeper expression counts as a spent budget. */
const DEEPEST = 400;

export class Derivatives {
  private readonly languages: Languages;
  private readonly known = new Map<number, Term>();

  constructor(
    private readonly terms: Terms,
    private readonly budget: Budget,
  ) {
    this.languages = languagesOf(terms);
  }

  /** What may follow the character. */
  after(regex: Term, code: number): Term {
    const key = regex * (LAST_CODE + 1) + code;
    this.budget.spend(1);
    if (!this.known.has(key)) this.known.set(key, this.derive(regex, code));
    return this.known.get(key) as Term;
  }

  afterWord(regex: Term, word: Word): Term {
    return word.reduce((rest, code) => this.after(rest, code), regex);
  }

  accepts(regex: Term, word: Word): boolean {
    const own = this.languages.wordOf(regex);
    return own ? sameElements(own, word) : this.languages.isNullable(this.afterWord(regex, word));
  }

  /** The words of the language, written backwards. */
  reversed(regex: Term): Term {
    const { languages } = this;
    const { kind, parts, low, high } = this.shapeOf(regex);
    const inner = (): Term[] => parts.map((part) => this.reversed(part));
    // prettier-ignore
    switch (kind) {
      case "text": return languages.text(stringsOf(this.terms).literal((languages.wordOf(regex) as Word).toReversed()));
      case "sequence": return languages.sequence(inner().reverse());
      case "union": case "inter": return languages[kind](inner());
      case "star": case "comp": return languages[kind](inner()[0]);
      case "loop": return languages.loop(inner()[0], low, high);
      default: return regex;
    }
  }

  /** In order from zero, the first code of each range within which no derivative tells characters apart. */
  cutsOf(regex: Term): number[] {
    const cuts = new Set([0]);
    const parts = new Set([regex]);
    for (const part of parts) {
      const { kind, low, high, parts: inner } = this.shapeOf(part);
      if (kind === "range") cuts.add(low).add(high + 1);
      else if (kind === "text") for (const code of this.languages.wordOf(part) as Word) cuts.add(code).add(code + 1);
      else for (const next of inner) parts.add(next);
    }
    return [...cuts].filter((code) => code <= LAST_CODE).sort((a, b) => a - b);
  }

  isEmpty(regex: Term): boolean {
    const cuts = this.cutsOf(regex);
    const states = new Set([regex]);
    for (const state of states) {
      if (this.languages.isNullable(state)) return false;
      for (const code of cuts) states.add(this.after(state, code));
    }
    return true;
  }

  areEqual(left: Term, right: Term): boolean {
    const { languages } = this;
    const without = (a: Term, b: Term): Term => languages.inter([a, languages.comp(b)]);
    return left === right || this.isEmpty(languages.union([without(left, right), without(right, left)]));
  }

  private shapeOf(regex: Term): Language {
    const shape = this.languages.shape(regex);
    const size = shape.parts.length + (this.languages.wordOf(regex)?.length ?? 0);
    this.budget.spend(shape.depth > DEEPEST || !shape.isConstant ? Infinity : 4 + size);
    return shape;
  }

  private derive(regex: Term, code: number): Term {
    const { languages } = this;
    const { kind, parts, low, high } = this.shapeOf(regex);
    const inner = (): Term[] => parts.map((part) => this.after(part, code));
    // prettier-ignore
    switch (kind) {
      case "range": return low <= code && code <= high ? languages.onlyEmpty : languages.none;
      case "text": {
        const word = languages.wordOf(regex) as Word;
        return word.at(0) === code ? languages.text(stringsOf(this.terms).literal(word.slice(1))) : languages.none;
      }
      case "sequence": return this.deriveSequence(parts, code);
      case "union": case "inter": return languages[kind](inner());
      case "comp": return languages.comp(inner()[0]);
      case "star": return languages.sequence([inner()[0], regex]);
      case "loop": return languages.sequence([inner()[0], languages.loop(parts[0], Math.max(low - 1, 0), high - 1)]);
      default: return regex;
    }
  }

  private deriveSequence(parts: readonly Term[], code: number): Term {
    const { languages } = this;
    const ways: Term[] = [];
    for (const [at, part] of parts.entries()) {
      const first = this.after(part, code);
      if (first !== languages.none) {
        this.budget.spend(2 * parts.length);
        ways.push(languages.sequence([first, ...parts.slice(at + 1)]));
      }
      if (!languages.isNullable(part)) break;
    }
    return languages.union(ways);
  }
}
