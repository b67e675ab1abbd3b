import type { Congruence } from "../../decide/equality/congruence";
import type { Value } from "../../decide/models/value";
import { Reach } from "../../decide/quantifiers/candidates";
import { NONE } from "../../proof/command";
import { bitsOf } from "../../rules/bit-formulas";
import { isBinder, isComparison, isLeaf, Op } from "../../terms/operators";
import { BOOL, isNumeric } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold, outsideBinders } from "../../terms/traverse";
import { isLinear } from "../basic/linear-forms";
import type { Line, Scope } from "../derivation";
import { Arithmetic } from "./arithmetic";
import { arrayLines } from "./arrays";
import { connectiveClauses } from "./connectives";
import { blasts, definingLines } from "./definitions";
import { classesOf, congruenceLines, equalityConflict, lambdaLines, valueLines } from "./equality";
import type { Model } from "./model";
import { productLines, scalingLines, tangentLines } from "./products";
import { type Hints, Instances } from "./quantifiers";
import { Refutation } from "./refutation";

const INSTANCE_ROUNDS = 16;
const PRODUCT_ROUNDS = 12;
const VALUE_ROUNDS = 8;
const ROUNDS_BEFORE_CHAINS = 32;

/**
 * The search of `decide/solver.ts`, on the terms as they are written. Each clause that it adds is a derived line, so a
 * refutation is a proof. Nothing here is trusted: the output is checked.
 */
export class Search implements Model {
  readonly scope: Scope;
  readonly applications: Term[] = [];
  readonly equalities: Term[] = [];
  readonly comparisons: Term[] = [];
  readonly binders: Term[] = [];
  private readonly terms: Terms;
  private readonly refutation: Refutation;
  private readonly arithmetic: Arithmetic;
  private readonly added = new Set<Line>();
  private readonly pending: Line[] = [];
  private readonly visited = new Map<Term, boolean>();
  private readonly unvisited: Term[];
  private classes: Congruence<Term>;

  /** @param goal As `Refutation` needs it. */
  constructor(
    scope: Scope,
    private readonly goal: readonly Term[],
    private readonly equateBodies: (left: Term, right: Term) => Line | undefined,
  ) {
    this.scope = scope.home;
    this.terms = scope.terms;
    this.refutation = new Refutation(scope, goal);
    this.arithmetic = new Arithmetic(this);
    this.classes = classesOf(this);
    this.unvisited = [...goal];
  }

  /** Some of the goal's literals; undefined if the search ends in a model. */
  run(premises: readonly Line[], hints?: Hints): Line | undefined {
    const sources = this.sources(new Instances(this, this.goal, hints));
    this.addAll(premises);
    for (;;) {
      this.scope.draft.budget.spend(4 * this.visited.size);
      const result = this.refutation.solve();
      if (result || !sources.some((lines) => this.addAll(lines()))) return result;
    }
  }

  isTrue(formula: Term): boolean {
    return this.refutation.isTrue(formula);
  }

  isSettled(formula: Term): boolean {
    return this.refutation.isSettled(formula);
  }

  valueOf(term: Term): Value {
    const { terms } = this;
    if (terms.sort(term) === BOOL) return this.isTrue(term);
    if (terms.width(term) > 0 && blasts(this.scope)) {
      return bitsOf(terms, term).reduceRight((value, bit) => value * 2n + (this.isTrue(bit) ? 1n : 0n), 0n);
    }
    return isNumeric(terms.sort(term)) ? this.arithmetic.valueOf(term) : `#${this.classes.find(term)}`;
  }

  /** The cheaper kinds of lemma come first. */
  private sources(instances: Instances): (() => Line[])[] {
    let rounds = 0;
    const limited = (left: number) => (lines: () => Line[]) => (): Line[] => (left-- > 0 && lines()) || [];
    const [ofInstances, ofProducts, ofValues] = [4 * INSTANCE_ROUNDS, 3 * PRODUCT_ROUNDS, VALUE_ROUNDS].map(limited);
    return [
      (): Line[] => equalityConflict(this, (this.classes = classesOf(this)), rounds++ > ROUNDS_BEFORE_CHAINS),
      (): Line[] => this.arithmetic.conflict(),
      (): Line[] => this.arithmetic.disequalityLines(),
      (): Line[] => instances.twinLines(this.equateBodies),
      (): Line[] => congruenceLines(this),
      (): Line[] => lambdaLines(this),
      (): Line[] => arrayLines(this),
      (): Line[] => instances.truthValueLines(),
      ofInstances(() => instances.witnessLines()),
      ofInstances(() => instances.instanceLines(Reach.ByName)),
      ofInstances(() => instances.instanceLines(Reach.Matching)),
      ofProducts(() => productLines(this, false)),
      (): Line[] => tangentLines(this),
      ofProducts(() => scalingLines(this)),
      ofProducts(() => productLines(this, true)),
      ofInstances(() => instances.choiceLines()),
      ofInstances(() => instances.instanceLines(Reach.Bounds)),
      ofInstances(() => instances.instanceLines(Reach.Oldest)),
      ofValues(() => valueLines(this, false)),
      (): Line[] => valueLines(this, true),
    ];
  }

  /** Returns whether any of the lines was new. */
  private addAll(lines: readonly Line[]): boolean {
    const { terms, added, pending, unvisited } = this;
    const before = added.size;
    for (const line of lines) pending.push(line);
    while (pending.length + unvisited.length > 0) {
      for (const line of pending.splice(0)) {
        if (added.size === added.add(line).size) continue;
        this.refutation.add(line);
        for (const literal of line.clause) unvisited.push(literal);
      }
      for (const root of unvisited.splice(0)) {
        fold(terms, root, this.visited, (term) => (this.visit(term), true), outsideBinders(terms));
      }
    }
    return added.size > before;
  }

  private visit(term: Term): void {
    const { terms, scope } = this;
    const op = terms.op(term);
    scope.draft.budget.spend(10 + terms.width(term));
    if (terms.sort(term) === BOOL) this.refutation.literalOf(term);
    if (terms.width(term) > 0 && blasts(scope)) for (const bit of bitsOf(terms, term)) this.unvisited.push(bit);
    const clauses = connectiveClauses(scope, term);
    for (const line of clauses ?? (isLeaf(op) ? NONE : definingLines(scope, term))) this.pending.push(line);
    if (clauses || isLeaf(op) || op === Op.Let) return;
    if (isBinder(op)) this.binders.push(term);
    else if (terms.is(term, Op.Equal, 2)) this.equalities.push(term);
    else if (isComparison(op) && terms.arity(term) === 2) this.comparisons.push(term);
    else if (!((op === Op.BitOf || op === Op.Bits) && blasts(scope)) && !isLinear(terms, term)) {
      this.applications.push(term);
    }
  }
}
