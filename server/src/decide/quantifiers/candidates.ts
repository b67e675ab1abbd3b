// The terms with which to instantiate a quantifier: those that rewrites need, such as moving, merging or eliminating binders.
import { addTo, range, unique } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { isBinder, isComparison, Op } from "../../terms/operators";
import { BOOL, type Sort } from "../../terms/sorts";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import { substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { outsideBinders, subterms } from "../../terms/traverse";
import { occursFree } from "../../terms/variables";
import { solveFor, valuesAround } from "./solutions";

type Choice = ReadonlyMap<Term, Term>;

const INSTANCES_IN_A_ROUND = 24;
const DEEPEST_MATCH = 40;
const MOST_OLDEST = 6;
const WIDEST_LISTED = 4;

/** Where to look for values, from the likeliest to the last resort. */
export const enum Reach {
  /** Each variable keeps to the witnesses of its own name, where it has some. */
  ByName,
  Matching,
  /** At and beside the values where an atom of the body changes its truth. */
  Bounds,
  /** The first terms of each sort that the search met. */
  Oldest,
}

export class Candidates {
  /** For a variable that a rewrite has renamed, its other name. */
  readonly aliases = new Map<Term, Term>();
  private readonly witnessed = new Map<Term, Term[]>();

  /** @param applications Those that the search has met so far. */
  constructor(
    private readonly terms: Terms,
    private readonly budget: Budget,
    private readonly applications: readonly Term[],
    private readonly anyOf: (sort: Sort) => Term,
    private readonly isTrue: (quantifier: Term) => boolean,
  ) {}

  isWitnessed(quantifier: Term): boolean {
    return this.witnessed.has(quantifier);
  }

  addWitnesses(quantifier: Term, witnesses: Term[]): void {
    this.witnessed.set(quantifier, witnesses);
  }

  tuplesFor(quantifier: Term, reach: Reach): Term[][] {
    if (reach === Reach.Oldest) return this.oldestTuples(quantifier);
    const byName = reach !== Reach.Matching;
    const { terms } = this;
    // A rewrite mostly keeps the variables' names.
    const witnesses = new Map<Term, Term[]>();
    for (const [other, constants] of this.witnessed) {
      if (!this.isTrue(other)) {
        terms.variables(other).forEach((variable, at) => {
          for (const name of unique([variable, this.aliases.get(variable) ?? variable])) {
            addTo(witnesses, name, constants[at]);
          }
        });
      }
    }
    const variables = terms.variables(quantifier);
    const parts = subterms(
      terms,
      [terms.body(quantifier)],
      byName ? (part) => terms.op(part) !== Op.Choice : outsideBinders(terms),
    );
    const isOpen = (term: Term, choice: Choice): boolean =>
      variables.some((variable) => !choice.has(variable) && occursFree(terms, variable, term));
    const inner = parts
      .filter((part) => isBinder(terms.op(part)))
      .flatMap((binder) => terms.variables(binder))
      .filter((variable) => !variables.includes(variable));
    const triggers = parts.filter((part) => terms.op(part) === Op.Apply || terms.op(part) === Op.Select).reverse();
    const atoms = parts.filter(
      (part) => terms.is(part, Op.Equal, 2) || (reach === Reach.Bounds && isComparison(terms.op(part))),
    );
    const valuesFor = reach === Reach.Bounds ? valuesAround : solveFor;
    const inOrder = (constants: Term[]): boolean =>
      constants.length === variables.length &&
      constants.every((constant, at) => terms.sort(constant) === terms.sort(variables[at]));
    const tuples = [...this.witnessed.values()].filter(inOrder);

    const nextChoices = (choice: Choice, open: Term[]): Choice[] => {
      const giving = (variable: Term, values: Term[]): Choice[] =>
        unique(values).map((value) => new Map(choice).set(variable, value));
      const named = byName ? open.find((variable) => witnesses.has(variable)) : undefined;
      const witnessed = named === undefined ? [] : giving(named, witnesses.get(named) ?? []);
      if (witnessed.length > 0 && reach === Reach.ByName) return witnessed;
      const solved = open.flatMap((variable) => {
        const solutions = atoms
          .flatMap((atom) => valuesFor(terms, variable, atom))
          .filter((value) => !isOpen(value, choice) && !inner.some((other) => occursFree(terms, other, value)));
        return giving(
          variable,
          solutions.map((value) => substitute(terms, value, choice)),
        );
      });
      if (byName && witnessed.length + solved.length > 0) return [...witnessed, ...solved];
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
      this.budget.spend((1 + parts.length) * variables.length);
      if (open.length === 0) tuples.push(variables.map((variable) => chosen.get(variable) as Term));
      else for (const next of nextChoices(chosen, open).reverse()) pending.push(next);
    }
    return tuples.filter((values) =>
      values.every((value, at) => terms.sorts.fits(terms.sort(value), terms.sort(variables[at]))),
    );
  }

  private oldestTuples(quantifier: Term): Term[][] {
    const { terms, applications } = this;
    this.budget.spend(4 * applications.length);
    const met = unique(
      applications.flatMap((term) => [...terms.args(term).slice(terms.op(term) === Op.Apply ? 1 : 0), term]),
    );
    const variables = terms.variables(quantifier);
    const each = Math.floor(INSTANCES_IN_A_ROUND ** (1 / variables.length));
    return variables.reduce<Term[][]>(
      (tuples, variable) => {
        const values = met
          .filter((term) => terms.sort(term) === terms.sort(variable))
          .slice(0, Math.min(each, MOST_OLDEST));
        return tuples.flatMap((tuple) => values.map((value) => [...tuple, value]));
      },
      [[]],
    );
  }

  private anyOfSort(variable: Term): Term[] {
    const sort = this.terms.sort(variable);
    if (sort === BOOL) return [TRUE, FALSE];
    const width = this.terms.width(variable);
    if (width > 0 && width <= WIDEST_LISTED) {
      return range(2 ** width).map((value) => this.terms.bitVector(BigInt(value), width));
    }
    const witnesses = [...this.witnessed.values()].flat().filter((witness) => this.terms.sort(witness) === sort);
    return witnesses.length > 0 ? witnesses : [this.anyOf(sort)];
  }

  /** The ways to extend `choice` so that `trigger` becomes a term that the solver has met. */
  private matchesOf(trigger: Term, variables: Term[], choice: Choice): Choice[] {
    const { terms, budget, applications } = this;
    const match = (pattern: Term, ground: Term, found: Map<Term, Term>, depth: number): boolean => {
      budget.spend(1);
      if (variables.includes(pattern)) {
        return (found.get(pattern) ?? found.set(pattern, ground).get(pattern)) === ground;
      }
      if (terms.arity(pattern) === 0 || depth > DEEPEST_MATCH) return pattern === ground;
      return (
        terms.is(ground, terms.op(pattern), terms.arity(pattern)) &&
        terms.args(pattern).every((arg, at) => match(arg, terms.arg(ground, at), found, depth + 1))
      );
    };
    budget.spend(applications.length);
    return applications
      .filter((ground) => terms.op(trigger) !== Op.Apply || terms.arg(ground, 0) === terms.arg(trigger, 0))
      .flatMap((ground) => {
        const found = new Map(choice);
        return match(trigger, ground, found, 0) && found.size > choice.size ? [found] : [];
      });
  }
}
