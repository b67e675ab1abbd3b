// Drops the lines that a conclusion does not use, and puts the rest in the order of the text.
import { Kind } from "../proof/heading";
import { addTo } from "../syntax/arrays";
import type { Line, Scope } from "./derivation";

/** A line, or the anchor of a subproof with the line that will close it. */
export type Item = Line | { opens: Scope; closer: Line };

/** @param isGiven Whether a line is there already, and not to be written. */
export function itemsFor(conclusion: Line, isGiven: (line: Line) => boolean = () => false): Item[] {
  const needed = new Array<Line | undefined>(conclusion.scope.draft.lineCount);
  const pending = [conclusion];
  for (let line = pending.pop(); line; line = pending.pop()) {
    if (needed[line.index] || isGiven(line)) continue;
    needed[line.index] = line;
    for (const premise of line.premises) pending.push(premise);
    if (line.inner) for (const part of [line.inner.last, ...line.inner.scope.assumptions]) pending.push(part);
  }
  // A line is made after all that it needs, so the order of making will do. Assumptions come first.
  const contents = new Map<Scope, Line[]>();
  for (const kind of [Kind.Assume, Kind.Step]) {
    for (const line of needed) if (line?.kind === kind) addTo(contents, line.scope, line);
  }

  const items: Item[] = [];
  const open = [{ lines: (contents.get(conclusion.scope) ?? []).values(), closer: undefined as Line | undefined }];
  for (let innermost = open.at(-1); innermost; innermost = open.at(-1)) {
    const { value: line } = innermost.lines.next();
    if (!line) {
      open.pop();
      if (innermost.closer) items.push(innermost.closer);
    } else if (line.inner) {
      items.push({ opens: line.inner.scope, closer: line });
      open.push({ lines: (contents.get(line.inner.scope) ?? []).values(), closer: line });
    } else items.push(line);
  }
  return items;
}
