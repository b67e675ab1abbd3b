// Finds anew how the facts contradict one another, so that each lemma is in their words. It gives up on a long argument.
import { proves } from "../../decide/follows";
import { NONE } from "../../proof/command";
import type { Progress } from "../../replay/progress";
import { Budget, withinBudget } from "../../terms/budget";
import { opposite, writtenKey } from "../../terms/compare";
import { isQuantifier, Op } from "../../terms/operators";
import { FALSE, Has, type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { freeSymbols } from "../../terms/variables";
import { conjunctsOf, type Fact, isConnective, meaningKey } from "./fact";
import { Skeleton } from "./skeleton";

const MOST_FACTS = 600;
const MOST_LEMMAS = 40;
const THEORY_WORK = 100_000;
const MOST_CHECKS = 1500;
const MOST_ATOMS_TO_SPLIT = 30;
const LONG_CORE = 8;
const MOST_CASES = 16;

/** A part of the items that still has the property, and from which no one item can be dropped. Earlier ones go first. */
function minimal<Item>(items: readonly Item[], holds: (some: readonly Item[]) => boolean): Item[] {
  let kept = [...items];
  for (let size = Math.max(items.length >> 1, 1); ; size >>= 1) {
    for (let at = 0; at < kept.length;) {
      const fewer = kept.toSpliced(at, size);
      if (holds(fewer)) kept = fewer;
      else at += size;
    }
    if (size === 1) return kept;
  }
}

function contradicts(terms: Terms, facts: readonly Fact[], ...more: Term[]): boolean {
  return !new Skeleton(terms, [...facts.map(({ formula }) => formula), ...more]).isSatisfiable();
}

/**
 * The last line of the argument; undefined if it was not found.
 * @param isLastTry Whether a lemma may itself reason about quantifiers.
 */
export function* groundContradiction(
  terms: Terms,
  facts: readonly Fact[],
  isLastTry: boolean,
): Progress<Fact | undefined> {
  if (facts.length > MOST_FACTS) return undefined;
  const formulas = facts.map(({ formula }) => formula);
  const checks = new Budget(MOST_CHECKS);
  const clash = (literals: readonly Term[]): boolean => (
    checks.spend(1),
    proves(
      terms,
      literals.map((literal) => [literal]),
      NONE,
      THEORY_WORK,
    )
  );
  const skeleton = withinBudget(() => new Skeleton(terms, formulas));
  const lemmas: Fact[] = [];
  /** Whether the facts and lemmas are now contradictory; undefined if that cannot be reached. */
  const advance = (): boolean | undefined => {
    if (!skeleton || lemmas.length === MOST_LEMMAS) return undefined;
    if (!skeleton.isSatisfiable()) return true;
    const reasons = skeleton.reasonsFor(formulas);
    const ground = reasons.filter((literal) => !isQuantifier(terms.op(writtenKey(terms, literal) >> 1)));
    const clashing = clash(ground) ? ground : isLastTry ? quantifiedClash(terms, reasons, clash) : undefined;
    if (!clashing) return undefined;
    const clause = minimal(clashing, clash).map((literal) => opposite(terms, literal));
    lemmas.push({ kind: "lemma", formula: terms.join(Op.Or, clause), clause, cites: NONE, steps: [] });
    skeleton.assert(terms.join(Op.Or, clause));
    return false;
  };
  for (let isDone: boolean | undefined = false; !isDone; yield lemmas.length / MOST_LEMMAS) {
    isDone = withinBudget(advance);
    if (isDone === undefined) return undefined;
  }
  // Of facts that would do equally, the ones without quantifiers say more plainly why.
  const isPlain = ({ formula }: Fact): boolean => !terms.has(formula, Has.Binder);
  const ordered = [...facts.filter((fact) => !isPlain(fact)), ...lemmas, ...facts.filter(isPlain)];
  return withinBudget(() => {
    const core = new Set(minimal(ordered, (some) => contradicts(terms, some)));
    return conclusion(
      terms,
      [...facts, ...lemmas].filter((fact) => core.has(fact)),
    );
  });
}

/** Mostly one quantified formula restates another, and the search is lost if it is given them all. */
function quantifiedClash(
  terms: Terms,
  literals: readonly Term[],
  clash: (some: readonly Term[]) => boolean,
): readonly Term[] | undefined {
  const quantified = literals.filter((literal) => terms.has(literal, Has.Binder));
  const symbolsOf = (literal: Term): string => [...freeSymbols(terms, literal)].sort().join();
  const pairs = quantified.flatMap((first, at) =>
    quantified
      .slice(0, at)
      .filter((second) => symbolsOf(first) === symbolsOf(second))
      .map((second) => [second, first]),
  );
  return quantified.length === 0 ? undefined : [...pairs, literals].find(clash);
}

function conclusion(terms: Terms, core: readonly Fact[]): Fact {
  const last = { kind: "contradiction", formula: FALSE } as const;
  const lemmas = core.filter(({ kind }) => kind === "lemma");
  const others = core.filter(({ kind }) => kind !== "lemma");
  if (lemmas.length === 1 && others.every(({ formula }) => !isConnective(terms, writtenKey(terms, formula) >> 1))) {
    return { ...last, cites: others, clause: lemmas[0].clause, steps: [] };
  }
  const cases = byDisjuncts(terms, core) ?? casesFor(terms, core);
  const telling = (facts: readonly Fact[]): Fact[] => facts.filter((fact) => !onlyRestates(terms, fact));
  if (cases) {
    return {
      ...last,
      cites: cases.map((fact) => (fact.kind === "case" ? { ...fact, cites: telling(fact.cites) } : fact)),
      method: "cases",
      steps: [],
    };
  }
  const cites = telling(core);
  return {
    ...last,
    cites,
    method: cites.length < core.length ? "logic and simplification" : "propositional logic",
    steps: [],
  };
}

/** Whether it is a lemma like `0 < 1`, or one that says a formula again in other words. */
function onlyRestates(terms: Terms, { kind, clause = NONE }: Fact): boolean {
  const meanings: readonly Term[] = kind === "lemma" ? clause.map((literal) => meaningKey(terms, literal)) : NONE;
  return meanings.some((meaning) => meaning === TRUE || meanings.includes(opposite(terms, meaning)));
}

function caseOf(terms: Terms, core: readonly Fact[], supposed: Term): Fact {
  return {
    kind: "case",
    formula: opposite(terms, supposed),
    cites: minimal(core, (some) => contradicts(terms, some, supposed)),
    steps: [],
  };
}

/** A disjunction with a case for each disjunct, where that parts a long argument into pieces that share little. */
function byDisjuncts(terms: Terms, core: readonly Fact[]): Fact[] | undefined {
  for (const fact of core.length > LONG_CORE
    ? core.filter(({ kind }) => kind === "assumption" || kind === "part" || kind === "witness")
    : NONE) {
    const denied = conjunctsOf(terms, terms.not(fact.formula));
    if (denied.length < 2 || denied.length > MOST_CASES) continue;
    const others = core.filter((other) => other !== fact);
    const cases = denied.map((formula) => caseOf(terms, others, opposite(terms, formula)));
    const sizes = cases.map(({ cites }) => cites.length);
    if (Math.max(...sizes) < 0.7 * others.length && sizes.reduce((a, b) => a + b) < 1.6 * others.length) {
      return [fact, ...cases];
    }
  }
  return undefined;
}

/** Two cases, each of which leads straight to a contradiction by fewer of the facts. */
function casesFor(terms: Terms, core: readonly Fact[]): Fact[] | undefined {
  const formulas = core.map(({ formula }) => formula);
  const whole = new Skeleton(terms, formulas);
  if (whole.isSatisfiable() || !whole.hasBranched || whole.atoms.size > MOST_ATOMS_TO_SPLIT) return undefined;
  const isDirect = (supposed: Term): boolean => {
    const skeleton = new Skeleton(terms, [...formulas, supposed]);
    return !skeleton.isSatisfiable() && !skeleton.hasBranched;
  };
  for (const atom of whole.atoms.values()) {
    const suppositions = [atom, terms.not(atom)];
    if (!suppositions.every(isDirect)) continue;
    const cases = suppositions.map((supposed) => caseOf(terms, core, supposed));
    if (cases.every(({ cites }) => cites.length < core.length)) return cases;
  }
  return undefined;
}
