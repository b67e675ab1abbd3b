import { addTo, IntTable, sameElements } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { AS_READ, type Command, Flag } from "../command";
import type { Kind } from "../heading";
import type { Definition } from "../names/definitions";
import type { Uses } from "./uses";

/**
 * Works out which names mean something else after an edit. A stretch of old commands is retired and
 * the new text is read; `settle` then compares what the two defined.
 */
export class Changes {
  private readonly marks = new IntTable();
  private mark = 1;
  /** No run of uses after this one has a marked name. Most steps are cited only soon after they are made. */
  private lastAffected = 0;
  private readonly retired = new Map<number, { command: Command; order: number }>();
  /** The retired commands in order. Those before `passed` have been claimed or dropped. */
  private queue: Command[] = [];
  private passed = 0;
  private readonly before = new Map<Name, number[]>();
  private readonly after = new Map<Name, number[]>();
  private isUnsettled = false;

  constructor(private readonly uses: Uses) {}

  get hasRetired(): boolean {
    return this.retired.size > 0;
  }

  retire(command: Command, definitions: readonly Definition[]): void {
    this.retired.set(command.id * 16 + command.kind, { command, order: this.queue.push(command) - 1 });
    this.record(this.before, definitions);
  }

  /** The retired command that a new one replaces. It keeps its identity, so that its users need no change. */
  claim(kind: Kind, id: Name): Command | undefined {
    const found = this.retired.get(id * 16 + kind);
    // A command that was moved past another is new: order matters in a subproof.
    if (!found || found.order < this.passed) return undefined;
    this.dropBefore(found.order);
    this.passed++;
    return found.command;
  }

  noteDefinitions(definitions: readonly Definition[]): void {
    this.record(this.after, definitions);
  }

  markChanged(name: Name): void {
    this.marks.set(name, this.mark);
    this.lastAffected = Math.max(this.lastAffected, this.uses.lastRun(name));
  }

  hasChanged(name: Name): boolean {
    return this.marks.get(name) === this.mark;
  }

  affects(command: Command): boolean {
    return command.uses <= this.lastAffected && this.uses.includesMarked(command.uses, this.marks, this.mark);
  }

  settle(): void {
    if (!this.isUnsettled) return;
    this.dropBefore(this.queue.length);
    for (const name of [...this.before.keys(), ...this.after.keys()]) {
      if (!sameElements(this.before.get(name), this.after.get(name))) this.markChanged(name);
    }
    this.queue = [];
    this.passed = 0;
    for (const table of [this.retired, this.before, this.after]) table.clear();
    this.isUnsettled = false;
  }

  /** Every command has seen the changes. */
  forget(): void {
    this.settle();
    this.mark++;
    this.lastAffected = 0;
  }

  /** Whether replaying `now` must give what replaying `was` gave. */
  meansTheSame(was: Command, now: Command): boolean {
    return (
      ((was.flags | now.flags) & Flag.Malformed) === 0 &&
      ((was.flags ^ now.flags) & AS_READ) === 0 &&
      was.frame === now.frame &&
      was.rule === now.rule &&
      was.extras?.subproof === now.extras?.subproof &&
      was.extras?.inference === now.extras?.inference &&
      sameElements(was.clause, now.clause) &&
      sameElements(was.args, now.args) &&
      sameElements(
        was.extras?.argumentNames && [...was.extras.argumentNames],
        now.extras?.argumentNames && [...now.extras.argumentNames],
      ) &&
      sameElements(was.extras?.discharge, now.extras?.discharge) &&
      sameElements(was.premises, now.premises) &&
      !now.premises.some(({ id }) => this.hasChanged(id))
    );
  }

  /** Commands that were passed over are gone, which their subproof must know before its closing step is read. */
  private dropBefore(order: number): void {
    for (; this.passed < order; this.passed++) {
      const command = this.queue[this.passed];
      if (command.statesClause) this.markChanged(command.id);
      command.frame.upToDate = undefined;
    }
  }

  private record(table: Map<Name, number[]>, definitions: readonly Definition[]): void {
    this.isUnsettled = true;
    for (const { name, meaning, value, arity, particulars, owner } of definitions) {
      const ofDatatype = particulars?.constructors?.flatMap(({ symbol, selectors }) => [symbol, ...selectors]) ?? [];
      // Whether it hides a name of the problem depends on the answer that it follows.
      for (const part of [meaning, value, arity, owner?.frame.answers ?? 0, ...ofDatatype]) addTo(table, name, part);
    }
  }
}
