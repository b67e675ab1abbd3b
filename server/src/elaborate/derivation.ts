// Steps under construction. Each knows its premises and its subproof, so printing starts from the last and leaves out the rest.
import { type Binding, Command, Frame, NONE, Status } from "../proof/command";
import type { Fault } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { Judge } from "../replay/judge";
import type { Name } from "../syntax/names";
import { Word } from "../syntax/words";
import type { Budget } from "../terms/budget";
import { FALSE, type Terms } from "../terms/store";
import type { Term } from "../terms/term";

const LINE_WORK = 40;

/** Whether the output may use a rule. Whatever it says, a derivation may use the few that search cannot do without. */
export type Target = (rule: string) => boolean;

/** A rule that only a proof assistant has: the step states what the operator of its argument means. */
export const DEFINITION = "definition";
/** Another: it ends a subproof with its last equality, under a quantifier over the variables that are not mapped. */
export const SUBSTITUTION = "substitution";

/** What the derivations for one proof share. */
export class Draft {
  readonly terms: Terms;
  /** The command of the input that is being elaborated, and the work that is left for it. */
  origin!: Command;
  budget!: Budget;
  /** How many searches are under way, one inside another. */
  nesting = 0;
  lineCount = 0;
  private readonly judge: Judge;
  private readonly ruleNames = new Map<string, Name>();

  constructor(
    readonly proof: Proof,
    readonly allows: Target,
  ) {
    this.terms = proof.terms;
    this.judge = new Judge(proof, { elaborated: true });
  }

  nameOf(rule: string): Name {
    let name = this.ruleNames.get(rule);
    if (name === undefined) this.ruleNames.set(rule, (name = this.terms.names.of(rule)));
    return name;
  }

  /** Whether the line may stand in the output. If not, its `fault` may say what its rule does give. */
  accepts(line: Line): boolean {
    if (line.kind === Kind.Step && !this.allows(line.ruleName)) return false;
    this.judge.replay(line);
    return line.status === Status.Valid;
  }
}

export class Line extends Command {
  declare clause: readonly Term[];
  declare premises: readonly Line[];
  /** The subproof that it closes. */
  inner: { scope: Scope; last: Line } | undefined = undefined;
  /** Why its origin stays as it is. */
  left: Fault | undefined = undefined;
  readonly origin: Command;

  constructor(
    readonly scope: Scope,
    readonly ruleName: string,
    clause: readonly Term[],
    premises: readonly Line[],
    args: readonly Term[],
  ) {
    super(0, scope.frame);
    const { draft } = scope;
    draft.budget.spend(LINE_WORK + clause.length + premises.length);
    this.origin = draft.origin;
    this.index = draft.lineCount++;
    this.kind = ruleName === "assume" ? Kind.Assume : Kind.Step;
    this.rule = draft.nameOf(ruleName);
    this.clause = clause;
    this.premises = premises;
    this.args = args;
  }
}

/** An entry of a context. A fixed variable is its own value. */
export type Entry = Pick<Binding, "variable" | "value">;

/** Any text, or the formula that the lemma proves, which is quicker to look up. */
type LemmaKey = string | Term;

/** A subproof, or the top level. */
export class Scope {
  readonly terms: Terms;
  /** The outermost scope with the same context. Whatever needs no assumption goes there, to be derived once. */
  readonly home: Scope;
  readonly assumptions: Line[] = [];
  private lemmas: Map<LemmaKey, Line> | undefined = undefined;

  constructor(
    readonly draft: Draft,
    readonly frame: Frame,
    readonly parent?: Scope,
  ) {
    this.terms = draft.terms;
    this.home = parent && frame.bindings.length === 0 ? parent.home : this;
  }

  /** A step as far out as its premises allow. */
  step(rule: string, clause: readonly Term[], premises: readonly Line[] = NONE, args: readonly Term[] = NONE): Line {
    let scope = this.home;
    for (const premise of premises) if (premise.frame.depth > scope.frame.depth) scope = premise.scope;
    return new Line(scope, rule, clause, premises, args);
  }

  /** A step without premises. */
  axiom(rule: string, clause: readonly Term[], args: readonly Term[] = NONE): Line {
    return this.lemma(`${rule} ${clause.join()}`, () => this.step(rule, clause, NONE, args));
  }

  equation(rule: string, left: Term, right: Term): Line {
    return this.axiom(rule, [this.terms.equal(left, right)]);
  }

  /** What `derive` gives, or gave before under this key. It must need no assumption of a subproof. */
  lemma<Result extends Line | undefined>(key: LemmaKey, derive: (home: Scope) => Result): Line | Result {
    return this.recall(key) ?? this.remember(key, derive(this.home));
  }

  recall(key: LemmaKey): Line | undefined {
    return this.home.lemmas?.get(key);
  }

  remember<Result extends Line | undefined>(key: LemmaKey, line: Result): Result {
    if (line) (this.home.lemmas ??= new Map()).set(key, line);
    return line;
  }

  assume(formula: Term): Line {
    const line = new Line(this, "assume", [formula], NONE, NONE);
    this.assumptions.push(line);
    return line;
  }

  open(context: readonly Entry[] = NONE): Scope {
    const frame = new Frame(this.frame.part, this.frame.answers, this.frame);
    for (const { variable, value } of context) frame.bind(this.terms, variable, value);
    return new Scope(this.draft, frame, this);
  }

  /** The step that ends this subproof. */
  close(rule: string, clause: readonly Term[], last: Line, premises: readonly Line[] = NONE): Line {
    const isLast =
      last.scope === this &&
      last.kind === Kind.Step &&
      premises.every((premise) => premise.scope !== this || premise.index <= last.index);
    const inner = { scope: this, last: isLast ? last : this.copy(last) };
    const line = new Line(this.parent as Scope, rule, clause, premises, NONE);
    line.inner = inner;
    return line;
  }

  /** Ends this subproof by discharging its assumptions. */
  discharge(last: Line): Line {
    const negations = this.assumptions.map(({ clause }) => this.terms.not(clause[0]));
    return this.close("subproof", [...negations, last.clause.at(0) ?? FALSE], last);
  }

  /** The same clause by a new step in this very scope. */
  copy(line: Line): Line {
    return line.kind === Kind.Step && line.id === Word.none && !line.inner && line.scope.home === this.home
      ? new Line(this, line.ruleName, line.clause, line.premises, line.args)
      : new Line(this, "reordering", line.clause, [line], NONE);
  }
}

/** The clause that the formulas imply what `derive` makes of them, which must be one literal at most. */
export function suppose(scope: Scope, formulas: readonly Term[], derive: (inner: Scope, given: Line[]) => Line): Line {
  const inner = scope.open();
  return inner.discharge(
    derive(
      inner,
      formulas.map((formula) => inner.assume(formula)),
    ),
  );
}
