import { Flag } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Judge } from "./judge";

/**
 * Drops the insides of each outermost subproof once all of it is valid, and keeps their count. Most steps of a long
 * proof are inside subproofs, and what is dropped young costs the collector nothing.
 */
export class Pruner {
  valid = 0;
  decided = 0;
  private scanned = 0;
  /** The index of the outermost open anchor, while nothing since then needs to be reported. */
  private start: number | undefined = undefined;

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
      const isOutermost = command.frame.depth === 0;
      // A report gives the place where each proof starts, so its first command stays.
      const isFirst = kept === 0 || commands[kept - 1].kind > Kind.Anchor;
      if (isOutermost && command.kind === Kind.Anchor) this.start = isFirst ? undefined : kept;
      if (command.fault || command.kind > Kind.Anchor) this.start = undefined;
      if (
        isOutermost &&
        this.start !== undefined &&
        command.closes?.anchor === commands[this.start] &&
        this.drop(this.start, kept)
      ) {
        command.extra().discharge = undefined;
        kept = this.start;
        this.start = undefined;
      }
      commands[(command.index = kept++)] = command;
    }
    commands.length = this.scanned = kept;
  }

  private drop(from: number, to: number): boolean {
    const { commands, steps } = this.proof;
    for (let at = from; at < to; at++) {
      if (commands[at].kind === Kind.Anchor && !commands[at].opens?.closer) return false;
    }
    for (let at = from; at < to; at++) {
      const command = commands[at];
      if (!command.statesClause) continue;
      this.valid++;
      if (command.flags & Flag.Decided && this.judge.ruleOf(command)?.isOpen) this.decided++;
      steps.hide(command);
    }
    return true;
  }
}
