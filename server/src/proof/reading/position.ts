// What a command takes from the commands before it, rather than from its own text.
import type { Name } from "../../syntax/names";
import { Word } from "../../syntax/words";
import { type Command, Flag, type Frame } from "../command";
import { Kind } from "../heading";
import type { StepIds } from "./step-ids";

function lastClause(commands: readonly Command[], end: number): Command | undefined {
  let at = end - 1;
  while (at >= 0 && commands[at].kind > Kind.Anchor && commands[at].kind !== Kind.Answer) at--;
  return commands[at];
}

/** Whether a finished proof is followed by an assumption with one of its ids: the solver has printed it again. */
export function startsAgain(
  commands: readonly Command[],
  steps: StepIds,
  current: Frame,
  id: Name,
  start: number,
): boolean {
  if (current.parent || steps.before(id, start)?.frame !== current) return false;
  const last = lastClause(commands, commands.length);
  return last?.frame === current && last.clause?.length === 0;
}

/** Whether a local assumption that is to stand at `index` comes after a step of its subproof. */
export function isLate(commands: readonly Command[], index: number): boolean {
  const last = lastClause(commands, index);
  return last !== undefined && (last.kind === Kind.Step || (last.flags & Flag.Late) !== 0);
}

/** cvc5 1.3 leaves out the premises of one rule. They follow from the assumptions that open its subproof. */
export function lendPremises(commands: readonly Command[], command: Command): boolean {
  const { anchor } = command.frame;
  if (command.rule !== Word.absComparison || command.premises.length > 0 || !anchor || command.fault) return false;
  let end = anchor.index + 1;
  while (commands.at(end)?.kind === Kind.Assume) end++;
  command.premises = commands.slice(anchor.index + 1, end);
  command.flags |= Flag.Borrows;
  return true;
}
