// Regular expressions in a normal form, which has only `str.to_re`, ranges, `re.++`, `re.union`, `re.inter`, `re.*`,
// `re.comp` and `re.loop`. Each law here also holds where a part is not a constant.
import { NONE } from "../../proof/command";
import { Op } from "../../terms/operators";
import { indexOf } from "../../terms/result-sort";
import { INT, REGLAN } from "../../terms/sorts";
import { StoreCache, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";
import { LAST_CODE, type Strings, stringsOf, type Word } from "./strings";

export interface Language {
  kind: "none" | "all" | "range" | "text" | "sequence" | "union" | "inter" | "star" | "comp" | "loop" | "other";
  /** For "text", the string. */
  parts: readonly Term[];
  /** The ends of a range, or the counts of a loop. */
  low: number;
  high: number;
  /** Whether it is made of literals alone. */
  isConstant: boolean;
  /** For a constant, whether it has the empty string. */
  isNullable: boolean;
  depth: number;
}

/** Longer lists of operands stay nested, since sharing can double them again and again. */
const LONGEST_FLAT = 2000;
const LANGUAGES = new StoreCache((terms) => new Languages(terms));

export function languagesOf(terms: Terms): Languages {
  return terms.cached(LANGUAGES);
}

export class Languages {
  readonly none: Term;
  readonly all: Term;
  readonly anyCharacter: Term;
  readonly onlyEmpty: Term;
  private readonly strings: Strings;
  private readonly shapes = new Map<Term, Language>();
  private readonly normal = new Map<Term, Term>();

  constructor(private readonly terms: Terms) {
    const { make } = (this.strings = stringsOf(terms));
    this.none = this.noted(make("re.none"), "none", NONE, false);
    this.all = this.noted(make("re.all"), "all", NONE, true);
    this.anyCharacter = this.noted(make("re.allchar"), "range", NONE, false, 0, LAST_CODE);
    this.onlyEmpty = this.text(this.strings.empty);
  }

  /** The normal form of any regular expression. */
  of(root: Term): Term {
    const { terms } = this;
    const isCompound = (term: Term): boolean => this.strings.operatorOf(term)?.startsWith("re.") ?? false;
    const combine = (term: Term, args: Term[]): Term =>
      terms.sort(term) === REGLAN ? this.rebuilt(term, args.slice(1)) : term;
    return fold(terms, root, this.normal, combine, isCompound);
  }

  /** Of a normal form. */
  shape(regex: Term): Language {
    return this.shapes.get(regex) as Language;
  }

  text(text: Term): Term {
    const parts = this.strings.partsOf(text);
    if (parts.length > 1 && parts.every((part) => this.strings.operatorOf(part) !== "str.++")) {
      return this.sequence(parts.map((part) => this.text(part)));
    }
    return this.noted(this.strings.make("str.to_re", text), "text", [text], text === this.strings.empty);
  }

  range(low: number, high: number): Term {
    const { make, literal } = this.strings;
    if (low >= high) return low > high ? this.none : this.text(literal([low]));
    if (low === 0 && high === LAST_CODE) return this.anyCharacter;
    return this.noted(make("re.range", literal([low]), literal([high])), "range", NONE, false, low, high);
  }

  sequence(operands: readonly Term[]): Term {
    const parts: Term[] = [];
    for (const part of this.flat("sequence", operands)) {
      const last = parts.at(-1);
      if (part === this.none) return part;
      if (part === this.onlyEmpty || (part === last && part === this.all)) continue;
      const [before, word] = [last, part].map((regex) => (regex === undefined ? undefined : this.wordOf(regex)));
      if (before && word && before.length + word.length <= LONGEST_FLAT) {
        parts[parts.length - 1] = this.text(this.strings.literal([...before, ...word]));
      } else parts.push(part);
    }
    if (parts.length < 2) return parts.at(0) ?? this.onlyEmpty;
    return this.noted(this.strings.applied("re.++", parts), "sequence", parts, parts.every(this.isNullable));
  }

  union(operands: readonly Term[]): Term {
    return this.junction("union", operands, this.none, this.all);
  }

  inter(operands: readonly Term[]): Term {
    return this.junction("inter", operands, this.all, this.none);
  }

  star(regex: Term): Term {
    if (regex === this.anyCharacter || regex === this.all) return this.all;
    if (regex === this.none || regex === this.onlyEmpty) return this.onlyEmpty;
    return this.shape(regex).kind === "star"
      ? regex
      : this.noted(this.strings.make("re.*", regex), "star", [regex], true);
  }

  comp(regex: Term): Term {
    const { kind, parts, isNullable } = this.shape(regex);
    if (kind === "none" || kind === "all") return kind === "all" ? this.none : this.all;
    return kind === "comp" ? parts[0] : this.noted(this.strings.make("re.comp", regex), "comp", [regex], !isNullable);
  }

  loop(regex: Term, low: number, high: number): Term {
    if (low > high) return this.none;
    if (high === 0) return this.onlyEmpty;
    if (high === 1) return low === 1 ? regex : this.union([this.onlyEmpty, regex]);
    const term = this.strings.make("re.loop", this.terms.number(low, INT), this.terms.number(high, INT), regex);
    return this.noted(term, "loop", [regex], low === 0 || this.isNullable(regex), low, high);
  }

  /** Undefined unless it is `str.to_re` of a literal. */
  wordOf(regex: Term): Word | undefined {
    const { kind, parts } = this.shape(regex);
    return kind === "text" ? this.strings.wordOf(parts[0]) : undefined;
  }

  readonly isNullable = (regex: Term): boolean => this.shape(regex).isNullable;

  private rebuilt(term: Term, operands: Term[]): Term {
    const { terms, strings } = this;
    const [first, ...others] = operands;
    const other = (): Term => (this.shapes.has(term) ? term : this.noted(term, "other", NONE, false));
    // prettier-ignore
    switch (strings.operatorOf(term)) {
      case "str.to_re": return this.text(terms.arg(term, 1));
      case "re.++": return this.sequence(operands);
      case "re.union": return this.union(operands);
      case "re.inter": return this.inter(operands);
      case "re.diff": return this.inter([first, ...others.map((regex) => this.comp(regex))]);
      case "re.*": return this.star(first);
      case "re.+": return this.sequence([first, this.star(first)]);
      case "re.opt": return this.union([this.onlyEmpty, first]);
      case "re.comp": return this.comp(first);
      case "re.range": {
        const [low, high] = operands.map(strings.wordOf);
        if (!low || !high) return other();
        return low.length === 1 && high.length === 1 ? this.range(low[0], high[0]) : this.none;
      }
      case "re.^": case "re.loop": {
        const [low, high] = [1, operands.length - 1].map((at) => indexOf(terms, term, at));
        return Number.isNaN(low + high) ? other() : this.loop(operands[operands.length - 1], low, high);
      }
      default: return other();
    }
  }

  private junction(kind: "union" | "inter", operands: readonly Term[], identity: Term, absorbing: Term): Term {
    const distinct = new Set(this.flat(kind, operands));
    distinct.delete(identity);
    const parts = [...distinct].sort(this.terms.order);
    const clashes = (part: Term): boolean =>
      this.shape(part).kind === "comp" && distinct.has(this.shape(part).parts[0]);
    if (distinct.has(absorbing) || parts.some(clashes)) return absorbing;
    if (parts.length < 2) return parts.at(0) ?? identity;
    const isNullable = kind === "union" ? parts.some(this.isNullable) : parts.every(this.isNullable);
    return this.noted(this.strings.applied(`re.${kind}`, parts), kind, parts, isNullable);
  }

  private flat(kind: Language["kind"], operands: readonly Term[]): Term[] {
    return operands.flatMap((operand) => {
      const shape = this.shape(operand);
      return shape.kind === kind && shape.parts.length <= LONGEST_FLAT ? shape.parts : operand;
    });
  }

  private noted(
    term: Term,
    kind: Language["kind"],
    parts: readonly Term[],
    isNullable: boolean,
    low: number = 0,
    high: number = 0,
  ): Term {
    if (this.shapes.has(term)) return term;
    const inner = kind === "text" ? [] : parts.map((part) => this.shape(part));
    const isConstant =
      kind === "text"
        ? this.terms.op(parts[0]) === Op.String
        : kind !== "other" && inner.every((part) => part.isConstant);
    const depth = 1 + inner.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
    this.shapes.set(term, { kind, parts, low, high, isConstant, isNullable, depth });
    return term;
  }
}
