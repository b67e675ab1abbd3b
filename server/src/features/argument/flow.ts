// Follows the proof's own steps, and keeps for each the facts that it rests on. It serves where the ground reasoning is long.
import { type Command, NONE, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Progress } from "../../replay/progress";
import type { Replay } from "../../replay/replay";
import type { Rule } from "../../rules/rule";
import { FAMILIES } from "../../rules/table";
import { ObjectTable, unique } from "../../syntax/arrays";
import { withinBudget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { FALSE, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Fact, meaningKey } from "./fact";
import type { Facts } from "./quantified";
import type { Witnesses } from "./witnesses";

/** A step that rests on more facts than this becomes a line itself. */
const MOST_CITED = 12;
const STEPS_IN_A_SLICE = 512;

interface Support {
  facts: readonly Fact[];
  /** It rests on some assumption, of the problem or of a subproof. */
  isAssumed: boolean;
  usesTheory: boolean;
}

const NOTHING: Support = { facts: NONE, isAssumed: false, usesTheory: false };

export class Flow {
  /** The steps that reason in a theory, and those that no one fact accounts for. */
  readonly theorySteps: Command[] = [];
  readonly otherSteps: Command[] = [];
  private readonly terms: Terms;
  private readonly supports = new ObjectTable<Support>();
  private readonly told = new Map<Term, Fact>();
  private readonly onEquality: ReadonlySet<Rule>;
  private untold: Command[] = [];

  constructor(
    private readonly replay: Replay,
    private readonly facts: Facts,
    private readonly witnesses: Witnesses,
  ) {
    this.terms = replay.proof.terms;
    this.onEquality = new Set(Object.values(FAMILIES.Equality));
  }

  /** The line for the last of the commands. */
  *follow(commands: readonly Command[]): Progress<Fact> {
    const steps = commands.filter(({ statesClause }) => statesClause);
    for (const [at, step] of steps.entries()) {
      this.supports.set(step.index, this.supportOf(step, steps.at(at - 1)));
      if (at % STEPS_IN_A_SLICE === 0) yield at / steps.length;
    }
    const last = steps[steps.length - 1];
    const support = this.supports.get(last.index) as Support;
    const [first] = support.facts;
    if (
      support.facts.length === 1 &&
      first.steps.at(-1) === last &&
      (first.kind === "consequence" || last.clause?.length !== 0)
    ) {
      return last.clause?.length === 0 ? { ...first, kind: "contradiction" } : first;
    }
    return { ...this.lineFor(last, support), kind: last.clause?.length === 0 ? "contradiction" : "consequence" };
  }

  private supportOf(step: Command, previous: Command | undefined): Support {
    const { terms, facts } = this;
    const own = facts.behind.get(step);
    if (step.kind === Kind.Assume) return { facts: own ?? NONE, isAssumed: true, usesTheory: false };
    const support = this.inherited(step, previous, own);
    if (step.frame.parent) return support;
    const { clause = NONE } = step;
    const same =
      clause.length === 1 && support.isAssumed
        ? facts.byMeaning.get(meaningKey(terms, this.named(clause[0])))
        : undefined;
    const isSuspect =
      step.status !== Status.Valid ||
      (step.closes !== undefined && this.untold.some(({ status }) => status !== Status.Valid));
    const only = same ?? (support.facts.length === 1 && !support.usesTheory ? support.facts[0] : undefined);
    if (only && !isSuspect) {
      if (!own) only.steps.push(step);
      this.untold = this.untold.filter(({ frame }) => !frame.parent);
      return { facts: [only], isAssumed: support.isAssumed, usesTheory: false };
    }
    const isLemma = support.usesTheory && !support.isAssumed && support.facts.length === 0 && clause.length > 1;
    (isLemma ? this.theorySteps : this.otherSteps).push(step);
    this.untold.push(step);
    const isUnit = clause.length === 1 && support.facts.length > MOST_CITED / 2 && !terms.is(clause[0], Op.Equal, 2);
    if (!isLemma && !isSuspect && !isUnit && support.facts.length <= MOST_CITED) return support;
    const line = this.lineFor(step, support);
    const key = withinBudget(() =>
      terms.join(
        Op.Or,
        (line.clause ?? NONE).map((literal) => meaningKey(terms, literal)).sort((a, b) => a - b),
      ),
    ) as Term;
    if (!this.told.has(key) || clause.length === 0) {
      this.told.set(key, {
        ...line,
        kind: isLemma && !isSuspect ? "lemma" : "consequence",
        method: isSuspect ? undefined : line.method,
      });
    }
    return { facts: [this.told.get(key) as Fact], isAssumed: support.isAssumed, usesTheory: false };
  }

  private inherited(step: Command, previous: Command | undefined, own: readonly Fact[] | undefined): Support {
    const { terms } = this;
    const sources = [...step.premises, ...(step.closes && previous ? [previous] : NONE)].map(
      ({ index }) => this.supports.get(index) ?? NOTHING,
    );
    if (step.status !== Status.Valid && step.frame.parent) this.untold.push(step);
    const facts =
      sources.length === 1 && !own
        ? sources[0].facts
        : unique([...sources.flatMap((source) => source.facts), ...(own ?? NONE)]);
    // What a subproof has discharged is no longer assumed.
    const isAssumed = step.closes
      ? facts.some(({ kind }) => kind !== "lemma") && !own
      : sources.some((source) => source.isAssumed);
    const rule = this.replay.judge.ruleOf(step);
    const isRewrite = !isAssumed && step.clause?.length === 1 && terms.op(step.clause[0]) === Op.Equal;
    const isTheory = rule === undefined || rule.needsSorts || rule.isOpen || this.onEquality.has(rule);
    return { facts, isAssumed, usesTheory: !isRewrite && (isTheory || sources.some((source) => source.usesTheory)) };
  }

  private named(literal: Term): Term {
    return withinBudget(() => this.witnesses.named(literal)) ?? literal;
  }

  private lineFor(step: Command, { facts, usesTheory }: Support): Fact {
    const clause = (step.clause ?? NONE).map((literal) => this.named(literal)).filter((literal) => literal !== FALSE);
    const steps = this.untold.includes(step) ? this.untold : [...this.untold, step];
    this.untold = [];
    const method = usesTheory ? "logic and the theories" : "logic";
    return { kind: "consequence", formula: this.terms.join(Op.Or, clause), clause, cites: facts, steps, method };
  }
}
