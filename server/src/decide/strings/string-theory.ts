// Chooses the lemmas on strings that a model breaks. Each is valid whatever the model, so the choice is not trusted.
import { NONE } from "../../proof/command";
import { unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { INT, REGLAN, STRING } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import type { Automaton } from "./automaton";
import { Cells, type StringModel } from "./cells";
import { restatedMembership, starLemmas } from "./membership-lemmas";
import { Memberships } from "./memberships";
import { equalCounts, extensionality, firstOccurrence, numeralOfLength, unfolding } from "./string-lemmas";
import { findWord } from "./string-values";
import { stringsOf, theoryOperatorOf, type Word } from "./strings";

const UNFOLDING_ROUNDS = 12;
const LONGEST_NUMERAL = 12;
const VALUE_ROUNDS = 6;

/** The operators whose meaning the lemmas on cells give in full. */
const STRUCTURAL = ["str.++", "str.len", "str.substr", "str.indexof", "str.replace", "str.to_code"];

export class StringTheory {
  private readonly automata = new Map<Term, Automaton>();
  private model!: StringModel;

  private readonly compared = new Set<Term>();
  private readonly counted = new Set<Term>();
  private cells: Cells | undefined = undefined;
  private unfoldings = 0;
  private valueRounds = 0;

  private get terms(): Terms {
    return this.model.terms;
  }

  /** For one model, the cheaper kinds of lemma first. */
  *lemmas(model: StringModel): Generator<Term[]> {
    const { terms } = model;
    this.model = model;
    const memberships = new Memberships(model, this.automata);
    const cells = (this.cells = new Cells(this.model));
    yield memberships.lengthLemmas(cells);
    const conflicts = cells.conflicts();
    yield conflicts.length > 0 ? [...conflicts, ...this.countLemmas()] : [];
    yield this.differenceLemmas(cells);
    yield this.applying("str.indexof").flatMap((search) => this.occurrenceLemmas(cells, search));
    yield memberships.characterLemmas(cells);
    yield this.applying("str.to_int")
      .filter((conversion) => cells.lengthOf(terms.arg(conversion, 1)) <= LONGEST_NUMERAL)
      .map((conversion) => numeralOfLength(terms, conversion, cells.lengthOf(terms.arg(conversion, 1))));
    if (this.unfoldings++ < UNFOLDING_ROUNDS) yield this.unfoldingLemmas();
    yield this.sharingLemmas(cells);
    if (this.valueRounds++ < VALUE_ROUNDS) yield this.valueLemmas(cells);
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
