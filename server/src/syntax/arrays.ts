type Growable = Uint8Array | Uint16Array | Int32Array;

const SLAB_CELLS = 2 ** 16;
let slab = new ArrayBuffer(0);
let slabUsed = SLAB_CELLS;

/** Zeroed integers. Small arrays share a buffer: each buffer of its own costs a call to the allocator and work for the collector. */
export function integers(length: number): Int32Array {
  if (length > SLAB_CELLS / 8) return new Int32Array(length);
  if (slabUsed + length > SLAB_CELLS) [slab, slabUsed] = [new ArrayBuffer(4 * SLAB_CELLS), 0];
  slabUsed += length;
  return new Int32Array(slab, 4 * (slabUsed - length), length);
}

/** A copy of `array` with room for at least `size` elements. Doubling keeps appends linear. */
export function grown<A extends Growable>(array: A, size: number): A {
  const Kind = array.constructor as new (length: number) => A;
  const length = Math.max(size, array.length * 2);
  const larger = array instanceof Int32Array ? (integers(length) as A) : new Kind(length);
  larger.set(array);
  return larger;
}

/** A table of integers indexed by small ids, zero where nothing was stored. */
export class IntTable {
  private cells = integers(256);

  /** @param room The size to grow to at once. Pages that are never used cost nothing, but copying touches them all. */
  constructor(private readonly room: number = 0) {}

  get(id: number): number {
    return id < this.cells.length ? this.cells[id] : 0;
  }

  set(id: number, value: number): void {
    if (id >= this.cells.length) this.cells = grown(this.cells, Math.max(id + 1, this.room));
    this.cells[id] = value;
  }
}

const PAGE_BITS = 8;
const PAGE = 2 ** PAGE_BITS;
/** Copying it is much faster than filling a new one. */
const EMPTY_PAGE = Array.from({ length: PAGE }, () => undefined);

/** A table of objects indexed by small ids. It has pages, so that growing copies nothing. */
export class ObjectTable<T> {
  private readonly pages: (T | undefined)[][] = [];

  get size(): number {
    return this.pages.length * PAGE;
  }

  get(id: number): T | undefined {
    return id >> PAGE_BITS < this.pages.length ? this.pages[id >> PAGE_BITS][id & (PAGE - 1)] : undefined;
  }

  set(id: number, value: T | undefined): void {
    while (this.pages.length <= id >> PAGE_BITS) this.pages.push(EMPTY_PAGE.slice());
    this.pages[id >> PAGE_BITS][id & (PAGE - 1)] = value;
  }
}

export function sameElements<T>(left: readonly T[] | undefined, right: readonly T[] | undefined): boolean {
  if (left === right) return true;
  return left !== undefined && left.length === right?.length && left.every((item, at) => item === right[at]);
}

/** How many leading indices below `length` satisfy `holds`, which must be true and then false. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function range(length: number): number[] {
  const indices: number[] = [];
  while (indices.length < length) indices.push(indices.length);
  return indices;
}

/** As `flat`, which is slow on long arrays. */
export function joined<T>(parts: readonly (readonly T[])[]): readonly T[] {
  return parts.length === 1 ? parts[0] : parts.flat();
}
