import type { Command } from "../proof/command";
import { type Fault, faultOf, invalid, type Place } from "../proof/fault";
import type { Proof } from "../proof/proof";
import { alike } from "../terms/compare";
import { count, type Message, say } from "../terms/message";
import { Op, operatorName } from "../terms/operators";
import type { Term, Terms } from "../terms/store";
import { expand } from "../terms/substitute";
import type { Departure } from "./departures";
import type { Leniency } from "./implicit";

export const FIRST: Place = { literal: 0 };

export type Comparison = (terms: Terms, left: Term, right: Term) => boolean;

/** The step being checked, as a rule sees it. One object serves every step of a proof. */
export class Step {
  readonly terms: Terms;
  command!: Command;
  clause!: readonly Term[];
  /** Set while the step is retried with the implicit transformations of 2019. */
  leniency: Leniency | undefined = undefined;
  /** Set while the step is retried with every `let` expanded. */
  expandsLets = false;
  /** What the rule overlooks even in an elaborated proof. */
  latitude: Comparison | undefined = undefined;
  /** How the step departs from the specification. A rule adds to it only once nothing more can fail. */
  readonly departures: Departure[] = [];

  /** @param isExact The proof must be elaborated: no search, and nothing implicit. */
  constructor(
    readonly proof: Proof,
    readonly isStrict: boolean,
    readonly isExact: boolean,
  ) {
    this.terms = proof.terms;
  }

  get rule(): string {
    return `\`${this.terms.names.text(this.command.rule)}\``;
  }

  get premiseCount(): number {
    return this.command.premises.length;
  }

  premise(index: number): readonly Term[] {
    return this.seen(this.command.premises[index].clause as readonly Term[]);
  }

  /** Terms from elsewhere in the proof, as this attempt sees them. */
  seen(stated: readonly Term[]): readonly Term[] {
    return this.expandsLets ? this.expanded(stated) : stated;
  }

  private expanded(stated: readonly Term[]): Term[] {
    return stated.map((term) => expand(this.terms, term));
  }

  get args(): readonly Term[] {
    return this.seen(this.command.args);
  }

  premiseName(index: number): string {
    return `\`${this.terms.names.written(this.command.premises[index].id)}\``;
  }

  same(left: Term, right: Term): boolean {
    if (left === right) return true;
    if (this.isExact) return this.latitude?.(this.terms, left, right) ?? false;
    return alike(this.terms, left, right) || (this.leniency?.same(left, right) ?? false);
  }

  /** Refuses, in an elaborated proof, a step that leaves something for the checker to find. */
  mustSpellOut(what: string, place: Place = { part: "rule" }): void {
    if (this.isExact) {
      throw invalid("not-elaborated", say`In an elaborated proof, ${this.rule} needs ${what}.`, { place });
    }
  }

  needsPremises(wanted: number): void {
    if (this.premiseCount === wanted) return;
    const takes = wanted === 0 ? "no premises" : count(wanted, "premise");
    throw invalid("premise-count", say`${this.rule} takes ${takes}, but the step has ${String(this.premiseCount)}.`, {
      place: { part: "premises" },
    });
  }

  unitPremise(index: number): Term {
    const premise = this.premise(index);
    if (premise.length === 1) return premise[0];
    const message = say`${this.rule} needs a premise of one literal, but ${this.premiseName(index)} has ${String(premise.length)}.`;
    throw invalid("wrong-form", message, { place: { premise: index } });
  }

  /** The one literal of the one premise. */
  onlyPremise(): Term {
    this.needsPremises(1);
    return this.unitPremise(0);
  }

  /** The one literal of the conclusion. */
  unit(): Term {
    if (this.clause.length === 1) return this.clause[0];
    throw invalid(
      "clause-length",
      say`${this.rule} gives one literal, but the step has ${String(this.clause.length)}.`,
      { place: { part: "clause" } },
    );
  }

  /** Demands that a term applies `op`, to `arity` arguments if that is given. */
  demand(term: Term, op: Op, place: Place, arity?: number): Term {
    const { terms } = this;
    if (terms.op(term) === op && (arity === undefined || terms.arity(term) === arity)) return term;
    throw this.wrongForm(
      `\`(${operatorName(op)} ${arity === undefined ? "…" : ["a", "b", "c"].slice(0, arity).join(" ")})\``,
      term,
      place,
    );
  }

  /** What a negation negates. */
  negated(term: Term, place: Place): Term {
    if (this.leniency && this.terms.op(term) !== Op.Not) return this.leniency.negationOf(term);
    return this.terms.arg(this.demand(term, Op.Not, place), 0);
  }

  /** The conclusion, which must be one equality. */
  equality(): Term {
    return this.demand(this.unit(), Op.Equal, FIRST, 2);
  }

  /** Checks the concluded equality from left to right, or else from right to left. */
  eitherWay(check: (left: Term, right: Term) => void): void {
    const equality = this.equality();
    const left = this.terms.arg(equality, 0);
    const right = this.terms.arg(equality, 1);
    const fault = faultOf(() => check(left, right));
    if (!fault) return;
    if (this.isExact) throw fault;
    const flipped = faultOf(() => check(right, left));
    if (flipped) throw fault.code === "wrong-form" && flipped.code !== "wrong-form" ? flipped : fault;
  }

  /** Checks a step without premises that equates a term with what `rewrite` makes of it. */
  rewrites(rewrite: (term: Term) => Term): void {
    this.needsPremises(0);
    this.eitherWay((left, right) => this.gives(left, rewrite(left), right));
  }

  /** Demands that `found`, which the step equates with `source`, is `expected`. */
  gives(source: Term, expected: Term, found: Term): void {
    if (this.same(expected, found)) return;
    const details = { place: FIRST, difference: { expected, found }, conclusion: [this.terms.equal(source, expected)] };
    throw invalid("mismatch", say`This is not what ${this.rule} makes of ${source}.`, details);
  }

  expect(expected: Term, found: Term, problem: Message, place: Place = FIRST): void {
    if (!this.same(expected, found)) throw invalid("mismatch", problem, { place, difference: { expected, found } });
  }

  /** Demands that the step's clause is `conclusion`, literal by literal. */
  concludes(conclusion: readonly Term[]): void {
    const { clause } = this;
    let at = 0;
    while (at < clause.length && at < conclusion.length && this.same(conclusion[at], clause[at])) at++;
    if ((at === clause.length && at === conclusion.length) || this.leniency?.sameClause(conclusion, clause)) return;
    if (clause.length === conclusion.length) {
      const details = {
        place: { literal: at },
        difference: { expected: conclusion[at], found: clause[at] },
        conclusion,
      };
      throw invalid(
        "mismatch",
        say`${clause.length === 1 ? "The conclusion" : `Literal ${at + 1}`} is not what ${this.rule} gives.`,
        details,
      );
    }
    const isShort = clause.length < conclusion.length;
    const [longer, shorter] = isShort ? [conclusion, clause] : [clause, conclusion];
    const odd = longer[at] === shorter[at] ? longer[shorter.length] : longer[at];
    const sizes = `${this.rule} gives ${count(conclusion.length, "literal")} here, but the step has ${clause.length}`;
    const place: Place = isShort ? { part: "clause" } : { literal: at };
    throw invalid("clause-length", say`${sizes}: ${odd} is ${isShort ? "missing" : "one too many"}.`, {
      place,
      conclusion,
    });
  }

  wrongForm(form: string, found: Term, place: Place = FIRST): Fault {
    const source =
      "premise" in place && place.premise < this.premiseCount ? this.premiseName(place.premise) : "the step";
    const { terms } = this;
    const startsWith = (text: string, term: Term): boolean =>
      terms.arity(term) > 0 && form.startsWith(`\`${text}(${operatorName(terms.op(term))} `);
    const isNegated = terms.op(found) === Op.Not && !form.startsWith("`(not") && startsWith("", terms.arg(found, 0));
    const hint = isNegated
      ? " It has a negation too many."
      : startsWith("(not ", found)
        ? " A negation is missing."
        : "";
    return invalid("wrong-form", say`${this.rule} needs ${form}, but ${source} has ${found}.${hint}`, { place });
  }
}
