// What solvers and other tools print around a proof.
import type { Scanner } from "./scanner";
import { fromCodes, type Source, type Span } from "./source";

/** veriT's banner, and the verdict that Carcara prints before an elaborated proof. */
const CHATTER = /^((This is )?veriT\b.*|(valid|holey)[ \t]*)(?=[\r\n]|$)/;
const LONGEST_CHATTER = 200;

const CRASH =
  /(cvc5|CVC4) (suffered|interrupted|was terminated|threw|executed an illegal).*|Fatal failure within.*|Segmentation fault.*|terminate called.*|^(Aborted|Killed)\b.*|^.*Assertion .* failed.*|^.*std::bad_alloc.*/m;
const CRASH_REPORT = 4000;

/** Where the line that starts at `start` ends, if it is one that says nothing about the proof. */
export function endOfChatter({ codes, limit }: Scanner, start: number): number | undefined {
  const end = Math.min(start + LONGEST_CHATTER, limit);
  const length = CHATTER.exec(fromCodes(codes, start, end))?.[0].length;
  return length === undefined || length === LONGEST_CHATTER ? undefined : start + length;
}

/** The words with which a solver died, near the end of its output. */
export function crashIn(source: Source, { start, end }: Span): { offset: number; text: string } | undefined {
  const from = Math.max(start, end - CRASH_REPORT);
  const found = CRASH.exec(source.slice(from, end).replace(/;.*/g, (comment) => " ".repeat(comment.length)));
  return found ? { offset: from + found.index, text: found[0].trim().slice(0, 200) } : undefined;
}
