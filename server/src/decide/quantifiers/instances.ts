// Quantifiers: a false one gets witnesses, a true one is instantiated. Both are sound whichever terms are chosen.
import { Op } from "../../terms/operators";
import type { Term, Terms } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import { subterms } from "../../terms/traverse";
import type { Literal } from "../boolean/sat";
import type { Encoder } from "../encoder";
import { Candidates, type Reach } from "./candidates";

export class Quantifiers {
  private readonly terms: Terms;
  private readonly candidates: Candidates;
  private witnessCount = 0;

  constructor(private readonly encoder: Encoder) {
    this.terms = encoder.terms;
    this.candidates = new Candidates(
      this.terms,
      encoder.budget,
      encoder.applications,
      (sort) => this.terms.internal("any", sort),
      (quantifier) => encoder.gates.sat.isTrue(encoder.literals.get(quantifier) as Literal),
    );
  }

  /** For each quantifier that the model makes false: it holds, or its body fails at new constants. */
  witnessLemmas(): Term[] {
    const { terms } = this;
    return this.withValue(false)
      .filter((quantifier) => !this.candidates.isWitnessed(quantifier))
      .map((quantifier) => {
        const constants = terms
          .variables(quantifier)
          .map((variable) => terms.internal(`witness${this.witnessCount++}`, terms.sort(variable)));
        this.candidates.addWitnesses(quantifier, constants);
        return terms.make(Op.Or, [quantifier, terms.not(this.instance(quantifier, constants))]);
      });
  }

  instanceLemmas(reach: Reach): Term[] {
    const { terms } = this;
    return this.withValue(true).flatMap((quantifier) =>
      this.candidates
        .tuplesFor(quantifier, reach)
        .map((values) => terms.make(Op.Or, [terms.not(quantifier), this.instance(quantifier, values)])),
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
}
