import { NONE } from "../proof/command";
import { ObjectTable, unique } from "../syntax/arrays";
import { isBinder, Op } from "../terms/operators";
import { Has, type Terms } from "../terms/store";
import type { Term } from "../terms/term";
import { fold } from "../terms/traverse";
import { freeSymbols } from "../terms/variables";
import { expression, type Operand, unknownFormula } from "./statement/expressions";
import { applied, atom, type Phrase, written } from "./statement/phrases";
import type { Vocabulary } from "./statement/vocabulary";

/** A longer term gets a definition, so that the file grows with the proof and not with its unfolding. */
const LONGEST_INLINE = 60;

/** What a variable stands for at the place where a term is written. */
export type Environment = (variable: Term) => Phrase;

interface Shape {
  /** The variables that are free in it. */
  variables: readonly Term[];
  /** Its text where each variable stands for itself. */
  own: Operand;
  name: string | undefined;
}

/** Writes terms. A long one is a definition whose parameters are its free variables. */
export class SharedTerms {
  private readonly terms: Terms;
  private readonly shapes = new ObjectTable<Shape>();
  private readonly lists = new Map<Term, string>();
  private count = 1;

  /** @param bound Every symbol that some binder or context binds. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly bound: ReadonlySet<Term>,
    private readonly global: (symbol: Term) => string,
    private readonly emit: (definition: string) => void,
  ) {
    this.terms = vocabulary.terms;
  }

  write(term: Term, environment: Environment): Operand {
    const { terms, vocabulary } = this;
    const { variables, own, name } = this.shapeOf(term);
    if (variables.length === 0) return own;
    if (name !== undefined) return { ...applied(name, variables.map(environment)), sort: own.sort };
    if (terms.op(term) === Op.Symbol) return { ...environment(term), sort: own.sort };
    return expression(
      vocabulary,
      term,
      terms.args(term).map((arg) => this.write(arg, environment)),
    );
  }

  isNamed(term: Term): boolean {
    return this.shapeOf(term).name !== undefined;
  }

  /** The operands of an `and` or `or`, as a list. */
  operands(junction: Term, environment: Environment): Phrase {
    const { terms, lists } = this;
    const listOf = (operands: Phrase[]): Phrase =>
      operands.reduceRight((rest, operand) => applied("cons", [operand, rest]), atom("nil"));
    const { variables, name } = this.shapeOf(junction);
    if (name === undefined || terms.arity(junction) < 4) {
      return listOf(terms.args(junction).map((arg) => this.write(arg, environment)));
    }
    if (!lists.has(junction)) {
      lists.set(
        junction,
        this.define(
          `${name}_operands`,
          variables,
          "list Prop",
          listOf(terms.args(junction).map((arg) => this.shapeOf(arg).own)),
        ),
      );
    }
    return applied(lists.get(junction) as string, variables.map(environment));
  }

  private shapeOf(root: Term): Shape {
    const { terms } = this;
    return fold<Shape>(
      terms,
      root,
      this.shapes,
      (term, parts) => this.shape(term, parts),
      (term) => !terms.has(term, Has.Guess),
    );
  }

  private shape(term: Term, parts: Shape[]): Shape {
    const { terms, vocabulary, bound } = this;
    const op = terms.op(term);
    const sort = terms.sort(term);
    const isGuess = terms.has(term, Has.Guess);
    if (op === Op.Symbol && !isGuess) {
      return bound.has(term)
        ? { variables: [term], own: { ...atom(vocabulary.nameOf(term)), sort }, name: undefined }
        : { variables: NONE, own: { ...atom(this.global(term)), sort }, name: undefined };
    }
    const isScoped = isGuess || isBinder(op);
    const variables = isScoped
      ? [...freeSymbols(terms, term)].filter((symbol) => bound.has(symbol) && !terms.has(symbol, Has.Guess))
      : unique(parts.flatMap((part) => part.variables));
    const whole = isGuess
      ? unknownFormula(
          vocabulary,
          term,
          variables.map((variable) => this.shapeOf(variable).own),
        )
      : expression(
          vocabulary,
          term,
          parts.map((part) => part.own),
        );
    // A binder that stood inline could capture what a variable stands for.
    if (!isScoped && whole.text.length <= LONGEST_INLINE) return { variables, own: whole, name: undefined };
    const name = this.define(`e${this.count++}`, variables, vocabulary.typeOf(whole.sort).text, whole);
    return {
      variables,
      name,
      own: {
        ...applied(
          name,
          variables.map((variable) => atom(vocabulary.nameOf(variable))),
        ),
        sort: whole.sort,
      },
    };
  }

  private define(wanted: string, variables: readonly Term[], type: string, value: Phrase): string {
    const { vocabulary } = this;
    const name = vocabulary.identifiers.fresh(wanted);
    this.emit(
      `Definition ${[name, ...variables.map((variable) => vocabulary.binding(variable))].join(" ")} : ${type} := ${written(value)}.`,
    );
    return name;
  }
}
