// Quantifiers: a false one gets witnesses, a true one is instantiated. Both are sound whichever terms are
// chosen; the choices here are those that rewrites need, such as moving, merging or eliminating binders.
import { addTo, unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { divide, type Rational } from "../../terms/rational";
import { BOOL, isNumeric } from "../../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../../terms/store";
import { instantiate, substitute } from "../../terms/substitute";
import { outsideBinders, subterms } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import { differenceOf, scaled, termOf } from "../arithmetic/polynomial";
import type { Encoder } from "../encoder";

type Choice = ReadonlyMap<Term, Term>;

const INSTANCES_IN_A_ROUND = 24;
const DEEPEST_MATCH = 40;

export class Quantifiers {
  private readonly terms: Terms;
  private readonly witnessed = new Map<Term, Term[]>();
  /** The witnesses made for each variable. A rewrite mostly keeps the variables' names. */
  private readonly witnesses = new Map<Term, Term[]>();
  private witnessCount = 0;

  constructor(private readonly encoder: Encoder) {
    this.terms = encoder.terms;
  }

  /** For each quantifier that the model makes false: it holds, or its body fails at new constants. */
  witnessLemmas(): Term[] {
    const { terms } = this;
    return this.withValue(false)
      .filter((quantifier) => !this.witnessed.has(quantifier))
      .map((quantifier) => {
        const constants = terms.variables(quantifier).map((variable) => {
          const witness = terms.internal(`witness${this.witnessCount++}`, terms.sort(variable));
          addTo(this.witnesses, variable, witness);
          return witness;
        });
        this.witnessed.set(quantifier, constants);
        return terms.make(Op.Or, [quantifier, terms.not(this.instance(quantifier, constants))]);
      });
  }

  /** @param byName Whether to keep each variable to the witnesses of its own name, where it has some. */
  instanceLemmas(byName: boolean): Term[] {
    const { terms } = this;
    return this.withValue(true).flatMap((quantifier) =>
      this.tuplesFor(quantifier, byName).map((values) =>
        terms.make(Op.Or, [terms.not(quantifier), this.instance(quantifier, values)]),
      ),
    );
  }

  /** A choice term satisfies its formula if anything does. */
  choiceLemmas(): Term[] {
    const { terms } = this;
    return [...this.encoder.visited.keys()]
      .filter((term) => terms.op(term) === Op.Choice)
      .map((choice) =>
        terms.make(Op.Implies, [terms.make(Op.Exists, terms.args(choice)), this.instance(choice, [choice])]),
      );
  }

  private instance(binder: Term, values: Term[]): Term {
    this.encoder.budget.spend(10 * subterms(this.terms, [binder]).length);
    return instantiate(this.terms, binder, values);
  }

  private withValue(value: boolean): Term[] {
    return this.encoder.quantifiers
      .filter(({ literal }) => this.encoder.gates.sat.isTrue(literal) === value)
      .map(({ term }) => term);
  }

  private tuplesFor(quantifier: Term, byName: boolean): Term[][] {
    const { terms } = this;
    const variables = terms.variables(quantifier);
    const parts = subterms(terms, [terms.body(quantifier)], byName ? undefined : outsideBinders(terms));
    const isOpen = (term: Term, choice: Choice): boolean =>
      variables.some((variable) => !choice.has(variable) && occursFree(terms, variable, term));
    const triggers = parts.filter((part) => terms.op(part) === Op.Apply || terms.op(part) === Op.Select).reverse();
    const equations = parts.filter((part) => terms.is(part, Op.Equal, 2));
    const inOrder = (constants: Term[]): boolean =>
      constants.length === variables.length &&
      constants.every((constant, at) => terms.sort(constant) === terms.sort(variables[at]));
    const tuples = [...this.witnessed.values()].filter(inOrder);

    const nextChoices = (choice: Choice, open: Term[]): Choice[] => {
      const giving = (variable: Term, values: Term[]): Choice[] =>
        unique(values).map((value) => new Map(choice).set(variable, value));
      const named = byName ? open.find((variable) => this.witnesses.has(variable)) : undefined;
      if (named !== undefined) return giving(named, this.witnesses.get(named) ?? []);
      const solved = open.flatMap((variable) => {
        const solutions = equations
          .flatMap((equation) => solveFor(terms, variable, equation))
          .filter((value) => !isOpen(value, choice));
        return giving(
          variable,
          solutions.map((value) => substitute(terms, value, choice)),
        );
      });
      if (byName && solved.length > 0) return solved;
      for (const trigger of triggers.filter((term) => isOpen(term, choice))) {
        const matches = this.matchesOf(trigger, variables, choice);
        if (matches.length > 0) return [...matches, ...solved];
      }
      return [...solved, ...giving(open[0], this.anyOfSort(open[0]))];
    };
    const pending: Choice[] = [new Map()];
    for (let choice = pending.pop(); choice && tuples.length < INSTANCES_IN_A_ROUND; choice = pending.pop()) {
      const chosen = choice;
      const open = variables.filter((variable) => !chosen.has(variable));
      this.encoder.budget.spend((1 + parts.length) * variables.length);
      if (open.length === 0) tuples.push(variables.map((variable) => chosen.get(variable) as Term));
      else for (const next of nextChoices(chosen, open).reverse()) pending.push(next);
    }
    return tuples.filter((values) =>
      values.every((value, at) => terms.sorts.fits(terms.sort(value), terms.sort(variables[at]))),
    );
  }

  private anyOfSort(variable: Term): Term[] {
    const sort = this.terms.sort(variable);
    if (sort === BOOL) return [TRUE, FALSE];
    const witnesses = [...this.witnesses.values()].flat().filter((witness) => this.terms.sort(witness) === sort);
    return witnesses.length > 0 ? witnesses : [this.terms.internal("any", sort)];
  }

  /** The ways to extend `choice` so that `trigger` becomes a term that the solver has met. */
  private matchesOf(trigger: Term, variables: Term[], choice: Choice): Choice[] {
    const { terms, encoder } = this;
    const match = (pattern: Term, ground: Term, found: Map<Term, Term>, depth: number): boolean => {
      encoder.budget.spend(1);
      if (variables.includes(pattern)) {
        return (found.get(pattern) ?? found.set(pattern, ground).get(pattern)) === ground;
      }
      if (terms.arity(pattern) === 0 || depth > DEEPEST_MATCH) return pattern === ground;
      return (
        terms.is(ground, terms.op(pattern), terms.arity(pattern)) &&
        terms.args(pattern).every((arg, at) => match(arg, terms.arg(ground, at), found, depth + 1))
      );
    };
    encoder.budget.spend(encoder.applications.length);
    return encoder.applications
      .filter((ground) => terms.op(trigger) !== Op.Apply || terms.arg(ground, 0) === terms.arg(trigger, 0))
      .flatMap((ground) => {
        const found = new Map(choice);
        return match(trigger, ground, found, 0) && found.size > choice.size ? [found] : [];
      });
  }
}

/** The value, if any, that makes an equation true of a variable. */
function solveFor(terms: Terms, variable: Term, equation: Term): Term[] {
  const [left, right] = terms.args(equation);
  if (!isNumeric(terms.sort(variable)) || !isNumeric(terms.sort(left))) {
    return left === variable ? [right] : right === variable ? [left] : [];
  }
  const difference = new Map(differenceOf(terms, left, right));
  const coefficient = difference.get(variable);
  return difference.delete(variable) ? [termOf(terms, scaled(difference, divide(-1, coefficient as Rational)))] : [];
}
