// Takes the commands of a checked proof through the passes, one after another.
import { STEP_WORK } from "../decide/follows";
import { type Command, Flag, type Frame, NONE, Status } from "../proof/command";
import { unchecked } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { childrenOf } from "../rules/subproof";
import { ObjectTable } from "../syntax/arrays";
import { Word } from "../syntax/words";
import { Budget, withinBudget } from "../terms/budget";
import { say } from "../terms/message";
import { Has, type Terms } from "../terms/store";
import { expand } from "../terms/substitute";
import type { Term } from "../terms/term";
import { Draft, Line, Scope, type Target } from "./derivation";
import { sharesByLet, todaysRule } from "./dialect";
import { exactAssumption } from "./explicit/assumptions";
import { explicitStep } from "./explicit/steps";
import { closedExactly, type Closing, exactContext, reusesName } from "./explicit/subproofs";
import { derived } from "./search/prover";
import { isUnusual } from "./target";

/** What elaborating one step may cost, and how much more for each character of its text and literal of its premises. */
const ELABORATION_WORK = 4 * STEP_WORK;
const WORK_PER_PART = 200;

/** How often the final check has refused what was made of a command. After once it goes to search, and after twice it stays. */
export type Refusals = ReadonlyMap<Command, number>;

export class Rewriter {
  readonly draft: Draft;
  private readonly lines = new ObjectTable<Line>();
  private readonly scopes = new Map<Frame, { scope: Scope; closing?: Closing }>();
  private readonly expandsLets: boolean;

  constructor(
    proof: Proof,
    target: Target,
    private readonly refusals: Refusals,
  ) {
    this.draft = new Draft(proof, target);
    this.expandsLets = sharesByLet(proof);
  }

  lineOf(command: Command): Line {
    return this.lines.get(command.index) as Line;
  }

  /** Its premises, its anchor and its subproof must have been taken before. */
  take(command: Command): void {
    const { draft } = this;
    begin(draft, command);
    draft.terms.comparing(true, () => {
      if (command.opens) this.open(command.opens);
      else this.lines.set(command.index, this.elaborated(command) ?? this.left(command));
    });
  }

  private scopeOf(frame: Frame): Scope {
    if (!this.scopes.has(frame)) this.scopes.set(frame, { scope: new Scope(this.draft, frame) });
    return this.scopes.get(frame)?.scope as Scope;
  }

  private seen(stated: readonly Term[]): readonly Term[] {
    return this.expandsLets ? stated.map((term) => withinBudget(() => expand(this.draft.terms, term)) ?? term) : stated;
  }

  private lastBefore(closer: Command): Command {
    const { commands } = this.draft.proof;
    let index = closer.index - 1;
    while (!commands[index].statesClause && index > 0) index--;
    return commands[index];
  }

  private open(frame: Frame): void {
    const closer = frame.closer as Command;
    const outer = this.scopeOf(closer.frame);
    const closing = {
      rule: todaysRule(outer.terms, closer),
      clause: this.seen(closer.clause ?? NONE),
      conclusion: this.seen(this.lastBefore(closer).clause ?? NONE),
      context: frame.bindings.map(({ variable, value }) => ({ variable, value: this.seen([value])[0] })),
    };
    const context = this.isKept(closer) ? undefined : withinBudget(() => exactContext(outer, closing));
    this.scopes.set(frame, { scope: outer.open(context ?? closing.context), closing });
  }

  private isKept(command: Command): boolean {
    return command.status !== Status.Valid || (this.refusals.get(command) ?? 0) > 1;
  }

  private elaborated(command: Command): Line | undefined {
    const scope = this.scopeOf(command.frame);
    const clause = this.seen(command.clause as readonly Term[]);
    if (this.isKept(command)) return undefined;
    if (command.kind === Kind.Assume) return this.assumption(command, scope, clause[0]);
    const premises = command.premises.map((premise) => this.lineOf(premise));
    const outer = (): Line[] => premises.filter(({ frame }) => frame.depth <= scope.frame.depth);
    const line = withinBudget(() =>
      this.refusals.has(command)
        ? derived(scope, outer(), clause)
        : command.closes
          ? this.closed(command, premises)
          : explicitStep(command, { scope, premises, clause }, this.seen(command.args)),
    );
    return line && withId(scope, line, command);
  }

  private assumption(command: Command, scope: Scope, assumed: Term): Line | undefined {
    if (scope.parent) return Object.assign(scope.assume(assumed), { id: command.id });
    const { assumption, line } = withinBudget(() => exactAssumption(scope, command, assumed)) ?? {};
    if (assumption && line) assumption.id = command.id;
    return line;
  }

  private closed(command: Command, premises: readonly Line[]): Line | undefined {
    const { scope, closing } = this.scopes.get(command.closes as Frame) as { scope: Scope; closing: Closing };
    const outer = scope.parent as Scope;
    // A subproof that uses one name for two variables counts for nothing, and its conclusion holds by itself.
    const isOneSided = childrenOf(this.draft.proof, command.closes as Frame, command.index).some(
      ({ flags }) => flags & Flag.OneSided,
    );
    const direct =
      (isOneSided || reusesName(outer.terms, closing)) && closing.rule !== "subproof"
        ? derived(outer, NONE, closing.clause)
        : undefined;
    return direct ?? closedExactly(scope, closing, this.lineOf(this.lastBefore(command)), premises);
  }

  private left(command: Command): Line {
    const { draft } = this;
    begin(draft, command);
    const scope = this.scopeOf(command.frame);
    const clause = this.seen(command.clause as readonly Term[]);
    const rule = draft.terms.names.text(command.rule);
    const premises = (command.flags & Flag.Borrows ? NONE : command.premises).map((premise) => this.lineOf(premise));
    const line =
      command.kind === Kind.Assume
        ? scope.assume(clause[0])
        : command.closes
          ? this.scopeOf(command.closes).close(rule, clause, this.lineOf(this.lastBefore(command)), premises)
          : new Line(scope, rule, clause, premises, NONE);
    line.id = command.id;
    line.left =
      command.status === Status.Valid
        ? unchecked("not-elaborated", say`The step is valid, but stays as it is: ${obstacleTo(draft.terms, command)}.`)
        : command.fault;
    return line;
  }
}

/** Gives the draft a command to work on, and its budget. */
export function begin(draft: Draft, command: Command): void {
  let size = command.end - command.start;
  for (let at = 0; at < command.premises.length; at++) size += command.premises[at].clause?.length ?? 0;
  draft.origin = command;
  draft.budget = new Budget(ELABORATION_WORK + WORK_PER_PART * size);
}

/** The line in the command's own scope and under its id. */
export function withId(scope: Scope, line: Line, command: Command): Line {
  begin(scope.draft, command);
  const named =
    line.scope === scope && line.id === Word.none && line.origin === command && line.kind === Kind.Step
      ? line
      : scope.copy(line);
  named.id = command.id;
  return named;
}

/** The likely reason why a step has no derivation. */
export function obstacleTo(terms: Terms, { clause = NONE, rule }: Command): string {
  return clause.some((literal) => terms.has(literal, Has.Foreign))
    ? "it needs a theory that has no rules, such as strings"
    : isUnusual(terms.names.text(rule))
      ? "its rule is not in the specification, and the other rules do not give its clause"
      : "no derivation was found. It takes too much work, or needs an operator that no rule defines, such as `mod`";
}
