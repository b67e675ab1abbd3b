// Drops the lines that a conclusion does not use, and puts the rest in the order of the text.
import { Kind } from "../proof/heading";
import { addTo } from "../syntax/arrays";
import type { Line, Scope } from "./derivation";

/** A line, or the anchor of a subproof with the line that will close it. */
export type Item = Line | { opens: Scope; closer: Line };

/** @param isGiven Whether a line is there already, and not to be written. */
export function itemsFor(conclusion: Line, isGiven: (line: Line) => boolean = () => false): Item[] {
  const steps = new Array<Line | undefined>(conclusion.scope.draft.lineCount);
  const assumptions: Line[] = [];
  const isSeen = new Uint8Array(steps.length);
  const pending: Line[] = [];
  const reach = (line: Line): void => {
    if (isSeen[line.index] === 0 && !isGiven(line)) pending.push(line);
    isSeen[line.index] = 1;
  };
  reach(conclusion);
  for (let line = pending.pop(); line; line = pending.pop()) {
    if (line.kind === Kind.Assume) assumptions.push(line);
    else steps[line.index] = line;
    for (let at = 0; at < line.premises.length; at++) reach(line.premises[at]);
    if (line.inner) [line.inner.last, ...line.inner.scope.assumptions].forEach(reach);
  }
  // A line is made after all that it needs, so the order of making will do. Assumptions come first.
  const contents = new Map<Scope, Line[]>();
  for (const line of assumptions.sort((a, b) => a.index - b.index)) addTo(contents, line.scope, line);
  for (let index = 0; index < steps.length; index++) {
    const line = steps[index];
    if (line) addTo(contents, line.scope, line);
  }

  const items: Item[] = [];
  const open = [{ lines: contents.get(conclusion.scope) ?? [], at: 0, closer: undefined as Line | undefined }];
  while (open.length > 0) {
    const innermost = open[open.length - 1];
    const line = innermost.at < innermost.lines.length ? innermost.lines[innermost.at++] : undefined;
    if (!line) {
      open.pop();
      if (innermost.closer) items.push(innermost.closer);
    } else if (line.inner) {
      items.push({ opens: line.inner.scope, closer: line });
      open.push({ lines: contents.get(line.inner.scope) ?? [], at: 0, closer: line });
    } else items.push(line);
  }
  return items;
}
