import type { Problem } from "../smtlib/script/problem";
import { readScript } from "../smtlib/script/script-reader";
import { countWhile, sameElements } from "../syntax/arrays";
import { entriesOf, type Entry } from "../syntax/certificates";
import type { Source } from "../syntax/source";
import { Word } from "../syntax/words";
import { Terms } from "../terms/store";
import { Command, Flag, type Frame, NONE, Status } from "./command";
import { Changes } from "./edits/changes";
import { Uses } from "./edits/uses";
import { Kind } from "./heading";
import { Environment } from "./names/environment";
import type { MissingSorts } from "./names/missing-sorts";
import { Queries } from "./queries";
import { CommandReader } from "./reading/command-reader";
import { expectedNames } from "./reading/expected-names";
import { Nesting } from "./reading/nesting";
import { isLate, lendPremises, startsAgain } from "./reading/position";
import { StepIds } from "./reading/step-ids";

/**
 * The commands of a proof text. `commands` is always a prefix that is as a fresh reading would give.
 * An edit moves the commands from there on to `waiting`; reading on takes back those that it can.
 */
export class Proof {
  readonly terms: Terms;
  readonly environment: Environment;
  readonly problem: Problem | undefined;
  readonly queries: Queries;
  /** Empty unless the text is a file of certificates. Such a text is read afresh after an edit. */
  readonly entries: readonly Entry[];
  readonly commands: Command[] = [];
  readonly steps: StepIds;
  readonly uses = new Uses();
  isRead = false;
  /** No command from this index on waits for its result. */
  pendingUntil = 0;
  /** How many commands have been read from text, for tests and benchmarks. */
  readCount = 0;
  /** Hears of each command that is read from text. */
  onRead: ((command: Command) => void) | undefined = undefined;
  /** In reverse order, so that the next is on top. */
  private readonly waiting: Command[] = [];
  /** The commands whose reading depends on more than their text and the names that they use. Any edit may change them. */
  private readonly farSighted = new Set<Command>();
  /** Whether a `(cl)` has ever been read at the top level. Only after one can a proof start again. */
  private hasEmptyClause = false;
  /** After this offset, the waiting commands follow one another as they did, with the same text between them. */
  private disturbedUntil = 0;
  private readonly changes = new Changes(this.uses);
  private readonly nesting: Nesting;
  private readonly reader: CommandReader;

  constructor(
    readonly source: Source,
    problemSource: Source | undefined,
    missing: MissingSorts,
    { isEditable = false, isExcerpt = false }: { isEditable?: boolean; isExcerpt?: boolean },
  ) {
    const terms = (this.terms = new Terms(expectedNames(source)));
    this.steps = new StepIds(terms.names.room, source.length);
    this.nesting = new Nesting(terms.names.room);
    this.entries = entriesOf(source);
    // Each entry had a problem of its own, and Isabelle keeps none of them.
    this.problem = problemSource && this.entries.length === 0 ? readScript(problemSource, terms) : undefined;
    this.queries = new Queries(this.problem?.queries ?? [], isExcerpt);
    this.environment = new Environment(terms, this.problem, missing, this.entries, this.queries, isEditable);
    if (isEditable) this.environment.uses = this.uses;
    this.reader = new CommandReader(source, this.environment, this.steps, this.nesting);
  }

  /** How far the text has been read. */
  get readEnd(): number {
    return this.isRead ? this.source.length : (this.commands.at(-1)?.end ?? 0);
  }

  /** Which `check-sat` of the problem a frame's proof answers. */
  queryOf(frame: Frame): number {
    return this.queries.after(frame.answers);
  }

  entryAt(offset: number): Entry | undefined {
    return this.entries[countWhile(this.entries.length, (at) => this.entries[at].start <= offset) - 1];
  }

  /** How many commands start at or before `offset`. */
  countThrough(offset: number): number {
    return countWhile(this.commands.length, (index) => this.commands[index].start <= offset);
  }

  commandAt(offset: number): Command | undefined {
    const command = this.commands[this.countThrough(offset) - 1] as Command | undefined;
    return command && offset <= command.end ? command : undefined;
  }

  /** Reads about `work` characters more; taking back a command counts as a few. */
  readOn(work: number): void {
    const { reader, waiting, changes } = this;
    const { tokens } = reader;
    this.resumeAfter(this.commands.at(-1));
    tokens.seek(this.source, this.readEnd);
    for (let left = work; left > 0;) {
      const isAtEnd = tokens.peek() < 0;
      const start = tokens.end;
      let old = waiting.at(-1);
      while (old && (old.start < start || isAtEnd || (old.start === start && old.flags & Flag.Stale))) {
        old = this.retireNext();
      }
      if (isAtEnd) {
        changes.forget();
        this.isRead = true;
        return;
      }
      if (this.entries.length > 0) {
        this.readInEntry(start);
        left -= tokens.end - start + 16;
        continue;
      }
      if (old?.start === start) {
        changes.settle();
        if (this.canKeep(old)) {
          left -= 4 * this.keepFrom(old, left / 4);
          tokens.end = this.readEnd;
          continue;
        }
        this.retireNext();
      }
      this.readNext(start);
      left -= tokens.end - start + 16;
    }
  }

  /** Notes that the source's text from `start` to `end` has been replaced by `length` characters. */
  edited(start: number, end: number, length: number): void {
    const { commands, waiting } = this;
    this.changes.settle();
    const shift = length - (end - start);
    // Where reading has stopped, there may be text that no waiting command covers.
    this.disturbedUntil =
      Math.max(this.isRead ? 0 : Math.max(this.disturbedUntil, waiting.at(-1)?.start ?? 0), end) + Math.max(shift, 0);
    this.isRead = false;
    const from = this.staleFarSighted(start);
    // Reading stopped after this one, so the loop below cannot tell which edits touch the text that it looked at.
    const last = commands.at(-1);
    if (last && looksAhead(last)) last.flags |= Flag.Stale;
    const before = countWhile(commands.length, (index) => commands[index].end < from);
    while (commands.length > before) waiting.push(commands.pop() as Command);
    if (commands.length > 0 && looksAhead(commands[commands.length - 1])) waiting.push(commands.pop() as Command);
    this.pendingUntil = Math.min(this.pendingUntil, commands.length);
    for (let at = waiting.length - 1, previous: Command | undefined; at >= 0; previous = waiting[at--]) {
      const command = waiting[at];
      if (command.end < start) continue;
      if (previous && previous.end < start && looksAhead(previous)) previous.flags |= Flag.Stale;
      if (command.start > end) {
        command.start += shift;
        command.end += shift;
      } else {
        command.flags |= Flag.Stale;
        command.start = Math.min(command.start, start);
        command.end = start + length;
      }
    }
  }

  /** Reads `text` as if it stood in place of `command`, changing nothing. */
  readInPlaceOf(command: Command, text: Source): Command {
    const { environment, reader } = this;
    const { uses } = environment;
    this.resumeAfter(this.commands[command.index - 1]);
    // One place earlier, so that it does not see what `command` defines.
    const trial = new Command(command.start - 0.5, this.nesting.current);
    trial.index = command.index;
    environment.uses = undefined;
    reader.tokens.seek(text, 0).peek();
    reader.read(trial);
    lendPremises(this.commands, trial);
    environment.retractFresh();
    environment.uses = uses;
    return trial;
  }

  /** Marks those that an edit at `start` may change. Returns the offset from which reading must go on. */
  private staleFarSighted(start: number): number {
    let from = start;
    // One that borrows premises looks only backwards.
    for (const command of this.farSighted) if (!(command.flags & Flag.Borrows)) from = Math.min(from, command.start);
    for (const command of this.farSighted) {
      if (command.end < from) continue;
      command.flags |= Flag.Stale;
      this.farSighted.delete(command);
    }
    return from;
  }

  private resumeAfter(last: Command | undefined): void {
    this.nesting.moveTo(last ? (last.opens ?? last.frame) : this.nesting.root(0, 0));
    this.environment.enterEntry(last && this.entryAt(last.start));
    this.environment.enter(this.queryOf(this.nesting.current));
  }

  private canKeep(old: Command): boolean {
    const { current } = this.nesting;
    const fitsHere =
      old.kind === Kind.Answer ? old.frame === this.nesting.nextRoot(true) : (old.closes ?? old.frame) === current;
    return fitsHere && !(old.kind === Kind.Assume && this.hasMoved(old)) && !this.changes.affects(old);
  }

  /** Whether an assumption would now take something else from the commands before it. */
  private hasMoved({ frame, flags, id, start }: Command): boolean {
    const { commands } = this;
    return frame.parent
      ? isLate(commands, commands.length) !== ((flags & Flag.Late) !== 0)
      : startsAgain(commands, this.steps, frame, id, start);
  }

  /** Reads a heading, a command of an entry's output, or the rest of an entry. No command runs past its entry's output. */
  private readInEntry(start: number): void {
    const { tokens } = this.reader;
    const entry = this.entryAt(start) as Entry;
    if (start >= entry.output.start && start < entry.output.end) {
      tokens.limit = entry.output.end;
      this.readNext(start);
      tokens.limit = this.source.length;
      return;
    }
    const isHeading = start < entry.output.start || start === entry.start;
    const command = new Command(start, isHeading ? this.nesting.nextRoot(false) : this.nesting.current);
    command.kind = isHeading ? Kind.Entry : Kind.Other;
    if (isHeading) command.id = this.terms.names.of(entry.name);
    command.status = Status.Valid;
    tokens.end = isHeading && entry.skipped === undefined ? entry.output.start : entry.end;
    for (command.end = tokens.end; command.end > start + 1 && this.source.codes[command.end - 1] <= 32;) command.end--;
    this.append(command);
  }

  /** Takes back the next waiting command, and as many after it as need no look at the text. Returns their number. */
  private keepFrom(first: Command, most: number): number {
    const { waiting } = this;
    const isUndisturbed = first.start > this.disturbedUntil;
    let count = 0;
    let next: Command | undefined;
    do {
      this.append(waiting.pop() as Command);
      next = waiting.length > 0 ? waiting[waiting.length - 1] : undefined;
    } while (++count < most && isUndisturbed && next && !(next.flags & Flag.Stale) && this.canKeep(next));
    return count;
  }

  private retireNext(): Command | undefined {
    const command = this.waiting.pop() as Command;
    if (command.statesClause) this.steps.remove(command);
    if (command.closes?.closer === command) command.closes.closer = undefined;
    this.changes.retire(command, this.environment.retract(command));
    return this.waiting.at(-1);
  }

  private readNext(start: number): void {
    const { reader, changes } = this;
    const { commands, nesting } = this;
    const mayRepeat = this.hasEmptyClause && !nesting.current.parent;
    const identity = changes.hasRetired || mayRepeat ? reader.identify() : undefined;
    if (identity?.kind === Kind.Assume && startsAgain(commands, this.steps, nesting.current, identity.id, start)) {
      nesting.moveTo(nesting.nextRoot(false));
    }
    const claimed = identity && changes.hasRetired && changes.claim(identity.kind, identity.id);
    const was = claimed ? claimed.copy() : undefined;
    const command = claimed
      ? Object.assign(claimed, new Command(start, this.nesting.current))
      : new Command(start, this.nesting.current);
    reader.tokens.hasLookedFar = false;
    reader.read(command);
    // A step that closes several subproofs at once was read with the steps of the inner ones in sight.
    const { closes } = command;
    const closesSeveral = closes !== undefined && closes !== nesting.current;
    if (closesSeveral) closes.upToDate = undefined;
    if (lendPremises(commands, command) || closesSeveral || (reader.tokens.hasLookedFar as boolean)) {
      this.farSighted.add(command);
    }
    if (command.kind === Kind.Assume && command.frame.parent && isLate(commands, commands.length)) {
      command.flags |= Flag.Late;
    }
    this.hasEmptyClause ||= command.clause?.length === 0 && !command.frame.parent;
    this.environment.finish(command);
    this.readCount++;
    command.uses = this.uses.finish(was?.uses ?? 0);
    if (command.statesClause && command.id !== Word.none) this.steps.add(command);
    if (changes.hasRetired || this.waiting.length > 0) this.compare(was, command);
    this.append(command);
    this.onRead?.(command);
  }

  /** Keeps what the new reading leaves as it was, and marks what it changes. */
  private compare(was: Command | undefined, command: Command): void {
    const { changes } = this;
    changes.noteDefinitions(command.extras?.definitions ?? NONE);
    if (was?.opens && command.opens?.hasSameContext(was.opens)) command.extra().subproof = was.opens;
    if (was && changes.meansTheSame(was, command)) {
      command.settle(was.fault);
      command.status = was.status;
      command.flags = was.flags & ~Flag.Stale;
      if (was.extras?.coefficients) command.extra().coefficients = was.extras.coefficients;
      return;
    }
    command.frame.upToDate = undefined;
    if (was) was.frame.upToDate = undefined;
    if (command.statesClause && !(was?.frame === command.frame && sameElements(was.clause, command.clause))) {
      changes.markChanged(command.id);
    }
  }

  private append(command: Command): void {
    command.index = this.commands.push(command) - 1;
    if (command.status === Status.Pending) this.pendingUntil = command.index + 1;
    if (command.extras === undefined && command.kind !== Kind.Answer && command.kind !== Kind.Entry) return;
    const { closes } = command;
    if (closes) {
      closes.closer = command;
      if (closes.upToDate !== command) {
        command.reopen();
        this.pendingUntil = command.index + 1;
        command.frame.upToDate = undefined;
        closes.upToDate = command;
      }
    }
    if (command.kind === Kind.Answer || command.kind === Kind.Entry) this.resumeAfter(command);
    else this.nesting.moveTo(command.opens ?? command.frame);
  }
}

/** Whether the reading of a command depends on the text after it. */
function looksAhead({ flags, kind }: Command): boolean {
  return (flags & Flag.Malformed) !== 0 || kind === Kind.Open || kind === Kind.Other;
}
