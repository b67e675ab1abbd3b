import { grown, integers } from "./arrays";
import { type Codes, fromCodes, toCodes } from "./source";
import { KNOWN_WORDS } from "./words";

/** An interned word of the text: a symbol, a keyword or a literal. */
export type Name = number;

export const HASH_SEED = 0x811c9dc5 | 0;

/** The last character is only added, so that ids such as `t41` and `t42` land in one cache line. */
export function mix(hash: number, code: number): number {
  return (Math.imul(hash, 0x9e3779b1) + code) | 0;
}

function hashOf(codes: Codes, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = mix(hash, codes[at]);
  return hash;
}

export function hashText(text: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Interns words straight from character codes: most step ids never become a string. */
export class Names {
  count = 0;
  /** Pairs of a hash and a name plus one, side by side so that a probe touches one cache line. */
  private slots: Int32Array;
  private starts: Int32Array;
  private pool: Codes;
  private readonly texts = new Map<Name, string>();

  /**
   * @param room A power of two.
   * @param first Names to start with, under the same ids. Copying them is much faster than interning them again.
   */
  constructor(
    readonly room: number = 512,
    first?: Names,
  ) {
    this.slots = integers(room * 4);
    this.starts = integers(room);
    this.pool = new Uint8Array(room * 12);
    if (first) {
      this.count = first.count;
      this.starts.set(first.starts.subarray(0, first.count + 1));
      this.pool.set(first.pool.subarray(0, first.starts[first.count]));
      this.takeSlots(first.slots);
    } else for (const word of KNOWN_WORDS) this.of(word);
  }

  of(text: string): Name {
    return this.internRange(codesOf(text), 0, text.length);
  }

  internRange(codes: Codes, start: number, end: number): Name {
    return this.intern(codes, start, end, hashOf(codes, start, end));
  }

  intern(codes: Codes, start: number, end: number, hash: number): Name {
    const { slots, starts, pool } = this;
    const mask = slots.length - 2;
    for (let slot = slotOf(hash) & mask; ; slot = (slot + 2) & mask) {
      const name = slots[slot + 1] - 1;
      if (name < 0) return this.add(codes, start, end, hash, slot);
      if (slots[slot] !== hash) continue;
      let stored = starts[name];
      if (starts[name + 1] - stored !== end - start) continue;
      let at = start;
      while (at < end && pool[stored++] === codes[at]) at++;
      if (at === end) return name;
    }
  }

  text(name: Name): string {
    let text = this.texts.get(name);
    if (text === undefined) {
      text = this.spell(name);
      this.texts.set(name, text);
    }
    return text;
  }

  /** Its text, which is not kept for the next time. */
  spell(name: Name): string {
    return fromCodes(this.pool, this.starts[name], this.starts[name + 1]);
  }

  /** The same as `hashText` of its text. */
  hash(name: Name): number {
    let hash = HASH_SEED;
    for (let at = this.starts[name]; at < this.starts[name + 1]; at++) hash = mix(hash, this.pool[at]);
    return hash;
  }

  startsWith(name: Name, prefix: string): boolean {
    const start = this.starts[name];
    if (this.starts[name + 1] - start < prefix.length) return false;
    for (let at = 0; at < prefix.length; at++) if (this.pool[start + at] !== prefix.charCodeAt(at)) return false;
    return true;
  }

  /** The name as it must be written in a proof. */
  written(name: Name): string {
    return quoted(this.text(name));
  }

  private add(codes: Codes, start: number, end: number, hash: number, slot: number): Name {
    const name = this.count++;
    let stored = this.starts[name];
    if (stored + end - start > this.pool.length) this.pool = grown(this.pool, stored + end - start);
    if (name + 2 > this.starts.length) this.starts = grown(this.starts, 0);
    if (codes.BYTES_PER_ELEMENT > this.pool.BYTES_PER_ELEMENT) this.pool = Uint16Array.from(this.pool);
    const pool = this.pool;
    for (let at = start; at < end; at++) pool[stored++] = codes[at];
    this.starts[name + 1] = stored;
    this.slots[slot] = hash;
    this.slots[slot + 1] = name + 1;
    if (this.count * 3 > this.slots.length) this.rehash();
    return name;
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = integers(old.length * 4);
    this.takeSlots(old);
  }

  private takeSlots(old: Int32Array): void {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = slotOf(old[from]) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function slotOf(hash: number): number {
  return hash << 1;
}

const SHORT_TEXT = new Uint8Array(64);

/** Bytes where possible, so that the hot loops see one kind of array. They last until the next call. */
function codesOf(text: string): Codes {
  if (text.length > SHORT_TEXT.length) return toCodes(text);
  let seen = 0;
  for (let at = 0; at < text.length; at++) seen |= SHORT_TEXT[at] = text.charCodeAt(at);
  return seen < 256 ? SHORT_TEXT : toCodes(text);
}

const SIMPLE_SYMBOL = /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
/** What a reader would take for a keyword, a command or a number. */
const RESERVED =
  /^(-\d.*|[!_]|as|let|match|par|forall|exists|lambda|assert|check-sat.*|(declare|define|get|set)-.*|push|pop|reset.*|echo|exit|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING)$/;

export function quoted(text: string): string {
  return SIMPLE_SYMBOL.test(text) && !RESERVED.test(text) ? text : `|${text}|`;
}

/** A name for text that is no symbol, such as `(_ is nil)`. No symbol has a bar, so none can pass for it. */
export function verbatim(text: string): string {
  return `|${text}`;
}

/** How a symbol's or a `verbatim` name is written. */
export function spelling(name: string): string {
  return name.startsWith("|") ? name.slice(1) : quoted(name.replaceAll("|", ""));
}
