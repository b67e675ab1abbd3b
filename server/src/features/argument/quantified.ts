// The assumptions, and a fact for each instance and witness of the proof, in the problem's own words.
import { proves } from "../../decide/follows";
import { solveFor } from "../../decide/quantifiers/solutions";
import { type Command, NONE } from "../../proof/command";
import { addTo, unique } from "../../syntax/arrays";
import { writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { Has, type Terms, TRUE } from "../../terms/store";
import { instantiate, substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { subterms } from "../../terms/traverse";
import { freeSymbols, occursFree } from "../../terms/variables";
import { conjunctsOf, type Fact, isConnective, meaningKey, partsOfFact } from "./fact";
import type { Hint } from "./hints";
import { guessesFor } from "./matching";
import { claimsIn, inPlace, isUniversal, opened } from "./opening";
import type { Witnesses } from "./witnesses";

/** A quantifier that some fact claims, perhaps only under a condition. */
interface Site {
  fact: Fact;
  claim: Term;
}

const CHECK_WORK = 60_000;
const SITES_TO_TRY = 4;
/** How many guesses may be checked for each hint, on average. */
const CHECKS_PER_HINT = 12;
const MOST_EQUATIONS = 8;
const MOST_SITES_FOR_POINTS = 100;

export class Facts {
  /** Every fact and part of one that the ground reasoning may use. */
  readonly parts: Fact[] = [];
  /** The facts from which the clause of an assumption, instance or Skolemization follows. */
  readonly behind = new Map<Command, Fact[]>();
  readonly introductions = new Map<Term, Fact>();
  /** By `meaningKey`. */
  readonly byMeaning = new Map<Term, Fact>();
  hasPlaced = false;
  private readonly sites: Site[] = [];
  private readonly sitesBySymbol = new Map<Term, Site[]>();
  private readonly siteOfClaim = new Map<Term, Site>();
  private readonly equations: Fact[] = [];
  private readonly witnessesBehind = new Map<Fact, Term[]>();
  private checksLeft = 0;

  /** @param isInPlace Whether a quantifier under a condition is opened where it stands, which reads better but may say less. */
  constructor(
    private readonly terms: Terms,
    private readonly witnesses: Witnesses,
    private readonly isInPlace: boolean,
  ) {}

  assume(step: Command, formula: Term): void {
    const from = this.parts.length;
    this.behind.set(step, [this.add({ kind: "assumption", formula, cites: NONE, steps: [step] })]);
    const isSolved = ({ formula: part }: Fact): boolean =>
      this.terms.is(part, Op.Equal, 2) && this.terms.args(part).some((side) => this.terms.op(side) === Op.Symbol);
    for (const part of this.parts.slice(from)) {
      if (isSolved(part) && !this.terms.has(part.formula, Has.Binder)) this.equations.push(part);
    }
  }

  /** A hint may be about a quantifier that a later one uncovers, so they are tried until none fits. */
  *follow(hints: readonly Hint[]): Generator<number, void> {
    const tried = new Map<Hint, Set<Site>>(hints.map((hint) => [hint, new Set()]));
    this.checksLeft = 200 + CHECKS_PER_HINT * hints.length;
    for (let open = [...hints]; open.length > 0;) {
      const rest: Hint[] = [];
      for (const hint of open) {
        if (!this.reword(hint, tried.get(hint) as Set<Site>)) rest.push(hint);
        yield 1 - open.length / hints.length;
      }
      const stuck =
        rest.length < open.length
          ? NONE
          : this.checksLeft > 0
            ? [rest.find(({ isWitness }) => isWitness) ?? rest[0]]
            : rest;
      for (const hint of stuck) this.quote(hint);
      open = rest.filter(({ step }) => !this.behind.has(step));
    }
  }

  /** A solver eliminates a variable that an equation pins down, which is an instance without a step of its own. */
  addPoints(): void {
    const { terms } = this;
    for (const { fact, claim } of this.sites.length <= MOST_SITES_FOR_POINTS ? [...this.sites] : NONE) {
      if (!isUniversal(terms, claim) || conjunctsOf(terms, fact.formula)[0] !== claim) continue;
      const { variables, body } = opened(terms, claim, 1);
      const equations = subterms(terms, [body], (part) => isConnective(terms, part)).filter((part) =>
        terms.is(part, Op.Equal, 2),
      );
      const isPoint = (variable: Term, value: Term): boolean =>
        terms.sorts.fits(terms.sort(value), terms.sort(variable)) &&
        !variables.some((other) => occursFree(terms, other, value));
      const points = variables.map((variable) =>
        equations.flatMap((equation) => solveFor(terms, variable, equation)).find((value) => isPoint(variable, value)),
      );
      if (points.includes(undefined)) continue;
      const values = new Map(variables.map((variable, at) => [variable, points[at] as Term]));
      const whole = fact.kind === "part" ? fact.cites[0] : fact;
      this.add({
        kind: "instance",
        formula: substitute(terms, body, values),
        cites: [fact],
        steps: whole.steps.slice(0, 1),
        values,
      });
    }
  }

  /** The line that introduces a constant. One that no step Skolemizes is a witness if there is any. */
  introductionOf(constant: Term): Fact {
    const { terms, witnesses } = this;
    if (!this.introductions.has(constant)) {
      const choice = witnesses.choices.get(constant) as Term;
      const claim = witnesses.named(terms.make(Op.Exists, terms.args(choice)));
      const formula = terms.make(Op.Implies, [claim, instantiate(terms, claim, [constant])]);
      this.introductions.set(constant, {
        kind: "witness",
        formula,
        cites: NONE,
        steps: [],
        values: new Map([[terms.arg(claim, 0), constant]]),
        isConditional: true,
      });
    }
    return this.introductions.get(constant) as Fact;
  }

  private add(fact: Fact): Fact {
    const { terms } = this;
    const key = meaningKey(terms, fact.formula);
    const known = fact.kind === "instance" ? this.byMeaning.get(key) : undefined;
    if (known) return (known.steps.push(...fact.steps), known);
    if (!this.byMeaning.has(key) && key !== TRUE) this.byMeaning.set(key, fact);
    for (const constant of fact.kind === "witness" ? (fact.values?.values() ?? NONE) : NONE) {
      this.introductions.set(constant, fact);
    }
    const behind = unique([
      ...this.witnesses.in(fact.formula),
      ...fact.cites.flatMap((cited) => this.witnessesBehind.get(cited) ?? []),
    ]);
    for (const part of partsOfFact(terms, fact)) {
      const meaning = meaningKey(terms, part.formula);
      if (part !== fact && this.byMeaning.has(meaning) && this.byMeaning.get(meaning) !== fact) continue;
      if (meaning !== TRUE && meaning !== key) this.byMeaning.set(meaning, part);
      this.parts.push(part);
      this.witnessesBehind.set(part, behind);
      for (const claim of claimsIn(terms, part.formula)) {
        const site = { fact: part, claim };
        this.sites.push(site);
        for (const symbol of freeSymbols(terms, claim)) addTo(this.sitesBySymbol, symbol, site);
      }
    }
    return fact;
  }

  /** The sites that share the most symbols with the solver's claim. Of equals, one that has no condition, or else the latest. */
  private likelySites({ claim, isWitness, values }: Hint): Site[] {
    const { terms } = this;
    const symbols = freeSymbols(terms, claim);
    const rarest = [...symbols]
      .map((symbol) => this.sitesBySymbol.get(symbol) ?? NONE)
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    const isUsable = ({ fact, claim: own }: Site): boolean =>
      isUniversal(terms, own) !== isWitness &&
      (!isWitness ||
        (this.witnessesBehind.get(fact) ?? NONE).every(
          (constant) => this.introductions.has(constant) && !values.includes(constant),
        ));
    const distance = ({ fact, claim: own }: Site): number => {
      const others = freeSymbols(terms, own);
      const shared = [...symbols].filter((symbol) => others.has(symbol)).length;
      const isSame = meaningKey(terms, own) === meaningKey(terms, claim);
      return (
        (isSame ? -10 : 4 * (symbols.size - shared) + (others.size - shared)) +
        (conjunctsOf(terms, fact.formula)[0] === own ? 0 : 0.5)
      );
    };
    const sites = unique(rarest.length > 0 ? rarest.slice(0, 2).flat() : this.sites)
      .slice(-200)
      .filter(isUsable)
      .reverse();
    const ranked = sites.map((site) => ({ site, distance: distance(site) })).sort((a, b) => a.distance - b.distance);
    const known = this.isInPlace ? undefined : this.siteOfClaim.get(claim);
    return unique([...(known ? [known] : []), ...ranked.slice(0, SITES_TO_TRY).map(({ site }) => site)]);
  }

  private reword(hint: Hint, tried: Set<Site>): boolean {
    const { terms } = this;
    const introduced = hint.isWitness
      ? hint.values.flatMap((constant) => this.introductions.get(constant) ?? [])
      : NONE;
    if (introduced.length > 0) {
      this.behind.set(hint.step, unique(introduced));
      return true;
    }
    for (const site of this.checksLeft > 0 ? this.likelySites(hint) : NONE) {
      if (tried.size === tried.add(site).size) continue;
      const sizes = new Set<number>();
      for (const reach of [0, 1, 2]) {
        const { variables, body } = opened(terms, site.claim, reach);
        const isTooFew =
          reach < 2 &&
          variables.length < hint.values.length &&
          opened(terms, site.claim, 2).variables.length > variables.length;
        if (isTooFew || sizes.size === sizes.add(variables.length).size) continue;
        for (const values of guessesFor(terms, variables, body, hint)) {
          const rest = variables.filter((variable) => !values.has(variable) && occursFree(terms, variable, body));
          const result = substitute(terms, terms.bind(hint.isWitness ? Op.Exists : Op.Forall, rest, body), values);
          const equations = this.needsFor(result, hint);
          if (!equations) continue;
          this.siteOfClaim.set(hint.claim, site);
          this.behind.set(hint.step, [this.add(this.factFor(site, hint, values, result)), ...equations]);
          return true;
        }
      }
    }
    return false;
  }

  /** What else it takes for our result to give the solver's: it may have replaced a constant by its value. */
  private needsFor(result: Term, hint: Hint): Fact[] | undefined {
    const { terms } = this;
    if (meaningKey(terms, result) === meaningKey(terms, hint.result)) return [];
    const gives = (equations: readonly Fact[]): boolean =>
      this.checksLeft-- > 0 &&
      proves(terms, [[result], ...equations.map(({ formula }) => [formula])], [hint.result], CHECK_WORK);
    const isReplaced = (side: Term): boolean =>
      terms.op(side) === Op.Symbol && occursFree(terms, side, result) && !occursFree(terms, side, hint.claim);
    const equations = this.equations
      .filter(({ formula }) => terms.args(formula).some(isReplaced))
      .slice(0, MOST_EQUATIONS);
    return gives(NONE) ? [] : equations.length > 0 && gives(equations) ? equations : undefined;
  }

  private factFor(
    { fact, claim }: Site,
    { isWitness, step }: Hint,
    values: ReadonlyMap<Term, Term>,
    result: Term,
  ): Fact {
    const { terms } = this;
    const common = { kind: isWitness ? "witness" : "instance", steps: [step], values } as const;
    if (conjunctsOf(terms, fact.formula)[0] === claim) {
      return { ...common, steps: [step], formula: result, cites: [fact] };
    }

    const isAlone = new Set(claimsIn(terms, fact.formula).map((other) => writtenKey(terms, other) >> 1)).size === 1;
    const placed = this.isInPlace && isAlone ? inPlace(terms, fact.formula, claim, result) : undefined;
    this.hasPlaced ||= placed !== undefined;
    return placed !== undefined
      ? { ...common, steps: [step], formula: placed, cites: [fact] }
      : {
          ...common,
          steps: [step],
          formula: terms.make(Op.Implies, [claim, result]),
          cites: NONE,
          isConditional: true,
        };
  }

  /** As the solver has it, which holds by itself. */
  private quote({ step, isWitness, claim, result, variables, values }: Hint): void {
    const kind = isWitness ? "witness" : "instance";
    const formula = this.terms.make(Op.Implies, [claim, result]);
    const named = new Map(variables.map((variable, at) => [variable, values[at]]));
    this.behind.set(step, [
      this.add({ kind, formula, cites: NONE, steps: [step], values: named, isConditional: true }),
    ]);
  }
}
