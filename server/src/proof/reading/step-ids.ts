import { IntTable, ObjectTable } from "../../syntax/arrays";
import type { Name, Names } from "../../syntax/names";
import { Command, type Frame } from "../command";
import { Kind } from "../heading";

/** Finds steps and assumptions by id. An id may be used again once its subproof has ended. */
export class StepIds {
  private readonly latest = new ObjectTable<Command>();
  /** For a step that was dropped, where it starts and ends; and the subproof of some such step. */ private readonly hiddenSpans: IntTable;
  private hiddenFrame: Frame | undefined = undefined;

  constructor(room: number) {
    this.hiddenSpans = new IntTable(3 * room);
  }

  before(id: Name, position: number): Command | undefined {
    let command = this.latest.get(id);
    while (command && command.start >= position) command = command.extras?.namesake;
    return command ?? this.hidden(id);
  }

  /** Forgets all but the place of a step whose subproof has ended, which is enough to refuse it as a premise. */
  hide(command: Command): void {
    const { id, start, end, frame, extras } = command;
    if (this.latest.get(id) !== command || extras?.namesake) return;
    this.latest.set(id, undefined);
    this.hiddenSpans.set(2 * id + 1, end);
    this.hiddenSpans.set(2 * id, start);
    this.hiddenFrame = frame;
  }

  /** veriT writes `h1` in `:discharge` for the assumption `t7.h1` of the subproof `t7`. */
  discharged(names: Names, id: Name, closer: Command): Command | undefined {
    const named = this.before(id, closer.start);
    if (!closer.closes || named?.frame === closer.closes) return named;
    const relative = this.before(names.of(`${names.text(closer.id)}.${names.text(id)}`), closer.start);
    return relative?.frame === closer.closes ? relative : named;
  }

  add(command: Command): void {
    let later: Command | undefined;
    let earlier = this.latest.get(command.id);
    for (; earlier && earlier.start > command.start; earlier = earlier.extras?.namesake) later = earlier;
    if (earlier) command.extra().namesake = earlier;
    if (later) later.extra().namesake = command;
    else this.latest.set(command.id, command);
  }

  remove(command: Command): void {
    const earlier = command.extras?.namesake;
    let later = this.latest.get(command.id);
    if (later === command) this.latest.set(command.id, earlier);
    while (later && later.extras?.namesake !== command) later = later.extras?.namesake;
    if (later) later.extra().namesake = earlier;
  }

  private hidden(id: Name): Command | undefined {
    const end = this.hiddenSpans.get(2 * id + 1);
    if (end === 0) return undefined;
    return Object.assign(new Command(this.hiddenSpans.get(2 * id), this.hiddenFrame as Frame), {
      kind: Kind.Step,
      id,
      end,
    });
  }
}
