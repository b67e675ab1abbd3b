/** Counts outcomes by name, and keeps the shortest example of each. */
export class Tally {
  private readonly entries = new Map<string, { count: number; example: string }>();

  add(outcome: string, example = "") {
    const entry = this.entries.get(outcome) ?? { count: 0, example };
    entry.count++;
    if (example.length < entry.example.length) entry.example = example;
    this.entries.set(outcome, entry);
  }

  count(pattern = /^/) {
    return this.matching(pattern).reduce((sum, [, { count }]) => sum + count, 0);
  }

  /** Empty if no outcome matches. */
  examples(pattern = /^/) {
    return this.matching(pattern)
      .map(([outcome, { count, example }]) => `${count} × ${outcome}, such as\n${example}\n`)
      .join("\n");
  }

  toString() {
    return this.matching(/^/)
      .map(([outcome, { count }]) => `\n${String(count).padStart(9)} ${outcome}`)
      .join("");
  }

  private matching(pattern: RegExp) {
    return [...this.entries].filter(([outcome]) => pattern.test(outcome)).sort(([a], [b]) => a.localeCompare(b));
  }
}
