// The entries of a file of certificates, as the editor shows them.
import type { Replay } from "../../replay/replay";
import { type EntrySummary, summariseEntries } from "../../replay/summary";
import type { Entry } from "../../syntax/certificates";
import type { Span } from "../../syntax/source";
import { count } from "../../terms/message";

export interface EntryLabel {
  entry: Entry;
  /** The line `SHA1 OUT ERR`. */
  heading: Span;
  /** The verdict and its grounds, in one line. */
  result: string;
}

function resultOf({ verdict, reason, steps, findings }: EntrySummary): string {
  if (verdict === "invalid") return `invalid: ${reason ?? `${count(steps.invalid, "step")} failed`}`;
  const open = findings.filter(({ fault }) => fault.severity === "unchecked");
  const assumptions = open.filter(({ fault }) => fault.code === "no-problem").length;
  const rest = assumptions === open.length ? count(assumptions, "assumption") : String(open.length);
  return `${verdict}: ${count(steps.valid, "step")} valid${open.length > 0 ? `, ${rest} unchecked` : ""}`;
}

/** Finishes the replay first, a little at a time, if the file has entries. */
export function* entryLabels(replay: Replay): Generator<undefined, EntryLabel[]> {
  const { entries, source } = replay.proof;
  if (entries.length === 0) return [];
  for (; !replay.isDone; yield) replay.work();
  const results = new Map(summariseEntries(replay).map((summary) => [summary.entry, resultOf(summary)]));
  return entries.map((entry) => ({
    entry,
    heading: source.lineSpan(source.positionAt(entry.start).line),
    result: results.get(entry) ?? "skipped",
  }));
}
