// Finds where a model's lengths and characters are not those of the regular expressions.
import { NONE } from "../../proof/command";
import { addTo, sameElements } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import { Automaton } from "./automaton";
import type { Cells, StringModel } from "./cells";
import { languagesOf } from "./languages";
import { composition, hasLengthIn, isAmong } from "./membership-lemmas";
import { stringsOf, theoryOperatorOf } from "./strings";

/** A language that has a string, if the reasons hold. */
interface Bound {
  regex: Term;
  reasons: Term[];
}

const DEEPEST = 6;

export class Memberships {
  /** @param automata Those that earlier models needed. */
  constructor(
    private readonly model: StringModel,
    private readonly automata: Map<Term, Automaton>,
  ) {}

  /** An empty language is the case of no lengths at all. */
  lengthLemmas(cells: Cells): Term[] {
    return this.lemmas((text, automaton) => {
      const lengths = automaton.lengths();
      const { accepts, start } = lengths;
      const length = cells.lengthOf(text);
      const isAccepted = accepts[length < start ? length : start + ((length - start) % (accepts.length - start))];
      return isAccepted ? undefined : hasLengthIn(this.model.terms, text, lengths);
    });
  }

  characterLemmas(cells: Cells): Term[] {
    const { terms } = this.model;
    const { length, code } = stringsOf(terms);
    const { number, and, not, implies, equal, atMost, within } = formulasOf(terms);
    return this.lemmas((text, automaton) => {
      const pattern = (cells.wordOf(text) ?? NONE).map((own, at) => (cells.isFixed({ text, at }) ? own : undefined));
      if (pattern.length === 0 || automaton.allows(pattern, true)) return undefined;
      const alphabet = automaton.alphabet();
      const stray = pattern.findIndex(
        (own) => own !== undefined && !alphabet.includes(automaton.classes[automaton.classOf(own)]),
      );
      if (stray >= 0) {
        const position = cells.positionOf({ text, at: stray });
        return implies(within(position, length(text)), isAmong(terms, code(text, position), alphabet));
      }
      const isWhole = automaton.allows(pattern, false);
      while (!isWhole && pattern.length > 0 && !automaton.allows(pattern.slice(0, -1), false)) pattern.pop();
      pattern.forEach((_, at) => {
        if (!automaton.allows(pattern.with(at, undefined), isWhole)) pattern[at] = undefined;
      });
      const fixed = pattern.flatMap((own, at) =>
        own === undefined ? [] : isAmong(terms, code(text, number(at)), [automaton.classes[automaton.classOf(own)]]),
      );
      return not(and((isWhole ? equal : atMost)(number(pattern.length), length(text)), ...fixed));
    });
  }

  /** For each membership that the model denies, though it has the two parts in their languages. */
  compositionLemmas(): Term[] {
    const { terms, budget } = this.model;
    const held = this.memberships.filter((membership) => this.model.isTrue(membership));
    const denied = this.memberships.filter((membership) => !this.model.isTrue(membership));
    budget.spend(20 * denied.length * held.length * (held.length + 1));
    return denied.flatMap((whole) =>
      held.flatMap((first) =>
        [...held, ...this.remainder(whole, first)].flatMap((second) => composition(terms, whole, first, second)),
      ),
    );
  }

  /** The membership of the rest of a concatenation, where `first` speaks of its start. */
  private remainder(whole: Term, first: Term): Term[] {
    const { terms } = this.model;
    const { operandsOf, partsOf, join, make } = stringsOf(terms);
    const languages = languagesOf(terms);
    const factorsOf = (regex: Term): readonly Term[] =>
      languages.shape(regex).kind === "sequence" ? languages.shape(regex).parts : [regex];
    const [[pieces, factors], [start, leading]] = [whole, first]
      .map(operandsOf)
      .map(([text, regex]) => [partsOf(text), factorsOf(languages.of(regex))]);
    if (!sameElements(pieces.slice(0, start.length), start)) return [];
    return [make("str.in_re", join(pieces.slice(start.length)), languages.sequence(factors.slice(leading.length)))];
  }

  private get memberships(): Term[] {
    return this.model.met.filter((term) => theoryOperatorOf(this.model.terms, term) === "str.in_re");
  }

  /** @param find A formula that holds if the automaton accepts the string. */
  private lemmas(find: (text: Term, automaton: Automaton) => Term | undefined): Term[] {
    const { terms, budget } = this.model;
    const { and, implies } = formulasOf(terms);
    const languages = languagesOf(terms);
    const stated = new Map<Term, Bound[]>();
    for (const membership of this.memberships) {
      const regex = languages.of(terms.arg(membership, 2));
      const bound = this.model.isTrue(membership)
        ? { regex, reasons: [membership] }
        : { regex: languages.comp(regex), reasons: [terms.not(membership)] };
      if (languages.shape(regex).isConstant) addTo(stated, terms.arg(membership, 1), bound);
    }
    return [...stated].flatMap(([text, own]) => {
      for (const { regex, reasons } of [...own, this.boundOf(text, stated, NONE)]) {
        if (!this.automata.has(regex)) this.automata.set(regex, new Automaton(terms, budget, regex));
        const fact = find(text, this.automata.get(regex) as Automaton);
        if (fact !== undefined) return implies(and(...reasons), fact);
      }
      return [];
    });
  }

  /** All that is known of a string, of those equal to it, and of their parts. */
  private boundOf(text: Term, stated: ReadonlyMap<Term, Bound[]>, around: readonly Term[]): Bound {
    const { terms, budget } = this.model;
    const { operatorOf, operandsOf } = stringsOf(terms);
    const languages = languagesOf(terms);
    if (terms.op(text) === Op.String && around.length > 0) return { regex: languages.text(text), reasons: [] };
    const equals = this.model.classOf(text);
    budget.spend(10 * equals.length);
    const bounds = equals.flatMap((member) => {
      const found = [...(stated.get(member) ?? NONE)];
      if (terms.op(member) === Op.String) found.push({ regex: languages.text(member), reasons: [] });
      if (operatorOf(member) === "str.++" && !around.includes(member) && around.length < DEEPEST) {
        const parts = operandsOf(member).map((part) => this.boundOf(part, stated, [...around, member]));
        found.push({
          regex: languages.sequence(parts.map(({ regex }) => regex)),
          reasons: parts.flatMap(({ reasons }) => reasons),
        });
      }
      return found.map(({ regex, reasons }) => ({ regex, reasons: [...reasons, terms.equal(text, member)] }));
    });
    return {
      regex: languages.inter(bounds.map(({ regex }) => regex)),
      reasons: bounds.flatMap(({ reasons }) => reasons),
    };
  }
}
