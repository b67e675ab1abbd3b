import { renamingIn } from "../../decide/quantifiers/bodies";
import { Candidates, type Reach } from "../../decide/quantifiers/candidates";
import { simplify } from "../../decide/simplify";
import { NONE } from "../../proof/command";
import { skolemTerm } from "../../rules/binders";
import { range } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { renamed } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { BOOL, type Sort } from "../../terms/sorts";
import { type Terms, TRUE } from "../../terms/store";
import { expand, instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { subterms } from "../../terms/traverse";
import { backwards, disjuncts, forwards } from "../basic/clauses";
import { fitted } from "../basic/conversion";
import type { Line } from "../derivation";
import type { Model } from "./model";

/** Values that a step names for variables. */
export type Hints = ReadonlyMap<Name, Term>;

const MOST_BOOLEANS = 4;

/** Skolemizes the quantifiers that the model makes false, and instantiates those that it makes true. */
export class Instances {
  private readonly terms: Terms;
  private readonly candidates: Candidates;
  /** The `choice` terms that the search has made itself. */
  private readonly witnesses = new Set<Term>();
  private readonly twins = new Map<Term, Term>();
  private compared = 0;

  constructor(
    private readonly model: Model,
    goal: readonly Term[],
    private readonly hints?: Hints,
  ) {
    const terms = (this.terms = model.scope.terms);
    const anyOf = (sort: Sort): Term => {
      const witness = terms.bind(Op.Choice, [terms.symbol(terms.names.of("x"), sort)], TRUE);
      this.witnesses.add(witness);
      return witness;
    };
    this.candidates = new Candidates(terms, model.scope.draft.budget, model.applications, anyOf, (quantifier) =>
      model.isTrue(quantifier),
    );
    for (const [variable, other] of goal.flatMap((literal) => [
      ...(renamingIn(terms, literal, model.scope.draft.budget) ?? []),
    ])) {
      this.candidates.aliases.set(variable, other).set(other, variable);
    }
  }

  /** Equates binders whose bodies simplify alike, which is shorter than going through witnesses. */
  twinLines(equateBodies: (left: Term, right: Term) => Line | undefined): Line[] {
    const { terms, twins } = this;
    const fresh = this.model.binders
      .slice(this.compared)
      .filter((binder) => !this.witnesses.has(binder) && terms.op(binder) !== Op.Exists);
    this.compared = this.model.binders.length;
    return fresh.flatMap((binder) => {
      const key = terms.comparing(false, () => simplify(terms, renamed(terms, expand(terms, binder))));
      const twin = twins.get(key) ?? binder;
      twins.set(key, twin);
      return (twin !== binder && equateBodies(twin, binder)) || [];
    });
  }

  witnessLines(): Line[] {
    return this.withValue(false)
      .filter((quantifier) => !this.candidates.isWitnessed(quantifier))
      .map((quantifier) => {
        const witnesses = skolemsOf(this.terms, quantifier);
        for (const witness of witnesses) this.witnesses.add(witness);
        this.candidates.addWitnesses(quantifier, witnesses);
        return this.skolemized(quantifier, witnesses, backwards);
      });
  }

  instanceLines(reach: Reach): Line[] {
    return this.withValue(true).flatMap((quantifier) =>
      this.candidates
        .tuplesFor(quantifier, reach)
        .map((values) => this.instantiated(quantifier, this.hinted(quantifier, values))),
    );
  }

  /** A quantifier over a few Booleans says no more than its instances at every truth value. */
  truthValueLines(): Line[] {
    const { terms } = this;
    return this.withValue(true).flatMap((quantifier) => {
      const variables = terms.variables(quantifier);
      if (variables.length > MOST_BOOLEANS || variables.some((variable) => terms.sort(variable) !== BOOL)) return [];
      return range(2 ** variables.length).map((bits) =>
        this.instantiated(
          quantifier,
          variables.map((_, at) => terms.boolean(((bits >> at) & 1) === 1)),
        ),
      );
    });
  }

  /** A `choice` term satisfies its formula if anything does. */
  choiceLines(): Line[] {
    const { terms } = this;
    return this.model.binders
      .filter((binder) => terms.op(binder) === Op.Choice && !this.witnesses.has(binder))
      .map((choice) => this.skolemized(terms.make(Op.Exists, terms.args(choice)), [choice], forwards));
  }

  private instantiated(quantifier: Term, values: readonly Term[]): Line {
    const { terms } = this;
    return this.model.scope.lemma(`instance ${quantifier} ${values.join()}`, (home) => {
      const implication = terms.make(Op.Or, [terms.not(quantifier), this.instance(quantifier, values)]);
      return disjuncts(home, home.step("forall_inst", [implication], NONE, values));
    });
  }

  private hinted(quantifier: Term, values: readonly Term[]): Term[] {
    const { terms } = this;
    return terms.variables(quantifier).map((variable, at) => {
      const hint = this.hints?.get(terms.name(variable));
      return fitted(
        terms,
        hint !== undefined && terms.sorts.fits(terms.sort(hint), terms.sort(variable)) ? hint : values[at],
        variable,
      );
    });
  }

  private skolemized(quantifier: Term, witnesses: readonly Term[], asClause: typeof forwards): Line {
    const { terms } = this;
    return this.model.scope.lemma(`witness ${quantifier}`, (home) => {
      const instance = this.instance(quantifier, witnesses);
      const inner = home.open(terms.variables(quantifier).map((variable, at) => ({ variable, value: witnesses[at] })));
      const rule = terms.op(quantifier) === Op.Forall ? "sko_forall" : "sko_ex";
      return asClause(
        home,
        inner.close(
          rule,
          [terms.equal(quantifier, instance)],
          inner.equation("refl", terms.body(quantifier), instance),
        ),
      );
    });
  }

  private instance(binder: Term, values: readonly Term[]): Term {
    const { terms } = this;
    this.model.scope.draft.budget.spend(10 * subterms(terms, [binder], (part) => !this.witnesses.has(part)).length);
    return instantiate(terms, binder, values);
  }

  private withValue(value: boolean): Term[] {
    return this.model.binders.filter(
      (binder) => this.terms.op(binder) === Op.Forall && this.model.isTrue(binder) === value,
    );
  }
}

export function skolemsOf(terms: Terms, quantifier: Term): Term[] {
  const earlier = new Map<Term, Term>();
  return terms.variables(quantifier).map((variable, at) => {
    const witness = skolemTerm(terms, quantifier, at, earlier);
    earlier.set(variable, witness);
    return witness;
  });
}
