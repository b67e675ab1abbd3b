// Chooses the lemmas on strings that a model breaks. Each is valid whatever the model, so the choice is not trusted.
import { NONE } from "../../proof/command";
import { unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { INT, REGLAN, STRING } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import { simplify } from "../simplify";
import type { Automaton } from "./automaton";
import { Cells, type StringModel } from "./cells";
import type { StringHint } from "./hints";
import { restatedMembership, starLemmas } from "./membership-lemmas";
import { Memberships } from "./memberships";
import {
  BY_CHARACTER,
  characterAt,
  equalCounts,
  extensionality,
  firstOccurrence,
  numeralOfLength,
  unfolding,
} from "./string-lemmas";
import { findWord } from "./string-values";
import { stringsOf, theoryOperatorOf, type Word } from "./strings";

const UNFOLDING_ROUNDS = 12;
const LONGEST_NUMERAL = 12;
const VALUE_ROUNDS = 6;
const MOST_POSITIONS = 24;

/** The operators whose meaning the lemmas on cells give in full. */
const STRUCTURAL = ["str.++", "str.len", "str.substr", "str.indexof", "str.replace", "str.to_code"];

/** The cheaper first. Those after "conflicts" read the model's characters, which must be free of conflict. */
const KINDS = [
  "lengths",
  "conflicts",
  "differences",
  "occurrences",
  "characters",
  "numerals",
  "unfoldings",
  "compositions",
  "positions",
  "sharing",
  "values",
] as const;
type Kind = (typeof KINDS)[number];

const FIRST: Record<StringHint, readonly Kind[]> = {
  definitions: ["conflicts", "positions"],
  memberships: ["compositions"],
};

export class StringTheory {
  private readonly automata = new Map<Term, Automaton>();
  private model!: StringModel;
  private readonly compared = new Set<Term>();
  private readonly counted = new Set<Term>();
  private cells: Cells | undefined = undefined;
  private unfoldings = 0;
  private valueRounds = 0;
  private positions = 0;
  private readonly order: readonly Kind[];

  constructor(hint: StringHint | undefined) {
    this.order = hint ? unique([...FIRST[hint], ...KINDS]) : KINDS;
  }

  private get terms(): Terms {
    return this.model.terms;
  }

  /** For one model, a kind at a time. */
  *lemmas(model: StringModel): Generator<Term[]> {
    this.model = model;
    const memberships = new Memberships(model, this.automata);
    const cells = (this.cells = new Cells(model));
    const sources: Record<Kind, () => Term[]> = {
      lengths: () => memberships.lengthLemmas(cells),
      conflicts: () => this.conflictLemmas(cells),
      differences: () => this.differenceLemmas(cells),
      occurrences: () => this.applying("str.indexof").flatMap((search) => this.occurrenceLemmas(cells, search)),
      characters: () => memberships.characterLemmas(cells),
      numerals: () => this.numeralLemmas(cells),
      unfoldings: () => (this.unfoldings++ < UNFOLDING_ROUNDS ? this.unfoldingLemmas() : []),
      compositions: () => memberships.compositionLemmas(),
      positions: () => this.positionLemmas(cells),
      sharing: () => this.sharingLemmas(cells),
      values: () => (this.valueRounds++ < VALUE_ROUNDS ? this.valueLemmas(cells) : []),
    };
    for (const kind of this.order) yield sources[kind]();
  }

  /** In the last model. */
  wordOf(text: Term): Word | undefined {
    return this.cells?.wordOf(text);
  }

  private applying(operator: string): Term[] {
    return this.model.met.filter((term) => theoryOperatorOf(this.terms, term) === operator);
  }

  private equalities(holds: boolean): Term[] {
    const { terms, met } = this.model;
    return met.filter(
      (term) =>
        terms.op(term) === Op.Equal && terms.sort(terms.arg(term, 0)) === STRING && this.model.isTrue(term) === holds,
    );
  }

  private conflictLemmas(cells: Cells): Term[] {
    const conflicts = cells.conflicts();
    return conflicts.length > 0 ? [...conflicts, ...this.countLemmas()] : [];
  }

  private numeralLemmas(cells: Cells): Term[] {
    const { terms } = this;
    return this.applying("str.to_int").flatMap((conversion) => {
      const digits = cells.lengthOf(terms.arg(conversion, 1));
      return digits <= LONGEST_NUMERAL ? numeralOfLength(terms, conversion, digits) : [];
    });
  }

  /** For a reversal or a change of case: where its substrings start, and the first character that the model has wrong. */
  private positionLemmas(cells: Cells): Term[] {
    const { terms } = this;
    const { literal, wordOf } = stringsOf(terms);
    return BY_CHARACTER.flatMap((operator) => this.applying(operator)).flatMap((term) => {
      const [head, text] = terms.args(term);
      const [found, given] = [term, text].map((string) => cells.wordOf(string));
      const meant = given && wordOf(simplify(terms, terms.withArgs(term, [head, literal(given)])));
      const at =
        meant?.findIndex((code, place) => code !== found?.[place] && cells.isFixed({ text: term, at: place })) ?? -1;
      const slices = this.applying("str.substr").filter((slice) => terms.arg(slice, 1) === term);
      const wrong = at >= 0 && this.positions++ < MOST_POSITIONS ? [cells.positionOf({ text: term, at })] : [];
      return [...slices.map((slice) => terms.arg(slice, 2)), ...wrong].map((position) =>
        characterAt(terms, term, position),
      );
    });
  }

  private differenceLemmas(cells: Cells): Term[] {
    return this.equalities(false).flatMap((equality) => {
      const [left, right] = this.terms.args(equality);
      const looksEqual =
        cells.lengthOf(left) === cells.lengthOf(right) && cells.wordOf(left)?.join() === cells.wordOf(right)?.join();
      return looksEqual ? this.comparison(left, right) : [];
    });
  }

  private comparison(left: Term, right: Term): Term[] {
    const { terms, compared } = this;
    if (compared.size === compared.add(terms.make(Op.Equal, [left, right].sort(terms.order))).size) return [];
    return [extensionality(terms, left, right, terms.internal(`position${compared.size}`, INT))];
  }

  private occurrenceLemmas(cells: Cells, search: Term): Term[] {
    const { terms } = this;
    const [text, part, start] = stringsOf(terms).operandsOf(search);
    const [whole, sought] = [text, part].map((term) => cells.wordOf(term));
    const found = cells.numberOf(search);
    if (!whole || !sought?.length) return [];
    const at = findWord(whole, sought, cells.numberOf(start), this.model.budget);
    return at < 0 || (found >= 0 && found <= at)
      ? []
      : [firstOccurrence(terms, search, cells.positionOf({ text, at }, part))];
  }

  /** Following cells never ends for `ax = xb`, where counting does. */
  private countLemmas(): Term[] {
    const { terms, counted } = this;
    const { partsOf, wordOf } = stringsOf(terms);
    return this.equalities(true).flatMap((equality) => {
      const [left, right] = terms.args(equality).map(partsOf);
      const [a, b] = [left, right].map((parts) =>
        parts
          .filter((part) => !wordOf(part))
          .sort()
          .join(),
      );
      if (a !== b || counted.size === counted.add(equality).size) return [];
      return unique([...left, ...right].flatMap((part) => wordOf(part) ?? NONE)).map((code) =>
        equalCounts(terms, equality, code),
      );
    });
  }

  private unfoldingLemmas(): Term[] {
    const { terms, budget } = this.model;
    return [
      ...this.applying("str.replace_all").flatMap((term) => unfolding(terms, term)),
      ...this.applying("str.in_re").flatMap((term) => [
        ...restatedMembership(terms, term, budget),
        ...starLemmas(terms, term),
      ]),
    ];
  }

  /** Other functions must know which of their arguments are equal. */
  private sharingLemmas(cells: Cells): Term[] {
    const { terms, met } = this.model;
    const isOther = (term: Term): boolean =>
      [Op.Apply, Op.Select, Op.Store].includes(terms.op(term)) &&
      !STRUCTURAL.includes(theoryOperatorOf(terms, term) ?? "") &&
      !stringsOf(terms).isCode(term);
    const shared = met.filter(isOther).flatMap((term) => [term, ...terms.args(term)]);
    const byWord = new Map<string | undefined, Term>();
    return unique(shared.filter((term) => terms.sort(term) === STRING)).flatMap((text) => {
      const key = cells.wordOf(text)?.join();
      const twin = byWord.get(key) ?? text;
      byWord.set(key, twin);
      return this.model.classOf(text).includes(twin) ? [] : this.comparison(text, twin);
    });
  }

  /** An operator has its value where the model has its operands. `simplify` computes that. */
  private valueLemmas(cells: Cells): Term[] {
    const { terms, met } = this.model;
    const { operatorOf, operandsOf, literal } = stringsOf(terms);
    const { number, and, implies, equal } = formulasOf(terms);
    const valueOf = (operand: Term): Term => {
      const word = terms.sort(operand) === STRING ? cells.wordOf(operand) : undefined;
      const isSmall = terms.sort(operand) === INT && Number.isSafeInteger(cells.numberOf(operand));
      return word ? literal(word) : isSmall ? number(cells.numberOf(operand)) : operand;
    };
    const isOpen = (operator: string = ""): boolean => operator.startsWith("str.") && !STRUCTURAL.includes(operator);
    return met
      .filter((term) => isOpen(operatorOf(term)) && terms.sort(term) !== REGLAN)
      .map((term) => {
        const operands = operandsOf(term);
        const values = operands.map(valueOf);
        return implies(
          and(...operands.map((operand, at) => equal(operand, values[at]))),
          equal(term, terms.withArgs(term, [terms.arg(term, 0), ...values])),
        );
      });
  }
}
