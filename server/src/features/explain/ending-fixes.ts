// The quick fix for a proof that stops at `false`.
import { Kind } from "../../proof/heading";
import type { Replay } from "../../replay/replay";
import { summarise } from "../../replay/summary";
import type { Span } from "../../syntax/source";
import type { Fix } from "./trial";

/** Offered on the proof's last command, which has the error. */
export function endingFixes(replay: Replay, { start, end }: Span): Fix[] {
  const { proof, source } = replay;
  // This is asked at each move of the cursor, and a summary walks the whole proof.
  const next = proof.commands.at(proof.countThrough(end));
  if (!replay.isDone || (next && next.kind <= Kind.Anchor)) return [];
  return summarise(replay).findings.flatMap(({ fault: { details }, command }) => {
    if (!details.appendix || !command || command.end < start || end < command.start) return [];
    const lineEnd = source.breakBefore(Math.min(source.positionAt(source.length).line, 1));
    const text = details.appendix.map((step) => lineEnd + step).join("");
    return [
      {
        title: "Add the steps from false to the empty clause",
        changes: [{ span: { start: command.end, end: command.end }, text }],
      },
    ];
  });
}
