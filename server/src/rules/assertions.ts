// Finds the assertion that a formula restates, under ever coarser normal forms.
import type { Assertion } from "../smtlib/script/definitions";
import { isAlive, lastBefore } from "../smtlib/script/lifetimes";
import type { Problem } from "../smtlib/script/problem";
import { foreignInPairs } from "../smtlib/theories/theories";
import { addTo } from "../syntax/arrays";
import { Budget, OutOfBudget, withinBudget } from "../terms/budget";
import { alike, hasComplementaryPair, oriented, renamed, TermTable, withoutDoubleNegations } from "../terms/compare";
import { Op } from "../terms/operators";
import { Has, StoreCache, type Terms, TRUE } from "../terms/store";
import { expand } from "../terms/substitute";
import type { Term } from "../terms/term";
import { fold } from "../terms/traverse";
import { Weights } from "./assertion-weights";
import { inPairs } from "./definitions";

export interface Match {
  assertion: Assertion;
  /** It fits only after a silent transformation of 2019. */
  isImplicit: boolean;
}

/** Unfolding every assertion may take this much work, and more for each character of the problem. */
const UNFOLDING_WORK = 4_000_000;
const WORK_PER_CHARACTER = 8;

const PLAIN = new StoreCache(() => new TermTable());
const SKELETONS = new StoreCache(() => new TermTable());

/** Undoes what solvers' parsers do differently: operators of many or one operand, and casts to `Real`. */
function plain(terms: Terms, root: Term): Term {
  return fold(terms, root, terms.cached(PLAIN), (original, args) => {
    const term = terms.withArgs(original, args);
    if (args.length === 1 && [Op.ToReal, Op.And, Op.Or, Op.Add, Op.Multiply].includes(terms.op(term))) return args[0];
    return args.length > 2 ? (inPairs(terms, term) ?? foreignInPairs(terms, term) ?? term) : term;
  });
}

export function foldedForm(terms: Terms, formula: Term): Term {
  return plain(terms, expand(terms, formula));
}

function withoutImplicitSteps(terms: Terms, formula: Term): Term {
  const stripped = withoutDoubleNegations(terms, formula);
  if (terms.op(stripped) !== Op.Or) return stripped;
  // Only a disjunction needs its bound variables renamed already, to find its repeats.
  const disjuncts = terms.args(stripped);
  const keys = disjuncts.map((disjunct) => renamed(terms, disjunct));
  if (hasComplementaryPair(terms, keys)) return TRUE;
  const seen = new Set<Term>();
  return terms.join(
    Op.Or,
    disjuncts.filter((_, at) => seen.size < seen.add(keys[at]).size),
  );
}

/** The same for terms that differ only in the names of variables. Unlike `renamed`, it visits a shared part once. */
function skeleton(terms: Terms, root: Term): Term {
  if (!terms.has(root, Has.Binder)) return oriented(terms, root);
  const blank = (term: Term, args: Term[]): Term =>
    terms.op(term) === Op.Symbol ? terms.internal("any", terms.sort(term)) : terms.withArgs(term, args);
  return oriented(terms, fold(terms, root, terms.cached(SKELETONS), blank));
}

/** Assertions by some key, for all queries at once. They must be added in the order of the script. */
class Timelines {
  private readonly lists = new Map<Term, Assertion[]>();

  add(key: Term, assertion: Assertion): void {
    // One that ends no later than the one before it is never needed.
    const until = this.lists.get(key)?.at(-1)?.lifetime.until ?? -1;
    if (assertion.lifetime.until > until) addTo(this.lists, key, assertion);
  }

  at(key: Term, query: number): Assertion | undefined {
    const assertion = lastBefore(this.lists.get(key) ?? [], query);
    return assertion && isAlive(assertion.lifetime, query) ? assertion : undefined;
  }
}

/** Assertions under one normal form, up to the names of bound variables. Only those that might match get renamed. */
class Table {
  /** The form of some assertion took too much work. */
  hasGaps = false;
  private readonly unrenamed = new Map<Term, [Term, Assertion][]>();
  private readonly timelines = new Timelines();

  constructor(
    private readonly terms: Terms,
    assertions: readonly Assertion[],
    formOf: (assertion: Assertion) => Term,
  ) {
    for (const assertion of assertions) {
      const form = withinBudget(() => formOf(assertion));
      if (form === undefined) this.hasGaps = true;
      else addTo(this.unrenamed, skeleton(terms, form), [form, assertion]);
    }
  }

  find(form: Term, query: number): Assertion | undefined {
    const { terms, unrenamed, timelines } = this;
    const key = skeleton(terms, form);
    for (const [other, assertion] of unrenamed.get(key) ?? []) timelines.add(renamed(terms, other), assertion);
    unrenamed.delete(key);
    return timelines.at(renamed(terms, form), query);
  }
}

/** Each table is built when first needed. */
export class Assertions {
  private readonly all: readonly Assertion[];
  /** Without the equations of definitions. */
  private readonly asserted: readonly Assertion[];
  private readonly written = new Timelines();
  private readonly turned = new Timelines();
  /** The assertions that are not yet among `turned`. */
  private bySymbols: Map<number, Assertion[]> | undefined = undefined;
  private readonly budget: Budget;
  private folded: Table | undefined = undefined;
  private byWeight: { weights: Weights; groups: Map<number, Assertion[] | Table> } | undefined = undefined;
  private unfolded: Table | undefined = undefined;
  private lenient: Table | undefined = undefined;
  private readonly spelledOut: (Timelines | undefined)[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly problem: Problem,
  ) {
    this.all = problem.assertions.filter(
      ({ term, lifetime }) => lifetime.from < lifetime.until && !terms.has(term, Has.Guess),
    );
    this.asserted = this.all.filter(({ isDefinition }) => !isDefinition);
    for (const assertion of this.all) this.written.add(assertion.term, assertion);
    this.budget = new Budget(UNFOLDING_WORK + WORK_PER_CHARACTER * problem.source.length);
  }

  /** The formula as a solver's parser may have left it. */
  parsed(formula: Term, query: number, budget?: Budget): Term {
    return plain(this.terms, this.problem.unfolding.of(formula, query, budget));
  }

  /** Throws `OutOfBudget` if it finds none but could not look at all. */
  find(assumed: Term, query: number): Match | undefined {
    const exact =
      this.written.at(assumed, query) ??
      this.findTurned(assumed, query) ??
      this.findFolded(assumed, query) ??
      this.findUnfolded(assumed, query);
    if (exact) return { assertion: exact, isImplicit: false };
    const { terms } = this;
    this.lenient ??= this.tableOfUnfolded(this.asserted, (form) => withoutImplicitSteps(terms, form));
    const assertion = this.lenient.find(withoutImplicitSteps(terms, this.parsed(assumed, query)), query);
    if (!assertion && this.lenient.hasGaps) throw new OutOfBudget();
    return assertion && { assertion, isImplicit: true };
  }

  /** The assertion that is this very formula: as written, without its `let`s, or with its definitions unfolded too. */
  findExactly(assumed: Term, query: number): Assertion | undefined {
    const forms = [
      ({ term }: Assertion): Term => expand(this.terms, term),
      ({ term, lifetime }: Assertion): Term => this.problem.unfolding.of(term, lifetime.from, this.budget),
    ];
    return forms.reduce(
      (found, formOf, at) => found ?? (this.spelledOut[at] ??= this.timelinesOf(formOf)).at(assumed, query),
      this.written.at(assumed, query),
    );
  }

  private timelinesOf(formOf: (assertion: Assertion) => Term): Timelines {
    const timelines = new Timelines();
    for (const assertion of this.all) withinBudget(() => timelines.add(formOf(assertion), assertion));
    return timelines;
  }

  /** Most often a solver has only turned equalities round, and then few assertions need a look. */
  private findTurned(assumed: Term, query: number): Assertion | undefined {
    const { terms, turned } = this;
    if (!this.bySymbols) {
      this.bySymbols = new Map();
      for (const assertion of this.all) addTo(this.bySymbols, terms.symbolBits(assertion.term), assertion);
    }
    const symbols = terms.symbolBits(assumed);
    for (const assertion of this.bySymbols.get(symbols) ?? []) turned.add(oriented(terms, assertion.term), assertion);
    this.bySymbols.delete(symbols);
    return turned.at(oriented(terms, assumed), query);
  }

  private findFolded(assumed: Term, query: number): Assertion | undefined {
    const { terms } = this;
    this.folded ??= new Table(terms, this.all, ({ term }) => foldedForm(terms, term));
    return this.folded.find(foldedForm(terms, assumed), query);
  }

  /** All the assertions together may unfold to far more than the problem's size, so the likely ones are tried first. */
  private findByWeight(form: Term, query: number): Assertion | undefined {
    const { terms } = this;
    if (!this.byWeight) {
      const weights = new Weights(terms, this.problem.definitions, (term) => foldedForm(terms, term));
      const groups = new Map<number, Assertion[]>();
      for (const assertion of this.asserted) {
        addTo(groups, weights.of(assertion.term, assertion.lifetime.from), assertion);
      }
      this.byWeight = { weights, groups };
    }
    const { weights, groups } = this.byWeight;
    const weight = weights.of(form, query);
    const group = groups.get(weight) ?? [];
    const table = group instanceof Table ? group : this.tableOfUnfolded(group);
    groups.set(weight, table);
    return table.find(form, query);
  }

  private findUnfolded(assumed: Term, query: number): Assertion | undefined {
    if (this.problem.definitions.all.length === 0) return undefined;
    const form = this.parsed(assumed, query);
    const found =
      this.folded?.find(form, query) ?? this.findEquation(assumed, form, query) ?? this.findByWeight(form, query);
    return found ?? (this.unfolded ??= this.tableOfUnfolded(this.asserted)).find(form, query);
  }

  /** The equation of a definition, which has the defined function at the head of one side. */
  private findEquation(assumed: Term, form: Term, query: number): Assertion | undefined {
    const { terms } = this;
    const equation = terms.op(assumed) === Op.Forall ? terms.body(assumed) : assumed;
    const heads = (terms.is(equation, Op.Equal, 2) ? terms.args(equation) : []).map((side) =>
      terms.op(side) === Op.Apply ? terms.arg(side, 0) : side,
    );
    return heads
      .flatMap((head) => (terms.op(head) === Op.Symbol && this.problem.definitions.of(head, query)?.equations) || [])
      .find(({ term }) => alike(terms, this.parsed(term, query), form));
  }

  /** An assertion's definitions last as long as it does, so any of its queries unfolds it alike. */
  private tableOfUnfolded(assertions: readonly Assertion[], coarsen: (form: Term) => Term = (form) => form): Table {
    return new Table(this.terms, assertions, ({ term, lifetime }) =>
      coarsen(this.parsed(term, lifetime.from, this.budget)),
    );
  }
}
