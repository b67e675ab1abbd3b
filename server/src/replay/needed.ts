import { type Command, Flag } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";

/** For each command, 1 if a refutation rests on it. In a proof that has no refutation yet, everything counts as needed. */
export function neededCommands({ commands }: Proof): Uint8Array {
  const needed = new Uint8Array(commands.length);
  const refuted = new Set<number>();
  for (const { clause, frame, index, flags } of commands) {
    if (clause?.length === 0 && !frame.parent && refuted.size < refuted.add(frame.part).size) needed[index] = 1;
    // The premises of a command that could not be read are not known.
    if (flags & Flag.Malformed) return needed.fill(1);
  }
  const isNeeded = (command: Command | undefined): boolean => command !== undefined && needed[command.index] === 1;
  for (let index = commands.length - 1; index >= 0; index--) {
    const command = commands[index];
    const { kind, frame } = command;
    if (kind > Kind.Anchor || !refuted.has(frame.part)) needed[index] = 1;
    else if (kind === Kind.Anchor ? isNeeded(command.opens?.closer) : kind === Kind.Assume && isNeeded(frame.closer)) {
      needed[index] = 1;
    }
    if (needed[index] === 0) continue;
    for (let at = 0; at < command.premises.length; at++) needed[command.premises[at].index] = 1;
    if (command.closes) needed[index - 1] = 1;
  }
  return needed;
}
