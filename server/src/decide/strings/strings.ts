// Recognises and builds the terms of SMT-LIB's theory of Unicode strings.
import { codePointsOf, stringText } from "../../smtlib/theories/strings";
import { listedOperator } from "../../smtlib/theories/theories";
import { Op } from "../../terms/operators";
import { INT, SortKind, STRING } from "../../terms/sorts";
import { Has, StoreCache, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";

/** A string, as its code points. */
export type Word = readonly number[];

export const LAST_CODE = 0x2ffff;

const STRINGS_OF = new StoreCache((terms) => new Strings(terms));

export function stringsOf(terms: Terms): Strings {
  return terms.cached(STRINGS_OF);
}

/** The name of the term's operator, if that is one of a theory. Nothing that a problem declares has such a name. */
export function theoryOperatorOf(terms: Terms, term: Term): string | undefined {
  if (!terms.has(term, Has.Foreign)) return undefined;
  const head = terms.op(term) === Op.Apply ? terms.arg(term, 0) : term;
  if (terms.op(head) !== Op.Foreign || terms.sorts.kind(terms.sort(term)) === SortKind.Function) return undefined;
  const name = terms.names.text(terms.name(head));
  return name.startsWith("|") && !terms.has(head, Has.Guess) ? name.slice(1) : undefined;
}

export class Strings {
  readonly empty: Term;
  private readonly heads = new Map<string, Term>();
  private readonly words = new Map<Term, Word>();

  constructor(private readonly terms: Terms) {
    this.empty = terms.string("");
  }

  readonly operatorOf = (term: Term): string | undefined => theoryOperatorOf(this.terms, term);

  readonly operandsOf = (term: Term): Term[] => this.terms.args(term).slice(1);

  readonly make = (operator: string, ...operands: Term[]): Term => this.applied(operator, operands);

  readonly applied = (operator: string, operands: readonly Term[]): Term => {
    const { terms, heads } = this;
    const key = `${operator} ${operands.length}`;
    if (!heads.has(key)) {
      const use = { args: operands.map((operand) => terms.sort(operand)), result: undefined, allowsPartial: false };
      const head = listedOperator(terms, operator, use);
      if (head === undefined) throw new Error(`${operator} does not take such operands`);
      heads.set(key, head);
    }
    const head = heads.get(key) as Term;
    return operands.length === 0 ? head : terms.make(Op.Apply, [head, ...operands]);
  };

  readonly literal = (word: Word): Term => this.terms.string(stringText(word));

  /** Undefined unless the term is a literal. */
  readonly wordOf = (term: Term): Word | undefined => {
    const { terms, words } = this;
    if (terms.op(term) !== Op.String) return undefined;
    if (!words.has(term)) words.set(term, codePointsOf(terms.names.text(terms.name(term))) as Word);
    return words.get(term);
  };

  readonly partsOf = (text: Term): Term[] =>
    this.operatorOf(text) === "str.++" ? this.operandsOf(text) : text === this.empty ? [] : [text];

  readonly join = (parts: readonly Term[]): Term =>
    parts.length > 1 ? this.applied("str.++", parts) : (parts.at(0) ?? this.empty);

  readonly length = (text: Term): Term => this.make("str.len", text);

  readonly slice = (text: Term, start: Term, length: Term): Term => this.make("str.substr", text, start, length);

  readonly from = (text: Term, start: Term): Term => this.slice(text, start, this.length(text));

  /** A function of the search's own, which no text can name. */
  readonly helper = (label: string, ...operands: Term[]): Term => {
    const { terms } = this;
    const sort = terms.sorts.function(
      operands.map((operand) => terms.sort(operand)),
      INT,
    );
    return terms.make(Op.Apply, [terms.internal(label, sort), ...operands]);
  };

  /** The code of the character at a position. Outside the string it is zero. */
  readonly code = (text: Term, position: Term): Term => this.helper("code", text, position);

  readonly isCode = (term: Term): boolean => {
    const { terms } = this;
    return (
      terms.is(term, Op.Apply, 3) &&
      terms.arg(term, 0) === terms.internal("code", terms.sorts.function([STRING, INT], INT))
    );
  };
}
