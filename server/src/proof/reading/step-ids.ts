import { ObjectTable } from "../../syntax/arrays";
import type { Name, Names } from "../../syntax/names";
import type { Command } from "../command";
import { PackedSteps } from "./packed-steps";

/** Finds steps and assumptions by id. An id may be used again once its subproof has ended. */
export class StepIds {
  private readonly latest = new ObjectTable<Command>();
  private packed: PackedSteps | undefined = undefined;

  /** @param room About how many names there will be. */
  constructor(
    private readonly room: number,
    private readonly textLength: number,
  ) {}

  get hasPacked(): boolean {
    return this.packed !== undefined;
  }

  before(id: Name, position: number): Command | undefined {
    let command = this.latest.get(id);
    while (command && command.start >= position) command = command.extras?.namesake;
    if (command || !this.packed) return command;
    command = this.packed.get(id);
    // Making it anew for each citation would cost more than keeping it.
    if (command && this.packed.isPopular(id)) this.latest.set(id, command);
    return command;
  }

  /** Lets go of a valid step that will not be asked for at any earlier place. */
  pack(command: Command): void {
    if (this.latest.get(command.id) !== command || command.extras?.namesake) return;
    this.latest.set(command.id, undefined);
    (this.packed ??= new PackedSteps(this.room, this.textLength)).add(command);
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
}
