import { type Binding, type Command, Flag } from "../proof/command";
import { capturedSymbol } from "../proof/context";
import { Fault, invalid, unchecked } from "../proof/fault";
import { Kind } from "../proof/heading";
import { wasRenamed } from "../proof/names/difference-index";
import type { Proof } from "../proof/proof";
import { assumptionFault } from "../rules/assumption";
import { guessFault } from "../rules/guesses";
import type { Rule } from "../rules/rule";
import { Step } from "../rules/step";
import { ruleNamed } from "../rules/table";
import { IntTable, ObjectTable } from "../syntax/arrays";
import { OutOfBudget } from "../terms/budget";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { UNCONSTRAINED } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { subterms } from "../terms/traverse";
import { applyRule } from "./attempts";

export interface JudgeOptions {
  strict?: boolean;
  /** Take only what `alethe elaborate` writes: no search, and nothing implicit. */
  elaborated?: boolean;
  /** Hears of a fault in the checker itself. The step is then unchecked. */
  onInternalError?: (error: unknown) => void;
}

/** Gives one command its result, from its own text and the stated clauses of its premises. */
export class Judge {
  /** How many commands have been replayed, for tests and benchmarks. */
  replayCount = 0;
  private readonly step: Step;
  /** Null for a name that is no rule's. */
  private readonly rules = new ObjectTable<Rule | null>();

  /** For a formula that holds by itself or by one other: twice the rule that gave it, plus one if it was decided. */
  private readonly established = new IntTable();
  /** That other formula, or zero. */
  private readonly establishedFrom = new IntTable();
  /** The problem's definitions may differ between its `check-sat` commands, so the table serves one of them. */
  private readonly cachedQuery: number;

  constructor(
    private readonly proof: Proof,
    private readonly options: JudgeOptions,
  ) {
    this.cachedQuery = proof.queries.after(1);
    const { strict = false, elaborated = false } = options;
    this.step = new Step(proof, strict || elaborated, elaborated);
  }

  ruleOf(command: Command): Rule | undefined {
    const { rules } = this;
    let rule = rules.get(command.rule);
    if (rule === undefined) {
      rules.set(command.rule, (rule = ruleNamed(this.proof.terms.names.text(command.rule)) ?? null));
    }
    return rule ?? undefined;
  }

  /** The command as a rule sees it. Its clause and those of its premises must have been read. */
  stepFor(command: Command): Step {
    const { step } = this;
    step.command = command;
    step.clause = command.clause as readonly Term[];
    step.leniency = undefined;
    step.expandsLets = false;
    if (step.departures.length > 0) step.departures.length = 0;
    return step;
  }

  replay(command: Command): void {
    this.replayCount++;
    try {
      command.settle(this.step.isExact ? this.exactFault(command) : this.fault(command));
    } catch (thrown) {
      command.settle(this.faultFrom(thrown));
    }
  }

  private fault(command: Command): Fault | undefined {
    const fault = command.kind === Kind.Assume ? assumptionFault(this.step, command) : this.stepFault(command);
    return fault?.severity === "invalid" && fault.code !== "departure" && restsOnRereading(this.proof.terms, command)
      ? unchecked(
          "undecided",
          say`A \`choice\` here is read as \`arrays_ext\` means it, with a variable of its own. As it is written, the step may be right.`,
        )
      : fault;
  }

  private exactFault(command: Command): Fault | undefined {
    return this.proof.terms.comparing(true, () => this.fault(command));
  }

  private faultFrom(thrown: unknown): Fault {
    if (thrown instanceof Fault) return thrown;
    if (thrown instanceof OutOfBudget) {
      return unchecked("budget", say`Checking this takes more work than its budget allows.`);
    }
    this.options.onInternalError?.(thrown);
    return unchecked("internal-error", say`The checker failed here: ${String(thrown)}`);
  }

  private stepFault(command: Command): Fault | undefined {
    const rule = this.ruleOf(command);
    const step = this.stepFor(command);
    if (!rule) return unchecked("unknown-rule", say`The rule ${step.rule} is not known.`, { place: { part: "rule" } });
    const obstacle = this.premiseFault(step) ?? this.closingFault(step, rule) ?? guessFault(step.terms, command);
    if (obstacle) return obstacle;
    // Solvers state the same rewrite again in subproof after subproof.
    const premise = step.premiseCount === 1 && step.premise(0).length === 1 ? step.premise(0)[0] : 0;
    const isSelfContained =
      step.clause.length === 1 &&
      step.premiseCount + command.args.length === (premise === 0 ? 0 : 1) &&
      !command.frame.scope &&
      command.extras?.inference === undefined &&
      this.proof.queryOf(command.frame) === this.cachedQuery &&
      (command.flags & (Flag.LetAroundClause | Flag.Borrows | Flag.Reread)) === 0 &&
      !rule.closes;
    const known = isSelfContained ? this.established.get(step.clause[0]) : 0;
    if (known >> 1 === command.rule && this.establishedFrom.get(step.clause[0]) === premise) {
      if (known & 1) command.flags |= Flag.Decided;
      return undefined;
    }
    const fault = applyRule(step, rule);
    if (fault?.severity === "invalid" && fault.code !== "departure" && fault.code !== "implicit-step") {
      return this.excuse(step, rule) ?? fault;
    }
    if (!fault && isSelfContained) {
      this.established.set(step.clause[0], command.rule * 2 + (command.flags & Flag.Decided ? 1 : 0));
      this.establishedFrom.set(step.clause[0], premise);
    }
    return fault;
  }

  /** Why a step that fails its rule may be right all the same. */
  private excuse({ command, terms, clause, rule: name }: Step, rule: Rule): Fault | undefined {
    if (command.frame.broken || command.closes?.broken) {
      return unchecked("broken-dependency", say`The step lies in a context that could not be read.`);
    }
    // The sort of a function's argument is no concern of a theory.
    const parts = rule.needsSorts ? subterms(terms, clause, (term) => terms.op(term) !== Op.Apply) : [];
    const unsorted = parts.findLast((term) => terms.sort(term) === UNCONSTRAINED);
    return unsorted === undefined
      ? undefined
      : unchecked("undecided", say`The sort of ${unsorted} is not known here, and ${name} depends on it.`);
  }

  private premiseFault(step: Step): Fault | undefined {
    const { premises, frame } = step.command;
    for (let premise = 0; premise < premises.length; premise++) {
      if (!premises[premise].clause) {
        return unchecked("broken-dependency", say`The premise ${step.premiseName(premise)} could not be read.`, {
          place: { premise },
        });
      }
      const captured =
        frame.scope && premises[premise].frame.depth < frame.depth
          ? capturedSymbol(step.terms, premises[premise], frame)
          : undefined;
      if (captured === undefined) continue;
      return invalid(
        "captured-premise",
        say`${step.premiseName(premise)} speaks of ${captured}, which an anchor since then has bound anew.`,
        { place: { premise } },
      );
    }
    return undefined;
  }

  private closingFault(step: Step, rule: Rule): Fault | undefined {
    const { closes, id } = step.command;
    if ((closes !== undefined) === (rule.closes ?? false)) return undefined;
    const details = {
      place: { part: "rule" },
      related: closes?.anchor && { command: closes.anchor, note: "the subproof starts here" },
    } as const;
    if (!closes) {
      return invalid(
        "wrong-subproof",
        say`${step.rule} closes a subproof, but no open anchor names \`${step.terms.names.written(id)}\`.`,
        details,
      );
    }
    if (rule.isHole) {
      return unchecked("hole", say`A hole that closes a subproof is not checked.`);
    }
    const message = say`Only a concluding rule, such as \`subproof\` or \`bind\`, may end a subproof. With ${step.rule}, its assumptions and context would leak out.`;
    return invalid("wrong-subproof", message, details);
  }
}

function restsOnRereading(terms: Terms, { flags, closes }: Command): boolean {
  const isReread = ({ value }: Binding): boolean =>
    terms.op(value) === Op.Choice && wasRenamed(terms, terms.arg(value, 0));
  return (flags & Flag.Reread) !== 0 || (closes?.bindings.some(isReread) ?? false);
}
