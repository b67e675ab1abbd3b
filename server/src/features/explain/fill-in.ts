// Replaces one step that needed search by its derivation, in the proof's own text.
import { Draft, Line, Scope } from "../../elaborate/derivation";
import { explicitStep } from "../../elaborate/explicit/steps";
import { type Item, itemsFor } from "../../elaborate/ordering";
import { LinePrinter, mayBeNamed, takenNames } from "../../elaborate/printing";
import { begin, obstacleTo, withId } from "../../elaborate/rewriting";
import { PORTABLE } from "../../elaborate/target";
import { type Command, Flag, NONE, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Definition } from "../../proof/names/definitions";
import type { Proof } from "../../proof/proof";
import type { Progress } from "../../replay/progress";
import { Replay } from "../../replay/replay";
import { Meaning } from "../../smtlib/scope";
import { withinBudget } from "../../terms/budget";
import type { Piece } from "../../terms/print";
import { freshNames, type Naming, printNamed } from "../../terms/sharing";
import type { Term } from "../../terms/term";
import type { TextChange } from "../navigate/rename";
import { idOf } from "../show";
import { definition } from "../slice/signature";

/** Strict checking does not search, but the hole may be provable all the same. */
export function needsFilling({ judge, options }: Replay, command: Command): boolean {
  if (command.kind !== Kind.Step || command.closes) return false;
  if (options.strict && command.fault?.code === "hole") return true;
  const hasSearched = (command.flags & Flag.Decided) !== 0 || command.extras?.coefficients !== undefined;
  return command.status === Status.Valid && (hasSearched || (judge.ruleOf(command)?.isOpen ?? false));
}

/** The changes, which have been replayed; or why there are none. */
export function* fillIn(replay: Replay, command: Command): Progress<TextChange[] | string> {
  const { proof } = replay;
  const changes = proof.terms.comparing(true, () => withinBudget(() => changesFor(proof, command)));
  if (changes && (yield* holdsAfter(replay, changes))) return changes;
  return `${idOf(proof, command)} cannot be filled in: ${obstacleTo(proof.terms, command)}.`;
}

function changesFor(proof: Proof, command: Command): TextChange[] | undefined {
  const { source, commands, problem } = proof;
  const draft = new Draft(proof, PORTABLE);
  begin(draft, command);
  const scope = new Scope(draft, command.frame);
  const given = new Set<Line>();
  const asGiven = ({ id, clause }: Command): Line => {
    const line = Object.assign(new Line(scope, "assume", clause as readonly Term[], NONE, NONE), { id });
    given.add(line);
    return line;
  };
  const outermost = command.frame.path().at(0)?.anchor ?? command;
  // A definition of the problem may have been assumed already.
  for (const earlier of problem?.definitions.all.length ? commands.slice(0, outermost.index) : NONE) {
    if (earlier.kind === Kind.Assume && earlier.clause && earlier.frame === outermost.frame) {
      scope.assumptions.push(asGiven(earlier));
    }
  }
  const claim = { scope, premises: command.premises.map(asGiven), clause: command.clause as readonly Term[] };
  const result = explicitStep(command, claim, command.args);
  if (!result) return undefined;

  const items = itemsFor(withId(scope, result, command), (line) => given.has(line));
  const isNewAssumption = (item: Item): boolean =>
    item instanceof Line && item.kind === Kind.Assume && item.scope === scope;
  const assumptionCount = items.filter(isNewAssumption).length;
  const names = new LocalNames(proof, command, assumptionCount > 0 ? outermost : command);
  const printer = new LinePrinter(proof, items, names);
  const texts = items.map((item) => printer.print(item));
  const lineBreak = source.breakBefore(source.positionAt(command.start).line);
  const assumptions = texts.splice(0, outermost === command ? 0 : assumptionCount).map((text) => text + lineBreak);

  const last = texts.pop() as string;
  const definitions = names
    .leftOver()
    .map((pieces) =>
      pieces
        .map((piece) => (typeof piece === "string" ? piece : printNamed(proof.terms, [piece], names.fresh)))
        .join(""),
    );
  return [
    ...(assumptions.length > 0
      ? [{ span: { start: outermost.start, end: outermost.start }, text: assumptions.join("") }]
      : []),
    { span: { start: command.start, end: command.end }, text: [...texts, ...definitions, last].join(lineBreak) },
  ];
}

/** Uses the proof's names, and keeps those that the step itself gave: later steps need them. */
class LocalNames implements Naming {
  readonly fresh: () => string;
  private readonly owed: Set<Definition>;

  /** @param first Where the first of the new lines will stand. */
  constructor(
    private readonly proof: Proof,
    command: Command,
    private readonly first: Command,
  ) {
    const { environment, terms } = proof;
    const query = proof.queryOf(command.frame);
    const isTaken = takenNames(proof);
    this.fresh = freshNames(
      (name) => isTaken(name) || environment.symbols.at(terms.names.of(name), Infinity, query) !== undefined,
      "@e_",
    );
    this.owed = new Set(command.extras?.definitions);
  }

  known(term: Term): string | undefined {
    const definition = this.proof.environment.naming(term, this.first.start - 0.5);
    return definition && mayBeNamed(this.proof.terms, term)
      ? this.proof.terms.names.written(definition.name)
      : undefined;
  }

  give(term: Term, isRepeated: boolean): string | undefined {
    const { terms } = this.proof;
    for (const definition of this.owed) {
      if (definition.value === term && this.owed.delete(definition)) return terms.names.written(definition.name);
    }
    return isRepeated && mayBeNamed(terms, term) ? this.fresh() : undefined;
  }

  /** Definitions for the names whose terms the new lines do not have. */
  leftOver(): Piece[][] {
    const { terms } = this.proof;
    return [...this.owed]
      .filter(({ meaning }) => meaning === Meaning.Shared)
      .map(({ name, value }) => definition(terms, terms.names.written(name), value));
  }
}

function* holdsAfter({ source, problem }: Replay, changes: readonly TextChange[]): Progress<boolean> {
  const edited = source.copy();
  for (const { span, text } of changes.toReversed()) edited.replace(span.start, span.end, text);
  const last = changes[changes.length - 1];
  const end = last.span.end + edited.length - source.length;
  const replay = new Replay(edited, problem, { elaborated: true });
  while (replay.readToward(end)) yield Math.min(replay.proof.readEnd / end, 1);
  const isNew = ({ start }: Command): boolean =>
    (start >= end - last.text.length && start < end) ||
    (start >= changes[0].span.start && start < changes[0].span.start + changes[0].text.length);
  for (const command of replay.proof.commands.filter(isNew)) {
    if (command.status === Status.Pending) replay.judge.replay(command);
    if (command.status !== Status.Valid) return false;
  }
  return true;
}
