// Isabelle keeps what solvers printed in a `.certs` file: a line `SHA1 OUT ERR`, then OUT lines of output and ERR of errors.
import { isAlethe, otherFormat } from "./formats";
import { Source, type Span } from "./source";

export interface Entry extends Span {
  name: string;
  output: Span;
  /** Why the output is not read as a proof, if it is not. */
  skipped: string | undefined;
  /** The heading's counts do not lead to the next heading, as after an edit. */
  isMiscounted: boolean;
}

const HEADING = /^([\da-f]{40}) (\d+) (\d+)[ \t]*$/;
const LONGEST_HEADING = 100;

function headingAt(source: Source, line: number): RegExpExecArray | null {
  const { start, end } = source.lineSpan(line);
  return end - start > LONGEST_HEADING ? null : HEADING.exec(source.slice(start, end));
}

export function isCertificates(source: Source): boolean {
  const [first] = source.slice(0, LONGEST_HEADING + 1).split(/[\r\n]/);
  return first.length <= LONGEST_HEADING && HEADING.test(first);
}

function whySkipped(output: Source): string | undefined {
  if (isAlethe(output)) return undefined;
  const text = output.slice(0, 2000);
  const error = /\(\s*error\s+"([^"]{0,200})/.exec(text)?.[1];
  if (error !== undefined) return `The solver reported an error: "${error.replace(/\s+/g, " ").trim()}".`;
  const answer = /^\s*(sat|unsat|unknown)\s*$/m.exec(text)?.[1];
  return (
    otherFormat(output) ?? (answer ? `The solver answered \`${answer}\` and printed no proof.` : "It holds no proof.")
  );
}

/** The entries of a file of certificates; none for any other file. */
export function entriesOf(source: Source): Entry[] {
  if (!isCertificates(source)) return [];
  const entries: Entry[] = [];
  const startOf = (line: number): number => source.lineSpan(line).start;
  const lines = source.positionAt(source.length).line + Number(source.positionAt(source.length).character > 0);
  const isBoundary = (line: number): boolean => line === lines || (line < lines && headingAt(source, line) !== null);
  const isBlank = (line: number): boolean => line < lines && source.lineSpan(line).end === startOf(line);
  for (let line = 0; line < lines;) {
    const [, name, out, errors] = headingAt(source, line) as RegExpExecArray;
    let next = line + 1 + Number(out) + Number(errors);
    while (isBlank(next)) next++;
    const isMiscounted = !isBoundary(next);
    if (isMiscounted) for (next = line + 1; !isBoundary(next);) next++;
    const lastOfOutput = isMiscounted ? Math.max(next - Number(errors), line + 1) : line + 1 + Number(out);
    const output = { start: startOf(line + 1), end: startOf(lastOfOutput) };
    const skipped = whySkipped(new Source(source.codes.subarray(output.start, output.end)));
    entries.push({ name, start: startOf(line), end: startOf(next), output, skipped, isMiscounted });
    line = next;
  }
  return entries;
}
