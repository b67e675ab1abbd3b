import { grown } from "./arrays";
import { type Codes, Source } from "./source";

const BLANK = 32;

/** Builds a long text from short pieces, with no string for the collector to move. */
export class SourceWriter {
  length = 0;
  private codes: Codes;

  /** @param room About how long the text will be. */
  constructor(room: number) {
    this.codes = new Uint8Array(room);
  }

  write(text: string): void {
    const start = this.length;
    if (start + text.length > this.codes.length) this.codes = grown(this.codes, start + text.length);
    const { codes } = this;
    let seen = 0;
    for (let at = 0; at < text.length; at++) seen |= codes[start + at] = text.charCodeAt(at);
    if (seen < 256 || codes instanceof Uint16Array) {
      this.length += text.length;
    } else {
      this.codes = Uint16Array.from(codes);
      this.write(text);
    }
  }

  /** The same after a blank. */
  writeWord(text: string): void {
    if (this.length === this.codes.length) this.codes = grown(this.codes, this.length + 1);
    this.codes[this.length++] = BLANK;
    this.write(text);
  }

  source(): Source {
    return new Source(this.codes.subarray(0, this.length));
  }
}
