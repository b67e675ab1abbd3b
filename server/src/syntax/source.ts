import { countWhile, grown, integers } from "./arrays";

/** UTF-16 code units, stored as bytes while they all fit. */
export type Codes = Uint8Array | Uint16Array;

export interface Span {
  start: number;
  end: number;
}

/** Counted from 0, in UTF-16 code units, as in the Language Server Protocol. */
export interface Position {
  line: number;
  character: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export function toCodes(text: string): Codes {
  const bytes = new Uint8Array(text.length);
  if (new TextEncoder().encodeInto(text, bytes).read === text.length) return bytes;
  const codes = /[\u0100-\uffff]/.test(text) ? new Uint16Array(text.length) : bytes;
  for (let at = 0; at < text.length; at++) codes[at] = text.charCodeAt(at);
  return codes;
}

export function fromCodes(codes: Codes, start: number, end: number): string {
  const chunk = 8192;
  let text = "";
  // Up to this length V8 keeps a string flat, and a view of the array would cost more than the loop.
  if (end - start <= 12) {
    for (let at = start; at < end; at++) text += String.fromCharCode(codes[at]);
    return text;
  }
  for (let at = start; at < end; at += chunk) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(at, Math.min(end, at + chunk)));
  }
  return text;
}

/** A text that is edited in place: an edit moves memory, and never builds a string of the whole. */
export class Source {
  codes: Codes;
  length: number;
  private lineStarts = integers(64);
  private lineCount = 1;
  /** Line starts are known up to and including this offset. */
  private indexed = 0;

  constructor(content: string | Codes) {
    this.codes = typeof content === "string" ? toCodes(content) : content;
    this.length = this.codes.length;
  }

  slice(start: number, end: number): string {
    return fromCodes(this.codes, start, Math.min(end, this.length));
  }

  /** The whole text. */
  text(): string {
    const codes = this.codes.subarray(0, this.length);
    // Bytes decode as UTF-8 to as many characters, and none replaced, only if they are ASCII.
    const ascii = codes instanceof Uint8Array ? new TextDecoder().decode(codes) : "";
    return ascii.length === this.length && !ascii.includes("\ufffd") ? ascii : this.slice(0, this.length);
  }

  copy(): Source {
    return new Source(this.codes.slice(0, this.length));
  }

  equals(other: Source | undefined): boolean {
    return (
      other?.length === this.length && this.codes.subarray(0, this.length).every((code, at) => code === other.codes[at])
    );
  }

  replace(start: number, end: number, text: string): void {
    const inserted = toCodes(text);
    const shift = inserted.length - (end - start);
    const wide = inserted instanceof Uint16Array || this.codes instanceof Uint16Array;
    if (this.length + shift > this.codes.length || wide !== this.codes instanceof Uint16Array) {
      const room = Math.ceil((this.length + Math.max(shift, 0)) * 1.05) + 1024;
      const larger = wide ? new Uint16Array(room) : new Uint8Array(room);
      larger.set(this.codes.subarray(0, this.length));
      this.codes = larger;
    }
    if (shift !== 0) this.codes.copyWithin(end + shift, end, this.length);
    this.codes.set(inserted, start);
    this.length += shift;
    this.reindex(start, end, shift);
  }

  /** The one replacement that turns this text into `text`, for clients that send it whole. */
  differenceFrom(text: string): Span & { text: string } {
    const shorter = Math.min(this.length, text.length);
    let start = 0;
    while (start < shorter && this.codes[start] === text.charCodeAt(start)) start++;
    let tail = 0;
    while (tail < shorter - start && this.codes[this.length - 1 - tail] === text.charCodeAt(text.length - 1 - tail)) {
      tail++;
    }
    return { start, end: this.length - tail, text: text.slice(start, text.length - tail) };
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.length));
    this.indexThrough(clamped);
    const line = this.linesThrough(clamped) - 1;
    return { line, character: clamped - this.lineStarts[line] };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(character, 0), end);
  }

  /** The line without its terminator. */
  lineSpan(line: number): Span {
    if (line < 0) return { start: 0, end: 0 };
    while (this.lineCount <= line + 1 && this.indexed < this.length) this.indexThrough(this.indexed + 65536);
    if (line >= this.lineCount) return { start: this.length, end: this.length };
    const start = this.lineStarts[line];
    let end = line + 1 < this.lineCount ? this.lineStarts[line + 1] : this.length;
    while (end > start && (this.codes[end - 1] === LINE_FEED || this.codes[end - 1] === CARRIAGE_RETURN)) end--;
    return { start, end };
  }

  /** The line end that comes before a line, for new lines to copy. Before the first it is LF. */
  breakBefore(line: number): string {
    return line > 0 ? this.slice(this.lineSpan(line - 1).end, this.lineSpan(line).start) : "\n";
  }

  private linesThrough(offset: number): number {
    return countWhile(this.lineCount, (line) => this.lineStarts[line] <= offset);
  }

  private indexThrough(offset: number): void {
    const { codes, length } = this;
    const end = Math.min(offset, length);
    for (let at = this.indexed; at < end; at++) {
      const code = codes[at];
      if (code > CARRIAGE_RETURN) continue;
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && (at + 1 === length || codes[at + 1] !== LINE_FEED))) {
        if (this.lineCount === this.lineStarts.length) this.lineStarts = grown(this.lineStarts, 0);
        this.lineStarts[this.lineCount++] = at + 1;
      }
    }
    this.indexed = Math.max(this.indexed, end);
  }

  /** Rescans one character before the edit too, which may join or split a CR LF pair. */
  private reindex(start: number, oldEnd: number, shift: number): void {
    const oldIndexed = this.indexed;
    const later = this.lineStarts.slice(this.linesThrough(oldEnd), this.lineCount);
    this.indexed = Math.min(oldIndexed, Math.max(start - 1, 0));
    this.lineCount = this.linesThrough(this.indexed);
    if (oldIndexed <= oldEnd) return;
    this.indexThrough(oldEnd + shift);
    const needed = this.lineCount + later.length;
    if (needed > this.lineStarts.length) this.lineStarts = grown(this.lineStarts, needed);
    for (let at = 0; at < later.length; at++) this.lineStarts[this.lineCount++] = later[at] + shift;
    this.indexed = oldIndexed + shift;
  }
}
