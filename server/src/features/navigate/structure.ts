// Folding and the outline: the nesting of subproofs.
import type { Command, Frame } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Span } from "../../syntax/source";

/** The items that fit in `limit`, the outermost first. The order of the text is kept. */
function outermost<T>(items: readonly T[], depthOf: (item: T) => number, limit: number): readonly T[] {
  if (items.length <= limit) return items;
  const perDepth: number[] = [];
  for (const item of items) perDepth[depthOf(item)] = (perDepth[depthOf(item)] ?? 0) + 1;
  let room = limit;
  let cutDepth = 0;
  for (; room >= (perDepth[cutDepth] ?? 0); cutDepth++) room -= perDepth[cutDepth] ?? 0;
  return items.filter((item) => depthOf(item) < cutDepth || (depthOf(item) === cutDepth && room-- > 0));
}

/** Each entry of a file of certificates, and from each anchor to the start of its closing step. */
export function foldingSpans({ commands, entries }: Proof, limit: number): Span[] {
  const whole = entries.slice(0, limit).map(({ start, end }) => ({ start, end }));
  const anchors = commands.filter((command) => command.kind === Kind.Anchor && command.opens?.closer);
  const subproofs = outermost(anchors, ({ frame }) => frame.depth, limit - whole.length).map(({ start, opens }) => ({
    start,
    end: (opens?.closer as Command).start,
  }));
  return [...whole, ...subproofs].sort((a, b) => a.start - b.start);
}

export interface OutlineEntry {
  step: Command;
  span: Span;
  children: OutlineEntry[];
}

/** Clients serialise and draw an outline by recursion. */
const DEEPEST_OUTLINE = 64;

/** Every step, with a subproof's steps under its closing step. Past the limit, failures, subproofs and assumptions come first. */
export function outline({ commands }: Proof, limit: number): { entries: OutlineEntry[]; isCut: boolean } {
  const isListed = (command: Command): boolean =>
    command.statesClause && command.id !== 0 && command.frame.depth < DEEPEST_OUTLINE;
  const isLandmark = (command: Command): boolean =>
    command.fault?.severity === "invalid" ||
    (command.closes !== undefined && command.frame.depth === 0) ||
    (command.kind === Kind.Assume && !command.frame.parent);
  const isCut = commands.length > limit;
  const steps = outermost(
    commands.filter((command) => (!isCut || isLandmark(command)) && isListed(command)),
    (step) => (step.fault?.severity === "invalid" ? 0 : step.frame.depth + 1),
    limit,
  );
  const top: OutlineEntry[] = [];
  const inside = new Map<Frame, OutlineEntry[]>();
  const listed = new Set(steps);
  for (const step of steps) {
    const { closes, frame } = step;
    const entry = {
      step,
      span: { start: closes?.anchor?.start ?? step.start, end: step.end },
      children: (closes && inside.get(closes)) ?? [],
    };
    if (!frame.closer || !listed.has(frame.closer)) top.push(entry);
    else {
      inside
        .set(frame, inside.get(frame) ?? [])
        .get(frame)
        ?.push(entry);
    }
  }
  return { entries: top, isCut };
}
