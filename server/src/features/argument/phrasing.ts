// Formulas as a person would state them.
import type { Command } from "../../proof/command";
import { unique } from "../../syntax/arrays";
import { numberOf, opposite, writtenKey } from "../../terms/compare";
import { isBinder, Op } from "../../terms/operators";
import { negate, sign } from "../../terms/rational";
import { BOOL } from "../../terms/sorts";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { fold, subterms } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import { type Fact, isConnective, meaningKey } from "./fact";

// prettier-ignore
const CONTRARY: Partial<Record<Op, Op>> = {
  [Op.Less]: Op.GreaterEqual, [Op.LessEqual]: Op.Greater, [Op.Greater]: Op.LessEqual, [Op.GreaterEqual]: Op.Less,
};

/** The negation, with `a ≥ b` for that of `a < b`. */
export function denial(terms: Terms, literal: Term): Term {
  const key = writtenKey(terms, literal);
  const contrary = terms.arity(key >> 1) === 2 ? CONTRARY[terms.op(key >> 1)] : undefined;
  return key & 1 ? key >> 1 : contrary === undefined ? terms.not(key >> 1) : terms.make(contrary, terms.args(key >> 1));
}

/** A clause as an implication. A lemma has one literal as its conclusion. */
export function implicationOf(terms: Terms, clause: readonly Term[], isLemma: boolean): Term {
  const literals = unique(clause);
  const positive = literals.filter((literal) => (writtenKey(terms, literal) & 1) === 0);
  const first = positive.findLast((literal) => terms.op(literal) === Op.Equal) ?? positive.at(-1) ?? literals.at(-1);
  const concluded = isLemma || positive.length === 0 ? literals.filter((literal) => literal === first) : positive;
  const given = literals.filter((literal) => !concluded.includes(literal)).map((literal) => denial(terms, literal));
  const conclusion = terms.join(
    Op.Or,
    concluded.map((literal) =>
      writtenKey(terms, literal) & 1 ? denial(terms, writtenKey(terms, literal) >> 1) : literal,
    ),
  );
  return given.length === 0 ? conclusion : terms.make(Op.Implies, [terms.join(Op.And, given), conclusion]);
}

/** Puts the solver's formulas back into the problem's words, as far as it can tell them. */
export class Phrasing {
  /** The problem's literal for each meaning. */
  private readonly literals = new Map<Term, Term>();
  /** For a variable of the solver, the one that it renames. */
  private readonly origins = new Map<Term, Term>();
  private readonly known = new Map<Term, Term>();

  constructor(
    private readonly terms: Terms,
    facts: readonly Fact[],
    commands: readonly Command[],
  ) {
    for (const atom of subterms(
      terms,
      facts.map(({ formula }) => formula),
      (term) => isConnective(terms, term),
    )) {
      const key = isConnective(terms, atom) || terms.sort(atom) !== BOOL ? TRUE : meaningKey(terms, atom);
      if (key === TRUE || key === FALSE || this.literals.has(key)) continue;
      this.literals.set(key, atom).set(opposite(terms, key), denial(terms, atom));
    }
    for (const { variable, value } of commands.flatMap(({ opens }) => opens?.bindings ?? [])) {
      const isRenaming =
        terms.op(value) === Op.Symbol && value !== variable && terms.names.startsWith(terms.name(value), "veriT_vr");
      if (isRenaming && !this.origins.has(value)) this.origins.set(value, this.originOf(variable));
    }
  }

  originOf(variable: Term): Term {
    return this.origins.get(variable) ?? variable;
  }

  /** An equivalent formula, or an equal term. */
  of(root: Term): Term {
    const { terms } = this;
    const literalFor = (term: Term): Term | undefined =>
      terms.sort(term) === BOOL && !isConnective(terms, term) && terms.arity(term) > 0
        ? this.literals.get(meaningKey(terms, term))
        : undefined;
    const phrase = (term: Term, args: Term[]): Term => {
      const rebuilt = literalFor(term) ?? terms.withArgs(term, args);
      if (args.length === 0) return rebuilt;
      if (terms.op(rebuilt) === Op.Not) return denial(terms, args[0]);
      return terms.op(rebuilt) === Op.Add
        ? this.sum(rebuilt)
        : isBinder(terms.op(rebuilt))
          ? this.renamed(rebuilt)
          : rebuilt;
    };
    return fold(terms, root, this.known, phrase, (term) => literalFor(term) === undefined);
  }

  /** `a − b` for `a + −1·b`. */
  private sum(term: Term): Term {
    const { terms } = this;
    const taken = (summand: Term): Term | undefined => {
      const [factor, ...rest] = terms.op(summand) === Op.Multiply ? terms.args(summand) : [summand];
      const value = numberOf(terms, factor);
      if (value === undefined || sign(value) >= 0) return undefined;
      const factors =
        value === -1 && rest.length > 0 ? rest : [terms.number(negate(value), terms.sort(factor)), ...rest];
      return factors.length === 1 ? factors[0] : terms.make(Op.Multiply, factors);
    };
    const added = terms.args(term).filter((summand) => taken(summand) === undefined);
    const subtracted = terms.args(term).flatMap((summand) => taken(summand) ?? []);
    if (added.length === 0 || subtracted.length === 0) return term;
    return terms.make(Op.Subtract, [added.length === 1 ? added[0] : terms.make(Op.Add, added), ...subtracted]);
  }

  private renamed(binder: Term): Term {
    const { terms } = this;
    const variables = terms.variables(binder);
    variables.forEach((variable, at) => {
      const origin = this.originOf(variable);
      if (
        terms.sort(origin) === terms.sort(variable) &&
        !variables.includes(origin) &&
        !occursFree(terms, origin, binder)
      ) {
        variables[at] = origin;
      }
    });
    return terms.op(binder) === Op.Let
      ? binder
      : terms.bind(terms.op(binder), variables, instantiate(terms, binder, variables));
  }
}
