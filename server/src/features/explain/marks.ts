// Stretches of commands with one result, for the gutter, the scroll bar and fading; and moving between them.
import { type Command, Status } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import type { Replay } from "../../replay/replay";
import type { Span } from "../../syntax/source";

/** Each run of neighbouring commands that pass `test`, from the command at `from` up to that at `to`. */
export function runsOf(
  { commands }: Proof,
  test: (command: Command) => boolean,
  most: number,
  from: number = 0,
  to: number = commands.length,
): Span[] {
  const runs: Span[] = [];
  let previous = -2;
  for (let index = from; index < to; index++) {
    const command = commands[index];
    if (!test(command)) continue;
    if (previous === index - 1) runs[runs.length - 1].end = command.end;
    else if (runs.length === most) break;
    else runs.push({ start: command.start, end: command.end });
    previous = index;
  }
  return runs;
}

const MOST_RUNS = 1000;

export function resultRuns(replay: Replay): Record<"pending" | "invalid" | "unchecked", Span[]> {
  const { proof, source, isDone } = replay;
  const runs = (status: Status): Span[] => runsOf(proof, (command) => command.status === status, MOST_RUNS);
  const pending = isDone ? [] : runs(Status.Pending);
  if (proof.readEnd < source.length) {
    pending.push({ start: Math.min(proof.readEnd + 1, source.length), end: source.length });
  }
  return { pending, invalid: runs(Status.Invalid), unchecked: runs(Status.Unchecked) };
}

/** The first such command after `offset`, going round at the end. */
export function nextWithStatus(proof: Proof, offset: number, status: Status): Command | undefined {
  const { commands } = proof;
  const from = proof.countThrough(offset);
  for (let turn = 0; turn < commands.length; turn++) {
    const command = commands[(from + turn) % commands.length];
    if (command.status === status) return command;
  }
  return undefined;
}
