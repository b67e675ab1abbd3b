import { type Command, Flag } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { FALSE } from "../terms/store";
import type { Term } from "../terms/term";
import type { Judge } from "./judge";

/**
 * Takes valid steps out of the proof's commands, and keeps their count: the insides of each outermost subproof once all
 * of it is valid, and the steps of the top level that no report points at. What is dropped young costs the collector nothing.
 */
export class Pruner {
  valid = 0;
  decided = 0;
  private scanned = 0;
  /** The index of the outermost open anchor, while nothing since then needs to be reported. */
  private start: number | undefined = undefined;
  /** The last command that was kept, if it may go once an ordinary command follows it. */
  private spare: Command | undefined = undefined;

  constructor(
    private readonly proof: Proof,
    private readonly judge: Judge,
  ) {}

  /** Every command that has been read must have its result. */
  prune(): void {
    const { commands } = this.proof;
    let kept = this.scanned;
    for (let at = kept; at < commands.length; at++) {
      const command = commands[at];
      const isOrdinary = command.kind <= Kind.Anchor && !command.fault;
      if (!isOrdinary) this.start = undefined;
      if (isOrdinary && this.spare?.frame === command.frame) {
        this.drop(this.spare);
        kept--;
      }
      this.spare = undefined;
      if (isOrdinary && command.frame.depth === 0) kept = this.takeOutermost(command, kept);
      commands[(command.index = kept++)] = command;
    }
    commands.length = this.scanned = kept;
  }

  /** Returns how many commands are kept before this one. */
  private takeOutermost(command: Command, before: number): number {
    const { commands } = this.proof;
    const { start } = this;
    const { closes } = command;
    this.start = undefined;
    // A report gives the place where each proof starts, so its first command stays.
    if (before === 0 || commands[before - 1].kind > Kind.Anchor) return before;
    if (command.kind === Kind.Anchor) this.start = before;
    if (command.kind !== Kind.Step) return before;
    if (closes && !(start !== undefined && closes.anchor === commands[start] && this.dropAll(start, before))) {
      return before;
    }
    if (closes) command.extra().discharge = undefined;
    if (command.clause?.some(isNotFalse)) this.spare = command;
    return closes ? (start as number) : before;
  }

  private dropAll(from: number, to: number): boolean {
    const { commands } = this.proof;
    for (let at = from; at < to; at++) {
      if (commands[at].kind === Kind.Anchor && !commands[at].opens?.closer) return false;
    }
    for (let at = from; at < to; at++) if (commands[at].statesClause) this.drop(commands[at]);
    return true;
  }

  private drop(command: Command): void {
    this.valid++;
    if (command.flags & Flag.Decided && this.judge.ruleOf(command)?.isOpen) this.decided++;
    this.proof.steps.pack(command);
  }
}

function isNotFalse(literal: Term): boolean {
  return literal !== FALSE;
}
