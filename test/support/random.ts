/** A seeded generator, so that every run is the same. */
export class Random {
  constructor(private state: number) {}

  below(limit: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)];
  }

  several<T>(fewest: number, most: number, make: () => T) {
    return Array.from({ length: fewest + this.below(most - fewest + 1) }, make);
  }
}

/** How many rounds a test runs: few by default, and more when the variable says so. */
export function rounds(variable: string, usual: number) {
  return Number(process.env[variable] ?? usual);
}

export const SEED = Number(process.env.SEED ?? 1);
