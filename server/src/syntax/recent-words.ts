import { integers } from "./arrays";
import type { Name } from "./names";

/** A row has the bytes of a word and of the character that ends it, and then its name. */
const enum Field {
  First,
  Second,
  Third,
  Name,
  Count,
}

/** So many characters are read at once, and must lie inside the text. */
export const WINDOW = 12;
/** More rows miss the processor's cache. */
const ROW_BITS = 10;

/** Bits up to the end of the first byte that is `)` or lower, as blanks are; zero if there is no such byte. */
function throughStop(bytes: number): number {
  const stops = (bytes - 0x2a2a2a2a) & ~bytes & (0x80808080 | 0);
  return stops === 0 ? 0 : stops ^ (stops - 1);
}

/** Knows a short word that was met lately by its bytes, four at a time. Most words of a long proof are such. */
export class RecentWords {
  /** Where the first stop is after the place that was last looked at; -1 if it is too far. */
  end = 0;
  private readonly rows = integers(Field.Count << ROW_BITS);
  private readonly view: DataView;
  private row = 0;

  constructor(codes: Uint8Array) {
    this.view = new DataView(codes.buffer, codes.byteOffset, codes.length);
  }

  /** Zero if the word is not known. Its row then waits for `remember`. */
  find(start: number): Name {
    const { view, rows } = this;
    let first = view.getInt32(start, true);
    let second = 0;
    let third = 0;
    let end = start;
    let mask = throughStop(first);
    if (mask !== 0) first &= mask;
    else {
      second = view.getInt32(start + 4, true);
      end += 4;
      if ((mask = throughStop(second)) !== 0) second &= mask;
      else {
        third = view.getInt32(start + 8, true);
        end += 4;
        if ((mask = throughStop(third)) === 0) {
          this.end = -1;
          return 0;
        }
        third &= mask;
      }
    }
    this.end = end + ((mask >>> 8) & 1) + ((mask >>> 16) & 1) + ((mask >>> 24) & 1);
    const row =
      (Math.imul(first ^ Math.imul(second ^ (third << 4), 0x85ebca6b), 0x9e3779b1) >>> (32 - ROW_BITS)) * Field.Count;
    this.row = row;
    if (rows[row] === first && rows[row + Field.Second] === second && rows[row + Field.Third] === third) {
      return rows[row + Field.Name];
    }
    rows[row] = first;
    rows[row + Field.Second] = second;
    rows[row + Field.Third] = third;
    rows[row + Field.Name] = 0;
    return 0;
  }

  remember(name: Name): void {
    this.rows[this.row + Field.Name] = name;
  }
}
