import { stringText } from "../smtlib/theories/strings";
import { addTo } from "../syntax/arrays";
import type { Budget } from "../terms/budget";
import { Op } from "../terms/operators";
import { compare, divide, floor, multiply, numerator, type Rational } from "../terms/rational";
import { BOOL, isNumeric, STRING } from "../terms/sorts";
import { FALSE, type Term, type Terms, TRUE } from "../terms/store";
import { solveLinear } from "./arithmetic/integers";
import { polynomialOf, valueAt } from "./arithmetic/polynomial";
import { growthLemmas } from "./arithmetic/powers";
import { Simplex } from "./arithmetic/simplex";
import { arrayLemmas } from "./arrays/arrays";
import { digitLemmas, orderLemmas } from "./bits/conversions";
import { not, ON } from "./boolean/gates";
import type { Literal, Sat } from "./boolean/sat";
import { Encoder } from "./encoder";
import { Congruence } from "./equality/congruence";
import { congruenceLemma, productLemmas, tangentLemma, transitivityLemmas } from "./lemmas";
import { keyOf, type Value } from "./models/value";
import { Reach } from "./quantifiers/candidates";
import { Quantifiers } from "./quantifiers/instances";
import { simplify } from "./simplify";
import type { StringModel } from "./strings/cells";
import type { StringHint } from "./strings/hints";
import { StringTheory } from "./strings/string-theory";

const PRODUCT_ROUNDS = 12;
const INSTANCE_ROUNDS = 16;
const POWER_ROUNDS = 12;
const MOST_TANGENTS = 4;
/** After so many conflicts among equalities, their chains are worth atoms of their own. */
const CONFLICTS_BEFORE_CHAINS = 16;

/**
 * Boolean structure first; each model of it then goes to the theories, which answer with a clause or a
 * lemma that rules it out. Every lemma is valid, so "unsatisfiable" is a proof. A model is only a guess.
 */
export class Solver {
  readonly encoder: Encoder;
  private readonly sat: Sat;
  private readonly simplex: Simplex;
  private readonly quantifiers: Quantifiers;
  private classes: Congruence<Literal>;
  private numbers = new Map<Term, Rational>();
  private productRounds = 0;
  private instanceRounds = 0;
  private powerRounds = 0;
  private equalityConflicts = 0;
  private chain: Term[] = [];
  private readonly strings: StringTheory;

  constructor(
    private readonly terms: Terms,
    private readonly budget: Budget,
    formulas: readonly Term[],
    private readonly hint?: StringHint,
  ) {
    this.strings = new StringTheory(hint);
    this.encoder = new Encoder(terms, budget);
    this.sat = this.encoder.gates.sat;
    this.simplex = new Simplex(budget);
    this.quantifiers = new Quantifiers(this.encoder);
    this.classes = new Congruence(terms, budget);
    this.encoder.assertAll(formulas);
  }

  isUnsatisfiable(): boolean {
    while (this.sat.solve()) {
      const conflict = this.equalityConflict() ?? this.arithmeticConflict();
      if (conflict) {
        this.sat.addConflict(conflict.map(not));
        this.encoder.assertAll(transitivityLemmas(this.terms, this.chain.splice(0)));
      } else if (!this.addLemmas()) return false;
    }
    return true;
  }

  /** The value of a visited term in the last model. For other sorts, a name for its class. */
  valueOf(term: Term): Value {
    const { terms, encoder, sat } = this;
    if (terms.sort(term) === BOOL) return sat.isTrue(encoder.literals.get(term) as Literal);
    if (terms.width(term) > 0) {
      return (encoder.bits.get(term) ?? []).reduceRight((value, bit) => value * 2n + (sat.isTrue(bit) ? 1n : 0n), 0n);
    }
    if (!isNumeric(terms.sort(term))) return `#${this.classes.find(term)}`;
    return valueAt(polynomialOf(terms, term), this.numbers);
  }

  /** The text of a string in the last model. */
  textOf(term: Term): string | undefined {
    const word = this.strings.wordOf(term);
    return word && stringText(word);
  }

  private asTrue(literal: Literal): Literal {
    return this.sat.isTrue(literal) ? literal : not(literal);
  }

  private equalityConflict(): Literal[] | undefined {
    const { terms, sat } = this;
    const { equalities, applications, literals, visited } = this.encoder;
    const classes = (this.classes = new Congruence<Literal>(terms, this.budget));
    const differences: [Term, Term, Literal][] = [[TRUE, FALSE, ON]];
    this.budget.spend(visited.size);
    for (const { sides, literal } of equalities) {
      if (sat.isTrue(literal)) classes.merge(...sides, literal);
      else differences.push([...sides, not(literal)]);
    }
    for (const term of applications) {
      const literal = literals.get(term);
      if (literal !== undefined) classes.merge(term, terms.boolean(sat.isTrue(literal)), this.asTrue(literal));
    }
    classes.close(applications);
    const strings = new Map<Term, Term>();
    for (const term of visited.keys()) {
      if (terms.op(term) !== Op.String) continue;
      const other = strings.get(classes.find(term));
      if (other !== undefined) differences.push([term, other, ON]);
      strings.set(classes.find(term), term);
    }
    const clashes = differences.filter(([left, right]) => classes.find(left) === classes.find(right));
    const broken = clashes.find((clash) => sat.lastingReason(clash[2])) ?? clashes.at(0);
    if (!broken) return undefined;
    const [left, right, literal] = broken;
    if (left !== TRUE && this.equalityConflicts++ >= CONFLICTS_BEFORE_CHAINS && sat.lastingReason(literal)) {
      this.chain = [left, ...classes.path(left, right).map(({ to }) => to)];
    }
    return [literal, ...classes.explain(left, right)];
  }

  private arithmeticConflict(): Literal[] | undefined {
    const { bounds } = this.encoder;
    const constraints = bounds.map(({ literal, whenTrue, whenFalse }) =>
      this.sat.isTrue(literal) ? whenTrue : whenFalse,
    );
    const result = solveLinear(this.terms, this.simplex, constraints, this.budget);
    if ("conflict" in result) {
      return bounds.filter((_, at) => result.conflict.has(constraints[at])).map(({ literal }) => this.asTrue(literal));
    }
    this.numbers = result.solution;
    return undefined;
  }

  /** Tries the cheaper kinds of lemma first. Returns whether any was new. */
  private addLemmas(): boolean {
    const { terms, encoder, quantifiers } = this;
    const valueOf = (term: Term): Value => this.valueOf(term);
    const mayInstantiate = (): boolean => this.instanceRounds++ < INSTANCE_ROUNDS;
    const witnesses = (): Term[] => (this.instanceRounds < INSTANCE_ROUNDS ? quantifiers.witnessLemmas() : []);
    const sources = [
      (): Term[] => arrayLemmas(encoder, valueOf),
      (): Term[] => orderLemmas(terms, encoder.applications, valueOf),
      (): Term[] => digitLemmas(terms, encoder.applications, valueOf),
      witnesses,
      (): Term[] => (mayInstantiate() ? quantifiers.instanceLemmas(Reach.ByName) : []),
      (): Term[] => (mayInstantiate() ? quantifiers.instanceLemmas(Reach.Matching) : []),
      (): Term[] => (this.productRounds++ < PRODUCT_ROUNDS ? this.productLemmas() : []),
      (): Term[] =>
        this.powerRounds++ < POWER_ROUNDS
          ? growthLemmas(terms, encoder.applications, (term) => valueOf(term) as Rational)
          : [],
      (): Term[] => (mayInstantiate() ? quantifiers.choiceLemmas() : []),
      (): Term[] => (mayInstantiate() ? quantifiers.instanceLemmas(Reach.Bounds) : []),
      (): Term[] => (mayInstantiate() ? quantifiers.instanceLemmas(Reach.Oldest) : []),
    ];
    return (
      encoder.assertAll(this.congruenceLemmas()) ||
      // A named inference on strings states its positions under a quantifier.
      (this.hint !== undefined && encoder.assertAll(witnesses())) ||
      this.addStringLemmas() ||
      sources.some((lemmas) => encoder.assertAll(lemmas()))
    );
  }

  private addStringLemmas(): boolean {
    const { terms, encoder, budget } = this;
    if (!encoder.hasStrings) return false;
    const met = [...encoder.visited.keys()];
    const members = new Map<Term, Term[]>();
    for (const term of met) if (terms.sort(term) === STRING) addTo(members, this.classes.find(term), term);
    const model: StringModel = {
      terms,
      budget,
      met,
      numberOf: (term) => Number(numerator(floor(this.valueOf(simplify(terms, term)) as Rational))),
      isTrue: (formula) => this.valueOf(formula) === true,
      classOf: (text) => members.get(this.classes.find(text)) ?? [text],
    };
    for (const lemmas of this.strings.lemmas(model)) if (encoder.assertAll(lemmas)) return true;
    return false;
  }

  /** The theories share what they know through the model: equal arguments must not give unequal results. */
  private congruenceLemmas(): Term[] {
    const { terms } = this;
    const bySignature = new Map<string, Term>();
    return this.encoder.applications.flatMap((term) => {
      this.budget.spend(8 * terms.arity(term));
      const kindOf = (arg: Term): number => (isNumeric(terms.sort(arg)) ? -1 : terms.sort(arg));
      const signature = `${terms.op(term)} ${terms
        .args(term)
        .map((arg) => `${kindOf(arg)}:${keyOf(this.valueOf(arg))}`)
        .join()}`;
      const twin = bySignature.get(signature) ?? (bySignature.set(signature, term).get(signature) as Term);
      return keyOf(this.valueOf(term)) === keyOf(this.valueOf(twin)) ? [] : [congruenceLemma(terms, term, twin)];
    });
  }

  private productLemmas(): Term[] {
    const { terms } = this;
    const valueOf = (term: Term): Rational => this.valueOf(term) as Rational;
    const isWrong = (product: Term): boolean =>
      compare(valueOf(product), terms.args(product).map(valueOf).reduce(multiply)) !== 0;
    return this.encoder.applications
      .filter(
        (term) =>
          terms.op(term) === Op.Multiply &&
          terms.args(term).every((factor) => isNumeric(terms.sort(factor))) &&
          isWrong(term),
      )
      .flatMap((product) => [
        ...productLemmas(terms, product, valueOf),
        ...(terms.arity(product) === 2
          ? this.pointsFor(product).map((point) => tangentLemma(terms, product, point))
          : []),
      ]);
  }

  /** The model's values of two factors, and the bounds that they have been given. */
  private pointsFor(product: Term): Rational[][] {
    const { terms } = this;
    const factors = terms.args(product);
    if (this.productRounds > 1) return [factors.map((factor) => this.valueOf(factor) as Rational)];
    const [xs, ys] = factors.map((factor) =>
      this.encoder.bounds
        .flatMap(({ whenTrue, whenFalse }) => [whenTrue, whenFalse])
        .filter(({ sum }) => sum.size === 1 && sum.has(factor))
        .slice(0, MOST_TANGENTS)
        .map(({ sum, bound }) => divide(bound, sum.get(factor) as Rational)),
    );
    return factors[0] === factors[1] ? xs.map((x) => [x, x]) : xs.flatMap((x) => ys.map((y) => [x, y]));
  }
}
